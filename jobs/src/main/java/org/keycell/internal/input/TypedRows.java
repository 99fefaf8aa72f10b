package org.keycell.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Some columns of a table, a row at a time. Nothing is trimmed, and a number is not made text. */
public interface TypedRows extends Closeable {
  /** Moves to the next row, and tells whether there is one. */
  boolean next() throws IOException;

  /** Returns the row's number in its file, from 1; 0 in a table whose rows have no order. */
  long line();

  /** Returns the path of the row's file, where one reader goes through several; otherwise empty. */
  default String file() {
    return "";
  }

  /**
   * Returns a value if it is a finite number that a double {@link Doubles stands for}; else NaN.
   */
  double number(int column);

  /**
   * Returns a text that no other value of the column has, or null for null: as {@link TypedCells}
   * writes it, but bytes always in hexadecimal.
   */
  @Nullable String text(int column);

  /**
   * Returns a value as the Java type of its column. A list is a list, and a struct or a map is a
   * map.
   */
  default @Nullable Object value(int column) {
    return text(column);
  }

  /** Returns a value as the cell of a sheet: trimmed, empty for null, and marked if a number. */
  default String cell(int column, TypedColumn type) {
    String text = Objects.toString(text(column), "");
    return type.holdsNumbers()
            && !text.isEmpty()
            && Character.isDigit(text.charAt(text.length() - 1))
        ? Notation.TYPED + text
        : Cells.clean(type.show(text));
  }
}
