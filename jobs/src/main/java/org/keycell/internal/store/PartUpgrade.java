package org.keycell.internal.store;

import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.TypedRows;
import org.keycell.internal.input.rows.ParquetFile;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;

/**
 * Gives the files of a part the present columns of their tables. Old values are copied as they are,
 * and new columns are null. The copies are committed as any part is, so a crash loses nothing.
 */
public final class PartUpgrade {
  private PartUpgrade() {}

  /** Commits a copy of a part under a staging folder, unless all its files are up to date. */
  public static void run(
      Folder folder, String staging, Part part, List<Table<?>> tables, ZoneId zone)
      throws IOException {
    String stem = PartWriter.newStem(part.id());
    Map<String, Part.File> files = new TreeMap<>(part.files());
    for (Table<?> table : tables) {
      if (files.containsKey(table.name()) && part.file(table.name()).endsWith(".parquet")) {
        try {
          ParquetFile old =
              new ParquetFile(
                  folder.source(part.file(table.name())), ReadOptions.DEFAULTS.in(zone));
          if (!old.schema().equals(ParquetSchema.of(table))) {
            files.put(
                table.name(),
                copy(old, table, folder, staging + "/" + table.name() + "/" + stem + ".parquet"));
          }
        } catch (BadInputException e) {
          throw RowReader.damaged(folder + "/" + part.file(table.name()));
        }
      }
    }
    if (!files.equals(part.files())) {
      PartWriter.writeReceipt(
          folder,
          staging,
          stem,
          part.with(files, part.upgraded() || part.rows(Tables.RUNS.name()) > 0));
    }
  }

  private static Part.File copy(ParquetFile old, Table<?> table, Folder folder, String name)
      throws IOException {
    List<String> stored = old.columns().stream().map(TypedColumn::name).toList();
    RowWriter<Object[]> out = new RowWriter<>(folder, name, table, (row, column) -> row[column]);
    try (out;
        TypedRows rows = old.open(IntStream.range(0, stored.size()).boxed().toList())) {
      while (rows.next()) {
        @Nullable Object[] row = new Object[table.columns().size()];
        for (int k = 0; k < stored.size(); k++) {
          int column = table.columns().indexOf(stored.get(k));
          TypedColumn user = table.userColumn(column);
          row[column] = user != null && user.sql().equals("string") ? rows.text(k) : rows.value(k);
        }
        out.add(row);
      }
    }
    return out.result();
  }
}
