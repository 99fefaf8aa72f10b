package org.keycell.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.stats.InstanceSample;
import org.keycell.internal.stats.Measure;
import org.keycell.internal.stats.Radix;
import org.keycell.internal.stats.Standing;

/**
 * A performance profile, after Dolan and More: for each method, the share of the instances on which
 * it is within some ratio of the best. A method that has no value on an instance is never within
 * any.
 */
final class Profile {
  private static final int PLACES = 60;
  private static final double SHOWN_SHARE = 0.95;

  /** A ratio that only rounding has taken past a limit is within it. */
  private static final double SLACK = 1 + 1e-12;

  private final SuiteResults results;
  private final boolean ofCost;

  /** Those on which any method has a value. */
  private int instances;

  /** By method, in ascending order. */
  private final Map<String, double[]> ratios = new LinkedHashMap<>();

  private Profile(SuiteResults results, Measure measure) {
    this.results = results;
    ofCost = measure == Measure.RPD;
    InstanceSample sample = results.sample();
    List<String> methods = results.standings().stream().map(Standing::method).toList();
    double[] least = sample.least(measure, methods);
    double base = ofCost ? 100 : 1;
    for (String method : methods) {
      double[] values = sample.of(measure, method);
      double[] own =
          IntStream.range(0, least.length)
              .filter(k -> !Double.isNaN(least[k]))
              .mapToDouble(k -> (base + values[k]) / (base + least[k]))
              .toArray();
      instances = own.length;
      ratios.put(method, Radix.sorted(own, own.length));
    }
    ratios.values().removeIf(values -> values.length == 0);
  }

  /** Returns that of the start's cost, and that of the pivots, wherever two methods have values. */
  static List<Profile> of(SuiteResults results) {
    return Stream.of(Measure.values())
        .map(measure -> new Profile(results, measure))
        .filter(profile -> profile.ratios.size() > 1)
        .toList();
  }

  private double share(double[] sorted, double limit) {
    int within = 0;
    for (int past = sorted.length; within < past; ) {
      int middle = (within + past) >>> 1;
      if (sorted[middle] <= limit * SLACK) {
        within = middle + 1;
      } else {
        past = middle;
      }
    }
    return (double) within / instances;
  }

  String subject() {
    return ofCost ? "start cost" : "pivots";
  }

  private String name() {
    return (ofCost ? "cost" : "pivots") + "-profile";
  }

  /** The axis reaches as far as the methods in colour need for nearly all their instances. */
  Figure figure(Palette palette) {
    double end =
        Math.max(
            1.01,
            results.prominent().stream()
                .map(ratios::get)
                .filter(Objects::nonNull)
                .mapToDouble(sorted -> sorted[(int) Math.ceil(SHOWN_SHARE * sorted.length) - 1])
                .max()
                .orElse(1));
    // The curves are steps, so where they are few, each is drawn at its own place.
    double[] steps =
        DoubleStream.concat(
                ratios.values().stream()
                    .flatMapToDouble(DoubleStream::of)
                    .filter(ratio -> ratio < end),
                DoubleStream.of(1, end))
            .distinct()
            .limit(PLACES + 2L)
            .sorted()
            .toArray();
    List<Double> places =
        steps.length <= PLACES
            ? DoubleStream.of(steps).boxed().toList()
            : IntStream.rangeClosed(0, PLACES)
                .mapToObj(k -> StrictMath.pow(end, (double) k / PLACES))
                .toList();
    return new Figure(
        name(),
        Figure.Kind.PROFILE,
        "Performance profile of " + subject(),
        "The share of the instances on which a method is within a ratio of the best"
            + (ofCost ? "" : ", counting each method's pivots plus one")
            + Reasons.basis(results, instances, "where any method has a value")
            + ". Higher is better.",
        new Figure.Axes(
            "ratio to the " + (ofCost ? "best start" : "fewest pivots"),
            "instances (%)",
            List.of(),
            places,
            List.of()),
        ratios.entrySet().stream()
            .map(
                line ->
                    new Figure.Row(
                        results.label(line.getKey()),
                        palette.of(results, line.getKey()),
                        places.stream()
                            .<@Nullable Double>map(
                                place -> Math.round(1e4 * share(line.getValue(), place)) / 100.0)
                            .toList()))
            .toList());
  }

  ReportTable table() {
    Columns<Map.Entry<String, double[]>> columns = new Columns<>();
    columns.put("Method", line -> ReportTable.Entry.method(results, line.getKey()));
    for (String limit :
        (ofCost ? "1 1.01 1.05 1.1 1.25 1.5 2" : "1 1.25 1.5 2 4 8 16").split(" ", -1)) {
      columns.put(
          limit,
          line -> ReportTable.Entry.percent(share(line.getValue(), Double.parseDouble(limit))));
    }
    return columns.table(
        name() + "-by-ratio",
        "Percent of the instances within each ratio of the best, by "
            + subject()
            + Reasons.basis(results, instances, "where any method has a value"),
        List.copyOf(ratios.entrySet()));
  }
}
