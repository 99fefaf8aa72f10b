package org.keycell.internal.start;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.dense.Balanced;
import org.keycell.internal.dense.Costs;
import org.keycell.internal.dense.Grid;
import org.keycell.internal.dense.Potentials;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.exact.Plan;

/**
 * A table that is being filled: which lines are open, what they have left, and their cheapest and
 * dearest open cells. Lines are numbered as in {@link Costs}, and a cell is a line and a partner
 * that crosses it. Where cells tie, the partner with the lowest number is given.
 */
public final class Board {
  /** Moving a fixed number of lines is quicker than a branch on how few need it. */
  private static final int FEWEST_MOVED = 32;

  /** Null unless someone watches. */
  final @Nullable Steps steps;

  private final Balanced table;
  private final int rows;
  private final long[] left;

  /** The open lines in order, with room for {@link #FEWEST_MOVED} after them. */
  private final int[] open;

  /** The other lines, in the order in which they closed. */
  private final int[] closed;

  private final Plan plan;
  private final int withheld;
  private BigInteger dummyLeft;
  private int openRows;
  private int openLines;
  private Costs costs;
  private @Nullable Ranking cheap;
  private @Nullable Ranking dear;

  /** Opens all lines of {@code table}, whose grid is that of {@code real}. */
  Board(Balanced table, Costs real, DummyPolicy policy, @Nullable Steps steps) {
    this.table = table;
    this.steps = steps;
    rows = table.rows();
    left = table.amounts();
    dummyLeft = table.dummyAmount();
    open = new int[left.length + FEWEST_MOVED];
    for (int line = 0; line < left.length; line++) {
      open[line] = line;
    }
    closed = new int[left.length];
    openRows = rows;
    openLines = left.length;
    plan = new Plan(left.length);
    costs =
        policy == DummyPolicy.MAX && table.dummy() != Balanced.NONE
            ? withDearDummy(table, real)
            : real;
    withheld = policy == DummyPolicy.LAST ? table.dummy() : Balanced.NONE;
    if (withheld != Balanced.NONE) {
      close(withheld);
    }
    if (steps != null && withheld != Balanced.NONE) {
      steps.remark("The dummy is set aside until one side is used up.");
    } else if (steps != null && costs != real) {
      steps.values("The dummy is given the largest real cost:", costs.grid()::at, this::left);
    }
  }

  private static Costs withDearDummy(Balanced table, Costs real) {
    int dummyColumn = table.dummy() - table.rows();
    long max = Long.MIN_VALUE;
    for (int row = 0; row < table.rows(); row++) {
      for (int column = 0; column < table.columns(); column++) {
        long cost = table.grid().at(row, column);
        if (row != table.dummy() && column != dummyColumn && cost != table.forbiddenCost()) {
          max = Math.max(max, cost);
        }
      }
    }
    long dummyCost = max == Long.MIN_VALUE ? 0 : max;
    return real.with(
        (r, c) -> r == table.dummy() || c == dummyColumn ? dummyCost : table.grid().at(r, c));
  }

  boolean hasOpenCells() {
    return openRows > 0 && openLines > openRows;
  }

  /** Returns the number of all lines, open or not. */
  int lines() {
    return left.length;
  }

  int rows() {
    return rows;
  }

  /** Returns the costs, laid out so that a line and the others of its side are rows. */
  Grid along(int line) {
    return isRow(line) ? costs.grid() : costs.byColumn();
  }

  boolean isRow(int line) {
    return line < rows;
  }

  boolean isOpen(int line) {
    return left[line] > 0;
  }

  long left(int line) {
    return left[line];
  }

  int openRows() {
    return openRows;
  }

  int openLines() {
    return openLines;
  }

  /** Returns the {@code k}th open line; the first {@link #openRows} of them are rows. */
  int open(int k) {
    return open[k];
  }

  int[] openBetween(int from, int to) {
    return Arrays.copyOfRange(open, from, to);
  }

  /** Returns the number of shipments so far. */
  int shipments() {
    return plan.size();
  }

  /** Returns where the open partners of a line begin among the open lines. */
  int partnersFrom(int line) {
    return isRow(line) ? openRows : 0;
  }

  /** Returns where the open partners of a line end among the open lines. */
  int partnersTo(int line) {
    return isRow(line) ? openLines : openRows;
  }

  long cost(int line, int partner) {
    return costs.between(line, partner);
  }

  long cost(Cell cell) {
    return costs.between(cell.row(), cell.column());
  }

  /** Returns a line's amount before any shipping. */
  BigInteger original(int line) {
    return table.amount(line);
  }

  /** Returns the dummy's line if the heuristic does not see it, or {@link Balanced#NONE}. */
  int withheld() {
    return withheld;
  }

  /** Returns each open line's open cells, cheapest first. */
  Ranking cheapest() {
    if (cheap == null) {
      cheap = Ranking.of(this, costs);
    }
    return cheap;
  }

  /** Returns each open line's open cells, dearest first. */
  Ranking dearest() {
    if (dear == null) {
      dear = cheapest().dearestFirst();
    }
    return dear;
  }

  String describe(int line, int partner, Steps words) {
    return words.cell(line, partner, cost(line, partner));
  }

  long forbiddenCost() {
    return table.forbiddenCost();
  }

  /** Returns how many lines have closed. */
  int closedLines() {
    return closed.length - openLines;
  }

  /** Returns the line that was the {@code k}th to close. */
  int closed(int k) {
    return closed[k];
  }

  /** Returns offsets of 0, for scans of the costs that the heuristic sees. */
  Potentials newOffsets() {
    return new Potentials(costs);
  }

  /**
   * Puts the total opportunity cost matrix in place of the costs, before any shipping, and returns
   * those.
   */
  Costs useOpportunityCosts() {
    Costs before = costs;
    long[] minima = new long[left.length];
    for (int k = 0; k < openLines; k++) {
      minima[open[k]] = cheapest().cost(open[k]);
    }
    use(
        "The method goes by opportunity costs, (c - row minimum) + (c - column minimum):",
        (r, c) -> 2 * before.grid().at(r, c) - minima[r] - minima[rows + c]);
    return before;
  }

  /** Puts other values in place of the costs, of at most four times their magnitude. */
  void use(String title, Grid.Cells values) {
    use(title, costs.with(values).grid());
  }

  /** Puts other values in place of the costs. Those of closed lines play no part. */
  void use(String title, Grid values) {
    costs = new Costs(values, costs.kernel());
    cheap = null;
    dear = null;
    if (steps != null) {
      steps.values(title, values::at, this::left);
    }
  }

  /** Returns what the dummy can still take, which may pass 64 bits. */
  BigInteger dummyLeft() {
    return dummyLeft;
  }

  /** Returns all that a cell can take. */
  long room(int line, int partner) {
    return Math.min(left[line], left[partner]);
  }

  void shipInCheapest(int line) {
    if (steps != null) {
      steps.because(
          "the cheapest open cell of "
              + steps.line(line)
              + " is "
              + describe(line, cheapest().partner(line), steps));
      Ties.ofCheapest(this, line, Ties.FIRST);
    }
    ship(line, cheapest().partner(line));
  }

  /** Ships all that a cell can take, and closes each line that this uses up. */
  void ship(int line, int partner) {
    ship(line, partner, room(line, partner));
  }

  void ship(int line, int partner, long amount) {
    if (steps != null) {
      steps.shipped(line, partner, amount);
    }
    plan.add(Math.min(line, partner), Math.max(line, partner) - rows, amount);
    take(line, amount);
    take(partner, amount);
    // Which of the two is used up cannot be predicted, so it is found with no branch.
    int first = line ^ (line ^ partner) & (int) (-left[line] >> 63);
    closeIfEmpty(first);
    closeIfEmpty(line ^ partner ^ first);
  }

  /** Tells whether a withheld dummy crosses a line, and can still take something. */
  boolean reachesDummy(int line) {
    return withheld != Balanced.NONE && isRow(line) != isRow(withheld) && dummyLeft.signum() > 0;
  }

  /** Gives the withheld dummy all that it can take of a line. */
  void shipToDummy(int line) {
    long amount = Math.min(left[line], Balanced.capped(dummyLeft));
    if (steps != null) {
      steps.shipped(line, withheld, amount);
    }
    plan.add(Math.min(line, withheld), Math.max(line, withheld) - rows, amount);
    dummyLeft = dummyLeft.subtract(BigInteger.valueOf(amount));
    take(line, amount);
    closeIfEmpty(line);
  }

  private void take(int line, long amount) {
    if (line == table.dummy()) {
      dummyLeft = dummyLeft.subtract(BigInteger.valueOf(amount));
      left[line] = Balanced.capped(dummyLeft);
    } else {
      left[line] -= amount;
    }
  }

  private void closeIfEmpty(int line) {
    if (left[line] == 0) {
      close(line);
    }
  }

  void close(int line) {
    // A binary search with no branch to mispredict.
    int at = 0;
    for (int span = openLines; span > 1; span -= span / 2) {
      at += span / 2 & (open[at + span / 2] - line - 1) >> 31;
    }
    closed[closedLines()] = line;
    openLines--;
    System.arraycopy(open, at + 1, open, at, Math.max(FEWEST_MOVED, openLines - at));
    openRows += line - rows >> 31;
    left[line] = 0;
    if (cheap != null) {
      cheap.close(line);
    }
  }

  /**
   * Lets a heuristic ship until no cell is open, and returns the plan. A withheld dummy takes the
   * rest.
   */
  Plan fillBy(Consumer<Board> heuristic) {
    if (hasOpenCells()) {
      heuristic.accept(this);
    }
    if (steps != null) {
      steps.units(0, table.forbiddenCost());
    }
    if (withheld != Balanced.NONE) {
      for (int k = 0; k < openLines; k++) {
        if (steps != null) {
          steps.because("the dummy takes what is left");
          steps.shipped(open[k], withheld, left[open[k]]);
        }
        plan.add(Math.min(open[k], withheld), Math.max(open[k], withheld) - rows, left[open[k]]);
      }
    }
    return plan;
  }
}
