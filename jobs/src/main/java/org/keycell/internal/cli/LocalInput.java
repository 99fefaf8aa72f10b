package org.keycell.internal.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.keycell.internal.input.Source;
import org.keycell.internal.text.Refusal;

/**
 * Opens local files without Hadoop. Readers go over a file more than once, so a pipe is copied
 * first.
 */
final class LocalInput implements Closeable {
  private final InputStream standardInput;
  private final List<Path> copies = new ArrayList<>();

  LocalInput(InputStream standardInput) {
    this.standardInput = standardInput;
  }

  Source open(String name) throws IOException {
    if (name.equals("-")) {
      return copy(standardInput, "stdin");
    }
    Path path = Path.of(name);
    if (Files.isDirectory(path)) {
      throw new Refusal(name + ": this is a folder; name one file in it");
    }
    if (!Files.exists(path)) {
      throw new Refusal(name + ": there is no such file");
    }
    if (!Files.isReadable(path)) {
      throw new Refusal(name + ": you may not read this file");
    }
    if (Files.isRegularFile(path)) {
      return Source.of(path, name);
    }
    try (InputStream pipe = Files.newInputStream(path)) {
      return copy(pipe, name);
    }
  }

  private Source copy(InputStream pipe, String name) throws IOException {
    Path copy = Files.createTempFile("keycell-", ".input");
    copies.add(copy);
    try (OutputStream out = Files.newOutputStream(copy)) {
      pipe.transferTo(out);
    }
    return Source.of(copy, name);
  }

  @Override
  public void close() throws IOException {
    for (Path copy : copies) {
      Files.deleteIfExists(copy);
    }
  }
}
