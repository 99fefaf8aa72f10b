package org.keycell.internal.report;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.report.ReportTable.Entry;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.stats.Standing;

/** A method's chosen parameters in each suite, beside the best of the other methods. */
final class ChoiceTable {
  private ChoiceTable() {}

  static ReportTable of(
      String method, MethodName choice, boolean isHeldOut, List<SuiteResults> suites) {
    Function<SuiteResults, Optional<Standing>> own =
        suite ->
            suite.standings().stream()
                .filter(
                    each ->
                        each.shared() != null
                            && MethodNames.rule(each.method()).equals(choice.rule()))
                .findFirst();
    Function<SuiteResults, Optional<Standing>> rival =
        suite ->
            suite.standings().stream()
                .filter(each -> !MethodNames.base(each.method()).equals(method))
                .findFirst();
    Columns<SuiteResults> columns = new Columns<>();
    columns.put("Suite", suite -> Entry.text(suite.suite().name()));
    if (isHeldOut) {
      columns.put("Role", suite -> Entry.text(suite.suite().training() ? "train" : "test"));
    }
    if (suites.stream().anyMatch(suite -> !suite.isBalanced())) {
      columns.put(
          "Policy",
          suite ->
              Entry.text(
                  own.apply(suite)
                      .filter(each -> !suite.isBalanced())
                      .map(each -> Policies.asked(each.own()))
                      .orElse("-")));
    }
    columns.put("ARPD", suite -> Entry.arpd(own.apply(suite).orElse(null)));
    columns.join(
        "95% low",
        suite ->
            Entry.fixed(
                own.apply(suite).map(each -> each.figure(Summary::arpdLow)).orElse(null), 2));
    columns.join(
        "95% high",
        suite ->
            Entry.fixed(
                own.apply(suite).map(each -> each.figure(Summary::arpdHigh)).orElse(null), 2));
    columns.put(
        "Place",
        suite ->
            Entry.count(
                own.apply(suite).map(each -> (long) suite.place(each.method())).orElse(null)));
    columns.put(
        "Best other method",
        suite ->
            rival
                .apply(suite)
                .map(each -> Entry.method(suite, each.method()))
                .orElse(Entry.plain(null)));
    columns.join("Its ARPD", suite -> Entry.arpd(rival.apply(suite).orElse(null)));
    return columns.table(
        "suites", choice + (isHeldOut ? " in training and in test" : " in each suite"), suites);
  }
}
