package org.keycell.internal.input.rows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.CellRange;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.Numbers;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.RowSource;
import org.keycell.internal.input.Rows;
import org.keycell.internal.input.TypedCells;

/** A sheet of a workbook, streamed. Formulas give their saved values, and dates their ISO text. */
final class WorkbookSheet implements RowSource {
  private static final MathContext SHOWN_DIGITS = new MathContext(15, RoundingMode.HALF_UP);
  private static final Pattern NOT_A_DATE_SIGN =
      Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i)general");
  private static final BigDecimal LAST_DAY = BigDecimal.valueOf(2_958_465);

  private static final Pattern SUM =
      Pattern.compile("(?i)[=+]*(SUM(PRODUCT)?|SUBTOTAL)\\([^()!]*\\)");

  private final Sheet page;
  private final Set<CellRange> sums = new HashSet<>();
  private final WorkbookParts parts;
  private final boolean asksToBeCalculated;

  private @Nullable List<CellRange> mergedNumbers;

  WorkbookSheet(Sheet page, WorkbookParts parts, boolean asksToBeCalculated) {
    this.page = page;
    this.parts = parts;
    this.asksToBeCalculated = asksToBeCalculated;
  }

  @Override
  public RowFormat rowFormat() {
    return RowFormat.XLSX;
  }

  @Override
  public String sheet() {
    return page.getName();
  }

  @Override
  public boolean isHidden() {
    return page.getVisibility() != SheetVisibility.VISIBLE;
  }

  /** A cell is known once it has been read. */
  @Override
  public boolean isSum(long line, int column) {
    return !sums.isEmpty() && sums.contains(new CellRange(null, line, column, line, column));
  }

  @Override
  public boolean isMerged(long line, int column) {
    try {
      if (mergedNumbers == null) {
        mergedNumbers = Workbook.guarded(this::findMergedNumbers);
      }
      return mergedNumbers.stream().anyMatch(range -> range.contains(line, column));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<CellRange> findMergedNumbers() throws IOException, XMLStreamException {
    Map<Long, List<CellRange>> byRow =
        parts.mergedCells(page.getId()).stream().collect(Collectors.groupingBy(CellRange::top));
    List<CellRange> merged = new ArrayList<>();
    if (!byRow.isEmpty()) {
      scan(
          (line, row) ->
              byRow.getOrDefault(line, List.of()).stream()
                  .filter(
                      range ->
                          range.left() <= row.size() && Cells.isNumber(row.get(range.left() - 1)))
                  .forEach(merged::add));
    }
    return merged;
  }

  @Override
  public Rows open() throws IOException {

    Stream<Row> stream = Workbook.guarded(page::openStream);
    Iterator<Row> rows = stream.iterator();
    return new Rows() {
      private long line;

      @Override
      public @Nullable List<String> next() throws IOException {
        return Workbook.guarded(() -> rows.hasNext() ? cells(rows.next()) : null);
      }

      private List<String> cells(Row row) {
        // A row need not give its number, and then follows the one before.
        line = Math.max(row.getRowNum(), line + 1);
        List<String> cells = new ArrayList<>();
        for (Cell cell : row) {
          cells.add(cell == null ? "" : text(cell));
          if (cell != null
              && cell.getFormula() != null
              && SUM.matcher(cell.getFormula()).matches()) {
            sums.add(new CellRange(null, line, cells.size(), line, cells.size()));
          }
        }
        return cells;
      }

      @Override
      public long line() {
        return line;
      }

      @Override
      public void close() {
        stream.close();
      }
    };
  }

  private String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      // A program that calculates nothing saves 0 for a formula, unless it is told the value.
      if (asksToBeCalculated && cell.getFormula() != null && number.signum() == 0) {
        return Cells.UNCALCULATED;
      }
      // Excel turns 1.5 or 3-4, typed in some countries, into a day's serial number.
      if (isDate(cell)) {
        return number.signum() < 0 || number.compareTo(LAST_DAY) > 0
            ? "a date, " + number
            : date(cell.asDate());
      }
      BigDecimal shown = number.round(SHOWN_DIGITS).stripTrailingZeros();
      boolean fitsPlain = Math.abs((long) shown.scale()) < Numbers.LONGEST / 2;
      return Notation.TYPED + (fitsPlain ? shown.toPlainString() : shown.toString());
    }
    String text = Cells.clean(cell.getText());
    return text.isEmpty() && cell.getFormula() != null && cell.getValue() == null
        ? Cells.UNCALCULATED
        : text;
  }

  private static String date(LocalDateTime time) {
    return TypedCells.text(
        time.equals(time.toLocalDate().atStartOfDay()) ? time.toLocalDate() : time, ZoneOffset.UTC);
  }

  private static boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format = cell.getDataFormatString();
    if (id >= 14 && id <= 22) {
      return true;
    }
    // The built-in dates of East Asia and Thailand have no pattern, unless the workbook gives their
    // number to one of its own.
    return format == null
        ? (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
        : (id > 49 || (id >= 23 && id <= 36))
            && NOT_A_DATE_SIGN.matcher(format).replaceAll("").matches("(?i).*[dyh].*");
  }
}
