package org.keycell.internal.dense;

/**
 * The passes of a pivot over a walk around a spanning tree, in 16 bits.
 *
 * <p>A walk has five parts of one {@link #width}. The first holds a time for each line. The others
 * hold, for each cell, the time of its step to its row, that of its step to its column, its amount,
 * and what it gives of an amount that moves: 1, 0 or -1. Times are below twice the width, and
 * amounts are not negative.
 */
public interface TourKernel {
  /** Returns a number of lines, rounded up to whole vectors. */
  int width(int lines);

  /**
   * Marks the cells on the path between the lines at two times, and returns the least amount of
   * those that give.
   */
  int traceLoop(short[] walk, int width, int rowTime, int columnTime);

  /**
   * Moves an amount around the marked loop, and returns the cell that leaves by Cunningham's rule.
   * Of the givers that are empty, that is the highest above the column, or else the lowest above
   * the row.
   */
  int pushAround(short[] walk, int width, int amount);

  /** Moves the times that lie in any of three separate stretches. */
  void move(short[] walk, int width, long first, long second, long third);

  /** Packs a stretch of times, and the distance that it is to move, into 16 bits each. */
  static long stretch(int from, int to, int distance) {
    return (long) distance << 32 | (long) (to - from) << 16 | from;
  }
}
