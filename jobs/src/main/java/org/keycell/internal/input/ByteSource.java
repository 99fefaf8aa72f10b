package org.keycell.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.input.TaggedInputStream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * A file, or a stretch of one, that can be read more than once.
 *
 * @param name what messages and default ids call it
 * @param length negative where it takes reading to know
 * @param partition the columns that folders such as {@code instance_id=north} give every row
 * @param charset null unless it has been {@link #decoded}
 */
public record ByteSource(
    String name,
    Opener opener,
    long length,
    Map<String, String> partition,
    @Nullable Charset charset) {
  /** The encoding is told from so many bytes, so that a huge file is not read twice. */
  private static final long SAMPLE = 16 << 20;

  /** Opens the bytes at a position. */
  public interface Opener {
    InputStream at(long position) throws IOException;
  }

  /** Unpacks a stream. */
  public interface Codec {
    InputStream unpack(InputStream packed) throws IOException;
  }

  public static ByteSource of(byte[] bytes, String name) {
    return new ByteSource(
        name,
        at -> new ByteArrayInputStream(bytes, (int) at, bytes.length),
        bytes.length,
        Map.of(),
        null);
  }

  public InputStream open() throws IOException {
    return opener.at(0);
  }

  public long size() throws IOException {
    if (length >= 0) {
      return length;
    }
    try (InputStream in = open()) {
      return in.transferTo(OutputStream.nullOutputStream());
    }
  }

  /** Returns the unpacked content. A failure that is not the disk's is damage. */
  public ByteSource unpacked(String format, Codec codec) {
    Opener unpacking =
        position -> {
          TaggedInputStream disk = new TaggedInputStream(open());
          try {
            InputStream in = codec.unpack(new BufferedInputStream(disk, 1 << 16));
            in.skipNBytes(position);
            return new ProxyInputStream(in) {
              @Override
              protected void handleIOException(IOException e) throws IOException {
                disk.throwIfCauseOf(e);
                throw BadInputException.damaged(format);
              }
            };
          } catch (IOException e) {
            disk.close();
            disk.throwIfCauseOf(e);
            throw BadInputException.damaged(format);
          }
        };
    return new ByteSource(name, unpacking, -1, partition, null);
  }

  /** Returns this as text in an encoding, or where that is null in the one that its bytes show. */
  public ByteSource decoded(@Nullable Charset given) throws IOException {
    if (given != null) {
      return new ByteSource(name, opener, length, partition, given);
    }
    try (InputStream in =
        BoundedInputStream.builder().setInputStream(open()).setMaxCount(SAMPLE).get()) {
      String found = Objects.toString(UniversalDetector.detectCharset(in), "windows-1252");
      return decoded(
          found.equals("US-ASCII") || !Charset.isSupported(found) ? UTF_8 : Charset.forName(found));
    }
  }

  public Reader text() throws IOException {
    return new PlainText(open(), requireNonNull(charset));
  }

  /** Tells whether the file is named, or placed, as programs do with one part of a table. */
  public boolean isPart() {
    return !partition.isEmpty() || name.matches("(?s)(.*/)?(part-([mr]-)?\\d{5}|\\d{6}_\\d)[^/]*");
  }
}
