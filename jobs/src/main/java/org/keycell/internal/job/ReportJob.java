package org.keycell.internal.job;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.keycell.internal.report.View;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.InstanceRange;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.Part;
import org.keycell.internal.study.Study;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.text.Progress;
import org.keycell.internal.text.Terminal;
import org.keycell.internal.text.Words;

/** Makes the statistics and the report of a folder again, from whatever runs it has committed. */
public final class ReportJob {
  private ReportJob() {}

  /** An unfinished study stays {@code running}. */
  public static Results run(
      TaskRunner runner, Folder folder, Function<Study, View> view, Progress progress)
      throws IOException {
    // A name that the study lacks is refused before anything starts.
    View checked = view.apply(stored(folder).study().toStudy());
    progress.stage("starting Spark");
    runner.start();
    progress.stage("summing up");
    try (Committer committer = new Committer(folder, progress.terminal()::note)) {
      Manifest stored = stored(folder);
      StudyWorkload study = new StudyWorkload();
      UpgradeJob.requireKnownColumns(stored, study.tables(), folder);
      committer.resume(stored);
      warnOfLostParts(stored, committer.manifest(), progress.terminal());
      UpgradeJob.run(runner, committer, study::tables);
      committer.begin(committer.manifest());
      Workload.Derived derived = study.derive(runner, committer, checked);
      Map<String, Long> counts = Job.rowCounts(committer, study, derived.rows());
      committer.finish(
          committer.manifest().isPartial()
              ? Manifest.RUNNING
              : Objects.requireNonNullElse(committer.manifest().finishedAs(), Manifest.RUNNING),
          study.tables(),
          counts,
          null);
      return new Results(folder, committer.manifest(), derived.suites());
    }
  }

  private static void warnOfLostParts(Manifest before, Manifest now, Terminal terminal) {
    Set<Integer> kept = now.parts().stream().map(Part::id).collect(Collectors.toSet());
    long lost =
        before.parts().stream()
            .filter(part -> !kept.contains(part.id()))
            .flatMap(part -> part.ranges().stream())
            .mapToLong(InstanceRange::instances)
            .sum();
    if (lost > 0) {
      terminal.warn(
          "the report leaves out %s, since a stored file is missing or cut short; run the study again"
              .formatted(Words.count(lost, "instance")));
    }
  }

  private static Manifest stored(Folder folder) throws IOException {
    Manifest stored =
        Committer.inspect(folder)
            .filter(manifest -> manifest.command().equals(StudyWorkload.COMMAND))
            .orElseThrow(
                () ->
                    new RefusalException(
                        folder + " holds no study; name a folder that 'keycell study' wrote"));
    Committer.inspect(folder, new StudyWorkload().tables());
    return stored;
  }
}
