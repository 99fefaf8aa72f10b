package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.keycell.solver.Tables.table;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemTest {
  private static BigDecimal optimum(Problem problem) {
    return new Solver().solve(problem).optimalCost().orElseThrow();
  }

  private static void assertRefused(Runnable attempt, String... words) {
    assertThatThrownBy(attempt::run)
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void doublesStandForTheDecimalsThatTheyPrintAs() {
    Problem problem =
        Problem.builder(2, 2)
            .costs(new double[][] {{3, 5}, {4, 2.1}})
            .supply(0.1, 0.2)
            .demand(0.15, 0.15)
            .build();
    assertThat(problem.isExact()).isTrue();
    assertThat(problem.totalSupply()).isEqualTo("0.3").isEqualTo(problem.totalDemand());
    assertThat(optimum(problem)).isEqualTo("0.815");
  }

  @Test
  void numbersComeBackAsGivenWithoutTrailingZeros() {
    Problem problem = table("1.50 - / -2e2 0.000", "10.0 0.25", "1e1 3").maximize().build();
    assertThat(problem.cost(0, 0)).contains(new BigDecimal("1.5"));
    assertThat(problem.cost(0, 1)).isEmpty();
    assertThat(problem.cost(1, 0)).contains(new BigDecimal("-200"));
    assertThat(problem.cost(1, 1)).contains(BigDecimal.ZERO);
    assertThat(problem.supply(0)).isEqualTo("10").isEqualTo(problem.demand(0));
    assertThat(problem.forbiddenRoutes()).isOne();
    assertThat(problem.maximizes()).isTrue();
  }

  @Test
  void placesThatDoNotFitStillCountInTheOptimum() {
    Problem problem = table("0.1234567890123456 1000000.5", "2", "1 1").build();
    assertThat(problem.isExact()).isFalse();
    assertThat(problem.cost(0, 0)).contains(new BigDecimal("0.1234567890123456"));
    assertThat(optimum(problem)).isEqualTo("1000000.6234567890123456");
    assertThat(optimum(table("0.123456 1e14", "2", "1 1").build()))
        .isEqualTo("100000000000000.123456");
  }

  @ParameterizedTest
  @CsvSource({
    "0.33333333333333333333333333, 0.333333333333333333",
    "1e-130, 1e-130",
    "1e-999999999, 0"
  })
  void aNumberKeepsEighteenDigitsWithinTheRangeOfADouble(String given, String held) {
    Problem problem = table(given + " 1", "2", "1 1").build();
    assertThat(problem.cost(0, 0)).contains(new BigDecimal(held));
    assertThat(problem.isExact()).isFalse();
  }

  @Test
  void aRoundedNumberThatIsReplacedLeavesNoTrace() {
    Problem.Builder builder = table("0.33333333333333333333333333 1", "2", "1 1");
    assertThat(builder.forbid(0, 0).build().isExact()).isTrue();
    assertThat(builder.cost(0, 0, 1).cost(0, 1, 1_000_000_000_000_000L).build().isExact()).isTrue();
  }

  @Test
  void hugeNumbersAreExactWhereAllAreHuge() {
    Problem problem = table("1e30 3e30", "2e25", "1e25 1e25").build();
    assertThat(problem.isExact()).isTrue();
    assertThat(optimum(problem)).isEqualByComparingTo("4e55");
  }

  @Test
  void aHugeDoubleIsItsShortestDecimal() {
    Problem problem = table("1", "1", "1").cost(0, 0, 2e23).build();
    assertThat(optimum(problem)).isEqualByComparingTo("2e23");
  }

  @Test
  void trailingZerosCountAlikeHoweverTheyAreSpelled() {
    Problem problem = table("100000000000000000 1e20", "2", "1 1").build();
    assertThat(optimum(problem)).isEqualTo("100100000000000000000");
  }

  @Test
  void totalsAndTheDummyMayPassSixtyFourBits() {
    long most = Long.MAX_VALUE - 1;
    Problem problem =
        table("5 / 3 / 4 / 9", "0 0 0 0", "0").supply(most, most, most, most).demand(most).build();
    assertThat(problem.totalSupply()).isEqualTo("36893488147419103224");
    assertThat(optimum(problem)).isEqualTo("27670116110564327418");
  }

  @ParameterizedTest
  @ValueSource(strings = {"9223372036854775807", "123456789012345678901234567890", "1e999999999"})
  void aCostTooLargeBesideTheOthersIsRefusedByItsCell(String cost) {
    assertRefused(
        () -> table("1 2 / " + cost + " 3", "1 1", "1 1").build(),
        "the cost in row 2, column 1",
        "too large",
        "mark the route as forbidden");
  }

  @ParameterizedTest
  @ValueSource(longs = {Long.MIN_VALUE, Long.MIN_VALUE + 1, Long.MIN_VALUE + 2, Long.MAX_VALUE})
  void theEndsOfTheLongRangeAreExactAsCosts(long cost) {
    assertThat(optimum(table("1 2", "2", "1 1").cost(0, 1, cost).build()))
        .isEqualTo(BigDecimal.valueOf(cost).add(BigDecimal.ONE));
  }

  @Test
  void anAmountTooLargeBesideTheOthersIsRefusedByItsLine() {
    assertRefused(table("1 2", "1e19", "1 2e19")::build, "the demand of column 2", "larger unit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "-0.5", "-1E-30"})
  void aNegativeAmountIsRefused(String amount) {
    assertRefused(
        () -> table("1 / 2", "1 " + amount, "1").build(),
        "the supply of row 2 is " + amount,
        "0 or more");
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void aNumberThatIsNotFiniteIsRefused(double value) {
    assertRefused(
        () -> Problem.builder(1, 2).costs(new double[][] {{1, value}}),
        "row 1, column 2 is " + value,
        "finite");
  }

  @Test
  void aMissingNumberIsNamed() {
    assertRefused(
        Problem.builder(1, 2).supply(2).demand(1, 1).cost(0, 0, 1)::build,
        "the cost in row 1, column 2 was not given");
    assertRefused(
        Problem.builder(1, 1).supply(2).cost(0, 0, 1)::build,
        "the demand of column 1 was not given");
  }

  @Test
  void aListOfTheWrongLengthIsRefused() {
    Problem.Builder builder = Problem.builder(2, 2);
    assertRefused(() -> builder.supply(1, 2, 3), "3 supplies", "needs 2");
    assertRefused(
        () -> builder.costs(new double[][] {{1, 2}, {1, 2, 3}}), "3 costs in row 2", "needs 2");
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 0", "-1, 3", "50000, 50000", "2147483647, 2147483647"})
  void aSizeThatCannotBeHeldIsRefusedBeforeAllocating(int rows, int columns) {
    assertRefused(() -> Problem.builder(rows, columns), rows + " x " + columns);
  }

  @Test
  void aColumnPastTheEndIsNotTakenForTheNextRow() {
    Problem.Builder builder = table("1 2 / 3 4", "1 1", "1 1");
    assertThatThrownBy(() -> builder.cost(0, 2, 9)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> builder.build().cost(0, 2))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void changingTheBuilderLeavesEarlierProblemsAlone() {
    Problem.Builder builder = table("1 -", "1", "1 1");
    Problem first = builder.build();
    Problem second = builder.cost(0, 1, -4).supply(2).build();
    assertThat(optimum(first)).isEqualTo("1");
    assertThat(optimum(second)).isEqualTo("-3");
    assertThat(second.forbiddenRoutes()).isZero();
  }
}
