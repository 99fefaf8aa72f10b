package org.keycell.internal.work;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.schema.Run;
import org.keycell.internal.study.Study;
import org.keycell.solver.Method;
import org.keycell.solver.PivotRule;
import org.keycell.solver.Problem;
import org.keycell.solver.Solution;
import org.keycell.solver.Solver;
import org.keycell.solver.SolverException;

/**
 * Times runs several times over, and gives each the median.
 *
 * <p>A processor learns the branches of a small instance that it meets back to back, and then runs
 * it several times as fast as a new one. So runs are held until they make a batch, and a round goes
 * through the whole batch before an instance comes again. Where a batch is small, reorderings fill
 * it up.
 *
 * <p>A machine's speed changes from moment to moment. So the methods take short turns on the same
 * few instances, in an order that rotates.
 */
final class Timing {
  private static final Method AUTO = Method.named("auto");
  private static final long BATCH_CELLS = 60_000;
  private static final long TURN_CELLS = 1000;

  /** More cells than a branch predictor can learn. */
  private static final long UNLEARNABLE_CELLS = 30_000;

  private final Solver solver = new Solver();
  private final Methods known;
  private final PivotRule rule;
  private final int repeats;
  private final List<Held> held = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  /** Each task has its own process for a plug-in. */
  private final Set<Method> warmPlugins = new HashSet<>();

  private long cells;

  /** A run that waits for its times. */
  private final class Held {
    final Method method;
    final PivotRule pivotRule;
    final Problem problem;
    final Consumer<Held> whenTimed;
    final long[] heuristicNanos = new long[repeats];
    final long[] modiNanos = new long[repeats];
    final long[] bytes = new long[repeats];

    /** A plug-in that fails only now and then keeps the times of the run that gave its plan. */
    boolean failed;

    Held(Method method, PivotRule pivotRule, Problem problem, Consumer<Held> whenTimed) {
      this.pivotRule = pivotRule;
      this.method = method;
      this.problem = problem;
      this.whenTimed = whenTimed;
    }

    void sample(int round) {
      try {
        Solution solution = solver.solve(problem, method, pivotRule);
        heuristicNanos[round] = solution.heuristicNanos();
        modiNanos[round] = solution.modiNanos();
        bytes[round] = solution.heuristicBytes().orElse(-1);
      } catch (SolverException e) {
        failed = true;
      }
    }
  }

  Timing(Study study, Methods known) {
    this.known = known;
    rule = study.pivotRule();
    repeats = study.repeats();
  }

  /**
   * Holds those of an instance's runs that have just succeeded, and the yardsticks for them. {@link
   * #measure} replaces their rows.
   */
  void hold(Map<Integer, Method> solved, Problem problem, Run[] rows) {
    BiConsumer<Integer, Consumer<Run.Draft>> change =
        (index, edit) -> rows[index] = rows[index].with(edit);
    Map<Method, List<Integer>> byVogel = new LinkedHashMap<>();
    solved.forEach(
        (index, method) -> {
          long peak = known.traced(method).map(traced -> peakOf(traced, problem)).orElse(-1L);
          held.add(
              new Held(
                  method,
                  rule,
                  problem,
                  run ->
                      change.accept(
                          index,
                          row -> {
                            long bytes = Math.max(peak, median(run.bytes));
                            row.heuristicNs = median(run.heuristicNanos);
                            row.modiNs = median(run.modiNanos);
                            row.heuristicBytes = bytes < 0 ? null : bytes;
                          })));
          known
              .plainVogelBeside(method.name())
              .ifPresent(
                  vogel -> byVogel.computeIfAbsent(vogel, key -> new ArrayList<>()).add(index));
        });
    byVogel.forEach(
        (vogel, indexes) ->
            held.add(
                new Held(
                    vogel,
                    PivotRule.FAST,
                    problem,
                    run ->
                        indexes.forEach(
                            index ->
                                change.accept(
                                    index, row -> row.vogelNs = median(run.heuristicNanos))))));
    if (!solved.isEmpty()) {
      held.add(
          new Held(
              AUTO,
              PivotRule.FAST,
              problem,
              run ->
                  solved
                      .keySet()
                      .forEach(
                          index ->
                              change.accept(
                                  index,
                                  row ->
                                      row.autoNs =
                                          median(run.heuristicNanos) + median(run.modiNanos)))));
    }
  }

  private long peakOf(Method traced, Problem problem) {
    try {
      return solver.solve(problem, traced, PivotRule.FAST).heuristicBytes().orElse(-1);
    } catch (SolverException e) {
      return -1;
    }
  }

  /**
   * Counts an instance into the batch, and tells whether to measure now: the batch is full, or
   * nothing waits.
   */
  boolean isDueAfter(Problem problem) {
    problems.add(problem);
    cells += cells(problem);
    return held.isEmpty() || cells >= BATCH_CELLS;
  }

  void measure() {
    // By name, so that the study's order plays no part.
    List<Method> methods =
        held.stream()
            .map(run -> run.method)
            .distinct()
            .sorted(Comparator.comparing(Method::name))
            .toList();
    List<Method> builtIn =
        methods.stream().filter(method -> !MethodNames.isPlugin(method.name())).toList();
    if (!builtIn.isEmpty()) {
      List<List<List<Held>>> stretches = stretches(builtIn);
      WarmUp.steadily(
          builtIn,
          rule,
          () -> round(stretches, 0),
          () -> IntStream.range(0, repeats).forEach(round -> round(stretches, round)));
    }
    measurePlugins(methods.stream().filter(method -> !builtIn.contains(method)).toList());
    held.stream().filter(run -> !run.failed).forEach(run -> run.whenTimed.accept(run));
    held.clear();
    problems.clear();
    cells = 0;
  }

  /** Cuts the batch into stretches of instances, with a turn for each method in each. */
  private List<List<List<Held>>> stretches(List<Method> methods) {
    Map<Problem, List<Held>> runs = new IdentityHashMap<>();
    held.forEach(run -> runs.computeIfAbsent(run.problem, problem -> new ArrayList<>()).add(run));
    List<Problem> all = new ArrayList<>(problems);
    for (long filled = cells; filled < UNLEARNABLE_CELLS; ) {
      Problem decoy =
          Shuffler.reorder(problems.get(all.size() % problems.size()), new Draws(all.size()));
      all.add(decoy);
      runs.put(
          decoy,
          methods.stream()
              .map(
                  method ->
                      new Held(
                          method, method.equals(AUTO) ? PivotRule.FAST : rule, decoy, run -> {}))
              .toList());
      filled += cells(decoy);
    }
    List<List<List<Held>>> stretches = new ArrayList<>();
    for (int next = 0; next < all.size(); ) {
      List<Held> stretch = new ArrayList<>();
      for (long filled = 0;
          filled < TURN_CELLS && next < all.size();
          filled += cells(all.get(next++))) {
        stretch.addAll(runs.getOrDefault(all.get(next), List.of()));
      }
      stretches.add(methods.stream().map(method -> runsOf(method, stretch)).toList());
    }
    return stretches;
  }

  private static void round(List<List<List<Held>>> stretches, int round) {
    for (int k = 0; k < stretches.size(); k++) {
      List<List<Held>> turns = stretches.get(k);
      for (int turn = 0; turn < turns.size(); turn++) {
        take(turns.get((turn + k + round) % turns.size()), round);
      }
    }
  }

  /** A plug-in is shown no reordering, since a table that the study lacks could end its process. */
  private void measurePlugins(List<Method> methods) {
    List<List<Held>> turns = methods.stream().map(method -> runsOf(method, held)).toList();
    for (int k = 0; k < turns.size(); k++) {
      List<Held> runs = turns.get(k);
      if (warmPlugins.add(methods.get(k))) {
        WarmUp.plugin(() -> take(runs, 0));
      }
    }
    IntStream.range(0, repeats).forEach(round -> round(List.of(turns), round));
  }

  private static List<Held> runsOf(Method method, List<Held> runs) {
    return runs.stream().filter(run -> run.method.equals(method)).toList();
  }

  private static void take(List<Held> turn, int round) {
    for (Held run : turn) {
      if (!run.failed) {
        run.sample(round);
      }
    }
  }

  private static long median(long[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }

  /** The lines count too, since they take most of the work on a tiny table. */
  private static long cells(Problem problem) {
    return (problem.sources() + 2L) * (problem.destinations() + 2L);
  }
}
