package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.internal.generate.Scenario;

class PricedTest {
  private static final Method PRICED = Method.named("priced");

  private static List<Problem> problems(String scenario, Objective objective) {
    return LongStream.rangeClosed(1, 100)
        .mapToObj(Scenario.parse(scenario).instances(9, objective))
        .toList();
  }

  private static double mean(
      List<Problem> problems, Method method, ToDoubleFunction<Solution> figure) {
    return problems.stream()
        .map(problem -> new Solver().solve(problem, method, PivotRule.DANTZIG))
        .mapToDouble(figure)
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "uniform,size=20|MIN",
        "uniform,size=20|MAX",
        "uniform,imbalance=1.1,size=20|MIN",
        "uniform,cost_max=10,imbalance=0.5,size=10x50|MIN",
        "euclidean,clusters=3,size=20|MIN",
        "uniform,cost_max=1000000000000,amount_max=1000000000000,size=20|MIN"
      })
  void itStartsNearTheOptimumAndNeedsTheFewestPivots(String scenario, Objective objective) {
    List<Problem> problems = problems(scenario, objective);
    assertThat(mean(problems, PRICED, solution -> solution.rpd().orElseThrow())).isLessThan(2.5);
    double pivots = mean(problems, PRICED, Solution::pivots);
    assertThat(Stream.of("vam", "asm", "russell", "jhm").map(Method::named))
        .allSatisfy(
            rival -> assertThat(mean(problems, rival, Solution::pivots)).isGreaterThan(pivots));
  }

  @Test
  void itAvoidsForbiddenRoutesFarMoreOftenThanVogel() {
    List<Problem> problems = problems("uniform,forbidden=0.5,size=20", Objective.MIN);
    ToDoubleFunction<Solution> forbidden = solution -> solution.initialCost().isEmpty() ? 1 : 0;
    assertThat(mean(problems, PRICED, forbidden))
        .isLessThan(mean(problems, Method.named("vam"), forbidden) / 4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void itKeepsOffRoutesThatAreNearlyAllBarred(boolean byABigM) {
    List<Problem> problems =
        problems("uniform,forbidden=0.8,size=30", Objective.MIN).stream()
            .map(
                problem -> {
                  Problem.Builder copy =
                      Problem.builder(30, 30)
                          .supply(
                              IntStream.range(0, 30)
                                  .mapToLong(k -> problem.supply(k).longValue())
                                  .toArray())
                          .demand(
                              IntStream.range(0, 30)
                                  .mapToLong(k -> problem.demand(k).longValue())
                                  .toArray());
                  IntStream.range(0, 900)
                      .forEach(
                          k ->
                              copy.cost(
                                  k / 30,
                                  k % 30,
                                  problem
                                      .cost(k / 30, k % 30)
                                      .map(BigDecimal::longValue)
                                      .orElse(1_000_000_000L)));
                  return byABigM ? copy.build() : problem;
                })
            .toList();
    assertThat(mean(problems, PRICED, solution -> solution.rpd().orElse(100) < 2 ? 1 : 0))
        .isGreaterThan(0.95);
  }

  @Test
  void itsDefaultsFollowTheSize() {
    List<Problem> problems =
        LongStream.rangeClosed(1, 4)
            .mapToObj(Scenario.parse("euclidean,size=400").instances(9))
            .toList();
    assertThat(mean(problems, PRICED, solution -> solution.rpd().orElseThrow())).isLessThan(2);
  }

  @Test
  void moreSweepsAndRoundsStartCloser() {
    List<Problem> problems = problems("uniform,size=30", Objective.MIN);
    assertThat(
            Stream.of(
                    "priced(sweeps=100)", "priced", "priced(rounds=1)", "priced(rounds=1,sweeps=1)")
                .map(
                    name ->
                        mean(
                            problems,
                            Method.named(name),
                            solution -> solution.rpd().orElseThrow())))
        .doesNotHaveDuplicates()
        .isSorted();
  }

  /**
   * The same total came from Java 17 and 25, each interpreted, compiled and with vectors. A change
   * to it needs a new revision.
   */
  @Test
  void itsPlansArePinned() {
    assertThat(
            problems("euclidean,forbidden=0.05,imbalance=1.1,size=37x41", Objective.MIN).stream()
                .mapToLong(
                    problem ->
                        new Solver()
                            .initialCost(problem, PRICED)
                            .map(BigDecimal::longValueExact)
                            .orElse(0L))
                .sum())
        .isEqualTo(31_636_967);
  }

  @Test
  void aBigMThatIsWrittenAsANumberDoesNotDrownTheOtherCosts() {
    Problem problem = Tables.table("8 1 5 / 2 9 7 / 6 4 999999999", "10 20 30", "20 30 10").build();
    assertThat(new Solver().solve(problem, PRICED, PivotRule.DANTZIG).startsOptimal()).isTrue();
  }
}
