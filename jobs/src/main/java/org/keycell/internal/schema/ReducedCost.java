package org.keycell.internal.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.instance.Optimum;

/** One of the {@link Optimum#routesAtBounds}. */
public record ReducedCost(
    String instanceId,
    String source,
    String destination,
    double amount,
    double unitCost,
    @Nullable String carrier,
    @Nullable Double reducedCost,
    @Nullable Double costLow,
    @Nullable Double costHigh,
    List<@Nullable String> kept)
    implements Table.OfLane {
  public static ReducedCost of(String instanceId, Optimum.Route route) {
    return new ReducedCost(
        instanceId,
        route.source(),
        route.destination(),
        route.amount().doubleValue(),
        route.unitCost().doubleValue(),
        route.carrier(),
        route.reducedCost() == null ? null : route.reducedCost().doubleValue(),
        route.low(true),
        route.high(true),
        route.kept());
  }
}
