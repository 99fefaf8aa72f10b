package org.keycell.internal.dense;

/**
 * The scans in 16 bits, which take twice as many cells at a time as those of {@link Kernel}.
 *
 * <p>Each looks at the values {@code (costs[from + k] ^ flip) - offsets[at + k]} for {@code k}
 * below {@code length}, and at up to {@link #PADDING} more, whose offsets have to be {@link
 * #HIDDEN}.
 */
public interface ShortKernel {
  int PADDING = 32;

  /** The offset that makes a cell lose every scan. */
  short HIDDEN = -3 << 13;

  /** Returns the smallest value. */
  int min(short[] costs, int from, short[] offsets, int at, int length, int flip);

  /** Returns the first {@code k} that has a value, or -1. */
  int find(short[] costs, int from, short[] offsets, int at, int length, int flip, int value);

  /**
   * Returns the smallest value in the high half, and the first {@code k} that has it in the low
   * half.
   */
  int least(short[] costs, int from, short[] offsets, int at, int length, int flip);

  /**
   * Sets each row's minimum to the least of its costs less their columns' offsets. The minima are
   * padded as the rows' offsets are, and their padding is left at 0.
   *
   * @param at where the columns' offsets begin
   */
  void rowMinima(short[] byColumn, int rows, short[] offsets, int at, int columns, short[] minima);

  /**
   * Adds {@code delta} to each of some values whose key is one of {@code count} from {@code low}
   * on. The padding may change too.
   */
  void addWithin(
      short[] keys, int from, int low, int count, short[] values, int at, int length, int delta);

  /**
   * Returns the smallest values of four lines, which begin at {@code a} to {@code d}, in 16 bits
   * each from the lowest up.
   */
  long minOfFour(short[] costs, int a, int b, int c, int d, short[] offsets, int at, int length);

  /** Returns the passes of a pivot that go with these scans. */
  TourKernel tours();
}
