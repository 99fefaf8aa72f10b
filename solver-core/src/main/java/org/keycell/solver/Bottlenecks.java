package org.keycell.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.keycell.internal.exact.Plan;

/** Reads a {@link Bottleneck} off a plan that ships as little as possible on forbidden routes. */
final class Bottlenecks {
  private Bottlenecks() {}

  /**
   * Starts from the needy lines that a forbidden route serves, adds their allowed partners, then
   * whatever else those partners serve, and so on. No partner reached has anything to spare, or the
   * plan could have used it.
   */
  static Bottleneck of(Problem problem, Plan plan) {
    boolean columnsNeed = problem.surplus >= 0;
    long[] partnerAmounts = columnsNeed ? problem.supply : problem.demand;
    Map<Integer, List<Integer>> served = new HashMap<>();
    BitSet needy = new BitSet();
    BitSet partners = new BitSet();
    Deque<Integer> waiting = new ArrayDeque<>();
    for (int k = 0; k < plan.size(); k++) {
      int line = columnsNeed ? plan.column(k) : plan.row(k);
      if (problem.costs.at(plan.row(k), plan.column(k)) == problem.forbiddenCost) {
        waiting.add(line);
      } else {
        served
            .computeIfAbsent(columnsNeed ? plan.row(k) : plan.column(k), p -> new ArrayList<>())
            .add(line);
      }
    }
    while (!waiting.isEmpty()) {
      int line = waiting.remove();
      if (needy.get(line)) {
        continue;
      }
      needy.set(line);
      for (int partner = 0; partner < partnerAmounts.length; partner++) {
        long cost = columnsNeed ? problem.costs.at(partner, line) : problem.costs.at(line, partner);
        if (cost != problem.forbiddenCost && !partners.get(partner)) {
          partners.set(partner);
          waiting.addAll(served.getOrDefault(partner, List.of()));
        }
      }
    }
    return new Bottleneck(
        (columnsNeed ? partners : needy).stream().boxed().toList(),
        (columnsNeed ? needy : partners).stream().boxed().toList());
  }
}
