package org.keycell.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** What the first bytes of a file say it is. */
enum Packing {
  GZIP("1f8b"),
  ZIP("504b0304"),
  PARQUET("50415231"),
  OLD_EXCEL("d0cf11e0"),
  TEXT("");

  private final String magic;

  Packing(String magic) {
    this.magic = magic;
  }

  static Packing of(Source source) throws IOException {
    try (InputStream in = source.open()) {
      String head = HexFormat.of().formatHex(in.readNBytes(4));
      return Stream.of(values())
          .filter(packing -> head.startsWith(packing.magic))
          .findFirst()
          .orElseThrow();
    }
  }

  /** Returns a file's content, without gzip around it. */
  static Source unpacked(Source source) throws IOException {
    if (of(source) != GZIP) {
      return source;
    }
    return new Source() {
      @Override
      public String name() {
        return source.name();
      }

      @Override
      public InputStream open() throws IOException {
        return new GZIPInputStream(source.open(), 1 << 16);
      }
    };
  }
}
