package org.keycell.internal.plan;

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
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.InstanceRange;
import org.keycell.internal.store.Part;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;

/**
 * Cuts the work that a folder still lacks into tasks. Tasks are cut by estimated work, dearest
 * instances first, and get shorter towards the end, so that all cores finish together.
 */
public final class Planner {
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
  private final List<PlannedRange> open = new ArrayList<>();
  private int nextId;
  private double openWork;
  private double remaining;
  private double longest;

  private Planner(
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
  public static List<TaskSpec> plan(
      Study study,
      InputScan scan,
      Map<String, String> methods,
      Paces paces,
      List<Part> done,
      int cores) {
    // Repeats follow a run that is not timed.
    int solves = study.repeats() == 1 ? 1 : study.repeats() + 1;
    Planner planner =
        new Planner(
            methods,
            method -> solves * paces.weight().applyAsDouble(method),
            study.shuffles(),
            cores);
    Map<InstanceRange, PlannedRange> unread = new LinkedHashMap<>();
    Set<String> suites = study.suites().stream().map(Suite::name).collect(Collectors.toSet());
    scan.ranges().stream()
        .filter(range -> suites.contains(range.slice().suite()))
        .forEach(range -> unread.put(range.slice(), range));
    Map<List<String>, List<InstanceRange>> generated = new HashMap<>();
    for (Part part : done) {
      planner.nextId = Math.max(planner.nextId, part.id() + 1);
      if (!suites.contains(part.firstSuite())) {
        continue;
      }
      List<PlannedRange> ranges = new ArrayList<>();
      for (InstanceRange slice : part.slices()) {
        ranges.add(slice.file() == null ? PlannedRange.generated(slice) : takeFrom(unread, slice));
        generated
            .computeIfAbsent(List.of(slice.suite(), slice.scenario()), key -> new ArrayList<>())
            .add(slice);
      }
      planner.amend(part, ranges, part.upgraded() || (study.features() && part.lacksFeatures()));
    }
    List<PlannedRange> missing = new ArrayList<>(unread.values());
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
        range ->
            Optional.ofNullable(paces.measured().get(Paces.key(range.slice())))
                .map(
                    seconds ->
                        new PlannedRange(
                            range.slice(),
                            seconds * range.slice().instances() / planner.runsPerInstance,
                            0,
                            null))
                .orElse(range));
    planner.cut(missing);
    planner.tasks.sort(Comparator.comparingDouble(TaskSpec::work).reversed());
    return planner.tasks;
  }

  private static PlannedRange takeFrom(
      Map<InstanceRange, PlannedRange> unread, InstanceRange slice) {
    PlannedRange range = unread.remove(slice);
    if (range == null) {
      throw new RefusalException(
          slice.file()
              + " now reads as other instances than those stored. Choose another folder, or start"
              + " again with --overwrite");
    }
    return range;
  }

  private static List<PlannedRange> gaps(InstanceRange wanted, List<InstanceRange> done) {
    List<PlannedRange> gaps = new ArrayList<>();
    long from = wanted.from();
    InstanceRange end =
        InstanceRange.ofReplicates(wanted.suite(), wanted.scenario(), wanted.to(), wanted.to());
    for (InstanceRange slice :
        Stream.concat(
                done.stream().sorted(Comparator.comparingLong(InstanceRange::from)), Stream.of(end))
            .toList()) {
      if (from < slice.from()) {
        gaps.add(
            PlannedRange.generated(
                InstanceRange.ofReplicates(wanted.suite(), wanted.scenario(), from, slice.from())));
      }
      from = slice.to();
    }
    return gaps;
  }

  private void amend(Part part, List<PlannedRange> ranges, boolean lacksColumns) {
    double stale =
        methods.entrySet().stream()
            .filter(method -> !method.getValue().equals(part.methods().get(method.getKey())))
            .map(Map.Entry::getKey)
            .mapToDouble(weight)
            .sum();
    if (part.rows(Tables.REJECTS.name())
        != ranges.stream().mapToLong(PlannedRange::rejects).sum()) {
      // A passing fault was taken for damage when the part was made, so none of its rows can be
      // kept.
      tasks.add(
          new TaskSpec(
              part.id(),
              ranges,
              null,
              runsPerInstance * ranges.stream().mapToDouble(PlannedRange::work).sum()));
    } else if (lacksColumns
        || !part.methods().equals(methods)
        || part.failed() > 0
        || part.shuffles() != shuffles) {
      double runs =
          Math.max(1, stale)
              + START_SHARE * shuffles * (part.shuffles() == shuffles ? stale : methods.size());
      tasks.add(
          new TaskSpec(
              part.id(),
              ranges,
              part,
              runs * ranges.stream().mapToDouble(PlannedRange::work).sum()));
    }
  }

  private void cut(List<PlannedRange> ranges) {
    ranges.sort(
        Comparator.comparingDouble(
            range -> -range.work() / Math.max(1, range.slice().instances())));
    remaining = runsPerInstance * ranges.stream().mapToDouble(PlannedRange::work).sum();
    longest = Math.max(LONGEST_SECONDS, remaining / MOST_TASKS);
    for (PlannedRange range : ranges) {
      InstanceRange slice = range.slice();
      if (range.isBucket()) {
        tasks.add(new TaskSpec(nextId++, List.of(range), null, range.work() * runsPerInstance));
        continue;
      }
      if (range.stretch() != null) {
        add(range);
        continue;
      }
      double each = range.work() / slice.instances();
      for (long from = slice.from(); from < slice.to(); ) {
        long fits = Math.max(1, (long) Math.ceil((target() - openWork) / (each * runsPerInstance)));
        long count = Math.min(slice.to() - from, fits);
        add(
            new PlannedRange(
                InstanceRange.ofReplicates(slice.suite(), slice.scenario(), from, from + count),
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

  private void add(PlannedRange range) {
    open.add(range);
    openWork += range.work() * runsPerInstance;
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
