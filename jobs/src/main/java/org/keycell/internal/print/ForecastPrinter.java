package org.keycell.internal.print;

import org.keycell.internal.job.Job;
import org.keycell.internal.scan.InputScan;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.text.Terminal;
import org.keycell.internal.text.TextTable;
import org.keycell.internal.text.Words;

/** Prints what a dry run found. */
public final class ForecastPrinter {
  private ForecastPrinter() {}

  public static void print(Job.Forecast forecast, Terminal terminal) {
    Study study = forecast.study();
    InputScan scan = forecast.scan();
    TextTable table = new TextTable(1).add("suite", "files", "scenarios", "instances");
    for (Suite suite : study.suites()) {
      long files = scan.inputs().stream().filter(file -> file.suite().equals(suite.name())).count();
      table.add(
          suite.name(),
          Words.whole(files),
          Words.whole(suite.scenarios().size()),
          Words.whole(scan.instances(suite)));
    }
    long instances = scan.instances(study);
    Study tuned =
        study.training().isEmpty()
            ? study
            : study.with(study.variants().tunedBy(grid -> grid.keySet().iterator().next()));
    long runs =
        study.suites().stream()
            .mapToLong(suite -> scan.instances(suite) * tuned.on(suite.name()).methods().size())
            .sum();
    terminal
        .out()
        .println(
            Words.printable(study.name())
                + ": "
                + Words.count(runs, "run")
                + " of "
                + String.join(
                    ", ",
                    study.methods().stream().map(study.variants()::entrant).distinct().toList())
                + " on "
                + Words.count(instances, "instance")
                + ", "
                + Words.whole(forecast.instancesToDo())
                + " of them still to do");
    table.print(terminal.out());
    study
        .variants()
        .searches()
        .forEach(
            (method, search) ->
                terminal
                    .out()
                    .println(
                        "A race of up to %s of %s comes first, and adds the runs of its finalists."
                            .formatted(Words.count(search.draws(), "variant"), method)));
    scan.firstRejects().stream().limit(20).forEach(reject -> terminal.note("rejected: " + reject));
    if (scan.rejects() > 0) {
      terminal.note(Words.count(scan.rejects(), "record") + " would be rejected");
    }
  }
}
