package org.keycell.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.job.Commands;
import org.keycell.internal.job.OptimizeWorkload;
import org.keycell.internal.job.OutputOptions;
import org.keycell.internal.job.Results;
import org.keycell.internal.print.OptimaPrinter;
import org.keycell.internal.request.Option;
import org.keycell.internal.spark.SparkRunner;
import org.keycell.internal.study.Suite;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "optimize",
    description = "Write the certified optimal plan and the prices of every instance.",
    footer = {
      "%nExamples:",
      "  keycell optimize data/examples/plants.csv --out out/plan",
      "  keycell optimize --lanes routes.parquet --supply supply.csv --demand demand.csv --out"
          + " out/plans"
    })
final class OptimizeCommand extends Subcommand {

  @Parameters(paramLabel = "FILE", arity = "0..*", description = "Files, folders or globs.")
  private List<String> files = new ArrayList<>();

  @Mixin private final FolderOptions target = new FolderOptions();

  @Mixin private final SparkOptions spark = new SparkOptions();

  OptimizeCommand() {
    super(Option.values());
  }

  @Override
  public Integer call() throws IOException {
    Suite suite =
        new Suite(
            OptimizeWorkload.COMMAND,
            List.copyOf(files),
            read(files, ReadOptions.Purpose.PIPELINE),
            Map.of(),
            Map.of());
    OutputOptions out = target.output(spark.runId, request());
    try (SparkRunner runner = spark.runner(OptimizeWorkload.COMMAND, terminal())) {
      Results results = new Commands(runner, terminal()).optimize(suite, out);
      if (!results.isSetAside()) {
        OptimaPrinter.print(results, out.folder(), terminal().out());
      }
      return FolderOptions.conclude(results, out.budget(), terminal());
    }
  }
}
