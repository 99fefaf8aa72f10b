package org.keycell.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.keycell.internal.schema.Status;
import org.keycell.internal.schema.Summary;

class TallyTest {
  private static final List<String> METHODS = List.of("a", "b");
  private static final Group GROUP = new Group("s", "files");

  private static Observation run(
      String status, @Nullable String gap, @Nullable Double rpd, long pivots) {
    return new Observation(
        "s", "files", "i", "m", status, 100.0, gap, rpd, pivots, 10L, 20L, 30L, "zero", null, null,
        null);
  }

  private static Observation start(int rpd, long pivots) {
    return run(Status.OPTIMAL, String.valueOf(rpd), (double) rpd, pivots);
  }

  private static Tally tally(Observation... pairs) {
    Tally tally = new Tally(GROUP, 100, 2);
    for (int k = 0; k < pairs.length; k += 2) {
      tally.add(
          new InstanceRuns(GROUP, "i" + k, 0, Map.of(), Map.of(), null),
          Arrays.copyOfRange(pairs, k, k + 2),
          new Tally(GROUP.wholeSuite(), 100, 2));
    }
    return tally;
  }

  @Test
  void figuresMatchAWorkedExample() {
    List<Summary> rows =
        tally(
                start(0, 0),
                start(0, 1),
                start(10, 1),
                start(5, 1),
                start(20, 2),
                start(30, 1),
                start(50, 9),
                start(0, 0))
            .summary(METHODS);
    Summary a = rows.get(0);
    assertThat(a)
        .extracting(
            Summary::instances,
            Summary::arpd,
            Summary::rpdMedian,
            Summary::rpdMax,
            Summary::optimalShare,
            Summary::bestShare,
            Summary::meanRank)
        .containsExactly(4L, 20.0, 15.0, 50.0, 0.25, 0.5, 1.625);
    assertThat(a)
        .extracting(
            Summary::pivotsMean,
            Summary::pivotsMedian,
            Summary::pivotsMax,
            Summary::heuristicNsMean,
            Summary::modiNsMean)
        .containsExactly(3.0, 1.5, 9L, 10.0, 20.0);
    assertThat(a.rpdP95()).isCloseTo(45.5, within(1e-9));
    assertThat(a.arpdHigh()).isCloseTo(20 + 3.182446305 * Math.sqrt(1400.0 / 3) / 2, within(1e-6));
    assertThat(rows.get(1).bestShare()).isEqualTo(0.75);
  }

  @Test
  void runsWithoutAnRpdAreCountedAndLeftOutOfTheMean() {
    Observation infeasible = run(Status.INFEASIBLE, null, null, 0);
    Summary a =
        tally(
                start(10, 1),
                start(20, 1),
                run(Status.OPTIMAL, "3", null, 1),
                start(0, 0),
                run(Status.OPTIMAL, null, null, 1),
                start(5, 1),
                run(Status.FAILED, null, null, 0),
                start(5, 1),
                infeasible,
                infeasible)
            .summary(METHODS)
            .get(0);
    assertThat(a)
        .extracting(
            Summary::instances,
            Summary::arpd,
            Summary::rpdUndefined,
            Summary::forbiddenStarts,
            Summary::failed,
            Summary::infeasible,
            Summary::ranked,
            Summary::bestShare)
        .containsExactly(5L, 10.0, 1L, 1L, 1L, 1L, 1L, 1.0 / 3);
  }

  @Test
  void startsThatDoublesCannotTellApartDoNotTie() {
    Tally tally =
        tally(
            run(Status.OPTIMAL, "100000000000000000001", 1.0, 1),
            run(Status.OPTIMAL, "100000000000000000000", 1.0, 1));
    assertThat(tally.summary(METHODS))
        .extracting(Summary::bestShare, Summary::meanRank)
        .containsExactly(tuple(0.0, 2.0), tuple(1.0, 1.0));
  }

  @Property(tries = 30, seed = "1")
  void theOrderOfMergingChangesNoBit(@ForAll long seed) {
    Random random = new Random(seed);
    Observation[] runs =
        random
            .doubles(60)
            .mapToObj(rpd -> run(Status.OPTIMAL, String.valueOf(rpd), rpd, random.nextInt(9)))
            .toArray(Observation[]::new);
    List<Tally> parts = new ArrayList<>();
    for (int k = 0; k < runs.length; k += 6) {
      parts.add(tally(Arrays.copyOfRange(runs, k, k + 6)));
    }
    Collections.shuffle(parts, random);
    Tally merged = tally();
    parts.forEach(merged::merge);
    assertThat(merged.summary(METHODS)).isEqualTo(tally(runs).summary(METHODS));
  }
}
