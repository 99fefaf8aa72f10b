package org.keycell.internal.study;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Search;
import org.keycell.internal.methods.Variants;
import org.keycell.solver.PivotRule;

/**
 * A study with every default filled in and every list crossed.
 *
 * @param plugins their paths from where the study was started; null in a folder that 0.1.0 wrote
 * @param repeats how often each run is timed
 * @param focus the method that the report is about, if the study names one
 * @param labels names for people, by entrant or variant
 * @param latexLabels likewise, as LaTeX
 * @param rivals the methods that a paper always shows
 */
public record Study(
    String name,
    long seed,
    Variants variants,
    String pivot,
    int shuffles,
    List<Suite> suites,
    @Nullable List<String> plugins,
    @Nullable BigDecimal timeLimit,
    int repeats,
    @Nullable String focus,
    Map<String, String> labels,
    Map<String, String> latexLabels,
    List<String> rivals,
    boolean features)
    implements Serializable {
  /** Takes a study of built-in methods. */
  public Study(
      String name,
      long seed,
      List<String> methods,
      String pivot,
      int shuffles,
      List<Suite> suites) {
    this(
        name,
        seed,
        Variants.of(methods),
        pivot,
        shuffles,
        suites,
        List.of(),
        null,
        1,
        null,
        Map.of(),
        Map.of(),
        List.of(),
        false);
  }

  /** Returns the names of all variants. */
  public List<String> methods() {
    return variants.names();
  }

  public PivotRule pivotRule() {
    return PivotRule.valueOf(pivot.toUpperCase(Locale.ROOT));
  }

  public Optional<Suite> suite(String suiteName) {
    return suites.stream().filter(suite -> suite.name().equals(suiteName)).findFirst();
  }

  /** Returns the seed that a suite was given, or else the study's. */
  public long givenSeed(String suiteName) {
    return suite(suiteName).map(Suite::seed).orElse(seed);
  }

  /** Returns the seed of a suite's instances. A training suite has a stream of its own. */
  public long seedOf(Suite suite) {
    long given = givenSeed(suite.name());
    return suite.training() ? Draws.hash(given, "train " + suite.name()) : given;
  }

  /** Returns the study with the methods that run on a suite. */
  public Study on(String suiteName) {
    return suite(suiteName).orElseThrow().training() ? this : with(variants.kept());
  }

  /**
   * Returns the study of the training suites, or of the others, with the methods that run there.
   */
  public Study round(boolean training) {
    return with(
        training ? variants : variants.kept(),
        suites.stream().filter(suite -> suite.training() == training).toList());
  }

  /** Returns the names of the training suites. */
  public List<String> training() {
    return suites.stream().filter(Suite::training).map(Suite::name).toList();
  }

  /**
   * Returns the study without its lists of scenarios and files, which can be long, for tasks to
   * carry.
   */
  public Study outline() {
    return with(variants, suites.stream().map(Suite::outline).toList());
  }

  /** Returns the study with the timestamps of all its input written in one zone. */
  public Study in(ZoneId zone) {
    return with(variants, suites.stream().map(suite -> suite.in(zone)).toList());
  }

  /**
   * Returns the study as it goes on in the folder of another: ids keep their zone, and searches
   * their progress.
   */
  public Study continuing(Study stored) {
    Variants all = variants;
    for (Map.Entry<String, Search> own : variants.searches().entrySet()) {
      Search other = stored.variants.searches().get(own.getKey());
      if (other != null
          && other.spaces().equals(own.getValue().spaces())
          && other.draws() == own.getValue().draws()) {
        all = all.with(own.getKey(), other);
      }
    }
    return with(all).in(stored.suites.get(0).read().zone());
  }

  /** Returns the labels. The winners of a search have short ones, unless they are given others. */
  public Map<String, String> allLabels() {
    Map<String, String> all = new LinkedHashMap<>(labels);
    for (String entrant : variants.entrants().keySet()) {
      String base = MethodNames.base(entrant);
      List<String> won = variants.wonBy(entrant);
      if (variants.searches().containsKey(base)) {
        all.putIfAbsent(entrant, won.isEmpty() ? base : base + " for " + String.join(" and ", won));
      }
    }
    return all;
  }

  public Study with(Variants others) {
    return with(others, suites);
  }

  private Study with(Variants some, List<Suite> others) {
    return new Study(
        name,
        seed,
        some,
        pivot,
        shuffles,
        others,
        plugins,
        timeLimit,
        repeats,
        focus,
        labels,
        latexLabels,
        rivals,
        features);
  }

  /** Returns the study with nothing to run. */
  public Study instancesOnly() {
    return new Study(name, seed, List.of(), PivotRule.FAST.toString(), 0, suites);
  }
}
