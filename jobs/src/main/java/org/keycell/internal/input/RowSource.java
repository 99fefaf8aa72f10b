package org.keycell.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.keycell.internal.text.Words;

/** A table that can be read more than once. */
public interface RowSource {
  /** Takes rows in order, each with its number in the file. */
  interface Visitor {
    void visit(long line, List<String> row) throws IOException;
  }

  Rows open() throws IOException;

  RowFormat rowFormat();

  /** Returns the name of the sheet; empty for a file that has none. */
  default String sheet() {
    return "";
  }

  default boolean isHidden() {
    return false;
  }

  /** Tells whether a cell, counted from 1, is merged into another that holds a number. */
  default boolean isMerged(long line, int column) {
    return false;
  }

  /** Tells whether a cell, counted from 1, is a formula that adds up others. */
  default boolean isSum(long line, int column) {
    return false;
  }

  default void scan(Visitor visitor) throws IOException {
    try (Rows rows = open()) {
      for (List<String> row = rows.next(); row != null; row = rows.next()) {
        visitor.visit(rows.line(), row);
      }
    }
  }

  /** Returns the first rows that pass a test, up to a number. */
  default List<List<String>> first(int most, Predicate<List<String>> test) throws IOException {
    List<List<String>> found = new ArrayList<>();
    try (Rows rows = open()) {
      for (List<String> row; found.size() < most && (row = rows.next()) != null; ) {
        if (test.test(row)) {
          found.add(row);
        }
      }
    }
    return found;
  }

  /** Tells whether two rows hold numbers. A sheet with fewer holds notes. */
  default boolean hasNumbers() throws IOException {
    return first(2, row -> row.stream().anyMatch(Cells::isValue)).size() == 2;
  }

  /** Names a cell, counted from 1. */
  default String position(long line, int column) {
    return sheet().isEmpty()
        ? rowFormat().position(line) + ", column " + column
        : "sheet " + Words.quote(sheet()) + ", cell " + CellRange.letters(column) + line;
  }
}
