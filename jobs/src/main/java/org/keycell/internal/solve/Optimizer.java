package org.keycell.internal.solve;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.instance.Infeasibility;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.NamedNetwork;
import org.keycell.internal.instance.Optimum;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Status;
import org.keycell.internal.text.Words;
import org.keycell.solver.Flow;
import org.keycell.solver.InvalidProblemException;
import org.keycell.solver.Method;
import org.keycell.solver.Objective;
import org.keycell.solver.PivotRule;
import org.keycell.solver.PointSolution;
import org.keycell.solver.Problem;
import org.keycell.solver.Solution;
import org.keycell.solver.Solver;
import org.keycell.solver.SolverException;

/**
 * Takes an instance to its optimum by the solver that suits it. Every command and every API solves
 * this way, but for the runs of a study.
 */
public final class Optimizer {
  /**
   * What became of an instance.
   *
   * @param instance as it was solved, which may be a table as a network
   * @param error why there is no optimum
   * @param solution that of a table
   * @param attempts the runs of the methods that were asked for
   */
  public record Outcome(
      Instance instance,
      String status,
      @Nullable String error,
      @Nullable Solution solution,
      @Nullable Flow flow,
      @Nullable PointSolution ofPoints,
      List<Attempt> attempts,
      long nanos) {
    public Optional<Optimum> optimum() {
      return solution != null
          ? Optimum.of(instance, solution)
          : flow != null
              ? Optimum.of(requireNonNull(instance.lanes()), flow)
              : Optional.ofNullable(ofPoints).map(found -> Optimum.of(instance, found));
    }
  }

  /** Follows the work on an instance. */
  public interface Watcher {
    Watcher NONE = new Watcher() {};

    /** Comes first, with the instance as it is solved. */
    default void begin(Instance instance) {}

    /** Returns who watches a run, if anyone does. */
    default @Nullable Steps steps(Instance instance, Method method) {
      return null;
    }
  }

  private static final int THIN = 1000;

  private final Solver solver = new Solver();
  private final boolean transship;
  private final boolean partial;
  private final boolean meetDemand;
  private final FrontEnd frontEnd;
  private DoubleConsumer progress = gap -> {};

  /** Where nobody looks at each plan, demand has to be met unless the request says otherwise. */
  public Optimizer(Request request, boolean unattended) {
    transship = request.has(Option.TRANSSHIP);
    partial = request.has(Option.PARTIAL);
    meetDemand = request.has(Option.MEET_DEMAND) || (unattended && !partial);
    frontEnd = request.frontEnd();
  }

  /** Has a long solve tell by what share of its cost the plan may still be off. */
  public Optimizer telling(DoubleConsumer listener) {
    progress = listener;
    return this;
  }

  /** Takes the fastest way. */
  public Outcome solve(Instance instance) {
    return solve(instance, List.of(), PivotRule.FAST, Watcher.NONE);
  }

  /** Solves a table from the start of each of some methods, or with none by the fastest way. */
  public Outcome solve(Instance read, List<Method> methods, PivotRule rule, Watcher watcher) {
    Instance instance = read;
    String status = Status.FAILED;
    String error;
    try {
      if (meetDemand && read.totalSupply().compareTo(read.totalDemand()) < 0) {
        status = Status.INFEASIBLE;
        error =
            "the demand is %s and has to be met, but the supply is only %s. With %s, as much is shipped as can be"
                .formatted(
                    read.totalDemand().toPlainString(),
                    read.totalSupply().toPlainString(),
                    frontEnd.spell(Option.PARTIAL.is()));
      } else if (read.points() != null) {
        long start = System.nanoTime();
        PointSolution found = solver.solve(read.points(), progress);
        watcher.begin(read);
        return new Outcome(
            read, Status.OPTIMAL, null, null, null, found, List.of(), System.nanoTime() - start);
      } else if (!needsNetwork(read)) {
        watcher.begin(read);
        return solveTable(read, methods, rule, watcher);
      } else if (read.objective() == Objective.TIME) {
        error =
            "the least time is defined on plain tables, where no place passes goods on and all is"
                + " served";
      } else {
        NamedNetwork lanes =
            read.lanes() != null ? read.lanes() : NamedNetwork.of(read, transship, partial);
        instance = Instance.of(read.id(), lanes, read.printed(), read.form());
        List<Integer> cycle = read.lanes() != null ? List.of() : lanes.network().boundlessCycle();
        if (cycle.isEmpty()) {
          return solveNetwork(instance, lanes, watcher);
        }
        error =
            "each unit that goes round "
                + Words.list(cycle.stream().map(lanes::lane).toList(), 50)
                + " gains without end; correct a cost";
      }
    } catch (SolverException | InvalidProblemException e) {
      error = e.getMessage();
    }
    watcher.begin(instance);
    return new Outcome(instance, status, error, null, null, null, List.of(), 0);
  }

  private Outcome solveTable(
      Instance instance, List<Method> methods, PivotRule rule, Watcher watcher) {
    List<Attempt> attempts =
        methods.stream()
            .map(
                method ->
                    Attempt.of(
                        solver,
                        Origin.ofFile("", ""),
                        instance,
                        method,
                        rule,
                        watcher.steps(instance, method)))
            .toList();
    Solution solution =
        methods.isEmpty()
            ? solver.solve(instance.problem())
            : attempts.stream()
                .map(Attempt::solution)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    String cause =
        solution == null
            ? attempts.get(0).run().error()
            : solution
                .bottleneck()
                .map(bottleneck -> Infeasibility.explain(instance, bottleneck))
                .orElse(null);
    return new Outcome(
        instance,
        solution == null ? Status.FAILED : cause == null ? Status.OPTIMAL : Status.INFEASIBLE,
        cause,
        solution,
        null,
        null,
        attempts,
        0);
  }

  private Outcome solveNetwork(Instance instance, NamedNetwork lanes, Watcher watcher) {
    long start = System.nanoTime();
    Flow flow = solver.solve(lanes.network());
    String cause = flow.cut().map(cut -> Infeasibility.explain(lanes, cut, frontEnd)).orElse(null);
    watcher.begin(instance);
    return new Outcome(
        instance,
        cause == null ? Status.OPTIMAL : Status.INFEASIBLE,
        cause,
        null,
        flow,
        null,
        List.of(),
        System.nanoTime() - start);
  }

  /** Tells whether MODI alone will not do for an instance. */
  private boolean needsNetwork(Instance instance) {
    Problem table = instance.table();
    return table == null
        || (transship
            && !Collections.disjoint(new HashSet<>(instance.sources()), instance.destinations()))
        || (partial
            && table.objective() != Objective.TIME
            && table.forbiddenRoutes() > 0
            && (isThin(table) || solver.solve(table).bottleneck().isPresent()));
  }

  /**
   * On such a table, the network simplex is done long before MODI could say whether all can be
   * served.
   */
  private static boolean isThin(Problem table) {
    return Math.max(table.sources(), table.destinations()) / THIN
        > Math.min(table.sources(), table.destinations());
  }
}
