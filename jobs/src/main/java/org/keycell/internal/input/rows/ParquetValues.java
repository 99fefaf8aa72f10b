package org.keycell.internal.input.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.input.TypedCells;
import org.keycell.internal.input.TypedColumn;

/** Holds the latest value of one Parquet column, and gives it as its logical type means it. */
final class ParquetValues extends PrimitiveConverter {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final int NO_ENTRY = -1;

  private final PrimitiveTypeName stored;
  private final @Nullable LogicalTypeAnnotation logical;
  private final TypedColumn column;

  private final boolean holdsNumbers;
  private final boolean unsigned;

  private final ZoneId zone;
  private final @Nullable Consumer<Object> listener;

  private long whole;
  private double real;
  private Binary bytes = Binary.EMPTY;

  /** The value's place in the dictionary. Each entry is worked out once, when first asked for. */
  private int entry = NO_ENTRY;

  private @Nullable Dictionary dictionary;
  private @Nullable String[] texts = {};
  private @Nullable Object[] objects = {};
  private double[] numbers = {};

  /** Takes who is to hear of each value, in a list. */
  ParquetValues(PrimitiveType type, ZoneId zone, @Nullable Consumer<Object> listener) {
    stored = type.getPrimitiveTypeName();
    logical = type.getLogicalTypeAnnotation();

    column = ParquetTypes.column(type);
    holdsNumbers = column.holdsNumbers();

    unsigned = logical instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
    this.zone = zone;
    this.listener = listener;
  }

  /** Takes the next value of a page that has no dictionary. */
  void read(ValuesReader page) {
    switch (stored) {
      case BOOLEAN -> addBoolean(page.readBoolean());
      case INT32 -> addInt(page.readInteger());
      case INT64 -> addLong(page.readLong());
      case FLOAT -> addFloat(page.readFloat());
      case DOUBLE -> addDouble(page.readDouble());
      default -> addBinary(page.readBytes());
    }
  }

  @Override
  public void setDictionary(Dictionary next) {
    dictionary = next;
    texts = new String[next.getMaxId() + 1];
    objects = new Object[texts.length];
    numbers = new double[texts.length];
  }

  @Override
  public void addValueFromDictionary(int id) {
    entry = Objects.checkIndex(id, texts.length);
  }

  private void load(int id) {
    Dictionary values = requireNonNull(dictionary);
    switch (stored) {
      case INT32 -> addInt(values.decodeToInt(id));
      case INT64 -> addLong(values.decodeToLong(id));
      case FLOAT -> addFloat(values.decodeToFloat(id));
      case DOUBLE -> addDouble(values.decodeToDouble(id));
      default -> addBinary(values.decodeToBinary(id));
    }
    entry = id;
  }

  @Override
  public void addBinary(Binary value) {
    bytes = value;
    added();
  }

  @Override
  public void addBoolean(boolean value) {
    addLong(value ? 1 : 0);
  }

  @Override
  public void addDouble(double value) {
    real = value;
    added();
  }

  @Override
  public void addFloat(float value) {
    addDouble(value);
  }

  @Override
  public void addInt(int value) {
    addLong(unsigned ? Integer.toUnsignedLong(value) : value);
  }

  @Override
  public void addLong(long value) {
    whole = value;
    added();
  }

  private void added() {
    entry = NO_ENTRY;
    if (listener != null) {
      listener.accept(plainValue());
    }
  }

  /** See {@link TypedRows#number}. */
  double number() {
    if (entry == NO_ENTRY) {
      return plainNumber();
    }
    if (numbers[entry] == 0) {
      load(entry);
      numbers[entry] = plainNumber();
    }
    return numbers[entry];
  }

  private double plainNumber() {

    if (!holdsNumbers) {

      return Double.NaN;
    }
    double number =
        switch (stored) {
          case INT32, INT64 ->
              unsigned && whole < 0 ? Double.NaN : Doubles.of(whole, column.scale());
          case DOUBLE -> real;
          case FLOAT -> TypedCells.widen((float) real);
          default ->
              plainValue() instanceof BigDecimal decimal
                  ? Doubles.of(decimal)
                  : (Double) plainValue();
        };
    return Double.isInfinite(number) ? Double.NaN : number;
  }

  /** See {@link TypedRows#text}. */
  String text() {
    if (entry == NO_ENTRY) {
      return plainText();
    }
    String text = texts[entry];
    if (text == null) {
      load(entry);
      text = plainText();
      texts[entry] = text;
    }
    return text;
  }

  private String plainText() {
    Object value = plainValue();
    return value instanceof byte[] raw
        ? HexFormat.of().formatHex(raw)
        : TypedCells.text(value, zone);
  }

  /** See {@link TypedRows#value}. */
  Object value() {
    if (entry == NO_ENTRY) {
      return typedValue();
    }
    Object value = objects[entry];
    if (value == null) {
      load(entry);
      value = typedValue();
      objects[entry] = value;
    }
    return value;
  }

  private Object typedValue() {
    Object value = plainValue();
    return stored == PrimitiveTypeName.INT32 && !unsigned && value instanceof Long
        ? (Object) (int) whole
        : value;
  }

  private Object plainValue() {
    return switch (stored) {
      case BOOLEAN -> whole != 0;
      case FLOAT -> (Object) (float) real;
      case DOUBLE -> real;
      case INT32, INT64 -> ofWhole();
      default -> ofBytes(bytes.getBytes());
    };
  }

  private Object ofBytes(byte[] raw) {
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return new BigDecimal(new BigInteger(raw), decimal.getScale());
    }
    if (logical instanceof UUIDLogicalTypeAnnotation) {
      return new UUID(ByteBuffer.wrap(raw).getLong(), ByteBuffer.wrap(raw).getLong(8));
    }
    if (stored == PrimitiveTypeName.INT96) {
      ByteBuffer time = ByteBuffer.wrap(raw).order(ByteOrder.LITTLE_ENDIAN);
      return Instant.EPOCH
          .plus(time.getInt(8) - JULIAN_DAY_OF_1970, ChronoUnit.DAYS)
          .plusNanos(time.getLong());
    }
    return switch (column.type()) {
      case DOUBLE -> halfFloat(raw[1] << 8 | raw[0] & 0xff);
      case BINARY -> raw;
      default -> new String(raw, UTF_8);
    };
  }

  private Object ofWhole() {
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(whole, decimal.getScale());
    }
    if (logical instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(whole);
    }
    if (logical instanceof TimestampLogicalTypeAnnotation time) {
      Instant instant = Instant.EPOCH.plus(whole, ChronoUnit.valueOf(time.getUnit().name()));
      return time.isAdjustedToUTC() ? instant : LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    }
    if (logical instanceof TimeLogicalTypeAnnotation time) {
      return LocalTime.MIDNIGHT.plus(whole, ChronoUnit.valueOf(time.getUnit().name()));
    }
    return whole < 0 && unsigned ? new BigDecimal(Long.toUnsignedString(whole)) : (Object) whole;
  }

  private static double halfFloat(int bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(
                (double) (exponent == 0 ? fraction : fraction + 1024), Math.max(exponent, 1) - 25);
    return bits < 0 ? -size : size;
  }
}
