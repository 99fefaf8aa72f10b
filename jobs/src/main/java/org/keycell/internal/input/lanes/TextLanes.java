package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.CellRange;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.NotationVote;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.RowSource;
import org.keycell.internal.input.Rows;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.Titles;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.TypedRows;

/** A table of lanes as a person keeps it, in a text file or on a sheet, with a title and notes. */
final class TextLanes implements TypedRows {

  private final RowSource table;
  private final Rows rows;
  private final BiFunction<Long, List<String>, List<String>> wanted;
  final LaneHeader header;
  private final List<Integer> read;
  private final int lastUsed;
  private @Nullable List<String> waiting;
  private List<String> row = List.of();
  private long noteLine;

  /**
   * Passes any title, and finds the columns from the header, which is the last wide row before the
   * first with a number.
   */
  TextLanes(RowSource table, Map<String, String> partition, TableRole role, ReadOptions options)
      throws IOException {
    this.table = table;
    wanted = CellRange.wanted(table.sheet(), options);
    rows = table.open();
    try {
      List<String> folders = List.copyOf(partition.keySet());
      List<String> names =
          findNames(
              role.needed.stream().filter(each -> !each.isAmong(folders, role, options)).count()
                  + (role == TableRole.NODES ? 1 : 0),
              !role.hasLanes(),
              options);
      BitSet used = new BitSet();
      for (List<String> cells : List.of(names, requireNonNull(waiting))) {
        IntStream.range(0, cells.size())
            .filter(column -> !cells.get(column).isEmpty())
            .forEach(used::set);
      }
      List<TypedColumn> columns =
          IntStream.range(0, used.length())
              .mapToObj(
                  column ->
                      new TypedColumn(
                          column < names.size() ? names.get(column) : "", TypedColumn.Type.STRING))
              .toList();
      String position = table.rowFormat().position(Math.max(1, rows.line() - 1));
      header = new LaneColumns(columns, used, partition, role, options, position).header(false);
    } catch (IOException | RuntimeException e) {
      rows.close();
      throw e;
    }
    read = header.read();
    lastUsed =
        header.used().stream()
            .filter(column -> column != header.column(ColumnRole.CARRIER))
            .max(Comparator.naturalOrder())
            .orElse(-1);
  }

  /** pandas writes no name above its index, which in a table of places has their names. */
  private List<String> findNames(long needed, boolean mayHaveIndex, ReadOptions options)
      throws IOException {
    List<String> names = List.of();
    StringBuilder title = new StringBuilder(table.sheet());
    for (waiting = nextCells(); waiting != null; waiting = nextCells()) {
      boolean index = mayHaveIndex && waiting.size() == 2 && waiting.get(0).isEmpty();
      boolean wide =
          filled(waiting) + (index ? 1 : 0) >= Math.min(needed, 3) - (names.isEmpty() ? 0 : 1);
      // Once a row has been taken for the header, the next wide one is data, even if its number is
      // missing.
      if (wide && (waiting.stream().anyMatch(Cells::isNumber) || filled(names) >= needed)) {
        Titles.requireCosts(mayHaveIndex ? "" : title.toString(), options);
        return names;
      }
      title.append('\n').append(String.join(" ", wide ? names : waiting));
      names = wide ? waiting : names;
    }
    throw new BadInputException(BadInputException.WHOLE_FILE, "the table has no rows with numbers");
  }

  /** Reads on until a number shows whether decimals have a point or a comma. */
  @Nullable Notation notation() throws IOException {
    NotationVote vote = new NotationVote(null);
    int[] slots =
        Stream.concat(
                ColumnRole.NUMBERS.stream().map(header::column),
                header.terms().stream().map(LaneHeader.Term::column))
            .mapToInt(read::indexOf)
            .filter(slot -> slot >= 0)
            .toArray();
    while (vote.shown() == null && next()) {
      for (int slot : slots) {
        vote.see(text(slot), null, () -> "");
      }
    }
    return vote.shown();
  }

  private static int filled(List<String> cells) {
    int count = 0;
    for (String cell : cells) {
      count += cell.isEmpty() ? 0 : 1;
    }
    return count;
  }

  private @Nullable List<String> nextCells() throws IOException {
    List<String> cells = rows.next();
    return cells == null ? null : List.copyOf(wanted.apply(rows.line(), cells));
  }

  @Override
  public boolean next() throws IOException {
    for (List<String> cells = waiting != null ? waiting : nextCells();
        cells != null;
        cells = nextCells()) {
      waiting = null;
      row = cells;
      for (int column = 0; column < row.size(); column++) {
        if (row.get(column).length() > LanePacker.LONGEST_CELL
            || (column >= header.stored() && !row.get(column).isEmpty())) {
          throw new BadInputException(
              table.position(line(), column + 1),
              "this cell is too long, or lies beyond the table's columns; quote a cell that holds"
                  + " the separator");
        }
      }
      int filled = filled(row);
      if (filled == 1
          && !Cells.isNumber(String.join("", row))
          && String.join("", row).matches("(?s).*[ :`].*")) {
        noteLine = line();
      } else if (filled > 0) {
        requireWhole();
        return true;
      }
    }
    return false;
  }

  private void requireWhole() {
    if (noteLine > 0 || (table.rowFormat() != RowFormat.XLSX && row.size() <= lastUsed)) {
      throw new BadInputException(
          table.rowFormat().position(noteLine > 0 ? noteLine : line()),
          "this line has fewer cells than the others; fill each one");
    }
    int cost = header.column(ColumnRole.COST);
    if (cost >= 0
        && cost < header.stored()
        && at(cost).isEmpty()
        && table.isMerged(line(), cost + 1)) {
      throw new BadInputException(table.position(line(), cost + 1), Cells.MERGED);
    }
  }

  private String at(int column) {
    return column < row.size() ? row.get(column) : "";
  }

  @Override
  public long line() {
    return rows.line();
  }

  @Override
  public double number(int column) {
    return Double.NaN;
  }

  @Override
  public String text(int column) {
    return at(read.get(column));
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
