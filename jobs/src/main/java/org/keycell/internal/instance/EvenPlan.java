package org.keycell.internal.instance;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Balanced;
import org.keycell.solver.Objective;
import org.keycell.solver.Problem;

/**
 * The plan that ships on every route in proportion to its two amounts, and so ignores the costs.
 */
public final class EvenPlan {
  private EvenPlan() {}

  /**
   * Returns a start's distance from the optimum in percent of the even plan's, or null where that
   * has no cost or is optimal.
   */
  public static @Nullable Double normalizedGap(
      Problem problem, BigDecimal gap, BigDecimal optimum) {
    Balanced table = problem.balanced();
    if (problem.forbiddenRoutes() > 0
        || problem.objective() == Objective.TIME
        || !table.isToScale()
        || table.lines() == 0) {
      return null;
    }
    // The table has its amounts in a unit of its own, and its profits negated.
    BigDecimal square = table.meanCost().square();
    BigDecimal distance =
        table
            .meanCost()
            .sum()
            .multiply(problem.totalSupply().max(problem.totalDemand()))
            .subtract((problem.maximizes() ? optimum.negate() : optimum).multiply(square));
    BigDecimal scaledGap = gap.multiply(square);
    // As whole numbers, so that as a rule only the division rounds.
    int scale = Math.max(scaledGap.scale(), distance.scale());
    // The even plan's cost is that of the rounded table, and the optimum is not.
    BigDecimal noise =
        problem.isExact() ? BigDecimal.ZERO : optimum.multiply(square).abs().movePointLeft(9);
    return distance.abs().compareTo(noise) <= 0
        ? null
        : Math.abs(
            scaledGap.movePointRight(scale + 2).doubleValue()
                / distance.movePointRight(scale).doubleValue());
  }
}
