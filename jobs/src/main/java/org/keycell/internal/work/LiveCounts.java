package org.keycell.internal.work;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.keycell.internal.schedule.TaskSpec;
import org.keycell.internal.text.Progress;

/**
 * The instances that each running task has done, which a driver sees if the tasks share its JVM. On
 * a cluster, it hears of a task when that ends.
 */
public final class LiveCounts implements AutoCloseable {
  /** By the staging folder of the run. */
  private static final Map<String, LiveCounts> OPEN = new ConcurrentHashMap<>();

  private final String staging;
  private final Map<Integer, AtomicLong> byTask = new ConcurrentHashMap<>();

  private LiveCounts(String staging) {
    this.staging = staging;
  }

  public static LiveCounts open(String staging) {
    return OPEN.computeIfAbsent(staging, LiveCounts::new);
  }

  /** Returns the count of a task that starts, or starts again. */
  static AtomicLong start(String staging, int task) {
    AtomicLong count = new AtomicLong();
    Optional.ofNullable(OPEN.get(staging)).ifPresent(counts -> counts.byTask.put(task, count));
    return count;
  }

  /** Returns how far some tasks have got. */
  public Progress.Count count(List<TaskSpec> tasks, PartTask shared, String longRun) {
    long total = 0;
    long done = 0;
    double work = 0;
    double workDone = 0;
    for (TaskSpec task : tasks) {
      long instances = task.instances();
      total += instances;
      done += done(task);
      work += task.work();
      workDone += task.work() * done(task) / Math.max(1, instances);
    }
    return new Progress.Count(
        Math.max(done, shared.instances().sum()),
        total,
        Math.max(workDone, shared.work().sum() / PartTask.WORK_UNITS)
            / Math.max(work, Double.MIN_NORMAL),
        longRun);
  }

  private long done(TaskSpec task) {
    AtomicLong count = byTask.get(task.id());
    return count == null ? 0 : count.get();
  }

  @Override
  public void close() {
    OPEN.remove(staging);
  }
}
