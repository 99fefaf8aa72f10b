package org.keycell.solver;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Balanced;
import org.keycell.internal.exact.Plan;
import org.keycell.internal.exact.Range;

/** The dual prices of all sources ({@code u}) and destinations ({@code v}), as scaled costs. */
final class Prices {
  final long[] u;
  final long[] v;

  /** Takes the place of the two where costs were rounded. */
  private @Nullable Refinement refined;

  /**
   * Where the basis is {@link ClearBasis clear}, these hold, and the refinement waits until it is
   * asked for.
   */
  private double @Nullable [] rough;

  private @Nullable Plan unrefined;

  Prices(long[] u, long[] v) {
    this.u = u;
    this.v = v;
  }

  /** Turns the optimal potentials of the balanced table, with the dummy's at 0, into prices. */
  static Prices of(Problem problem, long[] potentials) {
    Balanced table = problem.balanced;
    if (problem.forbiddenRoutes() > 0) {
      replaceM(table, potentials);
    }
    Prices prices = new Prices(new long[problem.sources()], new long[problem.destinations()]);
    for (int line = 0; line < potentials.length; line++) {
      if (line != table.dummy()) {
        (line < table.rows() ? prices.u : prices.v)[table.original(line)] = potentials[line];
      }
    }
    if (table.grid() != problem.costs) {
      prices.priceEmptyLines(problem);
    }
    return prices;
  }

  /** Goes on from the optimum of the rounded costs to that of the given ones, and returns it. */
  Plan refine(Problem problem, Plan plan) {
    rough = ClearBasis.prices(problem, u, v, anchor(problem));
    unrefined = rough == null ? null : plan;
    return rough == null ? refineNow(problem, plan) : plan;
  }

  private static int anchor(Problem problem) {
    int row = 0;
    while (row < problem.sources() && problem.supply[row] == 0) {
      row++;
    }
    return problem.surplus != 0
        ? problem.sources() + problem.destinations()
        : row % problem.sources();
  }

  private synchronized @Nullable Refinement refined(Problem problem) {
    if (unrefined != null) {
      refineNow(problem, unrefined);
      unrefined = null;
    }
    return refined;
  }

  /** Returns what a plan carries on each of the {@link Problem#routes}. */
  static long[] flows(Problem problem, Plan plan) {
    int m = problem.sources();
    int n = problem.destinations();
    long[] left = Certificate.checkFeasible(problem, plan);
    long[] flows = new long[m * n + (problem.surplus > 0 ? m : problem.surplus < 0 ? n : 0)];
    System.arraycopy(left, problem.surplus > 0 ? 0 : m, flows, m * n, flows.length - m * n);
    for (int k = 0; k < plan.size(); k++) {
      flows[plan.row(k) * n + plan.column(k)] = plan.amount(k);
    }
    return flows;
  }

  private Plan refineNow(Problem problem, Plan plan) {
    int m = u.length;
    int n = v.length;
    long[] flows = flows(problem, plan);
    long[] values = new long[m + n + 1];
    Arrays.setAll(values, node -> node < m ? -u[node] : node < m + n ? v[node - m] : 0);

    int sign = problem.maximizes() ? -1 : 1;
    refined =
        new Refinement(
            problem.routes(),
            requireNonNull(problem.givenCosts),
            sign,
            flows,
            values,
            problem.costScale,
            anchor(problem));
    Plan optimum = new Plan(plan.size());
    for (int cell = 0; cell < m * n; cell++) {
      if (flows[cell] != 0) {
        optimum.add(cell / n, cell % n, flows[cell]);
      }
    }
    Certificate.checkFeasible(problem, optimum);
    return optimum;
  }

  /** Returns the price of a line in the user's terms. Rows come first. */
  BigDecimal price(Problem problem, int line) {
    Refinement exact = refined(problem);
    if (exact != null) {
      return line < u.length ? exact.price(line).negate() : exact.price(line);
    }
    return problem.price(line < u.length ? u[line] : v[line - u.length]);
  }

  /** Likewise, as a double. */
  double roughPrice(Problem problem, int line) {
    return rough == null
        ? price(problem, line).doubleValue()
        : (problem.maximizes() ? -rough[line] : rough[line]) + 0.0;
  }

  /**
   * Returns that of one of the {@link Problem#routes} in units of the costs' scale; NaN if it is
   * forbidden.
   */
  double reducedCost(Problem problem, int arc) {
    int cells = u.length * v.length;
    long cost = arc < cells ? problem.costs.at(arc / v.length, arc % v.length) : 0;
    Refinement exact = refined(problem);
    return cost == problem.forbiddenCost
        ? Double.NaN
        : exact != null
            ? exact.reducedCost(arc, problem.costScale)
            : (double)
                (arc < cells
                    ? cost - u[arc / v.length] - v[arc % v.length]
                    : -(problem.surplus > 0 ? u : v)[arc - cells]);
  }

  /** Tells whether a route is allowed, and costs just its two prices. */
  boolean isTight(Problem problem, int row, int column) {
    long cost = problem.costs.at(row, column);
    Refinement exact = refined(problem);
    return exact != null
        ? exact.isTight(row * v.length + column)
        : cost == u[row] + v[column] && cost != problem.forbiddenCost;
  }

  /**
   * Puts the smallest whole number of cost units that keeps all allowed routes priced in place of
   * M.
   */
  private static void replaceM(Balanced table, long[] potentials) {
    long big = table.forbiddenCost();
    long[] multiples = new long[potentials.length];
    boolean any = false;
    for (int line = 0; line < potentials.length; line++) {
      multiples[line] = Range.multiplesOf(big, potentials[line]);
      potentials[line] -= multiples[line] * big;
      any |= multiples[line] != 0;
    }
    long replacement = 0;
    for (int row = 0; any && row < table.rows(); row++) {
      for (int column = table.rows(); column < potentials.length; column++) {
        long cost = table.grid().at(row, column - table.rows());
        long weight = -(multiples[row] + multiples[column]);
        if (cost != big && weight > 0) {
          long excess = potentials[row] + potentials[column] - cost;
          replacement = Math.max(replacement, -Math.floorDiv(-excess, weight));
        }
      }
    }
    for (int line = 0; line < potentials.length; line++) {
      potentials[line] += multiples[line] * replacement;
    }
  }

  /** Gives each empty row, and then each empty column, the largest price that its routes permit. */
  private void priceEmptyLines(Problem problem) {
    for (int row = 0; row < u.length; row++) {
      if (problem.supply[row] == 0) {
        long price = problem.surplus > 0 ? 0 : Long.MAX_VALUE;
        for (int column = 0; column < v.length; column++) {
          long cost = problem.costs.at(row, column);
          if (problem.demand[column] > 0 && cost != problem.forbiddenCost) {
            price = Math.min(price, cost - v[column]);
          }
        }
        u[row] = price == Long.MAX_VALUE ? 0 : price;
      }
    }
    for (int column = 0; column < v.length; column++) {
      if (problem.demand[column] == 0) {
        long price = problem.surplus < 0 ? 0 : Long.MAX_VALUE;
        for (int row = 0; row < u.length; row++) {
          long cost = problem.costs.at(row, column);
          if (cost != problem.forbiddenCost) {
            price = Math.min(price, cost - u[row]);
          }
        }
        v[column] = price == Long.MAX_VALUE ? 0 : price;
      }
    }
  }
}
