package org.keycell.internal.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.keycell.internal.network.Arcs;
import org.keycell.internal.network.NetworkSimplex;

/**
 * The transportation problem between two clouds, solved on a few of its lanes at a time. Each round
 * finds every point's lowest reduced costs among all pairs, drops the lanes that are far from
 * paying, and lets the network simplex go on from its basis. That sees the reduced costs, scaled so
 * that what is still wrong has many digits. So the last rounds polish, however far apart the costs
 * lie.
 *
 * <p>The rows are nodes from 0, then come the columns, and last a dummy on the side that has less.
 */
final class Level {
  /** The lanes that a round offers each point. */
  private static final int ADDED = 3;

  /** About so many lanes for each row stay from one round to the next. */
  private static final int KEPT = 12;

  /** The gap that will do for a coarse level. */
  private static final double COARSE = 1e-5;

  private static final int MOST_IDLE_ROUNDS = 50;

  /** A reduced cost of over so many times the worst fault is held as that. */
  private static final double CLIPPED = 4096;

  /** The share of its cost by which the plan may be off in the end. */
  private static final double FINE = 1e-11;

  /** More than the relative error of a reduced cost, beside its prices. */
  private static final double NOISE = 2e-15;

  private final Metric metric;
  private final Cloud rows;
  private final Cloud columns;
  private final int dummy;
  final long surplus;
  private final Boxes boxes;
  private final Boxes rowBoxes;

  /** A lane's reduced cost is its cost less the prices of its two ends. */
  final double[] prices;

  /** The lane of the basis above each node or -1, and what that carries. */
  int[] above;

  final long[] carried;
  Lanes lanes = new Lanes();

  /** Lanes, each from a row or the dummy to a column or the dummy. */
  static final class Lanes {
    int[] from = new int[16];
    int[] to = new int[16];
    double[] cost = new double[16];
    int size;

    int add(int start, int end, double unitCost) {
      if (size == from.length) {
        from = Arrays.copyOf(from, 2 * size);
        to = Arrays.copyOf(to, 2 * size);
        cost = Arrays.copyOf(cost, 2 * size);
      }
      from[size] = start;
      to[size] = end;
      cost[size] = unitCost;
      return size++;
    }
  }

  /** Starts from the optimum of coarser clouds. */
  Level(Metric metric, Cloud rows, Cloud columns) {
    this.metric = metric;
    this.rows = rows;
    this.columns = columns;
    dummy = rows.size + columns.size;
    surplus = LongStream.of(rows.amounts).sum() - LongStream.of(columns.amounts).sum();
    boxes = new Boxes(metric, columns);
    rowBoxes = new Boxes(metric, rows);
    prices = new double[dummy + 1];
    carried = new long[dummy + 1];
    above = new int[dummy + 1];
    if (rows.size == 1 && columns.size == 1) {
      long shipped = Math.min(rows.amounts[0], columns.amounts[0]);
      plant(
          List.of(
              new long[] {0, 1, shipped},
              new long[] {0, dummy, surplus},
              new long[] {dummy, 1, -surplus}));
      return;
    }
    // The side with fewer points waits until the other is as coarse.
    int byColumns = 2 * columns.size > rows.size ? Cloud.MERGED : 1;
    Level coarse = new Level(metric, rows.merged(Cloud.MERGED), columns.merged(byColumns));
    coarse.solve(COARSE, gap -> {});
    plant(coarse.spread(this, byColumns));
    double[] unlimited = new double[dummy];
    Arrays.fill(unlimited, Double.POSITIVE_INFINITY);
    double[] ofRows = coarse.boxes.lowest(rows, coarse.ofColumns(), 1, unlimited).values();
    double[] ofColumns = rowBoxes.lowest(columns, ofRows, 1, unlimited).values();
    prices[dummy] = coarse.prices[coarse.dummy];
    System.arraycopy(ofRows, 0, prices, 0, rows.size);
    System.arraycopy(ofColumns, 0, prices, rows.size, columns.size);
  }

  private double[] ofColumns() {
    return Arrays.copyOfRange(prices, rows.size, dummy);
  }

  private long amount(int node) {
    return node == dummy
        ? Math.abs(surplus)
        : node < rows.size ? rows.amounts[node] : columns.amounts[node - rows.size];
  }

  private double cost(int from, int to) {
    return from == dummy || to == dummy
        ? 0
        : metric.between(rows.axes, from, columns.axes, to - rows.size);
  }

  /**
   * Shares each shipment among the points of a finer level, by the north-west corner rule. That
   * makes no loop.
   */
  private List<long[]> spread(Level fine, int byColumns) {
    long[] left = IntStream.rangeClosed(0, fine.dummy).mapToLong(fine::amount).toArray();
    int[] next =
        IntStream.rangeClosed(0, dummy)
            .map(
                node ->
                    node == dummy
                        ? fine.dummy
                        : node < rows.size
                            ? node * Cloud.MERGED
                            : fine.rows.size + (node - rows.size) * byColumns)
            .toArray();
    List<long[]> shipments = new ArrayList<>();
    for (int node = 0; node <= dummy; node++) {
      for (long rest = carried[node]; rest > 0; ) {
        int from = lanes.from[above[node]];
        int to = lanes.to[above[node]];
        long amount = Math.min(rest, Math.min(left[next[from]], left[next[to]]));
        shipments.add(new long[] {next[from], next[to], amount});
        rest -= amount;
        for (int end : new int[] {from, to}) {
          left[next[end]] -= amount;
          next[end] += left[next[end]] == 0 ? 1 : 0;
        }
      }
    }
    return shipments;
  }

  /** Makes a basis of shipments that have no loop, by taking the leaves off one by one. */
  private void plant(List<long[]> shipments) {
    int[] degree = new int[dummy + 1];
    List<long[]> used = shipments.stream().filter(shipment -> shipment[2] > 0).toList();
    for (long[] shipment : used) {
      int lane =
          lanes.add(
              (int) shipment[0], (int) shipment[1], cost((int) shipment[0], (int) shipment[1]));
      for (int end = 0; end < 2; end++) {
        degree[(int) shipment[end]]++;
        above[(int) shipment[end]] ^= lane;
      }
    }
    for (int node = 0; node <= dummy; node++) {
      for (int leaf = node; degree[leaf] == 1; ) {
        int lane = above[leaf];
        carried[leaf] = used.get(lane)[2];
        degree[leaf] = 0;
        leaf = lanes.from[lane] + lanes.to[lane] - leaf;
        degree[leaf]--;
        above[leaf] ^= lane;
      }
    }
    Arrays.setAll(above, node -> carried[node] > 0 ? above[node] : -1);
  }

  private double reduced(int lane) {
    return lanes.cost[lane] - prices[lanes.from[lane]] - prices[lanes.to[lane]];
  }

  /** Returns the sum over the plan of amount times some number of each lane. */
  private double total(IntToDoubleFunction ofLane) {
    return IntStream.rangeClosed(0, dummy)
        .filter(node -> carried[node] > 0)
        .mapToDouble(node -> (double) carried[node] * ofLane.applyAsDouble(above[node]))
        .sum();
  }

  /**
   * Goes to the optimum, and tells after each round by what share of its cost the plan may still be
   * off.
   */
  void finish(DoubleConsumer progress) {
    if (!solve(FINE, progress)) {
      // Prices that hold a long way which the plan has given up have too few digits left for the
      // short ones.
      Arrays.fill(prices, 0);
      solve(FINE, progress);
    }
  }

  /**
   * Tells whether the gap is within a share of the cost, or else the digits of the prices have run
   * out.
   */
  private boolean solve(double share, DoubleConsumer progress) {
    double bound = 0;
    double least = Double.POSITIVE_INFINITY;
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0, idle = 0; idle < MOST_IDLE_ROUNDS; round++) {
      double cost = total(lane -> lanes.cost[lane]);
      if (cost == 0) {
        Arrays.fill(prices, 0);
        return true;
      }
      // The first round also takes lanes that do not yet pay.
      renew(offers(round == 0 ? Double.POSITIVE_INFINITY : 0));
      double[] faults = faults();
      double gap = total(lane -> Math.abs(reduced(lane))) + byAmounts(node -> faults[node]);
      bound = Math.max(bound, cost - gap);
      progress.accept(Math.max(0, 1 - bound / cost));
      double noise = NOISE * byAmounts(node -> Math.abs(prices[node]));
      if (gap <= Math.max(share * cost, noise)) {
        // A point with no amount adds nothing to the gap, however wrong its price is.
        Arrays.setAll(prices, node -> prices[node] - faults[node]);
        return noise <= 10 * share * cost;
      }
      idle = gap < least || cost < before ? 0 : idle + 1;
      least = Math.min(least, gap);
      before = Math.min(before, cost);
      pivot(
          IntStream.rangeClosed(0, dummy)
              .mapToDouble(
                  node ->
                      Math.max(
                          faults[node], carried[node] > 0 ? Math.abs(reduced(above[node])) : 0))
              .max()
              .orElseThrow());
    }
    return false;
  }

  private double byAmounts(IntToDoubleFunction ofNode) {
    return IntStream.rangeClosed(0, dummy)
        .mapToDouble(node -> (double) amount(node) * ofNode.applyAsDouble(node))
        .sum();
  }

  /**
   * Returns the dummy's lanes, and each point's lowest ones whose reduced costs are below a limit.
   * They have no costs yet.
   */
  private Lanes offers(double limit) {
    double[] u = Arrays.copyOf(prices, rows.size);
    double[] v = ofColumns();
    int[] ends =
        boxes
            .lowest(rows, v, ADDED, DoubleStream.of(u).map(price -> price + limit).toArray())
            .points();
    int[] starts =
        rowBoxes
            .lowest(columns, u, ADDED, DoubleStream.of(v).map(price -> price + limit).toArray())
            .points();
    Lanes offered = new Lanes();
    IntStream.range(0, ends.length)
        .filter(k -> ends[k] >= 0)
        .forEach(k -> offered.add(k / ADDED, rows.size + ends[k], 0));
    IntStream.range(0, starts.length)
        .filter(k -> starts[k] >= 0)
        .forEach(k -> offered.add(starts[k], rows.size + k / ADDED, 0));
    IntStream.range(0, surplus > 0 ? rows.size : 0).forEach(row -> offered.add(row, dummy, 0));
    IntStream.range(rows.size, surplus < 0 ? dummy : 0)
        .forEach(column -> offered.add(dummy, column, 0));
    return offered;
  }

  /**
   * Returns how much too high each price is. A lane's fault is put down to its row, or to the
   * dummy's column.
   */
  private double[] faults() {
    double[] faults = new double[dummy + 1];
    for (int lane = 0; lane < lanes.size; lane++) {
      int node = lanes.from[lane] == dummy ? lanes.to[lane] : lanes.from[lane];
      faults[node] = Math.max(faults[node], -reduced(lane));
    }
    return faults;
  }

  /**
   * Keeps the basis and the lanes that are nearest to paying, and adds those of some others that
   * are new. All are then in order of their rows.
   */
  private void renew(Lanes offered) {
    int step = 1 + lanes.size / 2000;
    double[] sample =
        IntStream.range(0, lanes.size / step)
            .mapToDouble(k -> reduced(k * step))
            .sorted()
            .toArray();
    long rank = (long) KEPT * rows.size / step;
    double limit = rank < sample.length ? sample[(int) rank] : Double.POSITIVE_INFINITY;
    int known = lanes.size;
    IntStream.range(0, offered.size).forEach(k -> lanes.add(offered.from[k], offered.to[k], 0));
    int[] below = new int[lanes.size];
    Arrays.fill(below, -1);
    IntStream.rangeClosed(0, dummy)
        .filter(node -> above[node] >= 0)
        .forEach(node -> below[above[node]] = node);
    int[] first = new int[dummy + 1];
    int[] next = new int[lanes.size];
    Arrays.fill(first, -1);
    for (int lane = lanes.size - 1; lane >= 0; lane--) {
      if (lane >= known || below[lane] >= 0 || reduced(lane) < Math.max(0, limit)) {
        next[lane] = first[lanes.from[lane]];
        first[lanes.from[lane]] = lane;
      }
    }
    Lanes fresh = new Lanes();
    int[] joined = new int[dummy + 1];
    Arrays.fill(joined, -1);
    for (int from = 0; from <= dummy; from++) {
      for (int lane = first[from]; lane >= 0; lane = next[lane]) {
        int to = lanes.to[lane];
        if (below[lane] >= 0) {
          above[below[lane]] = fresh.size;
        }
        if (joined[to] != from) {
          fresh.add(from, to, lane < known ? lanes.cost[lane] : cost(from, to));
        }
        joined[to] = from;
      }
    }
    lanes = fresh;
  }

  private void pivot(double worst) {
    double largest = CLIPPED * worst;
    double unit = largest / (double) Arcs.largestCost(dummy + 1);
    Arcs arcs = new Arcs(dummy + 1, lanes.size);
    for (int lane = 0; lane < lanes.size; lane++) {
      arcs.add(
          lanes.from[lane],
          lanes.to[lane],
          (long) Math.rint(Math.max(-largest, Math.min(largest, reduced(lane))) / unit),
          Arcs.UNBOUNDED);
    }
    NetworkSimplex simplex = new NetworkSimplex(arcs, above, carried);
    simplex.run();
    above = simplex.basis();
    long[] flows = simplex.flows();
    Arrays.setAll(carried, node -> above[node] < 0 ? 0 : flows[above[node]]);
    long[] values = simplex.values(0);
    IntToDoubleFunction sign = node -> node < rows.size || (node == dummy && surplus < 0) ? -1 : 1;
    Arrays.setAll(
        prices, node -> prices[node] + sign.applyAsDouble(node) * unit * (double) values[node]);
    // Most prices are kept near 0, where they have the most digits.
    double[] some =
        IntStream.range(0, 15)
            .mapToDouble(k -> prices[(int) ((long) k * rows.size / 15)])
            .sorted()
            .toArray();
    Arrays.setAll(prices, node -> prices[node] + sign.applyAsDouble(node) * some[7]);
  }
}
