package org.keycell.internal.generate;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.solver.Problem;
import org.keycell.solver.Solver;

class FamiliesTest {
  private static Problem draw(String scenario, long replicate) {
    return Scenario.parse(scenario).instances(1).apply(replicate);
  }

  private static long cost(Problem problem, int row, int column) {
    return problem.cost(row, column).orElseThrow().longValueExact();
  }

  private static double meanNearest(Problem problem) {
    return IntStream.range(0, problem.sources())
        .mapToLong(
            row ->
                IntStream.range(0, problem.destinations())
                    .mapToLong(column -> cost(problem, row, column))
                    .min()
                    .orElseThrow())
        .average()
        .orElseThrow();
  }

  @Test
  void euclideanCostsAreDistancesInASquare() {
    Problem problem = draw("euclidean,size=300x300", 1);
    // The mean distance of two points in a unit square is 0.5214.
    assertThat(
            IntStream.range(0, 90_000)
                .mapToLong(k -> cost(problem, k / 300, k % 300))
                .average()
                .orElseThrow())
        .isCloseTo(521, within(25.0));
    for (int k = 1; k < 300; k++) {
      assertThat(cost(problem, k, k))
          .isLessThanOrEqualTo(cost(problem, k, 0) + cost(problem, 0, 0) + cost(problem, 0, k) + 2);
    }
  }

  @Test
  void clustersBringPointsTogether() {
    assertThat(meanNearest(draw("euclidean,clusters=2,size=200x200", 1)))
        .isLessThan(meanNearest(draw("euclidean,size=200x200", 1)) / 2);
  }

  @Test
  void aGridHasSquaredDistancesBetweenItsCells() {
    Problem problem = draw("grid,side=3", 1);
    assertThat(
            IntStream.range(0, problem.destinations()).mapToObj(column -> cost(problem, 1, column)))
        .containsExactly(1L, 0L, 1L, 2L, 1L, 2L, 5L, 4L, 5L);
    assertThat(problem.totalSupply()).isEqualTo(problem.totalDemand());
  }

  @Test
  void anAssignmentHasAllAmountsOneWhateverItsShape() {
    Problem problem = draw("assignment,size=4x7", 1);
    assertThat(List.of(problem.totalSupply(), problem.totalDemand()))
        .containsExactly(new BigDecimal(4), new BigDecimal(7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uniform,size=10x10",
        "uniform,imbalance=0.5,size=5x20",
        "euclidean,imbalance=3,size=20x5",
        "assignment,size=10x10"
      })
  void forbiddingRoutesLeavesTheInstanceFeasible(String scenario) {
    for (int replicate = 1; replicate <= 100; replicate++) {
      assertThat(draw(scenario + ",forbidden=0.6", replicate).forbiddenRoutes()).isEqualTo(60);
      assertThat(new Solver().solve(draw(scenario + ",forbidden=1", replicate)).optimalCost())
          .isPresent();
    }
  }

  /** A change here needs a new {@link Family#REVISION}. */
  @Test
  void anInstanceIsTheSameInEveryRelease() {
    assertThat(
            Stream.of(
                    "euclidean,size=9x7",
                    "euclidean,clusters=3,imbalance=0.7,size=9x7,span=50",
                    "grid,side=4",
                    "assignment,forbidden=0.3,size=8x8",
                    "uniform,forbidden=0.5,size=6x9")
                .map(
                    scenario ->
                        new Solver()
                            .solve(draw(scenario, 1))
                            .optimalCost()
                            .orElseThrow()
                            .toString())
                .collect(joining(" ")))
        .isEqualTo("194756 1601 348 2358 230419");
  }
}
