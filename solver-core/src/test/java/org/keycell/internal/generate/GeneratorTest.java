package org.keycell.internal.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycell.solver.Problem;

class GeneratorTest {
  private static Problem draw(String scenario, long seed, long replicate) {
    return Scenario.parse(scenario).instances(seed).apply(replicate);
  }

  private static Stream<BigDecimal> costs(Problem problem) {
    int columns = problem.destinations();
    return IntStream.range(0, problem.sources() * columns)
        .mapToObj(k -> problem.cost(k / columns, k % columns).orElseThrow());
  }

  private static List<BigDecimal> supply(Problem problem) {
    return IntStream.range(0, problem.sources()).mapToObj(problem::supply).toList();
  }

  private static List<BigDecimal> demand(Problem problem) {
    return IntStream.range(0, problem.destinations()).mapToObj(problem::demand).toList();
  }

  private static long checksum(Problem problem) {
    CRC32C crc = new CRC32C();
    crc.update(
        List.of(supply(problem), demand(problem), costs(problem).toList())
            .toString()
            .getBytes(UTF_8));
    return crc.getValue();
  }

  /** A change here needs a new {@link Family#REVISION}, or stored studies mix two generators. */
  @ParameterizedTest
  @CsvSource({
    "'uniform,size=10x10', 1, 0, 2725525860",
    "'uniform,size=10x10', 1, 999, 296035827",
    "'uniform,size=10x10', -7, 0, 850232205",
    "'uniform,imbalance=1.5,size=30x60', 1, 0, 3558340086",
    "'uniform,cost_max=9,cost_min=-9,imbalance=0.8,size=7x3', 2, 5, 1974734885",
    "'uniform,amount_max=1000000000000,size=5x8', 3, 1, 3458353907"
  })
  void anInstanceIsTheSameInEveryRelease(
      String scenario, long seed, long replicate, long checksum) {
    assertThat(checksum(draw(scenario, seed, replicate))).isEqualTo(checksum);
  }

  @Test
  void anInstanceDoesNotDependOnWhatWasDrawnBeforeIt() {
    LongFunction<Problem> instances = Scenario.parse("uniform,size=4x5").instances(1);
    instances.apply(8);
    assertThat(checksum(instances.apply(3))).isEqualTo(checksum(draw("uniform,size=4x5", 1, 3)));
  }

  @Test
  void anInstanceDoesNotDependOnHowItsScenarioIsSpelled() {
    assertThat(checksum(draw("uniform,size=6,cost_max=1e3,imbalance=1.50", 1, 0)))
        .isEqualTo(checksum(draw("uniform,imbalance=1.5,size=6x6", 1, 0)));
  }

  @Test
  void neighbouringSeedsAndReplicatesShareNoInstance() {
    assertThat(
            IntStream.range(0, 400)
                .mapToObj(k -> checksum(draw("uniform,size=3x3", k / 20, k % 20))))
        .doesNotHaveDuplicates();
  }

  @Test
  void costsCoverTheirRangeWithBothEnds() {
    Problem problem = draw("uniform,cost_max=2,cost_min=-2,size=10x20", 1, 0);
    assertThat(problem.sources()).isEqualTo(10);
    assertThat(problem.destinations()).isEqualTo(20);
    assertThat(costs(problem).map(BigDecimal::intValueExact)).containsOnly(-2, -1, 0, 1, 2);
  }

  @Test
  void onlyTheSideThatFallsShortIsScaledUp() {
    Problem tall = draw("uniform,amount_max=3,size=60x2", 1, 0);
    Problem wide = draw("uniform,amount_max=3,size=2x60", 1, 0);
    assertThat(supply(tall)).extracting(BigDecimal::intValueExact).containsOnly(1, 2, 3);
    assertThat(demand(wide)).extracting(BigDecimal::intValueExact).containsOnly(1, 2, 3);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 100",
    "1, 1",
    "1, 1000000000000",
    "1.5, 100",
    "0.7, 100",
    "0.001, 5",
    "1000, 1000000000000"
  })
  void theTotalsAreInTheWantedRatioToTheNearestUnit(BigDecimal imbalance, long amountMax) {
    String scenario = "uniform,size=7x9,imbalance=" + imbalance + ",amount_max=" + amountMax;
    BigDecimal halfUnit = imbalance.max(BigDecimal.ONE).multiply(new BigDecimal("0.5"));
    for (int replicate = 0; replicate < 50; replicate++) {
      Problem problem = draw(scenario, 1, replicate);
      BigDecimal gap = problem.totalSupply().subtract(imbalance.multiply(problem.totalDemand()));
      assertThat(gap.abs()).isLessThanOrEqualTo(halfUnit);
      assertThat(supply(problem)).allMatch(amount -> amount.signum() > 0);
      assertThat(demand(problem)).allMatch(amount -> amount.signum() > 0);
    }
  }
}
