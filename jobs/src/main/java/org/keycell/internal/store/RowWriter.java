package org.keycell.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.schema.Table;

/**
 * Writes rows to one Parquet file, from inside a task. Spark's own writer takes one table a job,
 * and commits by renaming folders at the job's end; a task here fills several tables at once, and
 * commits by itself. The library is handed whole pages, so that it takes no records apart.
 */
public final class RowWriter<T> implements PartFile {
  /** Larger groups outlive collections of garbage, which then copy them again and again. */
  private static final int MOST_ROWS_IN_GROUP = 1 << 14;

  private static final int ROWS_IN_BATCH = 64;

  /** Gives the value of a row in a column. */
  interface Values<T> {
    @Nullable Object of(T row, int column);
  }

  private final Values<T> values;
  private final MessageType schema;
  private final ParquetOutput output;
  private final ParquetFileWriter file;
  private final ParquetProperties properties = ParquetProperties.builder().build();
  private final CodecFactory codecs;

  /** One row can be a whole instance of millions of cells. */
  private final boolean largeRows;

  private final List<LeafPage> leaves = new ArrayList<>();
  private final ColumnEncoder[] columns;
  private final List<T> batch = new ArrayList<>();
  private int waitingRows;
  private long rows;

  static <T extends Record> RowWriter<T> of(Folder folder, String name, Table<T> table)
      throws IOException {
    return new RowWriter<>(folder, name, table, table::value);
  }

  RowWriter(Folder folder, String name, Table<?> table, Values<T> values) throws IOException {
    this.values = values;
    schema = ParquetSchema.of(table);
    largeRows = table.hasColumnOf(double[][].class);
    columns = new ColumnEncoder[table.columns().size()];
    List<ColumnDescriptor> all = schema.getColumns();
    for (int column = 0; column < columns.length; column++) {
      String field = table.columns().get(column);
      List<LeafPage> own =
          all.stream().filter(leaf -> leaf.getPath()[0].equals(field)).map(LeafPage::new).toList();
      columns[column] = new ColumnEncoder(own);
      leaves.addAll(own);
    }
    codecs = new CodecFactory(folder.conf(), properties.getPageSizeThreshold());
    output = new ParquetOutput(folder, name);
    file =
        new ParquetFileWriter(
            output,
            schema,
            ParquetFileWriter.Mode.CREATE,
            ParquetOutput.ROW_GROUP_BYTES,
            0,
            properties.getColumnIndexTruncateLength(),
            properties.getStatisticsTruncateLength(),
            true);
    file.start();
  }

  /** Writes a whole file. */
  public static <T extends Record> void write(
      Folder folder, String name, Table<T> table, List<T> rows) throws IOException {
    try (RowWriter<T> writer = of(folder, name, table)) {
      for (T row : rows) {
        writer.add(row);
      }
    }
  }

  /** Adds a row, which must not change afterwards. */
  public void add(T row) throws IOException {
    batch.add(row);
    if (batch.size() == ROWS_IN_BATCH || largeRows) {
      encodeBatch();
      if (waitingRows == MOST_ROWS_IN_GROUP
          || leaves.stream().mapToLong(LeafPage::bytes).sum() > ParquetOutput.ROW_GROUP_BYTES) {
        endGroup();
      }
    }
  }

  /** Column by column, the processor can predict each value's way. */
  private void encodeBatch() {
    try {
      for (int column = 0; column < columns.length; column++) {
        ColumnEncoder encoder = columns[column];
        for (T row : batch) {
          encoder.add(values.of(row, column));
        }
      }
      waitingRows += batch.size();
    } finally {
      batch.clear();
    }
  }

  private void endGroup() throws IOException {
    int size = waitingRows;
    waitingRows = 0;
    ColumnChunkPageWriteStore pages =
        new ColumnChunkPageWriteStore(
            codecs.getCompressor(CompressionCodecName.SNAPPY),
            schema,
            properties.getAllocator(),
            properties.getColumnIndexTruncateLength());
    for (LeafPage leaf : leaves) {
      leaf.writeTo(pages, size);
      leaf.clear();
    }
    file.startBlock(size);
    pages.flushToFileWriter(file);
    file.endBlock();
    rows += size;
  }

  @Override
  public Part.File result() {
    return output.result(rows);
  }

  @Override
  public void close() throws IOException {
    try (output) {
      encodeBatch();
      if (waitingRows > 0) {
        endGroup();
      }
      file.end(Map.of());
    } finally {
      codecs.release();
    }
  }
}
