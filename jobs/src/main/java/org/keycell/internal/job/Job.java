package org.keycell.internal.job;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycell.internal.dense.Kernel;
import org.keycell.internal.input.lanes.LaneKeys;
import org.keycell.internal.intake.Disk;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.intake.ManagedTable;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.report.Failures;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.scan.Changes;
import org.keycell.internal.scan.InputScan;
import org.keycell.internal.schedule.TaskSpec;
import org.keycell.internal.schema.Status;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.FailedRun;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.ParquetSchema;
import org.keycell.internal.store.Part;
import org.keycell.internal.store.SharedDisk;
import org.keycell.internal.store.StudyRecord;
import org.keycell.internal.study.Study;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.text.Progress;
import org.keycell.internal.text.Terminal;
import org.keycell.internal.text.Version;
import org.keycell.internal.text.Words;

/**
 * Fills an output folder: check, scan, schedule, run the missing parts, publish them, derive the
 * rest. The driver sees lists of ranges and receipts, never an instance or a run.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
public final class Job {

  private static final int MOST_WARNINGS = 5;
  private static final int MOST_PROBED = 100;

  private final TaskRunner runner;
  private final Workload workload;
  private final OutputOptions out;
  private final Folder folder;
  private final Progress progress;
  private final Terminal terminal;
  private final LocatedStudy located;
  private final Study study;
  private final String started = Manifest.now();

  /** The manifest that this run adds to, as it was at the start. */
  private final Optional<Manifest> before;

  Job(
      TaskRunner runner,
      LocatedStudy asked,
      Workload workload,
      OutputOptions out,
      Progress progress)
      throws IOException {
    this.runner = runner;
    this.workload = workload;
    this.out = out;
    this.progress = progress;
    terminal = progress.terminal();
    folder = new Folder(out.folder(), runner.conf());
    for (InputFile file : asked.files()) {
      requireOutside(file);
    }
    before = inspect().filter(manifest -> !out.overwrite());
    before.ifPresent(
        stored -> Changes.requireSameOrMore(stored, workload.command(), asked.study(), folder));

    study =
        before
            .map(stored -> asked.study().continuing(stored.study().toStudy()))
            .orElse(asked.study());
    located = asked.with(study);
  }

  private void requireOutside(InputFile file) throws IOException {
    if (file.managed() != ManagedTable.CATALOG && folder.holds(file.location())) {
      throw new RefusalException(
          "the input "
              + file.name()
              + " lies inside the output "
              + folder
              + ", whose files a run replaces; choose another folder for the output");
    }
    for (InputFile companion : file.companions().values()) {
      requireOutside(companion);
    }
  }

  /** What a run would do. */
  public record Forecast(Study study, InputScan scan, long instancesToDo) {}

  /** Makes every check of {@link #run}, and writes nothing. */
  Forecast forecast() throws IOException {
    ScannedInput input = scan();
    List<Part> done = before.isPresent() ? Committer.committed(folder, before.get()) : List.of();
    List<TaskSpec> tasks =
        rounds(input)
            .forecast(
                done,
                before.map(stored -> stored.study().toStudy().variants().tuned()).orElse(Map.of()));
    return new Forecast(study, input.scan(), tasks.stream().mapToLong(TaskSpec::instances).sum());
  }

  private Rounds rounds(ScannedInput input) {
    return new Rounds(runner, located, workload, input, progress);
  }

  private ScannedInput scan() throws IOException {
    if (out.strict()) {
      Warning.refuseAny(located.warnings());
    }
    ScannedInput input = ScannedInput.of(runner, located, folder, before, this::tell);
    List<Table<?>> tables = workload.tablesWith(input.keys());
    before.ifPresent(stored -> UpgradeJob.requireKnownColumns(stored, tables, folder));
    return input;
  }

  private void tell(InputScan scan) {
    List<Warning> warnings = scan.warnings();
    if (out.strict()) {
      Warning.refuseAny(warnings);
    }
    warnings.stream().limit(MOST_WARNINGS).map(Warning::text).forEach(terminal::warn);
    if (warnings.size() > MOST_WARNINGS) {
      terminal.warn("and " + Words.count(warnings.size() - MOST_WARNINGS, "more warning"));
    }
  }

  /** Has each executor look for the driver's own files. */
  static void requireShared(TaskRunner runner, Folder folder, List<InputFile> inputs)
      throws IOException {
    String output = folder.location();
    List<String> local =
        inputs.stream()
            .map(InputFile::location)
            .filter(SharedDisk::isLocal)
            .collect(Collectors.toMap(Disk::parent, file -> file, (first, next) -> first))
            .values()
            .stream()
            .limit(MOST_PROBED)
            .toList();
    if (!runner.isDistributed() || (local.isEmpty() && !SharedDisk.isLocal(output))) {
      return;
    }
    runner.start();
    try (Committer claim = new Committer(folder, note -> {})) {
      String claimed = claim.folder().location();
      runner.map(
          Collections.nCopies(runner.cores(), 0),
          (TaskRunner.Step<Integer, Boolean>)
              (item, running) -> {
                for (String file : local) {
                  if (running.disk().find(file) == null) {
                    throw SharedDisk.unseen(Disk.show(file));
                  }
                }
                SharedDisk.requireClaimed(new Folder(claimed, running.conf()));
                return true;
              });
    }
  }

  Results run() throws IOException {
    requireShared(runner, folder, located.files());
    ScannedInput input = scan();
    InputScan scan = input.scan();
    Workload shipped = workload;
    LaneKeys keys = input.keys();
    List<Table<?>> tables = workload.tablesWith(keys);
    progress.stage("starting Spark");
    int cores = runner.cores();
    Methods.Shipped methods = checkedMethods(cores);
    try (Committer committer = new Committer(folder, terminal::note)) {
      Optional<Manifest> present = inspect();
      Optional<Manifest> stored = present.filter(manifest -> !out.overwrite());
      if (!stored.map(Manifest::staging).equals(before.map(Manifest::staging))) {
        throw new IOException("another run has changed " + folder + " since this one began");
      }
      if (stored.isPresent()) {
        // What cannot be added to is refused before anything changes.
        rounds(input).forecast(Committer.committed(folder, stored.get()), Map.of());
        committer.resume(stored.get());
        UpgradeJob.run(runner, committer, () -> shipped.tablesWith(keys));
      }
      Manifest next =
          manifest(input, tables, stored.isPresent() ? committer.manifest().parts() : List.of());
      if (out.overwrite() && present.isPresent()) {
        committer.beginReplacing(present.get(), next);
      } else {
        committer.begin(next);
      }
      rounds(input).run(methods, committer);
      Manifest made = committer.unsettled();
      requireWhole(made, scan);
      List<Warning> warnings =
          Stream.concat(located.warnings().stream(), scan.warnings().stream()).distinct().toList();
      boolean good = out.budget().allows(made.faults(), made.infeasible());
      if (!good
          && out.overwrite()
          && present
              .filter(
                  old ->
                      Manifest.COMPLETE.equals(old.finishedAs())
                          || old.status().equals(Manifest.COMPLETE))
              .isPresent()) {
        Manifest failed = FailedRun.of(made, counts(made, 0));
        return new Results(committer.setAside(failed, tables), failed, List.of());
      }
      committer.complete(made);
      committer.publishDerived(Tables.WARNINGS.with(keys), warnings);
      progress.stage("summing up");
      Workload.Derived derived = workload.derive(runner, committer);
      Map<String, Long> counts = rowCounts(committer, workload, derived.rows());
      committer.finish(
          good ? Manifest.COMPLETE : Manifest.TOO_MANY_REJECTS,
          tables,
          counts,
          counts(made, warnings.size()));
      return new Results(folder, committer.manifest(), derived.suites());
    }
  }

  /** Starts the methods from outside on the executors, which may lack what the driver has. */
  private Methods.Shipped checkedMethods(int cores) {
    List<String> names = study.methods();
    Methods.Shipped methods = located.methods().ship(names);
    located.methods().close();
    if (!methods.plugins().isEmpty()) {
      runner.map(
          Collections.nCopies(cores, 0),
          (TaskRunner.Step<Integer, Boolean>)
              (item, running) -> {
                methods.check(names);
                return true;
              });
    }
    return methods;
  }

  private Optional<Manifest> inspect() throws IOException {
    return Committer.inspect(folder, workload.tables());
  }

  private Map<String, Long> counts(Manifest made, long warnings) {
    long instances = made.instances();
    boolean ofRuns = workload.tables().contains(Tables.RUNS);
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put(
        Status.OPTIMAL,
        workload instanceof GenerateWorkload
            ? 0
            : instances - made.infeasible() - (ofRuns ? 0 : made.failed()));
    counts.put(Status.INFEASIBLE, made.infeasible());
    counts.put(Status.FAILED, made.failed());
    counts.put(Status.REJECTED, made.rows(Tables.REJECTS.name()));
    counts.put(Tables.WARNINGS.name(), warnings);
    return counts;
  }

  private Manifest manifest(ScannedInput input, List<Table<?>> tables, List<Part> parts)
      throws IOException {
    InputScan scan = input.scan();
    Map<String, String> versions = new LinkedHashMap<>();
    versions.put("keycell", Version.number());
    versions.put("spark", runner.sparkVersion());
    versions.put("java", System.getProperty("java.version"));
    versions.put("kernel", Kernel.hasVectors() ? "vector" : "plain");
    return new Manifest(
        Manifest.FORMAT_VERSION,
        Manifest.RUNNING,
        null,
        workload.command(),
        located.arguments(),
        scan.instances(study),
        out.runId(),
        runner.applicationId(),
        started,
        null,
        versions,
        null,
        Map.of(),
        ParquetSchema.columns(tables),
        input.columnsUsed(),
        StudyRecord.of(study),
        located.revisions(),
        scan.inputs(),
        Manifest.Written.NOTHING,
        "",
        parts);
  }

  private void requireWhole(Manifest manifest, InputScan scan) throws IOException {
    long instances = scan.instances(study);
    Study tuned = manifest.study().toStudy();
    long runs =
        tuned.suites().stream()
            .mapToLong(suite -> scan.instances(suite) * tuned.on(suite.name()).methods().size())
            .sum();
    Map<String, Long> expected = new TreeMap<>();
    expected.put(Tables.FEATURES.name(), study.features() ? instances : 0);
    expected.put(Tables.INSTANCES.name(), instances);
    expected.put(Tables.REJECTS.name(), scan.rejects());
    expected.put(Tables.RUNS.name(), workload.tables().contains(Tables.RUNS) ? runs : 0);
    expected.put(Tables.SHUFFLES.name(), study.shuffles() > 0 ? runs : 0);
    for (Map.Entry<String, Long> table : expected.entrySet()) {
      long rows =
          table.getKey().equals(Tables.INSTANCES.name())
              ? manifest.instances()
              : manifest.rows(table.getKey());
      if (rows != table.getValue()) {
        throw new IOException(
            "%s has %s rows where %s were planned. The driver and all executors have to see the same %s"
                .formatted(table.getKey(), rows, table.getValue(), folder));
      }
    }
  }

  static Map<String, Long> rowCounts(
      Committer committer, Workload workload, Map<String, Long> derived) throws IOException {
    Manifest manifest = committer.manifest();
    Map<String, Long> counts = new TreeMap<>();
    workload
        .tables()
        .forEach(
            table ->
                counts.put(
                    table.name(),
                    manifest.rows(table.name()) + derived.getOrDefault(table.name(), 0L)));
    counts.put(Tables.WARNINGS.name(), (long) Failures.warnings(committer.folder()).size());
    return counts;
  }
}
