package org.keycell.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.reference.NaiveTable.Route;
import org.keycell.solver.Shipment;

/**
 * The heuristics, word for word. A rule narrows its candidates with {@link #least} and {@link
 * #most}, which keep their order, so the first that remains is the one with the lowest index.
 */
public final class NaiveRules {
  private static final Map<String, Consumer<NaiveTable>> RULES =
      Map.ofEntries(
          Map.entry("kcm", stepwise(NaiveRules::keyCell)),
          Map.entry("vam", stepwise(NaiveRules::vogelCell)),
          Map.entry("marginal", stepwise(NaiveRules::marginalCell)),
          Map.entry("mdm", NaiveRules::maximumDemand),
          Map.entry("nwc", stepwise(table -> table.row(table.rows().get(0)).get(0))),
          Map.entry("lcm", stepwise(table -> NaiveCatalogue.cheapest(table, table.cells()))),
          Map.entry(
              "row-min",
              stepwise(table -> NaiveCatalogue.cheapest(table, table.row(table.rows().get(0))))),
          Map.entry(
              "col-min",
              stepwise(
                  table -> NaiveCatalogue.cheapest(table, table.column(table.columns().get(0))))),
          Map.entry("mod-row-min", NaiveCatalogue::sweep),
          Map.entry("russell", stepwise(NaiveCatalogue::russell)),
          Map.entry("edm", stepwise(NaiveCatalogue::extremes)),
          Map.entry(
              "tdm1",
              stepwise(
                  table ->
                      NaiveCatalogue.totalDifference(
                          table, table.rows().stream().map(table::row).toList()))),
          Map.entry(
              "tdm2", stepwise(table -> NaiveCatalogue.totalDifference(table, table.lines()))),
          Map.entry(
              "tom", onTocm(stepwise(table -> NaiveCatalogue.cheapest(table, table.cells())))),
          Map.entry("tocm-vam", onTocm(stepwise(NaiveRules::vogelCell))),
          Map.entry("ivam", onTocm(stepwise(NaiveCatalogue::improvedVogel))),
          Map.entry("tocm-mt", onTocm(NaiveCatalogue::minimalTotal)),
          Map.entry("jhm", NaiveCatalogue::jumanHoque),
          Map.entry("ssm", NaiveRepairs::supplySelection),
          Map.entry("csm", NaiveRepairs::costSupply),
          Map.entry("bce", NaiveRepairs::markedRows),
          Map.entry("ilcm", NaiveVariants::improvedLeastCost),
          Map.entry("thp", stepwise(NaiveVariants::twoHighest)),
          Map.entry("mrm", NaiveVariants::maximumRange),
          Map.entry("ld-vam", stepwise(NaiveVariants::logicalVogel)),
          Map.entry("tocm-sum", onTocm(stepwise(NaiveVariants::bySum))),
          Map.entry("gmm", stepwise(NaiveVariants::globalMinimum)),
          Map.entry("ksam", NaiveVariants::karagulSahin),
          Map.entry("asm", stepwise(NaiveVariants::fewestZeros)),
          Map.entry("zsm", stepwise(NaiveVariants::zeroSuffix)),
          Map.entry("hcdm", stepwise(NaiveVariants::highestDifference)),
          Map.entry("svam", stepwise(NaiveVariants::shimshak)),
          Map.entry("bvam", NaiveVariants::balakrishnan),
          Map.entry(
              "rvam",
              ((Consumer<NaiveTable>) NaiveVariants::reduceForRamakrishnan)
                  .andThen(stepwise(NaiveRules::vogelCell))));

  private NaiveRules() {}

  /** Returns the names of the heuristics that are spelled out here. */
  public static SortedSet<String> names() {
    return new TreeSet<>(RULES.keySet());
  }

  /** Returns a heuristic's plan on real routes, row by row. */
  public static List<Shipment> start(Instance instance, String name, DummyPolicy policy) {
    boolean needsDummyRow =
        List.of("jhm", "ssm", "csm", "bce").contains(name)
            && policy == DummyPolicy.LAST
            && instance.surplus().signum() < 0;
    NaiveTable table = new NaiveTable(instance, needsDummyRow ? DummyPolicy.ZERO : policy);
    if (table.hasOpenCells()) {
      RULES.get(name).accept(table);
    }
    return table.shipments();
  }

  private static Consumer<NaiveTable> stepwise(Function<NaiveTable, Route> choice) {
    return table -> {
      while (table.hasOpenCells()) {
        table.ship(choice.apply(table));
      }
    };
  }

  private static Consumer<NaiveTable> onTocm(Consumer<NaiveTable> rule) {
    return ((Consumer<NaiveTable>) NaiveTable::useOpportunityCosts).andThen(rule);
  }

  private static Route keyCell(NaiveTable table) {
    Function<Route, Value> rowMax = cell -> table.max(table.row(cell.row()));
    Function<Route, Value> columnMax = cell -> table.max(table.column(cell.column()));
    Function<Route, Value> cheapestBeside =
        cell ->
            Collections.min(
                List.of(table.min(table.row(cell.row())), table.min(table.column(cell.column()))));
    Route basic = least(most(table.cells(), table::cost), cheapestBeside).get(0);
    Route inRow = most(least(table.row(basic.row()), table::cost), columnMax).get(0);
    Route inColumn = most(least(table.column(basic.column()), table::cost), rowMax).get(0);
    int byCost = table.cost(inRow).compareTo(table.cost(inColumn));
    if (byCost != 0) {
      return byCost < 0 ? inRow : inColumn;
    }
    return columnMax.apply(inRow).compareTo(rowMax.apply(inColumn)) >= 0 ? inRow : inColumn;
  }

  private static Route vogelCell(NaiveTable table) {
    List<Route> line = most(table.lines(), cells -> vogelPenalty(table, cells)).get(0);
    return least(line, table::cost).get(0);
  }

  /** Multiples of M are counted in quarters here. */
  private static Route marginalCell(NaiveTable table) {
    Map<Integer, Value> u = new HashMap<>();
    Map<Integer, Value> v = new HashMap<>();
    table
        .rows()
        .forEach(
            row ->
                u.put(
                    row,
                    price(
                        table,
                        table.row(row),
                        table.supply(row),
                        cell -> table.demand(cell.column()))));
    table
        .columns()
        .forEach(
            column ->
                v.put(
                    column,
                    price(
                        table,
                        table.column(column),
                        table.demand(column),
                        cell -> table.supply(cell.row()))));
    Function<Route, Value> reduced =
        cell ->
            new Value(4 * table.cost(cell).a(), table.cost(cell).b())
                .minus(u.get(cell.row()))
                .minus(v.get(cell.column()));
    List<Route> line =
        most(
                table.lines(),
                cells -> {
                  List<Value> values = cells.stream().map(reduced).sorted().toList();
                  return values
                      .get(Math.min(1, values.size() - 1))
                      .minus(values.get(0))
                      .minus(values.get(0));
                })
            .get(0);
    return least(line, reduced).get(0);
  }

  private static Value price(
      NaiveTable table, List<Route> line, BigInteger amount, Function<Route, BigInteger> across) {
    List<Route> cells = line.stream().sorted(Comparator.comparing(table::cost)).toList();
    int needed = 0;
    for (BigInteger left = amount; left.signum() > 0 && needed < cells.size() - 1; needed++) {
      left = left.subtract(across.apply(cells.get(needed)));
    }
    return table.cost(cells.get(needed));
  }

  static Value vogelPenalty(NaiveTable table, List<Route> line) {
    List<Value> costs = line.stream().map(table::cost).sorted().toList();
    return costs.size() == 1 ? Value.ZERO : costs.get(1).minus(costs.get(0));
  }

  private static void maximumDemand(NaiveTable table) {
    List<Integer> columns = new ArrayList<>(table.columns());
    columns.sort(Comparator.comparing(table::demand).reversed());
    for (int column : columns) {
      while (table.demand(column).signum() > 0 && table.hasOpenCells()) {
        List<Route> cheapest = least(table.column(column), table::cost);
        table.ship(most(cheapest, cell -> table.supply(cell.row())).get(0));
      }
    }
  }

  static <T, K extends Comparable<K>> List<T> least(List<T> items, Function<T, K> key) {
    return best(items, key, Comparator.<K>naturalOrder());
  }

  static <T, K extends Comparable<K>> List<T> most(List<T> items, Function<T, K> key) {
    return best(items, key, Comparator.<K>reverseOrder());
  }

  private static <T, K> List<T> best(List<T> items, Function<T, K> key, Comparator<K> order) {
    List<K> keys = items.stream().map(key).toList();
    K best = Collections.min(keys, order);
    return IntStream.range(0, items.size())
        .filter(k -> keys.get(k).equals(best))
        .mapToObj(items::get)
        .toList();
  }
}
