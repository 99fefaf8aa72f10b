package org.keycell.internal.network;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The basis of the network simplex: a tree that hangs from node 0, with its nodes on a ring in
 * preorder. A node holds what belongs to the arc above it.
 *
 * <p>Potentials matter only by their differences, so they may drift and wrap round.
 *
 * <p>Where a few nodes serve very many, nearly all nodes are leaves, and shifting their potentials
 * would take most of the time. So a leaf can be <em>folded</em>: it is left out of the ring and of
 * the sizes, and its potential is measured from its parent's.
 */
final class SpanningTree {
  static final int ROOT = 0;
  static final int NONE = -1;

  final int nodes;
  int[] parent;

  /** The arc above each node, and whether it points up. */
  int[] arc;

  boolean[] upward;

  /** What can still be sent from each node to its parent, and the other way. */
  long[] roomUp;

  long[] roomDown;

  long[] potential;

  /** The nodes in each subtree. */
  int[] size;

  /** The next and the previous node on the ring, and the last one of each subtree. */
  private int[] next;

  private int[] previous;
  private int[] last;

  /**
   * Where leaves are folded: the node that each potential is measured from, which is {@link #nodes}
   * for none. Otherwise empty.
   */
  int[] base = {};

  /** The arcs of the tree at each node; empty unless leaves are folded. */
  private int[] degree = {};

  /** Starts with every node below the root. */
  SpanningTree(int nodes) {
    this.nodes = nodes;
    parent = new int[nodes];
    arc = new int[nodes];
    upward = new boolean[nodes];
    roomUp = new long[nodes];
    roomDown = new long[nodes];
    potential = new long[nodes + 1];
    size = new int[nodes];
    next = new int[nodes];
    previous = new int[nodes];
    last = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      link(node, (node + 1) % nodes);
      last[node] = node;
      size[node] = 1;
    }
    parent[ROOT] = NONE;
    size[ROOT] = nodes;
    last[ROOT] = nodes - 1;
  }

  /** Folds all nodes of a new tree, whose root has the potential 0. */
  void foldLeaves() {
    base = new int[nodes];
    degree = new int[nodes];
    Arrays.fill(degree, 1);
    base[ROOT] = nodes;
    size[ROOT] = 1;
    last[ROOT] = ROOT;
    link(ROOT, ROOT);
  }

  /**
   * Makes the ring and the sizes of a new tree from parents that have been set, and returns the
   * nodes in preorder.
   */
  int[] grow() {
    int[] child = new int[nodes];
    int[] sibling = new int[nodes];
    for (int node = nodes - 1; node > ROOT; node--) {
      sibling[node] = child[parent[node]];
      child[parent[node]] = node;
    }
    int[] order = new int[nodes];
    for (int k = 1, node = child[ROOT]; k < nodes; k++) {
      order[k] = node;
      link(order[k - 1], node);
      int next = child[node];
      for (; next == ROOT && node != ROOT; node = parent[node]) {
        next = sibling[node];
      }
      node = next;
    }
    link(order[nodes - 1], ROOT);
    size[ROOT] = 1;
    for (int k = nodes - 1; k >= 0; k--) {
      last[order[k]] = order[k + size[order[k]] - 1];
      if (k > 0) {
        size[parent[order[k]]] += size[order[k]];
      }
    }
    return order;
  }

  /** Folds the leaves of a tree that has {@link #grow grown}. */
  void foldGrown() {
    base = new int[nodes];
    degree = new int[nodes];
    Arrays.fill(base, nodes);
    for (int node = ROOT + 1; node < nodes; node++) {
      degree[node]++;
      degree[parent[node]]++;
    }
    IntStream.range(0, nodes).forEach(this::fold);
  }

  boolean folds() {
    return base.length > 0;
  }

  long potential(int node) {
    return potential[node] + (folds() ? potential[base[node]] : 0);
  }

  /** Puts a node on the ring, unless it is there. */
  void unfold(int node) {
    if (base[node] == nodes) {
      return;
    }
    int above = parent[node];
    potential[node] += potential[above];
    base[node] = nodes;
    link(node, next[above]);
    link(above, node);
    last[node] = node;
    size[node] = 1;
    resize(above, 1, above, node);
  }

  /** Takes a node off the ring, if it is a leaf. */
  void fold(int node) {
    if (degree[node] != 1 || node == ROOT || base[node] != nodes) {
      return;
    }
    potential[node] -= potential[parent[node]];
    base[node] = parent[node];
    link(previous[node], next[node]);
    resize(parent[node], -1, node, previous[node]);
  }

  private void resize(int lowest, int change, int oldLast, int newLast) {
    for (int node = lowest; node != NONE; node = parent[node]) {
      size[node] += change;
      last[node] = last[node] == oldLast ? newLast : last[node];
    }
  }

  private void link(int before, int after) {
    next[before] = after;
    previous[after] = before;
  }

  /**
   * Adds to the potentials of a subtree, or takes as much from all others if those are fewer.
   *
   * @return the number of nodes that changed
   */
  int shift(int top, long amount) {
    boolean inside = size[top] <= size[ROOT] / 2;
    int count = inside ? size[top] : size[ROOT] - size[top];
    long change = inside ? amount : -amount;
    int front = inside ? top : next[last[top]];
    int back = inside ? last[top] : previous[top];
    int[] ahead = next;
    int[] behind = previous;
    long[] values = potential;
    // Each step waits for the load before it, so two walks from the two ends take half the time.
    for (int pairs = count >> 1; pairs > 0; pairs--) {
      values[front] += change;
      values[back] += change;
      front = ahead[front];
      back = behind[back];
    }
    if ((count & 1) != 0) {
      values[front] += change;
    }
    return count;
  }

  /**
   * Cuts off the subtree of {@code top}, and hangs it by its node {@code inner} from {@code outer}.
   * The caller then sets the arc of {@code inner}.
   *
   * @param apex the lowest node above both {@code top} and {@code outer}
   */
  void rehang(int top, int inner, int outer, int apex) {
    if (folds()) {
      degree[top]--;
      degree[parent[top]]--;
      degree[inner]++;
      degree[outer]++;
    }
    int moved = size[top];
    int before = previous[top];
    int end = last[top];
    link(before, next[end]);
    for (int node = parent[top]; node != apex; node = parent[node]) {
      size[node] -= moved;
    }
    for (int node = parent[top]; node != NONE && last[node] == end; node = parent[node]) {
      last[node] = before;
    }

    end = turn(top, inner, moved);
    parent[inner] = outer;
    link(end, next[outer]);
    link(outer, inner);
    for (int node = outer; node != apex; node = parent[node]) {
      size[node] += moved;
    }
    for (int node = outer; node != NONE && last[node] == outer; node = parent[node]) {
      last[node] = end;
    }
  }

  /**
   * Makes {@code inner} the top of a subtree that is cut off, and returns its new last node. Going
   * up from {@code inner}, each node follows with what lay before and after the subtree below it.
   */
  private int turn(int top, int inner, int moved) {
    int end = last[inner];
    int below = inner;
    int node = parent[inner];
    int belowSize = size[inner];
    int belowLast = end;
    int beforeBelow = previous[inner];
    int afterBelow = next[end];
    int belowArc = arc[inner];
    boolean belowUpward = upward[inner];
    long belowUp = roomUp[inner];
    long belowDown = roomDown[inner];
    while (below != top) {
      int ownLast = last[node];
      int beforeOwn = previous[node];
      int afterOwn = ownLast == belowLast ? afterBelow : next[ownLast];
      link(end, node);
      end = beforeBelow;
      if (ownLast != belowLast) {
        link(end, afterBelow);
        end = ownLast;
      }
      belowLast = ownLast;
      beforeBelow = beforeOwn;
      afterBelow = afterOwn;

      int ownSize = size[node];
      int ownArc = arc[node];
      boolean ownUpward = upward[node];
      long ownUp = roomUp[node];
      long ownDown = roomDown[node];
      size[node] = moved - belowSize;
      arc[node] = belowArc;
      upward[node] = !belowUpward;
      roomUp[node] = belowDown;
      roomDown[node] = belowUp;
      belowSize = ownSize;
      belowArc = ownArc;
      belowUpward = ownUpward;
      belowUp = ownUp;
      belowDown = ownDown;

      int above = parent[node];
      parent[node] = below;
      below = node;
      node = above;
    }
    size[inner] = moved;
    for (node = top; node != inner; node = parent[node]) {
      last[node] = end;
    }
    last[inner] = end;
    return end;
  }

  /**
   * Numbers the nodes in preorder, so that a walk through a subtree goes through memory in order.
   * Returns each node's new number.
   */
  int[] renumber() {
    int[] old = new int[nodes];
    int[] number = new int[nodes];
    for (int k = 0, node = ROOT; k < nodes; k++, node = next[node]) {
      old[k] = node;
      number[node] = k;
    }
    int[] parents = gather(parent, old);
    arc = gather(arc, old);
    size = gather(size, old);
    roomUp = gather(roomUp, old);
    roomDown = gather(roomDown, old);
    potential = gather(potential, old);
    boolean[] wasUpward = upward.clone();
    for (int node = 0; node < nodes; node++) {
      parent[node] = node == ROOT ? NONE : number[parents[node]];
      upward[node] = wasUpward[old[node]];
      last[node] = node + size[node] - 1;
      link(node, node + 1 == nodes ? ROOT : node + 1);
    }
    return number;
  }

  private static int[] gather(int[] values, int[] from) {
    int[] gathered = new int[from.length];
    for (int k = 0; k < from.length; k++) {
      gathered[k] = values[from[k]];
    }
    return gathered;
  }

  private static long[] gather(long[] values, int[] from) {
    long[] gathered = new long[from.length];
    for (int k = 0; k < from.length; k++) {
      gathered[k] = values[from[k]];
    }
    return gathered;
  }
}
