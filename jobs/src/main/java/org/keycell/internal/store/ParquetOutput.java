package org.keycell.internal.store;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.jspecify.annotations.Nullable;

/** A file of a folder for a Parquet writer, which counts the bytes that it is given. */
final class ParquetOutput implements OutputFile, Closeable {
  static final long ROW_GROUP_BYTES = 32 << 20;

  private final Folder folder;
  private final String name;
  private long bytes;
  private @Nullable OutputStream opened;

  ParquetOutput(Folder folder, String name) {
    this.name = name;
    this.folder = folder;
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) throws IOException {
    OutputStream out = new BufferedOutputStream(folder.create(name), 1 << 16);
    opened = out;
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

  /** Frees the file, if its writer failed before it did. */
  @Override
  public void close() throws IOException {
    if (opened != null) {
      opened.close();
    }
  }

  /** Returns the file's name and size, once it is closed. */
  Part.File result(long rows) {
    return Part.File.at(name, rows, bytes);
  }
}
