package org.keycell.internal.stats;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.schema.Ablation;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.Friedman;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.schema.Worst;

/**
 * The places of a suite's methods, and who beats whom. The terminal, the report, the paper and
 * {@code keycell.compare} all rest on this.
 */
public class Ranking {
  private static final double LEVEL = 0.05;

  public final Field field;
  private final Figures whole;

  /** Those of the ranked methods on their shared instances. */
  private final Figures shared;

  private final Map<String, List<Summary>> scenarios = new LinkedHashMap<>();
  private final Map<String, Summary> rows = new HashMap<>();
  private final long instances;
  private final long infeasible;
  private final List<Standing> standings;
  private final @Nullable String focus;

  /** By the measure and the two methods, from the side of the first. */
  private final Map<List<String>, Comparison> pairs = new HashMap<>();

  /** Likewise, before the focus has a family of its own. */
  private final Map<List<String>, Comparison> amongAll;

  /** Takes the figures of all groups in order, of which only the suite's count. */
  public Ranking(Field field, List<Figures> all) {
    this.field = field;
    List<Figures> own =
        all.stream().filter(figures -> figures.group().suite().equals(field.suite)).toList();
    Figures none = Figures.of(new Group(field.suite, null), List.of());
    whole =
        own.stream().filter(figures -> figures.group().scenario() == null).findFirst().orElse(none);
    shared =
        field.isAsStored
            ? whole
            : own.stream().filter(figures -> figures.group().isShared()).findFirst().orElse(none);
    own.stream()
        .filter(figures -> figures != whole && !figures.group().isShared())
        .forEach(
            figures ->
                scenarios.put(
                    requireNonNull(figures.group().scenario()),
                    figures.summary().stream()
                        .filter(row -> field.shown.contains(row.method()))
                        .toList()));
    whole.summary().forEach(row -> rows.put(row.method(), row));
    instances =
        Math.max(
            sample().members().size(),
            whole.summary().stream().mapToLong(Summary::instances).max().orElse(0));
    infeasible = whole.summary().stream().mapToLong(Summary::infeasible).max().orElse(0);
    standings = stand();
    List<String> candidates = field.view.focus().stream().map(field::variant).toList();
    focus =
        standings.stream()
            .map(Standing::method)
            .filter(candidates::contains)
            .findFirst()
            .orElse(null);
    whole.comparisons().forEach(this::keep);
    shared.comparisons().forEach(this::keep);
    amongAll = Map.copyOf(pairs);
    Stream.of(Measure.values())
        .forEach(measure -> focus().ifPresent(method -> correctFor(measure, method)));
  }

  /** A method gains nothing by missing the hard instances. */
  private List<Standing> stand() {
    List<Summary> shown = field.shown.stream().map(rows::get).filter(Objects::nonNull).toList();
    long fewest = shown.stream().mapToLong(this::gaps).min().orElse(0);
    return shown.stream()
        .map(
            row ->
                new Standing(
                    row,
                    shared.summary().stream()
                        .filter(other -> other.method().equals(row.method()) && other.rated() > 0)
                        .findFirst()
                        .orElse(null),
                    gaps(row)))
        .sorted(
            Comparator.comparing((Standing each) -> each.shared() == null)
                .thenComparing(each -> each.gaps() > fewest)
                .thenComparingDouble(
                    each ->
                        Objects.requireNonNullElse(
                            each.figure(Summary::arpd), (double) each.gaps())))
        .toList();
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
    IntStream.range(0, adjusted.length).forEach(k -> keep(family.get(k).withHolm(adjusted[k])));
  }

  public final long instances() {
    return instances;
  }

  public final long infeasible() {
    return infeasible;
  }

  /** Returns the rows of the whole suite, of every variant that ran. */
  public final List<Summary> methods() {
    return whole.summary();
  }

  public final Optional<Summary> row(String variant) {
    return Optional.ofNullable(rows.get(variant));
  }

  public final List<Worst> worst() {
    return whole.worst();
  }

  public final List<Ablation> ablation() {
    return whole.ablation();
  }

  public final InstanceSample sample() {
    return whole.sample();
  }

  /** Returns the feasible instances on which a method has no RPD. */
  public final long gaps(Summary method) {
    return Math.max(0, instances - infeasible - method.rated());
  }

  public final boolean isBalanced() {
    return methods().stream().allMatch(row -> row.dummyPolicy() == null);
  }

  /**
   * Returns the methods that are shown: those with the fewest gaps by ARPD, then the other ranked
   * ones, then the rest.
   */
  public final List<Standing> standings() {
    return standings;
  }

  /**
   * Returns the figures of the ranked methods on their shared instances, in the order of the
   * standings.
   */
  public final List<Summary> ranked() {
    return standings.stream().map(Standing::shared).filter(Objects::nonNull).toList();
  }

  public final List<String> others(String method) {
    return standings.stream().map(Standing::method).filter(other -> !other.equals(method)).toList();
  }

  public final Standing standing(String method) {
    return standings.stream()
        .filter(each -> each.method().equals(method))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the standing of an entrant, or of the twin that is shown for it. */
  public final Optional<Standing> find(String entrant) {
    UnaryOperator<String> key = isBalanced() ? MethodNames::rule : name -> name;
    return standings.stream()
        .filter(each -> key.apply(each.method()).equals(key.apply(field.variant(entrant))))
        .findFirst();
  }

  /** Tells whether a method has more gaps than the first one, and so cannot lead. */
  public final boolean isHeldBack(String method) {
    return standing(method).gaps() > standings.get(0).gaps();
  }

  /** Returns the place of a ranked method, from 1. Equal methods share one. */
  public final int place(String method) {
    Standing own = standing(method);
    return 1
        + (int)
            standings.stream()
                .takeWhile(
                    other ->
                        (other.gaps() > standings.get(0).gaps())
                                != (own.gaps() > standings.get(0).gaps())
                            || !Objects.equals(
                                other.figure(Summary::arpd), own.figure(Summary::arpd)))
                .count();
  }

  /** Tells whether some method's own ARPD is over other instances than the ranking. */
  public final boolean hasUnshared() {
    return standings.stream()
        .anyMatch(
            each -> each.own().rated() != (each.shared() == null ? 0 : each.shared().rated()));
  }

  public final long sharedInstances() {
    return ranked().stream().mapToLong(Summary::rated).max().orElse(0);
  }

  public final Optional<String> focus() {
    return Optional.ofNullable(focus);
  }

  /** Returns the focus, or else the leader. */
  public final String subject() {
    return focus().orElseGet(() -> standings.get(0).method());
  }

  /** Returns the rows of the methods that are shown, by scenario. */
  public final Map<String, List<Summary>> scenarios() {
    return scenarios;
  }

  public final Optional<Friedman> friedman() {
    return shared.friedman().stream().findFirst();
  }

  /** A suite that minimises time has none. */
  public final boolean hasPivots() {
    return methods().stream().anyMatch(row -> row.pivotsMean() != null);
  }

  /** Compares two different methods by RPD, from the side of the first. */
  public final Comparison compare(String a, String b) {
    return compare(Measure.RPD, a, b);
  }

  /** A variant that was not chosen is compared only where it is ranked. */
  public final Comparison compare(Measure measure, String a, String b) {
    return pairs.getOrDefault(
        List.of(measure.key(), a, b),
        new Comparison(
            field.suite,
            null,
            measure.key(),
            a,
            b,
            0,
            0,
            0,
            instances,
            null,
            null,
            null,
            null,
            null,
            false,
            null));
  }

  /** Tells whether two ranked methods differ by RPD, with Holm's correction over all pairs. */
  public final boolean tellsApart(String a, String b) {
    return isSignificant(requireNonNull(amongAll.get(List.of(Measure.RPD.key(), a, b))));
  }

  private static boolean isSignificant(Comparison pair) {
    return pair.pHolm() != null && pair.pHolm() < LEVEL;
  }

  /**
   * Tells whether the test, the mean difference and the count of wins all put the first method
   * ahead.
   */
  public final boolean beats(Measure measure, String a, String b) {
    Comparison pair = compare(measure, a, b);
    return isSignificant(pair)
        && pair.difference() != null
        && pair.difference() < 0
        && pair.wins() > pair.losses();
  }
}
