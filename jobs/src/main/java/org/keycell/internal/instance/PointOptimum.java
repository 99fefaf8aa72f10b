package org.keycell.internal.instance;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.exact.Doubles;
import org.keycell.solver.PointSolution;

/** The optimum of a problem between points that are too many for a table. */
record PointOptimum(Instance instance, PointSolution solution) implements Optimum {
  @Override
  public BigDecimal cost() {
    return solution.optimalCost();
  }

  @Override
  public Stream<Route> shipments() {
    return solution.shipments().stream()
        .map(
            cell ->
                new Route(
                    instance.source(cell.source()),
                    instance.destination(cell.destination()),
                    null,
                    cell.amount(),
                    Doubles.decimal(
                        requireNonNull(instance.points()).cost(cell.source(), cell.destination())),
                    BigDecimal.ZERO,
                    List.of(),
                    Optional::empty));
  }

  @Override
  public Stream<Route> routesAtBounds() {
    throw new IllegalStateException("points become a table where sensitivity is asked for");
  }

  @Override
  public Stream<Place> places() {
    return Stream.concat(
        IntStream.range(0, instance.rows())
            .mapToObj(
                k ->
                    new Place(
                        SOURCE,
                        instance.source(k),
                        Doubles.decimal(solution.sourcePrice(k)),
                        solution.unusedSupply(k))),
        IntStream.range(0, instance.columns())
            .mapToObj(
                k ->
                    new Place(
                        DESTINATION,
                        instance.destination(k),
                        Doubles.decimal(solution.destinationPrice(k)),
                        solution.unmetDemand(k))));
  }

  @Override
  public Optional<Boolean> isUnique() {
    return Optional.empty();
  }
}
