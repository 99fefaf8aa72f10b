package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.keycell.solver.Tables.table;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundingTest {
  private final Solver solver = new Solver();

  @ParameterizedTest
  @ValueSource(strings = {"0.3333333333333333", "0.333333333333333", "0.33333334", "0.333333343"})
  void totalsThatOnlyFloatsPartAreEqual(String third) {
    Problem problem =
        table("1 2 3 / 3 1 2 / 2 3 1", String.join(" ", third, third, third), "0.5 0.25 0.25")
            .build();
    Solution solution = solver.solve(problem);
    assertThat(problem.totalSupply()).isEqualTo("1").isEqualTo(problem.totalDemand());
    assertThat(problem.supply(0)).isEqualTo(third);
    assertThat(problem.isExact()).isFalse();
    assertThat(solution.optimalCost()).contains(new BigDecimal("1.25"));
    assertThat(IntStream.range(0, 3).mapToObj(solution::unusedSupply))
        .containsOnly(BigDecimal.ZERO);
  }

  @ParameterizedTest
  @CsvSource({
    "100000000000000, 100000000000001",
    "1234567.88, 1234567.89",
    "1234.5677, 1234.5678",
    "0.333333, 0.333334",
    "0.123456789012, 0.123456789013",
    "0.33333334, 0.3333344",
    "0.3333333333333333, 0.3333333333334333"
  })
  void aRealDifferenceStays(String less, String more) {
    Problem problem = table("1 - / - 1", less + " " + more, more + " " + less).build();
    assertThat(solver.solve(problem).bottleneck()).isPresent();
    assertThat(solver.solve(table("1", less, more).build()).unmetDemand(0))
        .isEqualByComparingTo(new BigDecimal(more).subtract(new BigDecimal(less)));
  }

  @Test
  void aTinyDemandThatNoRouteReachesIsNotLostAmongFloats() {
    Problem problem = table("1 -", "0.6666666666666666", "0.3333333333333333 1e-40").build();
    assertThat(solver.solve(problem).bottleneck().orElseThrow().destinations()).containsExactly(1);
  }

  @Test
  void digitsThatDoNotFitAreRefusedOnlyWhereTheyShow() {
    String demand = "0.3333333333333333 1.2345e-20";
    assertThat(solver.solve(table("3 7", "1", demand).build()).optimalCost())
        .contains(BigDecimal.ONE);
    assertThatThrownBy(() -> solver.solve(table("3 1e18", "1", demand).build()))
        .isInstanceOf(SolverException.class)
        .hasMessageContainingAll("the demand of column 2 is 1.2345E-20", "to 17 decimal places");
    assertThat(solver.solve(table("3 1e18", "1", "0.3333333333333333 0").build()).optimalCost())
        .contains(new BigDecimal("0.9999999999999999"));
  }

  @Test
  void aSupplyThatStandsForNoLimitCostsTheOthersNoDigits() {
    Problem problem = table("1 2", "1e20", "0.123456789 1").build();
    Solution solution = solver.solve(problem);
    assertThat(solution.optimalCost()).contains(new BigDecimal("2.123456789"));
    assertThat(problem.totalSupply()).isEqualByComparingTo("1e20");
    assertThat(solution.unusedSupply(0)).isEqualTo("99999999999999999998.876543211");
  }

  @Test
  void aHeuristicTellsTinyCostsApartBesideABigM() {
    Problem problem = table("2e-9 1e-9 1e9 / 1e-9 2e-9 1e9", "1 1", "1 1 0").build();
    assertThat(solver.initialCost(problem, Method.named("nwc"))).contains(new BigDecimal("4e-9"));
    assertThat(solver.initialCost(problem, Method.named("lcm"))).contains(new BigDecimal("2e-9"));
  }

  @ParameterizedTest
  @CsvSource({"1000000.1, false", "1000000.1000000001, true"})
  void uniquenessIsThatOfTheUnroundedCosts(String cost, boolean unique) {
    String costs = "1000000.1 0.1234567890123456 / " + cost + " 0.1234567890123456";
    assertThat(solver.solve(table(costs, "1 1", "1 1").build()).isUnique()).isEqualTo(unique);
    Network network =
        Network.builder(2, 3)
            .lanes(
                new int[3],
                new int[] {1, 1, 1},
                new double[] {1000000.1, Double.parseDouble(cost), 1e30})
            .supplies(new long[] {1, 0})
            .demands(new long[] {0, 1})
            .build();
    assertThat(solver.solve(network).isUnique()).isEqualTo(unique);
  }

  private static Network ring(double last) {
    return Network.builder(3, 4)
        .lanes(new int[] {0, 1, 2, 0}, new int[] {1, 2, 0, 2}, new double[] {0.4, 0.4, last, 1e17})
        .build();
  }

  @Test
  void roundingNeitherMakesNorHidesACycleThatGains() {
    assertThat(solver.solve(ring(-0.8)).optimalCost()).contains(BigDecimal.ZERO);
    assertThatThrownBy(() -> solver.solve(ring(-0.81)))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContaining("make a cycle that gains");
  }

  @Test
  void aMinimumThatOnlyFloatsPutAboveItsCapacityEqualsIt() {
    Network network =
        Network.builder(2, 1)
            .lanes(new int[] {0}, new int[] {1}, new long[] {10})
            .supplies(new double[] {1, 0})
            .demands(new double[] {0, 0.3})
            .minimums(new double[] {0.1 + 0.2})
            .capacities(new double[] {0.3})
            .build();
    assertThat(solver.solve(network).optimalCost()).contains(BigDecimal.valueOf(3));
  }
}
