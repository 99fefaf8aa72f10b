package org.keycell.internal.input.blocks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.tableau.Margin;
import org.keycell.internal.input.tableau.Sheet;

/** Finds the blocks of numbers on a sheet, and what their captions call them. */
final class BlockFinder {
  /** A sheet with more is no problem in three parts. */
  private static final int MOST_BOXES = 40;

  private static final int CAPTION_ROWS = 3;

  /**
   * A block that has been found.
   *
   * @param box all the numbers that touch it
   */
  record Found(Block block, @Nullable Caption caption, Block box) {
    boolean standsAlone() {
      return block.size() == box.size();
    }
  }

  private record Box(int top, int left, int bottom, int right) {
    Box plus(Box other) {
      return new Box(
          Math.min(top, other.top),
          Math.min(left, other.left),
          Math.max(bottom, other.bottom),
          Math.max(right, other.right));
    }
  }

  private final Sheet sheet;

  private BlockFinder(Sheet sheet) {
    this.sheet = sheet;
  }

  static List<Found> find(Sheet sheet) {
    BlockFinder finder = new BlockFinder(sheet);
    return finder.boxes().stream().flatMap(box -> finder.split(box).stream()).toList();
  }

  private List<Box> boxes() {
    List<Box> boxes = new ArrayList<>();
    for (int row = 0; row < sheet.height(); row++) {
      int reach = sheet.followsGap(row) ? row : row - 1;
      for (Box run : runs(row)) {
        if (!hasNumber(run)
            && Stream.of(sheet.row(row))
                .skip(run.left)
                .anyMatch(cell -> Cells.isText(cell) || cell.equalsIgnoreCase("x"))) {
          continue;
        }
        Box joined = run;
        for (int k = boxes.size() - 1; k >= 0; k--) {
          Box box = boxes.get(k);
          if (box.bottom >= reach && box.left <= joined.right && joined.left <= box.right) {
            joined = joined.plus(boxes.remove(k));
          }
        }
        boxes.add(joined);
        if (boxes.size() > MOST_BOXES) {
          return List.of();
        }
      }
    }
    boxes.removeIf(box -> !hasNumber(box));
    boxes.sort(Comparator.comparingInt(Box::top).thenComparingInt(Box::left));
    return boxes;
  }

  private boolean hasNumber(Box box) {
    return IntStream.rangeClosed(box.top, box.bottom)
        .anyMatch(
            row ->
                IntStream.rangeClosed(box.left, box.right)
                    .anyMatch(column -> Cells.isValue(sheet.at(row, column))));
  }

  /** Returns the stretches of a row that hold numbers and marks of forbidden routes. */
  private List<Box> runs(int row) {
    List<Box> runs = new ArrayList<>();
    String[] cells = sheet.row(row);
    for (int from = 0, to = 0; to <= cells.length; to++) {
      if (to == cells.length || !(Cells.isValue(cells[to]) || isMark(row, to))) {
        if (to > from) {
          runs.add(new Box(row, from, row, to - 1));
        }
        from = to + 1;
      }
    }
    return runs;
  }

  /** {@code X} and {@code M} are names where they stand among names. */
  private boolean isMark(int row, int column) {
    String cell = sheet.at(row, column);
    return !cell.isEmpty()
        && Cells.isForbidden(cell)
        && IntStream.of(row - 1, row + 1)
            .noneMatch(
                near ->
                    sheet.at(near, column).matches("\\p{L}")
                        && Cells.isText(sheet.at(near, column))
                        && Cells.isValue(sheet.at(near, column + 1)));
  }

  /** Takes the rows and columns that are labelled as amounts out of a box. */
  private List<Found> split(Box withTotals) {
    Block whole =
        Block.named(
                sheet,
                IntStream.rangeClosed(withTotals.top, withTotals.bottom).boxed().toList(),
                IntStream.rangeClosed(withTotals.left, withTotals.right).boxed().toList())
            .withoutTotals();
    Box box =
        new Box(
            withTotals.top,
            withTotals.left,
            withTotals.top + whole.height() - 1,
            withTotals.left + whole.width() - 1);
    List<Integer> rows = new ArrayList<>(whole.rows());
    List<Integer> columns = new ArrayList<>(whole.columns());
    int length = sheet.width(box.top);
    Map<Integer, Caption> amountRows = labelled(rows, row -> toTheLeft(row, box.left));
    Map<Integer, Caption> amountColumns =
        whole.height() == 1 && whole.width() > 1 && amountRows.isEmpty()
            ? Map.of()
            : labelled(columns, column -> Block.above(sheet, box.top, length, column));
    if (box.left > 0
        || columns.size() == 1
        || sheet.rowFormat() == RowFormat.XLSX
        || (box.top > 0 && sheet.width(box.top - 1) > 1)) {
      columns.removeAll(whole.withNumberedNames().width() == 1 ? Set.of() : amountColumns.keySet());
    }
    rows.removeAll(amountRows.keySet());
    List<Found> found = new ArrayList<>();
    amountRows.forEach(
        (row, caption) ->
            add(
                found,
                List.of(row),
                columns.stream().filter(column -> !sheet.at(row, column).isEmpty()).toList(),
                caption,
                whole));
    amountColumns.forEach(
        (column, caption) -> {
          if (!columns.contains(column)) {
            add(
                found,
                rows.stream().filter(row -> !sheet.at(row, column).isEmpty()).toList(),
                List.of(column),
                caption,
                whole);
          }
        });
    if (!rows.isEmpty() && !columns.isEmpty()) {
      Block rest = Block.named(sheet, rows, columns);
      found.add(new Found(rest, caption(box, rest, found.isEmpty()), whole));
    }
    return found;
  }

  private void add(
      List<Found> found, List<Integer> rows, List<Integer> columns, Caption caption, Block box) {
    if (!rows.isEmpty() && !columns.isEmpty()) {
      found.add(new Found(Block.named(sheet, rows, columns), caption, box));
    }
  }

  private static Map<Integer, Caption> labelled(List<Integer> lines, IntFunction<String> label) {
    Map<Integer, Caption> captions = new TreeMap<>();
    for (int line : lines) {
      Margin margin = Margin.labelledBy(label.apply(line));
      if (margin != null) {
        captions.put(line, Caption.valueOf(margin.name()));
      }
    }
    return captions;
  }

  private String toTheLeft(int row, int column) {
    return sheet.at(row, sheet.at(row, column - 1).isEmpty() ? column - 2 : column - 1);
  }

  /** A matrix is first looked at as costs, since the names of its columns may speak of demand. */
  private @Nullable Caption caption(Box box, Block block, boolean mayBeAmounts) {
    List<String> texts = new ArrayList<>();
    if (block.height() == 1) {
      texts.add(toTheLeft(block.rows().get(0), box.left));
    }
    texts.add(Cells.isValue(sheet.at(box.top, box.left)) ? "" : sheet.at(box.top, box.left));
    for (int row = box.top - 1; row >= Math.max(0, box.top - CAPTION_ROWS); row--) {
      int at = row;
      boolean alone =
          Stream.of(sheet.row(row)).noneMatch(Cells::isValue)
              && sheet.rowFormat() == RowFormat.SPACES;
      List<String> cells =
          IntStream.rangeClosed(alone ? 0 : box.left - 1, alone ? sheet.width(row) : box.right)
              .mapToObj(column -> sheet.at(at, column))
              .filter(cell -> !cell.isEmpty())
              .toList();
      if (cells.stream().anyMatch(Cells::isValue)) {
        break;
      }
      texts.addAll(
          cells.stream()
              .limit(1)
              .filter(first -> cells.size() > block.width())
              .map(first -> String.join(" ", cells.subList(0, cells.size() - block.width())))
              .toList());
      texts.add(String.join(" ", cells));
    }
    texts.add(sheet.name());
    List<Caption> captions =
        texts.stream()
            .map(Caption::of)
            .filter(Objects::nonNull)
            .filter(caption -> mayBeAmounts || !caption.isAmounts())
            .toList();
    return captions.stream()
        .filter(caption -> block.asLine().isLine() || !caption.isAmounts())
        .findFirst()
        .orElse(null);
  }
}
