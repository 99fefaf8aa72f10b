package org.keycell.internal.dense;

import static org.keycell.internal.dense.ShortKernel.HIDDEN;
import static org.keycell.internal.dense.ShortKernel.PADDING;

import java.util.Arrays;

/**
 * A copy of the {@link Potentials} in 16 bits, for a table of small costs. Nothing here wraps
 * around: the copy knows how far the offsets may still move, and is not used while one of them is
 * too large. Its values leave out the scanned line's own offset.
 */
final class ShortOffsets {
  /** The largest magnitude of a cost. */
  static final int LARGEST_COST = (1 << 13) - 1;

  /** A value from here on may be that of a hidden line, and no other's gets as far. */
  static final int DOUBTFUL = -HIDDEN - LARGEST_COST - 1;

  /** The largest magnitude of an offset. */
  private static final int LARGEST = DOUBTFUL - LARGEST_COST - 1;

  private static final short[] NONE = {};
  private static final short[] PADS = new short[PADDING];

  static {
    Arrays.fill(PADS, HIDDEN);
  }

  private final Costs costs;
  private final ShortKernel kernel;
  private final int rows;
  private final int columns;

  /** The rows and then the columns, each followed by padding. */
  private final short[] offsets;

  private short[] rowMinima = NONE;
  private long headroom = LARGEST;

  ShortOffsets(Costs costs, ShortKernel kernel) {
    this.costs = costs;
    this.kernel = kernel;
    rows = costs.grid().rows();
    columns = costs.grid().columns();
    offsets = new short[rows + columns + 2 * PADDING];
    pad();
  }

  private void pad() {
    System.arraycopy(PADS, 0, offsets, rows, PADDING);
    System.arraycopy(PADS, 0, offsets, rows + PADDING + columns, PADDING);
  }

  boolean fit() {
    return headroom >= 0;
  }

  void set(int line, int value) {
    headroom = Math.min(headroom, LARGEST - Math.abs((long) value));
    offsets[place(line)] = (short) value;
  }

  void hide(int line) {
    offsets[place(line)] = HIDDEN;
  }

  int get(int line) {
    return offsets[place(line)];
  }

  /** Copies the offsets of some rows or of some columns, with a number added. */
  void copy(int from, int to, long shift, long[] copy) {
    int gap = place(from) - from;
    for (int line = from; line < to; line++) {
      copy[line] = offsets[line + gap] + shift;
    }
  }

  private int place(int line) {
    return line + ((rows - 1 - line) >> 31 & PADDING);
  }

  /** See {@link Potentials#shiftWithin}. */
  boolean shiftWithin(short[] keys, int low, int count, long delta) {
    if (fit() && headroom < Math.abs(delta)) {
      headroom = LARGEST - Math.max(largest(0, rows), largest(rows + PADDING, columns));
    }
    headroom -= Math.abs(delta);
    if (headroom < 0) {
      return false;
    }
    kernel.addWithin(keys, 0, low, count, offsets, 0, rows, (int) delta);
    kernel.addWithin(keys, rows, low, count, offsets, rows + PADDING, columns, (int) -delta);
    pad();
    return true;
  }

  private int largest(int from, int count) {
    int largest = 0;
    for (int k = from; k < from + count; k++) {
      largest = Math.max(largest, Math.abs(offsets[k]));
    }
    return largest;
  }

  /** Takes all offsets anew. */
  void setAll(int[] values) {
    headroom = LARGEST;
    for (int line = 0; line < values.length; line++) {
      set(line, values[line]);
    }
  }

  int min(int line, int order) {
    return line < rows
        ? kernel.min(costs.shortRows(), line * columns, offsets, rows + PADDING, columns, order)
        : kernel.min(costs.shortColumns(), (line - rows) * rows, offsets, 0, rows, order);
  }

  /** See {@link Potentials#minima}. A last group that is not full repeats its last line. */
  void minima(int[] lines, int count, long[] minima) {
    boolean areRows = lines[0] < rows;
    short[] table = areRows ? costs.shortRows() : costs.shortColumns();
    int first = areRows ? 0 : rows;
    int length = areRows ? columns : rows;
    for (int k = 0; k < count; k += 4) {
      int a = lines[k];
      int b = lines[Math.min(k + 1, count - 1)];
      int c = lines[Math.min(k + 2, count - 1)];
      int d = lines[Math.min(k + 3, count - 1)];
      long four =
          kernel.minOfFour(
              table,
              (a - first) * length,
              (b - first) * length,
              (c - first) * length,
              (d - first) * length,
              offsets,
              areRows ? rows + PADDING : 0,
              length);
      minima[k] = (short) four - get(a);
      minima[k + 1] = (short) (four >> 16) - get(b);
      minima[k + 2] = (short) (four >> 32) - get(c);
      minima[k + 3] = (short) (four >> 48) - get(d);
    }
  }

  /** Returns the first partner with a line's smallest value, or -1 if all are hidden. */
  int least(int line, int order) {
    boolean isRow = line < rows;
    int length = isRow ? columns : rows;
    int least =
        kernel.least(
            isRow ? costs.shortRows() : costs.shortColumns(),
            (isRow ? line : line - rows) * length,
            offsets,
            isRow ? rows + PADDING : 0,
            length,
            order);
    return least >> 16 >= DOUBTFUL ? -1 : (least & 0xffff) + (isRow ? rows : 0);
  }

  /** Returns how many places past {@code first} the first partner with a value is, or -1. */
  int find(int line, int order, int value, int first) {
    boolean isRow = line < rows;
    int length = isRow ? columns : rows;
    int skipped = isRow ? first - rows : first;
    return kernel.find(
        isRow ? costs.shortRows() : costs.shortColumns(),
        (isRow ? line : line - rows) * length + skipped,
        offsets,
        isRow ? first + PADDING : first,
        length - skipped,
        order,
        value);
  }

  /**
   * Returns the first row that has the least of all values, with both their offsets taken off. No
   * line may be hidden.
   */
  int leastRow() {
    if (rowMinima.length == 0) {
      rowMinima = new short[rows + PADDING];
    }
    kernel.rowMinima(costs.shortColumns(), rows, offsets, rows + PADDING, columns, rowMinima);
    return kernel.least(rowMinima, 0, offsets, 0, rows, 0) & 0xffff;
  }
}
