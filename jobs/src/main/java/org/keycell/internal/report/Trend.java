package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.report.ReportTable.Entry;
import org.keycell.internal.report.ReportTable.Mark;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.stats.Standing;

/**
 * One figure of each method against a parameter that a generated suite varies.
 *
 * @param spans the first and the last value of each series, which a line may join
 * @param step one value in so many is shown
 * @param lines by method, a point for each value
 */
record Trend(
    SuiteResults results,
    Quantity quantity,
    String parameter,
    List<String> values,
    List<List<Integer>> spans,
    int step,
    Map<String, List<Point>> lines) {
  private static final int MOST_VALUES = 60;
  private static final String SIZE = "size";

  /** A chart leaves out a point that lacks more than this share of its instances. */
  private static final double MOST_GAPS_DRAWN = 0.1;

  /** What is set against a parameter. */
  enum Quantity {
    ARPD("arpd", "ARPD", "ARPD (%)"),
    PIVOTS("pivots", "Pivots", "mean pivots"),
    HEURISTIC_TIME("time", "Heuristic's time", "heuristic's time (µs)"),
    TOTAL_TIME("total-time", "Time to the optimum", "time to the optimum (µs)");

    final String key;
    final String title;
    final String axis;

    Quantity(String key, String title, String axis) {
      this.key = key;
      this.title = title;
      this.axis = axis;
    }

    boolean isTime() {
      return this == HEURISTIC_TIME || this == TOTAL_TIME;
    }

    private @Nullable Double of(Summary row) {
      return switch (this) {
        case ARPD -> row.arpd();
        case PIVOTS -> row.pivotsMean();
        case HEURISTIC_TIME -> SuiteTables.divided(row.heuristicNsMedian(), 1000);
        case TOTAL_TIME -> SuiteTables.divided(row.totalNsMedian(), 1000);
      };
    }

    private long weight(Summary row) {
      return this == ARPD ? row.rated() : row.solved();
    }
  }

  /** A mean, and the share of the feasible instances that it lacks. */
  record Point(@Nullable Double value, double gaps) {
    @Nullable Double drawn() {
      return gaps > MOST_GAPS_DRAWN ? null : value;
    }
  }

  static List<Trend> of(SuiteResults results) {
    long families =
        results.suite().scenarios().keySet().stream()
            .map(name -> Scenario.parse(name).family())
            .distinct()
            .count();
    Map<String, Map<String, List<List<Summary>>>> byParameter =
        new TreeMap<>(
            Comparator.comparing((String key) -> !key.equals(SIZE)).thenComparing(key -> key));
    results
        .scenarios()
        .forEach(
            (name, rows) ->
                parameters(name, families > 1)
                    .forEach(
                        (key, value) ->
                            byParameter
                                .computeIfAbsent(key, k -> new HashMap<>())
                                .computeIfAbsent(value, v -> new ArrayList<>())
                                .add(rows)));
    List<Trend> trends = new ArrayList<>();
    byParameter.forEach(
        (parameter, groups) -> {
          for (Quantity quantity : Quantity.values()) {
            if (groups.size() > 1
                && (quantity.isTime()
                    ? results.isTimed()
                    : quantity == Quantity.ARPD || results.hasPivots())) {
              trends.add(of(results, quantity, parameter, groups));
            }
          }
        });
    return trends;
  }

  /** Sizes of different families are not alike, so each then has its family before it. */
  private static Map<String, String> parameters(String name, boolean mixed) {
    if (name.equals(Origin.FILES)) {
      return Map.of();
    }
    Scenario scenario = Scenario.parse(name);
    Map<String, String> values = new HashMap<>(scenario.parameters());
    values.remove("side");
    values.putAll(
        Map.of(
            SIZE,
            (mixed ? scenario.family().key() + " " : "")
                + scenario.rows()
                + "x"
                + scenario.columns(),
            "family",
            scenario.family().key()));
    return values;
  }

  private static Trend of(
      SuiteResults results,
      Quantity quantity,
      String parameter,
      Map<String, List<List<Summary>>> groups) {
    List<String> all =
        groups.keySet().stream()
            .sorted(
                Comparator.comparing(Trend::family)
                    .thenComparingDouble(
                        value -> magnitude(value.substring(family(value).length())))
                    .thenComparing(value -> value))
            .toList();
    int step = (all.size() - 1) / MOST_VALUES + 1;
    List<String> shown =
        IntStream.range(0, all.size()).filter(k -> k % step == 0).mapToObj(all::get).toList();
    List<String> values = new ArrayList<>();
    List<List<Integer>> spans = new ArrayList<>();
    for (List<String> alike :
        shown.stream()
            .collect(Collectors.groupingBy(Trend::family, TreeMap::new, Collectors.toList()))
            .values()) {
      List<String> series =
          parameter.equals(SIZE)
              ? seriesOfSizes(alike)
              : alike.stream().filter(Trend::isNumeric).toList();
      spans.add(List.of(values.size(), values.size() + series.size() - 1));
      Stream.concat(series.stream(), alike.stream()).distinct().forEach(values::add);
    }
    Map<String, List<Point>> lines = new LinkedHashMap<>();
    for (Standing standing : results.standings()) {
      lines.put(
          standing.method(),
          values.stream()
              .map(value -> point(quantity, standing.method(), requireNonNull(groups.get(value))))
              .toList());
    }
    return new Trend(results, quantity, parameter, values, spans, step, lines);
  }

  private static String family(String value) {
    return value.substring(0, value.indexOf(' ') + 1);
  }

  /** Returns the most sizes that have one shape, one number of rows or one number of columns. */
  private static List<String> seriesOfSizes(List<String> sizes) {
    Map<List<Object>, List<String>> series = new LinkedHashMap<>();
    for (String size : sizes) {
      String[] sides = size.substring(family(size).length()).split("x", -1);
      for (List<Object> key :
          List.<List<Object>>of(
              List.of("shape", Double.parseDouble(sides[0]) / Double.parseDouble(sides[1])),
              List.of("rows", sides[0]),
              List.of("columns", sides[1]))) {
        series.computeIfAbsent(key, k -> new ArrayList<>()).add(size);
      }
    }
    return series.values().stream().max(Comparator.comparingInt(List::size)).orElseThrow();
  }

  private static boolean isNumeric(String value) {
    return value.matches("[-.\\dx]+");
  }

  private static double magnitude(String value) {
    return isNumeric(value)
        ? Stream.of(value.split("x")).mapToDouble(Double::parseDouble).reduce(1, (a, b) -> a * b)
        : 0;
  }

  /** Returns a method's mean over the rows of some scenarios. */
  static Point point(Quantity quantity, String method, List<List<Summary>> scenarios) {
    double sum = 0;
    long weights = 0;
    long feasible = 0;
    for (List<Summary> rows : scenarios) {
      feasible +=
          rows.stream().mapToLong(Summary::instances).max().orElse(0)
              - rows.stream().mapToLong(Summary::infeasible).max().orElse(0);
      for (Summary row : rows) {
        Double value = row.method().equals(method) ? quantity.of(row) : null;
        if (value != null) {
          sum += value * quantity.weight(row);
          weights += quantity.weight(row);
        }
      }
    }
    return new Point(
        weights == 0 ? null : sum / weights, feasible == 0 ? 0 : 1 - (double) weights / feasible);
  }

  /** Returns the end of its files' names. */
  private String name() {
    return quantity.key + "-by-" + parameter.replace('_', '-');
  }

  Figure figure(Palette palette) {
    String note =
        (quantity.isTime() ? "Means of the medians of the scenarios" : "Means over all instances")
            + " with that "
            + parameter
            + (step > 1 ? ", for one value in " + step : "")
            + "."
            + (lines.values().stream()
                    .flatMap(List::stream)
                    .anyMatch(point -> point.gaps() > MOST_GAPS_DRAWN)
                ? " A point is left out where a method lacks over a tenth of the instances."
                : "")
            + (quantity.isTime() && lines.keySet().stream().anyMatch(MethodNames::isPlugin)
                ? " " + Mark.PLUGIN.meaning
                : "");
    return new Figure(
        name(),
        Figure.Kind.LINES,
        quantity.title + " against " + parameter,
        note,
        new Figure.Axes(parameter, quantity.axis, values, List.of(), spans),
        lines.entrySet().stream()
            .map(
                line ->
                    new Figure.Row(
                        label(line.getKey()).signed(),
                        palette.of(results, line.getKey()),
                        line.getValue().stream().<@Nullable Double>map(Point::drawn).toList()))
            .toList());
  }

  private Entry label(String method) {
    return quantity.isTime() ? Entry.timed(results, method) : Entry.method(results, method);
  }

  ReportTable table() {
    double[] least =
        IntStream.range(0, values.size())
            .mapToDouble(
                k ->
                    lines.values().stream()
                        .map(line -> line.get(k))
                        .filter(point -> point.gaps() <= 0)
                        .map(Point::value)
                        .filter(Objects::nonNull)
                        .min(Comparator.naturalOrder())
                        .orElse(Double.NaN))
            .toArray();
    Columns<Map.Entry<String, List<Point>>> columns = new Columns<>();
    columns.put("Method", line -> label(line.getKey()));
    IntStream.range(0, values.size())
        .forEach(
            k ->
                columns.put(
                    values.get(k),
                    line -> {
                      Point point = line.getValue().get(k);
                      return Entry.fixed(point.value(), 2)
                          .marked(point.gaps() > 0, Mark.GAPS)
                          .marked(Objects.equals(point.value(), least[k]), Mark.BEST);
                    }));
    return columns.table(
        name(),
        quantity.title + (quantity.isTime() ? " in µs" : "") + " by " + parameter,
        List.copyOf(lines.entrySet()));
  }
}
