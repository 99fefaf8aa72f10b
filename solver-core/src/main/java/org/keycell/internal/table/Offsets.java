package org.keycell.internal.table;

/**
 * A number for every line, subtracted from the costs in scans: MODI's potentials, or the marks by
 * which a heuristic hides closed lines. The value of a cell is its cost less both its lines'
 * offsets. Offsets may wrap around, as long as those values fit the width of the grid.
 */
public final class Offsets {
  /** Scans see the costs as they are. */
  public static final int ASCENDING = 0;

  /** Scans see {@code ~cost}, so that the dearest cell has the smallest value. */
  public static final int DESCENDING = -1;

  private final Costs costs;
  private final Grid grid;
  private final Kernel kernel;
  private final int rows;
  private final boolean narrow;
  private final int[] ints;
  private final long[] longs;

  /** Creates offsets of 0. */
  public Offsets(Costs costs) {
    this.costs = costs;
    grid = costs.grid();
    kernel = costs.kernel();
    rows = grid.rows();
    narrow = grid.isNarrow();
    ints = narrow ? new int[rows + grid.columns()] : Grid.NO_INTS;
    longs = narrow ? Grid.NO_LONGS : new long[rows + grid.columns()];
  }

  public long get(int line) {
    return narrow ? ints[line] : longs[line];
  }

  public void set(int line, long value) {
    if (narrow) {
      ints[line] = (int) value;
    } else {
      longs[line] = value;
    }
  }

  /** Makes the cells of a line lose every scan across it. */
  public void hide(int line) {
    set(line, narrow ? -(1 << 30) : -(1L << 62));
  }

  /** Undoes the wrap-around of a sum or difference of offsets. */
  public long unwrap(long value) {
    return narrow ? (int) value : value;
  }

  /** Returns the value of the cell where two lines cross. */
  public long value(int line, int partner) {
    return unwrap(costs.between(line, partner) - get(line) - get(partner));
  }

  /**
   * Adds {@code delta} to the rows among {@code lines[from..to)}, and takes it from the columns.
   */
  public void shift(int[] lines, int from, int to, long delta) {
    // Rows and columns alternate unpredictably, so the sign comes from arithmetic, not a branch.
    if (narrow) {
      for (int k = from; k < to; k++) {
        int line = lines[k];
        int isColumn = (rows - 1 - line) >> 31;
        ints[line] += ((int) delta ^ isColumn) - isColumn;
      }
    } else {
      for (int k = from; k < to; k++) {
        int line = lines[k];
        int isColumn = (rows - 1 - line) >> 31;
        longs[line] += (delta ^ isColumn) - isColumn;
      }
    }
  }

  /** Returns the smallest value along a line. */
  public long min(int line, int order) {
    Grid along = line < rows ? grid : costs.byColumn();
    int length = along.columns();
    int from = (line < rows ? line : line - rows) * length;
    int at = line < rows ? rows : 0;
    return narrow
        ? kernel.min(along.ints, from, ints, at, length, order, ints[line])
        : kernel.min(along.longs, from, longs, at, length, order, longs[line]);
  }

  /** Returns the first line that crosses {@code line} at the given value, or -1. */
  public int find(int line, int order, long value) {
    return findAfter(line, order, value, line < rows ? rows - 1 : -1);
  }

  /** As {@link #find}, among the lines past {@code partner}. */
  public int findAfter(int line, int order, long value, int partner) {
    Grid along = line < rows ? grid : costs.byColumn();
    int at = partner + 1;
    int skipped = line < rows ? at - rows : at;
    int length = along.columns() - skipped;
    int from = (line < rows ? line : line - rows) * along.columns() + skipped;
    int found =
        narrow
            ? kernel.find(along.ints, from, ints, at, length, order, ints[line] + (int) value)
            : kernel.find(along.longs, from, longs, at, length, order, longs[line] + value);
    return found < 0 ? -1 : at + found;
  }
}
