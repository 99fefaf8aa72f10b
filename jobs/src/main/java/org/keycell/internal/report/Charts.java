package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.report.Figure.Axes;
import org.keycell.internal.report.Figure.Kind;
import org.keycell.internal.report.Figure.Row;
import org.keycell.internal.report.ReportTable.Entry;
import org.keycell.internal.report.ReportTable.Mark;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.stats.Standing;
import org.keycell.internal.text.Words;

/** The charts of a suite's summary. */
final class Charts {
  private static final int MOST_IN_MATRIX = 12;
  private static final String ARPD = "ARPD (%)";

  private final SuiteResults results;
  private final Palette palette;

  Charts(SuiteResults results, Palette palette) {
    this.results = results;
    this.palette = palette;
  }

  List<Figure> all(List<Trend> trends) {
    List<Summary> ranked = results.ranked();
    List<Figure> figures = new ArrayList<>();
    if (!ranked.isEmpty()) {
      figures.add(
          new Figure(
              "arpd",
              Kind.BARS,
              "ARPD by method",
              "Mean distance of the start from the optimum, with its 95% interval"
                  + (results.hasUnshared()
                      ? ", on the shared instances. " + Mark.GAPS.meaning
                      : "."),
              new Axes(ARPD, ""),
              rows(ranked, List.of(Summary::arpd, Summary::arpdLow, Summary::arpdHigh))));
      figures.add(
          new Figure(
              "distribution",
              Kind.BOXES,
              "Distribution of RPD",
              "Median, quartiles, and the 5th and 95th percentile.",
              new Axes("RPD (%)", ""),
              rows(
                  ranked,
                  List.of(
                      Summary::rpdP05,
                      Summary::rpdP25,
                      Summary::rpdMedian,
                      Summary::rpdP75,
                      Summary::rpdP95))));
      trends.forEach(trend -> figures.add(trend.figure(palette)));
    }
    if (ranked.size() > 1) {
      figures.add(matrix());
      figures.add(ranks(Integer.MAX_VALUE));
      if (results.isTimed() && ranked.stream().anyMatch(row -> row.heuristicNsMedian() != null)) {
        figures.add(
            times(
                "start-times",
                "its own time",
                "heuristic's time (µs)",
                Summary::heuristicNsMedian));
        figures.add(
            times(
                "total-times",
                "time to the optimum",
                "time to the optimum (µs)",
                Summary::totalNsMedian));
      }
    }
    List<Summary> shuffled =
        results.standings().stream()
            .map(Standing::own)
            .filter(row -> row.shuffleArpdMean() != null && row.arpd() != null)
            .toList();
    if (!shuffled.isEmpty()) {
      figures.add(
          new Figure(
              "luck",
              Kind.LUCK,
              "How much is luck?",
              "ARPD from the best to the worst ordering of each instance; the dot is their mean,"
                  + " the diamond the original order.",
              new Axes(ARPD, ""),
              rows(
                  shuffled,
                  List.of(
                      Summary::shuffleArpdMean,
                      Summary::shuffleArpdBest,
                      Summary::shuffleArpdWorst,
                      Summary::arpd))));
    }
    return figures;
  }

  private List<Row> rows(List<Summary> methods, List<Function<Summary, @Nullable Double>> figures) {
    return methods.stream()
        .map(
            row ->
                new Row(
                    Entry.method(results, row.method())
                        .marked(results.standing(row.method()).gaps() > 0, Mark.GAPS)
                        .signed(),
                    palette.of(results, row.method()),
                    figures.stream().<@Nullable Double>map(figure -> figure.apply(row)).toList()))
        .toList();
  }

  private Figure times(
      String name, String against, String axis, Function<Summary, @Nullable Double> nanos) {
    List<Summary> timed =
        results.ranked().stream().filter(row -> nanos.apply(row) != null).toList();
    boolean plugins = timed.stream().map(Summary::method).anyMatch(MethodNames::isPlugin);
    List<Double> auto = Stream.ofNullable(SuiteTables.divided(results.autoNanos(), 1000)).toList();
    return new Figure(
        name,
        Kind.SCATTER,
        "Start quality against " + against,
        "Median times."
            + (auto.isEmpty()
                ? ""
                : " The line is auto's whole time to the optimum: the cost of simply solving.")
            + (plugins ? " " + Mark.PLUGIN.meaning : ""),
        new Axes(axis, ARPD, List.of("auto"), auto, List.of()),
        timed.stream()
            .map(
                row ->
                    new Row(
                        Entry.timed(results, row.method()).signed(),
                        palette.of(results, row.method()),
                        Arrays.asList(SuiteTables.divided(nanos.apply(row), 1000), row.arpd())))
            .toList());
  }

  /** Returns the first so many of some methods, and the focus. */
  private List<Summary> first(List<Summary> all, int most) {
    return IntStream.range(0, all.size())
        .filter(k -> k < most || results.focus().equals(Optional.of(all.get(k).method())))
        .mapToObj(all::get)
        .toList();
  }

  private Figure matrix() {
    List<String> methods =
        first(results.ranked(), MOST_IN_MATRIX).stream().map(Summary::method).toList();
    long total = Math.max(1, results.sharedInstances());
    boolean asShares = methods.size() > 6 || total > 9999;
    List<Row> rows = new ArrayList<>();
    for (String method : methods) {
      List<@Nullable Double> leads = new ArrayList<>();
      List<String> texts = new ArrayList<>();
      for (String other : methods) {
        Comparison pair = results.compare(method, other);
        leads.add(other.equals(method) ? null : (pair.wins() - pair.losses()) / (double) total);
        texts.add(
            LongStream.of(pair.wins(), pair.ties(), pair.losses())
                .map(count -> asShares ? Math.round(100.0 * count / total) : count)
                .mapToObj(String::valueOf)
                .collect(joining("/")));
      }
      rows.add(new Row(results.label(method), palette.of(results, method), leads, texts));
    }
    return new Figure(
        "wins",
        Kind.MATRIX,
        "Wins, ties and losses",
        "The row's start against the column's. Blue: the row wins more often; orange: it loses more"
            + " often."
            + (methods.size() < results.ranked().size()
                ? " The table comparisons has all pairs."
                : ""),
        new Axes(
            "wins / ties / losses" + (asShares ? ", in percent" : ""),
            "",
            methods.stream().map(results::label).toList(),
            List.of(),
            List.of()),
        rows);
  }

  /** A span is a longest run of methods, in order of rank, of which the tests tell no two apart. */
  Figure ranks(int most) {
    List<Summary> order =
        first(
            results.ranked().stream()
                .sorted(Comparator.comparing(row -> requireNonNull(row.meanRank())))
                .toList(),
            most);
    List<List<Integer>> spans = new ArrayList<>();
    for (int from = 0, reached = 0; from < order.size(); from++) {
      int to = from;
      while (to + 1 < order.size() && fitsWith(order.subList(from, to + 1), order.get(to + 1))) {
        to++;
      }
      if (to > from && to > reached) {
        spans.add(List.of(from, to));
        reached = to;
      }
    }
    String friedman =
        results.friedman().stream()
            .filter(test -> test.pValue() != null)
            .map(
                test ->
                    " Friedman's test over "
                        + Words.count(test.instances(), "instance")
                        + ": p "
                        + Entry.probability(test.pValue()).text().replaceAll("^(?=\\d)", "= ")
                        + ".")
            .collect(joining());
    return new Figure(
        "ranks",
        Kind.RANKS,
        "Mean rank",
        "1 is best. A bar joins methods that Wilcoxon's test cannot tell apart at 5%, with Holm's"
            + " correction over all pairs."
            + friedman,
        new Axes("mean rank of " + results.ranked().size(), "", List.of(), List.of(), spans),
        rows(order, List.of(Summary::meanRank)));
  }

  private boolean fitsWith(List<Summary> group, Summary next) {
    return group.stream().noneMatch(member -> results.tellsApart(member.method(), next.method()));
  }
}
