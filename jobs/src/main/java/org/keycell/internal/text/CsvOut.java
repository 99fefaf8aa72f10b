package org.keycell.internal.text;

import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which text stays text when a spreadsheet opens it. */
public final class CsvOut implements Closeable {
  private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@]|[\t\r]");

  private final CsvGenerator csv;

  public CsvOut(OutputStream out) throws IOException {
    csv = new CsvFactory().createGenerator(out);
  }

  /** Writes a row of texts, numbers, flags and nulls. */
  public void row(List<? extends @Nullable Object> cells) throws IOException {
    csv.writeStartArray();
    for (Object cell : cells) {
      if (cell instanceof String text) {
        csv.writeString(FORMULA.matcher(text).lookingAt() ? "'" + text : text);
      } else if (cell instanceof Double number) {
        csv.writeNumber(BigDecimal.valueOf(number).stripTrailingZeros().toPlainString());
      } else {
        csv.writeNumber(cell == null ? "" : cell.toString());
      }
    }
    csv.writeEndArray();
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
