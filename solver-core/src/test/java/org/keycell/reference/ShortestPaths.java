package org.keycell.reference;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Successive shortest paths by Bellman and Ford. It needs no dummy, no M and no basis. */
public final class ShortestPaths {
  private static final class Arc {
    private final int from;
    private final int to;
    private final BigInteger cost;
    private BigInteger room;
    private Arc back;

    Arc(int from, int to, long cost, BigInteger room) {
      this.from = from;
      this.to = to;
      this.cost = BigInteger.valueOf(cost);
      this.room = room;
    }
  }

  private final List<Arc> arcs = new ArrayList<>();
  private final int source;
  private final int sink;

  private ShortestPaths(Instance instance) {
    int rows = instance.rows();
    source = rows + instance.columns();
    sink = source + 1;
    for (int row = 0; row < rows; row++) {
      connect(source, row, 0, instance.supply()[row]);
      for (int column = 0; column < instance.columns(); column++) {
        if (instance.allows(row, column)) {
          connect(row, rows + column, instance.cost(row, column), Long.MAX_VALUE);
        }
      }
    }
    for (int column = 0; column < instance.columns(); column++) {
      connect(rows + column, sink, 0, instance.demand()[column]);
    }
  }

  /** Returns the optimal cost or profit, or nothing if the smaller side cannot be met in full. */
  public static Optional<BigDecimal> optimum(Instance instance) {
    ShortestPaths network = new ShortestPaths(instance);
    BigInteger left = Instance.sum(instance.supply()).min(Instance.sum(instance.demand()));
    BigInteger total = BigInteger.ZERO;
    while (left.signum() > 0) {
      List<Arc> path = network.shortestPath();
      if (path.isEmpty()) {
        return Optional.empty();
      }
      BigInteger amount = path.stream().map(arc -> arc.room).reduce(left, BigInteger::min);
      for (Arc arc : path) {
        arc.room = arc.room.subtract(amount);
        arc.back.room = arc.back.room.add(amount);
        total = total.add(arc.cost.multiply(amount));
      }
      left = left.subtract(amount);
    }
    return Optional.of(new BigDecimal(instance.maximizes() ? total.negate() : total));
  }

  private void connect(int from, int to, long cost, long capacity) {
    Arc forward = new Arc(from, to, cost, BigInteger.valueOf(capacity));
    forward.back = new Arc(to, from, -cost, BigInteger.ZERO);
    forward.back.back = forward;
    arcs.add(forward);
    arcs.add(forward.back);
  }

  private List<Arc> shortestPath() {
    BigInteger[] distance = new BigInteger[sink + 1];
    Arc[] via = new Arc[sink + 1];
    distance[source] = BigInteger.ZERO;
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Arc arc : arcs) {
        if (arc.room.signum() > 0 && distance[arc.from] != null) {
          BigInteger through = distance[arc.from].add(arc.cost);
          if (distance[arc.to] == null || through.compareTo(distance[arc.to]) < 0) {
            distance[arc.to] = through;
            via[arc.to] = arc;
            changed = true;
          }
        }
      }
    }
    List<Arc> path = new ArrayList<>();
    for (Arc arc = via[sink]; arc != null; arc = via[arc.from]) {
      path.add(arc);
    }
    return path;
  }
}
