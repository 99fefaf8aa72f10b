package org.keycell.internal.dense;

import org.jspecify.annotations.Nullable;

/**
 * A grid that can be read along rows and along columns. Lines are numbered rows first: row {@code
 * r} is line {@code r}, and column {@code c} is line {@code rows + c}.
 *
 * <p>Copies in other layouts are made on first use, and shared by all that run on one problem.
 */
public final class Costs {
  private static final int BY_COLUMN = 0;
  private static final int SHORT_ROWS = 1;
  private static final int SHORT_COLUMNS = 2;
  private static final int SORTED = 3;
  static final int COPIES = 4;

  private final Grid byRow;
  private final Kernel kernel;
  private final Meter meter;

  private @Nullable Grid byColumn;
  private short @Nullable [] shortRows;
  private short @Nullable [] shortColumns;
  private @Nullable SortedLines sorted;

  public Costs(Grid grid, Kernel kernel) {
    this(grid, kernel, new Meter());
  }

  /** Takes the meter that is to hear of each use of a copy. */
  public Costs(Grid grid, Kernel kernel, Meter meter) {
    this.byRow = grid;
    this.kernel = kernel;
    this.meter = meter;
  }

  /** Returns other costs of the same size and width. */
  public Costs with(Grid.Cells cells) {
    return new Costs(byRow.derive(byRow.rows(), byRow.columns(), cells), kernel);
  }

  public Grid grid() {
    return byRow;
  }

  /** Returns the cost of the cell where two lines cross, given in either order. */
  public long between(int line, int partner) {
    return byRow.at(Math.min(line, partner), Math.max(line, partner) - byRow.rows());
  }

  /** Returns the scans in 16 bits, if there are any and these costs are small enough. */
  public @Nullable ShortKernel shortKernel() {
    return byRow.fitsShorts() ? kernel.shorts() : null;
  }

  public Kernel kernel() {
    return kernel;
  }

  public Grid byColumn() {
    if (byColumn == null) {
      byColumn = meter.make(BY_COLUMN, byRow::transposed, Grid::bytes);
    }
    meter.read(BY_COLUMN);
    return byColumn;
  }

  short[] shortRows() {
    if (shortRows == null) {
      shortRows = meter.make(SHORT_ROWS, byRow::shortRows, Costs::bytes);
    }
    meter.read(SHORT_ROWS);
    return shortRows;
  }

  short[] shortColumns() {
    if (shortColumns == null) {
      shortColumns = meter.make(SHORT_COLUMNS, byRow::shortColumns, Costs::bytes);
    }
    meter.read(SHORT_COLUMNS);
    return shortColumns;
  }

  private static long bytes(short[] copy) {
    return (long) Short.BYTES * copy.length;
  }

  /** Returns the lines of a table that they {@linkplain SortedLines#serve serve}. */
  public SortedLines sorted() {
    if (sorted == null) {
      sorted = meter.make(SORTED, () -> new SortedLines(byRow), SortedLines::bytes);
    }
    meter.read(SORTED);
    return sorted;
  }
}
