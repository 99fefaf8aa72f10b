package org.keycell.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.intake.Intake;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.print.JsonResults;
import org.keycell.internal.print.LatexSteps;
import org.keycell.internal.print.Printer;
import org.keycell.internal.print.TextResults;
import org.keycell.internal.request.Budget;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Reject;
import org.keycell.internal.schema.Status;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.solve.Optimizer;
import org.keycell.internal.text.Progress;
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
  @Parameters(
      paramLabel = "FILE",
      arity = "0..*",
      description = "Files, folders or globs, or - for standard input.")
  private List<String> files = new ArrayList<>();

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

  @Option(
      names = "--steps",
      description = "Show each allocation with its reason, and each iteration of MODI.")
  private boolean steps;

  @Option(names = "--latex", description = "Print those steps as a LaTeX document, with tableaus.")
  private boolean latex;

  @Mixin private final PluginOptions plugins = new PluginOptions();

  private long failed;
  private long infeasible;

  SolveCommand() {
    super(org.keycell.internal.request.Option.values());
  }

  @Override
  public Integer call() throws IOException {
    try (Methods known = plugins.methods(terminal())) {
      List<Method> methods = known.select(names);
      return methods.isEmpty()
          ? solve(List.of(known.named("auto")), PivotRule.FAST)
          : solve(methods, PivotRule.DANTZIG);
    }
  }

  private int solve(List<Method> methods, PivotRule usual) throws IOException {
    PivotRule rule = pivot != null ? pivot : usual;
    boolean heuristics =
        steps
            || latex
            || rule != PivotRule.FAST
            || methods.stream().anyMatch(method -> !method.name().equals("auto"));
    ReadOptions read =
        read(files, heuristics ? ReadOptions.Purpose.HEURISTICS : ReadOptions.Purpose.OPTIMUM);
    Printer printer = printer(terminal().out(), read.request());
    Optimizer optimizer = new Optimizer(read.request(), false);
    Intake[] intake = new Intake[1];
    intake[0] =
        new Intake(
            new Intake.Receiver() {
              @Override
              public void add(Origin origin, Instance instance) throws IOException {
                Optimizer.Outcome outcome =
                    instance.points() == null
                        ? optimizer.solve(instance, methods, rule, printer)
                        : solvePoints(optimizer, instance, printer);
                failed +=
                    Math.max(
                        outcome.status().equals(Status.FAILED) ? 1 : 0,
                        outcome.attempts().stream()
                            .filter(attempt -> attempt.solution() == null)
                            .count());
                infeasible += outcome.status().equals(Status.INFEASIBLE) ? 1 : 0;
                Stream.ofNullable(outcome.solution())
                    .flatMap(solution -> solution.optimalCost().stream())
                    .flatMap(optimum -> instance.printed().against(optimum).stream())
                    .forEach(message -> intake[0].warn(new Warning("", instance.id(), message)));
                printer.print(outcome);
              }

              @Override
              public void reject(Reject reject) {
                terminal().note("keycell: " + reject.message());
              }

              @Override
              public void warn(Warning warning) {
                terminal().warn(warning.text());
              }
            },
            read.request());
    intake[0].read(Path.of(""), files, standardInput(), read);
    printer.end();
    return intake[0].instances() == 0
        ? Exit.REFUSED
        : Budget.of(read.request()).allows(failed + intake[0].rejects(), infeasible)
            ? Exit.DONE
            : Exit.TOO_MANY_REJECTS;
  }

  private Optimizer.Outcome solvePoints(Optimizer optimizer, Instance instance, Printer printer) {
    Optimizer.Outcome outcome;
    try (Progress progress = new Progress(terminal(), "solving coarser clouds")) {
      outcome = optimizer.telling(gap -> progress.stage(Progress.ofGap(gap))).solve(instance);
    }
    printer.begin(instance);
    return outcome;
  }

  private Printer printer(PrintWriter out, Request request) throws IOException {
    boolean sensitivity = request.has(org.keycell.internal.request.Option.SENSITIVITY);
    if (json && (steps || latex)) {
      throw new RefusalException("--steps is text for people, and does not go with --json");
    }
    if (latex) {
      return new LatexSteps(out);
    }
    return json
        ? new JsonResults(out, request)
        : steps ? TextResults.withSteps(out, sensitivity) : new TextResults(out, sensitivity);
  }
}
