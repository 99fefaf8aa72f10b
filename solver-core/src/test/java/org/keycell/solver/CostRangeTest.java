package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/**
 * Each end is checked by solving again at it, and just beyond it. Small amounts make most plans
 * degenerate.
 */
class CostRangeTest {
  private static final BigDecimal BEYOND = new BigDecimal("0.001");
  private static final BigDecimal FAR = BigDecimal.valueOf(1000);
  private final Solver solver = new Solver();
  private final Random random = new Random(4);

  /** Takes how much worse than the optimum the plan is, where one route has another cost. */
  private static void check(
      CostRange range, BigDecimal cost, Function<BigDecimal, BigDecimal> regret) {
    for (int side : new int[] {-1, 1}) {
      Optional<BigDecimal> end = side < 0 ? range.low() : range.high();
      BigDecimal outwards = BigDecimal.valueOf(side);
      assertThat(regret.apply(end.orElse(cost.add(FAR.multiply(outwards)))).abs())
          .isLessThan(new BigDecimal("1e-9"));
      end.ifPresent(
          limit ->
              assertThat(regret.apply(limit.add(BEYOND.multiply(outwards))).abs())
                  .isGreaterThan(new BigDecimal("1e-4")));
    }
  }

  @Test
  void thoseOfATableEndWhereAnotherPlanTakesOver() {
    for (int trial = 0; trial < 300; trial++) {
      int m = 1 + random.nextInt(6);
      int n = 1 + random.nextInt(6);
      Problem.Builder table =
          Problem.builder(m, n)
              .objective(trial % 3 == 0 ? Objective.MAX : Objective.MIN)
              .supply(random.longs(m, trial % 2, 3).toArray())
              .demand(random.longs(n, trial % 2, 3).toArray());
      for (int cell = 0; cell < m * n; cell++) {
        table.cost(
            cell / n,
            cell % n,
            trial % 5 == 0 ? 9 * random.nextDouble() : random.nextInt(12) / 2.0);
        if (random.nextInt(6) == 0) {
          table.forbid(cell / n, cell % n);
        }
      }
      Problem problem = table.build();
      Solution best = solver.solve(problem);
      for (int cell = 0; cell < m * n && best.optimalCost().isPresent(); cell++) {
        int row = cell / n;
        int column = cell % n;
        BigDecimal amount =
            best.shipments().stream()
                .filter(each -> each.source() == row && each.destination() == column)
                .map(Shipment::amount)
                .findAny()
                .orElse(BigDecimal.ZERO);
        problem
            .cost(row, column)
            .ifPresent(
                cost -> {
                  check(
                      best.costRange(row, column),
                      cost,
                      other ->
                          best.optimalCost()
                              .orElseThrow()
                              .add(other.subtract(cost).multiply(amount))
                              .subtract(
                                  solver
                                      .solve(table.cost(row, column, other).build())
                                      .optimalCost()
                                      .orElseThrow()));
                  table.cost(row, column, cost);
                });
      }
    }
  }

  @Test
  void soDoThoseOfANetworkWithBounds() {
    int feasible = 0;
    for (int trial = 0; trial < 300; trial++) {
      int places = 2 + random.nextInt(6);
      int lanes = 3 * places;
      int[] from = random.ints(lanes, 0, places).toArray();
      int[] to = random.ints(lanes, 0, places).toArray();
      Network.Builder builder =
          Network.builder(places, lanes)
              .lanes(
                  from,
                  to,
                  trial % 5 == 0
                      ? random.doubles(lanes, -2, 9).toArray()
                      : random.ints(lanes, -2, 9).asDoubleStream().toArray())
              .supplies(random.longs(places, 0, 4).toArray())
              .demands(random.longs(places, 0, 4).toArray())
              .capacities(random.longs(lanes, 1, 5).toArray())
              .minimums(random.longs(lanes, 0, 12).map(draw -> draw / 11).toArray());
      Network network = (trial % 2 == 0 ? builder.partial() : builder.maximize()).build();
      Flow best = solver.solve(network);
      feasible += best.cut().isEmpty() ? 1 : 0;
      for (int k = 0; k < lanes && best.cut().isEmpty(); k++) {
        int lane = k;
        BigDecimal cost = network.cost(lane);
        check(
            best.costRange(lane),
            cost,
            other ->
                best.optimalCost()
                    .orElseThrow()
                    .add(other.subtract(cost).multiply(best.amount(lane)))
                    .subtract(
                        solver
                            .solve(builder.lane(lane, from[lane], to[lane], other).build())
                            .optimalCost()
                            .orElseThrow()));
        builder.lane(lane, from[lane], to[lane], cost);
      }
    }
    assertThat(feasible).isGreaterThan(150);
  }
}
