package org.keycell.internal.input;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column with its type. All columns of a text file or a sheet hold strings.
 *
 * @param precision that of a decimal, and otherwise 0
 */
public record TypedColumn(String name, Type type, int precision, int scale)
    implements Serializable {
  /** The atomic types by their names in Spark SQL, and two kinds that come out as text. */
  public enum Type {
    TINYINT,
    SMALLINT,
    INT,
    BIGINT,
    FLOAT,
    DOUBLE,
    DECIMAL,
    STRING,
    BOOLEAN,
    DATE,
    TIMESTAMP,
    TIMESTAMP_NTZ,
    BINARY,
    STRUCT,
    OTHER
  }

  /** Spark has no wider decimal, so one is written out as text. */
  private static final int MOST_DIGITS = 38;

  private static final Pattern JSON_STRING = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"");

  public TypedColumn(String name, Type type) {
    this(name, type, 0, 0);
  }

  /**
   * Returns the column of a partition folder, with a type only if that keeps its value as it is.
   */
  public static TypedColumn ofFolder(String name, String value) {
    return Stream.of(Type.INT, Type.BIGINT, Type.DATE)
        .map(type -> new TypedColumn(name, type))
        .filter(column -> value.equals(Objects.toString(column.parse(value, ZoneOffset.UTC), null)))
        .findFirst()
        .orElse(new TypedColumn(name, Type.STRING));
  }

  public boolean holdsNumbers() {
    return type.compareTo(Type.DECIMAL) <= 0;
  }

  /** Returns a column of this name that holds the values of both. */
  public TypedColumn or(TypedColumn other) {
    if (type.compareTo(Type.BIGINT) <= 0 && other.type.compareTo(Type.BIGINT) <= 0) {
      return new TypedColumn(name, type.compareTo(other.type) < 0 ? other.type : type);
    }
    return sql().equals(other.sql()) && scale == other.scale
        ? this
        : new TypedColumn(name, Type.STRING);
  }

  /** Returns the type with which its values are written out. */
  public String sql() {
    return switch (type) {
      case DECIMAL ->
          precision > MOST_DIGITS ? "string" : "decimal(" + precision + "," + scale + ")";
      case STRUCT, OTHER -> "string";
      default -> type.name().toLowerCase(Locale.ROOT);
    };
  }

  /** Returns the {@link TypedRows#text} of a value as an id or a name shows it. */
  public String show(String text) {
    if (type == Type.BINARY) {
      return TypedCells.text(HexFormat.of().parseHex(text), ZoneOffset.UTC);
    }
    // A field keeps its quotes only where it could pass for two, or for null.
    return type != Type.STRUCT
        ? text
        : JSON_STRING
            .matcher(text)
            .replaceAll(field -> field.group(1).matches("(?!null$)[^,\\[\\]\\\\]+") ? "$1" : "$0");
  }

  /** Returns the value that has a text, or null if this column can hold none. */
  public @Nullable Object parse(String text, ZoneId zone) {
    try {
      return switch (type) {
        case TINYINT -> Byte.valueOf(text);
        case SMALLINT -> Short.valueOf(text);
        case INT -> Integer.valueOf(text);
        case BIGINT -> Long.valueOf(text);
        case FLOAT -> Float.valueOf(text);
        case DOUBLE -> Double.valueOf(text);
        case DECIMAL ->
            precision > MOST_DIGITS
                ? text
                : Optional.of(new BigDecimal(text).setScale(scale, RoundingMode.UNNECESSARY))
                    .filter(value -> value.precision() <= precision)
                    .orElse(null);
        case BOOLEAN -> text.matches("true|false") ? Boolean.valueOf(text) : null;
        case DATE -> LocalDate.parse(text);
        case TIMESTAMP -> TypedCells.instant(text, zone);
        case TIMESTAMP_NTZ -> LocalDateTime.parse(text.replace(' ', 'T'));
        case BINARY -> HexFormat.of().parseHex(text);
        default -> text;
      };
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      return null;
    }
  }
}
