package org.keycell.internal.start;

/** A cell as its two lines, ordered row by row. */
record Cell(int row, int column) {
  static Cell of(int line, int partner) {
    return new Cell(Math.min(line, partner), Math.max(line, partner));
  }

  boolean isBefore(Cell other) {
    return row != other.row ? row < other.row : column < other.column;
  }
}
