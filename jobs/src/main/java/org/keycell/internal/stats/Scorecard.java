package org.keycell.internal.stats;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.keycell.internal.methods.MethodNames;

/**
 * What has to be known before runs can be ranked: each variant's RPDs, summed exactly, and where it
 * lacks one. The better of two variants has more RPDs, so that failing gains nothing, and then the
 * lower ARPD. A tie goes to the first.
 */
public final class Scorecard implements Serializable {
  private static final long serialVersionUID = 1;
  private static final List<Integer> SIDES =
      List.of(InstanceRuns.SHORTAGE, 0, InstanceRuns.SURPLUS);
  private static final Comparator<Moments> BEST_FIRST =
      Comparator.comparingLong(Moments::count).reversed().thenComparing(Moments::sum);

  private record Key(String suite, int side, String variant) implements Serializable {}

  /**
   * Some feasible instances on which the same variants have an RPD, by their places in the study.
   */
  record Pattern(String suite, int side, BitSet rated) implements Serializable {}

  private final Map<Key, Moments> rpds = new HashMap<>();
  private final Map<List<Object>, Long> feasible = new HashMap<>();
  private final Set<List<Object>> sides = new HashSet<>();

  /** Of each suite's sample. */
  private final Map<Pattern, Long> patterns = new HashMap<>();

  /** Takes an instance of a suite that has so many, and all variants of the study. */
  public void add(InstanceRuns instance, long suiteSize, List<String> variants) {
    String suite = instance.group().suite();
    BitSet rated = new BitSet();
    for (int k = 0; k < variants.size(); k++) {
      Observation run = instance.runs().get(variants.get(k));
      if (run != null && run.rpd() != null) {
        rated.set(k);
        add(suite, instance.side(), variants.get(k), run.rpd());
      }
    }
    sides.add(List.of(suite, instance.side()));
    if (instance.isFeasible()) {
      feasible.merge(List.of(suite, instance.side()), 1L, Long::sum);
      if (Tally.isSampled(instance.id(), suiteSize, Tally.SAMPLE_SIZE)) {
        patterns.merge(new Pattern(suite, instance.side(), rated), 1L, Long::sum);
      }
    }
  }

  /** Takes one RPD. The side is the sign of the instance's surplus. */
  public void add(String suite, int side, String variant, double rpd) {
    rpds.computeIfAbsent(new Key(suite, side, variant), key -> new Moments()).add(rpd);
  }

  public Scorecard merge(Scorecard other) {
    other.rpds.forEach((key, more) -> rpds.computeIfAbsent(key, none -> new Moments()).merge(more));
    other.feasible.forEach((key, more) -> feasible.merge(key, more, Long::sum));
    other.patterns.forEach((key, more) -> patterns.merge(key, more, Long::sum));
    sides.addAll(other.sides);
    return this;
  }

  private Moments of(List<String> suites, List<Integer> some, String variant) {
    Moments total = new Moments();
    suites.forEach(
        suite ->
            some.forEach(
                side ->
                    Optional.ofNullable(rpds.get(new Key(suite, side, variant)))
                        .ifPresent(total::merge)));
    return total;
  }

  private String best(List<String> suites, List<Integer> some, List<String> variants) {
    return Collections.min(
        variants,
        Comparator.comparing((String variant) -> of(suites, some, variant), BEST_FIRST)
            .thenComparing(variant -> MethodNames.parse(variant).policy() != null));
  }

  /** Returns the best of a rule's policies on a suite, which on a tie is its default. */
  String best(String suite, List<String> variants) {
    return best(List.of(suite), SIDES, variants);
  }

  /** Likewise on the surpluses, or the shortages, of some suites. */
  String best(List<String> suites, int side, List<String> variants) {
    return best(suites, List.of(side), variants);
  }

  /**
   * Returns some rules in order, the best on some suites first. Each has its best policy for a
   * surplus, and for a shortage.
   */
  public List<String> inOrder(List<String> suites, Map<String, List<String>> rules) {
    Map<String, Moments> pooled = new LinkedHashMap<>();
    rules.forEach(
        (rule, variants) ->
            SIDES.forEach(
                side ->
                    pooled
                        .computeIfAbsent(rule, key -> new Moments())
                        .merge(of(suites, List.of(side), best(suites, side, variants)))));
    return pooled.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(BEST_FIRST))
        .map(Map.Entry::getKey)
        .toList();
  }

  boolean has(String suite, int side) {
    return sides.contains(List.of(suite, side));
  }

  /**
   * Tells whether each feasible instance of a suite has an RPD of the variant that a function gives
   * for its side.
   */
  boolean isWhole(String suite, IntFunction<String> variant) {
    return SIDES.stream()
        .allMatch(
            side ->
                of(List.of(suite), List.of(side), variant.apply(side)).count()
                    == feasible.getOrDefault(List.of(suite, side), 0L));
  }

  /** Returns how many feasible instances of a suite's sample have each pattern. */
  List<Map.Entry<Pattern, Long>> patterns(String suite) {
    return patterns.entrySet().stream()
        .filter(each -> each.getKey().suite().equals(suite))
        .toList();
  }
}
