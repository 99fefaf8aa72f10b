package org.keycell.internal.print;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Optimum;
import org.keycell.internal.text.TextTable;
import org.keycell.internal.text.Words;
import org.keycell.solver.CostRange;
import org.keycell.solver.Objective;
import org.keycell.solver.Problem;
import org.keycell.solver.Shipment;

/** A plan for people: a grid where that fits a terminal, and a list of routes where it does not. */
final class PlanTable {
  private static final int WIDEST_GRID = 12;
  private static final int TALLEST_GRID = 50;

  private PlanTable() {}

  static boolean fitsGrid(Instance table) {
    return table.columns() <= WIDEST_GRID && table.rows() <= TALLEST_GRID;
  }

  static TextTable grid(Instance instance, List<Shipment> shipments) {
    Map<List<Integer>, String> amounts = new HashMap<>();
    shipments.forEach(
        cell ->
            amounts.put(List.of(cell.source(), cell.destination()), cell.amount().toPlainString()));
    return grid(instance, (row, column) -> amounts.getOrDefault(List.of(row, column), "."));
  }

  /** Returns a text for each cell, with the names and amounts around them. */
  static TextTable grid(Instance instance, BiFunction<Integer, Integer, String> cell) {
    Problem problem = instance.problem();
    TextTable table = new TextTable(1).add(line(problem, "", instance::destination, "supply"));
    for (int source = 0; source < problem.sources(); source++) {
      int row = source;
      table.add(
          line(
              problem,
              instance.source(row),
              column -> cell.apply(row, column),
              problem.supply(row).toPlainString()));
    }
    return table.add(line(problem, "demand", column -> problem.demand(column).toPlainString(), ""));
  }

  private static List<String> line(
      Problem problem, String first, IntFunction<String> cell, String last) {
    List<String> line = new ArrayList<>(List.of(first));
    IntStream.range(0, problem.destinations()).mapToObj(cell).forEach(line::add);
    line.add(last);
    return line;
  }

  /** Lists routes, with a column of carriers if any has one. */
  static TextTable list(Objective objective, List<Optimum.Route> routes, boolean withReducedCosts) {
    Map<String, Function<Optimum.Route, String>> columns = new LinkedHashMap<>();
    columns.put("source", Optimum.Route::source);
    columns.put("destination", Optimum.Route::destination);
    if (routes.stream().anyMatch(route -> route.carrier() != null)) {
      columns.put("carrier", route -> Objects.toString(route.carrier(), ""));
    }
    TextTable table = new TextTable(columns.size());
    String unit = objective == Objective.MAX ? "profit" : "cost";
    columns.put("amount", route -> route.amount().toPlainString());
    columns.put(
        objective == Objective.TIME ? "time" : "unit " + unit,
        route -> route.unitCost().toPlainString());
    if (withReducedCosts) {
      columns.put("reduced " + unit, route -> plain(route.reducedCost()));
      columns.put(
          unit + " low", route -> plain(route.range().get().flatMap(CostRange::low).orElse(null)));
      columns.put(
          unit + " high",
          route -> plain(route.range().get().flatMap(CostRange::high).orElse(null)));
    }
    table.add(List.copyOf(columns.keySet()));
    routes.forEach(
        route -> table.add(columns.values().stream().map(column -> column.apply(route)).toList()));
    return table;
  }

  static TextTable prices(Optimum optimum) {
    TextTable table = new TextTable(2).add("place", "side", "price", "unused");
    optimum
        .places()
        .forEach(
            place ->
                table.add(place.name(), place.side(), plain(place.price()), plain(place.unused())));
    return table;
  }

  private static String plain(@Nullable BigDecimal number) {
    return number == null ? "-" : number.toPlainString();
  }

  /** Returns a sentence each on unused supply and unmet demand, if there is any. */
  static List<String> leftovers(Optimum optimum) {
    Map<String, String> bySide =
        optimum
            .places()
            .filter(place -> place.unused().signum() > 0)
            .collect(
                Collectors.groupingBy(
                    Optimum.Place::side,
                    LinkedHashMap::new,
                    Collectors.mapping(
                        place ->
                            place.unused().toPlainString() + " at " + Words.printable(place.name()),
                        joining(", "))));
    return bySide.entrySet().stream()
        .map(
            side ->
                (side.getKey().equals(Optimum.SOURCE) ? "Unused supply: " : "Unmet demand: ")
                    + side.getValue())
        .toList();
  }
}
