package org.keycell.solver;

import static org.keycell.solver.Decimals.tidy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Balanced;
import org.keycell.internal.dense.Grid;
import org.keycell.internal.exact.Plan;
import org.keycell.internal.exact.Range;
import org.keycell.internal.exact.Total;
import org.keycell.internal.network.Arcs;
import org.keycell.internal.network.Graph;

/**
 * An immutable transportation problem: sources with supplies, destinations with demands, and a cost
 * or a profit for each unit on each allowed route. Sources and destinations count from 0.
 *
 * <p>The totals may differ: the smaller side is then met in full. Decimals are held exactly, as
 * whole numbers of a common scale. Where not all their places fit, heuristics see them rounded, and
 * {@link #isExact} says so. The optimum is still that of the costs as they were given. Amounts that
 * differ only by the rounding of their floats are equal.
 */
public final class Problem {
  /** The forbidden cost of a problem without forbidden routes. No cell has it. */
  static final long NOTHING_FORBIDDEN = Long.MAX_VALUE;

  /** Costs to minimise: profits are negated, and forbidden routes hold {@link #forbiddenCost}. */
  final Grid costs;

  final long forbiddenCost;
  final long[] supply;
  final long[] demand;
  final int costScale;
  final Amounts amounts;

  /** The sign of total supply less total demand. */
  final int surplus;

  final Balanced balanced;

  /** The costs as they were given, row by row; null if the grid holds just those. */
  final @Nullable Decimals givenCosts;

  /** This problem, or a copy whose amounts have moved within their leeways, once that is known. */
  volatile @Nullable Problem settled;

  private final BigDecimal totalSupply;
  private final BigDecimal totalDemand;
  final CostTable table;
  private final Objective objective;

  private Problem(CostTable table, Amounts amounts, Objective objective) {
    this.table = table;
    this.amounts = amounts;
    this.objective = objective;
    costs = table.grid();
    costScale = table.scale();
    forbiddenCost = table.forbiddenCost();
    givenCosts = table.given();
    supply = amounts.supply;
    demand = amounts.demand;
    totalSupply = amounts.totalSupply();
    totalDemand = amounts.totalDemand();
    BigInteger difference = Total.of(supply).subtract(Total.of(demand));
    surplus = difference.signum();
    boolean toScale = table.toScale() && (amounts.exact || amounts.areToScale());
    balanced = new Balanced(costs, forbiddenCost, supply, demand, difference, costScale, toScale);
  }

  Problem with(Amounts other) {
    return new Problem(table, other, objective);
  }

  Problem with(Decimals otherCosts, Objective kind) {
    return new Problem(CostTable.of(otherCosts, sources(), destinations(), kind), amounts, kind);
  }

  /** Returns the problem of least amount times time on the routes that take at most a limit. */
  Problem within(long limit) {
    long big = Range.forbiddenCost(sources(), destinations(), Math.max(limit, -costs.min()));
    Grid grid = costs.capped(limit, big);
    return new Problem(
        new CostTable(grid, costScale, big, grid.count(big), null, true, 0),
        amounts,
        Objective.MIN);
  }

  /**
   * Starts a problem of the given size.
   *
   * @throws InvalidProblemException if a side is empty, or the cells do not fit in one array
   */
  public static Builder builder(int sources, int destinations) {
    return new Builder(sources, destinations);
  }

  /** Returns the number of sources. */
  public int sources() {
    return supply.length;
  }

  /** Returns the number of destinations. */
  public int destinations() {
    return demand.length;
  }

  /** Returns what a source has. */
  public BigDecimal supply(int source) {
    return amounts.given(Objects.checkIndex(source, sources()));
  }

  /** Returns what a destination needs. */
  public BigDecimal demand(int destination) {
    return amounts.given(sources() + Objects.checkIndex(destination, destinations()));
  }

  /** Returns the sum of the supplies. */
  public BigDecimal totalSupply() {
    return totalSupply;
  }

  /**
   * Returns the sum of the demands, which equals that of the supplies if only rounding parts them.
   */
  public BigDecimal totalDemand() {
    return totalDemand;
  }

  /** Returns the cost or profit of one unit on a route, or nothing if the route is forbidden. */
  public Optional<BigDecimal> cost(int source, int destination) {
    long cost =
        costs.at(
            Objects.checkIndex(source, sources()), Objects.checkIndex(destination, destinations()));
    return cost == forbiddenCost ? Optional.empty() : Optional.of(allowedCost(source, destination));
  }

  private BigDecimal allowedCost(int row, int column) {
    return givenCosts == null
        ? price(costs.at(row, column))
        : tidy(givenCosts.decimal(row * destinations() + column));
  }

  /** Returns roughly the cost to minimise in a cell; NaN if it has none. */
  double roughCost(int cell) {
    long held = costs.at(cell / destinations(), cell % destinations());
    return givenCosts != null
        ? (maximizes() ? -1 : 1) * givenCosts.rough(cell)
        : held == forbiddenCost ? Double.NaN : held * Math.pow(10, -costScale);
  }

  /**
   * Returns the cells as arcs, row by row, from the nodes of the rows to those of the columns. The
   * dummy's node and its cells come last.
   */
  Graph routes() {
    int m = sources();
    int n = destinations();
    return new Graph() {
      @Override
      public int tail(int arc) {
        return arc < m * n ? arc / n : surplus > 0 ? arc - m * n : m + n;
      }

      @Override
      public int head(int arc) {
        return arc < m * n ? m + arc % n : surplus > 0 ? m + n : m + arc - m * n;
      }

      @Override
      public long capacity(int arc) {
        return Arcs.UNBOUNDED;
      }
    };
  }

  /** Returns the number of forbidden routes. */
  public int forbiddenRoutes() {
    return table.forbiddenRoutes();
  }

  /** Returns what the table holds. */
  public Objective objective() {
    return objective;
  }

  /** Tells whether the table holds profits. */
  public boolean maximizes() {
    return objective == Objective.MAX;
  }

  /** Tells whether every number is held as it was given, with no rounding. */
  public boolean isExact() {
    return givenCosts == null && amounts.exact;
  }

  /** Turns a scaled cost per unit back into the user's terms. */
  BigDecimal price(long scaled) {
    return tidy(BigDecimal.valueOf(maximizes() ? -scaled : scaled, costScale));
  }

  boolean allows(Plan plan) {
    for (int k = 0; k < plan.size(); k++) {
      if (costs.at(plan.row(k), plan.column(k)) == forbiddenCost) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the cost, profit or time of a plan on real routes, or null if it uses a forbidden one.
   */
  @Nullable BigDecimal value(Plan plan) {
    Total total = new Total();
    long longest = 0;
    for (int k = 0; k < plan.size(); k++) {
      long cost = costs.at(plan.row(k), plan.column(k));
      if (cost == forbiddenCost) {
        return null;
      }
      total.add(maximizes() ? -cost : cost, plan.amount(k));
      longest = k == 0 ? cost : Math.max(longest, cost);
    }
    if (givenCosts != null) {
      return givenValue(plan);
    }
    return objective == Objective.TIME
        ? price(longest)
        : amounts.cost(total.decimal(costScale + amounts.scale));
  }

  private BigDecimal givenValue(Plan plan) {
    BigDecimal value = BigDecimal.ZERO;
    for (int k = 0; k < plan.size(); k++) {
      BigDecimal cost = allowedCost(plan.row(k), plan.column(k));
      value =
          objective != Objective.TIME
              ? value.add(cost.multiply(BigDecimal.valueOf(plan.amount(k), amounts.scale)))
              : k == 0 ? cost : value.max(cost);
    }
    return objective == Objective.TIME ? value : amounts.cost(value);
  }

  /**
   * Collects the numbers of a problem. Each route needs a cost or has to be forbidden. A {@code
   * double} stands for the decimal that it prints as, so {@code 0.1} is one tenth. Every method
   * throws {@link InvalidProblemException} for numbers that cannot be used.
   */
  public static final class Builder {
    private final int sources;
    private final int destinations;
    private final Decimals costs;
    private final Decimals amounts;
    private Objective objective = Objective.MIN;

    private Builder(int sources, int destinations) {
      if (sources < 1
          || destinations < 1
          || (sources + 1L) * (destinations + 1L) > Integer.MAX_VALUE - 8) {
        throw new InvalidProblemException(
            "a table of "
                + sources
                + " x "
                + destinations
                + " cannot be held; it needs at least one source and one destination, and under"
                + " 2^31 cells");
      }
      this.sources = sources;
      this.destinations = destinations;
      costs =
          new Decimals(
              sources * destinations,
              cell ->
                  "the cost in row "
                      + (cell / destinations + 1)
                      + ", column "
                      + (cell % destinations + 1),
              "if it stands for a route that must not be used, mark the route as forbidden"
                  + " instead");
      amounts =
          new Decimals(
              sources + destinations,
              line ->
                  line < sources
                      ? "the supply of row " + (line + 1)
                      : "the demand of column " + (line - sources + 1),
              "give the amounts in a larger unit");
    }

    /** Sets all supplies. */
    public Builder supply(long... values) {
      return fill("supplies", values.length, sources, k -> amounts.set(k, values[k]));
    }

    /** Sets all supplies. */
    public Builder supply(double... values) {
      return fill("supplies", values.length, sources, k -> amounts.set(k, values[k]));
    }

    /** Sets all supplies. */
    public Builder supply(BigDecimal... values) {
      return fill("supplies", values.length, sources, k -> amounts.set(k, values[k]));
    }

    /** Sets all demands. */
    public Builder demand(long... values) {
      return fill("demands", values.length, destinations, k -> amounts.set(sources + k, values[k]));
    }

    /** Sets all demands. */
    public Builder demand(double... values) {
      return fill("demands", values.length, destinations, k -> amounts.set(sources + k, values[k]));
    }

    /** Sets all demands. */
    public Builder demand(BigDecimal... values) {
      return fill("demands", values.length, destinations, k -> amounts.set(sources + k, values[k]));
    }

    /** Sets all costs, one array per source. */
    public Builder costs(double[][] rows) {
      return fill(
          "rows of costs",
          rows.length,
          sources,
          r -> costs.set(rowStart(r, rows[r].length), rows[r]));
    }

    /** Sets the costs of one source. */
    public Builder costs(int source, double[] row) {
      costs.set(rowStart(Objects.checkIndex(source, sources), row.length), row);
      return this;
    }

    /** Sets all costs, one array per source. */
    public Builder costs(long[][] rows) {
      return fill(
          "rows of costs",
          rows.length,
          sources,
          r -> costs.set(rowStart(r, rows[r].length), rows[r]));
    }

    private int rowStart(int row, int length) {
      if (length != destinations) {
        throw miscount("costs in row " + (row + 1), length, destinations);
      }
      return row * destinations;
    }

    /** Sets the cost of one unit on a route. */
    public Builder cost(int source, int destination, long value) {
      costs.set(cell(source, destination), value);
      return this;
    }

    /** Sets the cost of one unit on a route. */
    public Builder cost(int source, int destination, double value) {
      costs.set(cell(source, destination), value);
      return this;
    }

    /** Sets the cost of one unit on a route. */
    public Builder cost(int source, int destination, BigDecimal value) {
      costs.set(cell(source, destination), value);
      return this;
    }

    /** Forbids a route, in place of any cost that it has been given. */
    public Builder forbid(int source, int destination) {
      costs.setAbsent(cell(source, destination));
      return this;
    }

    /** Reads the table as profits, to be made as large as possible. */
    public Builder maximize() {
      return objective(Objective.MAX);
    }

    /** Says what the table holds. Without this, it holds costs. */
    public Builder objective(Objective value) {
      objective = Objects.requireNonNull(value);
      return this;
    }

    /** Returns the problem. The builder may be changed and used again. */
    public Problem build() {
      CostTable table = CostTable.of(costs, sources, destinations, objective);
      Amounts.Sizes sizes = new Amounts.Sizes(sources, destinations, 0);
      return new Problem(
          table,
          Amounts.of(amounts, sizes, Long.MAX_VALUE - 1, table.given() != null, false),
          objective);
    }

    private int cell(int source, int destination) {
      return Objects.checkIndex(source, sources) * destinations
          + Objects.checkIndex(destination, destinations);
    }

    private Builder fill(String what, int given, int expected, IntConsumer setter) {
      if (given != expected) {
        throw miscount(what, given, expected);
      }
      for (int k = 0; k < given; k++) {
        setter.accept(k);
      }
      return this;
    }

    private static InvalidProblemException miscount(String what, int given, int expected) {
      return new InvalidProblemException(
          "there are " + given + " " + what + " where the table needs " + expected);
    }
  }

  /**
   * Serves keycell's studies, and is not part of the public API.
   *
   * @hidden
   */
  public Balanced balanced() {
    return balanced;
  }
}
