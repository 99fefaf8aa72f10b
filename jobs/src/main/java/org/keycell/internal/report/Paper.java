package org.keycell.internal.report;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.report.ReportTable.Entry;
import org.keycell.internal.report.ReportTable.Mark;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.stats.Measure;
import org.keycell.internal.stats.Standing;
import org.keycell.internal.study.View;
import org.keycell.internal.text.Words;

/** The few tables and figures that a paper prints, each across the suites that were held out. */
final class Paper {
  private static final int MOST_PANELS = 4;
  private static final int MOST_COLUMNS = 6;

  /** Two ARPDs are nearly the same if they differ by this share of themselves, or of one point. */
  private static final double NEAR = 0.1;

  private static final int MOST_RANKED = 10;

  private final List<SuiteResults> suites;
  private final View view;
  private final Palette palette;

  /**
   * The instances of a suite that have one family and size, and the rows of each of their
   * scenarios.
   */
  private record Stratum(
      SuiteResults suite, String family, String size, List<List<Summary>> scenarios) {
    Trend.Point arpd(String method) {
      return Trend.point(
          Trend.Quantity.ARPD, suite.find(method).map(Standing::method).orElse(method), scenarios);
    }
  }

  private record Rivalry(SuiteResults suite, String own, String rival) {
    Comparison by(Measure measure) {
      return suite.compare(measure, own, rival);
    }
  }

  Paper(List<SuiteResults> all, View view, Palette palette) {
    suites = Overview.heldOut(all);
    this.view = view;
    this.palette = palette;
  }

  List<ReportTable> tables() {
    return Stream.of(byFamilyAndSize(), rivals())
        .filter(table -> !table.cells().isEmpty())
        .toList();
  }

  private List<Stratum> strata() {
    Map<List<Object>, Stratum> strata = new LinkedHashMap<>();
    for (SuiteResults suite : suites) {
      suite
          .scenarios()
          .forEach(
              (name, rows) -> {
                Optional<Scenario> scenario =
                    Optional.of(name)
                        .filter(each -> !each.equals(Origin.FILES))
                        .map(Scenario::parse);
                String family = scenario.map(each -> each.family().key()).orElse(Origin.FILES);
                String size = scenario.map(each -> each.rows() + "x" + each.columns()).orElse("-");
                strata
                    .computeIfAbsent(
                        List.of(suite, family, size),
                        key -> new Stratum(suite, family, size, new ArrayList<>()))
                    .scenarios()
                    .add(rows);
              });
    }
    return List.copyOf(strata.values());
  }

  private ReportTable byFamilyAndSize() {
    List<String> order = Overview.order(suites, view);
    List<Stratum> strata = strata();

    List<String> methods =
        new ArrayList<>(
            Stream.of(
                    order.stream().filter(view.focus()::contains).limit(1),
                    order.stream().limit(1),
                    suites.stream()
                        .flatMap(suite -> suite.namedRivals().stream())
                        .filter(order::contains))
                .flatMap(some -> some)
                .distinct()
                .toList());
    BiPredicate<String, String> alike =
        (one, other) ->
            strata.stream()
                .allMatch(
                    stratum -> isNear(stratum.arpd(one).value(), stratum.arpd(other).value()));
    List<String> twins = new ArrayList<>();
    for (Iterator<String> next = order.iterator();
        next.hasNext() && methods.size() < MOST_COLUMNS; ) {
      String method = next.next();
      if (!methods.contains(method)) {
        methods.stream()
            .filter(other -> alike.test(method, other))
            .findFirst()
            .ifPresentOrElse(
                other -> twins.add(view.label(method) + " is much as " + view.label(other)),
                () -> methods.add(method));
      }
    }
    Columns<Stratum> columns = new Columns<>();
    columns.put("Suite", stratum -> Entry.text(stratum.suite().suite().name()));
    columns.key("Family", stratum -> Entry.text(stratum.family()));
    columns.key("Size", stratum -> Entry.text(stratum.size()));
    for (String method : methods) {
      columns.put(
          view.label(method),
          stratum -> {
            Trend.Point own = stratum.arpd(method);
            double least =
                methods.stream()
                    .map(each -> stratum.arpd(each))
                    .filter(point -> point.gaps() <= 0)
                    .mapToDouble(
                        point -> Objects.requireNonNullElse(point.value(), Double.MAX_VALUE))
                    .min()
                    .orElse(Double.NaN);
            return Entry.fixed(own.value(), 2)
                .marked(own.gaps() > 0, Mark.GAPS)
                .marked(Objects.equals(least, own.value()), Mark.BEST);
          });
    }
    return columns.table(
        "arpd",
        "ARPD in percent by family and size"
            + Overview.atBest(view)
            + (suites.stream().anyMatch(SuiteResults::hasUnshared)
                ? ", each method on its own instances"
                : "")
            + (methods.size() < order.size()
                ? ", for "
                    + methods.size()
                    + " of the "
                    + order.size()
                    + " methods: "
                    + (view.focus().isEmpty() ? "" : "the focus, ")
                    + "the named rivals, and those with the best mean place"
                : "")
            + (twins.isEmpty() ? "" : ". In every row, " + Words.list(twins, MOST_COLUMNS)),
        strata);
  }

  private static boolean isNear(@Nullable Double one, @Nullable Double other) {
    return one != null && other != null && Math.abs(one - other) <= NEAR * Math.max(1, other);
  }

  /**
   * The focus, or else each suite's leader, against the leader, its neighbours in the ranking, the
   * named rivals, and all that beat it.
   */
  private ReportTable rivals() {
    List<Rivalry> rivalries = new ArrayList<>();
    for (SuiteResults suite : suites) {
      List<String> ranked = suite.ranked().stream().map(Summary::method).toList();
      int place = Math.max(0, suite.focus().map(ranked::indexOf).orElse(0));
      List<String> named = suite.namedRivals().stream().map(suite.field::variant).toList();
      IntStream.range(0, ranked.size())
          .filter(
              k ->
                  k != place
                      && (k == 0
                          || Math.abs(k - place) == 1
                          || named.contains(ranked.get(k))
                          || suite.beats(Measure.RPD, ranked.get(k), ranked.get(place))))
          .forEach(k -> rivalries.add(new Rivalry(suite, ranked.get(place), ranked.get(k))));
    }
    boolean hasFocus =
        !view.focus().isEmpty()
            && rivalries.stream()
                .allMatch(each -> each.suite().focus().equals(Optional.of(each.own())));
    Columns<Rivalry> columns = new Columns<>();
    columns.put("Suite", each -> Entry.text(each.suite().suite().name()));
    if (!hasFocus) {
      columns.key("Method", each -> Entry.method(each.suite(), each.own()));
    }
    columns.key("Rival", each -> Entry.method(each.suite(), each.rival()));
    columns.put("RPD diff.", each -> Entry.fixed(each.by(Measure.RPD).difference(), 2));
    columns.join("95% low", each -> Entry.fixed(each.by(Measure.RPD).differenceLow(), 2));
    columns.join("95% high", each -> Entry.fixed(each.by(Measure.RPD).differenceHigh(), 2));
    columns.put("Wins", each -> Entry.count(each.by(Measure.RPD).wins()));
    columns.join("Ties", each -> Entry.count(each.by(Measure.RPD).ties()));
    columns.join("Losses", each -> Entry.count(each.by(Measure.RPD).losses()));
    columns.join("p (Holm)", each -> Entry.probability(each.by(Measure.RPD).pHolm()));
    if (suites.stream().anyMatch(SuiteResults::hasPivots)) {
      columns.put("Pivots diff.", each -> Entry.fixed(each.by(Measure.PIVOTS).difference(), 2));
    }
    return columns.table(
        "rivals",
        (hasFocus
                ? view.label(view.focus().get(0))
                    + " against the leader, its neighbours in the ranking, the named rivals and all"
                    + " that beat it"
                : "Each suite's leader against the next method and the named rivals")
            + ". A difference below 0 favours "
            + (hasFocus ? "it" : "the leader")
            + ". Holm's correction is over "
            + (hasFocus ? "its comparisons with all rivals" : "all pairs")
            + " in the suite",
        rivalries);
  }

  /** Returns the text of each figure by its name. */
  Map<String, String> figures(String caution) {
    List<SuiteResults> shown =
        suites.stream().filter(suite -> suite.ranked().size() > 1).limit(MOST_PANELS).toList();
    Map<String, Figure> ranks = new LinkedHashMap<>();
    Map<String, Figure> profiles = new LinkedHashMap<>();
    Map<String, Figure> features = new LinkedHashMap<>();
    for (SuiteResults suite : shown) {
      String name = suite.suite().name();
      ranks.put(name, new Charts(suite, palette).ranks(MOST_RANKED));
      Profile.of(suite)
          .forEach(
              profile -> profiles.put(name + ": " + profile.subject(), profile.figure(palette)));
      Reasons.of(suite)
          .flatMap(reasons -> reasons.figures().stream().findFirst())
          .ifPresent(figure -> features.put(name, figure));
    }
    String end =
        (suites.size() > MOST_PANELS ? " The first " + MOST_PANELS + " suites are shown. " : " ")
            + caution;
    Map<String, String> figures = new LinkedHashMap<>();
    BiConsumer<String, Map.Entry<String, Map<String, Figure>>> add =
        (name, captioned) -> {
          if (!captioned.getValue().isEmpty()) {
            figures.put(
                "paper-" + name + "-figure",
                Pgfplots.panels("paper-" + name, captioned.getKey() + end, captioned.getValue()));
          }
        };
    boolean isCut = shown.stream().anyMatch(suite -> suite.ranked().size() > MOST_RANKED);
    add.accept(
        "ranks",
        Map.entry(
            "Mean rank by start cost"
                + (isCut
                    ? ", of the first "
                        + MOST_RANKED
                        + " methods"
                        + (view.focus().isEmpty() ? "" : " and the focus")
                    : "")
                + "; 1 is best. A bar joins methods that Wilcoxon's test cannot tell apart at 5%,"
                + " with Holm's correction over all pairs.",
            ranks));
    add.accept(
        "profiles",
        Map.entry(
            "Performance profiles: the share of the solved instances on which a method is within a"
                + " ratio of the best. Pivots are counted plus one. Methods that are not named are"
                + " grey.",
            profiles));
    add.accept(
        "features",
        Map.entry(
            "The gap to a rival, in bands of the feature that explains it most within scenarios,"
                + " with 95% intervals.",
            features));
    return figures;
  }

  /** Returns what the suites show, as a paragraph for each. */
  List<String> findings() {
    return suites.stream()
        .map(
            suite ->
                "On "
                    + suite.suite().name()
                    + ": "
                    + String.join(
                        " ",
                        Stream.concat(
                                suite.say("place", "basis", "losses").stream(),
                                suite.reasons(false).stream())
                            .toList()))
        .toList();
  }
}
