package org.keycell.internal.start;

import java.util.Arrays;
import org.keycell.internal.dense.Grid;

/**
 * The open cells of one line, lowest value first, and among equals the lowest partner. Most walks
 * end after a few cells, so those are picked out in passing, and a heap is made only for the rest.
 */
final class Walk {
  private static final int PICKED = 4;

  private final Board board;
  private final long unit;
  private final long[] values;
  private final int[] picked = new int[PICKED];
  private final int[] heap;
  private int from;
  private int size;
  private int taken;
  private int heaped;
  private int place;
  private boolean whole;

  /** Takes the number of values that make one unit of cost. */
  Walk(Board board, long unit) {
    this.board = board;
    this.unit = unit;
    values = new long[board.lines()];
    heap = new int[board.lines()];
  }

  /** Goes to the first cell of a line. A cell's value is its cost less its partner's offset. */
  void begin(int line, long[] offsets) {
    from = board.partnersFrom(line);
    size = board.partnersTo(line) - from;
    Grid along = board.along(line);
    int index = board.isRow(line) ? line : line - board.rows();
    int first = board.isRow(line) ? board.rows() : 0;
    long limit = Long.MAX_VALUE;
    for (int k = 0; k < size; k++) {
      int partner = board.open(from + k);
      long value = along.at(index, partner - first) * unit - offsets[partner];
      values[k] = value;
      if (value < limit) {
        int at = Math.min(k, PICKED - 1);
        for (; at > 0 && value < values[picked[at - 1]]; at--) {
          picked[at] = picked[at - 1];
        }
        picked[at] = k;
        limit = k < PICKED - 1 ? limit : values[picked[PICKED - 1]];
      }
    }
    taken = 1;
    place = picked[0];
    whole = false;
  }

  /** Goes to the next cell and tells whether there is one. If not, it stays at the last. */
  boolean advance() {
    if (taken == size) {
      whole = true;
      return false;
    }
    if (taken == PICKED) {
      heaped = size;
      Arrays.setAll(heap, k -> k);
      for (int k = size / 2 - 1; k >= 0; k--) {
        sink(k, heap[k]);
      }
      for (int k = 0; k < PICKED; k++) {
        pop();
      }
    }
    place = taken < PICKED ? picked[taken] : pop();
    taken++;
    return true;
  }

  private int pop() {
    int top = heap[0];
    sink(0, heap[--heaped]);
    return top;
  }

  private void sink(int start, int cell) {
    int at = start;
    for (int child = 2 * at + 1; child < heaped; child = 2 * at + 1) {
      child += child + 1 < heaped && isBefore(heap[child + 1], heap[child]) ? 1 : 0;
      if (isBefore(cell, heap[child])) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = cell;
  }

  private boolean isBefore(int cell, int other) {
    return values[cell] < values[other] || (values[cell] == values[other] && cell < other);
  }

  long value() {
    return values[place];
  }

  int partner() {
    return board.open(from + place);
  }

  /** Returns the value beyond which no cell has been looked at. */
  long reach() {
    return whole ? Long.MAX_VALUE : value();
  }

  long highest() {
    whole = true;
    long highest = value();
    for (int k = 0; k < size; k++) {
      highest = Math.max(highest, values[k]);
    }
    return highest;
  }

  long mean(boolean byAmounts) {
    whole = true;
    double sum = 0;
    double weights = 0;
    for (int k = 0; k < size; k++) {
      double weight = byAmounts ? (double) board.left(board.open(from + k)) : 1;
      sum += weight * (double) values[k];
      weights += weight;
    }
    return Math.round(sum / weights);
  }
}
