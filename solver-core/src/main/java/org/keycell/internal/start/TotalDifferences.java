package org.keycell.internal.start;

import java.util.function.ToIntFunction;

/**
 * Hosseini's Total Differences Methods: Vogel's, with the sum of a line's costs above its minimum
 * as the penalty.
 */
final class TotalDifferences {
  private TotalDifferences() {}

  static void ofRows(Board board) {
    fill(board, Board::openRows);
  }

  static void ofAllLines(Board board) {
    fill(board, Board::openLines);
  }

  private static void fill(Board board, ToIntFunction<Board> scored) {
    LineSums sums = new LineSums(board);
    while (board.hasOpenCells()) {
      int best = board.open(0);
      LineSums.Sum largest = sums.differences(best);
      for (int k = 1; k < scored.applyAsInt(board); k++) {
        LineSums.Sum penalty = sums.differences(board.open(k));
        if (penalty.compareTo(largest) > 0) {
          largest = penalty;
          best = board.open(k);
        }
      }
      sums.explain(scored.applyAsInt(board));
      board.shipInCheapest(best);
    }
  }
}
