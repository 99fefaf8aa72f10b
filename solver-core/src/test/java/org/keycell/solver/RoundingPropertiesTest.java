package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.keycell.reference.DecimalNetwork.PLENTY;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.keycell.internal.exact.Doubles;
import org.keycell.reference.DecimalNetwork;
import org.keycell.reference.DecimalNetwork.Lane;

/**
 * What was meant is a problem of small whole amounts, which the reference solves with no rounding.
 * The solvers get those amounts divided by their total, in floats. Small numbers make it common
 * that a part of a problem balances exactly.
 */
class RoundingPropertiesTest {
  private static final int SEEDS = Integer.getInteger("keycell.roundingSeeds", 24);

  enum Cost {
    WHOLE(random -> random.nextInt(-1, 9)),
    FLOATS(random -> Math.pow(random.nextDouble(), 4) * 100),
    NEAR_TIES(random -> random.nextInt(1, 4) + random.nextInt(9) * 0x1p-51),
    SQUARED_METRES(random -> Math.pow(random.nextDouble(4e6), 2)),
    VAST(random -> random.nextDouble() * 1e25),
    TINY_BESIDE_M(random -> random.nextInt(3) == 0 ? 1e9 : random.nextDouble() * 1e-9),
    WHOLE_BESIDE_M(random -> random.nextInt(3) == 0 ? 1e20 : random.nextInt(9)),
    EVERY_SIZE(random -> random.nextDouble(-0.1, 1) * Math.pow(10, random.nextInt(-25, 20)));

    @SuppressWarnings("ImmutableEnumChecker") // No lambda holds any state.
    private final ToDoubleFunction<SplittableRandom> draw;

    Cost(ToDoubleFunction<SplittableRandom> draw) {
      this.draw = draw;
    }

    BigDecimal next(SplittableRandom random) {
      return Doubles.decimal(draw.applyAsDouble(random));
    }
  }

  /** A float of 32 bits is itself further than 1e-9 from what was meant. */
  enum Amount {
    WHOLE(0),
    DOUBLE(1e-9),
    SPREADSHEET(1e-9),
    SINGLE(1e-5),
    WIDENED(1e-5);

    private final double tolerance;

    Amount(double tolerance) {
      this.tolerance = tolerance;
    }

    BigDecimal share(long part, long total) {
      float single = (float) part / total;
      return switch (this) {
        case WHOLE -> BigDecimal.valueOf(part);
        case DOUBLE -> BigDecimal.valueOf((double) part / total);
        case SPREADSHEET -> new BigDecimal((double) part / total, new MathContext(15));
        case SINGLE -> new BigDecimal(Float.toString(single));
        case WIDENED -> BigDecimal.valueOf((double) single);
      };
    }
  }

  static Stream<Arguments> kinds() {
    return Stream.of(Cost.values())
        .flatMap(cost -> Stream.of(Amount.values()).map(amount -> Arguments.of(cost, amount)));
  }

  private static DecimalNetwork draw(SplittableRandom random, int m, int n, List<Lane> lanes) {
    List<Long> supply = new ArrayList<>();
    List<Long> demand = new ArrayList<>();
    for (int place = 0; place < m + n; place++) {
      supply.add(place < m ? random.nextLong(place == 0 ? 1 : 0, 5) : 0);
      demand.add(0L);
    }
    long needed = DecimalNetwork.sum(supply) + (random.nextInt(4) > 0 ? 0 : random.nextInt(-2, 3));
    for (long unit = 0; unit < Math.max(1, needed); unit++) {
      int place = m + random.nextInt(n);
      demand.set(place, demand.get(place) + 1);
    }
    return new DecimalNetwork(supply, demand, lanes);
  }

  private static DecimalNetwork drawTable(SplittableRandom random, int m, int n, Cost cost) {
    List<Lane> lanes = new ArrayList<>();
    for (int cell = 0; cell < m * n; cell++) {
      if (random.nextInt(4) > 0) {
        lanes.add(new Lane(cell / n, m + cell % n, cost.next(random), 0, PLENTY));
      }
    }
    return draw(random, m, n, lanes);
  }

  private static Problem table(DecimalNetwork meant, int m, Amount amount, Objective objective) {
    int n = meant.supply().size() - m;
    long total = DecimalNetwork.sum(meant.supply());
    Problem.Builder builder =
        Problem.builder(m, n)
            .supply(shares(meant.supply().subList(0, m), total, amount))
            .demand(shares(meant.demand().subList(m, m + n), total, amount));
    IntStream.range(0, m * n).forEach(cell -> builder.forbid(cell / n, cell % n));
    for (Lane lane : meant.lanes()) {
      builder.cost(
          lane.from(),
          lane.to() - m,
          objective == Objective.MAX ? lane.cost().negate() : lane.cost());
    }
    return builder.objective(objective).build();
  }

  private static BigDecimal[] shares(List<Long> parts, long total, Amount amount) {
    return parts.stream().map(part -> amount.share(part, total)).toArray(BigDecimal[]::new);
  }

  private static void assertOptimal(
      Optional<BigDecimal> found, DecimalNetwork meant, boolean partial, Amount amount, int seed) {
    Optional<DecimalNetwork.Optimum> expected = meant.optimum(partial);
    assertThat(found.isPresent()).as("feasible, seed %d", seed).isEqualTo(expected.isPresent());
    if (expected.isPresent()) {
      long total = amount == Amount.WHOLE ? 1 : DecimalNetwork.sum(meant.supply());
      assertThat(found.orElseThrow().multiply(BigDecimal.valueOf(total)))
          .as("seed %d", seed)
          .isCloseTo(
              expected.get().cost(),
              within(expected.get().weight().multiply(BigDecimal.valueOf(amount.tolerance))));
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aTableHasTheOptimumThatWasMeantFromEveryStart(Cost cost, Amount amount) {
    Solver solver = new Solver();
    for (int seed = 0; seed < SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int m = random.nextInt(1, 7);
      DecimalNetwork meant = drawTable(random, m, random.nextInt(1, 7), cost);
      boolean profits = seed % 3 == 0;
      Problem problem = table(meant, m, amount, profits ? Objective.MAX : Objective.MIN);
      Solution fromVam = solver.solve(problem, Method.named("vam"), PivotRule.DANTZIG);
      Optional<BigDecimal> found = solver.solve(problem).optimalCost();
      assertOptimal(found.map(it -> profits ? it.negate() : it), meant, false, amount, seed);
      assertThat(fromVam.optimalCost()).as("seed %d", seed).isEqualTo(found);
      assertThat(fromVam.initialCost()).isEqualTo(solver.initialCost(problem, Method.named("vam")));
      if (amount == Amount.WHOLE && found.isPresent()) {
        assertPricesProve(problem, fromVam);
      }
    }
  }

  private static void assertPricesProve(Problem problem, Solution solution) {
    List<BigDecimal> u = solution.sourcePrices();
    List<BigDecimal> v = solution.destinationPrices();
    BigDecimal sum = BigDecimal.ZERO;
    for (int row = 0; row < u.size(); row++) {
      sum = sum.add(u.get(row).multiply(problem.supply(row)));
      for (int column = 0; column < v.size(); column++) {
        sum = row > 0 ? sum : sum.add(v.get(column).multiply(problem.demand(column)));
        BigDecimal prices = u.get(row).add(v.get(column));
        assertThat(problem.cost(row, column).orElse(prices).compareTo(prices))
            .isIn(0, problem.maximizes() ? -1 : 1);
      }
    }
    assertThat(sum).isEqualByComparingTo(solution.optimalCost().orElseThrow());
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theLeastTimeIsJustThatWhichWasMeant(Cost cost, Amount amount) {
    for (int seed = 0; seed < SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int m = random.nextInt(1, 6);
      DecimalNetwork meant = drawTable(random, m, random.nextInt(1, 6), cost);
      assertThat(new Solver().solve(table(meant, m, amount, Objective.TIME)).optimalCost())
          .as("seed %d", seed)
          .isEqualTo(meant.leastTime().map(Decimals::tidy));
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aNetworkHasTheOptimumThatWasMeant(Cost cost, Amount amount) {
    for (int seed = 0; seed < SEEDS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int m = random.nextInt(1, 4);
      int places = m + random.nextInt(1, 4);
      List<Lane> lanes = new ArrayList<>();
      while (lanes.size() < 4 * places) {
        BigDecimal unit = cost.next(random);
        long minimum = random.nextInt(12) == 0 ? 1 : 0;
        long capacity =
            unit.signum() < 0 || random.nextBoolean() ? minimum + random.nextInt(4) : PLENTY;
        lanes.add(
            new Lane(random.nextInt(places), random.nextInt(places), unit, minimum, capacity));
      }
      DecimalNetwork meant = draw(random, m, places - m, lanes);
      boolean profits = seed % 3 == 0;
      boolean partial = seed % 2 == 0;
      Network.Builder builder = network(meant, amount, profits);
      Flow flow = new Solver().solve((partial ? builder.partial() : builder).build());
      assertOptimal(
          flow.optimalCost().map(it -> profits ? it.negate() : it), meant, partial, amount, seed);
    }
  }

  private static Network.Builder network(DecimalNetwork meant, Amount amount, boolean profits) {
    long total = DecimalNetwork.sum(meant.supply());
    Network.Builder builder = Network.builder(meant.supply().size(), meant.lanes().size());
    for (int place = 0; place < meant.supply().size(); place++) {
      builder
          .supply(place, amount.share(meant.supply().get(place), total))
          .demand(place, amount.share(meant.demand().get(place), total));
    }
    for (int k = 0; k < meant.lanes().size(); k++) {
      Lane lane = meant.lanes().get(k);
      builder
          .lane(k, lane.from(), lane.to(), profits ? lane.cost().negate() : lane.cost())
          .minimum(k, amount.share(lane.minimum(), total));
      if (lane.capacity() != PLENTY) {
        builder.capacity(k, amount.share(lane.capacity(), total));
      }
    }
    return profits ? builder.maximize() : builder;
  }
}
