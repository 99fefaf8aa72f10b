package org.keycell.internal.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.instance.Optimum;

/**
 * A route that an optimal plan uses.
 *
 * @param carrier what tells it from parallel lanes
 */
public record ShipmentRow(
    String instanceId,
    String source,
    String destination,
    double amount,
    double unitCost,
    @Nullable String carrier,
    @Nullable Double costLow,
    @Nullable Double costHigh,
    List<@Nullable String> kept)
    implements Table.OfLane {
  public static ShipmentRow of(String instanceId, Optimum.Route route, boolean withRange) {
    return new ShipmentRow(
        instanceId,
        route.source(),
        route.destination(),
        route.amount().doubleValue(),
        route.unitCost().doubleValue(),
        route.carrier(),
        route.low(withRange),
        route.high(withRange),
        route.kept());
  }
}
