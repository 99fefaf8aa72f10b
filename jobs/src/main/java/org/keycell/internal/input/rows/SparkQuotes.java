package org.keycell.internal.input.rows;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;
import org.keycell.internal.input.ByteSource;

/**
 * Turns the escapes of Spark's CSV writer, a backslash inside quotes, into those of the standard.
 */
final class SparkQuotes extends Reader {
  private static final Pattern SPARK_PART =
      Pattern.compile("(?s)(.*/)?part-\\d{5}-[-\\w]{36,}[-.]c\\d{3}\\.[^/]*");

  private final Reader in;
  private boolean quoted;
  private int waiting = -1;

  private SparkQuotes(Reader in) {
    this.in = new BufferedReader(in);
  }

  /** Returns the text of a file, converted if its name is one that Spark gives. */
  static Reader open(ByteSource source) throws IOException {
    Reader text = source.text();
    return SPARK_PART.matcher(source.name()).matches() ? new SparkQuotes(text) : text;
  }

  @Override
  public int read(char[] target, int from, int length) throws IOException {
    int count = 0;
    for (int c; count < length && (c = next()) >= 0; ) {
      target[from + count++] = (char) c;
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  private int next() throws IOException {
    int c = waiting;
    waiting = -1;
    if (c >= 0) {
      return c;
    }
    c = in.read();
    quoted ^= c == '"';
    if (c == '\\' && quoted) {
      int escaped = in.read();
      waiting = escaped == '\\' ? -1 : escaped;
      return escaped == '"' ? escaped : c;
    }
    return c;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
