package org.keycell.internal.input.rows;

import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TypedCells;

/** One column of a row group, a row at a time. */
interface ParquetColumn {
  void advance() throws IOException;

  /** See {@link TypedRows#number}. */
  double number();

  /** See {@link TypedRows#text}. */
  @Nullable String text();

  /** See {@link TypedRows#value}. */
  @Nullable Object value();

  static ParquetColumn open(Type field, PageReadStore pages, FileMetaData file, ReadOptions options)
      throws IOException {
    MessageType alone = new MessageType(file.getSchema().getName(), field);
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
      return new Nested(
          new ColumnIOFactory()
              .getColumnIO(alone, file.getSchema())
              .getRecordReader(pages, new ParquetList(field, options)),
          options.zone());
    }
    ColumnDescriptor column = alone.getColumns().get(0);
    return new ParquetPages(
        column,
        pages.getPageReader(column),
        new ParquetValues(field.asPrimitiveType(), options.zone(), null));
  }

  /** A column of lists or structs. */
  final class Nested implements ParquetColumn {
    private final RecordReader<List<@Nullable Object>> records;
    private final ZoneId zone;
    private @Nullable Object value;

    private Nested(RecordReader<List<@Nullable Object>> records, ZoneId zone) {
      this.records = records;
      this.zone = zone;
    }

    @Override
    public void advance() {
      value = records.read().get(0);
    }

    @Override
    public double number() {
      return Double.NaN;
    }

    @Override
    public @Nullable String text() {
      return value == null ? null : TypedCells.text(value, zone);
    }

    @Override
    public @Nullable Object value() {
      return value;
    }
  }
}
