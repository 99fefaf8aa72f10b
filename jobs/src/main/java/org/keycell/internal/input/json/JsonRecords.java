package org.keycell.internal.input.json;

import com.fasterxml.jackson.core.JsonLocation;
import java.io.IOException;
import java.io.Reader;

/**
 * Cuts JSON text into its objects, whether they stand alone, in an array or one to a line, and
 * reads as one of them at a time. A broken object ends where a line starts another, so it costs no
 * other line. Parsing is left to a real parser.
 */
final class JsonRecords extends Reader {
  private static final int END = -1;

  private final Reader in;
  private final char[] buffer = new char[1 << 14];
  private int at;
  private int filled;
  private long line;
  private long column = 1;

  /** The column of the line's first character that is no white space, or 0 before that. */
  private long indent;

  private boolean inArray;

  private long startLine;
  private long startColumn;
  private long startIndent;

  /** Whether the record has a later line of keys that is not indented. */
  private boolean isFlat;

  private boolean isObject;
  private boolean isTail;
  private int depth;
  private int lists;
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
    long endLine = line;
    boolean closed = isObject && depth == 0;
    int c = peek();
    for (; Character.isWhitespace(c) || c == ',' || c == (inArray ? ']' : '['); c = peek()) {
      inArray ^= c == '[' || c == ']';
      advance();
    }
    isTail = closed && (line == endLine || endLine > startLine) && c == '"';
    startLine = line;
    startColumn = column;
    startIndent = indent == 0 ? column : indent;
    isFlat = false;
    isObject = c == '{';
    depth = 0;
    lists = 0;
    inText = false;
    escaped = false;
    lastMark = ':';
    done = c == END;
    return !done;
  }

  boolean isObject() {
    return isObject;
  }

  /** Tells whether this is more keys of the object before, which a stray brace has closed. */
  boolean isTail() {
    return isTail;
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
      // Stray text may have taken in the bracket that closes the array.
      inArray &= isObject || lists >= 0;
      done = true;
      return END;
    }
    advance();
    if (inText) {
      inText = c != '\n' && (escaped || c != '"');
      escaped = inText && !escaped && c == '\\';
    } else if (c > ' ') {
      isFlat |= c == '"' && line > startLine && indent <= startIndent;
      lastMark = (char) c;
      lists += c == '[' ? 1 : c == ']' ? -1 : 0;
      inText = c == '"';
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      done = isObject && depth == 0;
    }
    return c;
  }

  /**
   * Tells whether the brace ahead starts a record. Inside an object, only the indentation shows
   * that.
   */
  private boolean startsAnother() {
    if (!isObject) {
      return indent == 0 || (!inText && lastMark != ':');
    }
    boolean isValue = column > startIndent || (isFlat && ":[,".indexOf(lastMark) >= 0);
    return depth > 0 && indent == 0 && !isValue;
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
    indent = indent == 0 && c > ' ' ? column : indent;
    column++;
    if (c == '\n') {
      line++;
      column = 1;
      indent = 0;
    }
  }

  /** Leaves the text open, since a parser closes each record. */
  @Override
  public void close() {}
}
