package org.keycell.internal.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.scan.WorkItem;
import org.keycell.internal.store.InstanceRange;

/**
 * How long instances take. A first guess goes by their size. Ties can make a method a hundred times
 * slower than that, so a large study first does a few instances of each scenario, and schedules the
 * rest by their time.
 *
 * @param weight the guessed time of a run of a method, in runs of a usual one
 * @param measured the seconds for all the work on one instance, by suite and scenario
 */
public record TimeEstimates(ToDoubleFunction<String> weight, Map<List<String>, Double> measured) {
  /** A study that is guessed to take less is not worth a second round of tasks. */
  private static final double FEWEST_SECONDS = 3;

  private static final int FEWEST_REPLICATES = 8;
  private static final int SHARE = 32;
  private static final double MOST_SECONDS_A_SCENARIO = 0.5;

  public static TimeEstimates guessed(Methods known) {
    return new TimeEstimates(
        name -> known.plugin(name).map(plugin -> plugin.isPython() ? 40.0 : 5.0).orElse(1.0),
        Map.of());
  }

  public static List<String> key(InstanceRange range) {
    return List.of(range.suite(), range.scenario());
  }

  /**
   * Returns tasks for the first few of each scenario's instances that some tasks have yet to make,
   * if those are many. Their ids count from a free one.
   */
  public static List<TaskSpec> trial(List<TaskSpec> tasks, int free, int cores) {
    Map<List<String>, WorkItem> firsts = new LinkedHashMap<>();
    Map<List<String>, Long> counts = new HashMap<>();
    double seconds = 0;
    for (TaskSpec task :
        tasks.stream()
            .filter(each -> each.earlier() == null)
            .sorted(Comparator.comparingInt(TaskSpec::id))
            .toList()) {
      double runs = task.work() / task.items().stream().mapToDouble(WorkItem::work).sum();
      for (WorkItem item : task.items()) {
        if (item.range().file() == null) {
          firsts.putIfAbsent(
              key(item.range()), new WorkItem(item.range(), runs * item.work(), 0, null));
          counts.merge(key(item.range()), item.range().instances(), Long::sum);
          seconds += runs * item.work();
        }
      }
    }
    firsts.keySet().removeIf(key -> counts.getOrDefault(key, 0L) < FEWEST_REPLICATES);
    if (seconds < FEWEST_SECONDS) {
      return List.of();
    }
    List<List<WorkItem>> shares =
        Stream.<List<WorkItem>>generate(ArrayList::new).limit(cores).toList();
    int next = 0;
    for (WorkItem first : firsts.values()) {
      InstanceRange range = first.range();
      double each = first.work() / range.instances();
      long count =
          Math.max(
              1,
              Math.min(
                  range.instances(),
                  (long)
                      Math.min(
                          counts.getOrDefault(key(range), 0L) / (double) SHARE,
                          MOST_SECONDS_A_SCENARIO / each)));
      // With fewer scenarios than cores, each is shared out.
      long piece = (count - 1) / Math.max(1, cores / firsts.size()) + 1;
      for (long from = 0; from < count; from += piece) {
        InstanceRange some =
            InstanceRange.ofReplicates(
                range.suite(),
                range.scenario(),
                range.from() + from,
                range.from() + Math.min(count, from + piece));
        shares.get(next++ % cores).add(new WorkItem(some, each * some.instances(), 0, null));
      }
    }
    return IntStream.range(0, Math.min(next, cores))
        .mapToObj(
            k ->
                new TaskSpec(
                    free + k,
                    shares.get(k),
                    null,
                    shares.get(k).stream().mapToDouble(WorkItem::work).sum()))
        .toList();
  }
}
