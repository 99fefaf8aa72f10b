package org.keycell.internal.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.keycell.internal.request.RefusalException;

/** Compiles a method that is given as source. */
final class JavaSources {
  private JavaSources() {}

  /** Returns the classes of a file and of the other sources that it uses, by their paths. */
  static SortedMap<String, byte[]> compile(
      PluginFile file,
      Map<String, byte[]> sources,
      Map<String, byte[]> jars,
      List<String> classPath)
      throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new RefusalException(
          "the plug-in "
              + file.name()
              + " has to be compiled, and this Java has no compiler; use a JDK, or give a jar");
    }
    try (Scratch scratch = new Scratch()) {
      Path source = scratch.write("source", sources);
      Path libraries = scratch.write("jars", jars);
      Path classes = scratch.write("classes", Map.of());
      List<String> arguments =
          new ArrayList<>(
              List.of(
                  "--release",
                  "17",
                  "-proc:none",
                  "-nowarn",
                  "-g",
                  "-encoding",
                  "UTF-8",
                  "-d",
                  classes.toString(),
                  "-sourcepath",
                  source.toString(),
                  "-cp",
                  Stream.of(
                          Program.ownJars().stream(),
                          classPath.stream().map(entry -> libraries.resolve(entry).toString()),
                          Stream.of(System.getProperty("java.class.path")))
                      .flatMap(entries -> entries)
                      .collect(joining(File.pathSeparator)),
                  source.resolve(file.entry()).toString()));
      // The compiler does not look for the classes of a package in a flat folder.
      file.files()
          .forEach(
              (name, text) -> {
                if (new String(text, UTF_8).lines().anyMatch(line -> line.startsWith("package "))) {
                  arguments.add(source.resolve(name).toString());
                }
              });
      ByteArrayOutputStream messages = new ByteArrayOutputStream();
      if (compiler.run(null, messages, messages, arguments.toArray(String[]::new)) != 0) {
        throw new RefusalException(
            "the plug-in "
                + file.name()
                + " does not compile:\n"
                + messages
                    .toString(Charset.defaultCharset())
                    .replace(source + File.separator, "")
                    .strip());
      }
      return requireNonNull(classes.toFile().list()).length == 0
          ? new TreeMap<>()
          : PluginFile.local(classes.toString()).members();
    }
  }
}
