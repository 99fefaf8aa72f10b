package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.scan.Overlaps;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.Friedman;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.schema.Worst;
import org.keycell.internal.stats.InstanceSample;
import org.keycell.internal.stats.Measure;
import org.keycell.internal.stats.RankedVariants;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.RowReader;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;

/**
 * The stored statistics of a suite, and the choice of the methods to rank. The number of rows does
 * not grow with the instances.
 *
 * @param methods the rows of the whole suite, in the order of the study
 * @param scenarios the rows of its scenarios
 * @param comparisons those of the whole suite
 * @param overlaps a sentence if it has instances of another suite
 */
public record StoredSuite(
    Suite suite,
    RankedVariants ranked,
    List<Summary> methods,
    List<Summary> scenarios,
    List<Comparison> comparisons,
    @Nullable Friedman friedman,
    List<Worst> worst,
    InstanceSample sample,
    List<String> overlaps) {
  /** A ranking should rest on at least this share of the instances. */
  private static final double LEAST_SHARED = 0.1;

  public static List<StoredSuite> read(
      Folder folder,
      Manifest manifest,
      Map<String, RankedVariants> rankedBySuite,
      Map<String, InstanceSample> samples)
      throws IOException {
    Study study = manifest.study().toStudy();
    List<Warning> overlaps = Overlaps.of(study, manifest.inputs());
    String rpd = Measure.RPD.key();
    List<Summary> summary = RowReader.first(folder, Tables.SUMMARY, Integer.MAX_VALUE, row -> true);
    summary.sort(new Ordering(study).ofSummary());
    List<Comparison> comparisons =
        RowReader.first(
            folder, Tables.COMPARISONS, Integer.MAX_VALUE, row -> row.scenario() == null);
    List<Friedman> friedman =
        RowReader.first(
            folder,
            Tables.FRIEDMAN,
            Integer.MAX_VALUE,
            row -> row.scenario() == null && row.measure().equals(rpd));
    List<Worst> worst = RowReader.first(folder, Tables.WORST, Integer.MAX_VALUE, row -> true);
    return study.suites().stream()
        .map(
            suite ->
                new StoredSuite(
                    suite,
                    requireNonNull(rankedBySuite.get(suite.name())),
                    summary.stream()
                        .filter(row -> row.suite().equals(suite.name()) && row.scenario() == null)
                        .toList(),
                    summary.stream()
                        .filter(row -> row.suite().equals(suite.name()) && row.scenario() != null)
                        .toList(),
                    comparisons.stream().filter(row -> row.suite().equals(suite.name())).toList(),
                    friedman.stream()
                        .filter(row -> row.suite().equals(suite.name()))
                        .findFirst()
                        .orElse(null),
                    worst.stream().filter(row -> row.suite().equals(suite.name())).toList(),
                    samples.getOrDefault(suite.name(), InstanceSample.NONE),
                    overlaps.stream()
                        .filter(warning -> warning.suite().equals(suite.name()))
                        .map(warning -> StringUtils.capitalize(warning.message()) + ".")
                        .toList()))
        .toList();
  }

  public long instances() {
    return Math.max(
        sample.ids().size(), methods.stream().mapToLong(Summary::instances).max().orElse(0));
  }

  long infeasible() {
    return methods.stream().mapToLong(Summary::infeasible).max().orElse(0);
  }

  /** Returns the feasible instances on which a method has no RPD. */
  long gaps(Summary method) {
    return Math.max(0, instances() - infeasible() - method.rated());
  }

  boolean isBalanced() {
    return methods.stream().allMatch(row -> row.dummyPolicy() == null);
  }

  /**
   * Returns the rows of a view's methods. Where totals are equal, a rule is shown once, however
   * many policies it has.
   */
  List<Summary> shown(View view) {
    Map<String, Summary> rows = new LinkedHashMap<>();
    boolean balanced = isBalanced();
    List<String> shown = view.methods().stream().map(ranked::variant).toList();
    List<String> focus = view.focus().stream().map(ranked::variant).toList();
    methods.stream()
        .filter(row -> shown.contains(row.method()))
        .forEach(
            row ->
                rows.merge(
                    balanced ? MethodNames.rule(row.method()) : row.method(),
                    row,
                    (first, twin) ->
                        focus.contains(twin.method()) && !focus.contains(first.method())
                            ? twin
                            : first));
    return List.copyOf(rows.values());
  }

  /**
   * Returns the methods to rank. Those with the most gaps are left out where they would leave too
   * few instances to share.
   */
  public List<String> field(View view) {
    List<Summary> field = new ArrayList<>(shown(view));
    field.removeIf(row -> row.rated() == 0);
    double feasible = (double) instances() - infeasible();
    long fewest = field.stream().mapToLong(this::gaps).min().orElse(0);
    while (!field.isEmpty()
        && Math.max(field.get(0).ranked(), feasible - field.stream().mapToLong(this::gaps).sum())
            < LEAST_SHARED * feasible) {
      long most = field.stream().mapToLong(this::gaps).max().orElseThrow();
      if (most == fewest) {
        break;
      }
      field.removeIf(row -> gaps(row) == most);
    }
    return field.stream().map(Summary::method).toList();
  }

  /**
   * Returns the stored statistics as the ranking of a view, if they are that: all are ranked, and
   * all on the same instances.
   */
  public Optional<RankedFigures> ranking(View view) {
    List<String> field = field(view);
    if (field.isEmpty()) {
      return Optional.of(RankedFigures.NONE);
    }
    List<Summary> rows = methods.stream().filter(row -> field.contains(row.method())).toList();
    return Set.copyOf(field).equals(Set.copyOf(ranked.contestants()))
            && rows.stream().allMatch(row -> row.rated() == row.ranked())
        ? Optional.of(new RankedFigures(rows, comparisons, friedman))
        : Optional.empty();
  }
}
