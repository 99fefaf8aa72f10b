package org.keycell.internal.intake;

import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.RefusalException;

/**
 * The local files and standard input. They need no Hadoop, and so open at once, and without Spark's
 * libraries.
 */
public final class LocalDisk implements Disk, Closeable {
  private static final String STANDARD_INPUT = "-";

  private final InputStream standardInput;
  private final List<Path> copies = new ArrayList<>();

  public LocalDisk(InputStream standardInput) {
    this.standardInput = standardInput;
  }

  @Override
  public String resolve(String folder, String name) {
    return name.equals(STANDARD_INPUT)
        ? name
        : new File(new File(name).isAbsolute() ? name : folder + "/" + name)
            .getPath()
            .replace(File.separatorChar, '/');
  }

  @Override
  public String tidy(String name) {
    return name.equals(STANDARD_INPUT) ? "stdin" : name.replaceFirst("(?<=.)/+$", "");
  }

  @Override
  public @Nullable Entry find(String location) throws IOException {
    if (location.equals(STANDARD_INPUT)) {
      return copy(standardInput);
    }
    File file = new File(location);
    if (file.exists() && !file.canRead()) {
      throw new RefusalException(location + ": you may not read this file");
    }
    if (file.exists() && !file.isFile() && !file.isDirectory()) {
      try (InputStream pipe = new FileInputStream(file)) {
        return copy(pipe);
      }
    }
    return file.exists() ? entry(location) : null;
  }

  private static Entry entry(String location) {
    File file = new File(location);
    return new Entry(
        location, file.isDirectory(), file.exists() ? file.length() : -1, file.lastModified());
  }

  /** Readers go over a file more than once, so a pipe is copied first. */
  private Entry copy(InputStream pipe) throws IOException {
    Path copy = Files.createTempFile("keycell-", ".input");
    copies.add(copy);
    try (OutputStream out = Files.newOutputStream(copy)) {
      pipe.transferTo(out);
    }
    return entry(copy.toString());
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    return entries(folder);
  }

  static List<Entry> entries(String folder) throws IOException {
    try (Stream<Path> children = Files.list(Path.of(folder))) {
      return children
          .map(child -> entry(folder.replaceFirst("/?$", "/") + child.getFileName()))
          .toList();
    }
  }

  @Override
  public InputStream open(String location, long position) throws IOException {
    FileInputStream in = new FileInputStream(location);
    in.getChannel().position(position);
    return in;
  }

  @Override
  public Predicate<String> matcher(String glob) {
    PathMatcher matcher =
        Path.of("").getFileSystem().getPathMatcher("glob:" + glob.replace("[^", "[!"));
    return name -> matcher.matches(Path.of(name));
  }

  @Override
  public void close() throws IOException {
    for (Path copy : copies) {
      Files.deleteIfExists(copy);
    }
  }
}
