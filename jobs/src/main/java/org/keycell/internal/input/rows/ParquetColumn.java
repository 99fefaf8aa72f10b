package org.keycell.internal.input.rows;

import java.io.IOException;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.metadata.FileMetaData;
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

  /** See {@link TypedRows#value}. */
  @Nullable Object value();

  static ParquetColumn open(Type field, PageReadStore pages, FileMetaData file, ReadOptions options)
      throws IOException {
    MessageType schema = file.getSchema();
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
      return new ParquetList(field, pages, schema, options);
    }
    ColumnDescriptor column = new MessageType(schema.getName(), field).getColumns().get(0);
    return new ParquetPages(
        column,
        pages.getPageReader(column),
        new ParquetValues(field.asPrimitiveType(), options.zone(), null));
  }
}
