package org.keycell.internal.dense;

/**
 * The cells of each line of a small table, in order of cost and then of partner. A cell's rank in
 * that order can stand for a bit of an {@code int}.
 */
public final class SortedLines {
  /** On a larger table, sorting all cells takes longer than the scans that it saves. */
  private static final int MOST_CELLS = 400;

  /** A cell is held as its cost, and below that its two lines in a byte each. */
  private static final int COST_SHIFT = 2 * Byte.SIZE;

  private static final int LINE = 0xff;

  private final int rows;
  private final int lines;
  private final int stride;

  /** By line and then by rank. */
  private final long[] cells;

  /** By partner and then by line, so that the ranks of a partner that closes lie side by side. */
  private final byte[] ranks;

  public static boolean serve(Grid grid) {
    return grid.isNarrow()
        && grid.ints.length <= MOST_CELLS
        && Math.max(grid.rows(), grid.columns()) <= Integer.SIZE;
  }

  SortedLines(Grid grid) {
    rows = grid.rows();
    lines = rows + grid.columns();
    stride = Math.max(rows, grid.columns());
    cells = new long[lines * stride];
    ranks = new byte[lines * lines];
    byte[] filled = new byte[lines];
    for (long cell : inOrder(grid)) {
      int row = (int) cell >> Byte.SIZE & LINE;
      int column = (int) cell & LINE;
      byte inRow = filled[row]++;
      byte inColumn = filled[column]++;
      cells[row * stride + inRow] = cell;
      cells[column * stride + inColumn] = cell;
      ranks[column * lines + row] = inRow;
      ranks[row * lines + column] = inColumn;
    }
  }

  /** Sorts by digits, which keeps equals row by row and has no branch to mispredict. */
  private static long[] inOrder(Grid grid) {
    int[] costs = grid.ints;
    long[] cells = new long[costs.length];
    int min = costs[0];
    int max = min;
    for (int row = 0, rows = grid.rows(), columns = grid.columns(); row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        int cost = costs[row * columns + column];
        cells[row * columns + column] =
            (long) cost << COST_SHIFT | row << Byte.SIZE | rows + column;
        min = Math.min(min, cost);
        max = Math.max(max, cost);
      }
    }
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(max - min);
    int width = bits <= Byte.SIZE ? bits : bits <= 2 * Byte.SIZE ? (bits + 1) / 2 : Byte.SIZE;
    for (int done = 0; done < bits; done += width) {
      cells = byDigit(cells, (long) min << COST_SHIFT, COST_SHIFT + done, width);
    }
    return cells;
  }

  private static long[] byDigit(long[] cells, long least, int shift, int width) {
    int[] starts = new int[1 << width];
    for (long cell : cells) {
      starts[(int) (cell - least >> shift) & starts.length - 1]++;
    }
    for (int digit = 0, sum = 0; digit < starts.length; digit++) {
      int count = starts[digit];
      starts[digit] = sum;
      sum += count;
    }
    long[] sorted = new long[cells.length];
    for (long cell : cells) {
      sorted[starts[(int) (cell - least >> shift) & starts.length - 1]++] = cell;
    }
    return sorted;
  }

  long bytes() {
    return (long) Long.BYTES * cells.length + ranks.length;
  }

  /** Returns a mask of all its ranks for each line. */
  public int[] allRanks() {
    int[] masks = new int[lines];
    for (int line = 0; line < masks.length; line++) {
      masks[line] = -1 >>> -(line < rows ? masks.length - rows : rows);
    }
    return masks;
  }

  public long cost(int line, int rank) {
    return cells[line * stride + rank] >> COST_SHIFT;
  }

  public int partner(int line, int rank) {
    int cell = (int) cells[line * stride + rank];
    return (cell ^ cell >> Byte.SIZE ^ line) & LINE;
  }

  /** Returns the rank that a partner has in a line. */
  public int rank(int line, int partner) {
    return ranks[partner * lines + line];
  }

  /** Clears the bit of a line's rank in the mask of each of its partners. */
  public void strike(int line, int[] masks) {
    int isRow = line - rows >> 31;
    int end = rows + (masks.length - rows & isRow);
    for (int partner = rows & isRow; partner < end; partner++) {
      masks[partner] &= ~(1 << ranks[line * lines + partner]);
    }
  }
}
