package org.keycell.internal.dense;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Total;

/**
 * The table that methods run on: lines with amount 0 are set aside, and a dummy line of cost 0,
 * placed last on its side, evens out the totals. Lines are numbered as in {@link Costs}.
 */
public final class Balanced {
  /** Stands for the dummy where a line of the original problem is asked for, and for no dummy. */
  public static final int NONE = -1;

  private final Grid grid;
  private final long forbiddenCost;
  private final int[] originals;
  private final long[] amounts;
  private final int dummy;
  private final int costScale;
  private final boolean toScale;
  private final BigInteger dummyAmount;
  private @Nullable MeanCost meanCost;

  /**
   * Balances a table. It shares {@code costs} where nothing has to change.
   *
   * @param surplus total supply less total demand
   */
  public Balanced(
      Grid costs, long forbiddenCost, long[] supply, long[] demand, BigInteger surplus) {
    this(costs, forbiddenCost, supply, demand, surplus, 0, true);
  }

  public Balanced(
      Grid costs,
      long forbiddenCost,
      long[] supply,
      long[] demand,
      BigInteger surplus,
      int costScale,
      boolean toScale) {
    this.toScale = toScale;
    this.costScale = costScale;
    this.forbiddenCost = forbiddenCost;
    int[] rows = nonEmpty(supply, surplus.signum() < 0);
    int[] columns = nonEmpty(demand, surplus.signum() > 0);
    originals = Arrays.copyOf(rows, rows.length + columns.length);
    System.arraycopy(columns, 0, originals, rows.length, columns.length);
    dummy =
        surplus.signum() == 0 ? NONE : (surplus.signum() < 0 ? rows.length : originals.length) - 1;
    dummyAmount = surplus.abs();
    amounts = new long[originals.length];
    for (int line = 0; line < amounts.length; line++) {
      amounts[line] =
          line == dummy
              ? capped(dummyAmount)
              : (line < rows.length ? supply : demand)[originals[line]];
    }
    grid =
        dummy == NONE && originals.length == supply.length + demand.length
            ? costs
            : costs.select(rows, columns);
  }

  private static int[] nonEmpty(long[] amounts, boolean withDummy) {
    int[] kept = new int[amounts.length + 1];
    int count = 0;
    for (int k = 0; k < amounts.length; k++) {
      if (amounts[k] > 0) {
        kept[count++] = k;
      }
    }
    kept[count] = NONE;
    return Arrays.copyOf(kept, withDummy ? count + 1 : count);
  }

  /** Returns an amount, or {@code Long.MAX_VALUE}, which is more than any real line has. */
  public static long capped(BigInteger amount) {
    return amount.bitLength() < Long.SIZE ? amount.longValue() : Long.MAX_VALUE;
  }

  public Grid grid() {
    return grid;
  }

  public int rows() {
    return grid.rows();
  }

  public int columns() {
    return grid.columns();
  }

  public int lines() {
    return amounts.length;
  }

  /** Returns the cost M of a forbidden cell; no cell has it if none is forbidden. */
  public long forbiddenCost() {
    return forbiddenCost;
  }

  /** Returns the dummy's line, or {@link #NONE}. */
  public int dummy() {
    return dummy;
  }

  /** Returns the dummy's whole amount, which alone may pass 64 bits. */
  public BigInteger dummyAmount() {
    return dummyAmount;
  }

  /** Returns a copy of the lines' amounts, the dummy's {@linkplain #capped capped}. */
  public long[] amounts() {
    return amounts.clone();
  }

  /** Returns a line's whole amount. */
  public BigInteger amount(int line) {
    return line == dummy ? dummyAmount : BigInteger.valueOf(amounts[line]);
  }

  /** Returns the number of decimal places that the grid's whole numbers stand for. */
  public int costScale() {
    return costScale;
  }

  /** Tells whether no vast cost or amount is held as a smaller one. */
  public boolean isToScale() {
    return toScale;
  }

  /** Returns the index of a line's source or destination, or {@link #NONE} for the dummy. */
  public int original(int line) {
    return originals[line];
  }

  /** Returns the mean cost of a unit, weighted by the amounts, as a numerator and a denominator. */
  public MeanCost meanCost() {
    MeanCost known = meanCost;
    if (known == null) {
      Total sum = new Total();
      for (int row = 0, rows = rows(); row < rows; row++) {
        Total ofRow = new Total();
        for (int column = 0; column < columns(); column++) {
          ofRow.add(grid.at(row, column), amounts[rows + column]);
        }
        sum.add(ofRow, amounts[row]);
      }
      Total total = new Total();
      boolean ofRows = dummy == NONE || dummy >= rows();
      for (int line = ofRows ? 0 : rows(); line < (ofRows ? rows() : lines()); line++) {
        total.add(amounts[line], 1);
      }
      known = new MeanCost(sum.decimal(costScale), total.decimal(0).multiply(total.decimal(0)));
      meanCost = known;
    }
    return known;
  }

  /** The sum of each cost times its two amounts, over the square of either side's total. */
  public record MeanCost(BigDecimal sum, BigDecimal square) {}
}
