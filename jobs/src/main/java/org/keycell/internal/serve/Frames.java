package org.keycell.internal.serve;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.TypedCells;
import org.keycell.internal.plugins.Wire;
import org.keycell.internal.schema.Table;

/**
 * Sends a table column by column, as doubles with NaN for null. A text, as which the user's own
 * values go too, is its place in the column's list of texts.
 */
final class Frames {
  private Frames() {}

  static <T extends Record> void send(Table<T> table, List<T> rows, Call call) throws IOException {
    ByteBuffer body = Wire.numbers((long) rows.size() * table.columns().size());
    List<Map<String, Object>> columns = new ArrayList<>();
    for (String name : table.columns()) {
      Map<String, Integer> texts = new LinkedHashMap<>();
      for (T row : rows) {
        Object value = table.value(row, columns.size());
        body.putDouble(
            number(
                value != null && table.userColumn(columns.size()) != null
                    ? TypedCells.text(value, ZoneOffset.UTC)
                    : value,
                texts));
      }
      columns.add(
          Map.of(
              "name",
              name,
              "type",
              table.type(columns.size()).getSimpleName(),
              "texts",
              texts.keySet()));
    }
    call.send("table", Map.of("name", table.name(), "columns", columns), body);
  }

  private static double number(@Nullable Object value, Map<String, Integer> texts) {
    if (value instanceof String text) {
      return texts.computeIfAbsent(text, fresh -> texts.size());
    }
    return value instanceof Number number
        ? number.doubleValue()
        : value == null ? Double.NaN : value.equals(true) ? 1 : 0;
  }
}
