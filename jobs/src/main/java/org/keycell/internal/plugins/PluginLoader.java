package org.keycell.internal.plugins;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.heuristic.Heuristic;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.request.RefusalException;

/**
 * Finds the methods in some plug-ins. Their code runs only in processes of its own, even for that.
 */
public final class PluginLoader {
  private static final String API = Heuristic.class.getPackageName().replace('.', '/');

  /** A jar or a folder of classes. */
  private record Library(
      PluginFile file, String entry, SortedMap<String, byte[]> members, List<String> methods) {}

  private final List<PluginFile> files;
  private final List<Library> libraries = new ArrayList<>();

  /** The files that are no code, which any Python method may open. */
  private final SortedMap<String, byte[]> data = new TreeMap<>();

  private PluginLoader(List<PluginFile> files) {
    this.files = files;
  }

  /**
   * Returns the methods of some plug-ins, and of the jars that Spark or a host program has put on
   * this thread's class path.
   */
  public static List<Plugin> load(List<PluginFile> files) throws IOException {
    List<Plugin> plugins = new PluginLoader(files).loadNamed();
    List<PluginFile> ambient = new ArrayList<>();
    for (Path jar : Program.ambientMethods().isEmpty() ? List.<Path>of() : Program.ambientJars()) {
      ambient.add(PluginFile.local(jar.toString()));
    }
    for (Plugin plugin : new PluginLoader(ambient).loadAmbient()) {
      // A jar may have been given both to Spark and to keycell.
      if (plugins.stream().noneMatch(named -> named.entry().equals(plugin.entry()))) {
        plugins.add(plugin);
      }
    }
    return plugins;
  }

  private void sort(boolean declaredOnly) throws IOException {
    for (PluginFile file : files) {
      SortedMap<String, byte[]> members =
          file.is(".py") || file.is(".java") ? new TreeMap<>() : file.members();
      if (members.keySet().stream().anyMatch(name -> name.endsWith(".class"))) {
        byte[] services = members.get(Program.SERVICE);
        libraries.add(
            new Library(
                file,
                libraries.size() + "/" + file.entry(),
                members,
                services != null
                    ? new String(services, UTF_8)
                        .lines()
                        .map(line -> line.replaceFirst("#.*", "").strip())
                        .filter(line -> !line.isEmpty())
                        .toList()
                    : declaredOnly ? List.of() : candidates(members)));
      } else if (!file.is(".java") && !mayHavePlan(file)) {
        data.putAll(file.files());
      }
    }
  }

  /** Only Python can say. A file that has not even the word is not run to find out. */
  private static boolean mayHavePlan(PluginFile file) {
    return file.is(".py")
        && Pattern.compile("\\bplan\\b|import\\s*\\*")
            .matcher(new String(requireNonNull(file.files().get(file.entry())), UTF_8))
            .find();
  }

  /** Has Python load a file, and adds the modules that it imports from beside any plug-in. */
  private String loadPython(PluginFile file, SortedMap<String, byte[]> used) throws IOException {
    SortedMap<String, byte[]> all = new TreeMap<>(data);
    all.putAll(used);
    List<PluginFile> near =
        Stream.concat(
                Stream.of(file), files.stream().filter(other -> other != file && other.is(".py")))
            .toList();
    return ask(
        file,
        new Program(file.python(), all, List.of(), false),
        List.of(file.entry()),
        module -> {
          for (PluginFile other : near) {
            Map<String, byte[]> found = other.module(module);
            if (!found.isEmpty()) {
              used.putAll(found);
              return found;
            }
          }
          return Map.of();
        });
  }

  private static List<String> candidates(Map<String, byte[]> members) {
    return members.entrySet().stream()
        .filter(
            member ->
                member.getKey().endsWith(".class")
                    && !member.getKey().startsWith("org/keycell/")
                    && new String(member.getValue(), ISO_8859_1).contains(API))
        .map(member -> className(member.getKey()))
        .toList();
  }

  private static String className(String path) {
    return path.substring(0, path.length() - ".class".length()).replace('/', '.');
  }

  private List<Plugin> loadAmbient() throws IOException {
    sort(true);
    List<Plugin> plugins = new ArrayList<>();
    for (Library library : libraries) {
      plugins.addAll(
          list(
              library.file(),
              new Program(null, new TreeMap<>(), List.of(), true),
              library.methods(),
              fingerprint(library.members())));
    }
    return plugins;
  }

  private List<Plugin> loadNamed() throws IOException {
    sort(false);
    SortedMap<String, byte[]> jars = new TreeMap<>();
    for (Library library : libraries) {
      library
          .file()
          .files()
          .forEach(
              (path, content) ->
                  jars.put(library.entry().replaceFirst("/.*", "/") + path, content));
    }
    List<String> classPath = libraries.stream().map(Library::entry).toList();
    Program ofJars = new Program(null, jars, classPath, false);
    List<Plugin> plugins = new ArrayList<>();
    for (Library library : libraries) {
      plugins.addAll(
          list(library.file(), ofJars, library.methods(), fingerprint(library.members())));
    }
    for (PluginFile file : files) {
      if (file.is(".java")) {
        plugins.addAll(compiled(file, jars, classPath));
      } else if (mayHavePlan(file)) {
        SortedMap<String, byte[]> used = new TreeMap<>(file.files());
        String listing = loadPython(file, used);
        data.forEach(used::putIfAbsent);
        plugins.addAll(
            parse(
                listing,
                file,
                new Program(file.python(), used, List.of(), false),
                digest(List.of(used))));
      }
    }
    if (plugins.isEmpty() && !files.isEmpty()) {
      throw new RefusalException(
          "there is no method in "
              + files.stream().map(PluginFile::name).collect(joining(", "))
              + "; a Python file needs a function plan, and Java a class that implements "
              + Heuristic.class.getName());
    }
    return plugins;
  }

  private List<Plugin> compiled(
      PluginFile file, SortedMap<String, byte[]> jars, List<String> classPath) throws IOException {
    SortedMap<String, byte[]> sources = new TreeMap<>();
    files.stream()
        .filter(other -> other.is(".java"))
        .forEach(other -> sources.putAll(other.files()));
    sources.putAll(file.files());
    SortedMap<String, byte[]> classes = JavaSources.compile(file, sources, jars, classPath);
    SortedMap<String, byte[]> all = new TreeMap<>(jars);
    classes.forEach((path, content) -> all.put("classes/" + path, content));
    List<String> own =
        classes.entrySet().stream()
            .filter(
                member ->
                    new String(member.getValue(), ISO_8859_1)
                        .contains((char) file.entry().length() + file.entry()))
            .map(member -> className(member.getKey()))
            .toList();
    classes.putAll(file.files());
    return list(
        file,
        new Program(
            null, all, Stream.concat(Stream.of("classes"), classPath.stream()).toList(), false),
        own,
        fingerprint(classes));
  }

  /**
   * Other jars of methods count only if these classes name one of theirs. Jars without methods
   * always do.
   */
  private String fingerprint(SortedMap<String, byte[]> own) {
    List<Library> others = libraries.stream().filter(library -> library.members() != own).toList();
    List<String> texts =
        others.isEmpty()
            ? List.of()
            : own.values().stream().map(content -> new String(content, ISO_8859_1)).toList();
    boolean usesMethods =
        others.stream()
            .filter(library -> !library.methods().isEmpty())
            .flatMap(library -> library.members().keySet().stream())
            .filter(path -> path.endsWith(".class") && !own.containsKey(path))
            .map(path -> className(path).replace('.', '/'))
            .anyMatch(name -> texts.stream().anyMatch(text -> text.contains(name)));
    return digest(
        Stream.concat(
                Stream.of(own),
                others.stream()
                    .filter(library -> usesMethods || library.methods().isEmpty())
                    .map(Library::members))
            .toList());
  }

  /** Dates and the order of files play no part. */
  private static String digest(List<SortedMap<String, byte[]>> trees) {
    long sum = 0;
    for (SortedMap<String, byte[]> tree : trees) {
      SortedMap<String, Long> checksums = new TreeMap<>();
      tree.forEach(
          (path, content) -> {
            CRC32 checksum = new CRC32();
            checksum.update(content);
            checksums.put(path, checksum.getValue());
          });
      checksums.keySet().removeIf(name -> name.startsWith("META-INF/"));
      sum += Draws.hash(0, checksums.toString());
    }
    return HexFormat.of().toHexDigits(sum);
  }

  private static List<Plugin> list(
      PluginFile file, Program program, List<String> entries, String fingerprint)
      throws IOException {
    return entries.isEmpty()
        ? List.of()
        : parse(ask(file, program, entries, module -> Map.of()), file, program, fingerprint);
  }

  private static String ask(
      PluginFile file, Program program, List<String> entries, PluginFile.Folder modules)
      throws IOException {
    try (PluginProcess process =
        new PluginProcess(
            program,
            Stream.concat(Stream.of("list"), entries.stream()).toList(),
            file.name(),
            Supervisor.NONE)) {
      return process.ready(modules);
    } catch (PluginProcess.DeathException e) {
      throw new RefusalException(
          "the plug-in " + file.name() + " cannot be loaded: " + e.getMessage());
    }
  }

  private static List<Plugin> parse(
      String listing, PluginFile file, Program program, String fingerprint) {
    String[] fields = listing.split("\0", -1);
    return IntStream.range(0, fields.length / 4)
        .map(method -> 4 * method)
        .mapToObj(
            k ->
                new Plugin(
                    fields[k + 1],
                    DummyPolicy.valueOf(fields[k + 2]),
                    fields[k + 3],
                    fields[k],
                    file.name(),
                    fingerprint,
                    program))
        .toList();
  }
}
