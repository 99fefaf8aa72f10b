package org.keycell.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.job.OutputOptions;
import org.keycell.internal.job.Results;
import org.keycell.internal.report.Failures;
import org.keycell.internal.request.Budget;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.text.Terminal;
import org.keycell.internal.text.Words;
import picocli.CommandLine.Option;

/** The options that say where results go. */
final class FolderOptions {
  private static final int MOST_SHOWN = 5;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description =
          "The output folder: a path or a URI. One that holds part of the result is completed.")
  @Nullable String out;

  @Option(names = "--overwrite", description = "Replace keycell's earlier output in that folder.")
  boolean overwrite;

  OutputOptions output(@Nullable String runId, Request request) {
    if (out == null) {
      throw new RefusalException("say where the results go, as in --out out/first");
    }
    return new OutputOptions(
        out,
        overwrite,
        runId,
        Budget.of(request),
        request.has(org.keycell.internal.request.Option.STRICT));
  }

  /** Tells of any bad items in a finished folder, and returns the exit status. */
  static int conclude(Results results, Budget budget, Terminal terminal) throws IOException {
    Manifest manifest = results.manifest();
    boolean tooMany = manifest.status().equals(Manifest.TOO_MANY_REJECTS);
    long warnings = requireNonNull(manifest.counts()).getOrDefault(Tables.WARNINGS.name(), 0L);
    if (warnings > 0) {
      terminal
          .out()
          .println(
              Words.count(warnings, "warning")
                  + " about the input; see the table "
                  + Tables.WARNINGS.name());
      terminal.out().flush();
    }
    if (manifest.faults() + manifest.infeasible() > 0) {
      Failures.of(results.folder(), manifest, MOST_SHOWN).forEach(terminal::note);
      terminal.note(
          Failures.totals(manifest)
              + "; the tables list them all."
              + (tooMany
                  ? " To accept so many, give "
                      + FrontEnd.COMMAND_LINE.spell(
                          budget.needed(manifest.faults(), manifest.infeasible()))
                      + ". With other input or other options, add --overwrite."
                  : ""));
    }
    if (results.isSetAside()) {
      terminal.note(
          "The earlier results stay as they were. This run's tables are in " + results.folder());
    }
    return tooMany ? Exit.TOO_MANY_REJECTS : Exit.DONE;
  }
}
