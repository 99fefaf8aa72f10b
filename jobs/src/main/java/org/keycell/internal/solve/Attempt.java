package org.keycell.internal.solve;

import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.schema.Run;
import org.keycell.solver.Method;
import org.keycell.solver.PivotRule;
import org.keycell.solver.Solution;
import org.keycell.solver.Solver;
import org.keycell.solver.SolverException;

/** One method's run, with its solution or why it failed. */
public record Attempt(Run run, @Nullable Solution solution, @Nullable SolverException failure) {
  /** Runs a method, and makes a row of its failure too. */
  public static Attempt of(
      Solver solver,
      Origin origin,
      Instance instance,
      Method method,
      PivotRule rule,
      @Nullable Steps steps) {
    try {
      Solution solution = solver.solve(instance.problem(), method, rule, steps);
      return new Attempt(Run.of(origin, instance, method, rule, solution), solution, null);
    } catch (SolverException e) {
      return new Attempt(Run.failed(origin, instance, method, rule, e), null, e);
    }
  }
}
