package org.keycell.internal.work;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Optimum;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.plugins.Supervisor;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.InstanceRow;
import org.keycell.internal.schema.Price;
import org.keycell.internal.schema.ReducedCost;
import org.keycell.internal.schema.ShipmentRow;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.solve.Optimizer;
import org.keycell.internal.store.RowSink;

/** Writes the optimal plan and the prices of each instance of one part. */
public final class OptimizeWorker implements Worker {
  private final Optimizer optimizer;
  private final RowSink out;
  private final boolean sensitivity;

  public OptimizeWorker(RowSink out, Request request) {
    sensitivity = request.has(Option.SENSITIVITY);
    optimizer = new Optimizer(request, true);
    this.out = out;
  }

  /** Has a long solve tell how far it has come. */
  public OptimizeWorker telling(Supervisor driver) {
    optimizer.telling(driver::solving);
    return this;
  }

  @Override
  public void add(Origin origin, Instance instance) throws IOException {
    Optimizer.Outcome outcome = optimizer.solve(instance);
    Optimum optimum = outcome.optimum().orElse(null);
    List<Optimum.Place> places = optimum == null ? List.of() : optimum.places().toList();
    BigDecimal unmet =
        optimum == null
            ? instance.totalDemand()
            : places.stream()
                .filter(place -> place.side().equals(Optimum.DESTINATION))
                .map(Optimum.Place::unused)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    out.add(
        Tables.INSTANCES,
        InstanceRow.of(
            origin,
            outcome.instance(),
            outcome.status(),
            optimum == null ? null : optimum.cost(),
            outcome.error(),
            unmet));
    if (optimum != null) {
      for (Optimum.Route route : optimum.shipments().toList()) {
        out.add(Tables.SHIPMENTS, ShipmentRow.of(instance.id(), route, sensitivity));
      }
      for (Optimum.Place place : places) {
        out.add(Tables.PRICES, Price.of(instance.id(), place));
      }
      for (Iterator<Optimum.Route> routes =
              sensitivity ? optimum.routesAtBounds().iterator() : Collections.emptyIterator();
          routes.hasNext(); ) {
        out.add(Tables.REDUCED_COSTS, ReducedCost.of(instance.id(), routes.next()));
      }
    }
  }

  @Override
  public void reject(Origin origin, String id, String error) throws IOException {
    out.add(Tables.INSTANCES, InstanceRow.rejected(origin, id, error));
  }
}
