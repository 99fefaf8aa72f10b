package org.keycell.internal.print;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.keycell.internal.job.Results;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Provenance;
import org.keycell.internal.report.Agreement;
import org.keycell.internal.report.Policies;
import org.keycell.internal.report.SuiteResults;
import org.keycell.internal.report.SuiteTables;
import org.keycell.internal.stats.Standing;
import org.keycell.internal.study.Suite;
import org.keycell.internal.text.Words;

/** Prints what a study found, suite by suite. */
public final class TerminalSummary {
  private static final int LINE = 100;

  private TerminalSummary() {}

  public static void print(Results results, PrintWriter out) throws IOException {
    Agreement agreement = new Agreement(results.folder());
    results.suites().forEach(suite -> print(suite, agreement, out));
    List<String> shown =
        results.suites().stream()
            .flatMap(suite -> suite.standings().stream())
            .map(Standing::method)
            .toList();
    Provenance.caution(
            results.manifest().study().methods().stream().filter(shown::contains).toList())
        .ifPresent(sentence -> out.println(sentence + "\n"));
  }

  private static void print(SuiteResults results, Agreement agreement, PrintWriter out) {
    Suite suite = results.suite();
    out.println(
        Words.printable(suite.name())
            + ": "
            + Words.count(results.instances(), suite.training() ? "training instance" : "instance")
            + (suite.scenarios().size() > 1
                ? " in " + Words.count(suite.scenarios().size(), "scenario")
                : ""));
    if (results.instances() > 0) {
      say(results.say("gaps"), out);
      results.say("warnings").forEach(warning -> say(List.of(warning), out));
      SuiteTables.summary(results, agreement).text().print(out);
      if (results.isTimed()
          && results.standings().stream().anyMatch(row -> MethodNames.isPlugin(row.method()))) {
        say(
            List.of("* A plug-in's time does not compare with that of the tuned built-in methods."),
            out);
      }
      say(results.say("choices", "conditions"), out);
      say(
          results.focus().isPresent() && results.standings().size() > 1
              ? Stream.concat(
                      results.say("place", "findings").stream(), results.reasons(false).stream())
                  .toList()
              : List.of(),
          out);
      agreement.sentences(results).forEach(sentence -> out.println("  " + sentence));
      // Where policies were chosen, the names above say which.
      Stream.concat(
              Policies.table(results)
                  .filter(table -> results.field.contestants.size() == results.methods().size())
                  .stream(),
              SuiteTables.shuffles(results).stream())
          .forEach(
              table -> {
                out.println();
                table.text().print(out);
              });
    }
    out.println();
  }

  private static void say(List<String> sentences, PrintWriter out) {
    Pattern.compile("(\\S.{0," + (LINE - 3) + "}|\\S+)(?: |$)")
        .matcher(Words.printable(String.join(" ", sentences)))
        .results()
        .forEach(line -> out.println("  " + line.group(1)));
  }
}
