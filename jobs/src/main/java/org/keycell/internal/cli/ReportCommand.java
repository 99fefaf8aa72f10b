package org.keycell.internal.cli;

import java.io.IOException;
import java.util.List;
import org.keycell.internal.report.Report;
import org.keycell.internal.report.TerminalSummary;
import org.keycell.internal.spark.Cluster;
import org.keycell.internal.spark.ReportJob;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description =
        "Make a study's statistics and report again from its stored runs, finished or not.",
    footer = {"%nExample:", "  keycell report out/paper"})
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The output folder of a study.")
  private String location = "";

  @Mixin private final SparkOptions spark = new SparkOptions();

  @Override
  public Integer call() throws IOException {
    try (Cluster cluster = spark.cluster("report", List.of(), terminal())) {
      Folder folder = new Folder(location, cluster.conf());
      Manifest manifest = ReportJob.run(cluster, folder);
      TerminalSummary.print(folder, manifest.study(), terminal().out());
      if (manifest.isPartial()) {
        terminal()
            .out()
            .println(
                "This is partial: the study is unfinished. Run its command again to complete it.");
      }
      terminal().out().println("The report is " + location + "/" + Report.FILE);
      return Exit.DONE;
    }
  }
}
