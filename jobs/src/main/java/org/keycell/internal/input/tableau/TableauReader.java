package org.keycell.internal.input.tableau;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.NotationVote;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.request.Option;
import org.keycell.solver.Problem;

/** Reads a table of costs with the supplies and demands in its margins. */
public final class TableauReader {
  private TableauReader() {}

  public static Instance read(Sheet sheet, String id, ReadOptions options) {
    Alignment.mend(sheet);
    Frame frame = new Frame(sheet);
    if ((frame.rows.lines.size() - 1L) * (frame.columns.lines.size() - 1L) > options.maxCells()) {
      throw options.tooLarge(BadInputException.WHOLE_FILE, "the table");
    }
    if (options.format() == InputFormat.AUTO) {
      requireOneColumnOfNames(frame);
    }
    NotationVote vote = new NotationVote(options.decimal());
    sheet.show(vote, frame.rows.lines, frame.columns.lines);
    Function<Notation, TableauLayout> layouts =
        notation -> LayoutChooser.choose(frame, notation, options.format());
    TableauLayout layout =
        layouts.apply(vote.settle(notation -> build(frame, layouts.apply(notation), id, options)));
    requireNoTotals(frame, layout);
    Instance instance = build(frame, layout, id, options);
    if (options.format() == InputFormat.AUTO) {
      requireEvidence(instance.problem(), frame, layout);
    }
    return instance;
  }

  /** Two names in every row, that of the amounts included, are the ends of a lane. */
  private static void requireOneColumnOfNames(Frame frame) {
    List<Integer> names =
        IntStream.range(0, frame.columns.last())
            .filter(
                column ->
                    frame.rows.lines.stream()
                            .map(row -> frame.sheet.at(row, column))
                            .allMatch(cell -> !cell.isEmpty() && !Cells.isNumber(cell))
                        && !frame.columns.lines.contains(column))
            .boxed()
            .toList();
    if (names.size() > 1 && frame.rows.label == null) {
      throw new BadInputException(
              Fault.Kind.LAYOUT,
              frame.sheet.position(frame.rows.first(), names.get(1)),
              "each row has two names, as a list of lanes has and a tableau has not")
          .or(
              "give such a list and its amounts with {}",
              Option.LANES.is(),
              Option.SUPPLY.is(),
              Option.DEMAND.is())
          .or("or with {}", Option.LANES.is(), Option.NODES.is())
          .or("if it is a tableau, give {}", InputFormat.TABLEAU.option());
    }
  }

  private static void requireNoTotals(Frame frame, TableauLayout layout) {
    List<Integer> rows = layout.costRows();
    List<Integer> columns = layout.costColumns();
    boolean inRow = Totals.areInLastRow(frame.sheet, rows, frame.columns.lines);
    if (inRow || Totals.areInLastColumn(frame.sheet, frame.rows.lines, columns)) {
      throw new BadInputException(
          frame.sheet.position(
              rows.get(inRow ? rows.size() - 1 : 0), columns.get(inRow ? 0 : columns.size() - 1)),
          "this "
              + (inRow ? "row" : "column")
              + " is the total of those before it, and no source or destination; remove it");
    }
  }

  /**
   * Refuses a table that neither labels, nor totals, nor its corner show to be a tableau of costs.
   */
  private static void requireEvidence(Problem problem, Frame frame, TableauLayout layout) {
    boolean labelled = frame.rows.label != null || frame.columns.label != null;
    for (int row = 0;
        !labelled && frame.sheet.rowFormat() == RowFormat.XLSX && row < frame.sheet.height();
        row++) {
      int column = List.of(frame.sheet.row(row)).indexOf(Cells.UNCALCULATED);
      if (column >= 0) {
        throw Cells.uncalculated(frame.sheet.position(row, column), "this");
      }
    }
    if (!labelled
        && (layout.hasCountsForAmounts() || !(layout.addsUp() || layout.showsByCorner()))) {
      throw new BadInputException(
              Fault.Kind.LAYOUT,
              BadInputException.WHOLE_FILE,
              "nothing shows that this table has supplies and demands")
          .or(
              "to read it with the %s (supply %s, demand %s), give {}"
                  .formatted(
                      layout.describe(),
                      problem.totalSupply().toPlainString(),
                      problem.totalDemand().toPlainString()),
              layout.option())
          .or(
              "if it holds only costs, point to the amounts with {}",
              Option.COSTS.is(),
              Option.SUPPLY.is(),
              Option.DEMAND.is())
          .or("to make every amount 1, give {}", InputFormat.ASSIGNMENT.option());
    }
    Totals.requireNoPlan(problem, layout.option());
    Totals.firstSum(frame.sheet, layout.costRows(), layout.columns())
        .or(() -> Totals.firstSum(frame.sheet, List.of(layout.amountRow()), layout.costColumns()))
        .ifPresent(
            position -> {
              throw Totals.ofFormula(position, layout.option());
            });
  }

  private static Instance build(Frame frame, TableauLayout layout, String id, ReadOptions options) {
    Sheet sheet = frame.sheet;
    List<Integer> rows = layout.costRows();
    List<Integer> columns = layout.costColumns();
    List<String> rowNames =
        names(
            frame.nameColumns(),
            column -> rows.stream().map(row -> sheet.at(row, column)).toList());
    List<String> columnNames =
        names(
            frame.headerRows(),
            row -> columns.stream().map(column -> sheet.at(row, column)).toList());
    requireNoNameWithoutAmount(frame, layout, rowNames, columnNames);
    requireNoNameBeforeNumbers(frame);
    boolean turned = frame.columns.label == Margin.DEMAND || frame.rows.label == Margin.SUPPLY;
    Problem.Builder problem =
        turned
            ? options
                .builder(columns.size(), rows.size(), BadInputException.WHOLE_FILE)
                .supply(layout.columnAmounts())
                .demand(layout.rowAmounts())
            : options
                .builder(rows.size(), columns.size(), BadInputException.WHOLE_FILE)
                .supply(layout.rowAmounts())
                .demand(layout.columnAmounts());
    sheet.fill(problem, rows, columns, turned, layout.notation());
    String form =
        sheet.rowFormat().label
            + " tableau, "
            + layout.describe()
            + (turned ? Instance.TURNED : "")
            + (layout.notation() == Notation.COMMA ? ", decimal comma" : "");
    return new Instance(
        id,
        problem.build(),
        turned ? columnNames : rowNames,
        turned ? rowNames : columnNames,
        PrintedFigures.NOTHING,
        form);
  }

  /** Between the names and the first numbers, a name is a line whose numbers are missing. */
  private static void requireNoNameBeforeNumbers(Frame frame) {
    Sheet sheet = frame.sheet;
    int above = frame.rows.first() - 1;
    int before = frame.columns.first() - 1;
    List<Integer> rows = frame.rows.lines;
    List<Integer> columns = frame.columns.lines;
    if (!sheet.at(above, before).isEmpty()
        && columns.stream().allMatch(column -> Cells.isForbidden(sheet.at(above, column)))
        && columns.stream().filter(column -> Cells.isText(sheet.at(above - 1, column))).count()
            > 1) {
      throw new BadInputException(
          sheet.position(above, before),
          "this line has a name but no amount; fill it in, or remove it");
    }
    if (!sheet.at(above, before).isEmpty()
        && rows.stream().allMatch(row -> Cells.isForbidden(sheet.at(row, before)))
        && rows.stream().filter(row -> Cells.isText(sheet.at(row, before - 1))).count() > 1) {
      throw new BadInputException(
          sheet.position(above, before),
          "this column has a name but no amount; fill it in, or remove it");
    }
  }

  /** Past the last line of costs, a name is a line whose numbers are missing. */
  private static void requireNoNameWithoutAmount(
      Frame frame, TableauLayout layout, List<String> rowNames, List<String> columnNames) {
    Sheet sheet = frame.sheet;
    int below = frame.rows.last() + 1;
    int beyond = frame.columns.last() + 1;
    if (!rowNames.isEmpty()
        && layout.amountRow() != frame.rows.last()
        && below < sheet.height()
        && !sheet.followsGap(below)) {
      int column = frame.nameColumns().get(0);
      if (sheet.at(below, column).matches("[^:.]{1,12}")
          || rowNames
              .get(0)
              .replaceAll("\\d", "")
              .equals(sheet.at(below, column).replaceAll("\\d", ""))) {
        throw new BadInputException(
            sheet.position(below, column),
            "this line has a name but no amount; fill it in, or leave an empty line before a note");
      }
    }
    if (!columnNames.isEmpty() && layout.amountColumn() != frame.columns.last()) {
      int header = frame.headerRows().get(0);
      if (!sheet.at(header, beyond).isEmpty()
          && frame.rows.lines.stream().allMatch(row -> sheet.at(row, beyond).isEmpty())) {
        throw new BadInputException(
            sheet.position(header, beyond),
            "this column has a name but no amount; fill it in, or remove it");
      }
    }
  }

  /**
   * Returns the first of some lines that has a different name for each; none if there is no such
   * line.
   */
  private static List<String> names(List<Integer> lines, IntFunction<List<String>> cells) {
    return lines.stream()
        .map(line -> cells.apply(line).stream().map(Cells::show).toList())
        .filter(names -> !names.contains("") && Set.copyOf(names).size() == names.size())
        .findFirst()
        .orElse(List.of());
  }
}
