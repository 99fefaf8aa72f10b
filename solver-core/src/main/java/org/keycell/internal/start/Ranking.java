package org.keycell.internal.start;

import org.keycell.internal.dense.Costs;
import org.keycell.internal.dense.Potentials;
import org.keycell.internal.dense.SortedLines;

/** The first two open cells of each open line, in order of cost and then of index. */
interface Ranking {
  /** Returns the quicker kind for the costs that a board shows, cheapest first. */
  static Ranking of(Board board, Costs costs) {
    Ranking ranking =
        SortedLines.serve(costs.grid())
            ? new SmallRanking(costs.sorted())
            : new LazyRanking(board, new Potentials(costs), Potentials.ASCENDING);
    for (int k = 0; k < board.closedLines(); k++) {
      ranking.close(board.closed(k));
    }
    return ranking;
  }

  /** Returns the same cells, dearest first. A line that closes here closes there too. */
  Ranking dearestFirst();

  /** Hears that a line has closed. */
  void close(int line);

  /** Returns the partner in a line's first open cell. */
  int partner(int line);

  /** Returns the cost of a line's first open cell. */
  long cost(int line);

  /** Returns the partner in the second open cell of a line that has one. */
  int secondPartner(int line);

  /** Returns the cost of a line's second open cell, or of its only one. */
  long secondCost(int line);

  /** Returns the next open partner after {@code partner} that ties with the first cell, or -1. */
  int nextTie(int line, int partner);
}
