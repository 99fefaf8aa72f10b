package org.keycell.internal.work;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Optimum;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.request.Request;
import org.keycell.internal.request.SolveOptions;
import org.keycell.internal.schema.InstanceRow;
import org.keycell.internal.schema.Price;
import org.keycell.internal.schema.ReducedCost;
import org.keycell.internal.schema.ShipmentRow;
import org.keycell.internal.schema.Status;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.solve.Optimizer;
import org.keycell.internal.store.RowSink;

/** Writes the optimal plan and the prices of each instance of one part. */
public final class OptimizeWorker implements Worker {
  private final Optimizer optimizer;
  private final RowSink out;
  private final boolean sensitivity;
  private long infeasible;
  private long failed;

  public OptimizeWorker(RowSink out, Request request) {
    sensitivity = SolveOptions.of(request).sensitivity();
    optimizer = new Optimizer(request);
    this.out = out;
  }

  @Override
  public void add(Origin origin, Instance instance) throws IOException {
    Optimizer.Outcome outcome = optimizer.solve(instance);
    Optimum optimum = outcome.optimum().orElse(null);
    out.add(
        Tables.INSTANCES,
        InstanceRow.of(
            origin,
            outcome.instance(),
            outcome.status(),
            optimum == null ? null : optimum.cost(),
            outcome.error()));
    infeasible += outcome.status().equals(Status.INFEASIBLE) ? 1 : 0;
    failed += outcome.status().equals(Status.FAILED) ? 1 : 0;
    if (optimum != null) {
      for (Optimum.Route route : optimum.shipments().toList()) {
        out.add(Tables.SHIPMENTS, ShipmentRow.of(instance.id(), route));
      }
      for (Optimum.Place place : optimum.places().toList()) {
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
  public long infeasible() {
    return infeasible;
  }

  @Override
  public long failed() {
    return failed;
  }
}
