package org.keycell.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.report.ReportTable.Entry;
import org.keycell.internal.report.ReportTable.Mark;
import org.keycell.internal.stats.Standing;
import org.keycell.internal.study.View;

/** The methods across the suites. */
final class Overview {
  private Overview() {}

  /** Returns the suites that have a ranking and were held out, or if none was, the others. */
  static List<SuiteResults> heldOut(List<SuiteResults> all) {
    List<SuiteResults> ranked = all.stream().filter(suite -> !suite.ranked().isEmpty()).toList();
    return ranked.stream()
        .filter(
            suite ->
                !suite.suite().training()
                    || ranked.stream().allMatch(each -> each.suite().training()))
        .toList();
  }

  /**
   * Returns the entrants by their mean place outside training. One that is held back somewhere
   * comes after the others.
   */
  static List<String> order(List<SuiteResults> all, View view) {
    List<SuiteResults> suites = heldOut(all);
    return view.methods().stream()
        .filter(
            method ->
                all.stream()
                    .anyMatch(
                        suite ->
                            suite.standings().stream()
                                .anyMatch(
                                    each -> each.method().equals(suite.field.variant(method)))))
        .sorted(
            Comparator.comparing(
                    (String method) ->
                        suites.stream()
                            .filter(
                                suite ->
                                    suite
                                        .find(method)
                                        .map(each -> suite.isHeldBack(each.method()))
                                        .orElse(true))
                            .count())
                .thenComparing(
                    method ->
                        suites.stream()
                            .mapToInt(
                                suite ->
                                    suite
                                        .find(method)
                                        .map(each -> suite.place(each.method()))
                                        .orElse(0))
                            .sum()))
        .toList();
  }

  /** Returns the policy that made each method's figures, for the suites in which one was chosen. */
  static Optional<ReportTable> policies(List<SuiteResults> all, View view) {
    List<SuiteResults> suites = all.stream().filter(suite -> !suite.isBalanced()).toList();
    Columns<String> columns = new Columns<>();
    columns.put("Method", method -> new Entry(method, view.label(method), Mark.NONE));
    for (SuiteResults suite : suites) {
      columns.put(
          suite.suite().name(),
          method ->
              Entry.text(suite.find(method).map(each -> Policies.asked(each.own())).orElse("-")));
    }
    return Optional.of(
            columns.table(
                "policies",
                "The dummy policy behind each figure, where totals differ",
                order(all, view)))
        .filter(table -> !suites.isEmpty() && !atBest(view).isEmpty());
  }

  /** Returns the ARPD of each method in each of several suites. */
  static Optional<ReportTable> table(List<SuiteResults> all, View view) {
    List<SuiteResults> suites = all.stream().filter(suite -> !suite.ranked().isEmpty()).toList();
    if (suites.size() < 2) {
      return Optional.empty();
    }
    Columns<String> columns = new Columns<>();
    columns.put("Method", method -> new Entry(method, view.label(method), Mark.NONE));
    for (SuiteResults suite : suites) {
      columns.put(
          suite.suite().name() + (suite.suite().training() ? " (training)" : ""),
          method ->
              suite
                  .find(method)
                  .map(
                      standing ->
                          Entry.arpd(standing)
                              .marked(suite.place(standing.method()) == 1, Mark.BEST))
                  .orElse(Entry.plain(null)));
    }
    boolean gaps = suites.stream().anyMatch(SuiteResults::hasUnshared);
    if (gaps) {
      columns.put(
          "Instances missed",
          method ->
              Entry.count(
                  suites.stream()
                      .flatMap(suite -> suite.find(method).stream())
                      .mapToLong(Standing::gaps)
                      .sum()));
    }
    return Optional.of(
        columns.table(
            "overview",
            "ARPD in each suite"
                + (gaps ? ", on shared instances" : "")
                + atBest(view)
                + ", sorted by mean place"
                + (heldOut(suites).size() < suites.size() ? " outside training" : ""),
            order(suites, view)));
  }

  /** Returns a clause for a caption, if policies were chosen. */
  static String atBest(View view) {
    return view.methods().stream().anyMatch(method -> MethodNames.parse(method).best())
        ? ", under the chosen dummy policies"
        : "";
  }
}
