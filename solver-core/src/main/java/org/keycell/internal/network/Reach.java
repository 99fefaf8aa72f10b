package org.keycell.internal.network;

import java.util.BitSet;
import java.util.function.IntPredicate;

/** Follows the arcs along which more can still be sent. */
public final class Reach {
  private Reach() {}

  /**
   * Returns the nodes to which more can be sent from some nodes, or from which more can be sent to
   * them, and those themselves.
   */
  public static BitSet of(Arcs graph, long[] flows, BitSet start, boolean onwards) {
    int nodes = graph.balance.length;
    Digraph steps = new Digraph(nodes);
    for (int arc = 0; arc < graph.size; arc++) {
      int from = onwards ? graph.tail[arc] : graph.head[arc];
      int to = onwards ? graph.head[arc] : graph.tail[arc];
      if (flows[arc] < graph.capacity[arc]) {
        steps.add(from, to);
      }
      if (flows[arc] > 0) {
        steps.add(to, from);
      }
    }
    return steps.reachedFrom(start);
  }

  /**
   * Tells whether optimal flows are the only ones, given the arcs whose reduced cost is 0. An arc
   * from a node to itself moves nothing, and does not count.
   */
  public static boolean isUnique(Arcs graph, long[] flows, IntPredicate isTight) {
    Detours detours = new Detours(graph.balance.length);
    for (int arc = 0; arc < graph.size; arc++) {
      if (graph.tail[arc] != graph.head[arc]
          && flows[arc] > 0
          && flows[arc] < graph.capacity[arc]) {
        detours.bothWays(graph.tail[arc], graph.head[arc]);
      }
    }
    for (int arc = 0; arc < graph.size; arc++) {
      int from = graph.tail[arc];
      int to = graph.head[arc];
      if (from != to && graph.capacity[arc] > 0 && isTight.test(arc)) {
        if (flows[arc] == 0) {
          detours.oneWay(from, to);
        } else if (flows[arc] == graph.capacity[arc]) {
          detours.oneWay(to, from);
        }
      }
    }
    return !detours.exist();
  }
}
