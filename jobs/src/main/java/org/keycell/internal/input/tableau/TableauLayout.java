package org.keycell.internal.input.tableau;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.sheet.Block;
import org.keycell.internal.input.sheet.Sheet;
import org.keycell.internal.input.sheet.Totals;
import org.keycell.internal.request.InputFormat;

/**
 * One way to take a block of a sheet as a tableau: which row and which column hold the amounts.
 *
 * @param table the costs and the amounts
 */
record TableauLayout(Block table, int amountRow, int amountColumn, Notation notation) {
  Block costs() {
    return table.at(
        table.rows().stream().filter(row -> row != amountRow).toList(),
        table.columns().stream().filter(column -> column != amountColumn).toList());
  }

  /** Returns the column that has an amount for each row. */
  Block ofRows() {
    return table.at(costs().rows(), List.of(amountColumn));
  }

  Block ofColumns() {
    return table.at(List.of(amountRow), costs().columns());
  }

  /** Returns the amounts of the rows, and those of the columns. */
  List<List<BigDecimal>> amounts() {
    return List.of(
        ofRows().amounts(notation, "the amount of this row"),
        ofColumns().amounts(notation, "the amount of this column"));
  }

  private List<BigDecimal> totals() {
    return amounts().stream()
        .map(line -> line.stream().reduce(BigDecimal.ZERO, BigDecimal::add))
        .toList();
  }

  private String corner() {
    return table.sheet().at(amountRow, amountColumn);
  }

  /** Refuses this layout if the amounts cannot be where it has them. */
  void check() {
    Sheet sheet = table.sheet();
    for (int row : table.rows()) {
      int leftOut = sheet.inserted(row);
      boolean lacksCell = leftOut >= table.left() && (row != amountRow || leftOut != amountColumn);
      if (lacksCell
          || (sheet.isText()
              && sheet.width(row)
                  <= (row == amountRow && amountColumn == table.right() ? costs() : table)
                      .right())) {
        throw sheet.shortLine(row);
      }
    }
    List<BigDecimal> totals = totals();
    String place = sheet.position(amountRow, amountColumn);
    if (sheet.rowFormat() == RowFormat.COMMAS && corner().equals("000")) {
      throw new BadInputException(
          place, "the corner is 000, as if a comma had split a number; quote such a number");
    }
    BigDecimal corner = notation.parse(corner());
    if (corner != null
        && corner.signum() != 0
        && totals.stream().noneMatch(total -> Totals.isTotal(corner, total))) {
      throw new BadInputException(
          place,
          "the corner between supply and demand is %s, but has to be empty, 0 or a total (%s or %s)"
              .formatted(
                  corner.toPlainString(),
                  totals.get(0).toPlainString(),
                  totals.get(1).toPlainString()));
    }
  }

  boolean isPossible() {
    try {
      check();
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }

  /** Tells whether a part of the table would be a tableau by itself, laid out alike. */
  boolean fits(Block part) {
    int row = amountRow == table.top() ? part.top() : part.bottom();
    int column = amountColumn == table.left() ? part.left() : part.right();
    return !part.isLine() && new TableauLayout(part, row, column, notation).isPossible();
  }

  /** Tells whether the totals are equal, or the corner holds one of them. Zeros show nothing. */
  boolean addsUp() {
    BigDecimal corner = notation.parse(corner());
    return (corner != null && corner.signum() != 0) || (balances() && totals().get(0).signum() > 0);
  }

  /**
   * Tells whether the corner is empty, as only that of a tableau is. But two lines with one total,
   * or that empty lines part from the rest, may be the amounts of a bare matrix.
   */
  boolean showsByCorner() {
    int next = table.rows().get(hasAmountsFirst() ? 1 : table.height() - 2);
    return corner().isEmpty()
        && (hasAmountsFirst() || hasAmountsLast())
        && costs().rows().stream().skip(1).noneMatch(table.sheet()::followsGap)
        && Totals.sum(table.sheet().row(next).stream()).compareTo(totals().get(1)) != 0;
  }

  /**
   * Tells whether the amounts come first and count up in steps of 1, as the numbers of rows and
   * columns do.
   */
  boolean hasCountsForAmounts() {
    return hasAmountsFirst()
        && costs().size() > 1
        && amounts().stream().allMatch(TableauLayout::countsUp);
  }

  private static boolean countsUp(List<BigDecimal> line) {
    return IntStream.range(1, line.size())
        .allMatch(k -> line.get(k).subtract(line.get(k - 1)).compareTo(BigDecimal.ONE) == 0);
  }

  boolean balances() {
    List<BigDecimal> totals = totals();
    return totals.get(0).compareTo(totals.get(1)) == 0;
  }

  /** Tells whether the line of amounts is shorter than the others, as no line of costs may be. */
  boolean lacksCorner() {
    return table.sheet().isText() && table.sheet().width(amountRow) <= amountColumn;
  }

  private boolean hasAmountsFirst() {
    return amountRow == table.top() && amountColumn == table.left();
  }

  private boolean hasAmountsLast() {
    return amountRow != table.top() && amountColumn != table.left();
  }

  /** Returns the format that asks for this layout. */
  InputFormat format() {
    return hasAmountsLast()
        ? InputFormat.MARGINS_LAST
        : hasAmountsFirst() ? InputFormat.MARGINS_FIRST : InputFormat.TABLEAU;
  }

  String describe() {
    if (hasAmountsFirst() || hasAmountsLast()) {
      return "amounts " + (hasAmountsFirst() ? "first" : "last");
    }
    return "amounts in the "
        + (amountRow == table.top() ? "first row and last" : "last row and first")
        + " column";
  }
}
