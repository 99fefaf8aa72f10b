package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.keycell.reference.Instance;
import org.keycell.reference.Instances;
import org.keycell.reference.ShortestPaths;

class OptimumTest {
  private final Solver solver = new Solver();

  @Provide
  Arbitrary<Instance> mixed() {
    return Instances.mixed();
  }

  @Property(seed = "4", tries = 1500)
  void everyStartAndPivotRuleLeadsToTheOptimumOfShortestPaths(@ForAll("mixed") Instance instance) {
    Problem problem = instance.problem();
    Optional<BigDecimal> optimum = ShortestPaths.optimum(instance);
    check(problem, solver.solve(problem), optimum);
    for (Method method : Tables.allMethods()) {
      for (PivotRule rule : PivotRule.values()) {
        assertThat(solver.solve(problem, method, rule).optimalCost())
            .as("%s, %s", method, rule)
            .isEqualTo(optimum);
      }
    }
  }

  private static void check(Problem problem, Solution solution, Optional<BigDecimal> optimum) {
    BigDecimal total = BigDecimal.ZERO;
    for (Shipment shipment : solution.shipments()) {
      BigDecimal cost = problem.cost(shipment.source(), shipment.destination()).orElseThrow();
      assertThat(shipment.amount()).isPositive();
      total = total.add(cost.multiply(shipment.amount()));
    }
    assertThat(solution.optimalCost()).isEqualTo(optimum);
    assertThat(solution.bottleneck().isPresent()).isEqualTo(optimum.isEmpty());
    assertThat(total).isEqualTo(optimum.orElse(BigDecimal.ZERO));
  }

  @Test
  void theInstancesOfThePropertyTestsHaveEveryTraitInBothWidths() {
    List<Problem> sample =
        mixed().generator(1).stream(new Random(4))
            .limit(1500)
            .map(drawn -> drawn.value().problem())
            .toList();
    List<Predicate<Problem>> traits =
        List.of(
            problem -> problem.surplus < 0,
            problem -> problem.surplus == 0,
            problem -> problem.surplus > 0,
            problem -> problem.maximizes(),
            problem -> problem.balanced.lines() < problem.sources() + problem.destinations(),
            problem -> problem.balanced.dummyAmount().bitLength() > Long.SIZE,
            problem -> Math.min(problem.sources(), problem.destinations()) > 16,
            problem -> solver.solve(problem).bottleneck().isPresent(),
            problem -> solver.solve(problem).degeneratePivots() > 0);
    for (Predicate<Problem> trait : traits) {
      assertThat(sample.stream().filter(trait).map(problem -> problem.costs.isNarrow()))
          .contains(true, false);
    }
  }
}
