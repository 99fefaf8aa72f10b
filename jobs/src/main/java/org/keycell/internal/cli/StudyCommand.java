package org.keycell.internal.cli;

import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.job.Commands;
import org.keycell.internal.job.Job;
import org.keycell.internal.job.OutputOptions;
import org.keycell.internal.job.PluginFinder;
import org.keycell.internal.job.Results;
import org.keycell.internal.job.StudySource;
import org.keycell.internal.job.StudyWorkload;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.print.ForecastPrinter;
import org.keycell.internal.print.TerminalSummary;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.spark.SparkRunner;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "study",
    description = "Run a study: every method on every instance, into Parquet tables.",
    footer = {"%nExample:", "  keycell study conf/paper.yaml --out out/paper"})
final class StudyCommand extends Subcommand {
  @Mixin private final StudyOptions source = new StudyOptions();
  @Mixin private final FolderOptions target = new FolderOptions();

  @Option(names = "--dry-run", description = "Check and count; solve and write nothing.")
  private boolean dryRun;

  @Mixin private final PluginOptions plugins = new PluginOptions();
  @Mixin private final SparkOptions spark = new SparkOptions();

  StudyCommand() {
    super(org.keycell.internal.request.Option.ofStudies());
  }

  @Override
  public Integer call() throws IOException {
    Request request = ReadOptions.of(request(), ReadOptions.Purpose.HEURISTICS).request();
    frontEnd = FrontEnd.STUDY;
    if (dryRun && target.out == null) {
      // A dry run with no folder is checked against one that does not exist.
      target.out = "file:/" + UUID.randomUUID();
    }
    OutputOptions out = target.output(spark.runId, request);
    long start = System.nanoTime();
    try (SparkRunner runner = spark.runner(StudyWorkload.COMMAND, terminal());
        Methods methods = plugins.methods(terminal(), new PluginFinder(runner, Map.of()))) {
      Commands commands = new Commands(runner, terminal());
      StudySource study = source.source(methods, request, plugins);
      if (dryRun) {
        Job.Forecast forecast = commands.forecast(study, out);
        ForecastPrinter.print(forecast, terminal());
        return !out.budget().allows(forecast.scan().rejects(), 0)
            ? Exit.TOO_MANY_REJECTS
            : Exit.DONE;
      }
      Results results = commands.study(study, out);
      if (results.isSetAside()) {
        return FolderOptions.conclude(results, out.budget(), terminal());
      }
      Manifest manifest = results.manifest();
      TerminalSummary.print(results, terminal().out());
      terminal()
          .out()
          .println(
              "%s on %s in %s. Tables in %s, report in %4$s/report.html"
                  .formatted(
                      Words.count(manifest.rows(Tables.RUNS.name()), "run"),
                          Words.count(manifest.rows(Tables.INSTANCES.name()), "instance"),
                      Words.duration((System.nanoTime() - start) / 1e9), out.folder()));
      return FolderOptions.conclude(results, out.budget(), terminal());
    }
  }
}
