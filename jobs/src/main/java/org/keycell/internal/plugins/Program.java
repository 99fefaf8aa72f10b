package org.keycell.internal.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.Heuristic;

/**
 * All that it takes to start the process of some methods on any machine. It travels with the tasks.
 *
 * @param python null for Java
 * @param classPath entries among the files
 * @param ambient whether the jars that Spark was given are on the class path too
 */
public record Program(
    @Nullable Interpreter python,
    SortedMap<String, byte[]> files,
    List<String> classPath,
    boolean ambient)
    implements Serializable {
  static final String SERVICE = "META-INF/services/" + Heuristic.class.getName();

  private static final String HOST = "host.py";

  /** The subfolder of a scratch folder that holds the files. */
  static final String HOME = "files";

  Program forExecutors() {
    return python == null ? this : new Program(python.forExecutors(), files, classPath, ambient);
  }

  /** Writes the files into a folder, and returns the command that runs them. */
  ProcessBuilder unpack(Scratch scratch, List<String> arguments) throws IOException {
    Path home = scratch.write(HOME, files);
    List<String> command =
        new ArrayList<>(python == null ? java(scratch, home) : python(scratch, python, home));
    command.addAll(arguments);
    ProcessBuilder process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    if (python != null) {
      // Sets then have one order in every run, and NumPy leaves the other cores to the other tasks.
      process.environment().putIfAbsent("PYTHONHASHSEED", "0");
      process.environment().putIfAbsent("OMP_NUM_THREADS", "1");
    } else {
      // Their properties are passed on. A collector or a heap among them would clash with the
      // method's.
      process
          .environment()
          .keySet()
          .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    }
    return process;
  }

  /**
   * Python starts in the user's folder, where relative paths and pyenv's choice of version hold.
   */
  private static List<String> python(Scratch scratch, Interpreter interpreter, Path home)
      throws IOException {
    Map<String, byte[]> own = new HashMap<>();
    for (String name : List.of(HOST, "_wire.py")) {
      try (InputStream file = requireNonNull(Program.class.getResourceAsStream(name))) {
        own.put(name, file.readAllBytes());
      }
    }
    return List.of(
        interpreter.command(),
        "-B",
        scratch.write("host", own).resolve(HOST).toString(),
        home.toString(),
        scratch.lock().toString());
  }

  private List<String> java(Scratch scratch, Path home) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + MemoryLimit.bytes(),
                "-XX:+UseSerialGC",
                "-XX:+DisplayVMOutputToStderr",
                "-XX:-OmitStackTraceInFastThrow",
                "-XX:ErrorFile=" + home.resolveSibling("crash.log")));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-D") && !option.startsWith("-Dcom.sun.management"))
        .forEach(command::add);
    Set<String> path = new LinkedHashSet<>(ownJars());
    classPath.forEach(entry -> path.add(home.resolve(entry).toString()));
    if (ambient) {
      ambientJars().forEach(jar -> path.add(jar.toString()));
    }
    path.add(System.getProperty("java.class.path"));
    // A class path can be too long for a command line.
    String quoted =
        "-cp \""
            + String.join(File.pathSeparator, path).replace("\\", "\\\\").replace("\"", "\\\"")
            + "\"";
    command.add(
        "@" + scratch.write("host", Map.of("options", quoted.getBytes(UTF_8))).resolve("options"));
    command.add(JavaHost.class.getName());
    return command;
  }

  /** Returns where keycell's own classes lie. */
  static List<String> ownJars() {
    return Stream.of(JavaHost.class, Heuristic.class)
        .map(
            type ->
                file(type.getProtectionDomain().getCodeSource().getLocation().toString())
                    .toString())
        .distinct()
        .toList();
  }

  /** Returns the jars and folders of this thread that declare methods. */
  static List<Path> ambientMethods() throws IOException {
    return Collections.list(Thread.currentThread().getContextClassLoader().getResources(SERVICE))
        .stream()
        .map(URL::toString)
        .filter(url -> url.matches("(jar:)?file:.*"))
        .map(
            url ->
                file(
                    url.substring(0, url.length() - SERVICE.length())
                        .replaceFirst("^jar:(.*)!/$", "$1")))
        .distinct()
        .toList();
  }

  /** Returns those, and the jars that Spark has added beside them. */
  static List<Path> ambientJars() throws IOException {
    Set<Path> jars = new LinkedHashSet<>(ambientMethods());
    for (ClassLoader loader = Thread.currentThread().getContextClassLoader();
        loader != null;
        loader = loader.getParent()) {
      if (loader instanceof URLClassLoader urls) {
        Stream.of(urls.getURLs())
            .filter(url -> url.getProtocol().equals("file"))
            .map(url -> file(url.toString()))
            .filter(jar -> Files.exists(jar) && !ownJars().contains(jar.toString()))
            .forEach(jars::add);
      }
    }
    return List.copyOf(jars);
  }

  private static Path file(String url) {
    return Path.of(URI.create(url.replace(" ", "%20"))).normalize();
  }
}
