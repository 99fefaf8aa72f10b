package org.keycell.internal.input.lanes;

import org.keycell.internal.input.RowFormat;

/**
 * Where a row lies and how its table is stored, in one {@code long}. Places are in the order of the
 * files, and within a file in that of the lines.
 */
final class RowPlace {
  private static final int LINE_BITS = 36;
  private static final int FILE_AT = LINE_BITS + 3;
  private static final RowFormat[] FORMATS = RowFormat.values();

  private RowPlace() {}

  /** Returns the place to which the lines of a file are added. */
  static long of(int file, RowFormat format) {
    return (long) file << FILE_AT | (long) format.ordinal() << LINE_BITS;
  }

  static int file(long place) {
    return (int) (place >> FILE_AT);
  }

  static RowFormat format(long place) {
    return FORMATS[(int) (place >> LINE_BITS) & 7];
  }

  /** Returns the line, from 1; 0 in a table whose rows have no order. */
  static long line(long place) {
    return place & (1L << LINE_BITS) - 1;
  }
}
