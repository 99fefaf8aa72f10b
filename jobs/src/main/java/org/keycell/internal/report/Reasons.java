package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.report.ReportTable.Entry;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.stats.Dependence;
import org.keycell.internal.stats.InstanceSample;
import org.keycell.internal.stats.Measure;
import org.keycell.internal.text.Words;

/**
 * Why a suite's ranking is as it is, from its sample: the best method of each instance, and the
 * features.
 */
final class Reasons {
  private static final int MOST_FEATURES = 3;

  /**
   * A feature has to explain this share of the variance, and more than chance would on so few
   * instances.
   */
  private static final double LEAST_EXPLAINED = 0.02;

  private static final double BY_CHANCE = 12;
  private static final int FEWEST = 30;

  private final SuiteResults results;
  private final InstanceSample sample;
  private final List<String> ranked;
  private final int[] shared;

  /** The focus, or else the leader. */
  private final String own;

  /** The first rival that the study names, or else the best of the other methods. */
  private final String rival;

  /** The gaps to that rival. */
  private final Map<String, DoubleSummaryStatistics> byScenario;

  private final List<Dependence> dependences = new ArrayList<>();

  private Reasons(SuiteResults results, List<String> ranked) {
    this.results = results;
    this.ranked = ranked;
    sample = results.sample();
    shared = sample.shared(ranked);
    own = results.focus().filter(ranked::contains).orElse(ranked.get(0));
    rival =
        Stream.of(
                results.namedRivals().stream()
                    .filter(name -> !results.study.rivals().isEmpty())
                    .map(results.field::variant)
                    .filter(ranked::contains),
                ranked.stream()
                    .filter(method -> !MethodNames.base(method).equals(MethodNames.base(own))),
                ranked.stream())
            .flatMap(some -> some)
            .filter(method -> !method.equals(own))
            .findFirst()
            .orElseThrow();
    double[] mine = sample.of(Measure.RPD, own);
    double[] theirs = sample.of(Measure.RPD, rival);
    double[] gaps = IntStream.of(shared).mapToDouble(k -> mine[k] - theirs[k]).toArray();
    byScenario = byScenario(gaps);
    sample
        .features()
        .forEach(
            (name, all) -> {
              double[] values = IntStream.of(shared).mapToDouble(k -> all[k]).toArray();
              Dependence plain = Dependence.of(name, values, gaps);
              // A feature that only tells scenarios apart explains nothing within them.
              double within =
                  Dependence.of(
                          name, byScenario.size() > 1 ? centred(values) : values, centred(gaps))
                      .explained();
              if (Math.min(plain.explained(), within)
                  >= Math.max(LEAST_EXPLAINED, BY_CHANCE / (shared.length + BY_CHANCE))) {
                dependences.add(new Dependence(name, plain.bands(), within));
              }
            });
    dependences.sort(Comparator.comparingDouble(Dependence::explained).reversed());
    dependences.subList(Math.min(MOST_FEATURES, dependences.size()), dependences.size()).clear();
  }

  private String scenario(int place) {
    return sample.members().get(shared[place]).scenario();
  }

  private Map<String, DoubleSummaryStatistics> byScenario(double[] values) {
    return IntStream.range(0, values.length)
        .filter(k -> !Double.isNaN(values[k]))
        .boxed()
        .collect(
            Collectors.groupingBy(
                this::scenario, LinkedHashMap::new, Collectors.summarizingDouble(k -> values[k])));
  }

  /** Takes its scenario's mean off each value. */
  private double[] centred(double[] values) {
    Map<String, DoubleSummaryStatistics> means = byScenario(values);
    return IntStream.range(0, values.length)
        .mapToDouble(
            k ->
                Double.isNaN(values[k])
                    ? values[k]
                    : Math.rint(
                            1e9 * (values[k] - requireNonNull(means.get(scenario(k))).getAverage()))
                        / 1e9)
        .toArray();
  }

  /** Returns nothing unless two methods share an instance. */
  static Optional<Reasons> of(SuiteResults results) {
    List<String> ranked = results.ranked().stream().map(Summary::method).toList();
    return Optional.of(ranked)
        .filter(some -> some.size() > 1)
        .map(some -> new Reasons(results, some))
        .filter(found -> found.shared.length > 0);
  }

  private double mean(double[] values) {
    return IntStream.of(shared).mapToDouble(k -> values[k]).average().orElseThrow();
  }

  /** Returns a clause on the instances that a figure rests on, if they are not all. */
  static String basis(SuiteResults results, int count, String which) {
    int sampled = results.sample().members().size();
    String sample =
        sampled < results.instances() ? "a sample of " + Words.count(sampled, "instance") : "";
    return count < sampled
        ? ", on the "
            + Words.count(count, "instance")
            + " "
            + which
            + (sample.isEmpty() ? "" : " in " + sample)
        : sample.isEmpty() ? "" : ", on " + sample;
  }

  private String basis() {
    return basis(results, shared.length, "that all ranked methods share");
  }

  /**
   * Returns the ARPD of the best start of each instance, with and without the method in question.
   */
  ReportTable virtualBest() {
    double[] mine = sample.of(Measure.RPD, own);
    Columns<List<String>> columns = new Columns<>();
    columns.put(
        "Best start among",
        some -> Entry.text(some.equals(ranked) ? "All methods" : "All but " + results.label(own)));
    columns.put("ARPD", some -> Entry.fixed(mean(sample.least(Measure.RPD, some)), 2));
    columns.put(
        "Beaten by it %",
        some -> {
          double[] least = sample.least(Measure.RPD, some);
          return Entry.percent(
              (double) IntStream.of(shared).filter(k -> mine[k] < least[k]).count()
                  / shared.length);
        });
    return columns.table(
        "virtual-best",
        "The virtual best, and what " + results.label(own) + " adds to it" + basis(),
        List.of(ranked, others()));
  }

  private List<String> others() {
    return ranked.stream().filter(method -> !method.equals(own)).toList();
  }

  List<String> sentences(boolean virtualBest) {
    double best = mean(sample.least(Measure.RPD, ranked));
    double without = mean(sample.least(Measure.RPD, others()));
    Map<String, Object> values =
        new HashMap<>(
            Map.of(
                "virtual",
                virtualBest,
                "own",
                results.label(own),
                "rival",
                results.label(rival),
                "best",
                Words.fixed(best, 2),
                "without",
                without == best ? "" : Words.fixed(without, 2),
                "basis",
                basis(),
                "scenarios",
                byScenario.size() > 1 ? Words.count(byScenario.size(), "scenario") : "",
                "hasFeatures",
                !sample.features().isEmpty(),
                "few",
                shared.length < FEWEST));
    for (int sign : new int[] {-1, 1}) {
      List<Map.Entry<String, DoubleSummaryStatistics>> some =
          byScenario.entrySet().stream()
              .filter(each -> sign * each.getValue().getAverage() > 0)
              .toList();
      values.put(sign < 0 ? "ahead" : "behind", some.size());
      some.stream()
          .max(Comparator.comparingDouble(each -> sign * each.getValue().getAverage()))
          .ifPresent(
              each ->
                  values.put(
                      sign < 0 ? "most" : "least",
                      Map.of(
                          "scenario",
                          each.getKey(),
                          "points",
                          Words.fixed(sign * each.getValue().getAverage(), 2))));
    }
    Comparator<Dependence.Band> byMean = Comparator.comparingDouble(Dependence.Band::mean);
    dependences.stream()
        .findFirst()
        .ifPresent(
            first ->
                values.put(
                    "first",
                    Map.of(
                        "feature",
                        first.feature(),
                        "share",
                        share(first),
                        "low",
                        lead(Collections.min(first.bands(), byMean)),
                        "high",
                        lead(Collections.max(first.bands(), byMean)),
                        "next",
                        Words.list(
                            dependences.stream()
                                .skip(1)
                                .map(each -> each.feature() + " (" + share(each) + ")")
                                .toList(),
                            MOST_FEATURES))));
    return Templates.lines("reasons.txt", values);
  }

  private static String share(Dependence dependence) {
    return Words.fixed(100 * dependence.explained(), 0) + "%";
  }

  private static String lead(Dependence.Band band) {
    return Words.fixed(Math.abs(band.mean()), 2)
        + (band.mean() < 0 ? " points ahead" : " points behind")
        + " where that is "
        + range(band);
  }

  private static String range(Dependence.Band band) {
    return DoubleStream.of(band.from(), band.to())
        .mapToObj(value -> BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
        .distinct()
        .collect(joining(" to "));
  }

  /** Returns the gap along each feature that explains it, the strongest first. */
  List<Figure> figures() {
    String gap = results.label(own) + " less " + results.label(rival);
    return dependences.stream()
        .map(
            each ->
                new Figure(
                    "gap-by-" + Report.slug(each.feature()),
                    Figure.Kind.BARS,
                    "The gap to " + results.label(rival) + " by " + each.feature(),
                    "The mean RPD of %s, with its 95%% interval%s. Within scenarios, the feature explains %s of the gap's variance."
                        .formatted(gap, basis(), share(each)),
                    new Figure.Axes("RPD of " + gap, each.feature()),
                    each.bands().stream()
                        .map(
                            band ->
                                new Figure.Row(
                                    range(band),
                                    Palette.FOCUS,
                                    Arrays.asList(band.mean(), band.low(), band.high())))
                        .toList()))
        .toList();
  }
}
