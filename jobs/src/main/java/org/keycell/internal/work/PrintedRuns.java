package org.keycell.internal.work;

import java.math.BigDecimal;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.schema.InstanceRow;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Status;
import org.keycell.solver.Objective;
import org.keycell.solver.PivotRule;
import org.keycell.solver.Problem;

/** The runs of a method that is known only by the costs and pivots that a paper prints. */
final class PrintedRuns {
  private static final String UNKNOWN_POLICY = "unknown";

  private PrintedRuns() {}

  static Run of(String method, Origin origin, Instance instance, InstanceRow row, PivotRule rule) {
    String key = MethodNames.printedAs(method);
    Problem problem = instance.problem();
    BigDecimal cost = instance.printed().costs().get(key);
    BigDecimal pivots = instance.printed().pivots().get(key);
    BigDecimal optimum =
        row.optimalCostText() == null ? null : new BigDecimal(row.optimalCostText());
    Run.Draft run =
        new Run.Draft(
            origin,
            instance.id(),
            instance.rows(),
            instance.columns(),
            method,
            UNKNOWN_POLICY,
            rule.toString());
    if (optimum == null) {
      run.status = row.status();
    } else if (cost == null) {
      run.status = Status.MISSING;
    } else if (cost.compareTo(optimum) == (problem.maximizes() ? 1 : -1)) {
      run.error =
          "the printed cost %s is better than the optimum %s, so no plan has it"
              .formatted(cost.toPlainString(), optimum.toPlainString());
    } else {
      run.costs(problem, cost, optimum);
      run.pivots =
          pivots == null || pivots.signum() < 0 || problem.objective() == Objective.TIME
              ? null
              : pivots.longValue();
    }
    return run.run();
  }
}
