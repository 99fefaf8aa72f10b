package org.keycell.internal.input.sheet;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.CellRange;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.NotationVote;
import org.keycell.internal.input.PackedRow;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.RowSource;
import org.keycell.internal.input.Rows;
import org.keycell.solver.Problem;

/**
 * The rows of a table that are not empty, each held as one text so that a large table stays small.
 */
public final class Sheet {

  /** Past so many bytes, a table is counted to its end before more of it is held. */
  private static final long UNCHECKED = 50_000_000;

  private final RowSource origin;
  private final boolean holdsProfits;
  private final List<PackedRow> rows = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();
  private final Map<Integer, Integer> shifts = new HashMap<>();
  private final Map<Integer, Integer> inserted = new HashMap<>();
  private String file = "";

  public Sheet(RowSource origin, ReadOptions options) throws IOException {
    this.origin = origin;
    holdsProfits = options.maximize();
    if (!load(options, UNCHECKED)) {
      load(options, Long.MAX_VALUE);
    }
  }

  /** Creates a sheet of another's rows from one up to a later one. */
  public Sheet(Sheet whole, int from, int to) {
    origin = whole.origin;
    holdsProfits = whole.holdsProfits;
    rows.addAll(whole.rows.subList(from, to));
    lines.addAll(whole.lines.subList(from, to));
  }

  private boolean load(ReadOptions options, long budget) throws IOException {
    rows.clear();
    lines.clear();
    BiFunction<Long, List<String>, List<String>> wanted = CellRange.wanted(origin.sheet(), options);
    long size = 0;
    long height = 0;
    long filled = 0;
    long widest = 0;
    try (Rows in = origin.open()) {
      for (List<String> row = in.next(); row != null; row = in.next()) {
        PackedRow cells = PackedRow.of(wanted.apply(in.line(), row));
        long count = cells.filled();
        filled += count;
        widest = Math.max(widest, count);
        height += Long.signum(count);
        // Names and amounts are not cells of the problem.
        if (filled - 2 * (height + widest) > options.maxCells()
            || height > options.maxCells() + 100) {
          throw options.tooLarge(origin.position(in.line(), 1), "the table");
        }
        if (count > 0 && size <= budget) {
          rows.add(cells);
          lines.add(in.line());
          size += cells.bytes();
        }
      }
    }
    return size <= budget;
  }

  /** Takes rows that are in memory, all from one line. */
  public Sheet(RowSource origin, long line, List<List<String>> cells, ReadOptions options) {
    this.origin = origin;
    holdsProfits = options.maximize();
    cells.forEach(row -> rows.add(PackedRow.of(row)));
    lines.addAll(Collections.nCopies(cells.size(), line));
  }

  public RowFormat rowFormat() {
    return origin.rowFormat();
  }

  /**
   * Tells whether this is text, in which a row may be too short. A workbook leaves out empty cells.
   */
  public boolean isText() {
    return rowFormat() != RowFormat.XLSX;
  }

  public int height() {
    return rows.size();
  }

  /** Returns the number of cells in a row, empty ones included. */
  public int width(int row) {
    return rows.get(row).size();
  }

  public List<String> row(int row) {
    return rows.get(row);
  }

  /** Returns the cells of a row that are not empty. */
  public List<String> filled(int row) {
    return row(row).stream().filter(cell -> !cell.isEmpty()).toList();
  }

  /** Returns a cell; one outside the sheet is empty. */
  public String at(int row, int column) {
    return row < 0 || row >= rows.size() || column < 0 || column >= width(row)
        ? ""
        : rows.get(row).get(column);
  }

  /** Tells whether a cell holds a formula that adds up others. */
  boolean isSum(int row, int column) {
    return origin.isSum(line(row), column + 1);
  }

  public void replace(int row, List<String> cells) {
    rows.set(row, PackedRow.of(cells));
  }

  /** Puts in an empty cell that the file leaves out. */
  public void insert(int row, int column) {
    List<String> cells = new ArrayList<>(row(row));
    cells.add(column, "");
    replace(row, cells);
    shifts.merge(row, 1, Integer::sum);
    inserted.put(row, column);
  }

  /** Returns the column of the cell last put into a row, or -1. */
  public int inserted(int row) {
    return inserted.getOrDefault(row, -1);
  }

  public BadInputException shortLine(int row) {
    return new BadInputException(
        position(row, width(row)),
        "this line is shorter than the others; fill each cell, with M for a forbidden route");
  }

  public boolean hasNumber(int row) {
    return row(row).stream().anyMatch(Cells::isNumber);
  }

  /** Tells whether an empty row comes just before a row. */
  public boolean followsGap(int row) {
    return row > 0 && line(row) > line(row - 1) + 1;
  }

  public String position(int row, int column) {
    return origin.position(line(row), Math.max(1, column + 1 - shifts.getOrDefault(row, 0))) + file;
  }

  /** Returns a row's number in its file. */
  public long line(int row) {
    return lines.get(row);
  }

  /** Gives a problem a row of its costs, or a column if the table is turned. */
  void fill(
      Problem.Builder problem,
      int r,
      int row,
      int[] columns,
      boolean turned,
      Notation notation,
      NotationVote currencies) {
    PackedRow cells = rows.get(row);

    for (int c = 0; c < columns.length; c++) {
      double plain = cells.plain(columns[c], notation);
      if (Double.isNaN(plain)) {

        int column = columns[c];
        currencies.seeCurrency(at(row, column), () -> position(row, column));
        Cells.setCost(problem, turned ? c : r, turned ? r : c, cost(row, column, notation));

      } else {
        problem.cost(turned ? c : r, turned ? r : c, plain);
      }
    }
  }

  private @Nullable BigDecimal cost(int row, int column, Notation notation) {
    if (at(row, column).isEmpty() && origin.isMerged(line(row), column + 1)) {
      throw new BadInputException(position(row, column), Cells.MERGED);
    }
    return Cells.cost(at(row, column), notation, holdsProfits, () -> position(row, column));
  }

  /**
   * Has a vote see a row that could change it. Once it has seen one decimal mark, only the other
   * can.
   */
  void show(NotationVote vote, int row, List<Integer> columns) {
    PackedRow cells = rows.get(row);
    if (cells.has(',') || (vote.shown() != Notation.POINT && cells.has('.'))) {
      for (int column : columns) {
        Notation shown = vote.shown();
        if (shown == null || Double.isNaN(cells.plain(column, shown))) {
          vote.see(at(row, column), rowFormat().usual(), () -> position(row, column));
        }
      }
    }
  }

  /** Returns the name of a workbook's sheet; empty for text. */
  public String name() {
    return origin.sheet();
  }

  /**
   * Has positions name the file, for a sheet that is not of the file that a message starts with.
   */
  public void mention(String name) {
    file = " of " + name;
  }
}
