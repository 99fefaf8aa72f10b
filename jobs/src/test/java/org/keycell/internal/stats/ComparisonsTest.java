package org.keycell.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.Status;
import org.keycell.internal.schema.Summary;

/**
 * The expected figures are from SciPy 1.10: {@code wilcoxon}, {@code permutation_test}, {@code
 * friedmanchisquare} and {@code t.interval}.
 */
class ComparisonsTest {
  private static final List<String> METHODS = List.of("a", "b", "c");

  private static Observation run(String id, Long value) {
    return new Observation(
        "s",
        "x",
        id,
        "m",
        Status.OPTIMAL,
        100.0,
        value == null ? null : value.toString(),
        value == null ? null : (double) value,
        0L,
        1L,
        1L,
        null,
        "zero",
        null,
        null,
        null);
  }

  private static Tally tally(int instances, IntFunction<Long[]> values) {
    Group group = new Group("s", "x");
    int methods = values.apply(0).length;
    Tally tally = new Tally(group, instances, methods);
    Tally suite = new Tally(group.wholeSuite(), instances, methods);
    for (int k = 0; k < instances; k++) {
      String id = "x/" + k;
      tally.add(
          new InstanceRuns(group, id, 0, Map.of(), Map.of(), null),
          Stream.of(values.apply(k)).map(value -> run(id, value)).toArray(Observation[]::new),
          suite);
    }
    return tally;
  }

  private static Tally scattered(int instances, long modulus) {
    return tally(
        instances,
        k ->
            new Long[] {
              (3L * k * k + 7 * k) % modulus,
              (k * (k + 5L) + 1) % (modulus + 2),
              (11L * k + 4) % (modulus + 6)
            });
  }

  @ParameterizedTest
  @CsvSource({
    "12, 7, 0, 9, 1, 2, -2.408454938031463, 1.07512160469813, 0.2744140625",
    "12, 7, 1, 9, 0, 3, -4.080995554359472, 0.08099555435947181, 0.060546875",
    "20, 1009, 0, 3, 0, 17, 50.14855532189284, 278.05144467810715, 0.002712249755859375",
    "20, 1009, 1, 4, 1, 15, 102.74685613977353, 352.4531438602265, 0.00041961669921875",
    "400, 23, 0, 159, 17, 224, 0.9172491046990441, 2.997750895300956, 0.0003303307870664757",
    "400, 23, 2, 267, 11, 122, -6.089010314923808, -3.9159896850761924, 7.876511119905417e-16"
  })
  void aPairIsComparedAsSciPyDoes(
      int instances,
      long modulus,
      int pair,
      long wins,
      long ties,
      long losses,
      double low,
      double high,
      double p) {
    Comparison row = scattered(instances, modulus).comparisons(Measure.RPD, METHODS).get(pair);
    assertThat(List.of(row.wins(), row.ties(), row.losses())).containsExactly(wins, ties, losses);
    assertThat(row.differenceLow()).isCloseTo(low, within(1e-6));
    assertThat(row.differenceHigh()).isCloseTo(high, within(1e-6));
    assertThat(row.pValue()).isCloseTo(p, withinPercentage(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "12, 7, 5.914893617021267, 0.05195138983311054, 1.45833333",
    "400, 23, 61.64395886889508, 4.113243407224327e-14, 1.97875"
  })
  void friedmansTestAndTheRanksAreThoseOfSciPy(
      int instances, long modulus, double statistic, double p, double firstRank) {
    Tally tally = scattered(instances, modulus);
    assertThat(tally.friedman(Measure.RPD).statistic())
        .isCloseTo(statistic, withinPercentage(1e-9));
    assertThat(tally.friedman(Measure.RPD).pValue()).isCloseTo(p, withinPercentage(1e-7));
    assertThat(tally.summary(METHODS).get(0).meanRank()).isCloseTo(firstRank, within(1e-8));
  }

  @Test
  void holmsCorrectionStepsDownAndNeverFalls() {
    assertThat(RankTests.holm(new Double[] {0.25, null, 0.0625, 0.3125, 0.75}))
        .containsExactly(0.75, null, 0.25, 0.75, 0.75);
  }

  @Test
  void whatOneMethodLacksIsLeftOutOfItsPairsAlone() {
    Tally tally = tally(10, k -> new Long[] {1L, 2L, k < 3 ? null : 3L});
    assertThat(tally.comparisons(Measure.RPD, METHODS))
        .extracting(Comparison::wins, Comparison::leftOut)
        .containsExactly(tuple(10L, 0L), tuple(7L, 3L), tuple(7L, 3L));
    assertThat(tally.friedman(Measure.RPD).leftOut()).isEqualTo(3);
  }

  @Test
  void oneInstanceOneMethodOrAllTiesGiveNulls() {
    for (Tally tally :
        List.of(
            scattered(1, 7),
            tally(9, k -> new Long[] {4L, 4L, 4L}),
            tally(9, k -> new Long[] {(long) k}))) {
      assertThat(tally.friedman(Measure.RPD).pValue()).isNull();
      assertThat(tally.comparisons(Measure.RPD, METHODS))
          .allMatch(row -> row.pValue() == null && row.pHolm() == null);
    }
    assertThat(scattered(1, 7).summary(METHODS).get(0).arpdLow()).isNull();
  }

  @Test
  void aLargeGroupIsSampledForQuantilesButNotForMeans() {
    Summary row = tally(300_001, k -> new Long[] {(long) k}).summary(List.of("a")).get(0);
    assertThat(row.sampled()).isTrue();
    assertThat(row.arpd()).isEqualTo(150_000);
    assertThat(row.rpdMedian()).isNotEqualTo(150_000).isCloseTo(150_000, withinPercentage(1));
  }
}
