package org.keycell.solver;

import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Grid;
import org.keycell.internal.exact.Range;

/**
 * A table's costs to minimise, as whole numbers of one scale.
 *
 * @param given null if nothing was rounded
 * @param toScale false if a big M is held as a smaller number
 * @param slack more units than a cost is off by, if it is to scale
 */
record CostTable(
    Grid grid,
    int scale,
    long forbiddenCost,
    int forbiddenRoutes,
    @Nullable Decimals given,
    boolean toScale,
    long slack) {
  /** Costs that are so many times larger than all others are a big M. */
  private static final double BIG_M = 1e9;

  /** The digits by which a big M stays above the other costs once it is made smaller. */
  private static final int BIG_M_DIGITS = 6;

  static CostTable of(Decimals given, int m, int n, Objective objective) {
    long limit = Range.largestCost(m, n, objective == Objective.TIME);
    long limitIfAbsent = Range.largestCost(m, n, true);
    Decimals.Fit first = given.fit(limit, limitIfAbsent);
    Decimals cells = first.exact() ? given : withSmallerM(given, first, Math.max(m, n));
    Decimals.Fit fit = cells == given ? first : cells.fit(limit, limitIfAbsent);
    long big =
        fit.absent() > 0 ? Range.forbiddenCost(m, n, fit.largest()) : Problem.NOTHING_FORBIDDEN;
    long sign = objective == Objective.MAX ? -1 : 1;
    Grid grid =
        Grid.ofRows(
            m,
            n,
            fit.absent() > 0 ? big : fit.largest(),
            (row, values) -> cells.scaleQuickly(row * n, values, fit, sign, big));
    return new CostTable(
        grid,
        fit.scale(),
        big,
        fit.absent(),
        first.exact() ? null : given.copy(),
        cells == given,
        fit.slack());
  }

  /**
   * Returns a copy in which a big M is smaller, so that rounding leaves the other numbers their
   * digits. Their order stays. Without a big M, it returns the given ones.
   *
   * @param fewest so many small numbers, or fewer, are taken for noise where 0 was meant
   */
  private static Decimals withSmallerM(Decimals given, Decimals.Fit fit, int fewest) {
    double largest = fit.largest() * Math.pow(10, -fit.scale());
    double next = 0;
    int small = 0;
    for (int index = 0; index < given.size() && next * BIG_M <= largest; index++) {
      double size = Math.abs(given.rough(index));
      if (size > 0 && size < largest / 1000) {
        next = Math.max(next, size);
        small++;
      }
    }
    if (small <= fewest || next * BIG_M > largest) {
      return given;
    }
    int digits = (int) (Math.log10(largest) - Math.log10(next)) - BIG_M_DIGITS;
    Decimals smaller = given.copy();
    for (int index = 0; index < given.size(); index++) {
      if (Math.abs(given.rough(index)) > next) {
        smaller.set(index, given.decimal(index).scaleByPowerOfTen(-digits));
      }
    }
    return smaller;
  }
}
