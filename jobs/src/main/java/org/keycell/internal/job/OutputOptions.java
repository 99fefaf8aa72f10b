package org.keycell.internal.job;

import org.jspecify.annotations.Nullable;
import org.keycell.internal.intake.ManagedTable;
import org.keycell.internal.request.Budget;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.text.Words;

/**
 * Where results go, and on what terms.
 *
 * @param folder a path or a URI
 * @param strict whether a warning is a refusal
 */
public record OutputOptions(
    String folder, boolean overwrite, @Nullable String runId, Budget budget, boolean strict) {
  /** Refuses the name of a table for a folder. */
  public OutputOptions {
    if (folder.startsWith(ManagedTable.PREFIX)) {
      throw new RefusalException(
          "the output is "
              + Words.quote(folder)
              + ", but keycell writes a folder of several tables, and no table of the catalog. Name"
              + " a path or a URI");
    }
  }
}
