package org.keycell.internal.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.input.ColumnSource;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.TypedCells;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.TypedRows;

/**
 * A table of pandas'. A column is an array of numbers, or of places in its list of texts, where -1
 * is null.
 */
final class WireTable implements ColumnSource {
  /** Is wider than any decimal that has a type, so the values stay text. */
  private static final int ANY_DIGITS = 100;

  private static final int KNOWN_IDS = 1 << 14;

  private final List<TypedColumn> columns = new ArrayList<>();
  private final List<WireArray> arrays = new ArrayList<>();
  private final List<List<String>> texts = new ArrayList<>();
  private final int rows;

  WireTable(JsonNode head, ByteBuffer body) {
    rows = head.path("rows").asInt();
    for (JsonNode column : head.path("columns")) {
      TypedColumn.Type type = TypedColumn.Type.valueOf(column.path("type").asText());
      columns.add(
          new TypedColumn(
              column.path("name").asText(),
              type,
              type == TypedColumn.Type.DECIMAL ? ANY_DIGITS : 0,
              0));
      arrays.add(
          WireArray.take(
              body,
              switch (type) {
                case BIGINT -> 'q';
                case DOUBLE -> 'd';
                case FLOAT -> 'f';
                default -> 'i';
              },
              rows));
      texts.add(Call.texts(column.path("texts")));
    }
  }

  @Override
  public RowFormat rowFormat() {
    return RowFormat.TABLE;
  }

  @Override
  public List<TypedColumn> columns() {
    return columns;
  }

  @Override
  public long rowCount() {
    return rows;
  }

  @Override
  public TypedRows open(List<Integer> some) {
    WireArray[] values = some.stream().map(arrays::get).toArray(WireArray[]::new);
    return new TypedRows() {
      private int row = -1;

      /** Ids come again and again, and a text that is used again keeps its hash. */
      private final long[] known = new long[KNOWN_IDS];

      private final @Nullable String[] knownTexts = new String[KNOWN_IDS];

      private String id(long value) {
        int slot = (int) value & KNOWN_IDS - 1;
        String text = knownTexts[slot];
        if (text == null || known[slot] != value) {
          text = String.valueOf(value);
          known[slot] = value;
          knownTexts[slot] = text;
        }
        return text;
      }

      @Override
      public boolean next() {
        return ++row < rows;
      }

      @Override
      public long line() {
        return 0;
      }

      @Override
      public double number(int column) {
        WireArray array = values[column];
        double number =
            array.type() == 'i'
                ? Double.NaN
                : array.isWhole() ? Doubles.of(array.whole(row), 0) : array.real(row);
        return Double.isInfinite(number) ? Double.NaN : number;
      }

      @Override
      public @Nullable String text(int column) {
        WireArray array = values[column];
        if (array.type() == 'i') {
          return array.whole(row) < 0
              ? null
              : texts.get(some.get(column)).get((int) array.whole(row));
        }
        return array.isWhole()
            ? id(array.whole(row))
            : Double.isNaN(array.real(row))
                ? null
                : TypedCells.text(array.real(row), ZoneOffset.UTC);
      }

      @Override
      public void close() {}
    };
  }
}
