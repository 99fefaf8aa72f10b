package org.keycell.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.keycell.internal.text.Terminal;

/** A finished run of the command line in this JVM, with what it printed. */
public record Invocation(int status, String out, String err) {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  public static Invocation of(String... args) {
    return withInput("", args);
  }

  public static Invocation withInput(String input, String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Cli.run(
            args,
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            new Terminal(new PrintWriter(out), new PrintWriter(err), false));
    return new Invocation(status, out.toString(), err.toString());
  }

  /** Parses each line of the output, with exact numbers. */
  public List<JsonNode> jsonLines() throws IOException {
    List<JsonNode> lines = new ArrayList<>();
    for (String line : out.lines().toList()) {
      lines.add(JSON.readTree(line));
    }
    return lines;
  }
}
