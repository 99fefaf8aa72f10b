package org.keycell.internal.print;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.NamedNetwork;
import org.keycell.internal.instance.Optimum;
import org.keycell.internal.methods.Provenance;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Status;
import org.keycell.internal.solve.Attempt;
import org.keycell.internal.solve.Optimizer;
import org.keycell.internal.text.TextTable;
import org.keycell.internal.text.Words;
import org.keycell.solver.Method;
import org.keycell.solver.Objective;
import org.keycell.solver.Solution;

/** Prints for people what was read, how each method started, and the optimal plan. */
public class TextResults implements Printer {
  private final PrintWriter out;
  private final boolean sensitivity;
  private boolean first = true;

  public TextResults(PrintWriter out, boolean sensitivity) {
    this.sensitivity = sensitivity;
    this.out = out;
  }

  /** Returns a printer that also shows each run step by step. */
  public static TextResults withSteps(PrintWriter out, boolean sensitivity) {
    return new TextResults(out, sensitivity) {
      @Override
      public Steps steps(Instance instance, Method method) {
        out.println("\n== " + method + " ==\n");
        return new StepPrinter(instance, StepStyle.text(out));
      }
    };
  }

  @Override
  public void begin(Instance instance) {
    out.print(first ? "" : "\n");
    first = false;
    describe(instance);
  }

  @Override
  public void print(Optimizer.Outcome outcome) {
    Instance instance = outcome.instance();
    List<Attempt> results = outcome.attempts();
    if (results.size() > 1
        || results.stream()
            .anyMatch(
                result -> !result.run().method().equals("auto") || result.solution() == null)) {
      starts(instance, results);
    }
    Solution solution = outcome.solution();
    if (results.isEmpty() || solution != null) {
      out.println();
      outcome
          .optimum()
          .ifPresentOrElse(
              optimum -> {
                (solution != null && PlanTable.fitsGrid(instance)
                        ? PlanTable.grid(instance, solution.shipments())
                        : PlanTable.list(instance.objective(), optimum.shipments().toList(), false))
                    .print(out);
                conclude(instance.objective(), optimum);
              },
              () ->
                  out.println(
                      (outcome.status().equals(Status.FAILED) ? "Failed: " : "Infeasible: ")
                          + Words.printable(String.valueOf(outcome.error()))));
    }
    out.flush();
  }

  private void describe(Instance instance) {
    NamedNetwork lanes = instance.lanes();
    out.println(
        "%s: %s, %s, supply %s, demand %s%s"
            .formatted(
                Words.printable(instance.id()),
                Words.printable(instance.form()),
                lanes == null || lanes.places().areTwoSides()
                    ? Words.count(instance.rows(), "source")
                        + " x "
                        + Words.count(instance.columns(), "destination")
                    : Words.count(lanes.places().count(), "place"),
                instance.totalSupply().toPlainString(),
                instance.totalDemand().toPlainString(),
                lanes != null
                    ? ", " + Words.count(lanes.network().lanes(), "lane")
                    : instance.forbiddenRoutes() == 0
                        ? ""
                        : ", " + Words.count(instance.forbiddenRoutes(), "forbidden route")));
    if (!instance.isExact()) {
      out.println("Some of the numbers are rounded on the way; the optimum holds to nine digits.");
    }
  }

  private void starts(Instance instance, List<Attempt> results) {
    int columns = results.stream().anyMatch(result -> result.run().pivots() != null) ? 4 : 3;
    TextTable table =
        new TextTable(1).add(List.of("method", "start", "RPD", "pivots").subList(0, columns));
    for (Attempt result : results) {
      Run run = result.run();
      Solution solution = result.solution();
      String start =
          solution == null
              ? "failed"
              : solution.initialCost().map(BigDecimal::toPlainString).orElse("forbidden");
      table.add(
          List.of(
                  run.method(),
                  start,
                  Words.fixed(run.rpd(), 2),
                  Objects.toString(run.pivots(), "-"))
              .subList(0, columns));
    }
    out.println();
    table.print(out);
    Provenance.caution(results.stream().map(result -> result.run().method()).toList())
        .ifPresent(out::println);
    for (Attempt result : results) {
      if (result.failure() != null) {
        FailurePrinter.print(result.run().method() + " failed: ", instance, result.failure(), out);
      }
    }
  }

  /** The optimum stays the last line. */
  private void conclude(Objective objective, Optimum optimum) {
    out.println();
    if (sensitivity && objective != Objective.TIME) {
      PlanTable.prices(optimum).print(out);
      out.println();
      PlanTable.list(
              objective,
              Stream.concat(
                      optimum.shipments(),
                      optimum.routesAtBounds().filter(route -> route.amount().signum() == 0))
                  .toList(),
              true)
          .print(out);
      out.println(
          "\n"
              + "The plan stays optimal while one route's figure moves between its low and its"
              + " high. A dash is no limit.");
    }
    PlanTable.leftovers(optimum).forEach(out::println);
    Optional<Boolean> unique = optimum.isUnique();
    if (sensitivity || unique.equals(Optional.of(false))) {
      out.println(
          unique
              .map(only -> only ? "This is the only optimal plan." : "Another plan is as good.")
              .orElse("The least time has no prices or reduced costs."));
    }
    out.println(
        switch (objective) {
              case MIN -> "Optimal cost: ";
              case MAX -> "Optimal profit: ";
              case TIME -> "Least time: ";
            }
            + optimum.cost().toPlainString());
  }
}
