package org.keycell.internal.generate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.BitSet;
import org.keycell.internal.exact.Draws;
import org.keycell.solver.Problem;

/** Forbids routes at random, but none of one random plan, so that the instance stays feasible. */
final class ForbiddenRoutes {
  private ForbiddenRoutes() {}

  static void draw(
      Draws draws, BigDecimal share, long[] supply, long[] demand, Problem.Builder problem) {
    BitSet spared = randomPlan(draws, supply.clone(), demand.clone());
    int cells = supply.length * demand.length;
    long candidates = cells - spared.cardinality();
    long wanted =
        share
            .multiply(BigDecimal.valueOf(cells))
            .setScale(0, RoundingMode.HALF_UP)
            .longValueExact();
    for (int cell = spared.nextClearBit(0); cell < cells; cell = spared.nextClearBit(cell + 1)) {
      if (draws.between(1, candidates--) <= wanted) {
        problem.forbid(cell / demand.length, cell % demand.length);
        wanted--;
      }
    }
  }

  /** Returns the cells of the north-west corner plan, with rows and columns in random order. */
  private static BitSet randomPlan(Draws draws, long[] supply, long[] demand) {
    int[] rows = draws.permutation(supply.length);
    int[] columns = draws.permutation(demand.length);
    BitSet cells = new BitSet();
    int r = 0;
    int c = 0;
    while (r < rows.length && c < columns.length) {
      long amount = Math.min(supply[rows[r]], demand[columns[c]]);
      cells.set(rows[r] * columns.length + columns[c]);
      supply[rows[r]] -= amount;
      demand[columns[c]] -= amount;
      r += supply[rows[r]] == 0 ? 1 : 0;
      c += demand[columns[c]] == 0 ? 1 : 0;
    }
    return cells;
  }
}
