package org.keycell.internal.instance;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.solver.Problem;
import org.keycell.solver.Shipment;
import org.keycell.solver.Solution;

/** The optimum of a feasible table. */
final class TableOptimum implements Optimum {
  private final Instance instance;
  private final Problem problem;
  private final Solution solution;
  private final List<Shipment> plan;
  private final List<BigDecimal> u;
  private final List<BigDecimal> v;

  TableOptimum(Instance instance, Solution solution) {
    this.instance = instance;
    this.solution = solution;
    problem = instance.problem();
    plan = solution.shipments();
    u = solution.sourcePrices();
    v = solution.destinationPrices();
  }

  @Override
  public BigDecimal cost() {
    return solution.optimalCost().orElseThrow();
  }

  @Override
  public Stream<Route> shipments() {
    return plan.stream().map(cell -> route(cell.source(), cell.destination(), cell.amount()));
  }

  @Override
  public Stream<Route> routesAtBounds() {
    int n = problem.destinations();
    BitSet used = new BitSet();
    plan.forEach(cell -> used.set(cell.source() * n + cell.destination()));
    return IntStream.range(0, problem.sources() * n)
        .filter(cell -> !used.get(cell) && problem.cost(cell / n, cell % n).isPresent())
        .mapToObj(cell -> route(cell / n, cell % n, BigDecimal.ZERO));
  }

  private Route route(int row, int column, BigDecimal amount) {
    BigDecimal cost = problem.cost(row, column).orElseThrow();
    return new Route(
        instance.source(row),
        instance.destination(column),
        null,
        amount,
        cost,
        u.isEmpty() ? null : cost.subtract(u.get(row)).subtract(v.get(column)).stripTrailingZeros(),
        instance.kept().apply(row * problem.destinations() + column),
        () -> u.isEmpty() ? Optional.empty() : Optional.of(solution.costRange(row, column)));
  }

  @Override
  public Stream<Place> places() {
    return Stream.concat(
        IntStream.range(0, problem.sources())
            .mapToObj(k -> place(SOURCE, instance.source(k), u, k, solution.unusedSupply(k))),
        IntStream.range(0, problem.destinations())
            .mapToObj(
                k -> place(DESTINATION, instance.destination(k), v, k, solution.unmetDemand(k))));
  }

  private static Place place(
      String side, String name, List<BigDecimal> prices, int line, BigDecimal unused) {
    return new Place(
        side, name, prices.isEmpty() ? null : prices.get(line), unused.stripTrailingZeros());
  }

  @Override
  public Optional<Boolean> isUnique() {
    return u.isEmpty() ? Optional.empty() : Optional.of(solution.isUnique());
  }
}
