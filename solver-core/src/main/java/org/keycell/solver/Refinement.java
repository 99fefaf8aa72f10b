package org.keycell.solver;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.keycell.internal.network.Arcs;
import org.keycell.internal.network.Graph;
import org.keycell.internal.network.NetworkSimplex;

/**
 * Takes the optimum of rounded costs to the exact optimum of the costs as they were given, by cost
 * scaling.
 *
 * <p>Where no reduced cost has the wrong sign by more than ε, no value has to move by more than ε
 * times the number of nodes. An arc whose reduced cost is further from 0 keeps its flow. The
 * reduced costs of the others are small, so many more of their places fit 64 bits, and solving with
 * them as the costs leaves a far smaller ε. It ends when decimal arithmetic finds no wrong sign,
 * which proves the optimum.
 */
final class Refinement {
  /** More than the relative error of a sum of three doubles that stand for decimals. */
  private static final double NOISE = 1e-15;

  private final Graph graph;
  private final Decimals costs;
  private final int sign;
  private final long[] flows;
  private final BigDecimal[] values;

  /** The arcs whose reduced costs may reach 0, ascending. */
  private final int[] near;

  private final BigDecimal[] reduced;

  /**
   * Refines a feasible flow in place.
   *
   * @param costs those of the first arcs; an arc whose cost is absent is closed, and later ones are
   *     free
   * @param sign -1 if they are profits
   * @param held what a unit at each node is worth, in units of {@code scale}
   * @param anchor the node whose value stays
   * @throws InvalidProblemException if a cycle gains without end
   */
  Refinement(
      Graph graph, Decimals costs, int sign, long[] flows, long[] held, int scale, int anchor) {
    this.graph = graph;
    this.costs = costs;
    this.sign = sign;
    this.flows = flows;
    values = new BigDecimal[held.length];
    Arrays.setAll(values, node -> BigDecimal.valueOf(held[node], scale));
    double[] rough = Arrays.stream(values).mapToDouble(BigDecimal::doubleValue).toArray();
    // Twice the first round's window, which is more than all windows together.
    double margin = 40.0 * (values.length + 1) * roughViolation(rough);
    near = within(margin, rough);
    reduced = IntStream.of(near).mapToObj(this::reducedCost).toArray(BigDecimal[]::new);
    BigDecimal moved = BigDecimal.ZERO;
    for (BigDecimal worst = violation(); worst.signum() > 0; worst = violation()) {
      moved = moved.add(improve(worst, anchor));
      Certificate.checkRefined(moved.doubleValue() <= margin);
    }
  }

  private double roughCost(int arc) {
    return arc < costs.size() ? sign * costs.rough(arc) : 0;
  }

  private static double noise(double cost, double tail, double head) {
    return NOISE * (Math.abs(cost) + Math.abs(tail) + Math.abs(head)) + Double.MIN_NORMAL;
  }

  /** Returns a bound on ε. A closed arc costs NaN, for which no comparison holds. */
  private double roughViolation(double[] rough) {
    double worst = 0;
    for (int arc = 0; arc < flows.length; arc++) {
      double cost = roughCost(arc);
      double tail = rough[graph.tail(arc)];
      double head = rough[graph.head(arc)];
      double gain = head - tail - cost;
      double noise = noise(cost, tail, head);
      if (gain + noise > worst && flows[arc] < graph.capacity(arc)) {
        worst = gain + noise;
      }
      if (flows[arc] > 0 && noise - gain > worst) {
        worst = noise - gain;
      }
    }
    return worst;
  }

  private int[] within(double margin, double[] rough) {
    IntStream.Builder arcs = IntStream.builder();
    for (int arc = 0; arc < flows.length; arc++) {
      double cost = roughCost(arc);
      double tail = rough[graph.tail(arc)];
      double head = rough[graph.head(arc)];
      if (Math.abs(cost + tail - head) <= margin + noise(cost, tail, head)) {
        arcs.add(arc);
      }
    }
    return arcs.build().toArray();
  }

  private BigDecimal violation() {
    BigDecimal worst = BigDecimal.ZERO;
    for (int k = 0; k < near.length; k++) {
      long flow = flows[near[k]];
      if (reduced[k].signum() < 0 ? flow < graph.capacity(near[k]) : flow > 0) {
        worst = worst.max(reduced[k].abs());
      }
    }
    return worst;
  }

  /** Makes one round, and returns the most by which a reduced cost has moved. */
  private BigDecimal improve(BigDecimal worst, int anchor) {
    int hub = values.length;
    int digits = BigDecimal.valueOf(Arcs.largestCost(hub + 1)).precision() - 1;
    BigDecimal reach = worst.multiply(BigDecimal.valueOf(2 * (hub + 1L)));
    int scale = digits - (reach.precision() - reach.scale());
    BigDecimal window = BigDecimal.valueOf(1, scale - digits);
    int[] open =
        IntStream.range(0, near.length)
            .filter(k -> reduced[k].abs().compareTo(window) <= 0)
            .toArray();
    Arcs arcs = new Arcs(hub + 1, open.length + 2 * hub);
    for (int k : open) {
      int arc = near[k];
      arcs.add(graph.tail(arc), graph.head(arc), units(reduced[k], scale), graph.capacity(arc));
      arcs.send(graph.tail(arc), flows[arc]);
      arcs.send(graph.head(arc), -flows[arc]);
    }
    // The way through the hub is too dear to be used, and keeps all values within the window.
    long toll = units(window, scale);
    for (int node = 0; node < hub; node++) {
      arcs.add(hub, node, 0, Arcs.UNBOUNDED);
      arcs.add(node, hub, toll, Arcs.UNBOUNDED);
    }
    NetworkSimplex simplex = new NetworkSimplex(arcs);
    NetworkSolver.requireNoCycle(IntStream.of(simplex.run()).map(k -> near[open[k]]).toArray());
    long[] found = simplex.flows();
    for (int k = 0; k < open.length; k++) {
      flows[near[open[k]]] = found[k];
    }
    long[] shifts = Arrays.copyOf(simplex.values(anchor), hub);
    Arrays.setAll(values, node -> values[node].add(BigDecimal.valueOf(shifts[node], scale)));
    for (int k = 0; k < near.length; k++) {
      long shift = shifts[graph.tail(near[k])] - shifts[graph.head(near[k])];
      reduced[k] = reduced[k].add(BigDecimal.valueOf(shift, scale));
    }
    Certificate.checkRefined(violation().compareTo(worst) < 0);
    var range = Arrays.stream(shifts).summaryStatistics();
    return BigDecimal.valueOf(range.getMax() - range.getMin(), scale);
  }

  /** Rounds up, so that a cycle gains only if it really does. */
  private static long units(BigDecimal value, int scale) {
    return value.scaleByPowerOfTen(scale).setScale(0, RoundingMode.CEILING).longValueExact();
  }

  private BigDecimal reducedCost(int arc) {
    BigDecimal cost = arc < costs.size() ? costs.decimal(arc) : BigDecimal.ZERO;
    return (sign < 0 ? cost.negate() : cost)
        .add(values[graph.tail(arc)])
        .subtract(values[graph.head(arc)]);
  }

  /** Returns an arc's reduced cost in units of a scale. */
  double reducedCost(int arc, int scale) {
    return reducedCost(arc).scaleByPowerOfTen(scale).doubleValue();
  }

  /** Returns the price of a unit that reaches a node, in the user's terms. */
  BigDecimal price(int node) {
    return Decimals.tidy(sign < 0 ? values[node].negate() : values[node]);
  }

  /** Tells whether an arc's reduced cost is 0. */
  boolean isTight(int arc) {
    int k = Arrays.binarySearch(near, arc);
    return k >= 0 && reduced[k].signum() == 0;
  }
}
