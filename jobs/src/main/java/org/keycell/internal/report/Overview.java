package org.keycell.internal.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.report.ReportTable.Entry;
import org.keycell.internal.report.ReportTable.Mark;

/** The methods across the suites. */
final class Overview {
  private Overview() {}

  /**
   * Returns the entrants by their mean place. One that is held back somewhere comes after the
   * others.
   */
  static List<String> order(List<SuiteResults> suites, View view) {
    Map<String, Long> heldBack = new HashMap<>();
    Map<String, Integer> places = new HashMap<>();
    for (String method : view.methods()) {
      for (SuiteResults suite : suites) {
        Optional<String> variant = suite.find(method).map(Standing::method);
        heldBack.merge(method, variant.map(suite::isHeldBack).orElse(true) ? 1L : 0, Long::sum);
        places.merge(method, variant.map(suite::place).orElse(0), Integer::sum);
      }
    }
    return view.methods().stream()
        .filter(
            method ->
                suites.stream()
                    .anyMatch(
                        suite ->
                            suite.standings().stream()
                                .anyMatch(
                                    each ->
                                        each.method()
                                            .equals(suite.stored().ranked().variant(method)))))
        .sorted(
            Comparator.comparing((String method) -> heldBack.getOrDefault(method, 0L))
                .thenComparing(method -> places.getOrDefault(method, 0)))
        .toList();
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
          suite.suite().name(),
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
                + ", sorted by mean place",
            order(suites, view)));
  }

  /** Returns a clause for a caption, if policies were chosen. */
  static String atBest(View view) {
    long best = view.methods().stream().filter(method -> MethodNames.parse(method).best()).count();
    return best == 0
        ? ""
        : best == view.methods().size()
            ? ", at the best dummy policy"
            : ", at the best dummy policy where all three ran";
  }
}
