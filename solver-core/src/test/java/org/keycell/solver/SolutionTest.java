package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.keycell.solver.Tables.table;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * On these tables {@code mdm} starts on the diagonal. The only other plan uses the other two cells.
 */
class SolutionTest {
  private static Solution solve(Problem.Builder problem) {
    return new Solver().solve(problem.build(), Method.named("mdm"), PivotRule.DANTZIG);
  }

  private static Solution solve(String costs) {
    return solve(table(costs, "1 1", "1 1"));
  }

  @ParameterizedTest
  @CsvSource({
    "1 2 / 2 9, 150",
    "0.1 0.2 / 0.2 0.35, 12.5",
    "-5 -6 / -4 0, 50",
    "-5 -6 / -4 15, 200",
    "1e-100 2e-100 / 2e-100 9e-100, 150",
    "1e100 2e100 / 2e100 9e100, 150"
  })
  void rpdIsTheGapInPercentOfTheOptimumsMagnitude(String costs, double rpd) {
    Solution solution = solve(costs);
    assertThat(solution.startsOptimal()).isFalse();
    assertThat(solution.rpd()).hasValue(rpd);
  }

  @Test
  void rpdOfAProfitThatFallsShortIsPositive() {
    Solution solution = solve(table("5 6 / 4 1", "1 1", "1 1").maximize());
    assertThat(solution.initialCost()).contains(BigDecimal.valueOf(6));
    assertThat(solution.rpd()).hasValue(40);
  }

  @Test
  void aGapTooSmallForADoubleToSeeIsStillAGap() {
    Solution solution =
        solve("50000000000000000 50000000000000000 / 50000000000000000 50000000000000001");
    assertThat(solution.startsOptimal()).isFalse();
    assertThat(solution.rpd()).hasValue(1e-15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 2 / 2 1", "0 2 / 2 0", "-0.5 2 / 2 0.5", "1 1 / 1 1"})
  void anOptimalStartHasAnRpdOfZeroEvenAtAnOptimumOfZero(String costs) {
    assertThat(solve(costs).startsOptimal()).isTrue();
    assertThat(solve(costs).rpd()).hasValue(0);
  }

  @Test
  void missingAnOptimumOfZeroHasNoRpd() {
    Solution solution = solve("-1 0 / 0 5");
    assertThat(solution.optimalCost()).contains(BigDecimal.ZERO);
    assertThat(solution.rpd()).isEmpty();
  }

  @Test
  void aStartOnAForbiddenRouteHasNoCostAndNoRpdButLeadsToTheOptimum() {
    Solution solution = solve("1 2 / 2 -");
    assertThat(solution.initialShipments()).contains(new Shipment(1, 1, BigDecimal.ONE));
    assertThat(solution.initialCost()).isEmpty();
    assertThat(solution.rpd()).isEmpty();
    assertThat(solution.shipments())
        .containsExactly(new Shipment(0, 1, BigDecimal.ONE), new Shipment(1, 0, BigDecimal.ONE));
  }

  @Test
  void anInfeasibleProblemHasNoPlanAndNoOptimalStart() {
    Solution solution = solve("1 - / 2 -");
    assertThat(solution.optimalCost()).isEmpty();
    assertThat(solution.shipments()).isEmpty();
    assertThat(solution.startsOptimal()).isFalse();
    assertThat(solution.rpd()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0 0, 0 0", "0 0, 1 2", "1 2, 0 0"})
  void anEmptySideGivesAnEmptyPlanOfCostZero(String supply, String demand) {
    Solution solution = solve(table("-1 - / 3 4", supply, demand));
    assertThat(solution.shipments()).isEmpty();
    assertThat(solution.optimalCost()).contains(BigDecimal.ZERO);
    assertThat(solution.rpd()).hasValue(0);
    assertThat(solution.pivots()).isZero();
  }
}
