package org.keycell.internal.input.blocks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.CellRange;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.tableau.Margin;
import org.keycell.internal.input.tableau.Sheet;
import org.keycell.internal.input.tableau.Totals;
import org.keycell.solver.Problem;

/**
 * Some rows and columns of a sheet that hold numbers, with the names that stand beside them. A list
 * of names may be empty.
 */
public record Block(
    Sheet sheet,
    List<Integer> rows,
    List<Integer> columns,
    List<String> rowNames,
    List<String> columnNames) {
  /** Returns the numbers in a range, without the empty lines and the names around them. */
  public static Block in(Sheet sheet, CellRange range, String what) {
    List<Integer> rows = new ArrayList<>();
    int left = Integer.MAX_VALUE;
    int right = -1;
    for (int row = 0; row < sheet.height(); row++) {
      List<String> cells = range.cut(sheet.line(row), List.of(sheet.row(row)));
      boolean holdsNumbers =
          cells.stream().anyMatch(Cells::isValue)
              || (cells.stream().allMatch(Cells::isForbidden)
                  && cells.stream().anyMatch(cell -> !cell.isEmpty())
                  && (!rows.isEmpty()
                      || cells.stream().filter(cell -> !cell.isEmpty()).distinct().count() == 1));
      if (holdsNumbers || (!rows.isEmpty() && !cells.isEmpty())) {
        rows.add(row);
      }
      for (int column = 0; column < cells.size(); column++) {
        left = Cells.isValue(cells.get(column)) ? Math.min(left, column) : left;
        right = Cells.isValue(cells.get(column)) ? Math.max(right, column) : right;
      }
    }
    if (right < 0) {
      throw new BadInputException(BadInputException.WHOLE_FILE, what + " holds no numbers");
    }
    List<Integer> all = rows;
    IntPredicate marks =
        column ->
            column >= range.left() - 1
                && column < range.right()
                && all.stream()
                    .map(row -> sheet.at(row, column))
                    .anyMatch(cell -> !cell.isEmpty() && Cells.isForbidden(cell))
                && all.stream()
                        .map(row -> sheet.at(row, column))
                        .filter(cell -> !cell.isEmpty())
                        .distinct()
                        .count()
                    == 1;
    while (marks.test(left - 1)) {
      left--;
    }
    while (marks.test(right + 1)) {
      right++;
    }
    List<Integer> columns = IntStream.rangeClosed(left, right).boxed().toList();
    while (columns.stream()
        .map(column -> sheet.at(all.get(all.size() - 1), column))
        .allMatch(cell -> cell.isEmpty() || (Cells.isText(cell) && !Cells.isValue(cell)))) {
      rows.remove(rows.size() - 1);
    }
    return named(sheet, rows, columns);
  }

  /** Returns a block with the names that stand above it and to its left. */
  static Block named(Sheet sheet, List<Integer> rows, List<Integer> columns) {
    List<String> rowNames = List.of();
    for (int away = 1; away <= 2 && rowNames.isEmpty(); away++) {
      int column = columns.get(0) - away;
      rowNames = asNames(rows.stream().map(row -> sheet.at(row, column)).toList());
    }
    int above = rows.get(0) - 1;
    int end = sheet.width(rows.get(0));
    List<String> header =
        columns.stream().map(column -> above(sheet, rows.get(0), end, column)).toList();
    boolean isCaption =
        rowNames.isEmpty() && above >= 0 && Caption.of(String.join(" ", header)) != null;
    return new Block(sheet, rows, columns, rowNames, isCaption ? List.of() : asNames(header));
  }

  /**
   * Returns the cell above a row. A header of text may lack its corner, so a short one is set
   * against the row's end.
   */
  static String above(Sheet sheet, int row, int rowLength, int column) {
    boolean lacksCorner =
        row > 0
            && sheet.rowFormat() != RowFormat.XLSX
            && sheet.width(row - 1) == rowLength - 1
            && !sheet.at(row - 1, 0).isEmpty();
    return sheet.at(row - 1, lacksCorner ? column - 1 : column);
  }

  private static List<String> asNames(List<String> cells) {
    List<String> names = cells.stream().map(Cells::show).toList();
    boolean fit =
        !names.contains("")
            && Set.copyOf(names).size() == names.size()
            && (names.stream().noneMatch(Cells::isValue) || counts(names));
    return fit && names.stream().noneMatch(name -> name.matches("[<>=:≤≥]+")) ? names : List.of();
  }

  private static boolean counts(List<String> cells) {
    return cells.size() > 1
        && IntStream.of(0, 1)
            .anyMatch(
                from ->
                    IntStream.range(0, cells.size())
                        .allMatch(k -> Cells.show(cells.get(k)).equals(String.valueOf(from + k))));
  }

  int height() {
    return rows.size();
  }

  int width() {
    return columns.size();
  }

  boolean isLine() {
    return height() == 1 || width() == 1;
  }

  /** Returns the number of cells. */
  public long size() {
    return (long) height() * width();
  }

  /** Returns this block with a first row and a first column that count 1, 2, 3 taken for names. */
  Block withNumberedNames() {
    for (int[] cut : new int[][] {{1, 1}, {1, 0}, {0, 1}}) {
      if (cut[0] < height() && cut[1] < width()) {
        Block inner =
            named(sheet, rows.subList(cut[0], height()), columns.subList(cut[1], width()));
        if ((cut[0] == 0 || counts(inner.columnNames)) && (cut[1] == 0 || counts(inner.rowNames))) {
          return inner;
        }
      }
    }
    return this;
  }

  /** Returns this block as a list of amounts, if it is one but for names that are numbers. */
  Block asLine() {
    if (width() == 2
        && columnNames.size() == 2
        && Margin.labelledBy(columnNames.get(0)) == null
        && Margin.labelledBy(columnNames.get(1)) != null) {
      return named(sheet, rows, columns.subList(1, 2));
    }
    return isLine() || !withNumberedNames().isLine() ? this : withNumberedNames();
  }

  /** Returns the names of a list of amounts. */
  List<String> names() {
    return width() == 1 ? rowNames : columnNames;
  }

  /**
   * Returns the names of a list of amounts. If none stand next to it, they are the nearest cells in
   * line with it that pass a test, such as the names at the far side of a plan.
   */
  List<String> names(Predicate<List<String>> test) {
    if (!names().isEmpty()) {
      return names();
    }
    return IntStream.iterate(
            (width() == 1 ? columns : rows).get(0) - 1, at -> at >= 0, at -> at - 1)
        .mapToObj(
            at ->
                width() == 1
                    ? rows.stream().map(row -> sheet.at(row, at))
                    : columns.stream().map(column -> sheet.at(at, column)))
        .map(cells -> asNames(cells.toList()))
        .filter(names -> !names.isEmpty() && !counts(names) && test.test(names))
        .findFirst()
        .orElse(List.of());
  }

  /** Returns the words in the two rows above it, and before its first. */
  String heading() {
    return IntStream.of(2, 1, 0)
        .boxed()
        .flatMap(
            up ->
                IntStream.rangeClosed(columns.get(0) - 1, columns.get(width() - 1))
                    .mapToObj(column -> sheet.at(rows.get(0) - up, column)))
        .collect(Collectors.joining(" "));
  }

  List<String> cells() {
    return rows.stream()
        .flatMap(row -> columns.stream().map(column -> sheet.at(row, column)))
        .toList();
  }

  BigDecimal[] amounts(Notation notation, String what) {
    return rows.stream()
        .flatMap(
            row ->
                columns.stream()
                    .map(
                        column ->
                            Cells.amount(
                                sheet.at(row, column),
                                notation,
                                () -> sheet.position(row, column),
                                what)))
        .toArray(BigDecimal[]::new);
  }

  /** Gives a problem this block as its costs. If it is turned, the columns are its sources. */
  void fill(Problem.Builder problem, boolean turned, Notation notation) {
    for (int row : rows) {
      if (sheet.rowFormat() != RowFormat.XLSX && sheet.width(row) <= columns.get(width() - 1)) {
        throw new BadInputException(
            sheet.position(row, Math.max(columns.get(0), sheet.width(row))),
            "this line is shorter than the others; fill each cell, with M for a forbidden route");
      }
    }
    sheet.fill(problem, rows, columns, turned, notation);
  }

  /** Returns this block without a last row and a last column that are its totals. */
  Block withoutTotals() {
    int height = height() - (Totals.areInLastRow(sheet, rows, columns) ? 1 : 0);
    int width = width() - (Totals.areInLastColumn(sheet, rows, columns) ? 1 : 0);
    return (long) height * width == size()
        ? this
        : named(sheet, rows.subList(0, height), columns.subList(0, width));
  }

  /** Returns where its first formula is that adds up other cells. */
  Optional<String> firstSum() {
    return Totals.firstSum(sheet, rows, columns);
  }

  /**
   * Tells whether this is blank, or a plan for a problem of its shape, in whatever order it has the
   * lines.
   */
  boolean isPlanOf(Problem problem) {
    List<BigDecimal> ofRows =
        rows.stream()
            .map(row -> Totals.sum(columns.stream().map(column -> sheet.at(row, column))))
            .toList();
    List<BigDecimal> ofColumns =
        columns.stream()
            .map(column -> Totals.sum(rows.stream().map(row -> sheet.at(row, column))))
            .toList();
    return cells().stream().allMatch(cell -> Cells.show(cell).matches("0?"))
        || Totals.arePlan(ofRows, ofColumns, problem)
        || Totals.arePlan(ofColumns, ofRows, problem);
  }

  /** Tells whether its first or its last cell is empty. */
  public boolean lacksCorner() {
    return sheet.at(rows.get(0), columns.get(0)).isEmpty()
        || sheet.at(rows.get(height() - 1), columns.get(width() - 1)).isEmpty();
  }

  public CellRange range() {
    return sheet.range(
        rows.get(0), columns.get(0), rows.get(height() - 1), columns.get(width() - 1));
  }

  String position() {
    return sheet.position(rows.get(0), columns.get(0));
  }
}
