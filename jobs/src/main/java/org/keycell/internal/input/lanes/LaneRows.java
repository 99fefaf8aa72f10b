package org.keycell.internal.input.lanes;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.text.Words;

/**
 * Rows of tables of lanes, as an array for each column. A cell is a {@code long}: the bits of a
 * finite double, or a NaN that holds the index of a text.
 */
final class LaneRows {
  /** The cell of a column that the row's table lacks. It has the text 0, which is null. */
  static final long ABSENT = 0x7ff8L << 48;

  static final long EMPTY = ABSENT | 1;

  /** Each role has the column of its ordinal. The kept columns follow. */
  static final int FIRST_KEPT = ColumnRole.values().length;

  private final List<@Nullable String> texts = new ArrayList<>();
  private final Map<String, Integer> indexes = new HashMap<>();
  private final long[] @Nullable [] columns;

  /** The {@link RowPlace} of each row. */
  private long[] places;

  private int size;
  private long characters;

  LaneRows(int kept, int capacity) {
    columns = new long[FIRST_KEPT + kept][];
    places = new long[capacity];
    clear();
  }

  void clear() {
    size = 0;
    characters = 0;
    texts.clear();
    indexes.clear();
    texts.add(null);
    cellOf("");
  }

  int size() {
    return size;
  }

  int width() {
    return columns.length;
  }

  /** Returns the length of all texts together. */
  long characters() {
    return characters;
  }

  /** Returns the number of texts. */
  int texts() {
    return texts.size();
  }

  static boolean isNumber(long cell) {
    return (cell & ABSENT) != ABSENT;
  }

  static long cellOf(double number) {
    // Adding 0 turns -0 into 0.
    return Double.doubleToRawLongBits(number + 0.0);
  }

  long cellOf(String text) {
    Integer index = indexes.get(text);
    if (index == null) {
      index = texts.size();
      texts.add(text);
      indexes.put(text, index);
      characters += text.length();
    }
    return ABSENT | index;
  }

  /** Returns the text with an index, which is the low half of its cell. */
  @Nullable String text(int index) {
    return texts.get(index);
  }

  /** Returns a cell of a column of numbers as a reader of text would have found it. */
  String written(long cell) {
    return isNumber(cell)
        ? Notation.TYPED + Doubles.decimal(Double.longBitsToDouble(cell)).toPlainString()
        : Objects.requireNonNull(text((int) cell));
  }

  /** Adds rows, whose cells are absent in each column that has not been set before. */
  int add(int count) {
    if (size + count > places.length) {
      int capacity = Math.max(size + count, size + size / 2);
      for (int column = 0; column < columns.length; column++) {
        long[] cells = columns[column];
        if (cells != null) {
          columns[column] = grown(cells, capacity);
        }
      }
      places = Arrays.copyOf(places, capacity);
    }
    size += count;
    return size - count;
  }

  private static long[] grown(long[] cells, int capacity) {
    long[] longer = Arrays.copyOf(cells, capacity);
    Arrays.fill(longer, cells.length, capacity, ABSENT);
    return longer;
  }

  boolean has(int column) {
    return columns[column] != null;
  }

  boolean has(ColumnRole role) {
    return has(role.ordinal());
  }

  /** Returns the cells of a column, to be read or set until rows are added. */
  long[] column(int column) {
    long[] cells = columns[column];
    if (cells == null) {
      cells = grown(new long[0], places.length);
      columns[column] = cells;
    }
    return cells;
  }

  long[] column(ColumnRole role) {
    return column(role.ordinal());
  }

  /** Likewise for the places of the rows. */
  long[] places() {
    return places;
  }

  /** Returns the text in a column of names. */
  @Nullable String name(int column, int row) {
    return has(column) ? text((int) column(column)[row]) : null;
  }

  @Nullable String name(ColumnRole role, int row) {
    return name(role.ordinal(), row);
  }

  boolean hasBothEnds(int row) {
    return column(ColumnRole.SOURCE)[row] != EMPTY && column(ColumnRole.DESTINATION)[row] != EMPTY;
  }

  /**
   * Takes a row with no cost for one of a table of amounts, if it has only one place. An outer join
   * gives such a row for a place with no lane.
   */
  void unjoin(int row) {
    for (List<ColumnRole> side : List.of(TableRole.SUPPLY.needed, TableRole.DEMAND.needed)) {
      if (column(ColumnRole.SOURCE)[row] != column(ColumnRole.DESTINATION)[row]
          && side.stream().allMatch(role -> column(role)[row] == EMPTY)) {
        side.forEach(role -> column(role)[row] = ABSENT);
        column(ColumnRole.COST)[row] = ABSENT;
        return;
      }
    }
  }

  boolean isLane(int row) {
    return has(ColumnRole.COST) && column(ColumnRole.COST)[row] != ABSENT;
  }

  /** Names a row by its number, or where it has none by what it holds. */
  String position(int row) {
    long line = RowPlace.line(places[row]);
    return line > 0
        ? RowPlace.format(places[row]).position(line)
        : Stream.of(name(ColumnRole.SOURCE, row), name(ColumnRole.DESTINATION, row))
            .filter(Objects::nonNull)
            .distinct()
            .map(Words::quote)
            .collect(joining(" and ", "the row of ", ""));
  }
}
