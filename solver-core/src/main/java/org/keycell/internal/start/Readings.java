package org.keycell.internal.start;

import java.util.function.IntToLongFunction;
import org.keycell.internal.dense.Grid;

/**
 * A number for each open line, read off a {@link Walk} along it. A line is read again only when a
 * cell that its walk came to has changed, or another has moved in among those.
 */
final class Readings {
  final long[] of;

  /** The partner in each line's first cell, and the value of that. */
  final int[] first;

  final long[] lowest;

  private final Board board;
  private final Walk walk;
  private final long unit;
  private final IntToLongFunction reader;

  /** The offsets that the readings rest on. */
  private final long[] seen;

  /** The value and the partner of the last cell of each walk. */
  private final long[] reach;

  private final int[] last;
  private final boolean[] current;

  /** Takes what gives the number of a line whose walk has begun. */
  Readings(Board board, Walk walk, long unit, IntToLongFunction reader) {
    this.board = board;
    this.walk = walk;
    this.unit = unit;
    this.reader = reader;
    of = new long[board.lines()];
    first = new int[of.length];
    lowest = new long[of.length];
    seen = new long[of.length];
    reach = new long[of.length];
    last = new int[of.length];
    current = new boolean[of.length];
  }

  /**
   * Hears that a line has shipped. Those that cross it and have up to {@code served} left are as
   * they were.
   */
  void shipped(int line, long served) {
    current[line] = false;
    outdate(line, seen[line], served);
  }

  /** Marks the lines that cross one whose offset is, or was, at most this. */
  private void outdate(int partner, long offset, long served) {
    Grid along = board.along(partner);
    int index = board.isRow(partner) ? partner : partner - board.rows();
    int start = board.isRow(partner) ? board.rows() : 0;
    for (int k = board.partnersFrom(partner), end = board.partnersTo(partner); k < end; k++) {
      int line = board.open(k);
      long value = along.at(index, line - start) * unit - offset;
      if (value <= reach[line]
          && (value < reach[line] || partner <= last[line])
          && board.left(line) > served) {
        current[line] = false;
      }
    }
  }

  /** Brings the open rows, or the open columns, up to date with the offsets of the others. */
  void update(boolean rows, long[] offsets) {
    int from = rows ? 0 : board.openRows();
    int to = rows ? board.openRows() : board.openLines();
    int fresh = from;
    for (int k = board.partnersFrom(board.open(from)), end = board.partnersTo(board.open(from));
        k < end;
        k++) {
      int partner = board.open(k);
      if (seen[partner] != offsets[partner]) {
        while (fresh < to && !current[board.open(fresh)]) {
          fresh++;
        }
        if (fresh < to) {
          outdate(partner, Math.max(seen[partner], offsets[partner]), 0);
        }
        seen[partner] = offsets[partner];
      }
    }
    for (int k = from; k < to; k++) {
      int line = board.open(k);
      if (!current[line]) {
        walk.begin(line, offsets);
        first[line] = walk.partner();
        lowest[line] = walk.value();
        of[line] = reader.applyAsLong(line);
        reach[line] = walk.reach();
        last[line] = walk.partner();
        current[line] = true;
      }
    }
  }
}
