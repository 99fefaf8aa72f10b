package org.keycell.internal.input.blocks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.CellRange;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.sheet.Block;
import org.keycell.internal.input.sheet.Caption;
import org.keycell.internal.input.sheet.Lines;
import org.keycell.internal.input.sheet.Sheet;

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

    boolean isAmounts() {
      return caption != null && caption.isAmounts();
    }

    boolean isCosts() {
      return caption == Caption.COSTS || caption == Caption.PROFITS;
    }

    CellRange range() {
      return block.range();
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
            && sheet.row(row).stream()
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
    Lines rows = block(box).byRow();
    return rows.lines().stream().flatMap(rows::along).anyMatch(Cells::isValue);
  }

  private Block block(Box box) {
    return new Block(sheet, Block.span(box.top, box.bottom), Block.span(box.left, box.right));
  }

  /** Returns the stretches of a row that hold numbers and marks of forbidden routes. */
  private List<Box> runs(int row) {
    List<Box> runs = new ArrayList<>();
    for (int from = 0, to = 0; to <= sheet.width(row); to++) {
      if (!Cells.isValue(sheet.at(row, to)) && !isMark(row, to)) {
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
  private List<Found> split(Box numbers) {
    Block box = block(numbers).named().withoutTotals();
    List<Integer> rows = new ArrayList<>(box.rows());
    List<Integer> columns = new ArrayList<>(box.columns());
    Map<Integer, Caption> amountRows = labelled(rows, row -> toTheLeft(row, box.left()));
    // A lone label above a row, or at the start of a text, is a caption and heads no column.
    boolean isList = box.height() == 1 && box.width() > 1 && amountRows.isEmpty();
    boolean hasHeader =
        box.left() > 0 || !sheet.isText() || (box.top() > 0 && sheet.width(box.top() - 1) > 1);
    Map<Integer, Caption> amountColumns =
        !isList && hasHeader && box.withNumberedNames().width() > 1
            ? labelled(columns, box::above)
            : Map.of();
    rows.removeAll(amountRows.keySet());
    columns.removeAll(amountColumns.keySet());

    List<Found> found = new ArrayList<>();
    BiConsumer<Block, Caption> add =
        (amounts, caption) -> {
          if (amounts.size() > 0) {
            found.add(new Found(amounts.named(), caption, box));
          }
        };
    amountRows.forEach(
        (row, caption) ->
            add.accept(box.at(List.of(row), filled(box.byRow(), row, columns)), caption));
    amountColumns.forEach(
        (column, caption) ->
            add.accept(box.at(filled(box.byColumn(), column, rows), List.of(column)), caption));
    if (!rows.isEmpty() && !columns.isEmpty()) {
      Block rest = box.at(rows, columns).named();
      found.add(new Found(rest, caption(box, rest, found.isEmpty()), box));
    }
    return found;
  }

  private static List<Integer> filled(Lines lines, int line, List<Integer> places) {
    return places.stream().filter(place -> !lines.at(line, place).isEmpty()).toList();
  }

  private static Map<Integer, Caption> labelled(List<Integer> lines, IntFunction<String> label) {
    Map<Integer, Caption> captions = new TreeMap<>();
    lines.forEach(
        line -> captions.computeIfAbsent(line, key -> Caption.ofLabel(label.apply(line))));
    return captions;
  }

  private String toTheLeft(int row, int column) {
    return sheet.at(row, sheet.at(row, column - 1).isEmpty() ? column - 2 : column - 1);
  }

  /** A matrix is first looked at as costs, since the names of its columns may speak of demand. */
  private @Nullable Caption caption(Block box, Block block, boolean mayBeAmounts) {
    List<String> texts = new ArrayList<>();
    if (block.height() == 1) {
      texts.add(toTheLeft(block.top(), box.left()));
    }
    String corner = sheet.at(box.top(), box.left());
    texts.add(Cells.isValue(corner) ? "" : corner);
    for (int row = box.top() - 1; row >= Math.max(0, box.top() - CAPTION_ROWS); row--) {
      boolean alone =
          sheet.rowFormat() == RowFormat.SPACES
              && sheet.row(row).stream().noneMatch(Cells::isValue);
      Block above = box.at(List.of(row), Block.span(box.left() - 1, box.right()));
      List<String> cells =
          alone
              ? sheet.filled(row)
              : above.cells().stream().filter(cell -> !cell.isEmpty()).toList();
      if (cells.stream().anyMatch(Cells::isValue)) {
        break;
      }
      // The words before the names of the columns, and then all.
      texts.add(String.join(" ", cells.subList(0, Math.max(0, cells.size() - block.width()))));
      texts.add(String.join(" ", cells));
    }
    texts.add(sheet.name());
    boolean fitsAmounts = mayBeAmounts && block.asLine().isLine();
    return texts.stream()
        .map(Caption::of)
        .filter(caption -> caption != null && (fitsAmounts || !caption.isAmounts()))
        .findFirst()
        .orElse(null);
  }
}
