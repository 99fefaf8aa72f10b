package org.keycell.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.text.Words;

/** The rows of a table, whatever it is stored in, as trimmed texts. */
interface Rows extends Closeable {
  /** Returns the next row, or null after the last. */
  @Nullable List<String> next() throws IOException;

  /** Returns the number of the last row in its file or sheet, from 1. */
  long line();

  /** A table that can be read more than once. */
  interface Origin {
    Rows open() throws IOException;

    Storage storage();

    /** Returns the name of the sheet; empty for a file that has none. */
    default String sheet() {
      return "";
    }

    /** Names a cell, counted from 1. */
    default String position(long line, int column) {
      return sheet().isEmpty()
          ? storage().position(line) + ", column " + column
          : "sheet " + Words.quote(sheet()) + ", cell " + CellRange.letters(column) + line;
    }
  }
}
