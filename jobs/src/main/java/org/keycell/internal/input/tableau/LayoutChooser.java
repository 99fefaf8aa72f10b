package org.keycell.internal.input.tableau;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.sheet.Block;
import org.keycell.internal.input.sheet.Lines;
import org.keycell.internal.request.Fault.Kind;
import org.keycell.internal.request.InputFormat;

/** Chooses where a tableau has its amounts, and refuses to guess. */
final class LayoutChooser {
  private static final int FEW_LINES = 50;

  private LayoutChooser() {}

  static TableauLayout choose(Frame frame, Notation notation, InputFormat format) {
    Block table = frame.table;
    List<TableauLayout> usual = new ArrayList<>();
    for (int row : frame.rows.placesOfAmounts()) {
      for (int column : frame.columns.placesOfAmounts()) {
        usual.add(new TableauLayout(table, row, column, notation));
      }
    }
    // The row and the column of amounts are both first or both last, unless a label says otherwise.
    if (usual.size() == 4) {
      usual.removeIf(layout -> layout.format() == InputFormat.TABLEAU);
    }
    if (format == InputFormat.MARGINS_FIRST || format == InputFormat.MARGINS_LAST) {
      usual.removeIf(layout -> layout.format() != format);
    }
    if (usual.isEmpty()) {
      throw new BadInputException(
              BadInputException.WHOLE_FILE, "the labels of the table do not fit the format")
          .or("drop {}", format.option());
    }
    List<TableauLayout> possible = new ArrayList<>(usual);
    possible.removeIf(layout -> !layout.isPossible());
    if (possible.isEmpty()) {
      // The fault to report is that of the layout whose corner holds no number.
      boolean cornerFirst =
          !Cells.isNumber(frame.sheet.at(table.top(), table.left()))
              && Cells.isNumber(frame.sheet.at(table.bottom(), table.right()));
      usual.get(cornerFirst ? usual.size() - 1 : 0).check();
    }
    prefer(possible, TableauLayout::lacksCorner);
    prefer(possible, layout -> leavesAmountsUnnamed(frame, layout));
    prefer(possible, TableauLayout::balances);
    if (possible.size() > 1) {
      BadInputException doubt =
          new BadInputException(
              Kind.LAYOUT,
              BadInputException.WHOLE_FILE,
              "no label says where the supplies and the demands are");
      possible.forEach(
          layout ->
              doubt.or("for the " + layout.describe() + ", give {}", layout.format().option()));
      throw doubt;
    }
    requireOneBlock(frame, possible.get(0));
    return possible.get(0);
  }

  private static void prefer(List<TableauLayout> layouts, Predicate<TableauLayout> evidence) {
    if (layouts.size() > 1 && layouts.stream().anyMatch(evidence)) {
      layouts.removeIf(evidence.negate());
    }
  }

  private static boolean leavesAmountsUnnamed(Frame frame, TableauLayout layout) {
    return frame.nameColumns().stream()
        .anyMatch(
            column ->
                frame.sheet.at(layout.amountRow(), column).isEmpty()
                    && layout.costs().byRow().across(column).noneMatch(String::isEmpty));
  }

  /**
   * Empty lines may be padding. But where a whole tableau ends at one, what follows is something
   * else.
   */
  private static void requireOneBlock(Frame frame, TableauLayout chosen) {
    Block table = frame.table;
    List<Integer> rows = table.rows();
    List<Integer> columns = table.columns();
    // Where every row follows an empty line, none of them stands out.
    boolean spacedOut =
        rows.size() > FEW_LINES && rows.stream().skip(1).allMatch(frame.sheet::followsGap);
    for (int k = 1; k < rows.size() && !spacedOut; k++) {
      if (frame.sheet.followsGap(rows.get(k))) {
        requireNotApart(chosen, table.byRow(), k, some -> table.at(some, columns));
      }
    }
    for (int k = 1; k < columns.size(); k++) {
      int before = columns.get(k) - 1;
      if (before > columns.get(k - 1) && before != frame.columns.innerNames) {
        requireNotApart(chosen, table.byColumn(), k, some -> table.at(rows, some));
      }
    }
  }

  private static void requireNotApart(
      TableauLayout chosen, Lines all, int gap, Function<List<Integer>, Block> part) {
    List<Integer> lines = all.lines();
    Block after = part.apply(lines.subList(gap, lines.size()));
    boolean wholeBefore = chosen.fits(part.apply(lines.subList(0, gap)));
    long filled = all.along(lines.get(gap)).filter(cell -> !cell.isEmpty()).count();
    boolean sparse = filled < all.places().size() - 1 || filled == 1;
    if (sparse ? wholeBefore || chosen.fits(after) : wholeBefore && chosen.fits(after)) {
      throw new BadInputException(after.position(), "the sheet holds several blocks of numbers");
    }
  }
}
