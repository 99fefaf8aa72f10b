package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Search;
import org.keycell.internal.methods.Variants;
import org.keycell.internal.report.Figure.Axes;
import org.keycell.internal.report.Figure.Kind;
import org.keycell.internal.report.Figure.Row;
import org.keycell.internal.report.ReportTable.Entry;
import org.keycell.internal.schema.Ablation;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.start.Recipe;
import org.keycell.internal.study.View;
import org.keycell.internal.text.Words;

/** What the parameters of one method do, on the suites that ran all its variants. */
final class Tuning {
  private static final int MOST_HEAT_MAPS = 3;
  private static final int MOST_SUITES = 8;

  /** The most values of a parameter that a chart has. */
  private static final int MOST_VALUES = 40;

  private final String method;
  private final Map<String, List<String>> grid;
  private final List<SuiteResults> suites;

  /**
   * The training suites, or all if there are none; of those, the ones on which every variant has
   * all RPDs, if any.
   */
  private final List<SuiteResults> basis;

  private final String where;
  private final boolean isHeldOut;
  private final MethodName choice;

  /** The values of each parameter that varies, in order. */
  private final Map<String, List<String>> values = new TreeMap<>();

  private Tuning(String method, Map<String, List<String>> grid, List<SuiteResults> suites) {
    this.method = method;
    this.grid = grid;
    this.suites = suites;
    String tuned = suites.get(0).study.variants().tuned().get(method);
    isHeldOut = tuned != null;
    List<SuiteResults> ran =
        suites.stream().filter(suite -> suite.suite().training() == isHeldOut).toList();
    List<SuiteResults> whole =
        ran.stream()
            .filter(
                suite ->
                    grid.keySet().stream().allMatch(rule -> arpd(List.of(suite), rule).gaps() == 0))
            .toList();
    basis = whole.isEmpty() ? ran : whole;
    where =
        (whole.isEmpty() ? "over each variant's own instances of " : "on ")
            + Words.list(basis.stream().map(suite -> suite.suite().name()).toList(), MOST_SUITES);
    choice =
        MethodName.parse(
            tuned != null
                ? tuned
                : Collections.min(
                    grid.keySet(),
                    Comparator.comparing(
                        rule ->
                            Objects.requireNonNullElse(
                                arpd(basis, rule).value(), Double.MAX_VALUE))));
    grid.keySet().stream()
        .flatMap(rule -> MethodName.parse(rule).settings().entrySet().stream())
        .distinct()
        .sorted(
            Comparator.comparingDouble(
                each ->
                    each.getValue().matches("-?\\d+(\\.\\d+)?")
                        ? Double.parseDouble(each.getValue())
                        : 0))
        .forEach(
            each ->
                values
                    .computeIfAbsent(each.getKey(), key -> new ArrayList<>())
                    .add(each.getValue()));
    values
        .entrySet()
        .removeIf(
            each ->
                each.getValue().stream()
                        .map(value -> rule(Map.of(each.getKey(), value)))
                        .distinct()
                        .count()
                    < 2);
    values.replaceAll(
        (key, list) ->
            IntStream.range(0, list.size())
                .filter(
                    k ->
                        k % ((list.size() - 1) / MOST_VALUES + 1) == 0
                            || list.get(k).equals(choice.settings().get(key)))
                .mapToObj(list::get)
                .toList());
  }

  /** Returns one for each method that is shown and has several sets of parameters. */
  static List<Tuning> of(List<SuiteResults> suites, View view) {
    Variants variants = suites.get(0).study.variants();
    return variants.grids().entrySet().stream()
        .filter(
            grid ->
                !"".equals(variants.tuned().get(grid.getKey()))
                    && view.methods().stream()
                        .map(MethodNames::base)
                        .anyMatch(grid.getKey()::equals))
        .map(grid -> new Tuning(grid.getKey(), grid.getValue(), suites))
        .toList();
  }

  String method() {
    return method;
  }

  List<String> sentences() {
    Variants variants = suites.get(0).study.variants();
    String among = Words.count(variants.candidates(method), "variant");
    Search search = variants.searches().get(method);
    List<String> all = new ArrayList<>();
    all.add(
        !isHeldOut
            ? "%s has the lowest ARPD of %s %s. No suite is held out, so that figure is flattered."
                .formatted(choice, among, where)
            : (search == null
                        ? "%s has the lowest ARPD of %s on the training instances."
                        : "%s won a race of %s, and of those around the leaders, on the training"
                            + " instances.")
                    .formatted(choice, among)
                + " Only the other suites say how good it is.");
    all.addAll(steps(choice.rule()));

    return all;
  }

  /** Returns the winner on each training suite alone, if a search had several. */
  private Stream<ReportTable> winners() {
    Map<String, String> winners =
        new TreeMap<>(
            Optional.ofNullable(suites.get(0).study.variants().searches().get(method))
                .map(Search::winners)
                .orElse(Map.of()));
    winners.remove(Search.OVERALL);
    Columns<Map.Entry<String, String>> columns = new Columns<>();
    columns.put("Suite", race -> Entry.text(race.getKey()));
    columns.put(
        "Winner",
        race ->
            Entry.text(
                race.getValue().equals(choice.rule())
                    ? "The same as on all"
                    : (race.getValue().replace(",", ", ")
                            + ". "
                            + String.join(" ", steps(race.getValue())))
                        .strip()));
    return winners.isEmpty()
        ? Stream.empty()
        : Stream.of(
            columns.table(
                "winners",
                "The winner of the race on each training suite alone",
                List.copyOf(winners.entrySet())));
  }

  private List<String> steps(String rule) {
    return Recipe.sentences(MethodNames.parse(rule)).stream().toList();
  }

  /**
   * Returns a rule's ARPD over some suites, at its best policy in each unless the policy was chosen
   * in training.
   */
  private Trend.Point arpd(List<SuiteResults> some, String rule) {
    List<String> variants = grid.getOrDefault(rule, List.of());
    double sum = 0;
    long rated = 0;
    long gaps = 0;
    for (SuiteResults suite : some) {
      Summary best =
          (isHeldOut ? asTrained(suite, rule) : variants.stream())
              .flatMap(variant -> suite.row(variant).stream())
              .filter(row -> row.arpd() != null)
              .min(
                  Comparator.comparingLong(Summary::rated)
                      .reversed()
                      .thenComparing(row -> requireNonNull(row.arpd())))
              .orElse(null);
      if (best != null) {
        sum += requireNonNull(best.arpd()) * best.rated();
        rated += best.rated();
        gaps += suite.gaps(best);
      }
    }
    return rated == 0
        ? new Trend.Point(null, 0)
        : new Trend.Point(sum / rated, (double) gaps / (gaps + rated));
  }

  /** Returns a rule under the policies that the choice has in a held-out suite. */
  private Stream<String> asTrained(SuiteResults suite, String rule) {
    return suite.field.contestants.stream()
        .filter(column -> MethodNames.base(column).equals(method))
        .limit(1)
        .map(column -> MethodNames.parse(column).with(MethodNames.parse(rule).parameters()))
        // On a training suite, only the choice has a row for two policies together.
        .map(
            name ->
                suite.row(name.toString()).isPresent() || !suite.suite().training()
                    ? name.toString()
                    : name.under(name.policy()).toString());
  }

  /** Returns the chosen rule with some of its parameters changed. */
  private String rule(Map<String, String> changes) {
    Map<String, String> parameters = new HashMap<>(choice.settings());
    parameters.putAll(changes);
    return choice.with(parameters).rule();
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    String others = values.size() > 1 ? ", with the other parameters at their choice." : ".";
    values.forEach(
        (key, list) ->
            figures.add(
                new Figure(
                    "by-" + Report.slug(key),
                    Kind.LINES,
                    "ARPD of " + method + " against " + key,
                    "A line for each suite"
                        + others
                        + " A point is left out where the variant misses many instances.",
                    new Axes(
                        key,
                        "ARPD (%)",
                        list,
                        List.of(),
                        list.stream().allMatch(value -> value.matches("[-.\\d]+"))
                            ? List.of(List.of(0, list.size() - 1))
                            : List.of()),
                    IntStream.range(0, suites.size())
                        .mapToObj(
                            k ->
                                new Row(
                                    suites.get(k).suite().name(),
                                    Palette.numbered(k),
                                    list.stream()
                                        .<@Nullable Double>map(
                                            value ->
                                                arpd(
                                                        suites.subList(k, k + 1),
                                                        rule(Map.of(key, value)))
                                                    .drawn())
                                        .toList()))
                        .toList())));
    List<String> keys = List.copyOf(values.keySet());
    // A search keeps the variants around its winner, and so has no grid to map.
    IntStream.range(
            0, suites.get(0).study.variants().searches().containsKey(method) ? 0 : keys.size())
        .boxed()
        .flatMap(a -> keys.stream().skip(a + 1L).map(across -> heat(keys.get(a), across)))
        .limit(MOST_HEAT_MAPS)
        .forEach(figures::add);
    return figures;
  }

  private Figure heat(String down, String across) {
    List<String> ticks = requireNonNull(values.get(across));
    List<Row> rows = new ArrayList<>();
    for (String value : requireNonNull(values.get(down))) {
      List<Trend.Point> points =
          ticks.stream().map(tick -> arpd(basis, rule(Map.of(down, value, across, tick)))).toList();
      rows.add(
          new Row(
              value,
              Palette.numbered(0),
              points.stream().<@Nullable Double>map(Trend.Point::value).toList(),
              points.stream().map(point -> Words.fixed(point.value(), 1)).toList()));
    }
    return new Figure(
        "by-" + Report.slug(down + " and " + across),
        Kind.HEAT,
        "ARPD of %s by %s and %s".formatted(method, down, across),
        "ARPD "
            + where
            + (values.size() > 2 ? ", with the other parameters at their choice" : "")
            + ". Darker is lower, and better.",
        new Axes(across, down, ticks, List.of(), List.of()),
        rows);
  }

  ReportTable bySuite() {
    return ChoiceTable.of(method, choice, isHeldOut, suites);
  }

  /**
   * Returns the choice in each suite, its ablation if suites were held out, and what its parameters
   * add.
   */
  List<ReportTable> tables() {
    Columns<List<String>> columns = new Columns<>();
    columns.put("Parameter", change -> Entry.text(change.get(0)));
    columns.key("Value", change -> Entry.text(change.get(1)));
    Set<List<String>> changes = new LinkedHashSet<>();
    for (SuiteResults suite : suites) {
      Map<List<String>, Ablation> rows = new LinkedHashMap<>();
      suite.ablation().stream()
          .filter(row -> row.method().equals(method))
          .forEach(row -> rows.put(List.of(row.parameter(), row.value()), row));
      if (!rows.isEmpty()) {
        changes.addAll(rows.keySet());
        columns.put(
            suite.suite().name(),
            change ->
                Optional.ofNullable(rows.get(change))
                    .map(
                        row ->
                            margin(row)
                                .marked(
                                    arpd(List.of(suite), rule(Map.of(row.parameter(), row.value())))
                                            .gaps()
                                        > 0,
                                    ReportTable.Mark.GAPS))
                    .orElse(Entry.plain(null)));
      }
    }
    return Stream.concat(
            changes.isEmpty()
                ? Stream.of(bySuite(), effects())
                : Stream.of(
                    bySuite(),
                    columns.table(
                        "ablation",
                        "Ablation on the held-out suites: how much the ARPD of "
                            + choice
                            + " rises when one parameter is changed, in points, with the 95%"
                            + " interval, on the instances where both have an RPD",
                        List.copyOf(changes)),
                    effects()),
            winners())
        .toList();
  }

  private static Entry margin(Ablation row) {
    return new Entry(
        row.difference(),
        Words.fixed(row.difference(), 2)
            + (row.differenceHigh() == null
                ? ""
                : " ± " + Words.fixed(row.differenceHigh() - requireNonNull(row.difference()), 2)),
        ReportTable.Mark.NONE);
  }

  /** Returns how much worse each parameter's other values are than its choice. */
  ReportTable effects() {
    Double chosen = arpd(basis, choice.rule()).value();
    Function<String, DoubleSummaryStatistics> others =
        key ->
            requireNonNull(values.get(key)).stream()
                .filter(value -> !value.equals(choice.settings().get(key)))
                .map(value -> arpd(basis, rule(Map.of(key, value))).value())
                .filter(Objects::nonNull)
                .mapToDouble(arpd -> arpd)
                .summaryStatistics();
    Columns<String> columns = new Columns<>();
    columns.put("Parameter", Entry::text);
    columns.put("Choice", key -> Entry.text(choice.settings().getOrDefault(key, "default")));
    columns.put("Its ARPD", key -> Entry.fixed(chosen, 2));
    BiConsumer<String, ToDoubleFunction<DoubleSummaryStatistics>> gain =
        (heading, figure) ->
            columns.put(
                heading,
                key ->
                    Entry.fixed(
                        chosen == null || others.apply(key).getCount() == 0
                            ? null
                            : figure.applyAsDouble(others.apply(key)) - chosen,
                        2));
    gain.accept("Gain on the next best value", DoubleSummaryStatistics::getMin);
    gain.accept("On the mean of the others", DoubleSummaryStatistics::getAverage);
    gain.accept("On the worst", DoubleSummaryStatistics::getMax);
    return columns.table(
        "effects",
        "What each parameter of "
            + method
            + " adds when the others are at their choice, in points of ARPD "
            + where,
        List.copyOf(values.keySet()));
  }
}
