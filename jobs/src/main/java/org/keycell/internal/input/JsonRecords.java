package org.keycell.internal.input;

import com.fasterxml.jackson.core.JsonLocation;
import java.io.IOException;
import java.io.Reader;

/**
 * Cuts JSON text into its objects, whether they stand alone, in an array or one to a line, and
 * reads as one of them at a time. A broken object ends where a line starts another, so it costs no
 * other. Parsing is left to a real parser.
 */
final class JsonRecords extends Reader {
  private static final int END = -1;

  private final Reader in;
  private final char[] buffer = new char[1 << 14];
  private int at;
  private int filled;
  private long line;
  private long column = 1;
  private boolean lineIsBlank = true;
  private boolean inArray;

  private long startLine;
  private long startColumn;
  private boolean isObject;
  private int depth;
  private boolean inText;
  private boolean escaped;
  private char lastMark;
  private boolean done = true;

  JsonRecords(Reader in, long linesBefore) {
    this.in = in;
    line = linesBefore + 1;
  }

  /** Moves to the next object, or stretch of something else, and tells whether there is one. */
  boolean next() throws IOException {
    while (!done) {
      step();
    }
    int c = peek();
    for (; Character.isWhitespace(c) || c == ',' || c == (inArray ? ']' : '['); c = peek()) {
      inArray ^= c == '[' || c == ']';
      advance();
    }
    startLine = line;
    startColumn = column;
    isObject = c == '{';
    depth = 0;
    inText = false;
    escaped = false;
    lastMark = ':';
    done = c == END;
    return !done;
  }

  boolean isObject() {
    return isObject;
  }

  /** Tells whether an array has been opened and not closed. */
  boolean inArray() {
    return inArray;
  }

  /** Returns the line that has been reached. */
  long line() {
    return line;
  }

  /** Names the line on which the record starts. */
  String position() {
    return "line " + startLine;
  }

  /** Names a place that is given from the start of the record. */
  String position(JsonLocation place) {
    long lines = Math.max(place.getLineNr(), 1) - 1;
    return "line "
        + (startLine + lines)
        + ", column "
        + (Math.max(place.getColumnNr(), 1) + (lines == 0 ? startColumn - 1 : 0));
  }

  @Override
  public int read(char[] target, int from, int length) throws IOException {
    int count = 0;
    while (count < length && !done) {
      int c = step();
      if (c != END) {
        target[from + count++] = (char) c;
      }
    }
    return count == 0 ? END : count;
  }

  private int step() throws IOException {
    int c = peek();
    if (c == END || (c == '{' && startsAnother())) {
      done = true;
      return END;
    }
    advance();
    if (inText) {
      inText = c != '\n' && (escaped || c != '"');
      escaped = inText && !escaped && c == '\\';
    } else if (c > ' ') {
      lastMark = (char) c;
      inText = c == '"';
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      done = isObject && depth == 0;
    }
    return c;
  }

  /**
   * An object cut off after a colon is told from one that goes on by how far the next line is
   * indented.
   */
  private boolean startsAnother() {
    if (!isObject) {
      return !inText;
    }
    return depth > 0
        && lineIsBlank
        && column <= startColumn
        && (lastMark != ':' || line == startLine + 1);
  }

  private int peek() throws IOException {
    if (at == filled) {
      at = 0;
      filled = Math.max(0, in.read(buffer));
    }
    return at < filled ? buffer[at] : END;
  }

  private void advance() {
    char c = buffer[at++];
    column++;
    lineIsBlank &= c <= ' ';
    if (c == '\n') {
      line++;
      column = 1;
      lineIsBlank = true;
    }
  }

  /** Leaves the text open, since a parser closes each record. */
  @Override
  public void close() {}
}
