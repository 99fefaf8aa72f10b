package org.keycell.internal.input.tableau;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.InputFormat;

/** Chooses where a tableau has its amounts, and refuses to guess. */
final class LayoutChooser {
  private static final int FEW_LINES = 50;

  private final Frame frame;
  private final Notation notation;

  private LayoutChooser(Frame frame, Notation notation) {
    this.frame = frame;
    this.notation = notation;
  }

  static TableauLayout choose(Frame frame, Notation notation, InputFormat format) {
    LayoutChooser chooser = new LayoutChooser(frame, notation);
    TableauLayout chosen = chooser.choose(format);
    chooser.requireOneBlock(chosen);
    return chosen;
  }

  private TableauLayout choose(InputFormat format) {
    List<TableauLayout> all = new ArrayList<>();
    for (int row : places(frame.rows)) {
      places(frame.columns)
          .forEach(
              column ->
                  all.add(
                      new TableauLayout(
                          frame.sheet,
                          frame.rows.lines,
                          frame.columns.lines,
                          row,
                          column,
                          notation)));
    }
    // The row and the column of amounts are both first or both last, unless a label says otherwise.
    List<TableauLayout> usual =
        all.stream()
            .filter(layout -> all.size() < 4 || layout.hasAmountsFirst() || layout.hasAmountsLast())
            .toList();
    if (format == InputFormat.MARGINS_FIRST || format == InputFormat.MARGINS_LAST) {
      usual =
          usual.stream()
              .filter(
                  format == InputFormat.MARGINS_FIRST
                      ? TableauLayout::hasAmountsFirst
                      : TableauLayout::hasAmountsLast)
              .toList();
      if (usual.isEmpty()) {
        throw new BadInputException(
                BadInputException.WHOLE_FILE, "the labels of the table do not fit the format")
            .or("drop {}", format.option());
      }
    }
    List<TableauLayout> possible = usual.stream().filter(layout -> layout.fault() == null).toList();
    if (possible.isEmpty()) {
      boolean cornerFirst =
          !Cells.isNumber(frame.sheet.at(frame.rows.first(), frame.columns.first()))
              && Cells.isNumber(frame.sheet.at(frame.rows.last(), frame.columns.last()));
      throw requireNonNull(usual.get(cornerFirst ? usual.size() - 1 : 0).fault());
    }
    for (Predicate<TableauLayout> evidence :
        List.<Predicate<TableauLayout>>of(
            TableauLayout::lacksCorner, this::leavesAmountsUnnamed, TableauLayout::balances)) {
      List<TableauLayout> supported = possible.stream().filter(evidence).toList();
      possible = supported.isEmpty() ? possible : supported;
    }
    if (possible.size() > 1) {
      BadInputException doubt =
          new BadInputException(
              Fault.Kind.LAYOUT,
              BadInputException.WHOLE_FILE,
              "no label says where the supplies and the demands are");
      possible.forEach(
          layout -> doubt.or("for the " + layout.describe() + ", give {}", layout.option()));
      throw doubt;
    }
    return possible.get(0);
  }

  /** Returns the lines that can hold amounts, the last one first. */
  private static List<Integer> places(Frame.Axis axis) {
    if (axis.labelled != Frame.NONE) {
      return List.of(axis.labelled);
    }
    if (axis.innerNames != Frame.NONE && axis.lines.size() > 2) {
      return List.of(axis.innerNames < axis.lines.get(1) ? axis.first() : axis.last());
    }
    return List.of(axis.last(), axis.first());
  }

  private boolean leavesAmountsUnnamed(TableauLayout layout) {
    Sheet sheet = frame.sheet;
    return frame.nameColumns().stream()
        .anyMatch(
            column ->
                sheet.at(layout.amountRow(), column).isEmpty()
                    && layout.costRows().stream()
                        .noneMatch(row -> sheet.at(row, column).isEmpty()));
  }

  /**
   * Empty lines may be padding. But where a whole tableau ends at one, what follows is something
   * else.
   */
  private void requireOneBlock(TableauLayout chosen) {
    List<Integer> rows = chosen.rows();
    List<Integer> columns = chosen.columns();
    // Where every row follows an empty line, none of them stands out.
    boolean spacedOut =
        rows.size() > FEW_LINES && rows.stream().skip(1).allMatch(frame.sheet::followsGap);
    for (int k = 1; k < rows.size() && !spacedOut; k++) {
      if (frame.sheet.followsGap(rows.get(k))) {
        requireNotApart(
            chosen,
            block(chosen, rows.subList(0, k), columns),
            block(chosen, rows.subList(k, rows.size()), columns),
            rows.subList(k, k + 1),
            columns);
      }
    }
    for (int k = 1; k < columns.size(); k++) {
      if (columns.get(k) > columns.get(k - 1) + 1
          && columns.get(k) - 1 != frame.columns.innerNames) {
        requireNotApart(
            chosen,
            block(chosen, rows, columns.subList(0, k)),
            block(chosen, rows, columns.subList(k, columns.size())),
            rows,
            columns.subList(k, k + 1));
      }
    }
  }

  private void requireNotApart(
      TableauLayout chosen,
      boolean wholeBefore,
      boolean wholeAfter,
      List<Integer> rows,
      List<Integer> columns) {
    long filled =
        rows.stream()
            .mapToLong(
                row ->
                    columns.stream()
                        .filter(column -> !frame.sheet.at(row, column).isEmpty())
                        .count())
            .sum();
    boolean sparse = filled < (long) rows.size() * columns.size() - 1 || filled == 1;
    if ((wholeBefore && wholeAfter) || (sparse && (wholeBefore || wholeAfter))) {
      throw new BadInputException(
          chosen.sheet().position(rows.get(0), columns.get(0)),
          "the sheet holds several blocks of numbers");
    }
  }

  /** Tells whether a block would be a tableau by itself, laid out as the chosen one. */
  private boolean block(TableauLayout chosen, List<Integer> rows, List<Integer> columns) {
    if (rows.size() < 2 || columns.size() < 2) {
      return false;
    }
    int row = rows.get(chosen.amountRow() == frame.rows.first() ? 0 : rows.size() - 1);
    int column =
        columns.get(chosen.amountColumn() == frame.columns.first() ? 0 : columns.size() - 1);
    return new TableauLayout(frame.sheet, rows, columns, row, column, notation).fault() == null;
  }
}
