package org.keycell.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.scan.InputScan;
import org.keycell.internal.store.InstanceRange;
import org.keycell.internal.store.Part;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;

class SchedulerTest {
  private static final String SMALL = "uniform,size=5x5";
  private static final String LARGE = "uniform,size=500x500";
  private static final Map<String, String> METHODS = Map.of("kcm", "1", "vam", "1");

  private static List<TaskSpec> plan(Map<String, Long> scenarios, int cores, Part... done) {
    return plan(scenarios, Map.of(), cores, done);
  }

  private static List<TaskSpec> plan(
      Map<String, Long> scenarios, Map<List<String>, Double> measured, int cores, Part... done) {
    Suite suite = new Suite("s", List.of(), ReadOptions.DEFAULTS, scenarios, Map.of());
    return Scheduler.tasks(
        new Study("t", 1, List.of("kcm", "vam"), "dantzig", 0, List.of(suite)),
        InputScan.of(List.of(), Map.of()),
        METHODS,
        new TimeEstimates(method -> 1, measured),
        List.of(done),
        cores);
  }

  private static Part part(InstanceRange range, Map<String, String> methods, long failed) {
    return new Part(3, List.of(range), methods, 0, Map.of(), 0, failed, false, null, null, null);
  }

  @Property(tries = 100, seed = "1")
  void everyMissingReplicateIsPlannedOnce(@ForAll long seed) {
    Random random = new Random(seed);
    Map<String, Long> scenarios =
        Map.of(SMALL, 1L + random.nextInt(1_000_000), LARGE, 200L + random.nextInt(5000));
    InstanceRange done =
        InstanceRange.ofReplicates("s", LARGE, 1 + random.nextInt(99), 101 + random.nextInt(100));
    List<TaskSpec> tasks = plan(scenarios, 1 + random.nextInt(64), part(done, METHODS, 0));
    Map<String, Long> next = new HashMap<>(Map.of(SMALL, 1L, LARGE, 1L));
    Stream.concat(Stream.of(done), tasks.stream().flatMap(task -> task.ranges().stream()))
        .sorted(Comparator.comparingLong(InstanceRange::from))
        .forEach(
            range -> assertThat(next.put(range.scenario(), range.to())).isEqualTo(range.from()));
    scenarios.forEach((scenario, count) -> assertThat(next).containsEntry(scenario, count + 1));
    assertThat(tasks).map(TaskSpec::id).doesNotHaveDuplicates().doesNotContain(3);
  }

  @Test
  void mixedSizesKeepAllCoresBusyToTheEnd() {
    double[] cores = new double[8];
    for (TaskSpec task : plan(Map.of(SMALL, 1_000_000L, LARGE, 5000L), cores.length)) {
      cores[0] += task.work();
      Arrays.sort(cores);
    }
    assertThat(cores[0]).isGreaterThan(0.95 * cores[7]);
  }

  @Test
  void aTinyStudyIsOneTask() {
    assertThat(plan(Map.of(SMALL, 10L, LARGE, 1L), 64)).hasSize(1);
  }

  @Test
  void aHugeStudyGetsLongerTasksRatherThanMore() {
    assertThat(plan(Map.of(LARGE, 1_000_000_000_000L), 8)).hasSizeBetween(10_000, 21_000);
  }

  @Test
  void aPartIsRedoneOnlyIfItIsStaleOrHasFailures() {
    InstanceRange all = InstanceRange.ofReplicates("s", SMALL, 1, 11);
    assertThat(plan(Map.of(SMALL, 10L), 2, part(all, METHODS, 0))).isEmpty();
    for (Part part :
        List.of(
            part(all, METHODS, 1),
            part(all, Map.of("kcm", "1"), 0),
            part(all, Map.of("kcm", "1", "vam", "0"), 0))) {
      assertThat(plan(Map.of(SMALL, 10L), 2, part)).map(TaskSpec::earlier).containsExactly(part);
    }
  }

  @Test
  void aLargeStudyIsPlannedByWhatItsFirstInstancesTook() {
    String tied = "uniform,cost_max=5,size=300x300";
    Map<String, Long> scenarios = Map.of(tied, 3200L, "uniform,size=9x9", 5L);
    List<TaskSpec> guessed = plan(scenarios, 2);
    assertThat(TimeEstimates.trial(guessed, 7, 2))
        .extracting(TaskSpec::id, TaskSpec::ranges)
        .containsExactly(
            tuple(7, List.of(InstanceRange.ofReplicates("s", tied, 1, 43))),
            tuple(8, List.of(InstanceRange.ofReplicates("s", tied, 43, 85))));
    assertThat(guessed).anyMatch(task -> task.instances() > 500);
    assertThat(plan(scenarios, Map.of(List.of("s", tied), 0.5), 2))
        .allMatch(task -> task.instances() <= 20 + 5);
    assertThat(TimeEstimates.trial(plan(Map.of(tied, 100L), 2), 0, 2)).isEmpty();
  }
}
