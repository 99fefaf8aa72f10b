package org.keycell.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a JSON Lines file. */
final class LineWriter implements PartFile {
  private final String name;
  private final OutputStream out;
  private long lines;
  private long bytes;

  LineWriter(Folder folder, String name) throws IOException {
    this.name = name;
    out = new BufferedOutputStream(folder.create(name), 1 << 16);
  }

  void add(String line) throws IOException {
    byte[] encoded = (line + "\n").getBytes(UTF_8);
    out.write(encoded);
    lines++;
    bytes += encoded.length;
  }

  @Override
  public Part.File result() {
    return Part.File.at(name, lines, bytes);
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
