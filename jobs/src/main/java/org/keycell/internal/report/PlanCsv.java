package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.TypedRows;
import org.keycell.internal.input.rows.ParquetFile;
import org.keycell.internal.request.Option;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.RowReader;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.text.CsvOut;

/**
 * Writes the plans and prices of {@code optimize} once more as CSV, if a spreadsheet can hold them.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
public final class PlanCsv {
  private static final long SPREADSHEET_ROWS = 1 << 20;
  private static final List<String> TABLES = List.of(Tables.SHIPMENTS.name(), Tables.PRICES.name());

  /** A table's files, and the one that is made of them. */
  private record Copy(List<String> columns, List<String> parts, String target)
      implements Serializable {}

  private PlanCsv() {}

  public static boolean fits(Manifest manifest) {
    return TABLES.stream().allMatch(table -> manifest.rows(table) < SPREADSHEET_ROWS);
  }

  public static void write(TaskRunner runner, Committer committer) throws IOException {
    Manifest manifest = committer.manifest();
    if (!fits(manifest)) {
      for (String table : TABLES) {
        committer.withdraw(table + ".csv");
      }
      return;
    }
    String location = committer.folder().location();
    boolean ranges =
        manifest.study().toStudy().suites().get(0).read().request().has(Option.SENSITIVITY);
    ReadOptions options =
        ReadOptions.DEFAULTS.in(manifest.study().toStudy().suites().get(0).read().zone());
    runner.map(
        TABLES.stream()
            .map(
                table ->
                    new Copy(
                        requireNonNull(requireNonNull(manifest.columns()).get(table))
                            .keySet()
                            .stream()
                            .filter(column -> ranges || !column.matches("cost_(low|high)"))
                            .toList(),
                        manifest.parts().stream()
                            .filter(part -> part.rows(table) > 0)
                            .map(part -> part.file(table))
                            .toList(),
                        committer.staging() + "/" + table + ".csv"))
            .toList(),
        (copy, running) -> write(new Folder(location, running.conf()), copy, options));
    for (String table : TABLES) {
      committer.publish(table + ".csv");
    }
  }

  private static Boolean write(Folder folder, Copy copy, ReadOptions options) throws IOException {
    try (CsvOut csv = new CsvOut(folder.create(copy.target()))) {
      csv.row(copy.columns());
      @Nullable Object[] cells = new Object[copy.columns().size()];
      for (String part : copy.parts()) {
        try {
          ParquetFile file = new ParquetFile(folder.source(part), options);
          List<TypedColumn> columns =
              file.columns().stream()
                  .filter(column -> copy.columns().contains(column.name()))
                  .toList();
          try (TypedRows rows = file.open(columns.stream().map(file.columns()::indexOf).toList())) {
            while (rows.next()) {
              for (int k = 0; k < cells.length; k++) {
                cells[k] = cell(rows, k, columns.get(k));
              }
              csv.row(Arrays.asList(cells));
            }
          }
        } catch (BadInputException e) {
          throw RowReader.damaged(folder + "/" + part);
        }
      }
    }
    return true;
  }

  private static @Nullable Object cell(TypedRows rows, int column, TypedColumn type) {
    double number = rows.number(column);
    if (!Double.isNaN(number)) {
      return number;
    }
    String text = rows.text(column);
    return text != null && type.holdsNumbers() && Cells.isNumber(text)
        ? new BigDecimal(text)
        : text;
  }
}
