package org.keycell.internal.input.rows;

import java.io.IOException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ReadOptions;

/** One column of a row group, a row at a time. */
interface ParquetColumn {
  void advance() throws IOException;

  /** See {@link TypedRows#number}. */
  double number();

  /** See {@link TypedRows#text}. */
  @Nullable String text();

  /** See {@link ParquetFile.Records#value}. A list or a struct is given as its text. */
  default @Nullable Object value() {
    return text();
  }

  static ParquetColumn open(Type field, PageReadStore pages, FileMetaData file, ReadOptions options)
      throws IOException {
    MessageType alone = new MessageType(file.getSchema().getName(), field);
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
      return new Nested(
          new ColumnIOFactory()
              .getColumnIO(alone, file.getSchema())
              .getRecordReader(pages, new ParquetList(field, options)));
    }
    ColumnDescriptor column = alone.getColumns().get(0);
    return new ParquetPages(
        column,
        pages.getPageReader(column),
        new ParquetValues(field.asPrimitiveType(), options.zone(), null));
  }

  /** A column of lists or structs. */
  final class Nested implements ParquetColumn {
    private final RecordReader<String> records;
    private String json = "";

    private Nested(RecordReader<String> records) {
      this.records = records;
    }

    @Override
    public void advance() {
      json = records.read();
    }

    @Override
    public double number() {
      return Double.NaN;
    }

    @Override
    public @Nullable String text() {
      return json.isEmpty() ? null : json;
    }
  }
}
