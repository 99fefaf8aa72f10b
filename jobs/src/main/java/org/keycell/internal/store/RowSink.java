package org.keycell.internal.store;

import java.io.IOException;
import java.util.List;
import org.keycell.internal.schema.Table;

/** Takes the rows of output tables. */
public interface RowSink {
  <T extends Record> void add(Table<T> table, T row) throws IOException;

  default <T extends Record> void addAll(Table<T> table, List<T> rows) throws IOException {
    for (T row : rows) {
      add(table, row);
    }
  }
}
