package org.keycell.internal.job;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.keycell.internal.grouping.GroupedSuite;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.formats.TableParts;
import org.keycell.internal.input.lanes.LaneKeys;
import org.keycell.internal.intake.Disk;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.scan.Changes;
import org.keycell.internal.scan.FileSplit;
import org.keycell.internal.scan.InputScan;
import org.keycell.internal.scan.Overlaps;
import org.keycell.internal.schedule.Scheduler;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.InstanceRange;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.task.TaskRunner;

/** The input of a study, read through once before any solving. */
record ScannedInput(InputScan scan, List<GroupedSuite> grouped) {
  private static final int MOST_MESSAGES = 5;

  /** Refuses input that holds no instance, or that is not what a folder's stored rows rest on. */
  static ScannedInput of(
      TaskRunner runner,
      LocatedStudy located,
      Folder folder,
      Optional<Manifest> stored,
      Consumer<InputScan> warner)
      throws IOException {
    List<InstanceRange> done =
        stored.isEmpty()
            ? List.of()
            : Committer.committed(folder, stored.get()).stream()
                .flatMap(part -> part.ranges().stream())
                .filter(range -> range.file() != null)
                .toList();
    Set<List<Object>> wholes =
        done.stream()
            .filter(range -> range.from() == 0)
            .map(range -> List.<Object>of(range.suite(), requireNonNull(range.file()), range.to()))
            .collect(Collectors.toSet());
    Predicate<InputFile> storedWhole =
        file -> wholes.contains(List.<Object>of(file.suite(), file.name(), file.bytes()));
    List<InputFile> single = new ArrayList<>();
    List<GroupedSuite> grouped = new ArrayList<>();

    for (Suite suite : located.study().suites()) {
      List<InputFile> files =
          located.files().stream().filter(file -> file.suite().equals(suite.name())).toList();
      if (suite.read().hasLanes()
          || isOneTable(
              files, files.stream().noneMatch(storedWhole), suite.read(), runner.disk())) {
        OptionalInt buckets =
            done.stream()
                .filter(
                    range ->
                        range.suite().equals(suite.name()) && range.to() <= Scheduler.MOST_TASKS)
                .mapToInt(range -> (int) range.to())
                .findFirst();
        grouped.add(new GroupedSuite(runner, files, suite.read(), buckets));
      } else {
        single.addAll(files);
      }
    }
    // Files that the folder already has come first, so that a new one cannot take their ids.
    Map<List<String>, Integer> places = new HashMap<>();
    stored.ifPresent(
        manifest ->
            manifest
                .inputs()
                .forEach(input -> places.put(List.of(input.suite(), input.file()), places.size())));
    single.sort(
        Comparator.comparingInt(
            file -> places.getOrDefault(List.of(file.suite(), file.name()), Integer.MAX_VALUE)));
    List<InputScan> scans =
        new ArrayList<>(
            List.of(
                ScanJob.run(
                    runner, located.study(), FileSplit.of(single, storedWhole, runner.disk()))));
    for (GroupedSuite suite : grouped) {
      scans.add(suite.scan(stored.map(Manifest::inputs).orElse(List.of())));
    }
    InputScan read = InputScan.sum(scans);
    InputScan scan = read.warning(Overlaps.of(located.study(), read.inputs()));
    stored.ifPresent(
        manifest ->
            Changes.requireSameInputs(
                manifest,
                scan.inputs(),
                grouped.stream().map(GroupedSuite::suite).collect(Collectors.toSet()),
                folder));
    warner.accept(scan);
    ScannedInput input = new ScannedInput(scan, grouped);
    // Problems that have keys get their rows, whatever becomes of them.
    if (!(input.keys().hasId() || !input.keys().by().isEmpty())
        || located.study().suites().get(0).read().purpose() != ReadOptions.Purpose.PIPELINE) {
      requireSome(scan, located.study());
    }
    return input;
  }

  private static boolean isOneTable(
      List<InputFile> files, boolean mayGroup, ReadOptions options, Disk disk) throws IOException {
    List<InputFile> forSpark =
        files.stream()
            .filter(file -> file.managed() != null || file.name().endsWith(".orc"))
            .toList();
    if (forSpark.isEmpty()) {
      return !files.isEmpty()
          && TableParts.areOneTable(
              files.stream().map(file -> file.whole(disk)).toList(), mayGroup, options);
    }
    if (files.size() > 1
        && !(forSpark.size() == files.size()
            && files.stream()
                .allMatch(file -> file.managed() == null && file.whole(disk).isPart()))) {
      InputFile table = forSpark.get(0);
      throw new RefusalException(
          table.name()
              + " is "
              + (table.managed() == null ? "an ORC table" : table.managed().noun)
              + ", which is read by itself; give the other files a suite or a command of their"
              + " own");
    }
    return true;
  }

  /** Returns the user's columns. Only {@code optimize} has any, and it has one suite. */
  LaneKeys keys() {
    return grouped.isEmpty() ? LaneKeys.NONE : grouped.get(0).tables().keys();
  }

  /** Returns the column of each role by table. In a study, the suite's name comes first. */
  Map<String, Map<String, String>> columnsUsed() {
    Map<String, Map<String, String>> used = new TreeMap<>();
    grouped.forEach(
        suite ->
            suite
                .tables()
                .headers()
                .forEach(
                    header ->
                        used.putIfAbsent(
                            (suite.suite().equals(OptimizeWorkload.COMMAND)
                                    ? ""
                                    : suite.suite() + ".")
                                + header.table().scope(),
                            header.names())));
    return used;
  }

  private static void requireSome(InputScan scan, Study study) {
    if (scan.instances(study) == 0) {
      throw new RefusalException(
          "no instance could be read:\n  "
              + (scan.firstRejects().isEmpty()
                  ? "the files are empty"
                  : scan.firstRejects().stream().limit(MOST_MESSAGES).collect(joining("\n  "))));
    }
  }
}
