package org.keycell.internal.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Provenance;
import org.keycell.internal.report.ReportTable.Entry;
import org.keycell.internal.report.ReportTable.Mark;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.PublishedRow;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.stats.Measure;
import org.keycell.internal.stats.Standing;
import org.keycell.internal.text.Words;

/** The tables about one suite. */
public final class SuiteTables {
  private SuiteTables() {}

  public static ReportTable summary(SuiteResults results, Agreement agreement) {
    Map<String, BigDecimal> printed = results.suite().publishedArpd();
    Columns<Standing> columns = new Columns<>();
    columns.put("Method", "method", row -> Entry.method(results, row.method()));
    columns.put("ARPD", "ARPD", Entry::arpd);
    if (results.hasUnshared()) {
      columns.put("Own ARPD", "own ARPD", row -> Entry.fixed(row.own().arpd(), 2));
    }
    if (any(results, row -> printed.containsKey(row.method()))) {
      columns.put(
          "Printed",
          "printed",
          row ->
              Optional.ofNullable(printed.get(row.method()))
                  .map(
                      figure ->
                          Entry.fixed(figure.doubleValue(), Math.max(0, figure.scale()))
                              .against(PublishedRow.ofArpd(row.own(), figure)))
                  .orElse(Entry.plain(null)));
    }
    addIfAny(columns, results, "Forbidden starts", "forbidden starts", Summary::forbiddenStarts);
    addIfAny(columns, results, "RPD undefined", "RPD undefined", Summary::rpdUndefined);
    addIfAny(columns, results, null, "infeasible", Summary::infeasible);
    addIfAny(columns, results, "Failed", "failed", Summary::failed);
    columns.put("95% low", row -> Entry.fixed(row.figure(Summary::arpdLow), 2));
    columns.join("95% high", row -> Entry.fixed(row.figure(Summary::arpdHigh), 2));
    if (any(results, row -> row.figure(Summary::arpdLow) != null)) {
      columns.put(
          null,
          "95% interval",
          row -> Entry.interval(row.figure(Summary::arpdLow), row.figure(Summary::arpdHigh)));
    }
    columns.put("Median", row -> Entry.fixed(row.figure(Summary::rpdMedian), 2));
    columns.put("Optimal %", "optimal", row -> Entry.percent(row.figure(Summary::optimalShare)));
    columns.put("Best %", "best", row -> Entry.percent(row.figure(Summary::bestShare)));
    columns.put("Mean rank", row -> Entry.fixed(row.figure(Summary::meanRank), 2));
    if (results.hasPivots()) {
      columns.put("Pivots", "pivots", row -> Entry.fixed(row.figure(Summary::pivotsMean), 2));
    }
    if (results.isTimed()) {
      columns.put(null, "start us", row -> micros(row, Summary::heuristicNsMedian));
      columns.put(null, "total us", row -> micros(row, Summary::totalNsMedian));
    }
    Function<Standing, Optional<String>> agreeing =
        row -> agreement.of(results.suite().name(), PublishedRow.COST, List.of(row.method()));
    if (any(results, row -> agreeing.apply(row).isPresent())) {
      columns.put(null, "costs agree", row -> Entry.text(agreeing.apply(row).orElse("-")));
    }
    if (any(results, row -> row.own().orderMattersShare() != null)) {
      columns.put("Order matters %", row -> Entry.percent(row.own().orderMattersShare()));
    }
    if (!results.isBalanced()) {
      columns.put("Policy", row -> Entry.text(Objects.toString(row.own().dummyPolicy(), "-")));
    }
    columns.put("Evidence", row -> Entry.text(Provenance.evidence(row.method())));
    if (any(results, row -> row.figure(Summary::normalizedGapMean) != null)) {
      columns.put("Normalized gap", row -> Entry.fixed(row.figure(Summary::normalizedGapMean), 2));
    }
    return columns.table("summary", "Summary, by ARPD" + onShared(results), results.standings());
  }

  private static boolean any(SuiteResults results, Predicate<Standing> test) {
    return results.standings().stream().anyMatch(test);
  }

  private static Entry micros(Standing row, Function<Summary, @Nullable Double> nanos) {
    return Entry.text(
        (MethodNames.isPlugin(row.method()) ? "*" : "")
            + Words.fixed(divided(row.figure(nanos), 1000), 2));
  }

  private static String onShared(SuiteResults results) {
    return results.hasUnshared()
        ? " on the " + Words.count(results.sharedInstances(), "shared instance")
        : "";
  }

  private static void addIfAny(
      Columns<Standing> columns,
      SuiteResults results,
      @Nullable String heading,
      String brief,
      ToLongFunction<Summary> count) {
    if (any(results, row -> count.applyAsLong(row.own()) > 0)) {
      columns.put(heading, brief, row -> Entry.count(count.applyAsLong(row.own())));
    }
  }

  /**
   * Every method against the focus, or else against the leader. All pairs are in the table {@code
   * comparisons}.
   */
  static Optional<ReportTable> comparisons(SuiteResults results) {
    if (results.ranked().isEmpty() || results.standings().size() < 2) {
      return Optional.empty();
    }
    String pivot = results.subject();
    Columns<Comparison> columns = new Columns<>();
    columns.put(
        "Method",
        row ->
            Entry.method(results, row.methodA())
                .marked(results.standing(row.methodA()).gaps() > 0, Mark.GAPS));
    columns.put("RPD difference", row -> Entry.fixed(row.difference(), 2));
    columns.join("95% low", row -> Entry.fixed(row.differenceLow(), 2));
    columns.join("95% high", row -> Entry.fixed(row.differenceHigh(), 2));
    columns.put("Wins", row -> Entry.count(row.wins()));
    columns.join("Ties", row -> Entry.count(row.ties()));
    columns.join("Losses", row -> Entry.count(row.losses()));
    columns.put("Left out", row -> Entry.count(row.leftOut()));
    columns.put("p (Holm)", row -> Entry.probability(row.pHolm()));
    if (results.focus().isPresent()) {
      columns.put(
          "Better",
          row ->
              results.beats(Measure.RPD, pivot, row.methodA())
                  ? Entry.method(results, pivot)
                  : results.beats(Measure.RPD, row.methodA(), pivot)
                      ? Entry.method(results, row.methodA())
                      : Entry.text("-"));
    }
    return Optional.of(
        columns.table(
            "comparisons",
            "Each method against "
                + results.label(pivot)
                + onShared(results)
                + ", with Holm's correction over "
                + results.family(),
            results.others(pivot).stream().map(method -> results.compare(method, pivot)).toList()));
  }

  /** Medians over the shared instances, if the runs were timed often enough. */
  static Optional<ReportTable> times(SuiteResults results) {
    if (!results.isTimed() || results.ranked().isEmpty()) {
      return Optional.empty();
    }
    Columns<Summary> columns = new Columns<>();
    columns.put("Method", row -> Entry.timed(results, row.method()));
    columns.put("Heuristic (µs)", row -> Entry.fixed(divided(row.heuristicNsMedian(), 1000), 2));
    columns.put("To the optimum (µs)", row -> Entry.fixed(divided(row.totalNsMedian(), 1000), 2));
    columns.put(
        "Heuristic's memory (KiB)",
        row -> Entry.fixed(divided(row.heuristicBytesMedian(), 1024), 2));
    if (results.ranked().stream().anyMatch(row -> row.vogelRatioMedian() != null)) {
      columns.put(
          "Times a plain Vogel in its language", row -> Entry.fixed(row.vogelRatioMedian(), 2));
    }
    return Optional.of(
        columns.table("times", "Median time and memory" + onShared(results), results.ranked()));
  }

  /** The ARPD that other orders of the rows and columns would give, if any were tried. */
  public static Optional<ReportTable> shuffles(SuiteResults results) {
    Columns<Standing> columns = new Columns<>();
    columns.put("Method", "shuffled", row -> Entry.method(results, row.method()));
    columns.put("Best order", "best ARPD", row -> Entry.fixed(row.own().shuffleArpdBest(), 2));
    columns.put("Mean", "mean", row -> Entry.fixed(row.own().shuffleArpdMean(), 2));
    columns.put("Worst order", "worst", row -> Entry.fixed(row.own().shuffleArpdWorst(), 2));
    columns.put(
        "Order matters %", "order matters", row -> Entry.percent(row.own().orderMattersShare()));
    return any(results, row -> row.own().orderMattersShare() != null)
        ? Optional.of(
            columns.table(
                "shuffles", "ARPD with the rows and columns in other orders", results.standings()))
        : Optional.empty();
  }

  static @Nullable Double divided(@Nullable Double value, int unit) {
    return value == null ? null : value / unit;
  }
}
