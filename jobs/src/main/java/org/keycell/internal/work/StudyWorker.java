package org.keycell.internal.work;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.instance.EvenPlan;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.schema.InstanceRow;
import org.keycell.internal.schema.PublishedRow;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Shuffle;
import org.keycell.internal.schema.Status;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.solve.Attempt;
import org.keycell.internal.store.Part;
import org.keycell.internal.store.RowSink;
import org.keycell.internal.study.Study;
import org.keycell.solver.Method;
import org.keycell.solver.PivotRule;
import org.keycell.solver.Problem;
import org.keycell.solver.Solution;
import org.keycell.solver.Solver;
import org.keycell.solver.SolverException;

/**
 * Runs the methods of a study on the instances of one part. Runs that an earlier part has are
 * copied, not repeated.
 */
public final class StudyWorker implements Worker {
  private static final int NONE = -1;

  private final Solver solver = new Solver();
  private final List<Method> methods;
  private final List<String> printed;
  private final boolean withFeatures;
  private final PivotRule rule;
  private final RowSink out;
  private final StoredRows<StoredOptimum> earlierOptima;
  private final StoredRows<Run> earlier;
  private final StoredRows<Shuffle> earlierShuffles;
  private final @Nullable Shuffler shuffler;
  private final @Nullable Timing timing;

  /**
   * For each method, the first one with the same rule. Where totals are equal, they give one plan.
   */
  private final int[] twins;

  /** The methods by name, so that the compiler sees the same whatever their order in the study. */
  private final int[] order;

  private final List<Waiting> waiting = new ArrayList<>();
  private final Queue<Run> printedRuns = new ArrayDeque<>();
  private boolean metLarge;

  /** An instance's runs, of which those that were solved now may still get other times. */
  private record Waiting(Problem problem, Run[] runs, int[] copiedFrom) {}

  /** The columns of {@code instances} that it takes solving to know. */
  private record StoredOptimum(String status, @Nullable String optimalCostText) {}

  public StudyWorker(TaskSetup setup, @Nullable Part earlier, RowSink out) throws IOException {
    this(
        setup.study(),
        setup.methods(),
        StoredRows.ofInstances(
            setup,
            isCurrent(setup, earlier) ? earlier : null,
            Tables.INSTANCES.as(StoredOptimum.class)),
        new StoredRows<>(setup, earlier, Tables.RUNS, Run::method),
        StoredRows.ofShuffles(setup, earlier),
        out);
  }

  /** A part's optima hold if any of its runs do, since the generators are then the same. */
  private static boolean isCurrent(TaskSetup setup, @Nullable Part part) {
    return part != null
        && !Collections.disjoint(part.methods().entrySet(), setup.stamps().entrySet());
  }

  /** Takes a study that has no folder. */
  public StudyWorker(Study study, Methods known, RowSink out) {
    this(
        study,
        known,
        new StoredRows<>(row -> ""),
        new StoredRows<>(Run::method),
        new StoredRows<>(Shuffle::method),
        out);
  }

  private StudyWorker(
      Study study,
      Methods known,
      StoredRows<StoredOptimum> earlierOptima,
      StoredRows<Run> earlier,
      StoredRows<Shuffle> earlierShuffles,
      RowSink out) {
    printed = study.methods().stream().filter(MethodNames::isPrinted).toList();
    methods =
        study.methods().stream().filter(name -> !printed.contains(name)).map(known::named).toList();
    withFeatures = study.features();
    this.earlierOptima = earlierOptima;
    rule = study.pivotRule();
    this.out = out;
    this.earlier = earlier;
    this.earlierShuffles = earlierShuffles;
    shuffler = study.shuffles() == 0 ? null : new Shuffler(study);
    List<String> rules = methods.stream().map(method -> MethodNames.rule(method.name())).toList();
    order =
        IntStream.range(0, methods.size())
            .boxed()
            .sorted(Comparator.comparing(k -> methods.get(k).name()))
            .mapToInt(k -> k)
            .toArray();
    Map<String, Integer> firsts = new HashMap<>();
    twins =
        IntStream.range(0, rules.size())
            .map(k -> firsts.computeIfAbsent(rules.get(k), rule -> k))
            .toArray();
    timing = study.repeats() > 1 ? new Timing(study, known) : null;
    if (timing == null) {
      WarmUp.briefly(methods, rule, false);
    } else {
      WarmUp.thoroughly(methods, rule);
      WarmUp.thoroughly(List.of(Method.named("auto")), PivotRule.FAST);
    }
  }

  @Override
  public void add(Origin origin, Instance instance) throws IOException {
    Problem problem = instance.problem();
    if (timing == null && !metLarge && WarmUp.isLarge(problem.balanced().lines())) {
      metLarge = true;
      WarmUp.briefly(methods, rule, true);
    }
    boolean balanced = problem.totalSupply().compareTo(problem.totalDemand()) == 0;
    Map<String, Run> stored = earlier.nextInstance();
    Run[] runs = new Run[methods.size()];
    boolean[] kept = new boolean[runs.length];
    // By the first of some twins, the one that has a run.
    int[] sources = new int[runs.length];
    Arrays.fill(sources, NONE);
    for (int k = 0; !stored.isEmpty() && k < runs.length; k++) {
      Run run = stored.get(methods.get(k).name());
      // Release 0.1.0 may have given the instance another id, and gave the policy that was asked
      // for.
      kept[k] =
          run != null
              && !run.status().equals(Status.FAILED)
              && run.instanceId().equals(instance.id());
      if (run != null && kept[k]) {
        runs[k] = run.as(methods.get(k), problem);
        sources[twins[k]] = k;
      }
    }
    int[] copiedFrom = new int[runs.length];
    Solution solution = null;
    Map<Integer, Method> timed = timing == null ? Map.of() : new LinkedHashMap<>();
    for (int k : order) {
      Method method = methods.get(k);
      copiedFrom[k] = balanced && !kept[k] ? sources[twins[k]] : NONE;
      if (copiedFrom[k] != NONE) {
        runs[k] = runs[copiedFrom[k]].as(method, problem);
      } else if (!kept[k]) {
        sources[twins[k]] = k;
        Attempt attempt = Attempt.of(solver, origin, instance, method, rule, null);
        runs[k] = attempt.run();
        if (attempt.solution() != null) {
          solution = attempt.solution();
          if (timing != null) {
            timed.put(k, method);
          }
        }
      }
    }
    InstanceRow row = describe(origin, instance, solution);
    for (int k = 0; k < runs.length; k++) {
      runs[k] = kept[k] ? withNormalizedGap(runs[k], problem, row) : runs[k];
    }
    addAbout(origin, instance, row, runs);
    if (shuffler != null) {
      addShuffles(shuffler, problem, row, runs, kept, copiedFrom);
    }
    waiting.add(new Waiting(problem, runs, copiedFrom));
    if (timing != null) {
      timing.hold(timed, problem, runs);
    }
    if (timing == null || timing.isDueAfter(problem)) {
      finish();
    }
  }

  /** An earlier release stored none. */
  private static Run withNormalizedGap(Run run, Problem problem, InstanceRow row) {
    String gap = run.gapText();
    String optimum = row.optimalCostText();
    return run.normalizedGap() != null || gap == null || optimum == null
        ? run
        : run.with(
            next ->
                next.normalizedGap =
                    EvenPlan.normalizedGap(problem, new BigDecimal(gap), new BigDecimal(optimum)));
  }

  /** Writes the rows about an instance itself. */
  private void addAbout(Origin origin, Instance instance, InstanceRow row, Run[] runs)
      throws IOException {

    out.add(Tables.INSTANCES, row);
    if (withFeatures) {
      out.add(Tables.FEATURES, FeatureFinder.of(origin, instance));
    }
    for (PublishedRow figure :
        PublishedRow.of(
            instance.printed(),
            row,
            Arrays.asList(runs),
            (k, cost) ->
                shuffler == null
                    ? null
                    : shuffler.reaches(instance.problem(), row, methods.get(k), cost))) {
      out.add(Tables.PUBLISHED, figure);
    }
    for (String method : printed) {
      printedRuns.add(PrintedRuns.of(method, origin, instance, row, rule));
    }
  }

  @Override
  public void finish() throws IOException {
    if (timing != null) {
      timing.measure();
    }
    for (Waiting instance : waiting) {
      Run[] runs = instance.runs();
      for (int k = 0; k < runs.length; k++) {
        int source = instance.copiedFrom()[k];
        out.add(
            Tables.RUNS,
            source == NONE ? runs[k] : runs[source].as(methods.get(k), instance.problem()));
      }
      for (int k = 0; k < printed.size(); k++) {
        out.add(Tables.RUNS, printedRuns.remove());
      }
    }
    waiting.clear();
  }

  private void addShuffles(
      Shuffler source,
      Problem problem,
      InstanceRow row,
      Run[] runs,
      boolean[] kept,
      int[] copiedFrom)
      throws IOException {
    Map<String, Shuffle> rows = new HashMap<>(earlierShuffles.nextInstance());
    Map<Method, Run> missing = new HashMap<>();
    for (int k = 0; k < runs.length; k++) {
      if (copiedFrom[k] == NONE && !(kept[k] && rows.containsKey(runs[k].method()))) {
        missing.put(methods.get(k), runs[k]);
      }
    }
    rows.putAll(source.shuffle(problem, row, missing));
    for (int k = 0; k < runs.length; k++) {
      out.add(
          Tables.SHUFFLES,
          requireNonNull(rows.get(runs[copiedFrom[k] == NONE ? k : copiedFrom[k]].method()))
              .as(runs[k].method()));
    }
    for (String method : printed) {
      out.add(
          Tables.SHUFFLES,
          new Shuffle(
              row.suite(),
              row.scenario(),
              row.instanceId(),
              method,
              0,
              0,
              null,
              null,
              null,
              false));
    }
  }

  /** An instance has an optimum even where no method got there this time. */
  private InstanceRow describe(Origin origin, Instance instance, @Nullable Solution solution)
      throws IOException {
    StoredOptimum stored = earlierOptima.nextInstance().get("");
    if (solution == null && stored != null && stored.optimalCostText() != null) {
      return InstanceRow.of(
          origin, instance, stored.status(), new BigDecimal(stored.optimalCostText()), null);
    }
    try {
      return InstanceRow.of(
          origin, instance, solution != null ? solution : solver.solve(instance.problem()));
    } catch (SolverException e) {
      return InstanceRow.failed(origin, instance, e);
    }
  }

  @Override
  public void close() throws IOException {
    try (earlier;
        earlierOptima) {
      earlierShuffles.close();
    }
  }
}
