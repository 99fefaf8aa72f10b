package org.keycell.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.keycell.internal.text.Words;

/**
 * Fills the templates in this package's resources. A value is escaped as the template's ending
 * says.
 */
final class Templates {
  private static final String FOLDER = Templates.class.getPackageName().replace('.', '/');
  private static final Map<String, Mustache> COMPILED = new ConcurrentHashMap<>();

  private Templates() {}

  static String fill(String name, Map<String, ?> values) {
    StringWriter text = new StringWriter();
    COMPILED.computeIfAbsent(name, Templates::compile).execute(text, values);
    return text.toString();
  }

  /** Returns the lines that are not empty. */
  static List<String> lines(String name, Map<String, ?> values) {
    return fill(name, values).lines().filter(line -> !line.isBlank()).toList();
  }

  private static Mustache compile(String name) {
    return new DefaultMustacheFactory(FOLDER) {
      @Override
      public void encode(String value, Writer out) {
        if (name.endsWith(".html")) {
          super.encode(value, out);
        } else {
          new PrintWriter(out)
              .print(name.endsWith(".tex") ? Latex.prose(value) : Words.printable(value));
        }
      }
    }.compile(name);
  }

  static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Templates.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
