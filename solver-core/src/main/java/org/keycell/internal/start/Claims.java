package org.keycell.internal.start;

import java.util.function.Supplier;

/**
 * Finds the Key Cell Method's basic cell: the dearest; among equals, the one with the cheapest cell
 * in its row or column; then the first.
 *
 * <p>Each line claims it for its first dearest cell, with its maximum and its minimum. A claim only
 * gets weaker as lines close. So the claims meet in a knock-out tournament as they were last seen,
 * and only the winner's is checked.
 */
final class Claims {
  /** The maximum of a closed line, which is below any cost. */
  private static final long CLOSED = Long.MIN_VALUE / 2;

  private final Board board;
  private final Ranking cheapest;
  private final Ranking dearest;
  private final int lines;
  private final long[] max;
  private final long[] min;

  /** The claimed cell's row in the high half, and its column in the low half. */
  private final long[] cell;

  /**
   * Match {@code k} is between the winners of {@code 2k} and {@code 2k + 1}. The lines themselves
   * come last.
   */
  private final int[] winners;

  /** Returns what gives the basic cell of a board, again and again. */
  static Supplier<Cell> on(Board board) {
    return board.dearest() instanceof SmallRanking
        ? () -> bestOfFew(board)
        : new Claims(board)::best;
  }

  private Claims(Board board) {
    this.board = board;
    cheapest = board.cheapest();
    dearest = board.dearest();
    lines = board.lines();
    max = new long[lines];
    min = new long[lines];
    cell = new long[lines];
    winners = new int[2 * lines];
    for (int line = 0; line < lines; line++) {
      winners[lines + line] = line;
      renew(line, true);
    }
    for (int match = lines - 1; match > 0; match--) {
      winners[match] = winner(winners[2 * match], winners[2 * match + 1]);
    }
  }

  /** Finds the same cell by a look at every row, which is quicker with a {@link SmallRanking}. */
  private static Cell bestOfFew(Board board) {
    Ranking cheapest = board.cheapest();
    Ranking dearest = board.dearest();
    long max = CLOSED;
    long dearestRows = 0;
    for (int k = 0; k < board.openRows(); k++) {
      int row = board.open(k);
      long under = max - dearest.cost(row);
      dearestRows = dearestRows & ~(under >> 63) | under - 1 >>> 63 << row;
      max -= under & under >> 63;
    }
    int bestRow = 0;
    int bestColumn = 0;
    long least = Long.MAX_VALUE;
    for (; dearestRows != 0; dearestRows &= dearestRows - 1) {
      int row = Long.numberOfTrailingZeros(dearestRows);
      for (int column = dearest.partner(row); column >= 0; column = dearest.nextTie(row, column)) {
        long min = Math.min(cheapest.cost(row), cheapest.cost(column));
        if (min < least) {
          least = min;
          bestRow = row;
          bestColumn = column;
        }
      }
    }
    return new Cell(bestRow, bestColumn);
  }

  private Cell best() {
    for (int line = winners[1]; renew(line, false); line = winners[1]) {
      int winner = line;
      for (int match = lines + line; match > 1; match >>= 1) {
        winner = winner(winner, winners[match ^ 1]);
        winners[match >> 1] = winner;
      }
    }
    return new Cell((int) (cell[winners[1]] >> 32), (int) cell[winners[1]]);
  }

  /** Brings a claim up to date, or at least makes it weaker, and tells whether it has changed. */
  private boolean renew(int line, boolean wholly) {
    if (!board.isOpen(line)) {
      max[line] = CLOSED;
      return true;
    }
    long oldCell = cell[line];
    long oldMax = max[line];
    long oldMin = min[line];
    int partner = dearest.partner(line);
    cell[line] = (long) Math.min(line, partner) << 32 | Math.max(line, partner);
    max[line] = dearest.cost(line);
    if (wholly || max[line] == oldMax) {
      min[line] = cheapest.cost(line);
    }
    return cell[line] != oldCell || min[line] != oldMin;
  }

  /** Costs are too small for their differences to overflow, and those take no branch. */
  private int winner(int line, int rival) {
    long byMax = max[rival] - max[line];
    long byMin = min[line] - min[rival];
    long lead = cell[line] - cell[rival];
    lead = byMin | lead & ~((byMin | -byMin) >> 63);
    lead = byMax | lead & ~((byMax | -byMax) >> 63);
    return rival ^ (rival ^ line) & (int) (lead >> 63);
  }
}
