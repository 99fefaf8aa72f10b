package org.keycell.internal.instance;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.solver.CostRange;
import org.keycell.solver.Flow;
import org.keycell.solver.PointSolution;
import org.keycell.solver.Solution;

/** An optimal plan by name, whichever solver found it. */
public interface Optimum {
  String SOURCE = "source";
  String DESTINATION = "destination";
  String HUB = "hub";

  /**
   * A route with what it carries.
   *
   * @param reducedCost what one more unit on it would add at these prices; null for the least time
   */
  record Route(
      String source,
      String destination,
      @Nullable String carrier,
      BigDecimal amount,
      BigDecimal unitCost,
      @Nullable BigDecimal reducedCost,
      List<@Nullable String> kept,
      Supplier<Optional<CostRange>> range) {
    /**
     * Returns the lower end of its cost range: infinite if there is none, and null unless it is
     * wanted and known.
     */
    public @Nullable Double low(boolean wanted) {
      return !wanted
          ? null
          : range
              .get()
              .map(ends -> ends.low().map(BigDecimal::doubleValue).orElse(Double.NEGATIVE_INFINITY))
              .orElse(null);
    }

    public @Nullable Double high(boolean wanted) {
      return !wanted
          ? null
          : range
              .get()
              .map(
                  ends -> ends.high().map(BigDecimal::doubleValue).orElse(Double.POSITIVE_INFINITY))
              .orElse(null);
    }
  }

  /**
   * A source, a destination or a hub.
   *
   * @param price null for the least time
   * @param unused the supply that is left over, or the demand that is not met
   */
  record Place(String side, String name, @Nullable BigDecimal price, BigDecimal unused) {}

  BigDecimal cost();

  /** Returns the routes in use. */
  Stream<Route> shipments();

  /** Returns the allowed routes that are unused, or that a bound holds where they are. */
  Stream<Route> routesAtBounds();

  /** Returns the sources, then the destinations, then the hubs. */
  Stream<Place> places();

  /**
   * Tells whether no other plan is as good, which is not known for the least time or for points.
   */
  Optional<Boolean> isUnique();

  /** Returns the optimum of a table, if it is feasible. */
  static Optional<Optimum> of(Instance table, Solution solution) {
    return solution.optimalCost().map(cost -> new TableOptimum(table, solution));
  }

  static Optimum of(Instance points, PointSolution solution) {
    return new PointOptimum(points, solution);
  }

  /** Returns the optimum of a network, if it is feasible. */
  static Optional<Optimum> of(NamedNetwork lanes, Flow flow) {
    return flow.optimalCost().map(cost -> new NetworkOptimum(lanes, flow, cost));
  }
}
