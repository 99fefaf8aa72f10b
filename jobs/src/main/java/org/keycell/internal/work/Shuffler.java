package org.keycell.internal.work;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.exact.Rpd;
import org.keycell.internal.schema.InstanceRow;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Shuffle;
import org.keycell.internal.study.Study;
import org.keycell.solver.Method;
import org.keycell.solver.Problem;
import org.keycell.solver.Solver;
import org.keycell.solver.SolverException;

/**
 * Runs heuristics on reorderings of an instance. All methods get the same ones, which depend on the
 * seed and the id alone.
 */
public final class Shuffler {
  private final Solver solver = new Solver();
  private final Study study;
  private final int orderings;

  public Shuffler(Study study) {
    this.study = study;
    orderings = study.shuffles();
  }

  /** Returns a row for each method, given its run in the original order. */
  public Map<String, Shuffle> shuffle(
      Problem problem, InstanceRow instance, Map<Method, Run> runs) {
    Map<Method, DoubleSummaryStatistics> rpds = new HashMap<>();
    Set<Method> swayed = new HashSet<>();
    runs.keySet().forEach(method -> rpds.put(method, new DoubleSummaryStatistics()));

    String optimumText = instance.optimalCostText();
    for (int k = 0; optimumText != null && !runs.isEmpty() && k < orderings; k++) {
      BigDecimal optimum = new BigDecimal(optimumText);
      Problem reordered = ordering(problem, instance, k);
      runs.forEach(
          (method, run) -> {
            Optional<BigDecimal> start = start(reordered, method);
            start.ifPresent(
                cost -> Rpd.of(cost, optimum).ifPresent(requireNonNull(rpds.get(method))));
            if (!Objects.equals(
                run.gapText(), start.map(cost -> Run.gapText(cost, optimum)).orElse(null))) {
              swayed.add(method);
            }
          });
    }
    Map<String, Shuffle> rows = new HashMap<>();
    rpds.forEach(
        (method, of) -> {
          boolean any = of.getCount() > 0;
          // The mean of equal values can round to just beside them.
          double mean = Math.max(of.getMin(), Math.min(of.getMax(), of.getAverage()));
          rows.put(
              method.name(),
              new Shuffle(
                  instance.suite(),
                  instance.scenario(),
                  instance.instanceId(),
                  method.name(),
                  orderings,
                  orderings - (int) of.getCount(),
                  any ? of.getMin() : null,
                  any ? mean : null,
                  any ? of.getMax() : null,
                  swayed.contains(method)));
        });
    return rows;
  }

  /** Tells whether any of the orderings gives a start this cost. */
  boolean reaches(Problem problem, InstanceRow instance, Method method, BigDecimal cost) {
    return IntStream.range(0, orderings)
        .anyMatch(
            k ->
                start(ordering(problem, instance, k), method)
                    .filter(start -> start.compareTo(cost) == 0)
                    .isPresent());
  }

  private Problem ordering(Problem problem, InstanceRow instance, int number) {
    return reorder(
        problem,
        new Draws(
            Draws.hash(
                Draws.hash(study.givenSeed(instance.suite()), instance.instanceId()), number)));
  }

  private Optional<BigDecimal> start(Problem problem, Method method) {
    try {
      return solver.initialCost(problem, method);
    } catch (SolverException e) {
      return Optional.empty();
    }
  }

  static Problem reorder(Problem problem, Draws draws) {
    int[] rows = draws.permutation(problem.sources());
    int[] columns = draws.permutation(problem.destinations());
    Problem.Builder copy =
        Problem.builder(rows.length, columns.length)
            .supply(IntStream.of(rows).mapToObj(problem::supply).toArray(BigDecimal[]::new))
            .demand(IntStream.of(columns).mapToObj(problem::demand).toArray(BigDecimal[]::new));
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns.length; column++) {
        Optional<BigDecimal> cost = problem.cost(rows[row], columns[column]);
        if (cost.isPresent()) {
          copy.cost(row, column, cost.get());
        } else {
          copy.forbid(row, column);
        }
      }
    }
    return copy.objective(problem.objective()).build();
  }
}
