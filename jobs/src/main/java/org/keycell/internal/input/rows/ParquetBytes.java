package org.keycell.internal.input.rows;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.Callable;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;

/**
 * A byte source as the Parquet library reads it. It keeps any fault of the disk, which the library
 * would disguise.
 */
final class ParquetBytes implements InputFile {
  private final ByteSource source;
  private final long size;
  private @Nullable IOException fault;

  ParquetBytes(ByteSource source) throws IOException {
    this.source = source;
    size = source.size();
  }

  /**
   * Runs a step of the library, and tells a fault of the disk, which is worth another try, from one
   * of the file.
   */
  <T extends @Nullable Object> T guarded(Callable<T> step) throws IOException {
    try {
      return step.call();
    } catch (Exception e) {
      throw explain(e);
    }
  }

  /** Returns the fault of the disk behind a failure of the library, and throws if there is none. */
  IOException explain(Exception failure) {
    if (failure instanceof BadInputException refusal) {
      throw refusal;
    }
    if (fault != null) {
      return fault;
    }
    if (!Thread.currentThread().isInterrupted()) {
      throw BadInputException.damaged("Parquet");
    }
    return new InterruptedIOException("reading " + source.name() + " was interrupted");
  }

  @Override
  public long getLength() {
    return size;
  }

  @Override
  public SeekableInputStream newStream() {
    Cursor cursor = new Cursor();
    return new DelegatingSeekableInputStream(cursor) {
      @Override
      public long getPos() {
        return cursor.position;
      }

      @Override
      public void seek(long position) throws IOException {
        cursor.close();
        cursor.position = position;
      }
    };
  }

  private final class Cursor extends InputStream {
    private @Nullable InputStream in;
    private long position;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int from, int length) throws IOException {
      if (position < 0 || position >= size) {
        return -1;
      }
      try {
        if (in == null) {
          in = new BufferedInputStream(source.opener().at(position));
        }
        int count = in.read(target, from, length);
        if (count < 0) {
          throw new EOFException(source.name() + " ended before its stated size");
        }
        position += count;
        return count;
      } catch (IOException e) {
        fault = e;
        throw e;
      }
    }

    @Override
    public void close() throws IOException {
      if (in != null) {
        in.close();
        in = null;
      }
    }
  }
}
