package org.keycell.internal.dense;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A number for every line, subtracted from the costs in scans: MODI's potentials, or the marks by
 * which a heuristic hides closed lines. The value of a cell is its cost less both its lines'
 * offsets. They may wrap around, as long as those values fit the width of the grid.
 */
public final class Potentials {
  /** Scans see the costs as they are. */
  public static final int ASCENDING = 0;

  /** Scans see {@code ~cost}, so that the dearest cell has the smallest value. */
  public static final int DESCENDING = -1;

  /** So many lines are scanned together by {@link #minima}. */
  public static final int GROUP = 4;

  /** In a short line, a value and its place are compared as one {@code int}. */
  private static final int PLACE_BITS = 4;

  private static final int SHORT_LINE = 1 << PLACE_BITS;

  /** That takes costs of no more than this, since a value is a sum of up to 32 of them. */
  private static final int LARGEST_PACKED = (1 << 20) - 1;

  /** Far below any offset, and still so when it has made room for a place. */
  private static final int HIDDEN = -(1 << 30) - (1 << 30 - PLACE_BITS);

  /** How long to stay in 32 bits, once the offsets have been found too far apart for 16. */
  private static final int SHIFTS_A_TRY = 16;

  private final Costs costs;
  private final Grid grid;
  private final Kernel kernel;
  private final int rows;
  private final boolean narrow;
  private final boolean packs;
  private final int[] ints;
  private final long[] longs;
  private final @Nullable ShortOffsets shorts;

  /** Whether the offsets have been shifted in 16 bits alone. */
  private boolean intsBehind;

  private int shiftsToWait;

  /** Creates offsets of 0. */
  public Potentials(Costs costs) {
    this.costs = costs;
    grid = costs.grid();
    kernel = costs.kernel();
    rows = grid.rows();
    narrow = grid.isNarrow();
    packs = grid.isWithin(LARGEST_PACKED);
    ints = narrow ? new int[rows + grid.columns()] : Grid.NO_INTS;
    longs = narrow ? Grid.NO_LONGS : new long[rows + grid.columns()];
    ShortKernel shortKernel = costs.shortKernel();
    shorts = shortKernel != null ? new ShortOffsets(costs, shortKernel) : null;
  }

  public long get(int line) {
    if (shorts != null && intsBehind) {
      return shorts.get(line);
    }
    return narrow ? ints[line] : longs[line];
  }

  private void catchUp() {
    if (shorts != null && intsBehind) {
      for (int line = 0; line < ints.length; line++) {
        ints[line] = shorts.get(line);
      }
      intsBehind = false;
    }
  }

  public void set(int line, long value) {
    if (narrow) {
      ints[line] = (int) value;
    } else {
      longs[line] = value;
    }
    if (shorts != null) {
      shorts.set(line, ints[line]);
    }
  }

  /** Makes the cells of a line lose every scan across it. */
  public void hide(int line) {
    if (narrow) {
      ints[line] = HIDDEN;
    } else {
      longs[line] = -(1L << 62);
    }
    if (shorts != null) {
      shorts.hide(line);
    }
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
   * Adds {@code delta} to the rows among {@code lines[from..to)}, and takes it from the columns. On
   * a table that is scanned in 16 bits, this is for when {@link #shiftWithin} has declined.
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

  /**
   * As {@link #shift}, for the lines whose key is one of {@code count} from {@code low} on, in 16
   * bits. It declines while the offsets are too large. Either way, all rows may move against all
   * columns, which changes no value. No line may be hidden.
   */
  public boolean shiftWithin(short[] keys, int low, int count, long delta) {
    ShortOffsets copy = requireNonNull(shorts);
    boolean shifted = copy.shiftWithin(keys, low, count, delta);

    if (!shifted) {
      catchUp();
      if (shiftsToWait-- == 0) {
        centre();
        copy.setAll(ints);
        shifted = copy.shiftWithin(keys, low, count, delta);
        shiftsToWait = shifted ? 0 : SHIFTS_A_TRY;
      }
    }
    intsBehind = shifted;
    return shifted;
  }

  /** As {@link #shiftWithin}, on any table, and never declines. */
  public void shiftAllWithin(short[] keys, int low, int count, long delta) {
    if (shorts != null && shiftWithin(keys, low, count, delta)) {
      return;
    }
    for (int line = 0; line < ints.length; line++) {
      ints[line] +=
          (keys[line] - low & 0xffff) - count >> 31 & (int) (line < rows ? delta : -delta);
    }
    for (int line = 0; line < longs.length; line++) {
      longs[line] += (keys[line] - low & 0xffff) - count >> 31 & (line < rows ? delta : -delta);
    }
  }

  /** Brings the offsets as near to 0 as they can be. */
  private void centre() {
    int first = ints[0];
    int low = 0;
    int high = 0;
    for (int line = 1; line < ints.length; line++) {
      int offset = (line < rows ? ints[line] : -ints[line]) - first;
      low = Math.min(low, offset);
      high = Math.max(high, offset);
    }
    int middle = first + low / 2 + high / 2;
    for (int line = 0; line < ints.length; line++) {
      ints[line] += line < rows ? -middle : middle;
    }
  }

  /** Returns the smallest value along a line. */
  public long min(int line, int order) {
    if (shorts != null && shorts.fit()) {
      int min = shorts.min(line, order);
      if (min < ShortOffsets.DOUBTFUL) {
        return min - get(line);
      }
    }
    catchUp();
    Grid along = line < rows ? grid : costs.byColumn();
    int length = along.columns();
    int from = (line < rows ? line : line - rows) * length;
    int at = line < rows ? rows : 0;
    return narrow
        ? kernel.min(along.ints, from, ints, at, length, order, ints[line])
        : kernel.min(along.longs, from, longs, at, length, order, longs[line]);
  }

  /**
   * Gives the smallest values along some rows or some columns, which is quicker than one by one.
   * The minima need room for a whole last group of {@link #GROUP}. No line may be hidden.
   */
  public void minima(int[] lines, int count, long[] minima) {
    if (shorts != null && shorts.fit()) {
      shorts.minima(lines, count, minima);
    } else {
      for (int k = 0; k < count; k++) {
        minima[k] = min(lines[k], ASCENDING);
      }
    }
  }

  /** Returns the first line that crosses {@code line} at the given value, or -1. */
  public int find(int line, int order, long value) {
    return findAfter(line, order, value, line < rows ? rows - 1 : -1);
  }

  /** As {@link #find}, among the lines past {@code partner}. */
  public int findAfter(int line, int order, long value, int partner) {
    int at = partner + 1;
    if (shorts != null && shorts.fit() && Math.abs(value + get(line)) < ShortOffsets.DOUBTFUL) {
      int found = shorts.find(line, order, (int) (value + get(line)), at);
      return found < 0 ? -1 : at + found;
    }
    catchUp();
    Grid along = line < rows ? grid : costs.byColumn();
    int skipped = line < rows ? at - rows : at;
    int length = along.columns() - skipped;
    int from = (line < rows ? line : line - rows) * along.columns() + skipped;
    int found =
        narrow
            ? kernel.find(along.ints, from, ints, at, length, order, ints[line] + (int) value)
            : kernel.find(along.longs, from, longs, at, length, order, longs[line] + value);
    return found < 0 ? -1 : at + found;
  }

  /** Returns the first line that crosses {@code line} at its smallest value. */
  public int least(int line, int order) {
    int partner = shorts != null && shorts.fit() ? shorts.least(line, order) : -1;
    if (partner >= 0) {
      return partner;
    }
    return isShort(line) ? (int) shortMin(line, order) : find(line, order, min(line, order));
  }

  /** Returns the first row that holds the smallest value of the table. No line may be hidden. */
  public int leastRow() {
    if (shorts != null && shorts.fit()) {
      return shorts.leastRow();
    }
    int best = 0;
    long least = min(0, ASCENDING);
    for (int row = 1; row < rows; row++) {
      long over = min(row, ASCENDING) - least;
      least += over & over >> 63;
      best += (row - best) & (int) (over >> 63);
    }
    return best;
  }

  /**
   * Tells whether {@link #shortMin} can serve a line, whose partners then have numbers of 16 bits.
   */
  public boolean isShort(int line) {
    return narrow && (line < rows ? grid.columns() : rows) < SHORT_LINE && ints.length <= 1 << 16;
  }

  /**
   * Returns a short line's smallest value in the high half, and the first partner that has it in
   * the low half.
   */
  public long shortMin(int line, int order) {
    if (!packs) {
      long min = min(line, order);
      return min << 32 | find(line, order, min);
    }
    catchUp();
    Grid along = line < rows ? grid : costs.byColumn();
    int length = along.columns();
    int from = (line < rows ? line : line - rows) * length;
    int at = line < rows ? rows : 0;
    int own = ints[line];
    int least = Integer.MAX_VALUE;
    for (int k = 0; k < length; k++) {
      least =
          Math.min(least, (along.ints[from + k] ^ order) - ints[at + k] - own << PLACE_BITS | k);
    }
    return (long) (least >> PLACE_BITS) << 32 | at + (least & SHORT_LINE - 1);
  }

  /**
   * Lowers a number for each partner of a line, in their order, to the cost of the cell that they
   * share.
   */
  public void lower(int line, long[] least) {
    Grid along = line < rows ? grid : costs.byColumn();
    for (int k = 0; k < least.length; k++) {
      least[k] = Math.min(least[k], along.at(line < rows ? line : line - rows, k));
    }
  }

  /** Sets each column's offset to its smallest cost. */
  public void reduceColumns() {
    int columns = grid.columns();
    if (narrow) {
      int[] minima = Arrays.copyOf(grid.ints, columns);
      for (int row = 1; row < rows; row++) {
        kernel.lower(minima, grid.ints, row * columns);
      }
      for (int column = 0; column < columns; column++) {
        set(rows + column, minima[column]);
      }
    } else {
      System.arraycopy(grid.longs, 0, longs, rows, columns);
      for (int row = 1; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          longs[rows + column] = Math.min(longs[rows + column], grid.longs[row * columns + column]);
        }
      }
    }
  }

  /**
   * Lists the partners of a line at which its value is below a limit, with those values, and
   * returns their number.
   */
  public int below(int line, long limit, int[] partners, long[] values) {
    Grid along = line < rows ? grid : costs.byColumn();
    int length = along.columns();
    int from = (line < rows ? line : line - rows) * length;
    int at = line < rows ? rows : 0;
    catchUp();
    long own = get(line);
    int count = 0;
    for (int k = 0; k < length; k++) {
      long value =
          narrow
              ? along.ints[from + k] - ints[at + k] - (int) own
              : along.longs[from + k] - longs[at + k] - own;
      if (value < limit) {
        partners[count] = at + k;
        values[count++] = value;
      }
    }
    return count;
  }

  /**
   * Copies the offsets of some rows or of some columns, shifted so that a given row has 0 and
   * nothing wraps around, and returns the line with the largest.
   */
  public int copyRelativeTo(int row, int from, int to, long[] copy) {
    long shift = from < rows ? -get(row) : get(row);
    if (shorts != null && intsBehind) {
      shorts.copy(from, to, shift, copy);
    } else {
      for (int line = from; line < to; line++) {
        copy[line] = unwrap(get(line) + shift);
      }
    }
    int largest = from;
    long most = Long.MIN_VALUE;
    for (int line = from; line < to; line++) {
      if (copy[line] > most) {
        most = copy[line];
        largest = line;
      }
    }
    return largest;
  }

  public Costs costs() {
    return costs;
  }
}
