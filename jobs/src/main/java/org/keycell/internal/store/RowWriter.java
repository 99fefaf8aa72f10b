package org.keycell.internal.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.keycell.internal.rows.Table;

/**
 * Writes rows to one Parquet file, from inside a task. Spark's own writer takes one table a job,
 * and commits by renaming folders at the job's end; a task here fills several tables at once, and
 * commits by itself.
 */
public final class RowWriter<T extends Record> implements PartFile {
  private static final long ROW_GROUP_BYTES = 32 << 20;

  private final String name;
  private final ParquetWriter<T> parquet;
  private long rows;
  private long bytes;

  public RowWriter(Folder folder, String name, Table<T> table) throws IOException {
    this.name = name;
    parquet =
        new Builder<>(new Target(folder), table)
            .withConf(folder.conf())
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            // One row can be a whole instance of millions of cells.
            .withMinRowCountForPageSizeCheck(table.hasColumnOf(double[][].class) ? 1 : 100)
            .build();
  }

  /** Writes a whole file. */
  public static <T extends Record> void write(
      Folder folder, String name, Table<T> table, List<T> rows) throws IOException {
    try (RowWriter<T> writer = new RowWriter<>(folder, name, table)) {
      for (T row : rows) {
        writer.add(row);
      }
    }
  }

  public void add(T row) throws IOException {
    parquet.write(row);
    rows++;
  }

  @Override
  public Part.File result() {
    return Part.File.at(name, rows, bytes);
  }

  @Override
  public void close() throws IOException {
    parquet.close();
  }

  private static final class Builder<T extends Record>
      extends ParquetWriter.Builder<T, Builder<T>> {
    private final Table<T> table;

    Builder(OutputFile file, Table<T> table) {
      super(file);
      this.table = table;
    }

    @Override
    protected Builder<T> self() {
      return this;
    }

    @Override
    protected WriteSupport<T> getWriteSupport(Configuration conf) {
      return new RowEncoder<>(table);
    }
  }

  private final class Target implements OutputFile {
    private final Folder folder;

    Target(Folder folder) {
      this.folder = folder;
    }

    @Override
    public PositionOutputStream create(long blockSizeHint) throws IOException {
      OutputStream out = new BufferedOutputStream(folder.create(name), 1 << 16);
      return new PositionOutputStream() {
        @Override
        public long getPos() {
          return bytes;
        }

        @Override
        public void write(int value) throws IOException {
          out.write(value);
          bytes++;
        }

        @Override
        public void write(byte[] values, int from, int length) throws IOException {
          out.write(values, from, length);
          bytes += length;
        }

        @Override
        public void close() throws IOException {
          out.close();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
