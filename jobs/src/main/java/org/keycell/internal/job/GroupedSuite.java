package org.keycell.internal.job;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.lanes.LaneKeys;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.plan.InputScan;
import org.keycell.internal.plan.InstanceCounter;
import org.keycell.internal.plan.TaskSpec;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.work.InstanceGroups;
import org.keycell.internal.work.PartTask;
import org.keycell.internal.work.TableFile;
import org.keycell.internal.work.TaskRunner;

/**
 * A suite whose rows are grouped by instance, with a part for each bucket. The files are read once:
 * the scan and the work share one shuffle.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
final class GroupedSuite {
  private final TaskRunner runner;
  private final List<InputFile> files;
  private final TableShuffle tables;

  private record Counted(InputScan scan, Map<Integer, Long> sums) implements Serializable {}

  /** Opens the tables. A folder that has parts of the suite fixes the number of buckets. */
  GroupedSuite(
      TaskRunner runner, List<InputFile> files, ReadOptions options, OptionalInt storedBuckets) {
    this.runner = runner;
    this.files = files;
    tables =
        new TableShuffle(
            runner, files, options, file -> runner.table(file, options.zone()), storedBuckets);
  }

  String suite() {
    return files.get(0).suite();
  }

  LaneKeys keys() {
    return tables.keys();
  }

  /**
   * Reads and counts everything. A table that has no files of its own is fingerprinted by its rows.
   *
   * @param stored the inputs that the folder has recorded
   */
  InputScan scan(List<Manifest.Input> stored) throws IOException {
    Map<Integer, Long> sums = new HashMap<>();
    List<InputScan> scans = new ArrayList<>();
    for (Counted counted : count()) {
      counted.sums().forEach((place, sum) -> sums.merge(place, sum, Long::sum));
      scans.add(counted.scan());
    }
    tables.shared.all().forEach(block -> sums.merge(block.file(), block.hash(), Long::sum));
    Map<Integer, Manifest.Input> inputs = new TreeMap<>();
    for (Map.Entry<Integer, TableFile> look : tables.looks.entrySet()) {
      files.get(look.getKey()).requireUnchanged(runner.disk());
      inputs.put(look.getKey(), look.getValue().input());
    }
    for (TableShuffle.Read read : tables.reads) {
      inputs.computeIfAbsent(
          read.places().get(0), place -> input(read, sums.getOrDefault(place, 0L), stored));
    }
    scans.add(
        0,
        new InputScan(List.of(), List.copyOf(inputs.values()), 0, List.of(), tables.warnings(), 0));
    InputScan scan = InputScan.sum(scans);
    if (scan.ranges().isEmpty()) {
      throw new RefusalException(files.get(0).name() + ": the table has no rows");
    }
    return scan;
  }

  private Manifest.Input input(TableShuffle.Read read, long sum, List<Manifest.Input> stored) {
    String name = files.get(read.places().get(0)).name();
    boolean textual =
        stored.stream()
            .anyMatch(
                input ->
                    input.suite().equals(suite())
                        && input.file().equals(name)
                        && !input.fingerprint().startsWith(TextFingerprint.NEWER));
    String fingerprint =
        read.header() == null
            ? HexFormat.of().toHexDigits(sum)
            : textual
                ? TextFingerprint.of(read.table(), read.header())
                : TextFingerprint.NEWER + HexFormat.of().toHexDigits(sum);
    return new Manifest.Input(suite(), name, 0, fingerprint);
  }

  private List<Counted> count() {
    InputFile first = files.get(0);
    ReadOptions options = tables.options;
    InstanceGroups.Reader reader = tables.reader();
    int buckets = tables.buckets;
    boolean hashed = tables.looks.size() < files.size();
    return tables
        .grouped()
        .reduce(
            (rows, running) -> {
              Map<Integer, Long> sums = new HashMap<>();
              if (!rows.hasNext()) {
                return new Counted(InputScan.sum(List.of()), sums);
              }
              InstanceCounter counter =
                  new InstanceCounter(
                      id -> {}, Math.max(10, InstanceCounter.MOST_WARNINGS / buckets));
              new InstanceGroups(rows, reader)
                  .readAll(counter.sink(first, options), hashed ? sums : null);
              return new Counted(
                  InputScan.ofBucket(first, running.index(), buckets, counter), sums);
            });
  }

  /** Makes the parts of those tasks that are its buckets. */
  void run(PartTask partTask, List<TaskSpec> tasks) {
    Map<Long, TaskSpec> byBucket =
        tasks.stream()
            .filter(
                task ->
                    task.ranges().get(0).isBucket() && task.slices().get(0).suite().equals(suite()))
            .collect(Collectors.toMap(task -> task.slices().get(0).from(), task -> task));
    InstanceGroups.Reader reader = tables.reader();
    if (!byBucket.isEmpty()) {
      tables
          .grouped()
          .reduce(
              (rows, running) -> {
                TaskSpec task = byBucket.get((long) running.index());
                return task == null
                    ? new PartTask.Pace(Map.of())
                    : partTask.make(task, new InstanceGroups(rows, reader), running);
              });
    }
  }
}
