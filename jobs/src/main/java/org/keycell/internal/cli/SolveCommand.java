package org.keycell.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.Readers;
import org.keycell.internal.input.Source;
import org.keycell.internal.study.Methods;
import org.keycell.solver.Method;
import org.keycell.solver.PivotRule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "solve",
    description = "Solve the instances of a file to a certified optimum, without Spark.",
    footer = {"%nExample:", "  keycell solve data/examples/plants.json --method kcm,vam"})
final class SolveCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The instances; - is standard input.")
  private String file = "";

  @Option(
      names = {"-m", "--method"},
      split = ",",
      paramLabel = "NAME",
      description =
          "Start from these methods, or from all (default: the fastest way to the optimum).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--pivot",
      paramLabel = "RULE",
      description = "dantzig (the default with --method) or fast.")
  private @Nullable PivotRule pivot;

  @Option(names = "--json", description = "Print a line of JSON for each instance and method.")
  private boolean json;

  @Mixin private final InputOptions input = new InputOptions();

  @Mixin private final PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() throws IOException {
    Methods known = plugins.methods();
    List<Method> methods =
        (names.isEmpty() ? List.of("auto") : names)
            .stream().flatMap(name -> known.select(name).stream()).distinct().toList();
    PivotRule rule = pivot != null ? pivot : names.isEmpty() ? PivotRule.FAST : PivotRule.DANTZIG;
    long allowed = input.maxRejects();
    try (LocalInput local = new LocalInput(standardInput())) {
      Source source = local.open(file);
      Solving solving =
          new Solving(
              methods,
              rule,
              json ? new JsonResults(terminal().out()) : new TextResults(terminal().out()),
              terminal());
      Readers.read(source, input.read(), solving.sinkFor(source.name()));
      if (solving.instances() == 0) {
        return Exit.REFUSED;
      }
      return solving.setbacks() > allowed ? Exit.TOO_MANY_REJECTS : Exit.DONE;
    }
  }
}
