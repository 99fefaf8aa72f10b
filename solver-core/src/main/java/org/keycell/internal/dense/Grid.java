package org.keycell.internal.dense;

import org.keycell.internal.exact.Range;

/** An immutable matrix of whole numbers in row-major order, held in 32 bits (narrow) or 64. */
public final class Grid {
  static final int[] NO_INTS = {};
  static final long[] NO_LONGS = {};
  private static final int TILE = 32;

  /** On a smaller table, the copies in 16 bits cost more than they save. */
  private static final int FEWEST_LINES = 16;

  /** These leave the potentials room to move in 16 bits. */
  private static final int COARSE_BITS = 11;

  /** The source of a new grid's values. */
  public interface Cells {
    long at(int row, int column);
  }

  /** The source of a new grid's values, a row at a time. */
  public interface Rows {
    void fill(int row, long[] values);
  }

  private final int rows;
  private final int columns;
  private final boolean narrow;
  final int[] ints;
  final long[] longs;

  /** The bits of all magnitudes, where they are known. */
  private long magnitudes = Long.MAX_VALUE;

  private Grid(int rows, int columns, boolean narrow) {
    this.rows = rows;
    this.columns = columns;
    this.narrow = narrow;
    int cells = Math.multiplyExact(rows, columns);
    ints = narrow ? new int[cells] : NO_INTS;
    longs = narrow ? NO_LONGS : new long[cells];
  }

  /** Returns a grid of the given values, none of which is further from 0 than {@code largest}. */
  public static Grid of(int rows, int columns, long largest, Cells cells) {
    return new Grid(rows, columns, Range.fitsInts(rows, columns, largest)).fill(cells);
  }

  /** Likewise. */
  public static Grid ofRows(int rows, int columns, long largest, Rows source) {
    Grid grid = new Grid(rows, columns, Range.fitsInts(rows, columns, largest));
    long[] values = new long[columns];
    for (int row = 0; row < rows; row++) {
      source.fill(row, values);
      grid.setRow(row, values);
    }
    return grid.measured();
  }

  private void setRow(int row, long[] values) {
    if (!narrow) {
      System.arraycopy(values, 0, longs, row * columns, columns);
      return;
    }
    for (int column = 0, start = row * columns; column < values.length; column++) {
      ints[start + column] = (int) values[column];
    }
  }

  private Grid measured() {
    int bits = 0;
    for (int value : ints) {
      bits |= value ^ value >> 31;
    }
    magnitudes = bits;
    return this;
  }

  /** Returns some rows and columns, each in ascending order. One of -1 comes last, and holds 0. */
  Grid select(int[] someRows, int[] someColumns) {
    Grid part = new Grid(someRows.length, someColumns.length, narrow);
    for (int from = 0, to; from < someColumns.length && someColumns[from] >= 0; from = to) {
      to = from + 1;
      while (to < someColumns.length && someColumns[to] == someColumns[to - 1] + 1) {
        to++;
      }
      for (int row = 0; row < someRows.length && someRows[row] >= 0; row++) {
        System.arraycopy(
            narrow ? ints : longs,
            someRows[row] * columns + someColumns[from],
            narrow ? part.ints : part.longs,
            row * part.columns + from,
            to - from);
      }
    }
    return part.measured();
  }

  /** Returns a grid of the same width with other values, of at most four times the magnitude. */
  public Grid derive(int newRows, int newColumns, Cells cells) {
    return new Grid(newRows, newColumns, narrow).fill(cells);
  }

  /**
   * Returns a copy with {@code big}, which is its largest magnitude, in place of every value above
   * a limit.
   */
  public Grid capped(long limit, long big) {
    Grid copy = new Grid(rows, columns, Range.fitsInts(rows, columns, big));
    for (int k = 0; k < rows * columns; k++) {
      long value = narrow ? ints[k] : longs[k];
      value += (big - value) & (limit - value) >> 63;
      if (copy.narrow) {
        copy.ints[k] = (int) value;
      } else {
        copy.longs[k] = value;
      }
    }
    return copy;
  }

  /** Returns the values without their last bits, so that they are scanned in 16. */
  public Grid coarse() {
    long bits = 0;
    for (int value : ints) {
      bits |= value ^ value >> 31;
    }
    for (long value : longs) {
      bits |= value ^ value >> 63;
    }
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(bits) - COARSE_BITS);
    Grid copy = new Grid(rows, columns, true);
    for (int k = 0; k < ints.length; k++) {
      copy.ints[k] = ints[k] >> shift;
    }
    for (int k = 0; k < longs.length; k++) {
      copy.ints[k] = (int) (longs[k] >> shift);
    }
    copy.magnitudes = bits >> shift;
    return copy;
  }

  /** Returns the number of cells that hold a value. */
  public int count(long value) {
    int count = 0;
    for (int k = 0; k < rows * columns; k++) {
      count += (narrow ? ints[k] : longs[k]) == value ? 1 : 0;
    }
    return count;
  }

  /** Returns the smallest value. */
  public long min() {
    long min = Long.MAX_VALUE;
    for (int k = 0; k < rows * columns; k++) {
      min = Math.min(min, narrow ? ints[k] : longs[k]);
    }
    return min;
  }

  private Grid fill(Cells cells) {
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        long value = cells.at(row, column);

        if (narrow) {
          ints[row * columns + column] = (int) value;
        } else {
          longs[row * columns + column] = value;
        }
      }
    }
    return measured();
  }

  /** Tells whether the values are known to lie from {@code ~ones} to {@code ones}, in 32 bits. */
  boolean isWithin(int ones) {
    return narrow && magnitudes <= ones;
  }

  /**
   * Tells whether the values, and the numbers of the lines, are small enough for scans in 16 bits.
   */
  public boolean fitsShorts() {
    return isWithin(ShortOffsets.LARGEST_COST)
        && rows + columns >= FEWEST_LINES
        && rows + columns < Short.MAX_VALUE - ShortKernel.PADDING;
  }

  /** Returns the values in 16 bits, with padding after the last. */
  short[] shortRows() {
    short[] copy = new short[ints.length + ShortKernel.PADDING];
    for (int k = 0; k < ints.length; k++) {
      copy[k] = (short) ints[k];
    }
    return copy;
  }

  /** As {@link #shortRows}, column by column. */
  short[] shortColumns() {
    short[] copy = new short[ints.length + ShortKernel.PADDING];
    for (int top = 0; top < rows; top += TILE) {
      int bottom = Math.min(rows, top + TILE);
      for (int column = 0; column < columns; column++) {
        for (int row = top; row < bottom; row++) {
          copy[column * rows + row] = (short) ints[row * columns + column];
        }
      }
    }
    return copy;
  }

  /** Returns a copy in which columns can be scanned as rows. Tiles keep both sides in the cache. */
  Grid transposed() {
    Grid turned = new Grid(columns, rows, narrow);
    for (int top = 0; top < rows; top += TILE) {
      int bottom = Math.min(rows, top + TILE);
      for (int column = 0; column < columns; column++) {
        for (int row = top; row < bottom; row++) {
          if (narrow) {
            turned.ints[column * rows + row] = ints[row * columns + column];
          } else {
            turned.longs[column * rows + row] = longs[row * columns + column];
          }
        }
      }
    }
    return turned;
  }

  long bytes() {
    return (long) Integer.BYTES * ints.length + (long) Long.BYTES * longs.length;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public boolean isNarrow() {
    return narrow;
  }

  public long at(int row, int column) {
    return narrow ? ints[row * columns + column] : longs[row * columns + column];
  }
}
