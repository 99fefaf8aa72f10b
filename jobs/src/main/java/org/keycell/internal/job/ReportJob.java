package org.keycell.internal.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.keycell.internal.report.Report;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.View;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.text.Progress;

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
    Job.requireShared(runner, folder, List.of());
    progress.stage("summing up");
    try (Committer committer = new Committer(folder, progress.terminal()::note)) {
      Manifest stored = stored(folder);
      StudyWorkload study = new StudyWorkload();
      UpgradeJob.requireKnownColumns(stored, study.tables(), folder);
      committer.resume(stored);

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

  private static Manifest stored(Folder folder) throws IOException {
    Manifest stored =
        Committer.inspect(folder)
            .filter(manifest -> manifest.command().equals(StudyWorkload.COMMAND))
            .orElseThrow(
                () ->
                    new RefusalException(
                        folder + " holds no study; name a folder that 'keycell study' wrote"));
    Committer.inspect(folder, new StudyWorkload().tables());
    Optional<String> lost = Committer.lostFile(folder, stored);
    if (lost.isPresent()) {
      throw new RefusalException(
          folder
              + "/"
              + lost.get()
              + " is missing or cut short; put it back, or run the study again");
    }
    if (stored.hasOutdatedRuns()
        && requireNonNull(stored.written()).files().contains(Report.FILE)) {
      throw new RefusalException(
          "the study in "
              + folder
              + " is making runs again that its report has; run the study's command to finish it");
    }
    return stored;
  }
}
