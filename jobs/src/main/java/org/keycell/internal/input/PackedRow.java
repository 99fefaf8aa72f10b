package org.keycell.internal.input;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** The cells of a row as one text, so that a wide row needs no object for each. */
public final class PackedRow extends AbstractList<String> implements RandomAccess {
  private final String text;
  private final int[] ends;

  /** Takes the cells one after another, and where each ends. */
  public PackedRow(String text, int[] ends) {
    this.text = text;
    this.ends = ends;
  }

  public static PackedRow of(List<String> cells) {
    if (cells instanceof PackedRow packed) {
      return packed;
    }
    int[] ends = new int[cells.size()];
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < ends.length; k++) {
      ends[k] = text.append(cells.get(k)).length();
    }
    return new PackedRow(text.toString(), ends);
  }

  @Override
  public int size() {
    return ends.length;
  }

  @Override
  public String get(int column) {
    return text.substring(start(column), ends[column]);
  }

  private int start(int column) {
    return column == 0 ? 0 : ends[column - 1];
  }

  /** Returns about how much memory it takes. */
  public long bytes() {
    return text.length() + 4L * ends.length + 100;
  }

  /** Returns the number of cells that are not empty. */
  public int filled() {
    int count = 0;
    for (int k = 0; k < ends.length; k++) {
      count += ends[k] > start(k) ? 1 : 0;
    }
    return count;
  }

  /** Tells whether any cell has a character. */
  public boolean has(char c) {
    return text.indexOf(c) >= 0;
  }

  /** Returns the number in a cell that is only a sign, digits and a decimal mark; otherwise NaN. */
  public double plain(int column, Notation notation) {
    if (column >= ends.length) {
      return Double.NaN;
    }
    int from = start(column);
    return from < ends[column] && text.charAt(from) == Notation.TYPED
        ? Notation.POINT.parsePlain(text, from + 1, ends[column])
        : notation.parsePlain(text, from, ends[column]);
  }
}
