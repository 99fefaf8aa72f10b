package org.keycell.solver;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.keycell.internal.exact.Plan;

/**
 * Proves a result from the problem's own numbers, by linear programming duality. It shares nothing
 * with the pivoting: no tree, no balanced table and no scanning kernel.
 */
final class Certificate {
  /** Below this, no sum of a cost and two prices overflows. */
  private static final long PRICE_LIMIT = Long.MAX_VALUE / 16 * 7;

  private Certificate() {}

  /** Checks that the plan is feasible, and that the prices show that no other is cheaper. */
  static void checkOptimal(Problem problem, Plan plan, Prices prices) {
    long[] left = checkFeasible(problem, plan);
    for (int k = 0; k < plan.size(); k++) {
      int row = plan.row(k);
      int column = plan.column(k);
      require(
          prices.u[row] + prices.v[column] == problem.costs.at(row, column),
          "a route in use does not cost its two prices");
    }
    checkSide(left, 0, prices.u, problem.surplus > 0);
    checkSide(left, prices.u.length, prices.v, problem.surplus < 0);
    for (int row = 0; row < prices.u.length; row++) {
      checkRow(problem, row, prices.u[row], prices.v);
    }
  }

  /** Checks that the plan is feasible, and returns what is left of the supplies and the demands. */
  static long[] checkFeasible(Problem problem, Plan plan) {
    int m = problem.supply.length;
    long[] left = Arrays.copyOf(problem.supply, m + problem.demand.length);
    System.arraycopy(problem.demand, 0, left, m, problem.demand.length);
    for (int k = 0; k < plan.size(); k++) {
      int row = plan.row(k);
      int column = plan.column(k);
      long amount = plan.amount(k);
      require(amount >= 0, "an amount is negative");
      require(
          amount <= left[row] && amount <= left[m + column], "a line ships more than its amount");
      require(problem.costs.at(row, column) != problem.forbiddenCost, "a forbidden route is used");
      left[row] -= amount;
      left[m + column] -= amount;
    }
    for (int line = 0; line < left.length; line++) {
      require(
          left[line] == 0 || (line < m ? problem.surplus > 0 : problem.surplus < 0),
          "an amount is not met");
    }
    return left;
  }

  /** What the larger side keeps goes to the dummy, whose cost and price are 0. */
  private static void checkSide(long[] left, int first, long[] prices, boolean isLarger) {
    for (int line = 0; line < prices.length; line++) {
      long price = prices[line];
      require(-PRICE_LIMIT < price && price < PRICE_LIMIT, "a price is out of range");
      require(
          !isLarger || (left[first + line] == 0 ? price <= 0 : price == 0),
          "a price does not fit the dummy's");
    }
  }

  private static void checkRow(Problem problem, int row, long u, long[] v) {
    for (int column = 0; column < v.length; column++) {
      long cost = problem.costs.at(row, column);
      require(
          u + v[column] <= cost || cost == problem.forbiddenCost,
          "a route is cheaper than its two prices");
    }
  }

  /**
   * Checks that the lines of the smaller side in the bottleneck outweigh all their allowed
   * partners.
   */
  static void checkInfeasible(Problem problem, Bottleneck bottleneck) {
    boolean columnsNeed = problem.surplus >= 0;
    Set<Integer> needy = Set.copyOf(columnsNeed ? bottleneck.destinations() : bottleneck.sources());
    Set<Integer> partners =
        Set.copyOf(columnsNeed ? bottleneck.sources() : bottleneck.destinations());
    long[] needs = columnsNeed ? problem.demand : problem.supply;
    long[] offers = columnsNeed ? problem.supply : problem.demand;
    BigInteger lack = BigInteger.ZERO;
    for (int line : needy) {
      lack = lack.add(BigInteger.valueOf(needs[line]));
    }
    for (int partner = 0; partner < offers.length; partner++) {
      if (partners.contains(partner)) {
        lack = lack.subtract(BigInteger.valueOf(offers[partner]));
        continue;
      }
      for (int line : needy) {
        long cost = columnsNeed ? problem.costs.at(partner, line) : problem.costs.at(line, partner);
        require(cost == problem.forbiddenCost, "the bottleneck leaves out an allowed partner");
      }
    }
    require(lack.signum() > 0, "the bottleneck can be covered");
  }

  /**
   * Checks that no plan is faster than a given time: some lines, all rows or all columns, have to
   * be met in full, and outweigh the partners that they reach sooner.
   */
  static void checkNoFaster(Problem problem, long time, int[] lines, boolean areRows) {
    require(
        areRows ? problem.surplus <= 0 : problem.surplus >= 0, "the slow lines need not be met");
    long[] offers = areRows ? problem.demand : problem.supply;
    boolean[] reached = new boolean[offers.length];
    BigInteger lack = BigInteger.ZERO;
    for (int line : IntStream.of(lines).distinct().toArray()) {
      lack = lack.add(BigInteger.valueOf((areRows ? problem.supply : problem.demand)[line]));
      for (int partner = 0; partner < offers.length; partner++) {
        reached[partner] |=
            (areRows ? problem.costs.at(line, partner) : problem.costs.at(partner, line)) < time;
      }
    }
    for (int partner = 0; partner < offers.length; partner++) {
      lack = reached[partner] ? lack.subtract(BigInteger.valueOf(offers[partner])) : lack;
    }
    require(lack.signum() > 0, "faster routes can cover the slow lines");
  }

  /** Checks that the routes within the least time hold a plan, or that no routes do. */
  static void checkReached(boolean feasible, boolean planFound) {
    require(feasible == planFound, "no plan reaches the least time");
  }

  /** Checks that a round of refining has come closer, and has left the far routes alone. */
  static void checkRefined(boolean holds) {
    require(holds, "the prices of the unrounded costs do not settle");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new SolverException(
          "the certificate failed: "
              + otherwise
              + ". This is a fault in keycell; please report it with the instance");
    }
  }
}
