package org.keycell.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.keycell.internal.exact.Plan;
import org.keycell.internal.exact.Total;

/**
 * A plan between points, certified over all pairs to be within 10<sup>-9</sup> of the optimum.
 * Immutable.
 *
 * <p>The certificate shares only the distance with the search. It gives each source the largest
 * price that all destinations permit, and adds up what the plan pays beyond those prices.
 */
public final class PointSolution {
  private static final MathContext DIGITS = new MathContext(12);

  /** So many destinations stay in the cache while so many sources are held against them. */
  private static final int TILE = 1024;

  private final PointProblem problem;
  private final Plan plan;
  private final long[] left;
  private final double[] u;
  private final double[] v;
  private final double cost;

  PointSolution(PointProblem problem, Plan plan, double[] prices) {
    this.problem = problem;
    this.plan = plan;
    Amounts amounts = problem.amounts;
    int m = problem.sources();
    left =
        LongStream.concat(LongStream.of(amounts.supply), LongStream.of(amounts.demand)).toArray();
    int surplus = Total.of(amounts.supply).compareTo(Total.of(amounts.demand));
    v = DoubleStream.of(prices).map(price -> surplus < 0 ? Math.min(0, price) : price).toArray();
    u = new double[m];
    Arrays.fill(u, surplus > 0 ? 0 : Double.POSITIVE_INFINITY);
    for (int k = 0; k < plan.size(); k++) {
      left[plan.row(k)] -= plan.amount(k);
      left[m + plan.column(k)] -= plan.amount(k);
    }
    boolean feasible =
        IntStream.range(0, plan.size()).allMatch(k -> plan.amount(k) > 0)
            && IntStream.range(0, left.length)
                .allMatch(
                    line ->
                        left[line] == 0
                            || (left[line] > 0 && (line < m ? surplus > 0 : surplus < 0)));
    IntStream.range(0, (m + TILE - 1) / TILE)
        .parallel()
        .forEach(tile -> lower(tile * TILE, Math.min(m, (tile + 1) * TILE)));
    double[] costs =
        IntStream.range(0, plan.size())
            .mapToDouble(k -> distance(plan.row(k), plan.column(k)))
            .toArray();
    double total =
        IntStream.range(0, costs.length).mapToDouble(k -> (double) plan.amount(k) * costs[k]).sum();
    double gap =
        IntStream.range(0, costs.length)
                .mapToDouble(
                    k -> (double) plan.amount(k) * (costs[k] - v[plan.column(k)] - u[plan.row(k)]))
                .sum()
            - IntStream.range(0, left.length)
                .mapToDouble(line -> (double) left[line] * (line < m ? u[line] : v[line - m]))
                .sum();
    if (!feasible || !(gap <= Usage.TOLERANCE / 2 * total)) {
      throw new SolverException(
          !feasible
              ? "the certificate failed: an amount is not met. This is a fault in keycell; please"
                  + " report it with the instance"
              : "the distances lie too far apart for the optimum to be certified to nine digits;"
                  + " solve groups of points that are far from each other apart");
    }
    cost = total * Math.pow(10, -amounts.scale);
    double shift =
        surplus != 0
            ? 0
            : u[IntStream.range(0, m).filter(row -> amounts.supply[row] > 0).findFirst().orElse(0)];
    Arrays.setAll(u, row -> u[row] - shift);
    Arrays.setAll(v, column -> v[column] + shift);
    amounts.requireAccurate(
        new Usage(costs, IntStream.range(0, costs.length).mapToLong(plan::amount).toArray()),
        line -> line < m ? u[line] : v[line - m]);
  }

  private double distance(int source, int destination) {
    return problem.metric.between(problem.sources, source, problem.destinations, destination);
  }

  private void lower(int from, int to) {
    double[] values = new double[v.length];
    for (int first = 0; first < v.length; first += TILE) {
      int end = Math.min(v.length, first + TILE);
      for (int source = from; source < to; source++) {
        problem.metric.atLeast(
            problem.sources, source, problem.destinations, v, first, end, values);
        double least = u[source];
        for (int destination = first; destination < end; destination++) {
          if (values[destination] < least) {
            least = Math.min(least, distance(source, destination) - v[destination]);
          }
        }
        u[source] = least;
      }
    }
  }

  /** Returns the optimal cost, to 12 digits. */
  public BigDecimal optimalCost() {
    return Decimals.tidy(new BigDecimal(cost, DIGITS));
  }

  /** Returns the plan, source by source. */
  public List<Shipment> shipments() {
    return Shipment.of(plan, problem.amounts);
  }

  /** Returns the dual price of a source. */
  public double sourcePrice(int source) {
    return u[source];
  }

  /** Returns the dual price of a destination. */
  public double destinationPrice(int destination) {
    return v[destination];
  }

  /** Returns what the plan leaves of a source's supply. */
  public BigDecimal unusedSupply(int source) {
    return problem.amounts.left(Objects.checkIndex(source, u.length), left[source]);
  }

  /** Returns what a destination lacks of its demand. */
  public BigDecimal unmetDemand(int destination) {
    int line = u.length + Objects.checkIndex(destination, v.length);
    return problem.amounts.left(line, left[line]);
  }
}
