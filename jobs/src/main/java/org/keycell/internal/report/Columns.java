package org.keycell.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The columns of a table about some items, for the report, the terminal or both. */
final class Columns<T> {
  private final List<ReportTable.Heading> headings = new ArrayList<>();
  private final List<Function<T, ReportTable.Entry>> cells = new ArrayList<>();

  /** Adds a column that the terminal leaves out. */
  void put(String heading, Function<T, ReportTable.Entry> cell) {
    put(heading, null, cell);
  }

  /**
   * Adds a column with a heading for the report and one for the terminal, of which one may be null.
   */
  void put(@Nullable String heading, @Nullable String brief, Function<T, ReportTable.Entry> cell) {
    headings.add(new ReportTable.Heading(heading, brief, false, headings.isEmpty()));
    cells.add(cell);
  }

  /** Adds a column that names the rows, as the first does. */
  void key(String heading, Function<T, ReportTable.Entry> cell) {
    headings.add(new ReportTable.Heading(heading, null, false, true));
    cells.add(cell);
  }

  /** Adds a column that is never parted from the one before it. */
  void join(String heading, Function<T, ReportTable.Entry> cell) {
    headings.add(new ReportTable.Heading(heading, null, true, false));
    cells.add(cell);
  }

  ReportTable table(String name, String caption, List<T> items) {
    return new ReportTable(
        name,
        caption,
        headings,
        items.stream().map(item -> cells.stream().map(cell -> cell.apply(item)).toList()).toList());
  }
}
