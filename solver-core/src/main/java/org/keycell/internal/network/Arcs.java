package org.keycell.internal.network;

import java.util.BitSet;

/**
 * A graph whose arcs each carry from 0 to a capacity at a cost, and whose nodes each send out a
 * balance. The balances add up to 0.
 */
public final class Arcs implements Graph {
  /** The capacity of an arc that has none. All real flows together stay below half of it. */
  public static final long UNBOUNDED = 1L << 62;

  final long[] balance;
  final int[] tail;
  final int[] head;
  final long[] cost;
  final long[] capacity;
  int size;

  /** Makes room for at most so many arcs. */
  public Arcs(int nodes, int arcs) {
    balance = new long[nodes];
    tail = new int[arcs];
    head = new int[arcs];
    cost = new long[arcs];
    capacity = new long[arcs];
  }

  /**
   * Returns the largest cost for which 64 bits suffice: a path has fewer arcs than there are nodes,
   * and an artificial arc outweighs two.
   */
  public static long largestCost(int nodes) {
    return Long.MAX_VALUE / (16 * (nodes + 1L));
  }

  @Override
  public int tail(int arc) {
    return tail[arc];
  }

  @Override
  public int head(int arc) {
    return head[arc];
  }

  @Override
  public long capacity(int arc) {
    return capacity[arc];
  }

  /** Returns how much more an arc costs than the values of its ends differ by. */
  public long reducedCost(int arc, long[] values) {
    return cost[arc] + values[tail[arc]] - values[head[arc]];
  }

  /** Adds to what a node sends out. */
  public void send(int node, long amount) {
    balance[node] += amount;
  }

  /** Adds an arc, and returns its number. */
  public int add(int from, int to, long unitCost, long most) {
    tail[size] = from;
    head[size] = to;
    cost[size] = unitCost;
    capacity[size] = most;
    return size++;
  }

  /**
   * Counts some nodes that together touch every arc. A spanning tree has at most twice as many that
   * are no leaves.
   */
  int cover() {
    int[] degree = new int[balance.length];
    for (int arc = 0; arc < size; arc++) {
      degree[tail[arc]]++;
      degree[head[arc]]++;
    }
    BitSet cover = new BitSet();
    for (int arc = 0; arc < size; arc++) {
      cover.set(degree[tail[arc]] >= degree[head[arc]] ? tail[arc] : head[arc]);
    }
    return cover.cardinality();
  }
}
