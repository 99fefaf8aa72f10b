package org.keycell.internal.start;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.dense.Balanced;
import org.keycell.internal.dense.Costs;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.exact.Plan;

/** A way to a first plan. */
public interface Start {
  /**
   * Returns a feasible plan without loops for a table, whose grid is that of {@code costs}, and
   * tells any steps.
   */
  Plan plan(Balanced table, Costs costs, DummyPolicy policy, @Nullable Steps steps);

  /** Returns the policy that is applied to a table when one is asked for. */
  default DummyPolicy policyOn(Balanced table, DummyPolicy asked) {
    return asked;
  }

  /** Returns the parameters that it has. */
  default List<Knob> knobs() {
    return List.of();
  }

  /** Returns the start of a heuristic that ships cell by cell until none is open. */
  static Start onBoard(Consumer<Board> heuristic) {
    return (table, costs, policy, steps) ->
        new Board(table, costs, policy, steps).fillBy(heuristic);
  }
}
