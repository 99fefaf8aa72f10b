package org.keycell.solver;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Balanced;
import org.keycell.internal.dense.Costs;
import org.keycell.internal.dense.Kernel;
import org.keycell.internal.dense.Meter;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.exact.Plan;
import org.keycell.internal.points.Matching;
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
   * Solves a problem between points, in memory that goes with their number. Part of the work runs
   * on all cores.
   *
   * @throws SolverException if the result cannot be certified
   */
  public PointSolution solve(PointProblem problem) {
    return solve(problem, gap -> {});
  }

  /** Likewise, and tells now and then by what share of its cost the plan may still be off. */
  public PointSolution solve(PointProblem problem, DoubleConsumer progress) {
    Matching found =
        Matching.of(
            problem.metric,
            problem.sources,
            problem.amounts.supply,
            problem.destinations,
            problem.amounts.demand,
            progress);
    return new PointSolution(problem, found.plan(), found.prices());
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
    boolean isFastest = method.equals(Method.AUTO) && rule == PivotRule.FAST && steps == null;
    return isFastest && problem.amounts.hasLeeway() && problem.settled == null
        ? settle(problem, countsBytes)
        : run(settled(problem), method, rule, steps, countsBytes);
  }

  /** Returns the problem with the amounts that all methods work on. */
  private Problem settled(Problem problem) {
    Problem known = problem.amounts.hasLeeway() ? problem.settled : problem;
    return known != null ? known : settle(problem, false).problem;
  }

  /**
   * Solves a problem whose amounts came from floats. Where only their rounding calls for a
   * forbidden, a very dear or a slower route, the amounts give way.
   */
  private Solution settle(Problem problem, boolean countsBytes) {
    Solution best = run(problem, Method.AUTO, PivotRule.FAST, null, countsBytes);
    for (double last = Double.POSITIVE_INFINITY; ; ) {
      double ceiling = ceiling(best);
      Amounts fitted = ceiling < last ? without(ceiling, problem, best) : null;
      if (fitted == null) {
        best.requireAccurate();
        problem.settled = best.problem;
        return best;
      }
      best = run(problem.with(fitted), Method.AUTO, PivotRule.FAST, null, countsBytes);
      last = ceiling;
    }
  }

  /** Returns the cost from which on a plan might do without routes, or NaN. */
  private static double ceiling(Solution best) {
    if (!best.isFeasible) {
      return Double.MAX_VALUE;
    }
    return best.problem.objective() == Objective.TIME
        ? best.usage().dearest()
        : best.usage().dustCeiling(best.problem.amounts.totalLeeway());
  }

  /** Returns amounts that need no route from a cost on, if there are such. */
  private static @Nullable Amounts without(double ceiling, Problem given, Solution best) {
    int m = given.sources();
    int n = given.destinations();
    IntPredicate isOpen = cell -> given.roughCost(cell) < ceiling;
    IntPredicate isDue = line -> line < m ? given.surplus <= 0 : given.surplus >= 0;
    if (best.optimalCost().isPresent() && given.objective() != Objective.TIME) {
      // The plan keeps its shape, so that nothing is left over for the routes that it gives up.
      BitSet used = new BitSet();
      best.shipments().forEach(cell -> used.set(cell.source() * n + cell.destination()));
      isOpen = cell -> used.get(cell) && Math.abs(given.roughCost(cell)) < ceiling;
      isDue = line -> best.left()[line] == 0;
    }
    return given.amounts.fitted(given.routes(), m + n, m * n, isOpen, isDue);
  }

  private Solution run(
      Problem problem, Method method, PivotRule rule, @Nullable Steps steps, boolean countsBytes) {
    Balanced table = problem.balanced;
    if (table.lines() == 0) {
      Plan nothing = new Plan(0);
      Prices prices =
          problem.objective() == Objective.TIME
              ? null
              : certifiedPrices(problem, nothing, new long[0]);
      if (prices != null && problem.givenCosts != null) {
        prices.refine(problem, nothing);
      }
      return new Solution(problem, nothing, nothing, prices, null, Solution.Effort.NONE);
    }
    Costs costs = costsOf(table);
    if (steps != null) {
      if (!table.isToScale()) {
        throw new SolverException(
            "the steps cannot be shown, since a cost or an amount is too large beside the others;"
                + " mark such a route as forbidden, or give such an amount as the other side's"
                + " total");
      }
      steps.begin(table, problem.costScale, problem.amounts.scale);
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
    boolean isFastest = method.equals(Method.AUTO) && rule == PivotRule.FAST && steps == null;
    return optimize(
        problem,
        isFastest && problem.forbiddenRoutes() == 0
            ? Modi.nearOptimum(costs, start)
            : new Modi(costs, start, steps),
        start,
        rule,
        spent);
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
    if (problem.forbiddenRoutes() > 0 && !problem.allows(optimum)) {
      bottleneck = Bottlenecks.of(problem, optimum);
      Certificate.checkInfeasible(problem, bottleneck);
    } else {
      int anchor = table.dummy() == Balanced.NONE ? 0 : table.dummy();
      prices = certifiedPrices(problem, optimum, modi.potentials(anchor));
      if (problem.givenCosts != null) {
        optimum = prices.refine(problem, optimum);
      }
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
        !feasible
            ? problem
            : problem.givenCosts == null
                ? problem.within(limit)
                : withinLeastTime(problem, problem.givenCosts, limit);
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
   * Returns the problem of least amount times time on the routes within the least time. Of the
   * times that were rounded to the limit, their ranks show which that is.
   */
  private Problem withinLeastTime(Problem problem, Decimals given, long limit) {
    int n = problem.destinations();
    int[] tied =
        IntStream.range(0, given.size())
            .filter(cell -> problem.costs.at(cell / n, cell % n) == limit)
            .toArray();
    BigDecimal[] times =
        IntStream.of(tied)
            .mapToObj(cell -> Decimals.tidy(given.decimal(cell)))
            .distinct()
            .sorted()
            .toArray(BigDecimal[]::new);
    Decimals allowed = given.copy();
    Decimals ranks = given.copy();
    for (int cell = 0; cell < given.size(); cell++) {
      long held = problem.costs.at(cell / n, cell % n);
      if (held > limit) {
        allowed.setAbsent(cell);
        ranks.setAbsent(cell);
      } else {
        ranks.set(cell, held < limit ? -1 : Arrays.binarySearch(times, given.decimal(cell)));
      }
    }
    if (times.length > 1) {
      Solution ranked =
          new Solver(kernels.apply(problem.balanced.lines()))
              .run(problem.with(ranks, Objective.TIME), Method.AUTO, PivotRule.FAST, null, false);
      int least = ranked.optimalCost().orElseThrow().intValueExact();
      IntStream.of(tied).filter(cell -> ranks.rough(cell) > least).forEach(allowed::setAbsent);
    }
    return problem.with(allowed, Objective.MIN);
  }

  /**
   * Runs the heuristic alone, and returns the cost of its plan, or nothing if that uses a forbidden
   * route.
   *
   * @throws SolverException if the method fails
   */
  public Optional<BigDecimal> initialCost(Problem problem, Method method) {
    Problem settled = settled(problem);
    Balanced table = settled.balanced;
    return Optional.ofNullable(
        settled.value(
            table.lines() == 0
                ? new Plan(0)
                : onRealRoutes(settled, start(table, costsOf(table), method, null))));
  }

  private Costs costsOf(Balanced table) {
    if (shared == null || shared.grid() != table.grid()) {
      shared = new Costs(table.grid(), kernels.apply(table.lines()), meter);
    }
    return shared;
  }

  private static Plan start(Balanced table, Costs costs, Method method, @Nullable Steps steps) {
    try {
      return method.rule.start().plan(table, costs, method.policyFor(table), steps);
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
