package org.keycell.internal.instance;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.solver.Flow;
import org.keycell.solver.Network;

/** The optimum of a feasible network. */
record NetworkOptimum(NamedNetwork lanes, Flow flow, BigDecimal cost) implements Optimum {
  @Override
  public Stream<Route> shipments() {
    return routes(lane -> flow.amount(lane).signum() > 0);
  }

  @Override
  public Stream<Route> routesAtBounds() {
    return routes(lane -> flow.amount(lane).signum() == 0 || flow.reducedCost(lane).signum() != 0);
  }

  /** By source and then by destination, as in a table. */
  private Stream<Route> routes(IntPredicate wanted) {
    Network network = lanes.network();
    return IntStream.range(0, network.lanes())
        .filter(wanted)
        .boxed()
        .sorted(Comparator.comparingInt(network::from).thenComparingInt(network::to))
        .map(
            lane ->
                new Route(
                    lanes.places().name(network.from(lane)),
                    lanes.places().name(network.to(lane)),
                    lanes.carriers().apply(lane),
                    flow.amount(lane),
                    network.cost(lane),
                    flow.reducedCost(lane),
                    lanes.kept().apply(lane),
                    () -> Optional.of(flow.costRange(lane))));
  }

  @Override
  public Stream<Place> places() {
    Places places = lanes.places();
    return Stream.of(
            IntStream.range(0, places.sources())
                .mapToObj(
                    place ->
                        new Place(
                            SOURCE,
                            places.name(place),
                            flow.sourcePrice(place),
                            flow.unusedSupply(place))),
            IntStream.range(0, places.destinations())
                .map(places::destination)
                .mapToObj(
                    place ->
                        new Place(
                            DESTINATION,
                            places.name(place),
                            flow.destinationPrice(place),
                            flow.unmetDemand(place))),
            places
                .hubs()
                .mapToObj(
                    place ->
                        new Place(
                            HUB,
                            places.name(place),
                            flow.destinationPrice(place),
                            BigDecimal.ZERO)))
        .flatMap(side -> side);
  }

  @Override
  public Optional<Boolean> isUnique() {
    return Optional.of(flow.isUnique());
  }
}
