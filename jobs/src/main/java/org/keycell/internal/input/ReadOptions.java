package org.keycell.internal.input;

import java.io.Serializable;
import org.keycell.internal.text.Words;

/**
 * What the user has said about how to read files.
 *
 * @param maxCells the most cells that one instance may have
 */
public record ReadOptions(long maxCells) implements Serializable {
  public static final long DEFAULT_MAX_CELLS = 50_000_000;
  public static final ReadOptions DEFAULTS = new ReadOptions(DEFAULT_MAX_CELLS);

  /** Says that a table is past the limit. */
  public String tooLarge(String table) {
    return table
        + " is past the limit of "
        + Words.whole(maxCells)
        + " cells; raise it with --max-cells if the heap allows";
  }
}
