package org.keycell.internal.input.tableau;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.sheet.Block;
import org.keycell.internal.input.sheet.Caption;
import org.keycell.internal.input.sheet.Lines;
import org.keycell.internal.input.sheet.Sheet;
import org.keycell.internal.text.Words;

/**
 * Where a tableau lies on a sheet: the rows and columns that hold its costs and amounts, and those
 * that hold its names. It takes in every number of the sheet, so that none is passed over in
 * silence.
 */
final class Frame {
  static final int NONE = -1;

  final Sheet sheet;
  final Block table;
  final Axis rows = new Axis();
  final Axis columns = new Axis();

  /** One direction of the table. */
  static final class Axis {
    /** The lines that hold numbers. */
    final List<Integer> lines = new ArrayList<>();

    /** A line of names that lies between the amounts and the costs. */
    int innerNames = NONE;

    /** The line that is labelled as amounts, and as which. */
    int labelled = NONE;

    @Nullable Caption label;
    String words = "";

    /** Returns the lines that can hold amounts, the last one first. */
    List<Integer> placesOfAmounts() {
      if (labelled != NONE) {
        return List.of(labelled);
      }
      List<Integer> ends = List.of(lines.get(lines.size() - 1), lines.get(0));
      return innerNames == NONE || lines.size() <= 2
          ? ends
          : List.of(ends.get(innerNames < lines.get(1) ? 1 : 0));
    }
  }

  Frame(Sheet sheet) {
    this.sheet = sheet;
    BitSet withNumbers = new BitSet();
    IntStream.range(0, sheet.height()).filter(sheet::hasNumber).forEach(withNumbers::set);
    int top = withNumbers.nextSetBit(0);
    if (top >= 0 && hasNumbersAsNames(sheet.filled(top))) {
      withNumbers.clear(top);
    }
    BitSet numeric = new BitSet();
    BitSet filled = new BitSet();
    withNumbers.stream()
        .forEach(
            row -> {
              // A column that has shown a number has nothing more to show.
              for (int column = numeric.nextClearBit(0);
                  column < sheet.width(row);
                  column = numeric.nextClearBit(column + 1)) {
                String cell = sheet.at(row, column);
                filled.set(column, filled.get(column) || !cell.isEmpty());
                numeric.set(column, Cells.isNumber(cell));
              }
            });
    int left = numeric.nextSetBit(0);
    List<String> first =
        withNumbers.stream()
            .mapToObj(row -> sheet.at(row, left))
            .filter(cell -> !cell.isEmpty())
            .toList();
    // Rows may be numbered before their names, as pandas writes them.
    boolean numbered =
        Block.counts(first.stream().map(Cells::show).toList())
            && withNumbers.stream().allMatch(row -> Cells.isText(sheet.at(row, left + 1)))
            && !Caption.isLabel(sheet.at(withNumbers.nextSetBit(0) - 1, left));
    if (numbered || hasNumbersAsNames(first)) {
      numeric.clear(left);
    }
    if (withNumbers.cardinality() < 2 || numeric.cardinality() < 2) {
      throw new BadInputException(
          BadInputException.WHOLE_FILE,
          "there is no table of costs with supply and demand here; docs/inputs.md shows the forms"
              + " that keycell reads");
    }
    findRows(withNumbers, numeric);
    findColumns(numeric, filled);
    table = new Block(sheet, rows.lines, columns.lines);
    findLabels();
  }

  /** Names such as 1, 2, 3 are known by the label of the amounts that ends their line. */
  private static boolean hasNumbersAsNames(List<String> cells) {
    return cells.size() > 1
        && Caption.isLabel(cells.get(cells.size() - 1))
        && cells.stream()
            .filter(Cells::isNumber)
            .allMatch(cell -> Notation.isDigits(Cells.show(cell)));
  }

  private void findRows(BitSet withNumbers, BitSet numeric) {
    int last = withNumbers.length() - 1;
    Lines lines = new Lines(sheet, true, rows.lines, numeric.stream().boxed().toList());
    int left = numeric.nextSetBit(0);
    while (lines.along(last + 1).anyMatch(cell -> !cell.isEmpty() && Cells.isForbidden(cell))
        && sheet.width(last + 1) > left + 1) {
      last++;
    }
    for (int row = withNumbers.nextSetBit(0); row <= last; row++) {
      if (!withNumbers.get(row) && lines.along(row).anyMatch(Cells::isText)) {
        boolean besideAmounts = rows.lines.size() == 1 || row == last - 1;
        setInnerNames(rows, row, besideAmounts, sheet.position(row, left));
      } else {
        rows.lines.add(row);
      }
    }
  }

  private void findColumns(BitSet numeric, BitSet filled) {
    int top = rows.lines.get(0);
    int header = rows.innerNames != NONE ? rows.innerNames : top - 1;
    int last = numeric.length() - 1;
    Lines lines = new Lines(sheet, false, columns.lines, rows.lines);
    for (int column = numeric.nextSetBit(0); column <= last || column < filled.length(); column++) {
      if (!numeric.get(column)
          && filled.get(column)
          && lines.along(column).anyMatch(Cells::isText)) {
        if (column <= last) {
          boolean besideAmounts = columns.lines.size() == 1 || numeric.nextSetBit(column) == last;
          setInnerNames(columns, column, besideAmounts, sheet.position(top, column));
        }
      } else if (filled.get(column) || (column <= last && !sheet.at(header, column).isEmpty())) {
        columns.lines.add(column);
      }
    }
  }

  private static void setInnerNames(Axis axis, int line, boolean besideAmounts, String position) {
    if (!besideAmounts || axis.innerNames != NONE) {
      throw new BadInputException(
          position, "text stands between the numbers, so they make several blocks");
    }
    axis.innerNames = line;
  }

  private void findLabels() {
    for (int row : headerRows()) {
      findLabel(columns, table.byColumn(), row, sheet.width(row) - 1);
    }
    for (int column : nameColumns()) {
      findLabel(rows, table.byRow(), column, table.bottom() + 1);
    }

    ColumnNames.requireOneUnit(List.of(columns.words, rows.words), BadInputException.WHOLE_FILE);
    if (rows.label != null && rows.label == columns.label) {

      throw new BadInputException(
          sheet.position(rows.labelled, 0),
          "both a row and a column are labelled as "
              + rows.label
              + "; one has to be supply, the other demand");
    }
  }

  /** Looks among the names that the lines up to a last one have at a place. */
  private static void findLabel(Axis axis, Lines lines, int place, int last) {
    for (int line = lines.first(); line <= last; line++) {
      String name = lines.at(line, place);
      if (line != axis.innerNames && Caption.isLabel(name)) {
        if ((line != lines.first() && line != lines.last())
            || (axis.labelled != NONE && axis.labelled != line)) {
          throw new BadInputException(
              lines.position(line, place),
              Words.quote(name)
                  + (axis.lines.contains(line)
                      ? " labels amounts, but there are more numbers beyond them"
                      : " labels a line that holds no numbers; fill it in"));
        }

        axis.labelled = line;
        axis.words = name;

        axis.label = Caption.ofLabel(name);
      }
    }
  }

  /**
   * Returns the rows that may name the columns, the likeliest first. A title fills one cell only.
   */
  List<Integer> headerRows() {
    return Stream.of(rows.innerNames, table.top() - 1, table.top() - 2)
        .filter(
            row ->
                row >= 0 && (sheet.filled(row).size() > 1 || sheet.at(row, table.left()).isEmpty()))
        .toList();
  }

  /** Returns the columns that may name the rows, the likeliest first. */
  List<Integer> nameColumns() {
    return Stream.of(columns.innerNames, table.left() - 1, table.left() - 2, table.right() + 1)
        .filter(column -> column >= 0)
        .toList();
  }
}
