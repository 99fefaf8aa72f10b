package org.keycell.internal.start;

import static java.util.stream.Collectors.joining;

import java.util.function.BiFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.keycell.internal.dense.Grid;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.exact.Range;
import org.keycell.internal.start.Recipe.Passes;
import org.keycell.internal.start.Recipe.Penalty;
import org.keycell.internal.start.Recipe.Price;
import org.keycell.internal.start.Recipe.Weight;

/** Follows a {@link Recipe}. Values are whole numbers of a small part of the costs' unit. */
final class Greedy {
  /** Halves, quarters and the means of up to 16 cells are then exact. */
  private static final long PARTS = 4 * 720_720;

  /** Leaves room for sums and weights. */
  private static final long LARGEST = 1L << 48;

  private final Recipe recipe;
  private final Board board;
  private final long unit;
  private final boolean anyForbidden;
  private final double meanAmount;
  private final Walk walk;
  private final long[] none;

  /**
   * Both sides have their prices here. Rows that are priced twice have their first in the draft.
   */
  private final Readings prices;

  private final Readings draft;
  private final Readings penalties;

  Greedy(Recipe recipe, Board board) {
    this.recipe = recipe;
    this.board = board;
    long largest = 1;
    Grid costs = board.along(0);
    for (int row = 0; row < costs.rows(); row++) {
      for (int column = 0; column < costs.columns(); column++) {
        largest = Math.max(largest, Math.abs(costs.at(row, column)));
      }
    }
    unit = largest <= LARGEST / PARTS ? PARTS : Math.max(1, Long.highestOneBit(LARGEST / largest));
    anyForbidden = largest == board.forbiddenCost();
    double total = 0;
    for (int k = 0; k < board.openLines(); k++) {
      total += (double) board.left(board.open(k));
    }
    meanAmount = total / board.openLines();
    walk = new Walk(board, unit);
    none = new long[board.lines()];
    IntToLongFunction price = line -> times(recipe.strength(), price(line));
    prices = new Readings(board, walk, unit, price);
    draft = new Readings(board, walk, unit, price);
    penalties = new Readings(board, walk, unit, this::penalty);
  }

  void fill() {
    for (boolean pricing = recipe.price() != Price.NONE;
        board.hasOpenCells();
        pricing &= recipe.refreshes()) {
      if (pricing) {
        setPrices();
      }
      penalties.update(true, prices.of);
      // The lowest cell of all is that of some row.
      int scored = board.openRows();
      if (recipe.penalty() != Penalty.NONE) {
        penalties.update(false, prices.of);
        scored = board.openLines();
      }
      int best = board.open(0);
      long highest = Long.MIN_VALUE;
      for (int k = 0; k < scored; k++) {
        long score = score(board.open(k));
        if (score > highest) {
          highest = score;
          best = board.open(k);
        }
      }
      int partner = penalties.first[best];
      if (board.steps != null) {
        explain(board.steps, pricing, scored, best);
      }
      board.ship(best, partner);
      shipped(best, pricing);
      shipped(partner, pricing);
    }
  }

  /** Only a weighted mean looks at more of a partner's amount than the line could take. */
  private void shipped(int line, boolean pricing) {
    long left = board.left(line);
    penalties.shipped(line, left > 0 && recipe.penalty() != Penalty.REGRET ? Long.MAX_VALUE : left);
    long served = recipe.price() == Price.WEIGHTED ? 0 : left;
    if (pricing) {
      prices.shipped(line, served);
    }
    if (pricing && recipe.passes() == Passes.ROWS_TWICE) {
      draft.shipped(line, served);
    }
  }

  private void setPrices() {
    boolean rowsFirst = recipe.passes() != Passes.COLUMNS_FIRST;
    Readings first = recipe.passes() == Passes.ROWS_TWICE ? draft : prices;
    first.update(rowsFirst, none);
    prices.update(!rowsFirst, recipe.passes() == Passes.TOGETHER ? none : first.of);
    if (recipe.passes() == Passes.ROWS_TWICE) {
      prices.update(true, prices.of);
    }
  }

  private long price(int line) {
    return switch (recipe.price()) {
      case NONE, MIN -> walk.value();
      case MAX -> walk.highest();
      case MEAN, WEIGHTED -> walk.mean(recipe.price() == Price.WEIGHTED);
      case MARGINAL, NEXT -> margin(line, recipe.price() == Price.NEXT);
    };
  }

  /**
   * A price of M would make the line's forbidden cells look cheap. A quarter of it makes the line
   * urgent.
   */
  private long margin(int line, boolean beyond) {
    long need = board.left(line) - board.left(walk.partner());
    while (need > 0 && walk.advance()) {
      need -= board.left(walk.partner());
    }
    long value = beyond ? next() : walk.value();
    return board.cost(line, walk.partner()) == board.forbiddenCost()
        ? value - board.forbiddenCost() / 4 * 3 * unit
        : value;
  }

  private long next() {
    walk.advance();
    return walk.value();
  }

  /** The line's own price is still in the values, and makes no difference to their gaps. */
  private long penalty(int line) {
    long lowest = walk.value();
    return switch (recipe.penalty()) {
      case NONE -> 0;
      case GAP -> next() - lowest;
      case RANGE, DEAREST -> walk.highest() - lowest;
      case MEAN -> walk.mean(false) - lowest;
      case THIRD -> (next() + next()) / 2 - lowest;
      case REGRET -> regret(line, lowest);
    };
  }

  /** What the lowest cell would take goes to the cells after those that the line needs anyway. */
  private long regret(int line, long lowest) {
    long moved = board.room(line, walk.partner());
    long placed = board.left(line) - moved;
    double more = 0;
    while (moved > 0 && walk.advance()) {
      long taken = Math.min(placed, board.left(walk.partner()));
      long share = Math.min(moved, board.left(walk.partner()) - taken);
      more += (double) share * (double) (walk.value() - lowest);
      placed -= taken;
      moved -= share;
    }
    return Math.round(
        (more + (double) moved * (double) (walk.value() - lowest)) / (double) board.left(line));
  }

  private long score(int line) {
    long lowest = penalties.lowest[line] - prices.of[line];
    long penalty = penalties.of[line] + (recipe.penalty() == Penalty.DEAREST ? lowest : 0);
    long off = recipe.penalty() == Penalty.NONE ? lowest : times(recipe.cheapness(), lowest);
    if (recipe.weight() == Weight.NONE) {
      return penalty - off;
    }
    double ratio =
        (double)
                (recipe.weight() == Weight.AMOUNT
                    ? board.left(line)
                    : board.room(line, penalties.first[line]))
            / meanAmount;
    double power = recipe.power();
    double weight =
        power == 1
            ? ratio
            : power == 0.5
                ? Math.sqrt(ratio)
                : power == 0.25 ? Math.sqrt(Math.sqrt(ratio)) : StrictMath.pow(ratio, power);
    return Math.round((double) penalty * weight - (double) off);
  }

  private static long times(double factor, long value) {
    return factor == 1 ? value : Math.round(factor * (double) value);
  }

  private String words(Steps steps, long value) {
    long quarter = anyForbidden ? board.forbiddenCost() / 4 * unit : 0;
    long quarters = anyForbidden ? Range.multiplesOf(quarter, value) : 0;
    long rest = value - quarters * quarter;
    steps.units(unit == PARTS ? 2 : 0, Long.MAX_VALUE / 2);
    String number =
        steps.cost(0, unit == PARTS ? Math.round(100.0 * (double) rest / PARTS) : rest / unit);
    return quarters == 0
        ? number
        : (quarters / 4.0 + "M").replace(".0M", "M").replaceFirst("^(-?)1M", "$1M")
            + (rest == 0 ? "" : rest > 0 ? "+" + number : number);
  }

  private void explain(Steps steps, boolean pricing, int scored, int best) {

    BiFunction<Integer, IntToLongFunction, String> list =
        (count, value) ->
            IntStream.of(board.openBetween(0, count))
                .mapToObj(line -> steps.line(line) + " " + words(steps, value.applyAsLong(line)))
                .collect(joining(", "));
    if (pricing) {
      steps.because("prices: " + list.apply(board.openLines(), line -> prices.of[line]));
    }
    boolean scores = recipe.penalty() != Penalty.NONE;
    String cost = recipe.price() == Price.NONE ? "cost" : "reduced cost";
    steps.because(
        scores
            ? "scores: " + list.apply(scored, this::score)
            : "lowest " + cost + "s: " + list.apply(scored, line -> -score(line)));
    Ties.ofLines(
        board,
        scores ? "the highest score" : "the lowest",
        line -> line <= board.open(scored - 1) && score(line) == score(best),
        Ties.FIRST);
    steps.because(
        "the lowest "
            + cost
            + " of "
            + steps.line(best)
            + " is "
            + words(steps, penalties.lowest[best] - prices.of[best])
            + ", at "
            + steps.route(best, penalties.first[best]));
    Ties.ofCells(
        board,
        "that",
        cell ->
            (cell.row() == best || cell.column() == best)
                && board.cost(cell) * unit - prices.of[cell.row() + cell.column() - best]
                    == penalties.lowest[best],
        Ties.FIRST);
  }
}
