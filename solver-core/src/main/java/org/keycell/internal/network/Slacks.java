package org.keycell.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How far the cost of each arc can fall and rise before an optimal flow stops being one: until some
 * loop through it, along which more can be sent, costs less than nothing. That is the shortest way
 * back by reduced costs, and not only by the arcs of one basis, so it holds for a degenerate flow
 * too.
 *
 * <p>The arcs that can carry both more and less form a forest, in whose trees the way is free.
 * Nodes are numbered in its preorder, so that a subtree is a range of numbers.
 */
public final class Slacks {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final double[] down;
  private final double[] up;
  private final int[] number;

  /** By number: the first node of its tree, the end of its subtree, and the arc above it. */
  private final int[] root;

  private final int[] end;
  private final int[] above;

  /** By the root of each tree. */
  private final double[] distance;

  private final List<Integer> reached = new ArrayList<>();
  private final PriorityQueue<Visit> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Visit::distance));

  private record Visit(double distance, int tree) {}

  /** A way to send more along an arc, or less. */
  private record Step(int from, int to, double cost, int arc, boolean forward) {}

  /**
   * The steps that leave each node, and those that leave each tree for another, the cheapest first.
   */
  private record Lists(List<List<Step>> ofNode, List<List<Step>> ofTree) {}

  /** Takes the reduced costs of the arcs, with NaN for one that is closed. */
  public Slacks(Graph graph, int nodes, long[] flows, IntToDoubleFunction reducedCosts) {
    down = new double[flows.length];
    up = new double[flows.length];
    Arrays.fill(down, NEVER);
    Arrays.fill(up, NEVER);
    number = new int[nodes];
    root = new int[nodes];
    end = new int[nodes];
    above = new int[nodes];
    distance = new double[nodes];
    Arrays.fill(distance, NEVER);
    BitSet forest = grow(graph, flows);
    List<Step> steps = new ArrayList<>();
    for (int arc = forest.nextClearBit(0); arc < flows.length; arc = forest.nextClearBit(arc + 1)) {
      double cost = reducedCosts.applyAsDouble(arc);
      int tail = number[graph.tail(arc)];
      int head = number[graph.head(arc)];
      if (flows[arc] < graph.capacity(arc) && !Double.isNaN(cost)) {
        steps.add(new Step(tail, head, Math.max(0, cost), arc, true));
      }
      if (flows[arc] > 0) {
        steps.add(new Step(head, tail, Math.max(0, -cost), arc, false));
      }
    }
    steps.sort(Comparator.comparingDouble(Step::cost));
    Lists onwards = lists(steps.stream());
    Lists backwards =
        lists(
            steps.stream()
                .map(step -> new Step(step.to, step.from, step.cost, step.arc, step.forward)));
    steps.stream()
        .filter(step -> root[step.from] == root[step.to])
        .forEach(step -> (step.forward ? down : up)[step.arc] = step.cost);
    for (int node = 0; node < nodes; node++) {
      if (root[node] == node) {
        waysBack(node, backwards.ofTree.get(node), onwards);
        continue;
      }
      boolean inside = 2 * (end[node] - node) <= end[root[node]] - root[node];
      double outwards = across(node, inside, inside ? onwards : backwards);
      double inwards = across(node, inside, inside ? backwards : onwards);
      boolean leaves = number[graph.tail(above[node])] == node;
      up[above[node]] = leaves ? outwards : inwards;
      down[above[node]] = leaves ? inwards : outwards;
    }
  }

  /** Numbers the nodes, and returns the arcs of the forest. */
  private BitSet grow(Graph graph, long[] flows) {
    List<List<Integer>> free =
        Stream.<List<Integer>>generate(ArrayList::new).limit(number.length).toList();
    IntStream.range(0, flows.length)
        .filter(arc -> flows[arc] > 0 && flows[arc] < graph.capacity(arc))
        .forEach(
            arc -> {
              free.get(graph.tail(arc)).add(arc);
              free.get(graph.head(arc)).add(arc);
            });
    BitSet forest = new BitSet();
    Arrays.fill(number, -1);
    int[] path = new int[number.length];
    for (int start = 0, count = 0; start < number.length; start++) {
      path[0] = start;
      for (int depth = number[start] < 0 ? 0 : -1, first = count; depth >= 0; ) {
        int node = path[depth];
        if (number[node] < 0) {
          root[count] = first;
          number[node] = count++;
        }
        List<Integer> arcs = free.get(node);
        if (arcs.isEmpty()) {
          end[number[path[depth--]]] = count;
          continue;
        }
        int arc = arcs.remove(arcs.size() - 1);
        int other = graph.tail(arc) + graph.head(arc) - node;
        if (number[other] < 0) {
          forest.set(arc);
          above[count] = arc;
          path[++depth] = other;
        }
      }
    }
    return forest;
  }

  private Lists lists(Stream<Step> steps) {
    Supplier<List<List<Step>>> empty =
        () -> Stream.<List<Step>>generate(ArrayList::new).limit(number.length).toList();
    Lists lists = new Lists(empty.get(), empty.get());
    steps.forEach(
        step -> {
          lists.ofNode.get(step.from).add(step);
          if (root[step.from] != root[step.to]) {
            lists.ofTree.get(root[step.from]).add(step);
          }
        });
    return lists;
  }

  /** Returns the shortest way from a subtree to the rest of its tree, or from that rest to it. */
  private double across(int top, boolean inside, Lists lists) {
    int tree = root[top];
    IntPredicate isGoal = node -> (node >= top && node < end[top]) != inside;
    double best = NEVER;
    for (int node = inside ? top : tree;
        node < end[inside ? top : tree];
        node = node + 1 == top ? end[top] : node + 1) {
      best = relax(lists.ofNode.get(node), 0, best, tree, isGoal);
    }
    for (Visit next = queue.poll(); next != null && next.distance < best; next = queue.poll()) {
      best =
          next.distance > distance[next.tree]
              ? best
              : relax(lists.ofTree.get(next.tree), next.distance, best, tree, isGoal);
    }
    forget();
    return best;
  }

  /** Sets the slacks of the steps into a tree from others. */
  private void waysBack(int tree, List<Step> into, Lists onwards) {
    int[] origins = into.stream().mapToInt(step -> root[step.to]).distinct().toArray();
    double furthest = NEVER;
    queue.add(new Visit(0, tree));
    for (int visits = 1;
        !queue.isEmpty() && origins.length > 0 && queue.element().distance < furthest;
        visits++) {
      Visit next = queue.remove();
      if (next.distance <= distance[next.tree]) {
        relax(onwards.ofTree.get(next.tree), next.distance, furthest, tree, node -> false);
      }
      if (Integer.bitCount(visits) == 1) {
        furthest =
            IntStream.of(origins).mapToDouble(origin -> distance[origin]).max().orElseThrow();
      }
    }
    into.forEach(
        step -> (step.forward ? down : up)[step.arc] = step.cost + distance[root[step.to]]);
    forget();
  }

  /**
   * Follows the steps that stay below a bound, and returns that, or the distance of a goal in the
   * home tree.
   */
  private double relax(
      List<Step> steps, double start, double bound, int home, IntPredicate isGoal) {
    for (Step step : steps) {
      double length = start + step.cost;
      int tree = root[step.to];
      if (length >= bound || (tree == home && isGoal.test(step.to))) {
        return Math.min(length, bound);
      }
      if (tree != home && length < distance[tree]) {
        reached.add(tree);
        distance[tree] = length;
        queue.add(new Visit(length, tree));
      }
    }
    return bound;
  }

  private void forget() {
    reached.forEach(tree -> distance[tree] = NEVER);
    reached.clear();
    queue.clear();
  }

  /** Returns how far an arc's cost can fall, which may be infinite. */
  public double down(int arc) {
    return down[arc];
  }

  public double up(int arc) {
    return up[arc];
  }
}
