package org.keycell.internal.grouping;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.scan.InputScan;
import org.keycell.internal.scan.InstanceCounter;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.task.TaskRunner;

/**
 * A suite whose rows are grouped by instance, with a part for each bucket. The files are read once:
 * the scan and the work share one grouping.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
public final class GroupedSuite {
  private final TaskRunner runner;
  private final List<InputFile> files;
  private final GroupedTables tables;

  private record Counted(InputScan scan, Map<Integer, Long> sums) implements Serializable {}

  /** Opens the tables. A folder that has parts of the suite fixes the number of buckets. */
  public GroupedSuite(
      TaskRunner runner, List<InputFile> files, ReadOptions options, OptionalInt storedBuckets) {
    this.runner = runner;
    this.files = files;
    tables =
        new GroupedTables(
            runner, files, options, file -> runner.table(file, options.zone()), storedBuckets);
  }

  public String suite() {
    return files.get(0).suite();
  }

  public GroupedTables tables() {
    return tables;
  }

  /**
   * Reads and counts everything. A table that has no files of its own is fingerprinted by its rows.
   *
   * @param stored the inputs that the folder has recorded
   */
  public InputScan scan(List<Manifest.Input> stored) throws IOException {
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
    for (GroupedTables.Read read : tables.reads) {
      inputs.computeIfAbsent(
          read.places().get(0), place -> input(read, sums.getOrDefault(place, 0L), stored));
    }
    scans.add(
        0, new InputScan(List.of(), List.copyOf(inputs.values()), 0, List.of(), tables.warnings()));
    InputScan scan = InputScan.sum(scans);
    if (scan.items().isEmpty()) {
      throw new RefusalException(files.get(0).name() + ": the table has no rows");
    }
    return scan;
  }

  private Manifest.Input input(GroupedTables.Read read, long sum, List<Manifest.Input> stored) {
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
              InstanceCounter counter = new InstanceCounter(id -> {});
              new InstanceGroups(rows, reader)
                  .readAll(counter.sink(first, options), hashed ? sums : null);
              return new Counted(counter.scan(first, running.index(), buckets, null), sums);
            });
  }
}
