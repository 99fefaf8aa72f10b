package org.keycell.internal.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.keycell.internal.request.RefusalException;

/**
 * A file or folder that the user names as a plug-in, with its content.
 *
 * @param name its path, as a command would give it
 * @param files by their paths from its folder: itself or what it holds, and the Java sources beside
 *     it that it uses
 * @param folder where Python looks for the modules that it imports
 */
public record PluginFile(
    String name, SortedMap<String, byte[]> files, Folder folder, Interpreter python) {
  private static final Pattern JAVA_TYPE = Pattern.compile("\\b[A-Z]\\w*");

  /** The folder of a plug-in. */
  public interface Folder {
    /**
     * Returns a file or the files under a folder, by their paths from here; none if there is no
     * such entry.
     */
    Map<String, byte[]> read(String entry) throws IOException;
  }

  /** Reads the plug-in of a name. */
  public interface Finder {
    PluginFile find(String name) throws IOException;
  }

  public static PluginFile local(String name) throws IOException {
    Path path = Path.of(name).toAbsolutePath().normalize();
    Path parent = Objects.requireNonNullElse(path.getParent(), path);
    return read(
        name,
        String.valueOf(path.getFileName()),
        entry -> {
          Map<String, byte[]> files = new HashMap<>();
          if (Files.exists(parent.resolve(entry))) {
            try (Stream<Path> tree =
                Files.walk(parent.resolve(entry), FileVisitOption.FOLLOW_LINKS)) {
              for (Path file : tree.filter(Files::isRegularFile).toList()) {
                files.put(
                    parent.relativize(file).toString().replace(File.separatorChar, '/'),
                    Files.readAllBytes(file));
              }
            }
          }
          return files;
        },
        Interpreter.of(System::getProperty));
  }

  public static PluginFile read(String name, String entry, Folder folder, Interpreter python)
      throws IOException {
    SortedMap<String, byte[]> files = new TreeMap<>(folder.read(entry));
    if (files.isEmpty()) {
      throw new RefusalException(
          "the plug-in " + name + ": there is no such file, or the folder is empty");
    }
    Set<String> tried = new HashSet<>(Set.of(entry));
    Deque<String> waiting = new ArrayDeque<>(files.containsKey(entry) ? List.of(entry) : List.of());
    while (!waiting.isEmpty()) {
      String source = waiting.remove();
      for (String used : mentioned(source, requireNonNull(files.get(source)))) {
        Map<String, byte[]> found = tried.add(used) ? folder.read(used) : Map.of();
        files.putAll(found);
        waiting.addAll(found.keySet());
      }
    }
    files.keySet().removeIf(file -> file.contains("__pycache__/"));
    return new PluginFile(name, files, folder, python);
  }

  /**
   * Returns the files of a Python module or package that lies beside this; none if there is none.
   */
  Map<String, byte[]> module(String module) throws IOException {
    Map<String, byte[]> found = new TreeMap<>(folder.read(module));
    // A folder that merely has the name of a module, such as data, is no package.
    if (found.keySet().stream().noneMatch(file -> file.endsWith(".py"))) {
      found.clear();
    }
    found.putAll(folder.read(module + ".py"));
    found.keySet().removeIf(file -> file.contains("__pycache__/"));
    return found;
  }

  private static List<String> mentioned(String file, byte[] content) {
    return !file.endsWith(".java")
        ? List.of()
        : JAVA_TYPE
            .matcher(new String(content, UTF_8))
            .results()
            .map(type -> type.group() + ".java")
            .distinct()
            .toList();
  }

  /** Returns the name of the file or folder itself. */
  String entry() {
    String last = name.replaceAll("/+$", "").replaceAll(".*[/\\\\]", "");
    return files.containsKey(last) ? last : files.firstKey().replaceFirst("/.*", "");
  }

  boolean is(String extension) {
    return files.containsKey(entry()) && entry().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  /** Returns the files of a jar or a folder by their paths inside it; none for any other file. */
  SortedMap<String, byte[]> members() throws IOException {
    SortedMap<String, byte[]> members = new TreeMap<>();
    byte[] whole = files.get(entry());
    if (whole == null) {
      files.forEach((path, content) -> members.put(path.substring(path.indexOf('/') + 1), content));
    } else if (!is(".zip")) {
      try (ZipInputStream jar = new ZipInputStream(new ByteArrayInputStream(whole))) {
        for (ZipEntry each = jar.getNextEntry(); each != null; each = jar.getNextEntry()) {
          if (!each.isDirectory()) {
            members.put(each.getName(), jar.readAllBytes());
          }
        }
      } catch (ZipException | EOFException e) {
        throw new RefusalException("the plug-in " + name + " is a damaged jar; build it again");
      }
    }
    return members;
  }

  public boolean isCopyOf(PluginFile other) {
    return files.keySet().equals(other.files.keySet())
        && files.entrySet().stream()
            .allMatch(file -> Arrays.equals(file.getValue(), other.files.get(file.getKey())));
  }
}
