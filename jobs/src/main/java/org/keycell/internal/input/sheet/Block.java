package org.keycell.internal.input.sheet;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.CellRange;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.NotationVote;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.request.Option;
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
  public Block(Sheet sheet, List<Integer> rows, List<Integer> columns) {
    this(sheet, rows, columns, List.of(), List.of());
  }

  /** Returns the options that point to the three blocks of a problem. */
  public static Option.Value[] pointers() {
    return new Option.Value[] {Option.COSTS.is(), Option.SUPPLY.is(), Option.DEMAND.is()};
  }

  /** Returns the rows, or the columns, from a first to a last. */
  public static List<Integer> span(int first, int last) {
    return IntStream.rangeClosed(first, last).boxed().toList();
  }

  /** Returns the numbers in a range, without the empty lines and the names around them. */
  public static Block in(Sheet sheet, CellRange range, String what) {
    List<Integer> rows = new ArrayList<>();
    BitSet numeric = new BitSet();
    for (int row = 0; row < sheet.height(); row++) {
      List<String> cells = range.cut(sheet.line(row), sheet.row(row));
      IntStream.range(0, cells.size())
          .filter(column -> Cells.isValue(cells.get(column)))
          .forEach(numeric::set);
      if (rows.isEmpty() ? !numeric.isEmpty() || areOneMark(cells.stream()) : !cells.isEmpty()) {
        rows.add(row);
      }
    }
    if (numeric.isEmpty()) {
      throw new BadInputException(BadInputException.WHOLE_FILE, what + " holds no numbers");
    }
    IntPredicate marks =
        column ->
            column >= range.left() - 1
                && column < range.right()
                && areOneMark(rows.stream().map(row -> sheet.at(row, column)));
    int left = numeric.nextSetBit(0);
    while (marks.test(left - 1)) {
      left--;
    }
    int right = numeric.length() - 1;
    while (marks.test(right + 1)) {
      right++;
    }
    Lines lines = new Lines(sheet, true, rows, span(left, right));
    while (lines
        .along(lines.last())
        .allMatch(cell -> cell.isEmpty() || (Cells.isText(cell) && !Cells.isValue(cell)))) {
      rows.remove(rows.size() - 1);
    }
    return new Block(sheet, rows, lines.places()).named();
  }

  /** Routes that are all forbidden have the same mark, while names such as M and X differ. */
  private static boolean areOneMark(Stream<String> cells) {
    List<String> distinct = cells.filter(cell -> !cell.isEmpty()).distinct().limit(2).toList();
    return distinct.size() == 1 && Cells.isForbidden(distinct.get(0));
  }

  public Lines byRow() {
    return new Lines(sheet, true, rows, columns);
  }

  public Lines byColumn() {
    return new Lines(sheet, false, columns, rows);
  }

  /** Returns other cells of the sheet, with no names. */
  public Block at(List<Integer> otherRows, List<Integer> otherColumns) {
    return new Block(sheet, otherRows, otherColumns);
  }

  public Block named(List<String> ofRows, List<String> ofColumns) {
    return new Block(sheet, rows, columns, ofRows, ofColumns);
  }

  /** Returns this block with the names that stand above it and to its left. */
  public Block named() {
    List<String> near = asNames(byRow().across(left() - 1));
    List<String> ofRows = near.isEmpty() ? asNames(byRow().across(left() - 2)) : near;
    List<String> header = columns.stream().map(this::above).toList();
    boolean isCaption = ofRows.isEmpty() && Caption.of(String.join(" ", header)) != null;
    return named(ofRows, isCaption ? List.of() : asNames(header.stream()));
  }

  /**
   * Returns the cell above a column. A header of text may lack its corner, so a short one is set
   * against the row's end.
   */
  public String above(int column) {
    int header = top() - 1;
    boolean lacksCorner =
        sheet.isText()
            && !sheet.at(header, 0).isEmpty()
            && sheet.width(header) == sheet.width(top()) - 1;
    return sheet.at(header, lacksCorner ? column - 1 : column);
  }

  private static List<String> asNames(Stream<String> cells) {
    List<String> names = cells.map(Cells::show).toList();
    boolean fit =
        !names.contains("")
            && Set.copyOf(names).size() == names.size()
            && (names.stream().noneMatch(Cells::isValue) || counts(names));
    return fit && names.stream().noneMatch(name -> name.matches("[<>=:≤≥]+")) ? names : List.of();
  }

  /** Tells whether some cells count up from 0 or 1. */
  public static boolean counts(List<String> names) {
    return names.size() > 1
        && IntStream.of(0, 1)
            .anyMatch(
                from ->
                    IntStream.range(0, names.size())
                        .allMatch(k -> names.get(k).equals(String.valueOf(from + k))));
  }

  public int top() {
    return rows.get(0);
  }

  public int left() {
    return columns.get(0);
  }

  public int bottom() {
    return rows.get(height() - 1);
  }

  public int right() {
    return columns.get(width() - 1);
  }

  public int height() {
    return rows.size();
  }

  public int width() {
    return columns.size();
  }

  public boolean isLine() {
    return height() == 1 || width() == 1;
  }

  /** Returns the number of cells. */
  public long size() {
    return (long) height() * width();
  }

  /** Returns this block with a first row and a first column that count 1, 2, 3 taken for names. */
  public Block withNumberedNames() {
    for (int[] cut : new int[][] {{1, 1}, {1, 0}, {0, 1}}) {
      if (cut[0] < height() && cut[1] < width()) {
        Block inner = at(rows.subList(cut[0], height()), columns.subList(cut[1], width())).named();
        if ((cut[0] == 0 || counts(inner.columnNames)) && (cut[1] == 0 || counts(inner.rowNames))) {
          return inner;
        }
      }
    }
    return this;
  }

  /** Returns this block as a list of amounts, if it is one but for names that are numbers. */
  public Block asLine() {
    if (columnNames.size() == 2
        && !Caption.isLabel(columnNames.get(0))
        && Caption.isLabel(columnNames.get(1))) {
      return at(rows, columns.subList(1, 2)).named();
    }
    return isLine() || !withNumberedNames().isLine() ? this : withNumberedNames();
  }

  /** Returns the names of a list of amounts. */
  public List<String> names() {
    return width() == 1 ? rowNames : columnNames;
  }

  /**
   * Returns the names of a list of amounts. If none stand next to it, they are the nearest cells in
   * line with it that pass a test, such as the names at the far side of a plan.
   */
  public List<String> names(Predicate<List<String>> test) {
    Lines line = width() == 1 ? byColumn() : byRow();
    for (int at = line.first() - 1; at >= 0 && names().isEmpty(); at--) {
      List<String> names = asNames(line.along(at));
      if (!names.isEmpty() && !counts(names) && test.test(names)) {
        return names;
      }
    }
    return names();
  }

  /** Returns the words in the two rows above it, and before its first. */
  public String heading() {
    return String.join(" ", at(span(top() - 2, top()), span(left() - 1, right())).cells());
  }

  public List<String> cells() {
    return rows.stream().flatMap(byRow()::along).toList();
  }

  public List<BigDecimal> amounts(Notation notation, String what) {
    List<BigDecimal> amounts = new ArrayList<>();
    for (int row : rows) {
      for (int column : columns) {
        if (sheet.at(row, column).isEmpty()) {
          throw new BadInputException(
              sheet.position(row, column),
              what
                  + " is missing; give a number, or remove a line that is no place, such as one of"
                  + " totals or charges");
        }
        amounts.add(
            Cells.amount(sheet.at(row, column), notation, () -> sheet.position(row, column), what));
      }
    }
    return amounts;
  }

  /** Returns what the numbers of some blocks show of their notation. */
  public static NotationVote vote(List<Block> blocks, ReadOptions options) {
    NotationVote vote = new NotationVote(options.decimal());
    blocks.forEach(block -> block.rows.forEach(row -> block.sheet.show(vote, row, block.columns)));
    return vote;
  }

  /**
   * What an instance has besides its costs. If it is turned, the columns of the costs are its
   * sources.
   */
  public record Amounts(List<BigDecimal> supply, List<BigDecimal> demand, boolean turned) {}

  /** Returns the instance that has this block for its costs. */
  public Instance instance(
      String id, String form, Amounts amounts, Notation notation, ReadOptions options) {
    Problem.Builder problem =
        options
            .builder(amounts.supply.size(), amounts.demand.size(), BadInputException.WHOLE_FILE)
            .supply(amounts.supply.toArray(BigDecimal[]::new))
            .demand(amounts.demand.toArray(BigDecimal[]::new));
    for (int row : rows) {
      if (sheet.isText() && sheet.width(row) <= right()) {
        throw sheet.shortLine(row);
      }
    }
    int[] places = columns.stream().mapToInt(column -> column).toArray();

    NotationVote currencies = new NotationVote(notation);
    for (int k = 0; k < height(); k++) {
      sheet.fill(problem, k, rows.get(k), places, amounts.turned, notation, currencies);
    }
    return new Instance(
        id,
        problem.build(),
        amounts.turned ? columnNames : rowNames,
        amounts.turned ? rowNames : columnNames,
        PrintedFigures.NOTHING,
        form
            + (amounts.turned ? Instance.TURNED : "")
            + (notation == Notation.COMMA ? ", decimal comma" : ""));
  }

  /** Returns this block without a last row and a last column that are its totals. */
  public Block withoutTotals() {
    int height = height() - (byRow().endInTotal() ? 1 : 0);
    int width = width() - (byColumn().endInTotal() ? 1 : 0);
    return (long) height * width == size()
        ? this
        : at(rows.subList(0, height), columns.subList(0, width)).named();
  }

  /** Returns where its first formula is that adds up other cells. */
  public Optional<String> firstSum() {
    for (int row : sheet.isText() ? List.<Integer>of() : rows) {
      for (int column : columns) {
        if (sheet.isSum(row, column)) {
          return Optional.of(sheet.position(row, column));
        }
      }
    }
    return Optional.empty();
  }

  public CellRange range() {
    return new CellRange(null, sheet.line(top()), left() + 1, sheet.line(bottom()), right() + 1)
        .on(sheet.name());
  }

  public String position() {
    return sheet.position(top(), left());
  }
}
