package org.keycell.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Doubles;

/** The text of a value that has a type, the same whether Spark has read it or keycell. */
public final class TypedCells {
  /** As Spark casts a timestamp to text, and so as it names a partition's folder. */
  private static final DateTimeFormatter TIMESTAMP =
      new DateTimeFormatterBuilder()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .appendPattern(" HH:mm:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
          .toFormatter(Locale.ROOT);

  private TypedCells() {}

  private static String json(@Nullable Object value, ZoneId zone) {
    if (value instanceof Map<?, ?> fields) {
      return json(new ArrayList<>(fields.values()), zone);
    }
    if (value instanceof List<?> list) {
      return list.stream().map(element -> json(element, zone)).collect(joining(",", "[", "]"));
    }
    return value == null
        ? "null"
        : isFinite(value)
            ? number(value)
            : '"'
                + new String(JsonStringEncoder.getInstance().quoteAsString(text(value, zone)))
                + '"';
  }

  /** Returns the double whose decimal is that of a float, so that {@code 0.1f} is one tenth. */
  public static double widen(float value) {
    for (int places = 0; Math.abs(value) * Doubles.ten(places) < 1e7 && places < 12; places++) {
      double near = Math.rint(value * Doubles.ten(places)) / Doubles.ten(places);
      if ((float) near == value) {
        return near;
      }
    }
    return Double.parseDouble(Float.toString(value));
  }

  /**
   * Returns the value in a partition folder's name, with a timestamp as {@link #text} has it.
   * pandas writes all six places.
   */
  public static String ofFolder(String value, ZoneId zone) {
    if (!value.matches(
        "\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d\\.\\d{1,9}(Z|[-+]\\d\\d:?\\d\\d)?")) {
      return value;
    }
    boolean zoned = value.matches(".* .*[-+Z].*");
    try {
      return text(
          instant(
              value.replaceFirst("([-+]\\d\\d)(\\d\\d)$", "$1:$2"), zoned ? zone : ZoneOffset.UTC),
          zoned ? zone : ZoneOffset.UTC);
    } catch (DateTimeException e) {
      return value;
    }
  }

  /** Reads what {@link #text} wrote for a timestamp. */
  static Instant instant(String text, ZoneId zone) {
    String iso = text.replace(' ', 'T');
    return iso.matches(".*T.*[-+Z].*")
        ? OffsetDateTime.parse(iso).toInstant()
        : LocalDateTime.parse(iso).atZone(zone).toInstant();
  }

  private static boolean isFinite(Object value) {
    return value instanceof Number number
        && (value instanceof BigDecimal || Double.isFinite(number.doubleValue()));
  }

  private static String number(Object value) {
    if (value instanceof Double real && Math.abs(real) < 1e15 && real == real.longValue()) {
      return String.valueOf(real.longValue());
    }
    return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
  }

  /** Returns the text of a value. That of a list, or of the fields of a struct, is a JSON list. */
  public static String text(Object value, ZoneId zone) {
    if (value instanceof List<?> || value instanceof Map<?, ?>) {
      return json(value, zone);
    }
    if (isFinite(value)) {
      return number(value);
    }
    if (value instanceof Instant instant) {
      ZonedDateTime time = instant.atZone(zone);
      // When the clocks go back, an hour comes twice.
      return TIMESTAMP.format(time)
          + (time.equals(time.withEarlierOffsetAtOverlap()) ? "" : time.getOffset());
    }
    if (value instanceof LocalDateTime time) {
      return TIMESTAMP.format(time);
    }
    if (value instanceof byte[] bytes) {
      // Some writers do not mark text as text.
      String text = new String(bytes, UTF_8);
      return text.chars().anyMatch(c -> c < ' ' || c == '\ufffd') || !text.equals(Cells.clean(text))
          ? HexFormat.of().formatHex(bytes)
          : text;
    }
    return value.toString();
  }
}
