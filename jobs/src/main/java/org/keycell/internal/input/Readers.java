package org.keycell.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import org.keycell.solver.InvalidProblemException;

/** Tells what form a file has, from its content, and hands it to the reader of that form. */
public final class Readers {
  private static final int MOST_SNIFFED = 1 << 20;

  private Readers() {}

  /** Reads a whole file. What is wrong with its content goes to the sink, and is not thrown. */
  public static void read(Source source, ReadOptions options, Sink sink) throws IOException {
    try {
      int first = firstCharacter(source);
      if (first < 0) {
        throw new BadInput(BadInput.WHOLE_FILE, "the file is empty");
      }
      try (Reader text = new BufferedReader(new TextDecoder(source.open()))) {
        if (first == '{' || first == '[' || hasObjectLine(source)) {
          JsonReader.read(text, source.name(), Offset.START, options, sink);
        } else {
          sink.instance(BenchmarkReader.read(text, source.name(), options), "line 1");
        }
      }
    } catch (BadInput e) {
      e.report(sink);
    } catch (InvalidProblemException e) {
      sink.reject(BadInput.WHOLE_FILE, String.valueOf(e.getMessage()));
    }
  }

  /** Tells whether a file may be read in stretches that start where a line starts with a brace. */
  public static boolean isSplittable(Source source) throws IOException {
    try (InputStream in = source.open()) {
      return source.name().matches("(?is).*\\.(jsonl|ndjson)")
          && TextDecoder.charsetOf(in.readNBytes(4)).equals(UTF_8)
          && firstCharacter(source) == '{';
    }
  }

  /**
   * Reads a stretch of a splittable file that starts at an offset, and returns how much it held.
   */
  public static Offset readStretch(Source stretch, Offset start, ReadOptions options, Sink sink)
      throws IOException {
    if (firstCharacter(stretch) < 0) {
      return Offset.START;
    }
    try (Reader text = new TextDecoder(stretch.open())) {
      return JsonReader.read(text, stretch.name(), start, options, sink);
    }
  }

  /** Tells JSON Lines whose first line is broken from text of another form. */
  private static boolean hasObjectLine(Source source) throws IOException {
    try (Reader text = new BufferedReader(new TextDecoder(source.open()))) {
      boolean lineIsBlank = true;
      int c = text.read();
      for (int k = 0; c >= 0 && k < MOST_SNIFFED; k++, c = text.read()) {
        if (c == '{' && lineIsBlank) {
          return true;
        }
        lineIsBlank = c == '\n' || (lineIsBlank && c <= ' ');
      }
      return false;
    }
  }

  private static int firstCharacter(Source source) throws IOException {
    try (Reader text = new TextDecoder(source.open())) {
      int c = text.read();
      while (Character.isWhitespace(c)) {
        c = text.read();
      }
      return c;
    }
  }
}
