package org.keycell.solver;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.exact.Plan;
import org.keycell.internal.exact.Rpd;
import org.keycell.internal.network.Detours;
import org.keycell.internal.network.Slacks;

/**
 * The certified outcome of one method on one problem: the start, the optimum, and the way between
 * them. For a profit table, every cost here is a profit. For a table of times it is the longest
 * time on a route that is used; there are then no prices, and no pivots are counted. Immutable.
 */
public final class Solution {
  /** What the way to the optimum took. */
  record Effort(long pivots, long degeneratePivots, Spent heuristic, long modiNanos) {
    static final Effort NONE = new Effort(0, 0, Spent.NOTHING, 0);
  }

  /** The time and the memory that a heuristic took. */
  record Spent(long nanos, long bytes) {
    static final Spent NOTHING = new Spent(0, 0);
  }

  final Problem problem;
  private final Plan start;
  private final Plan optimum;
  private final @Nullable Prices prices;
  private final @Nullable Bottleneck bottleneck;
  final boolean isFeasible;

  // These take longer than a small table does to solve, and so wait until they are asked for.
  private volatile @Nullable BigDecimal initialCost;
  private volatile @Nullable BigDecimal optimalCost;
  private volatile @Nullable Slacks slacks;
  private final Effort effort;
  private volatile long @Nullable [] leftOver;

  /** Takes plans on real routes, and either prices or a bottleneck. */
  Solution(
      Problem problem,
      Plan start,
      Plan optimum,
      @Nullable Prices prices,
      @Nullable Bottleneck bottleneck,
      Effort effort) {
    this.problem = problem;
    this.start = start;
    this.optimum = optimum;
    this.prices = prices;
    this.bottleneck = bottleneck;
    this.effort = effort;
    isFeasible = problem.allows(optimum);
  }

  /** Returns this plan as the solution of a problem of least time. */
  Solution asTimes(Problem times, long nanos) {
    return new Solution(
        times, optimum, optimum, null, bottleneck, new Effort(0, 0, Spent.NOTHING, nanos));
  }

  /** Returns this solution of least time beside a heuristic's plan. */
  Solution from(Plan heuristic, Spent spent) {
    return new Solution(
        problem, heuristic, optimum, null, bottleneck, new Effort(0, 0, spent, effort.modiNanos()));
  }

  /** Returns the optimal cost, or nothing if the problem is infeasible. */
  public Optional<BigDecimal> optimalCost() {
    if (optimalCost == null) {
      optimalCost = problem.value(optimum);
    }
    return Optional.ofNullable(optimalCost);
  }

  /** Returns why the problem is infeasible, or nothing if it is feasible. */
  public Optional<Bottleneck> bottleneck() {
    return Optional.ofNullable(bottleneck);
  }

  /** Returns the cost of the heuristic's plan, or nothing if that uses a forbidden route. */
  public Optional<BigDecimal> initialCost() {
    if (initialCost == null) {
      initialCost = problem.value(start);
    }
    return Optional.ofNullable(initialCost);
  }

  /** Tells whether the heuristic's plan was optimal. */
  public boolean startsOptimal() {
    return initialCost().isPresent() && initialCost().equals(optimalCost());
  }

  /**
   * Returns how far the start lies from the optimum, in percent of the optimum's magnitude. It is
   * undefined for a start on a forbidden route, and for one that misses an optimum of 0.
   */
  public OptionalDouble rpd() {
    return initialCost().isEmpty() || !isFeasible
        ? OptionalDouble.empty()
        : Rpd.of(initialCost().orElseThrow(), optimalCost().orElseThrow());
  }

  /** Returns an optimal plan, row by row; empty if the problem is infeasible. */
  public List<Shipment> shipments() {
    return !isFeasible ? List.of() : Shipment.of(optimum, problem.amounts);
  }

  /** Returns the heuristic's plan, row by row. */
  public List<Shipment> initialShipments() {
    return Shipment.of(start, problem.amounts);
  }

  /**
   * Returns the dual price of each source; empty if the problem is infeasible. Supplies and demands
   * times their prices add up to the optimal cost.
   */
  public List<BigDecimal> sourcePrices() {
    return prices(0, problem.sources());
  }

  /** Returns the dual price of each destination; empty if the problem is infeasible. */
  public List<BigDecimal> destinationPrices() {
    return prices(problem.sources(), problem.sources() + problem.destinations());
  }

  private List<BigDecimal> prices(int from, int to) {
    Prices known = prices;
    return known == null
        ? List.of()
        : IntStream.range(from, to).mapToObj(line -> known.price(problem, line)).toList();
  }

  /**
   * Returns the costs of an allowed route between which the optimal plan stays one. The first call
   * works out those of all routes.
   *
   * @throws IllegalStateException if the problem is infeasible, or is one of least time
   * @throws java.util.NoSuchElementException if the route is forbidden
   */
  public CostRange costRange(int source, int destination) {
    Prices known = prices;
    if (known == null) {
      throw new IllegalStateException("only a plan with prices has cost ranges");
    }
    Slacks all = slacks;
    if (all == null) {
      all =
          new Slacks(
              problem.routes(),
              problem.sources() + problem.destinations() + 1,
              Prices.flows(problem, optimum),
              arc -> known.reducedCost(problem, arc));
      slacks = all;
    }
    return CostRange.of(
        problem.cost(source, destination).orElseThrow(),
        all,
        source * problem.destinations() + destination,
        problem.costScale,
        problem.maximizes());
  }

  /**
   * Serves the Python package, and is not part of the public API. It returns the optimum, the
   * prices or NaNs, and then the number of each cell in use with its amount.
   *
   * @hidden
   */
  public double[] asDoubles() {
    int lines = problem.sources() + problem.destinations();
    double[] numbers = new double[1 + lines + 2 * optimum.size()];
    for (int line = 0; line < lines; line++) {
      numbers[1 + line] = prices == null ? Double.NaN : prices.roughPrice(problem, line);
    }
    boolean isRough = problem.givenCosts != null && prices != null;
    for (int k = 0; k < optimum.size(); k++) {
      int cell = optimum.row(k) * problem.destinations() + optimum.column(k);
      double amount = Doubles.nearest(optimum.amount(k), problem.amounts.scale);
      numbers[1 + lines + 2 * k] = cell;
      numbers[2 + lines + 2 * k] = amount;
      numbers[0] +=
          isRough ? (problem.maximizes() ? -amount : amount) * problem.roughCost(cell) : 0;
    }
    numbers[0] = isRough ? numbers[0] : optimalCost().orElseThrow().doubleValue();
    return numbers;
  }

  /**
   * Returns what the optimal plan leaves of a source's supply.
   *
   * @throws IllegalStateException if the problem is infeasible
   */
  public BigDecimal unusedSupply(int source) {
    return problem.amounts.left(Objects.checkIndex(source, problem.sources()), left()[source]);
  }

  /**
   * Returns what a destination lacks of its demand in the optimal plan.
   *
   * @throws IllegalStateException if the problem is infeasible
   */
  public BigDecimal unmetDemand(int destination) {
    int line = problem.sources() + Objects.checkIndex(destination, problem.destinations());
    return problem.amounts.left(line, left()[line]);
  }

  /** Returns the units that are left of the supplies, and then of the demands. */
  long[] left() {
    if (!isFeasible) {
      throw new IllegalStateException("the problem is infeasible; see bottleneck()");
    }
    long[] known = leftOver;
    if (known == null) {
      known = Certificate.checkFeasible(problem, optimum);
      leftOver = known;
    }
    return known;
  }

  Usage usage() {
    int n = problem.destinations();
    return new Usage(
        IntStream.range(0, optimum.size())
            .mapToDouble(k -> problem.roughCost(optimum.row(k) * n + optimum.column(k)))
            .toArray(),
        IntStream.range(0, optimum.size()).mapToLong(optimum::amount).toArray());
  }

  /** Throws if rounding the amounts may have changed the optimal cost. */
  void requireAccurate() {
    Prices known = prices;
    if (known != null) {
      problem.amounts.requireAccurate(usage(), line -> known.roughPrice(problem, line));
    }
  }

  /**
   * Tells whether no other plan is as good. It is false for an infeasible problem, and for the
   * least time, where it is not known.
   */
  public boolean isUnique() {
    if (prices == null) {
      return false;
    }
    int m = problem.sources();
    int dummy = m + problem.destinations();
    Detours detours = new Detours(dummy + 1);
    long[] left = left();
    Set<Long> used = new HashSet<>();
    for (int k = 0; k < optimum.size(); k++) {
      detours.bothWays(optimum.row(k), m + optimum.column(k));
      used.add((long) optimum.row(k) * dummy + optimum.column(k));
    }
    IntStream.range(0, dummy)
        .filter(line -> left[line] > 0)
        .forEach(line -> detours.bothWays(line, dummy));
    for (int row = 0; row < m; row++) {
      if (problem.surplus > 0 && left[row] == 0 && prices.price(problem, row).signum() == 0) {
        detours.oneWay(row, dummy);
      }
      for (int column = 0; column < prices.v.length; column++) {
        if (prices.isTight(problem, row, column) && !used.contains((long) row * dummy + column)) {
          detours.oneWay(row, m + column);
        }
      }
    }
    for (int column = 0; problem.surplus < 0 && column < prices.v.length; column++) {
      if (left[m + column] == 0 && prices.price(problem, m + column).signum() == 0) {
        detours.oneWay(dummy, m + column);
      }
    }
    return !detours.exist();
  }

  /** Returns the number of basis changes that MODI made. */
  public long pivots() {
    return effort.pivots();
  }

  /** Returns how many of the pivots moved nothing. */
  public long degeneratePivots() {
    return effort.degeneratePivots();
  }

  /** Returns the time that the heuristic took, as a single sample. */
  public long heuristicNanos() {
    return effort.heuristic().nanos();
  }

  /**
   * Returns the bytes that the heuristic allocated, garbage included. They are not measured by
   * {@link Solver#solve(Problem)}, for a method in Python, or on a JVM that keeps no count.
   */
  public OptionalLong heuristicBytes() {
    long bytes = effort.heuristic().bytes();
    return bytes < 0 ? OptionalLong.empty() : OptionalLong.of(bytes);
  }

  /** Returns the time that MODI and the certificate took, as a single sample. */
  public long modiNanos() {
    return effort.modiNanos();
  }
}
