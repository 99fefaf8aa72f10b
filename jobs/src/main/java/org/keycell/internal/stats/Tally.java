package org.keycell.internal.stats;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.schema.Ablation;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.Features;
import org.keycell.internal.schema.Friedman;
import org.keycell.internal.schema.Shuffle;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.schema.Worst;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.text.Words;

/** All that the statistics of a group need to know about some of its instances. */
public final class Tally implements Serializable {
  /** About the most instances of a group that quantiles and signed ranks are taken from. */
  public static final long SAMPLE_SIZE = 100_000;

  /** Bounds the sample of a study that chooses among many variants. */
  private static final long MOST_SAMPLED_RUNS = 4_000_000;

  private static final long serialVersionUID = 1;

  private final Group group;
  private final long groupSize;
  private final int contestants;
  private final long sampleSize;
  private final Outcomes[] outcomes;
  private final MeasureTally rpd;
  private final MeasureTally pivots;

  /** As {@link Observation#wholeGaps} has them. */
  private final Sample gaps;

  /** Of the sampled instances, if the group is a whole suite. */
  private final List<InstanceSample.Member> members = new ArrayList<>();

  private final Sample features = new Sample(Features.names().size());
  private final Sample[] efforts = new Sample[Effort.values().length];

  /** Starts a tally of a group that has the given number of instances in all. */
  public Tally(Group group, long groupSize, int methods) {
    this(group, groupSize, methods, methods);
  }

  /** Likewise for the columns of a field. */
  Tally(Group group, long groupSize, Field field) {
    this(group, groupSize, field.columns.size(), field.contestants.size());
    field.ablation.forEach(
        change ->
            rpd.pairs.add(
                new Pair(
                    field.columns.indexOf(change.column()),
                    field.columns.indexOf(change.chosen()))));
  }

  /** Only the first so many methods are ranked and compared. */
  private Tally(Group group, long groupSize, int methods, int contestants) {
    this.group = group;
    this.groupSize = groupSize;
    this.contestants = contestants;
    sampleSize =
        contestants == methods ? SAMPLE_SIZE : Math.min(SAMPLE_SIZE, MOST_SAMPLED_RUNS / methods);
    outcomes = new Outcomes[methods];
    Arrays.setAll(outcomes, method -> new Outcomes());
    rpd = new MeasureTally(methods, contestants);
    pivots = new MeasureTally(methods, contestants);
    gaps = new Sample(contestants + 1);
    Arrays.setAll(efforts, effort -> new Sample(methods));
  }

  public Group group() {
    return group;
  }

  /**
   * Adds the runs on one instance, by method, with null for one that was not run. The suite's tally
   * gets only its sample from this; the rest it gets from {@link #mergeCounts}, unless it is this
   * one.
   */
  void add(InstanceRuns instance, @Nullable Observation[] runs, @Nullable Tally suite) {
    String instanceId = instance.id();
    Features about = instance.features();
    Observation best = null;
    for (int method = 0; method < contestants; method++) {
      Observation run = runs[method];
      if (run != null && run.gapText() != null && (best == null || run.compareStart(best) < 0)) {
        best = run;
      }
    }
    for (int method = 0; method < runs.length; method++) {
      Observation run = runs[method];
      if (run != null) {
        outcomes[method].add(run, best, instance.side() == 0);
      }
    }
    List<Tally> samplers = new ArrayList<>(2);
    if (suite != this && samples(instanceId)) {
      samplers.add(this);
    }
    if (suite != null && suite.samples(instanceId)) {
      samplers.add(suite);
      suite.members.add(
          new InstanceSample.Member(
              instanceId, requireNonNull(instance.group().scenario()), instance.side()));
      suite.features.add(about == null ? new double[0] : about.values());
    }
    for (Measure measure : Measure.values()) {
      Scores scores = Scores.of(measure, runs, contestants);
      of(measure).add(scores);
      for (Tally sampler : samplers) {
        sampler.of(measure).sample.add(scores.values());
      }
    }
    for (Tally sampler : samplers) {
      sampler.gaps.add(Observation.wholeGaps(runs, contestants));
      for (Effort effort : Effort.values()) {
        sampler.efforts[effort.ordinal()].add(effort.of(runs));
      }
    }
  }

  /** Adds what a method did on the reorderings of one instance. */
  void add(int method, @Nullable Shuffle row) {
    if (row != null) {
      outcomes[method].reorders.add(row);
    }
  }

  /** The sample depends on the ids alone, so it is the same however the study was run. */
  static boolean isSampled(String instanceId, long groupSize, long sampleSize) {
    return groupSize <= sampleSize
        || Long.remainderUnsigned(Draws.hash(0, instanceId), groupSize) < sampleSize;
  }

  private boolean samples(String instanceId) {
    return isSampled(instanceId, groupSize, sampleSize);
  }

  private MeasureTally of(Measure measure) {
    return measure == Measure.RPD ? rpd : pivots;
  }

  /** Adds all that another tally has but its sample. */
  void mergeCounts(Tally other) {
    for (int method = 0; method < outcomes.length; method++) {
      outcomes[method].merge(other.outcomes[method]);
    }
    rpd.merge(other.rpd);
    pivots.merge(other.pivots);
  }

  /** Adds a tally of other instances of the same group. */
  public void merge(Tally other) {
    mergeCounts(other);
    rpd.sample.merge(other.rpd.sample);
    pivots.sample.merge(other.pivots.sample);
    gaps.merge(other.gaps);
    members.addAll(other.members);
    features.merge(other.features);
    for (int effort = 0; effort < efforts.length; effort++) {
      efforts[effort].merge(other.efforts[effort]);
    }
  }

  /** Returns a row for each method, given their names. */
  public List<Summary> summary(List<String> methods) {
    Map<Long, Double> factors = new HashMap<>();
    return IntStream.range(0, methods.size())
        .mapToObj(method -> summary(method, methods.get(method), factors))
        .toList();
  }

  private Summary summary(int method, String name, Map<Long, Double> factors) {
    Outcomes runs = outcomes[method];
    Moments rpds = rpd.moments[method];
    Moments.Interval interval = rpds.interval(factors);
    double[] sorted = rpd.sample.sorted(method);
    Double mostPivots = pivots.moments[method].max();
    return new Summary(
        group.suite(),
        group.scenario(),
        name,
        runs.runs(),
        rpds.mean(),
        // No RPD is below 0, so neither is their mean.
        interval.low() == null ? null : Math.max(0, interval.low()),
        interval.high(),
        rpds.deviation(),
        Sample.quantile(sorted, 0.05),
        Sample.quantile(sorted, 0.25),
        Sample.quantile(sorted, 0.5),
        Sample.quantile(sorted, 0.75),
        Sample.quantile(sorted, 0.95),
        rpds.max(),
        runs.solved - runs.forbiddenStarts - rpds.count(),
        runs.forbiddenStarts,
        runs.infeasible,
        runs.failed,
        runs.share(runs.optimalStarts),
        method < contestants ? runs.share(runs.bestStarts) : null,
        rpd.meanRank(method),
        rpd.ranked(),
        pivots.moments[method].mean(),
        pivots.sample.median(method),
        mostPivots == null ? null : mostPivots.longValue(),
        runs.heuristicNs.mean(),
        runs.modiNs.mean(),
        groupSize > sampleSize,
        runs.reorders.best.mean(),
        runs.reorders.mean.mean(),
        runs.reorders.worst.mean(),
        runs.reorders.swayed.mean(),
        runs.policies.isEmpty() ? null : String.join(",", runs.policies),
        rpd.sharedMean(method),
        median(Effort.HEURISTIC_NS, method),
        median(Effort.TOTAL_NS, method),
        median(Effort.HEURISTIC_BYTES, method),
        runs.normalizedGaps.mean(),
        median(Effort.AUTO_NS, method),
        median(Effort.VOGEL_RATIO, method));
  }

  private @Nullable Double median(Effort effort, int method) {
    return efforts[effort.ordinal()].median(method);
  }

  /**
   * Returns about so many figures of a suite's sample, for some of its methods.
   *
   * @param methods the names of all
   */
  public InstanceSample sample(List<String> methods, Collection<String> wanted, long figures) {
    long most = Math.min(sampleSize, figures / (2L * wanted.size() + Features.names().size()));
    int[] order =
        IntStream.range(0, members.size())
            .filter(k -> isSampled(members.get(k).id(), groupSize, most))
            .boxed()
            .sorted(Comparator.comparing(k -> members.get(k).id()))
            .mapToInt(k -> k)
            .toArray();
    Function<Sample, Map<String, double[]>> byMethod =
        sample ->
            wanted.stream()
                .filter(methods::contains)
                .distinct()
                .collect(
                    Collectors.toMap(
                        method -> method, method -> sample.some(methods.indexOf(method), order)));
    Map<String, double[]> byFeature = new LinkedHashMap<>();
    Features.names().forEach(name -> byFeature.put(name, features.some(byFeature.size(), order)));
    byFeature.values().removeIf(values -> DoubleStream.of(values).allMatch(Double::isNaN));
    return new InstanceSample(
        IntStream.of(order).mapToObj(members::get).toList(),
        byMethod.apply(rpd.sample),
        byMethod.apply(pivots.sample),
        byFeature);
  }

  List<Ablation> ablation(Field field) {
    List<Ablation> rows = new ArrayList<>();
    for (Pair pair :
        rpd.pairs.subList(rpd.pairs.size() - field.ablation.size(), rpd.pairs.size())) {
      Field.Change change = field.ablation.get(rows.size());
      MethodName name = MethodNames.parse(change.column());
      Moments.Interval interval = pair.differences.interval(new HashMap<>());
      rows.add(
          new Ablation(
              group.suite(),
              name.base(),
              change.parameter(),
              name.settings().getOrDefault(change.parameter(), "default"),
              rpd.moments[pair.a].mean(),
              pair.differences.mean(),
              interval.low(),
              interval.high()));
    }
    return rows;
  }

  public List<Worst> worst() {
    return Stream.of(outcomes).limit(contestants).flatMap(method -> method.worst.stream()).toList();
  }

  /**
   * Returns a row for each pair of methods, given their names. Holm's correction is over these
   * pairs.
   */
  public List<Comparison> comparisons(Measure measure, List<String> methods) {
    MeasureTally tally = of(measure);
    List<Pair> pairs = tally.pairs.subList(0, contestants * (contestants - 1) / 2);
    @Nullable Double[] tests =
        pairs.stream()
            .map(
                pair ->
                    RankTests.wilcoxon(
                        measure == Measure.RPD
                            ? gaps.differences(pair.a, pair.b, contestants)
                            : tally.sample.differences(pair.a, pair.b, -1)))
            .toArray(Double[]::new);
    @Nullable Double[] adjusted = RankTests.holm(tests);
    Map<Long, Double> factors = new HashMap<>();
    String family =
        "all "
            + Words.count(Stream.of(tests).filter(Objects::nonNull).count(), "pair")
            + " with a p-value";
    List<Comparison> rows = new ArrayList<>();
    for (Pair pair : pairs) {
      long both = pair.differences.count();
      Moments.Interval interval = pair.differences.interval(factors);
      rows.add(
          new Comparison(
              group.suite(),
              group.scenario(),
              measure.key(),
              methods.get(pair.a),
              methods.get(pair.b),
              pair.wins,
              both - pair.wins - pair.losses,
              pair.losses,
              groupSize - both,
              pair.differences.mean(),
              interval.low(),
              interval.high(),
              tests[rows.size()],
              adjusted[rows.size()],
              groupSize > sampleSize,
              family));
    }
    return rows;
  }

  public Friedman friedman(Measure measure) {
    Double statistic = of(measure).friedman();
    long ranked = of(measure).ranked();
    return new Friedman(
        group.suite(),
        group.scenario(),
        measure.key(),
        ranked,
        groupSize - ranked,
        statistic,
        statistic == null ? null : Gamma.regularizedGammaQ((contestants - 1) / 2.0, statistic / 2));
  }
}
