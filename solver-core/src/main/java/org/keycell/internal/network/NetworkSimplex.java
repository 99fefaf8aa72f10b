package org.keycell.internal.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The primal network simplex, in whole numbers.
 *
 * <p>It starts from artificial arcs between each node and a root, of which those from the root cost
 * more than any path. The tree is always strongly feasible: more can be sent from every node to the
 * root. Cunningham's rule for the leaving arc keeps it so, and so no basis comes twice.
 *
 * <p>An arc at its capacity is held turned round, with its cost negated. So every arc outside the
 * tree is empty, and may enter if its reduced cost is negative.
 */
public final class NetworkSimplex {
  private static final int ARTIFICIAL = -1;
  private static final int NONE = SpanningTree.NONE;

  /**
   * The nodes are numbered anew when the walks through subtrees have taken so many steps for each
   * node and arc.
   */
  private static final int STEPS_BEFORE_RENUMBERING = 12;

  /** Leaves are folded where one node in so many touches all arcs. */
  private static final int NODES_FOR_EACH_HUB = 8;

  /**
   * A pivot among folded leaves takes about as long as one in a network with so many arcs for each
   * hub.
   */
  private static final int SIZE_FOR_EACH_HUB = 1000;

  /**
   * Among folded leaves, arcs are taken in runs of this length, and each sweep over the input takes
   * so many.
   */
  private static final int RUN = 16;

  private static final int SWEEP = 1009;

  private final Arcs graph;
  private final boolean isWarm;
  private final SpanningTree tree;

  /** Each of the graph's nodes in the tree. */
  private final int[] nodeOf;

  // The arcs that can carry anything, in the order in which they are searched.
  private final int arcs;
  private final int[] original;
  private final int[] tail;
  private final int[] head;
  private final long[] cost;
  private final long[] capacity;
  private final boolean[] turned;

  private final EnteringArcs entering;
  private long pivots;
  private long walked;

  public NetworkSimplex(Arcs graph) {
    this(graph, new int[0], new long[0]);
  }

  /**
   * Starts from a strongly feasible {@link #basis} that meets all balances, on arcs that have no
   * capacity.
   *
   * @param carried what the arc above each node carries
   */
  public NetworkSimplex(Arcs graph, int[] above, long[] carried) {
    this.graph = graph;
    isWarm = above.length > 0;
    int nodes = graph.balance.length;
    tree = new SpanningTree(nodes + 1);
    nodeOf = IntStream.rangeClosed(1, nodes).toArray();
    original = new int[graph.size];
    tail = new int[graph.size];
    head = new int[graph.size];
    cost = new long[graph.size];
    capacity = new long[graph.size];
    turned = new boolean[graph.size];
    int hubs = graph.cover();
    boolean folds = hubs < nodes / NODES_FOR_EACH_HUB;
    // Neighbours in the input mostly share a node. Taking every so-manyth gives each block a
    // choice. Where the leaves are many, those that
    // still lack goods may all lie at one end, so each block takes short runs from all over the
    // input.
    int run = folds ? RUN : 1;
    int stride = run * Math.max(3, graph.size / (folds ? SWEEP : Math.max(1, nodes)));
    int count = 0;
    long largest = 0;
    for (int first = 0; first < stride; first += run) {
      for (int start = first; start < graph.size; start += stride) {
        for (int arc = start; arc < Math.min(graph.size, start + run); arc++) {
          if (graph.capacity[arc] > 0) {
            original[count] = arc;
            tail[count] = graph.tail[arc] + 1;
            head[count] = graph.head[arc] + 1;
            cost[count] = graph.cost[arc];
            capacity[count++] = graph.capacity[arc];
            largest = Math.max(largest, Math.abs(graph.cost[arc]));
          }
        }
      }
    }
    arcs = count;

    if (isWarm) {
      resume(above, carried, folds);
    } else {
      begin(2 * (largest + 1) * (nodes + 1), folds);
    }
    entering =
        new EnteringArcs(
            tail,
            head,
            cost,
            arcs,
            tree.folds() ? (int) Math.min(arcs, SIZE_FOR_EACH_HUB * (long) hubs) : arcs);
  }

  private void begin(long artificialCost, boolean folds) {
    if (folds) {
      tree.foldLeaves();
    }
    for (int node = 1; node < tree.nodes; node++) {
      long balance = graph.balance[node - 1];
      hang(node, ARTIFICIAL, balance >= 0, Math.abs(balance));
      tree.potential[node] = balance >= 0 ? 0 : artificialCost;
    }
  }

  private void hang(int node, int arc, boolean upward, long amount) {
    tree.arc[node] = arc;
    tree.upward[node] = upward;
    tree.roomUp[node] = upward ? Arcs.UNBOUNDED : amount;
    tree.roomDown[node] = upward ? amount : Arcs.UNBOUNDED;
  }

  private void resume(int[] above, long[] carried, boolean folds) {
    int[] place = new int[arcs];
    for (int arc = 0; arc < arcs; arc++) {
      place[original[arc]] = arc;
    }
    for (int node = 1; node < tree.nodes; node++) {
      int arc = above[node - 1] < 0 ? ARTIFICIAL : place[above[node - 1]];
      hang(node, arc, arc == ARTIFICIAL || tail[arc] == node, carried[node - 1]);
      tree.parent[node] = arc == ARTIFICIAL ? SpanningTree.ROOT : tail[arc] + head[arc] - node;
    }
    for (int node : tree.grow()) {
      int arc = node == SpanningTree.ROOT ? ARTIFICIAL : tree.arc[node];
      tree.potential[node] =
          arc == ARTIFICIAL
              ? 0
              : tree.potential[tree.parent[node]] + (tree.upward[node] ? -cost[arc] : cost[arc]);
    }
    if (folds) {
      tree.foldGrown();
    } else {
      renumber();
    }
  }

  /** Returns the arc of the tree above each node, or -1 where that is the root. */
  public int[] basis() {
    return IntStream.of(nodeOf)
        .map(node -> tree.arc[node] == ARTIFICIAL ? -1 : original[tree.arc[node]])
        .toArray();
  }

  /**
   * Pivots to the optimum. Returns the arcs of a cycle that has a negative cost and no bound, in
   * order, or none.
   */
  public int[] run() {
    for (int arc : isWarm ? new int[0] : cheapestIntoDemands()) {
      if (reducedCost(arc) < 0 && !pivot(arc)) {
        return cycle(arc);
      }
    }
    for (int arc = entering.next(tree); arc != NONE; arc = entering.next(tree)) {
      if (!pivot(arc)) {
        return cycle(arc);
      }
      if (!tree.folds() && walked > STEPS_BEFORE_RENUMBERING * (tree.nodes + (long) arcs)) {
        renumber();
      }
    }

    return new int[0];
  }

  private int[] cheapestIntoDemands() {
    int[] cheapest = new int[tree.nodes];
    Arrays.fill(cheapest, NONE);
    for (int arc = 0; arc < arcs; arc++) {
      int to = head[arc];
      if (!tree.upward[to] && (cheapest[to] == NONE || cost[arc] < cost[cheapest[to]])) {
        cheapest[to] = arc;
      }
    }
    return IntStream.of(cheapest).filter(arc -> arc != NONE).toArray();
  }

  private long reducedCost(int arc) {
    return cost[arc] + tree.potential(tail[arc]) - tree.potential(head[arc]);
  }

  /**
   * Sends all that it can along an arc, up from its head and down to its tail. Returns false if
   * there is no end to that.
   */
  private boolean pivot(int arc) {
    int[] parent = tree.parent;
    int[] size = tree.size;
    long[] roomUp = tree.roomUp;
    long[] roomDown = tree.roomDown;
    int from = tail[arc];
    int to = head[arc];
    if (tree.folds()) {
      tree.unfold(from);
      tree.unfold(to);
    }
    // Of the arcs that fill up first, the last one leaves, going round from the apex.
    long down = Long.MAX_VALUE;
    long up = Long.MAX_VALUE;
    int downAt = NONE;
    int upAt = NONE;
    int apex = from;
    for (int other = to; apex != other; ) {

      if (size[apex] < size[other]) {
        if (roomDown[apex] < down) {
          down = roomDown[apex];
          downAt = apex;
        }
        apex = parent[apex];
      } else {
        if (roomUp[other] <= up) {
          up = roomUp[other];
          upAt = other;
        }
        other = parent[other];
      }
    }
    long amount = Math.min(capacity[arc], Math.min(down, up));
    if (amount > Arcs.UNBOUNDED / 2) {
      return false;
    }
    pivots++;
    if (amount > 0) {
      send(from, apex, -amount);
      send(to, apex, amount);
    }
    if (up == amount) {
      exchange(arc, amount, upAt, false, apex);
    } else if (capacity[arc] == amount) {
      turnRound(arc);
    } else {
      exchange(arc, amount, downAt, true, apex);
    }
    if (tree.folds()) {
      tree.fold(from);
      tree.fold(to);
    }
    return true;
  }

  private void send(int from, int apex, long amount) {
    int[] parent = tree.parent;
    long[] roomUp = tree.roomUp;
    long[] roomDown = tree.roomDown;
    for (int node = from; node != apex; node = parent[node]) {
      roomUp[node] -= amount;
      roomDown[node] += amount;
    }
  }

  /**
   * Takes an arc into the tree for the one above {@code top}, which lies above its tail or above
   * its head.
   */
  private void exchange(int arc, long amount, int top, boolean aboveTail, int apex) {
    int leaving = tree.arc[top];
    if (leaving != ARTIFICIAL && tree.upward[top] != aboveTail) {
      turnRound(leaving);
    }
    long reduced = reducedCost(arc);
    walked += tree.shift(top, aboveTail ? -reduced : reduced);

    int inner = aboveTail ? tail[arc] : head[arc];
    int above = tree.parent[top];
    tree.rehang(top, inner, aboveTail ? head[arc] : tail[arc], apex);
    if (tree.folds()) {
      tree.fold(top);
      tree.fold(above);
    }
    tree.arc[inner] = arc;
    tree.upward[inner] = aboveTail;
    tree.roomUp[inner] = aboveTail ? capacity[arc] - amount : amount;
    tree.roomDown[inner] = aboveTail ? amount : capacity[arc] - amount;
  }

  private void turnRound(int arc) {
    int from = tail[arc];
    tail[arc] = head[arc];
    head[arc] = from;
    cost[arc] = -cost[arc];
    turned[arc] = !turned[arc];
  }

  private void renumber() {
    int[] number = tree.renumber();
    for (int arc = 0; arc < arcs; arc++) {
      tail[arc] = number[tail[arc]];
      head[arc] = number[head[arc]];
    }
    Arrays.setAll(nodeOf, node -> number[nodeOf[node]]);
    walked = 0;
  }

  private int[] cycle(int arc) {
    Deque<Integer> down = new ArrayDeque<>(List.of(arc));
    List<Integer> up = new ArrayList<>();
    for (int from = tail[arc], to = head[arc]; from != to; ) {
      if (tree.size[from] < tree.size[to]) {
        down.push(tree.arc[from]);
        from = tree.parent[from];
      } else {
        up.add(tree.arc[to]);
        to = tree.parent[to];
      }
    }
    return Stream.concat(down.stream(), up.stream()).mapToInt(each -> original[each]).toArray();
  }

  public long pivots() {
    return pivots;
  }

  /** Returns what each arc carries. */
  public long[] flows() {
    long[] flows = new long[graph.size];
    for (int arc = 0; arc < arcs; arc++) {
      if (turned[arc]) {
        flows[original[arc]] = capacity[arc];
      }
    }
    for (int node = 1; node < tree.nodes; node++) {
      int arc = tree.arc[node];
      if (arc != ARTIFICIAL) {
        flows[original[arc]] =
            tree.upward[node] != turned[arc] ? tree.roomDown[node] : tree.roomUp[node];
      }
    }
    return flows;
  }

  /**
   * Returns what each node could not send out, or as a negative number what it could not get. The
   * flows are feasible if all are 0.
   */
  public long[] leftOver() {
    return IntStream.of(nodeOf)
        .mapToLong(
            node ->
                tree.arc[node] != ARTIFICIAL
                    ? 0
                    : tree.upward[node] ? tree.roomDown[node] : -tree.roomUp[node])
        .toArray();
  }

  /**
   * Returns the value of a unit at each node, measured from one of them. It rises along an arc by
   * at most the arc's cost, unless that is full. With feasible flows no value holds an artificial
   * cost: an empty arc from the root would not be strongly feasible.
   */
  public long[] values(int anchor) {
    long zero = tree.potential(nodeOf[anchor]);
    return IntStream.of(nodeOf).mapToLong(node -> tree.potential(node) - zero).toArray();
  }
}
