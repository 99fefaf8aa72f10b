package org.keycell.solver;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Balanced;
import org.keycell.internal.dense.Costs;
import org.keycell.internal.dense.Kernel;
import org.keycell.internal.dense.Meter;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.exact.Plan;
import org.keycell.internal.simplex.Modi;
import org.keycell.internal.simplex.Threshold;
import org.keycell.internal.start.Delegate;
import org.keycell.internal.start.PluginStart;

/**
 * Runs a starting heuristic, then MODI from its plan, and certifies the result.
 *
 * <p>A solver keeps what several methods on one problem can share. Use one for many problems, but
 * on one thread at a time.
 */
public final class Solver {
  private final IntFunction<Kernel> kernels;
  private final Meter meter = new Meter();
  private @Nullable Costs shared;
  private @Nullable Solution leastTime;

  /**
   * Creates a solver, which uses vector instructions if the JVM has {@code jdk.incubator.vector}
   * on.
   */
  public Solver() {
    kernels = Kernel::forLines;
  }

  Solver(Kernel kernel) {
    kernels = lines -> kernel;
  }

  /**
   * Takes the fastest way to the optimum.
   *
   * @throws SolverException if the result cannot be certified
   */
  public Solution solve(Problem problem) {
    return solve(problem, Method.AUTO, PivotRule.FAST, null, false);
  }

  /**
   * Solves a network by the network simplex, in time and memory that go with its lanes.
   *
   * @throws InvalidProblemException if it has a {@link Network#boundlessCycle}
   * @throws SolverException if the result cannot be certified
   */
  public Flow solve(Network network) {
    return NetworkSolver.solve(network);
  }

  /**
   * Goes to the optimum from the plan of the given method. The least time is found without that
   * plan, and without a pivot rule.
   *
   * @throws SolverException if the method fails, or the result cannot be certified
   */
  public Solution solve(Problem problem, Method method, PivotRule rule) {
    return solve(problem, method, rule, null);
  }

  /**
   * Serves {@code keycell solve --steps}, and is not part of the public API.
   *
   * @hidden
   */
  public Solution solve(Problem problem, Method method, PivotRule rule, @Nullable Steps steps) {
    return solve(
        problem,
        requireNonNull(method, "method"),
        requireNonNull(rule, "the pivot rule"),
        steps,
        true);
  }

  private Solution solve(
      Problem problem, Method method, PivotRule rule, @Nullable Steps steps, boolean countsBytes) {
    Balanced table = problem.balanced;
    if (table.lines() == 0) {
      Plan nothing = new Plan(0);
      Prices prices =
          problem.objective() == Objective.TIME
              ? null
              : certifiedPrices(problem, nothing, new long[0]);
      return new Solution(problem, nothing, nothing, prices, null, Solution.Effort.NONE);
    }
    Costs costs = costsOf(table);
    if (steps != null) {
      steps.begin(table, problem.costScale, problem.amountScale);
    }
    meter.start(countsBytes);
    Plan start = start(table, costs, method, steps);
    long bytes = meter.bytes();
    Solution.Spent spent = new Solution.Spent(meter.lap(), bytes);
    if (method.rule.start() instanceof PluginStart plugin
        && plugin.heuristic() instanceof Delegate delegate) {
      spent = new Solution.Spent(delegate.nanos(), delegate.bytes());
    }
    if (problem.objective() == Objective.TIME) {
      return leastTime(problem, costs).from(onRealRoutes(problem, start), spent);
    }
    return optimize(problem, new Modi(costs, start, steps), start, rule, spent);
  }

  private Solution optimize(
      Problem problem, Modi modi, Plan start, PivotRule rule, Solution.Spent spent) {
    Balanced table = problem.balanced;

    if (rule == PivotRule.DANTZIG) {
      modi.optimizeByDantzig();
    } else {
      modi.optimizeFast();
    }
    Plan optimum = onRealRoutes(problem, modi.plan());
    Prices prices = null;
    Bottleneck bottleneck = null;
    if (problem.forbiddenRoutes() > 0 && problem.value(optimum) == null) {
      bottleneck = Bottlenecks.of(problem, optimum);
      Certificate.checkInfeasible(problem, bottleneck);
      Bottlenecks.requireBeyondRounding(problem, bottleneck);
    } else {
      int anchor = table.dummy() == Balanced.NONE ? 0 : table.dummy();
      prices = certifiedPrices(problem, optimum, modi.potentials(anchor));
    }
    Solution.Effort effort =
        new Solution.Effort(modi.pivots(), modi.degeneratePivots(), spent, meter.lap());
    return new Solution(problem, onRealRoutes(problem, start), optimum, prices, bottleneck, effort);
  }

  /** The way to the least time starts from no method's plan, so all methods share it. */
  private Solution leastTime(Problem problem, Costs costs) {
    if (leastTime != null && leastTime.problem == problem) {
      return leastTime;
    }
    long began = System.nanoTime();
    Balanced table = problem.balanced;
    Threshold threshold = new Threshold(table, costs);
    long limit = threshold.limit();
    int[] slow = threshold.witness();
    if (slow.length == 0) {
      return new Solution(problem, new Plan(0), new Plan(0), null, null, Solution.Effort.NONE);
    }
    boolean feasible = limit != problem.forbiddenCost;
    Problem within =
        feasible ? new Problem(problem, limit, Math.max(limit, -problem.costs.min())) : problem;
    Costs allowed = new Costs(within.balanced.grid(), costs.kernel());
    Plan start = start(within.balanced, allowed, Method.AUTO, null);
    Solution cheapest =
        optimize(
            within, new Modi(allowed, start, null), start, PivotRule.FAST, Solution.Spent.NOTHING);
    Certificate.checkNoFaster(
        problem, limit, IntStream.of(slow).map(table::original).toArray(), slow[0] < table.rows());
    Certificate.checkReached(feasible, cheapest.bottleneck().isEmpty());
    leastTime = cheapest.asTimes(problem, System.nanoTime() - began);
    return leastTime;
  }

  /**
   * Runs the heuristic alone, and returns the cost of its plan, or nothing if that uses a forbidden
   * route.
   *
   * @throws SolverException if the method fails
   */
  public Optional<BigDecimal> initialCost(Problem problem, Method method) {
    Balanced table = problem.balanced;
    return Optional.ofNullable(
        problem.value(
            table.lines() == 0
                ? new Plan(0)
                : onRealRoutes(problem, start(table, costsOf(table), method, null))));
  }

  private Costs costsOf(Balanced table) {
    if (shared == null || shared.grid() != table.grid()) {
      shared = new Costs(table.grid(), kernels.apply(table.lines()), meter);
    }
    return shared;
  }

  private static Plan start(Balanced table, Costs costs, Method method, @Nullable Steps steps) {
    try {
      return method.rule.start().plan(table, costs, method.policy(), steps);
    } catch (PluginStart.FailureException e) {
      throw new SolverException(String.valueOf(e.getMessage()), e.getCause());
    }
  }

  private static Prices certifiedPrices(Problem problem, Plan optimum, long[] potentials) {
    Prices prices = Prices.of(problem, potentials);
    Certificate.checkOptimal(problem, optimum, prices);
    return prices;
  }

  /** Drops the dummy's cells, and numbers the others as the problem does. */
  private static Plan onRealRoutes(Problem problem, Plan plan) {
    Balanced table = problem.balanced;
    if (table.grid() == problem.costs) {
      return plan;
    }
    Plan real = new Plan(plan.size());
    for (int k = 0; k < plan.size(); k++) {
      int source = table.original(plan.row(k));
      int destination = table.original(table.rows() + plan.column(k));
      if (source != Balanced.NONE && destination != Balanced.NONE) {
        real.add(source, destination, plan.amount(k));
      }
    }
    return real;
  }
}
