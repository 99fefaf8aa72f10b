package org.keycell.internal.input.tableau;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.request.Option;

/**
 * One way to take a block of a sheet as a tableau: which row and which column hold the amounts.
 *
 * @param rows the rows of the block, that of the amounts included
 * @param columns likewise
 */
record TableauLayout(
    Sheet sheet,
    List<Integer> rows,
    List<Integer> columns,
    int amountRow,
    int amountColumn,
    Notation notation) {

  List<Integer> costRows() {
    return rows.stream().filter(row -> row != amountRow).toList();
  }

  List<Integer> costColumns() {
    return columns.stream().filter(column -> column != amountColumn).toList();
  }

  /** Returns the amount of each row. */
  BigDecimal[] rowAmounts() {
    return costRows().stream()
        .map(row -> amount(row, amountColumn, "the amount of this row"))
        .toArray(BigDecimal[]::new);
  }

  BigDecimal[] columnAmounts() {
    return costColumns().stream()
        .map(column -> amount(amountRow, column, "the amount of this column"))
        .toArray(BigDecimal[]::new);
  }

  private BigDecimal amount(int row, int column, String what) {
    return Cells.amount(sheet.at(row, column), notation, () -> sheet.position(row, column), what);
  }

  /** Returns why the amounts cannot be where this reading has them, or null if they can. */
  @Nullable BadInputException fault() {
    try {
      requireWholeRows();
      BigDecimal rowTotal = total(rowAmounts());
      BigDecimal columnTotal = total(columnAmounts());
      if (sheet.rowFormat() == RowFormat.COMMAS
          && sheet.at(amountRow, amountColumn).equals("000")) {
        return new BadInputException(
            sheet.position(amountRow, amountColumn),
            "the corner is 000, as if a comma had split a number; quote such a number");
      }
      BigDecimal corner = notation.parse(sheet.at(amountRow, amountColumn));
      if (corner == null
          || corner.signum() == 0
          || Totals.isTotal(corner, rowTotal)
          || Totals.isTotal(corner, columnTotal)) {
        return null;
      }
      return new BadInputException(
          sheet.position(amountRow, amountColumn),
          "the corner between supply and demand is %s, but has to be empty, 0 or a total (%s or %s)"
              .formatted(
                  corner.toPlainString(), rowTotal.toPlainString(), columnTotal.toPlainString()));
    } catch (BadInputException e) {
      return e;
    }
  }

  private void requireWholeRows() {
    int last = columns.get(columns.size() - 1);
    for (int row : rows) {
      int length = sheet.width(row);
      int leftOut = sheet.inserted(row);
      boolean lacksCell =
          leftOut >= columns.get(0) && (row != amountRow || leftOut != amountColumn);
      int needed =
          row == amountRow && last == amountColumn ? columns.get(columns.size() - 2) : last;
      if (lacksCell || (sheet.rowFormat() != RowFormat.XLSX && length <= needed)) {
        throw new BadInputException(
            sheet.position(row, length),
            "this line is shorter than the others; fill each cell, with M for a forbidden route");
      }
    }
  }

  /** Tells whether the totals are equal, or the corner holds one of them. Zeros show nothing. */
  boolean addsUp() {
    BigDecimal corner = notation.parse(sheet.at(amountRow, amountColumn));
    return (corner != null && corner.signum() != 0)
        || (balances() && total(rowAmounts()).signum() > 0);
  }

  /**
   * Tells whether the corner is empty, as only that of a tableau is. But two lines with one total,
   * or that empty lines part from the rest, may be the amounts of a bare matrix.
   */
  boolean showsByCorner() {
    int next = rows.get(hasAmountsFirst() ? 1 : rows.size() - 2);
    return sheet.at(amountRow, amountColumn).isEmpty()
        && (hasAmountsFirst() || hasAmountsLast())
        && costRows().stream().skip(1).noneMatch(sheet::followsGap)
        && Totals.sum(Stream.of(sheet.row(next))).compareTo(total(columnAmounts())) != 0;
  }

  /**
   * Tells whether the amounts come first and count up in steps of 1, as the numbers of rows and
   * columns do.
   */
  boolean hasCountsForAmounts() {
    List<BigDecimal[]> lines =
        Stream.of(rowAmounts(), columnAmounts()).filter(line -> line.length > 1).toList();
    return hasAmountsFirst()
        && !lines.isEmpty()
        && lines.stream()
            .allMatch(
                line ->
                    IntStream.range(1, line.length)
                        .allMatch(
                            k -> line[k].subtract(line[k - 1]).compareTo(BigDecimal.ONE) == 0));
  }

  /** Returns the option that asks for this layout. */
  Option.Value option() {
    return (hasAmountsLast()
            ? InputFormat.MARGINS_LAST
            : hasAmountsFirst() ? InputFormat.MARGINS_FIRST : InputFormat.TABLEAU)
        .option();
  }

  boolean balances() {
    return total(rowAmounts()).compareTo(total(columnAmounts())) == 0;
  }

  /** Tells whether the line of amounts is shorter than the others, as no line of costs may be. */
  boolean lacksCorner() {
    return sheet.rowFormat() != RowFormat.XLSX && sheet.width(amountRow) <= amountColumn;
  }

  private static BigDecimal total(BigDecimal[] amounts) {
    return Stream.of(amounts).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  boolean hasAmountsFirst() {
    return amountRow == rows.get(0) && amountColumn == columns.get(0);
  }

  boolean hasAmountsLast() {
    return amountRow != rows.get(0) && amountColumn != columns.get(0);
  }

  String describe() {
    if (hasAmountsFirst() || hasAmountsLast()) {
      return "amounts " + (hasAmountsFirst() ? "first" : "last");
    }
    return "amounts in the "
        + (amountRow == rows.get(0) ? "first row and last" : "last row and first")
        + " column";
  }
}
