package org.keycell.internal.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.scan.InputScan;
import org.keycell.internal.scan.WorkItem;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.InstanceRange;
import org.keycell.internal.store.Part;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;

/**
 * Cuts the work that a folder still lacks into tasks. Tasks are cut by estimated work, dearest
 * instances first, and get shorter towards the end, so that all cores finish together.
 */
public final class Scheduler {
  /** Each task writes files, so shorter ones would cost more than they balance. */
  private static final double SHORTEST_SECONDS = 0.25;

  /** Bounds what a crash loses. */
  private static final double LONGEST_SECONDS = 10;

  /** Bounds the ledger and the number of files; tasks get longer instead. */
  public static final int MOST_TASKS = 20_000;

  /** The share of a run that its heuristic takes, which is all that a shuffle repeats. */
  private static final double START_SHARE = 0.4;

  private final Map<String, String> methods;
  private final ToDoubleFunction<String> weight;
  private final int shuffles;
  private final int cores;
  private final double runsPerInstance;
  private final List<TaskSpec> tasks = new ArrayList<>();
  private final List<WorkItem> open = new ArrayList<>();
  private int nextId;
  private double openWork;
  private double remaining;
  private double longest;

  private Scheduler(
      Map<String, String> methods, ToDoubleFunction<String> weight, int shuffles, int cores) {
    this.weight = weight;
    this.shuffles = shuffles;
    this.methods = methods;
    this.cores = cores;
    runsPerInstance =
        Math.max(1, methods.keySet().stream().mapToDouble(weight).sum())
            * (1 + START_SHARE * shuffles);
  }

  /**
   * Returns the tasks that complete the suites of a study, longest first. Parts of other suites are
   * left alone.
   *
   * @param methods the revision of each method to run
   * @param done the parts that are committed
   */
  public static List<TaskSpec> tasks(
      Study study,
      InputScan scan,
      Map<String, String> methods,
      TimeEstimates estimates,
      List<Part> done,
      int cores) {
    // Repeats follow a run that is not timed.
    int solves = study.repeats() == 1 ? 1 : study.repeats() + 1;
    Scheduler scheduler =
        new Scheduler(
            methods,
            method -> solves * estimates.weight().applyAsDouble(method),
            study.shuffles(),
            cores);
    Map<InstanceRange, WorkItem> unread = new LinkedHashMap<>();
    Set<String> suites = study.suites().stream().map(Suite::name).collect(Collectors.toSet());
    scan.items().stream()
        .filter(item -> suites.contains(item.range().suite()))
        .forEach(item -> unread.put(item.range(), item));
    Map<List<String>, List<InstanceRange>> generated = new HashMap<>();
    for (Part part : done) {
      scheduler.nextId = Math.max(scheduler.nextId, part.id() + 1);
      if (!suites.contains(part.firstSuite())) {
        continue;
      }
      List<WorkItem> items = new ArrayList<>();
      for (InstanceRange range : part.ranges()) {
        items.add(range.file() == null ? WorkItem.generated(range) : takeFrom(unread, range));
        generated
            .computeIfAbsent(List.of(range.suite(), range.scenario()), key -> new ArrayList<>())
            .add(range);
      }
      scheduler.amend(part, items, part.upgraded() || (study.features() && part.lacksFeatures()));
    }
    List<WorkItem> missing = new ArrayList<>(unread.values());
    for (Suite suite : study.suites()) {
      suite
          .scenarios()
          .forEach(
              (scenario, replicates) ->
                  missing.addAll(
                      gaps(
                          InstanceRange.ofReplicates(suite.name(), scenario, 1, replicates + 1),
                          generated.getOrDefault(List.of(suite.name(), scenario), List.of()))));
    }
    missing.replaceAll(
        item ->
            Optional.ofNullable(estimates.measured().get(TimeEstimates.key(item.range())))
                .map(
                    seconds ->
                        new WorkItem(
                            item.range(),
                            seconds * item.range().instances() / scheduler.runsPerInstance,
                            0,
                            null))
                .orElse(item));
    scheduler.cut(missing);
    scheduler.tasks.sort(Comparator.comparingDouble(TaskSpec::work).reversed());
    return scheduler.tasks;
  }

  private static WorkItem takeFrom(Map<InstanceRange, WorkItem> unread, InstanceRange range) {
    WorkItem item = unread.remove(range);
    if (item == null) {
      throw new RefusalException(
          range.file()
              + " now reads as other instances than those stored. Choose another folder, or start"
              + " again with --overwrite");
    }
    return item;
  }

  private static List<WorkItem> gaps(InstanceRange wanted, List<InstanceRange> done) {
    List<WorkItem> gaps = new ArrayList<>();
    long from = wanted.from();
    InstanceRange end =
        InstanceRange.ofReplicates(wanted.suite(), wanted.scenario(), wanted.to(), wanted.to());
    for (InstanceRange range :
        Stream.concat(
                done.stream().sorted(Comparator.comparingLong(InstanceRange::from)), Stream.of(end))
            .toList()) {
      if (from < range.from()) {
        gaps.add(
            WorkItem.generated(
                InstanceRange.ofReplicates(wanted.suite(), wanted.scenario(), from, range.from())));
      }
      from = range.to();
    }
    return gaps;
  }

  private void amend(Part part, List<WorkItem> items, boolean lacksColumns) {
    double stale =
        methods.entrySet().stream()
            .filter(method -> !method.getValue().equals(part.methods().get(method.getKey())))
            .map(Map.Entry::getKey)
            .mapToDouble(weight)
            .sum();
    if (part.rows(Tables.REJECTS.name()) != items.stream().mapToLong(WorkItem::rejects).sum()) {
      // A passing fault was taken for damage when the part was made, so none of its rows can be
      // kept.
      tasks.add(
          new TaskSpec(
              part.id(),
              items,
              null,
              runsPerInstance * items.stream().mapToDouble(WorkItem::work).sum()));
    } else if (lacksColumns
        || !part.methods().equals(methods)
        || part.failed() > 0
        || part.shuffles() != shuffles) {
      double runs =
          Math.max(1, stale)
              + START_SHARE * shuffles * (part.shuffles() == shuffles ? stale : methods.size());
      tasks.add(
          new TaskSpec(
              part.id(), items, part, runs * items.stream().mapToDouble(WorkItem::work).sum()));
    }
  }

  private void cut(List<WorkItem> items) {
    items.sort(
        Comparator.comparingDouble(item -> -item.work() / Math.max(1, item.range().instances())));
    remaining = runsPerInstance * items.stream().mapToDouble(WorkItem::work).sum();
    longest = Math.max(LONGEST_SECONDS, remaining / MOST_TASKS);
    for (WorkItem item : items) {
      InstanceRange range = item.range();
      if (item.isBucket()) {
        tasks.add(new TaskSpec(nextId++, List.of(item), null, item.work() * runsPerInstance));
        continue;
      }
      if (item.stretch() != null) {
        add(item);
        continue;
      }
      double each = item.work() / range.instances();
      for (long from = range.from(); from < range.to(); ) {
        long fits = Math.max(1, (long) Math.ceil((target() - openWork) / (each * runsPerInstance)));
        long count = Math.min(range.to() - from, fits);
        add(
            new WorkItem(
                InstanceRange.ofReplicates(range.suite(), range.scenario(), from, from + count),
                each * count,
                0,
                null));
        from += count;
      }
    }
    closeTask();
  }

  private double target() {
    return Math.max(SHORTEST_SECONDS, Math.min(longest, remaining / (2.0 * cores)));
  }

  private void add(WorkItem item) {
    open.add(item);
    openWork += item.work() * runsPerInstance;
    if (openWork >= target()) {
      closeTask();
    }
  }

  private void closeTask() {
    if (!open.isEmpty()) {
      tasks.add(new TaskSpec(nextId++, List.copyOf(open), null, openWork));
      remaining -= openWork;
      openWork = 0;
      open.clear();
    }
  }
}
