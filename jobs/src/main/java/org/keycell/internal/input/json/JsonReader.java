package org.keycell.internal.input.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Document;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.Numbers;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TextLines;
import org.keycell.internal.input.TextPosition;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.text.Words;

/** Reads one JSON object, an array of them, or one to a line. */
public final class JsonReader {
  private static final int DEEPEST = 32;
  static final JsonFactory JSON =
      JsonFactory.builder()
          // So that these reach the checks that can name the cell.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST)
                  .maxNumberLength(Numbers.LONGEST)
                  .maxStringLength(1 << 20)
                  .build())
          .build();

  private JsonReader() {}

  /** A line that starts with a brace tells JSON Lines even where the first line is broken. */
  public static boolean accepts(Document document, ReadOptions options) {
    List<String> head = document.head();
    return document.isText()
        && (options.format() == InputFormat.JSON
            || (options.format() == InputFormat.AUTO
                && (head.get(0).matches("(?s)\\s*\\[\\s*([\\[\\]{\"\\d].*)?")
                    || (head.get(0).stripLeading().startsWith("[") && head.get(0).contains("{"))
                    || head.stream()
                        .anyMatch(line -> line.matches("(?s)\\s*\\{(?!\\s*\\d|\\w+}).*")))));
  }

  /** Tells whether a file may be read in stretches that start where a line starts with a brace. */
  public static boolean isSplittable(ByteSource source) throws IOException {
    return source.name().matches("(?is).*\\.(jsonl|ndjson|json)")
        && TextLines.head(source.decoded(ISO_8859_1)).stream()
            .findFirst()
            .filter(
                line ->
                    line.matches("(?s)(\u00ef\u00bb\u00bf)?\\{[^\0]*")
                        && (line.strip().endsWith("}") || !source.name().endsWith(".json")))
            .isPresent();
  }

  /**
   * Reads text that starts at an offset of its file, and returns how much it held.
   *
   * @param isLast whether the file ends with this text
   */
  public static TextPosition read(
      ByteSource source, TextPosition start, boolean isLast, ReadOptions options, InstanceSink sink)
      throws IOException {
    try (Reader text = source.text()) {
      JsonRecords records = new JsonRecords(text, start.lines());
      Set<String> unused = new LinkedHashSet<>();
      long count = 0;
      for (boolean more = records.next(); more; ) {
        long number = start.records() + ++count;
        String position = records.position();
        Instance[] read = new Instance[1];
        sink.attempt(position, () -> read[0] = parse(records, options, unused, sink));
        sink.about(null);
        more = records.next();
        if (records.isTail()) {
          if (read[0] != null) {
            sink.reject(
                new BadInputException(
                        position,
                        "more keys follow the object's closing }, on "
                            + records.position()
                            + "; remove the stray brace")
                    .fault());
          }
          more = records.next();
        } else if (read[0] != null) {
          String fallback = source.name() + (number == 1 && !more && isLast ? "" : "#" + number);

          sink.instance(read[0].id().isEmpty() ? read[0].withId(fallback) : read[0], position);
        }
      }
      if (records.inArray()) {
        sink.reject(
            new BadInputException(
                    "line " + records.line(),
                    "the array has no closing ]: the file is cut short, or a broken object hides"
                        + " the rest")
                .fault());
      } else if (count == 0 && start.equals(TextPosition.START) && isLast) {
        sink.reject(
            new BadInputException(BadInputException.WHOLE_FILE, "the array holds no instance")
                .fault());
      }
      if (!unused.isEmpty()) {
        sink.warn(options.harmless("key", List.copyOf(unused)));
      }
      return new TextPosition(records.line() - 1 - start.lines(), count);
    }
  }

  private static Instance parse(
      JsonRecords records, ReadOptions options, Set<String> unused, InstanceSink sink)
      throws IOException {
    if (!records.isObject()) {
      throw new BadInputException(
          records.position(),
          "this is not a JSON object; write each instance as {\"costs\": [[...]], \"supply\":"
              + " [...], \"demand\": [...]}");
    }
    try (JsonParser parser = JSON.createParser(records)) {
      return new JsonInstance(
              parser, () -> records.position(parser.currentTokenLocation()), options, unused)
          .read(sink);
    }
  }

  static String reason(JsonProcessingException e) {
    if (e instanceof StreamConstraintsException) {
      return "this is past a limit: JSON may be nested %d deep, with numbers of %d characters and texts of a million"
          .formatted(DEEPEST, Numbers.LONGEST);
    }
    String cause = String.valueOf(e.getOriginalMessage());
    if (e instanceof JsonEOFException || cause.contains("end-of-input")) {
      return "the object ends too soon; it may have been cut short, or lack a closing bracket";
    }
    return "this is not valid JSON: "
        + Words.printable(cause.replaceAll("(?s) \\((for|start marker|not recognized) .*", ""));
  }
}
