package org.keycell.internal.job;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.request.Option;
import org.keycell.internal.store.FileSystems;
import org.keycell.internal.store.Folder;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.study.View;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.text.Progress;
import org.keycell.internal.text.Terminal;
import org.keycell.internal.work.WarmUp;
import org.keycell.solver.PivotRule;

/** The commands that run tasks, each as one call. The command line is a client of these. */
public record Commands(TaskRunner runner, Terminal terminal) {
  private interface Work<T> {
    T run(Progress progress) throws IOException;
  }

  public Results study(StudySource source, OutputOptions out) throws IOException {
    return shown(
        progress -> {
          LocatedStudy located = LocatedStudy.load(source, runner, progress.terminal());
          WarmUp.ahead(located.study());
          return studyJob(located, out, progress).run();
        });
  }

  /** Makes every check of {@link #study}, and writes nothing. */
  public Job.Forecast forecast(StudySource source, OutputOptions out) throws IOException {
    return shown(
        progress ->
            studyJob(LocatedStudy.load(source, runner, progress.terminal()), out, progress)
                .forecast());
  }

  public Results generate(StudySource source, GenerateWorkload format, OutputOptions out)
      throws IOException {
    return shown(
        progress -> {
          LocatedStudy located = LocatedStudy.load(source, runner, progress.terminal());
          return new Job(
                  runner, located.with(located.study().instancesOnly()), format, out, progress)
              .run();
        });
  }

  public Results optimize(Suite suite, OutputOptions out) throws IOException {
    Study study =
        new Study(
            OptimizeWorkload.COMMAND,
            0,
            List.of("auto"),
            PivotRule.FAST.toString(),
            0,
            List.of(suite));
    Path here = FileSystems.qualify(".", runner.conf());
    return shown(
        progress -> {
          LocatedStudy located =
              LocatedStudy.of(study, List.of(), new Methods(), here, runner, progress.terminal());
          return new Job(
                  runner,
                  located,
                  new OptimizeWorkload(suite.read().request().has(Option.SENSITIVITY)),
                  out,
                  progress)
              .run();
        });
  }

  /** Takes names as they were typed. With no methods, all are shown. */
  public Results report(String location, @Nullable String focus, List<String> methods)
      throws IOException {
    return shown(
        progress ->
            ReportJob.run(
                runner,
                new Folder(location, runner.conf()),
                study -> View.of(study, focus, methods),
                progress));
  }

  private <T> T shown(Work<T> work) throws IOException {
    try (Progress progress = new Progress(terminal, "reading")) {
      return work.run(progress);
    }
  }

  private Job studyJob(LocatedStudy located, OutputOptions out, Progress progress)
      throws IOException {
    return new Job(runner, located, new StudyWorkload(), out, progress);
  }
}
