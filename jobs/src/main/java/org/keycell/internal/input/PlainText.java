package org.keycell.internal.input;

import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.Option;

/** Text in which every kind of line end is {@code \n}, and which has no byte-order marks. */
final class PlainText extends FilterReader {
  private final Charset charset;
  private boolean afterReturn;

  PlainText(InputStream bytes, Charset charset) {
    super(new InputStreamReader(bytes, charset.newDecoder()));
    this.charset = charset;
  }

  @Override
  public int read(char[] text, int from, int length) throws IOException {
    int count;
    try {
      count = in.read(text, from, length);
    } catch (CharacterCodingException e) {
      throw new BadInputException(
              Fault.Kind.ENCODING, BadInputException.WHOLE_FILE, "this is not text in " + charset)
          .or(
              "name its encoding, such as Shift_JIS or GBK, as in {}",
              Option.ENCODING.is("ISO-8859-1"));
    }

    int end = from;
    while (!afterReturn && end < from + count && text[end] != '\r' && text[end] != '\ufeff') {
      end++;
    }
    boolean after = afterReturn;
    for (int k = end; k < from + count; k++) {

      char c = text[k];
      if (c != '\ufeff' && !(after && c == '\n')) {
        text[end++] = c == '\r' ? '\n' : c;
      }
      after = c == '\r';
    }
    afterReturn = after;
    return count <= 0 ? count : end == from ? read(text, from, length) : end - from;
  }
}
