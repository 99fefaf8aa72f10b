package org.keycell.solver;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The routes that a plan uses: roughly what a unit costs on each, and how many units it carries.
 */
final class Usage {
  /** The share of a plan's weight by which rounding may change its cost. */
  static final double TOLERANCE = 1e-9;

  private final double[] costs;
  private final long[] amounts;

  Usage(double[] costs, long[] amounts) {
    this.costs = costs;
    this.amounts = amounts;
  }

  double dearest() {
    return DoubleStream.of(costs).max().orElse(Double.NaN);
  }

  /** Returns the most that a unit can cost along the plan's routes. */
  double longestPath() {
    return DoubleStream.of(costs).map(Math::abs).sum();
  }

  /** Returns the sum of amount × |cost|. */
  double weight() {
    return IntStream.range(0, costs.length).mapToDouble(k -> Math.abs(costs[k]) * amounts[k]).sum();
  }

  /**
   * Returns a size of cost from which on the routes carry no more than the rounding of the amounts,
   * and yet show in the total, as a big M does. It is NaN if there is none.
   */
  double dustCeiling(long leeway) {
    double ceiling = DoubleStream.of(costs).map(Math::abs).max().orElse(0) / 2;
    double dust =
        IntStream.range(0, costs.length)
            .filter(k -> Math.abs(costs[k]) >= ceiling)
            .mapToDouble(k -> amounts[k])
            .sum();
    return ceiling > 0 && dust <= leeway && dust * ceiling > TOLERANCE / 100 * weight()
        ? ceiling
        : Double.NaN;
  }
}
