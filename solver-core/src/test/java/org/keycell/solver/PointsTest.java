package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.keycell.internal.exact.Plan;

class PointsTest {
  private final Solver solver = new Solver();
  private final Random random = new Random(1);

  /**
   * The kinds are: scattered, many equal points, tight clusters far apart, one outlier, and a line.
   */
  private double[][] points(int count, int dimensions, int kind) {
    double[][] points = new double[count][dimensions];
    for (int k = 0; k < count; k++) {
      for (int axis = 0; axis < dimensions; axis++) {
        double draw = random.nextDouble();
        points[k][axis] =
            switch (kind) {
              case 0 -> 180 * draw - 90;
              case 1 -> Math.floor(3 * draw);
              case 2 -> 40 * (k % 3 - 1) + 1e-7 * draw;
              case 3 -> k == 0 ? 80 : 1e-4 * draw;
              default -> axis == 0 ? draw : 0;
            };
      }
    }
    return points;
  }

  @ParameterizedTest
  @EnumSource
  void theOptimumIsThatOfTheWholeTable(Distance distance) {
    for (int trial = 0; trial < 700; trial++) {
      int kind = trial % 5;
      int m = 1 + random.nextInt(trial % 7 == 0 ? 4 : 150);
      int n = trial % 4 < 2 ? m : 1 + random.nextInt(200);
      int dimensions = distance == Distance.GREAT_CIRCLE ? 2 : 1 + random.nextInt(5);
      PointProblem.Builder builder =
          PointProblem.builder(
                  points(m, dimensions, kind), points(n, dimensions, trial % 3 == 0 ? 4 : kind))
              .distance(distance);
      if (trial % 2 == 1) {
        builder
            .supply(random.ints(m, 0, 9).asDoubleStream().toArray())
            .demand(
                trial % 3 == 1
                    ? random.doubles(n).toArray()
                    : random.ints(n, 0, 9).asDoubleStream().toArray());
      }
      PointProblem problem = builder.build();
      Problem table = problem.table().build();
      double optimum = solver.solve(table).optimalCost().orElseThrow().doubleValue();
      PointSolution found = solver.solve(problem);

      assertThat(found.optimalCost().doubleValue())
          .as("trial %d", trial)
          .isCloseTo(optimum, within(1e-9 * optimum));
      assertThat(
              IntStream.range(0, m)
                      .mapToDouble(k -> found.sourcePrice(k) * table.supply(k).doubleValue())
                      .sum()
                  + IntStream.range(0, n)
                      .mapToDouble(k -> found.destinationPrice(k) * table.demand(k).doubleValue())
                      .sum())
          .isCloseTo(optimum, within(1e-8 * (1 + optimum)));
    }
  }

  @Test
  void aWorsePlanFailsTheCertificateWhateverItsPrices() {
    PointProblem problem =
        PointProblem.builder(new double[][] {{0}, {10}}, new double[][] {{1}, {9}}).build();
    Plan crossed = new Plan(2);
    crossed.add(0, 1, 1);
    assertThatThrownBy(() -> new PointSolution(problem, crossed, new double[2]))
        .hasMessageContaining("not met");
    crossed.add(1, 0, 1);
    assertThatThrownBy(() -> new PointSolution(problem, crossed, new double[] {9, 9}))
        .isInstanceOf(SolverException.class);
  }

  @Test
  void theWayAcrossTheDateLineIsShort() {
    PointProblem.Builder builder =
        PointProblem.builder(
                new double[][] {{0, 179.5}, {10, 180}}, new double[][] {{10, -180}, {0, -179.5}})
            .distance(Distance.GREAT_CIRCLE);
    assertThat(solver.solve(builder.build()).optimalCost().doubleValue())
        .isCloseTo(Math.PI * 6371.0088 / 180, within(1e-8));
    assertThatThrownBy(
            PointProblem.builder(new double[][] {{0, 0}, {95, 0}}, new double[][] {{0, 0}})
                    .distance(Distance.GREAT_CIRCLE)
                ::build)
        .hasMessageContaining("source 2: the latitude is 95");
  }
}
