package org.keycell.internal.input;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.text.Words;

/** A block of cells, counted from 1, on one sheet or on every sheet where that is null. */
public record CellRange(@Nullable String sheet, long top, int left, long bottom, int right) {
  private static final Pattern RANGE =
      Pattern.compile("(?:'?(.+?)'?!)?([A-Za-z]{1,3})(\\d{1,9}):([A-Za-z]{1,3})(\\d{1,9})");

  /** Reads a range as a spreadsheet writes it; null stands for everything. */
  public static CellRange parse(@Nullable String text) {
    if (text == null) {
      return new CellRange(null, 1, 1, Long.MAX_VALUE, Integer.MAX_VALUE);
    }
    Matcher parts = RANGE.matcher(text.replace("$", ""));
    if (!parts.matches()
        || column(parts.group(2)) > column(parts.group(4))
        || Long.parseLong(parts.group(3)) > Long.parseLong(parts.group(5))) {
      throw new RefusalException(
          "the range is "
              + Words.quote(text)
              + "; give its first and last cell, as in B2:F9 or Sheet1!B2:F9");
    }
    return new CellRange(
        parts.group(1),
        Long.parseLong(parts.group(3)),
        column(parts.group(2)),
        Long.parseLong(parts.group(5)),
        column(parts.group(4)));
  }

  private static int column(String letters) {
    return letters
        .toUpperCase(Locale.ROOT)
        .chars()
        .reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1);
  }

  /** Returns the same cells of a sheet, whose name is empty if the file has none. */
  public CellRange on(String name) {
    return new CellRange(name.isEmpty() ? null : name, top, left, bottom, right);
  }

  public boolean contains(long line, int column) {
    return top <= line && line <= bottom && left <= column && column <= right;
  }

  public boolean overlaps(CellRange other) {
    return Objects.equals(sheet, other.sheet)
        && top <= other.bottom
        && other.top <= bottom
        && left <= other.right
        && other.left <= right;
  }

  public static boolean isRange(String text) {
    return RANGE.matcher(text.replace("$", "")).matches();
  }

  @Override
  public String toString() {
    return (sheet == null ? "" : sheet + "!") + letters(left) + top + ":" + letters(right) + bottom;
  }

  static String letters(int column) {
    return column == 0 ? "" : letters((column - 1) / 26) + (char) ('A' + (column - 1) % 26);
  }

  /**
   * Returns what empties, in a row of a sheet, the cells outside the user's range and those that
   * are ignored.
   */
  public static BiFunction<Long, List<String>, List<String>> wanted(
      String sheet, ReadOptions options) {
    CellRange range = parse(options.range());
    List<CellRange> ignored =
        options.request().all(Option.IGNORE).stream()
            .filter(CellRange::isRange)
            .map(CellRange::parse)
            .filter(each -> each.sheet == null || each.sheet.equalsIgnoreCase(sheet))
            .toList();
    return (line, row) -> {
      List<String> cells = range.cut(line, row);
      return ignored.isEmpty()
          ? cells
          : blank(
              cells,
              cells.size(),
              column -> ignored.stream().anyMatch(each -> each.contains(line, column)));
    };
  }

  /** Returns a row with nothing in the cells outside. */
  public List<String> cut(long line, List<String> cells) {
    if (line < top || line > bottom) {
      return List.of();
    }
    return left == 1 && right >= cells.size()
        ? cells
        : blank(cells, Math.min(right, cells.size()), column -> column < left);
  }

  private static List<String> blank(List<String> cells, int last, IntPredicate isOut) {
    return IntStream.rangeClosed(1, last)
        .mapToObj(column -> isOut.test(column) ? "" : cells.get(column - 1))
        .toList();
  }
}
