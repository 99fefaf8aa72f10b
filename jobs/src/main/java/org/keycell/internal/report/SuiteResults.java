package org.keycell.internal.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.stats.Field;
import org.keycell.internal.stats.Figures;
import org.keycell.internal.stats.Ranking;
import org.keycell.internal.stats.Standing;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.study.View;
import org.keycell.internal.text.Words;

/** A suite's ranking with its names for people. */
public final class SuiteResults extends Ranking {
  private static final int LEAST_REPEATS = 3;
  private static final int MOST_IN_COLOUR = 8;
  private static final int LEADERS = 5;

  final Study study;
  final View view;

  /** A sentence if it has instances of another suite. */
  final List<String> overlaps;

  private @Nullable Map<String, Object> verdict;

  public SuiteResults(
      Study study,
      Field field,
      List<Figures> figures,
      Map<String, String> labels,
      List<Warning> overlaps) {
    super(field, figures);
    this.study = study;
    view = field.view.labelled(labels);
    this.overlaps =
        overlaps.stream()
            .filter(warning -> warning.suite().equals(field.suite))
            .map(warning -> StringUtils.capitalize(warning.message()) + ".")
            .toList();
  }

  public Suite suite() {
    return study.suite(field.suite).orElseThrow();
  }

  /** Returns a variant's name for people. A label never hides a policy that was chosen. */
  String label(String variant) {
    String entrant = field.entrant(variant);
    String label = view.labels().get(entrant);
    return view.labels()
        .getOrDefault(
            variant,
            label == null
                ? variant
                : label
                    + (isAtBest(variant)
                        ? variant.substring(MethodNames.rule(variant).length())
                        : ""));
  }

  /** Tells whether a variant's policy was chosen among all three. */
  boolean isAtBest(String variant) {
    return MethodNames.parse(field.entrant(variant)).best();
  }

  /** Returns the rivals that the study names, by their variants here. */
  List<String> namedRivals() {
    List<MethodName> named =
        (study.rivals().isEmpty() ? List.of("vam") : study.rivals())
            .stream().map(MethodNames::parse).toList();
    return named.stream()
        .flatMap(name -> MethodNames.matches(view.methods(), name).stream())
        .distinct()
        .toList();
  }

  /** Returns the methods that stand out in a chart: the focus and the leaders, or all of a few. */
  List<String> prominent() {
    return Stream.concat(
            focus().stream(),
            standings().stream()
                .map(Standing::method)
                .limit(standings().size() <= MOST_IN_COLOUR ? MOST_IN_COLOUR : LEADERS))
        .distinct()
        .toList();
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

  /** Names the tests that Holm's correction is over, for the pairs of the focus or else for all. */
  String family() {
    return focus()
        .map(
            method ->
                "the "
                    + Words.count(standings().size() - 1L, "comparison")
                    + " with "
                    + label(method))
        .orElse("all pairs of the " + ranked().size() + " methods");
  }

  /** Returns the values of {@code verdict.txt}. */
  Map<String, Object> verdict() {
    verdict = verdict == null ? new Verdict(this).values : verdict;
    return verdict;
  }

  /** Returns the sentences of some sections of {@code verdict.txt}. */
  public List<String> say(String... sections) {
    Map<String, Object> values = new HashMap<>(verdict());
    Stream.of(sections).forEach(section -> values.put(section, true));
    return Templates.lines("verdict.txt", values);
  }

  /** Says why the subject wins or loses. The virtual best comes first if it is wanted. */
  public List<String> reasons(boolean virtualBest) {
    return Reasons.of(this).map(reasons -> reasons.sentences(virtualBest)).orElse(List.of());
  }
}
