package org.keycell.internal.intake;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The file systems that inputs lie on. A location is an absolute path or a URI. */
public interface Disk {
  /** A file or a folder. A link to nothing has a size below 0. */
  record Entry(String location, boolean isFolder, long bytes, long modified) {
    String name() {
      return Disk.name(location);
    }
  }

  /** Returns the location of what the user names, in a folder unless it is absolute. */
  String resolve(String folder, String name) throws IOException;

  /** Returns what the tables call a path that the user names. */
  String tidy(String name);

  @Nullable Entry find(String location) throws IOException;

  List<Entry> list(String folder) throws IOException;

  InputStream open(String location, long position) throws IOException;

  /**
   * Returns a test of names against one step of a glob, or throws {@link IllegalArgumentException}.
   */
  Predicate<String> matcher(String glob);

  /** Returns the globs that one with slashes between its braces stands for. */
  default List<String> alternatives(String glob) throws IOException {
    return List.of(glob);
  }

  static String name(String location) {
    return location.substring(location.lastIndexOf('/') + 1);
  }

  static String parent(String location) {
    return location.substring(0, Math.max(0, location.lastIndexOf('/')));
  }

  /** Returns a location as a user would type it. */
  static String show(String location) {
    return location.replaceFirst("^file:", "");
  }
}
