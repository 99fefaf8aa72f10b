package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.Friedman;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.stats.Measure;
import org.keycell.internal.stats.RankTests;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.text.Words;

/** A suite as a view shows it. All that the report and the terminal say rests on this. */
public final class SuiteResults {
  private static final double LEVEL = 0.05;
  private static final int LEAST_REPEATS = 3;
  private static final int MOST_IN_COLOUR = 8;
  private static final int LEADERS = 5;

  private final StoredSuite stored;
  private final RankedFigures ranking;
  private final List<Standing> standings;
  private final Map<String, Standing> byName = new HashMap<>();
  private final @Nullable String focus;
  private final View view;
  private final Study study;

  /** By the measure and the two methods, from the side of the first. */
  private final Map<List<String>, Comparison> pairs = new HashMap<>();

  /** Likewise, before the focus has a family of its own. */
  private final Map<List<String>, Comparison> amongAll;

  /**
   * Takes the ranking of the suite's {@link StoredSuite#field}, or null if that shares no instance.
   */
  public SuiteResults(StoredSuite stored, View view, @Nullable RankedFigures ranking, Study study) {
    this.stored = stored;
    this.ranking = ranking == null ? RankedFigures.NONE : ranking;
    this.view = view;
    this.study = study;
    Map<String, Summary> shared =
        this.ranking.methods().stream().collect(Collectors.toMap(Summary::method, row -> row));
    List<Summary> shown = stored.shown(view);
    long fewest = shown.stream().mapToLong(stored::gaps).min().orElse(0);
    // A method gains nothing by missing the hard instances.
    standings =
        shown.stream()
            .map(row -> new Standing(row, shared.get(row.method()), stored.gaps(row)))
            .sorted(
                Comparator.comparing((Standing each) -> each.shared() == null)
                    .thenComparing(each -> each.gaps() > fewest)
                    .thenComparingDouble(
                        each ->
                            Objects.requireNonNullElse(
                                each.figure(Summary::arpd), (double) each.gaps())))
            .toList();
    standings.forEach(each -> byName.put(each.method(), each));
    List<String> candidates = view.focus().stream().map(stored.ranked()::variant).toList();
    focus =
        standings.stream()
            .map(Standing::method)
            .filter(candidates::contains)
            .findFirst()
            .orElse(null);
    stored.comparisons().forEach(this::keep);
    this.ranking.comparisons().forEach(this::keep);
    amongAll = Map.copyOf(pairs);
    Stream.of(Measure.values())
        .forEach(measure -> focus().ifPresent(method -> correctFor(measure, method)));
  }

  private void keep(Comparison pair) {
    pairs.put(List.of(pair.measure(), pair.methodA(), pair.methodB()), pair);
    pairs.put(List.of(pair.measure(), pair.methodB(), pair.methodA()), pair.turned());
  }

  /** Makes one method's comparisons a family of their own for Holm's correction. */
  private void correctFor(Measure measure, String method) {
    List<Comparison> family =
        others(method).stream().map(other -> compare(measure, method, other)).toList();
    @Nullable Double[] adjusted =
        RankTests.holm(family.stream().map(Comparison::pValue).toArray(Double[]::new));
    for (int k = 0; k < adjusted.length; k++) {
      keep(family.get(k).withHolm(adjusted[k], family()));
    }
  }

  public Suite suite() {
    return stored.suite();
  }

  Study study() {
    return study;
  }

  /** Returns a variant's name for people. */
  String label(String variant) {
    return view.labels()
        .getOrDefault(variant, view.labels().getOrDefault(entrant(variant), variant));
  }

  /** Returns the entrant that a variant stands for here, or else the variant itself. */
  String entrant(String variant) {
    return stored.ranked().contestants().contains(variant)
        ? study.variants().entrant(variant)
        : variant;
  }

  public long instances() {
    return stored.instances();
  }

  public StoredSuite stored() {
    return stored;
  }

  /**
   * Returns the methods that are shown: those with the fewest gaps by ARPD, then the other ranked
   * ones, then the rest.
   */
  public List<Standing> standings() {
    return standings;
  }

  /**
   * Returns the figures of the ranked methods on their shared instances, in the order of the
   * standings.
   */
  List<Summary> ranked() {
    return standings.stream().map(Standing::shared).filter(Objects::nonNull).toList();
  }

  List<String> others(String method) {
    return standings.stream().map(Standing::method).filter(other -> !other.equals(method)).toList();
  }

  Standing standing(String method) {
    return requireNonNull(byName.get(method));
  }

  /** Returns the standing of an entrant, or of the twin that is shown for it. */
  Optional<Standing> find(String entrant) {
    String method = stored.ranked().variant(entrant);
    UnaryOperator<String> key = stored.isBalanced() ? MethodNames::rule : name -> name;
    return standings.stream()
        .filter(each -> key.apply(each.method()).equals(key.apply(method)))
        .findFirst();
  }

  /** Tells whether a method has more gaps than the first one, and so cannot lead. */
  boolean isHeldBack(String method) {
    return standing(method).gaps() > standings.get(0).gaps();
  }

  /** Returns the place of a ranked method, from 1. Equal methods share one. */
  int place(String method) {
    Standing own = standing(method);
    int place = 0;
    while (isHeldBack(standings.get(place).method()) != isHeldBack(method)
        || !Objects.equals(standings.get(place).figure(Summary::arpd), own.figure(Summary::arpd))) {
      place++;
    }
    return place + 1;
  }

  /** Tells whether some method's own ARPD is over other instances than the ranking. */
  public boolean hasUnshared() {
    return standings.stream()
        .anyMatch(
            each -> each.own().rated() != (each.shared() == null ? 0 : each.shared().rated()));
  }

  long sharedInstances() {
    return ranking.methods().stream().mapToLong(Summary::rated).max().orElse(0);
  }

  /** Returns the variants that were asked for by name, but run on training suites alone. */
  List<String> absent() {
    return view.methods().stream()
        .map(stored.ranked()::variant)
        .filter(variant -> !stored.ranked().variants().contains(variant))
        .toList();
  }

  public Optional<String> focus() {
    return Optional.ofNullable(focus);
  }

  /** Returns the methods that stand out in a chart: the focus and the leaders, or all of a few. */
  List<String> prominent() {
    return Stream.concat(
            focus().stream(),
            standings.stream()
                .map(Standing::method)
                .limit(standings.size() <= MOST_IN_COLOUR ? MOST_IN_COLOUR : LEADERS))
        .distinct()
        .toList();
  }

  /** Returns the rows of the methods that are shown, by scenario. */
  Map<String, List<Summary>> scenarios() {
    Set<String> shown = standings.stream().map(Standing::method).collect(Collectors.toSet());
    return stored.scenarios().stream()
        .filter(row -> shown.contains(row.method()))
        .collect(
            Collectors.groupingBy(
                row -> requireNonNull(row.scenario()), LinkedHashMap::new, Collectors.toList()));
  }

  /** Returns those of a scenario's rows that have the most RPDs, the lowest ARPD first. */
  List<Summary> contenders(List<Summary> scenario) {
    long most = scenario.stream().mapToLong(Summary::rated).max().orElse(0);
    return sorted(scenario.stream().filter(row -> row.rated() == most).toList(), Summary::arpd);
  }

  Optional<Friedman> friedman() {
    return Optional.ofNullable(ranking.friedman());
  }

  /** A suite that minimises time has none. */
  boolean hasPivots() {
    return stored.methods().stream().anyMatch(row -> row.pivotsMean() != null);
  }

  /** Returns the median time of simply solving an instance, if that was measured. */
  @Nullable Double autoNanos() {
    return ranked().stream()
        .map(Summary::autoNsMedian)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Tells whether the runs were timed often enough for a median to drop a stray sample. */
  public boolean isTimed() {
    return study.repeats() >= LEAST_REPEATS;
  }

  /** Compares two different methods by RPD, from the side of the first. */
  Comparison compare(String a, String b) {
    return compare(Measure.RPD, a, b);
  }

  /** A variant that was not chosen is compared only where it is ranked. */
  Comparison compare(Measure measure, String a, String b) {
    return pairs.getOrDefault(
        List.of(measure.key(), a, b),
        new Comparison(
            suite().name(),
            null,
            measure.key(),
            a,
            b,
            0,
            0,
            0,
            instances(),
            null,
            null,
            null,
            null,
            null,
            false,
            null));
  }

  /** Names the tests that Holm's correction is over, for the pairs of the focus or else for all. */
  String family() {
    return focus == null
        ? "all pairs of the " + ranked().size() + " methods"
        : "the " + Words.count(standings.size() - 1L, "comparison") + " with " + label(focus);
  }

  /** Tells whether two ranked methods differ by RPD, with Holm's correction over all pairs. */
  boolean tellsApart(String a, String b) {
    return isSignificant(requireNonNull(amongAll.get(List.of(Measure.RPD.key(), a, b))));
  }

  private static boolean isSignificant(Comparison pair) {
    return pair.pHolm() != null && pair.pHolm() < LEVEL;
  }

  /**
   * Tells whether the test, the mean difference and the count of wins all put the first method
   * ahead.
   */
  boolean beats(Measure measure, String a, String b) {
    Comparison pair = compare(measure, a, b);
    return isSignificant(pair)
        && pair.difference() != null
        && pair.difference() < 0
        && pair.wins() > pair.losses();
  }

  static List<Summary> sorted(List<Summary> rows, Function<Summary, @Nullable Double> figure) {
    return rows.stream()
        .filter(row -> figure.apply(row) != null)
        .sorted(Comparator.comparingDouble(row -> requireNonNull(figure.apply(row))))
        .toList();
  }
}
