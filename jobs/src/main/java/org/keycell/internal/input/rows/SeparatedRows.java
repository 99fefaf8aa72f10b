package org.keycell.internal.input.rows;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.PackedRow;
import org.keycell.internal.input.Rows;
import org.keycell.internal.input.TextLines;

/**
 * The rows of CSV and its like. A cell that starts with a quote runs to the next quote that is not
 * doubled. Libraries make a string of each cell, which for a large table takes longer than solving
 * it.
 */
final class SeparatedRows implements Rows {
  private static final int END = -1;
  private static final int LONGEST_CELL = 20_000_000;

  /** Spark's writer escapes with a backslash inside quotes. Its files are known by their names. */
  private static final Pattern SPARK_PART =
      Pattern.compile("(?s)(.*/)?part-\\d{5}-[-\\w]{36,}[-.]c\\d{3}\\.[^/]*");

  /** Markdown and database shells draw a line under the header of a table with bars. */
  private static final Pattern RULE = Pattern.compile("[-+=:]{3,}|");

  private final Reader in;
  private final boolean hasEscapes;
  private final char separator;
  private final char[] buffer = new char[1 << 14];
  private int at;
  private int filled;
  private char[] text = new char[1 << 8];
  private int length;
  private int[] ends = new int[16];
  private long line;
  private long linesRead;

  SeparatedRows(ByteSource source, char separator) throws IOException {
    in = source.text();
    hasEscapes = SPARK_PART.matcher(source.name()).matches();
    this.separator = separator;
  }

  @Override
  public @Nullable List<String> next() throws IOException {
    if (at == filled && !refill()) {
      return null;
    }
    line = ++linesRead;
    length = 0;
    int cells = 0;
    for (boolean more = true; more; cells++) {
      more = readCell() == separator;
      if (cells == ends.length) {
        ends = Arrays.copyOf(ends, 2 * cells);
      }
      ends[cells] = length;
      TextLines.requireWidth(cells + 1);
    }
    List<String> row = new PackedRow(new String(text, 0, length), Arrays.copyOf(ends, cells));
    return separator == '|' && length > 0 && row.stream().allMatch(RULE.asMatchPredicate())
        ? List.of()
        : row;
  }

  /** Adds a cell to the text, and returns the character that ends it. */
  private int readCell() throws IOException {
    int start = length;
    int c = afterSpace(take());
    boolean plain = c != '"';
    if (plain) {
      for (; !endsCell(c); c = take()) {
        plain &= c > ' ' && c < 0x7f;
        append(c, start);
      }
    } else {
      c = afterSpace(readQuoted(start));
      if (!endsCell(c)) {
        throw fault();
      }
    }
    if (!plain) {
      String clean = Cells.clean(new String(text, start, length - start));
      clean.getChars(0, clean.length(), text, start);
      length = start + clean.length();
    }
    return c;
  }

  /** Returns the character after the closing quote. */
  private int readQuoted(int start) throws IOException {
    for (int c = take(); c != END; c = take()) {
      if (c == '"') {
        c = take();
        if (c != '"') {
          return c;
        }
      } else if (c == '\\' && hasEscapes) {
        c = take();
        if (c != '"' && c != '\\') {
          append('\\', start);
        }
      }
      linesRead += c == '\n' ? 1 : 0;
      append(c, start);
    }
    throw fault();
  }

  private boolean endsCell(int c) {
    return c == separator || c == '\n' || c == END;
  }

  private int afterSpace(int first) throws IOException {
    int c = first;
    while (c <= ' ' && !endsCell(c)) {
      c = take();
    }
    return c;
  }

  private void append(int c, int start) {
    if (length == text.length) {
      if (length - start > LONGEST_CELL) {
        throw fault();
      }
      text = Arrays.copyOf(text, length + Math.min(length, LONGEST_CELL));
    }
    text[length++] = (char) c;
  }

  private int take() throws IOException {
    return at < filled || refill() ? buffer[at++] : END;
  }

  private boolean refill() throws IOException {
    at = 0;
    filled = Math.max(0, in.read(buffer));
    return filled > 0;
  }

  private BadInputException fault() {
    return new BadInputException(
        "line " + line,
        "a cell's quotes do not pair up, or it is too long; a quote inside a quoted cell is written"
            + " twice");
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
