package org.keycell.internal.start;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Order;
import org.keycell.internal.dense.Potentials;

/**
 * A ranking for tables of any size. A line is looked at again only when a cell that it remembers
 * has closed. The search then goes on among equal costs from where it stopped, so ties cost one
 * pass in all. A line that needs many full scans all the same is sorted once, which bounds the work
 * by O(mn log(m + n)) on any table.
 */
final class LazyRanking implements Ranking {
  private static final int UNKNOWN = -1;
  private static final int SCANS_BEFORE_SORTING = 48;

  private final Board board;
  private final Potentials marks;
  private final int order;
  private final int[] first;
  private final int[] second;
  private final long[] firstCost;
  private final long[] secondCost;
  private final int[] scans;

  /**
   * Whether a line has had equal costs, and so is worth searching for more before it is scanned.
   */
  private final boolean[] tied;

  private @Nullable Sorted @Nullable [] sorted;

  /** The partners that were open when a line was sorted, and how many of them are behind us. */
  private static final class Sorted {
    private final int[] partners;
    private int passed;

    Sorted(int[] partners) {
      this.partners = partners;
    }
  }

  LazyRanking(Board board, Potentials marks, int order) {
    this.board = board;
    this.marks = marks;
    this.order = order;
    first = new int[board.lines()];
    second = new int[board.lines()];
    firstCost = new long[board.lines()];
    secondCost = new long[board.lines()];
    scans = new int[board.lines()];
    tied = new boolean[board.lines()];

    Arrays.fill(first, UNKNOWN);
    Arrays.fill(second, UNKNOWN);
  }

  @Override
  public Ranking dearestFirst() {
    return new LazyRanking(board, marks, Potentials.DESCENDING);
  }

  @Override
  public void close(int line) {
    marks.hide(line);
  }

  @Override
  public int partner(int line) {
    if (isGone(first[line])) {
      advance(line);
    }
    return first[line];
  }

  @Override
  public long cost(int line) {
    partner(line);
    return firstCost[line];
  }

  @Override
  public int secondPartner(int line) {
    secondCost(line);
    return second[line];
  }

  @Override
  public long secondCost(int line) {
    int best = partner(line);
    if (isGone(second[line])) {
      if (board.partnersTo(line) - board.partnersFrom(line) == 1) {
        return firstCost[line];
      }
      marks.hide(best);
      second[line] = next(line, second[line] == UNKNOWN ? best : second[line], best);
      secondCost[line] = board.cost(line, second[line]);
      marks.set(best, 0);
    }
    return secondCost[line];
  }

  @Override
  public int nextTie(int line, int partner) {
    return marks.findAfter(line, order, firstCost[line] ^ order, partner);
  }

  private boolean isGone(int partner) {
    return partner == UNKNOWN || !board.isOpen(partner);
  }

  private void advance(int line) {
    int runnerUp = second[line];
    first[line] =
        isGone(runnerUp)
            ? next(line, runnerUp == UNKNOWN ? first[line] : runnerUp, UNKNOWN)
            : runnerUp;
    firstCost[line] = board.cost(line, first[line]);
    second[line] = UNKNOWN;
  }

  /** Returns the open cell that follows {@code last}, before which only {@code taken} is open. */
  private int next(int line, int last, int taken) {
    if (scans[line] == SCANS_BEFORE_SORTING) {
      return nextInSorted(sorted(line), taken);
    }
    int tie = tied[line] ? marks.findAfter(line, order, board.cost(line, last) ^ order, last) : -1;
    if (tie >= 0) {
      return tie;
    }
    scans[line]++;
    int found = marks.least(line, order);
    tied[line] |= last != UNKNOWN && board.cost(line, found) == board.cost(line, last);
    return found;
  }

  private int nextInSorted(Sorted line, int taken) {
    while (!board.isOpen(line.partners[line.passed]) || line.partners[line.passed] == taken) {
      line.passed++;
    }
    return line.partners[line.passed];
  }

  private Sorted sorted(int line) {
    if (sorted == null) {
      sorted = new Sorted[board.lines()];
    }
    Sorted cells = sorted[line];
    if (cells == null) {
      int from = board.partnersFrom(line);
      long[] keys = new long[board.partnersTo(line) - from];
      Arrays.setAll(keys, k -> board.cost(line, board.open(from + k)) ^ order);
      int[] partners = Order.ascending(keys);
      Arrays.setAll(partners, k -> board.open(from + partners[k]));
      cells = new Sorted(partners);
      sorted[line] = cells;
    }
    return cells;
  }
}
