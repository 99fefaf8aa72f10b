package org.keycell.internal.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.report.Setbacks;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.text.Refusal;
import org.keycell.internal.text.Terminal;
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

  String required() {
    if (out == null) {
      throw new Refusal("say where the results go, as in --out out/first");
    }
    return out;
  }

  /** Tells of any bad items in a finished folder, and returns the exit status. */
  static int conclude(Folder folder, Manifest manifest, Terminal terminal) throws IOException {
    boolean tooMany = manifest.status().equals(Manifest.TOO_MANY_REJECTS);
    if (manifest.setbacks() > 0) {
      Setbacks.of(folder, manifest, MOST_SHOWN).forEach(terminal::note);
      terminal.note(
          Setbacks.totals(manifest)
              + "; the tables list them all."
              + (tooMany
                  ? " To accept so many, give --max-rejects " + manifest.setbacks() + "."
                  : ""));
    }
    return tooMany ? Exit.TOO_MANY_REJECTS : Exit.DONE;
  }
}
