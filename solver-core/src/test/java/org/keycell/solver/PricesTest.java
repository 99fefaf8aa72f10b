package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.keycell.solver.Tables.numbers;
import static org.keycell.solver.Tables.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycell.reference.Instance;
import org.keycell.reference.Instances;

class PricesTest {
  private static final long NO_LIMIT = Long.MAX_VALUE;

  private final Solver solver = new Solver();

  @Provide
  Arbitrary<Instance> mixed() {
    return Instances.mixed();
  }

  @Property(seed = "5", tries = 2000)
  void pricesFitEveryRouteAndAddUpToTheOptimum(
      @ForAll("mixed") Instance instance, @ForAll PivotRule rule) {
    Solution solution = solver.solve(instance.problem(), Method.named("mdm"), rule);
    if (solution.optimalCost().isEmpty()) {
      assertThat(solution.sourcePrices()).isEmpty();
      assertThat(solution.destinationPrices()).isEmpty();
      return;
    }
    long[] u = asCosts(instance, solution.sourcePrices());
    long[] v = asCosts(instance, solution.destinationPrices());
    checkRows(instance, u, v);
    checkColumns(instance, u, v);
    for (Shipment used : solution.shipments()) {
      assertThat(u[used.source()] + v[used.destination()])
          .isEqualTo(instance.cost(used.source(), used.destination()));
    }
    if (instance.surplus().signum() == 0) {
      IntStream.range(0, u.length)
          .filter(row -> instance.supply()[row] > 0)
          .findFirst()
          .ifPresent(row -> assertThat(u[row]).isZero());
    }
    BigDecimal total =
        worth(instance.supply(), solution.sourcePrices())
            .add(worth(instance.demand(), solution.destinationPrices()));
    assertThat(solution.optimalCost()).contains(total);
  }

  /** Empty columns are priced last, so they put no limit on a row. */
  private static void checkRows(Instance instance, long[] u, long[] v) {
    for (int row = 0; row < u.length; row++) {
      long limit = instance.surplus().signum() > 0 ? 0 : NO_LIMIT;
      for (int column = 0; column < v.length; column++) {
        if (instance.allows(row, column) && instance.demand()[column] > 0) {
          limit = Math.min(limit, instance.cost(row, column) - v[column]);
        }
      }
      checkPrice(u[row], limit);
    }
  }

  private static void checkColumns(Instance instance, long[] u, long[] v) {
    for (int column = 0; column < v.length; column++) {
      long limit = instance.surplus().signum() < 0 ? 0 : NO_LIMIT;
      for (int row = 0; row < u.length; row++) {
        if (instance.allows(row, column)) {
          limit = Math.min(limit, instance.cost(row, column) - u[row]);
        }
      }
      checkPrice(v[column], limit);
    }
  }

  /** A line that ships meets its limit where it ships, and an empty one is raised to it. */
  private static void checkPrice(long price, long limit) {
    assertThat(price).isEqualTo(limit == NO_LIMIT ? 0 : limit);
  }

  private static long[] asCosts(Instance instance, List<BigDecimal> prices) {
    return prices.stream().mapToLong(price -> instance.sign() * price.longValueExact()).toArray();
  }

  private static BigDecimal worth(long[] amounts, List<BigDecimal> prices) {
    return IntStream.range(0, amounts.length)
        .mapToObj(k -> prices.get(k).multiply(BigDecimal.valueOf(amounts[k])))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  @ParameterizedTest
  @CsvSource({
    // The second row hangs on the forbidden cell: u = (0, M - 5), v = (5, 14 - M).
    "5 3 / - 9, 0 6, 5 3",
    "5 20 / - 9, 0 -5, 5 14"
  })
  void mBecomesTheSmallestNumberFromZeroUpThatFitsAllRoutes(String costs, String u, String v) {
    Solution solution = solver.solve(table(costs, "1 1", "1 1").build());
    assertThat(solution.sourcePrices()).isEqualTo(numbers(u));
    assertThat(solution.destinationPrices()).isEqualTo(numbers(v));
  }

  @Test
  void mIsRoundedUpToThePlacesOfTheCostsWhereTwoForbiddenCellsShareTheGap() {
    Problem problem = table("0 - -3 / - 0 - / - - 0", "1 1 1", "1 1 1").build();
    long m = problem.forbiddenCost;
    Prices prices = Prices.of(problem, new long[] {0, m, 2 * m, 0, -m, -2 * m});
    assertThat(prices.u).containsExactly(0, 2, 4);
    assertThat(prices.v).containsExactly(0, -2, -4);
  }

  @Test
  void pricesKeepTheDecimalPlacesOfTheCosts() {
    Solution solution = solver.solve(table("1.25 4 / 3 0.5", "3 1", "2 2").build());
    assertThat(solution.sourcePrices()).isEqualTo(numbers("0 -3.5"));
    assertThat(solution.destinationPrices()).isEqualTo(numbers("1.25 4"));
  }
}
