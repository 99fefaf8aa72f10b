package org.keycell.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.Fault;
import org.keycell.internal.text.Words;

/** Text a line at a time, with a limit on a line's length. */
public final class TextLines implements Closeable {
  /** The most cells that a line may have. */
  public static final int WIDEST = 2_000_000;

  private static final int LONGEST = 1 << 24;

  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");

  private final Reader in;
  private final char[] buffer = new char[1 << 14];
  private int at;
  private int filled;
  private long number;

  public TextLines(ByteSource source) throws IOException {
    in = source.text();
  }

  /**
   * Returns the first lines of a file that are not blank, as far as its first million characters
   * hold them.
   */
  public static List<String> head(ByteSource source) throws IOException {
    StringBuilder text = new StringBuilder();
    char[] chunk = new char[1 << 13];
    long lines = 0;
    try (Reader in = source.text()) {
      for (int count = in.read(chunk);
          count > 0 && text.length() < 1 << 20 && lines < 1000;
          count = in.read(chunk)) {
        int at = text.length();
        text.append(chunk, 0, count);
        for (at = text.indexOf("\n", at); at >= 0; at = text.indexOf("\n", at + 1)) {
          lines++;
        }
      }
    }
    return Stream.of(text.toString().replace('\u00a0', ' ').split("\n"))
        .filter(line -> !line.isBlank())
        .limit(200)
        .toList();
  }

  /** Opens a text as a table, given what makes one row or more of each line. */
  public static Rows rows(ByteSource source, Function<String, List<List<String>>> split)
      throws IOException {
    TextLines lines = new TextLines(source);
    return new Rows() {
      private Iterator<List<String>> waiting = Collections.emptyIterator();

      @Override
      public @Nullable List<String> next() throws IOException {
        for (String line; !waiting.hasNext() && (line = lines.next()) != null; ) {
          waiting = split.apply(line).iterator();
        }
        return waiting.hasNext() ? waiting.next() : null;
      }

      @Override
      public long line() {
        return lines.number();
      }

      @Override
      public void close() throws IOException {
        lines.close();
      }
    };
  }

  public @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder();
    number++;
    while (at < filled || refill()) {
      int from = at;
      while (at < filled && buffer[at] != '\n') {
        at++;
      }
      if (line.append(buffer, from, at - from).length() > LONGEST) {
        throw new BadInputException(
            Fault.Kind.LIMIT,
            position(),
            "this line is past the limit of " + Words.whole(LONGEST) + " characters; break it up");
      }
      if (at < filled) {
        at++;
        return line.toString();
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  private boolean refill() throws IOException {
    at = 0;
    filled = Math.max(0, in.read(buffer));
    return filled > 0;
  }

  public long number() {
    return number;
  }

  public String position() {
    return "line " + number;
  }

  /** Tells whether the first word of a line is a number. */
  public static boolean startsWithNumber(String line) {
    String text = line.stripLeading();
    return Cells.isNumber(
        words(text.substring(0, Math.min(text.length(), Numbers.LONGEST + 1)) + " x").get(0));
  }

  /** Splits a line at white space. */
  public static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    for (int from = 0, to = 0; to <= line.length(); to++) {
      if (to == line.length() || line.charAt(to) <= ' ' || line.charAt(to) == '\u00a0') {
        if (to > from) {
          words.add(line.substring(from, to));
        }
        from = to + 1;
      }
      requireWidth(words.size());
    }
    return words;
  }

  /** Makes one cell of the first words. */
  public static List<String> joinFirst(List<String> words, int count) {
    String name = String.join(" ", words.subList(0, count));
    return Stream.concat(Stream.of(name), words.stream().skip(count)).toList();
  }

  /** Splits a line at white space that is not in quotes. */
  public static List<String> quotedWords(String line) {
    return line.indexOf('"') < 0
        ? words(line)
        : WORD.matcher(line)
            .results()
            .limit(WIDEST)
            .map(word -> Cells.clean(word.group(word.group(1) == null ? 2 : 1)))
            .toList();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  public static void requireWidth(int cells) {
    if (cells > WIDEST) {
      throw new BadInputException(
          Fault.Kind.LIMIT,
          BadInputException.WHOLE_FILE,
          "a line is past the limit of " + Words.whole(WIDEST) + " cells");
    }
  }
}
