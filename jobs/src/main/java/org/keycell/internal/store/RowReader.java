package org.keycell.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.rows.ParquetFile;
import org.keycell.internal.schema.Table;

/**
 * Reads the rows of one Parquet file in order. A record with fewer components reads fewer columns.
 */
public final class RowReader<T extends Record> implements Closeable {
  /** Takes a row, and tells whether it wants more. */
  public interface Visitor<T> {
    boolean test(T row) throws IOException;
  }

  private final Table<T> table;
  private final String path;
  private final ParquetFile.Records records;

  /** The table's place for each column that is read. One that the file lacks stays null. */
  private final int[] places;

  private final @Nullable Object[] values;

  public RowReader(Folder folder, String name, Table<T> table) throws IOException {
    this.table = table;
    path = FileSystems.show(folder.path(name));
    try {
      ParquetFile file = new ParquetFile(folder.source(name), ReadOptions.DEFAULTS);
      List<String> stored = file.columns().stream().map(TypedColumn::name).toList();
      List<String> read = stored.stream().filter(table.columns()::contains).toList();
      places = read.stream().mapToInt(table.columns()::indexOf).toArray();
      records = file.open(read.stream().map(stored::indexOf).toList());
    } catch (BadInputException e) {
      throw damaged(path);
    }
    values = new Object[table.columns().size()];
  }

  /** The fault is the folder's, and must not pass for that of an input that is being read. */
  public static IOException damaged(String path) {
    return new IOException(
        path + " is damaged; delete it, and repeat the command that first wrote the folder");
  }

  /** Returns the next row, or null after the last. */
  public @Nullable T next() throws IOException {
    try {
      if (!records.next()) {
        return null;
      }
    } catch (BadInputException e) {
      throw damaged(path);
    }
    for (int k = 0; k < places.length; k++) {
      values[places[k]] = records.value(k);
    }
    return table.row(values);
  }

  /** Hands over the rows of a published table for as long as the reader wants more. */
  public static <T extends Record> void scan(Folder folder, Table<T> table, Visitor<T> wantsMore)
      throws IOException {
    for (String file : folder.list(table.name()).keySet()) {
      if (file.endsWith(".parquet") && !file.startsWith(".")) {
        try (RowReader<T> reader = new RowReader<>(folder, table.name() + "/" + file, table)) {
          for (T row = reader.next(); row != null; row = reader.next()) {
            if (!wantsMore.test(row)) {
              return;
            }
          }
        }
      }
    }
  }

  /** Returns the first rows of a part in a table that pass a test. */
  public static <T extends Record> List<T> of(
      Folder folder, Part part, Table<T> table, int most, Predicate<T> test) throws IOException {
    List<T> rows = new ArrayList<>();
    if (most > 0 && part.rows(table.name()) > 0) {
      try (RowReader<T> reader = new RowReader<>(folder, part.file(table.name()), table)) {
        for (T row = reader.next(); row != null && rows.size() < most; row = reader.next()) {
          if (test.test(row)) {
            rows.add(row);
          }
        }
      }
    }
    return rows;
  }

  /** Returns the first rows of a published table that pass a test. */
  public static <T extends Record> List<T> first(
      Folder folder, Table<T> table, int most, Predicate<T> test) throws IOException {
    List<T> rows = new ArrayList<>();
    scan(folder, table, row -> !test.test(row) || (rows.add(row) && rows.size() < most));
    return rows;
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
