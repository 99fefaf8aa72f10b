package org.keycell.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** What the first bytes of a file say it is. */
public enum FileKind {
  GZIP("1f8b"),
  ZIP("504b0304"),
  PARQUET("50415231"),
  ORC("4f5243"),
  OLD_EXCEL("d0cf11e0"),
  TEXT("");

  private final String magic;

  FileKind(String magic) {
    this.magic = magic;
  }

  public static FileKind of(ByteSource source) throws IOException {
    try (InputStream in = source.open()) {
      String head = HexFormat.of().formatHex(in.readNBytes(4));
      FileKind found =
          Stream.of(values()).filter(kind -> head.startsWith(kind.magic)).findFirst().orElseThrow();
      return found == ORC && !endsAsOrc(source) ? TEXT : found;
    }
  }

  /** Text may start with those three letters too. */
  private static boolean endsAsOrc(ByteSource source) throws IOException {
    try (InputStream in = source.opener().at(Math.max(0, source.size() - 4))) {
      return HexFormat.of().formatHex(in.readNBytes(3)).equals(ORC.magic) && source.size() > 4;
    }
  }

  /** Returns a file's content, without gzip around it. */
  public static ByteSource unpacked(ByteSource source) throws IOException {
    // The JDK's stream stops in silence where a later member is cut short.
    return of(source) != GZIP
        ? source
        : source.unpacked(
            "gzip",
            in ->
                GzipCompressorInputStream.builder()
                    .setInputStream(in)
                    .setDecompressConcatenated(true)
                    .get());
  }
}
