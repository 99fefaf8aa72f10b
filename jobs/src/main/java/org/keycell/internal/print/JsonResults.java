package org.keycell.internal.print;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Optimum;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.solve.Attempt;
import org.keycell.internal.solve.Optimizer;
import org.keycell.solver.CostRange;
import org.keycell.solver.Objective;
import org.keycell.solver.PivotRule;
import org.keycell.solver.Shipment;
import org.keycell.solver.Solution;

/** Prints a line of JSON for each run, with exact numbers. */
public final class JsonResults implements Printer {
  private final JsonGenerator json;
  private final boolean sensitivity;
  private final List<String> keep;

  public JsonResults(PrintWriter out, Request request) throws IOException {
    sensitivity = request.has(Option.SENSITIVITY);
    keep = request.all(Option.KEEP);
    json =
        JsonFactory.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build()
            .createGenerator(out);
    json.setRootValueSeparator(null);
  }

  @Override
  public void print(Optimizer.Outcome outcome) throws IOException {
    Instance instance = outcome.instance();
    if (outcome.attempts().isEmpty()) {
      printWithoutStart(outcome);
    }
    for (Attempt result : outcome.attempts()) {
      Optional<Solution> solution = Optional.ofNullable(result.solution());
      Map<String, @Nullable Object> columns = columns(result.run());
      columns.put("initial_cost", solution.flatMap(Solution::initialCost).orElse(null));
      solution.ifPresent(solved -> columns.put("error", outcome.error()));
      write(
          instance,
          columns,
          solution.map(Solution::initialShipments).orElse(List.of()),
          solution.flatMap(solved -> Optimum.of(instance, solved)));
    }
  }

  /** A network has the keys of a table, with nulls for the start, since no heuristic gave one. */
  private void printWithoutStart(Optimizer.Outcome outcome) throws IOException {
    Instance instance = outcome.instance();
    Run.Draft run =
        new Run.Draft(
            Origin.ofFile("", ""),
            instance.id(),
            instance.rows(),
            instance.columns(),
            "auto",
            DummyPolicy.ZERO.toString(),
            PivotRule.FAST.toString());
    run.status = outcome.status();
    run.pivots = outcome.flow() == null ? 0 : outcome.flow().pivots();
    run.heuristicNs = 0L;
    run.modiNs = outcome.nanos();
    run.error = outcome.error();
    write(instance, columns(run.run()), List.of(), outcome.optimum());
  }

  private static Map<String, @Nullable Object> columns(Run run) {
    Map<String, @Nullable Object> columns = new LinkedHashMap<>();
    for (String column : Tables.RUNS.columns()) {
      columns.put(column, Tables.RUNS.value(run, columns.size()));
    }
    columns.keySet().removeAll(List.of("suite", "scenario", "auto_ns", "vogel_ns"));
    return columns;
  }

  private void write(
      Instance instance,
      Map<String, @Nullable Object> columns,
      List<Shipment> start,
      Optional<Optimum> optimum)
      throws IOException {
    columns.put("optimal_cost", optimum.map(Optimum::cost).orElse(null));
    columns.put("exact", instance.isExact());
    columns.put("forbidden_routes", instance.forbiddenRoutes());
    columns.put("unique", optimum.flatMap(Optimum::isUnique).orElse(null));
    json.writeStartObject();
    for (Map.Entry<String, @Nullable Object> column : columns.entrySet()) {
      json.writeObjectField(column.getKey(), column.getValue());
    }
    json.writeArrayFieldStart("initial_shipments");
    for (Shipment cell : start) {
      beginRoute(
          instance.source(cell.source()),
          instance.destination(cell.destination()),
          cell.amount(),
          instance.problem().cost(cell.source(), cell.destination()).orElse(null));
      json.writeEndObject();
    }
    json.writeEndArray();
    routes("shipments", optimum.stream().flatMap(Optimum::shipments), false);
    List<Optimum.Place> places = optimum.stream().flatMap(Optimum::places).toList();
    for (String side : List.of(Optimum.SOURCE, Optimum.DESTINATION)) {
      prices(side, instance.objective() == Objective.TIME ? null : places);
    }
    if (sensitivity || instance.lanes() != null) {
      places(places);
    }
    if (sensitivity) {
      routes("reduced_costs", optimum.stream().flatMap(Optimum::routesAtBounds), true);
    }
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private void beginRoute(
      String source, String destination, BigDecimal amount, @Nullable BigDecimal unitCost)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("source", source);
    json.writeStringField("destination", destination);
    json.writeNumberField("amount", amount);
    json.writeObjectField("unit_cost", unitCost);
  }

  private void routes(String key, Stream<Optimum.Route> routes, boolean withReducedCosts)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (Optimum.Route route : routes.toList()) {
      beginRoute(route.source(), route.destination(), route.amount(), route.unitCost());
      if (route.carrier() != null) {
        json.writeStringField("carrier", route.carrier());
      }
      if (!route.kept().isEmpty()) {
        json.writeObjectFieldStart("kept");
        for (int k = 0; k < keep.size(); k++) {
          json.writeStringField(keep.get(k), route.kept().get(k));
        }
        json.writeEndObject();
      }
      if (withReducedCosts) {
        json.writeObjectField("reduced_cost", route.reducedCost());
      }
      if (sensitivity) {
        json.writeObjectField("cost_low", route.range().get().flatMap(CostRange::low).orElse(null));
        json.writeObjectField(
            "cost_high", route.range().get().flatMap(CostRange::high).orElse(null));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void prices(String side, @Nullable List<Optimum.Place> places) throws IOException {
    json.writeFieldName(side + "_prices");
    if (places == null) {
      json.writeNull();
      return;
    }
    json.writeStartArray();
    for (Optimum.Place place : places) {
      if (place.side().equals(side)) {
        json.writeObject(place.price());
      }
    }
    json.writeEndArray();
  }

  private void places(List<Optimum.Place> places) throws IOException {
    json.writeArrayFieldStart("prices");
    for (Optimum.Place place : places) {
      json.writeStartObject();
      json.writeStringField("side", place.side());
      json.writeStringField("name", place.name());
      json.writeObjectField("price", place.price());
      json.writeNumberField("unused", place.unused());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
