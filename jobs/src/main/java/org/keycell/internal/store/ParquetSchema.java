package org.keycell.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.schema.Table;

/** The Parquet types of a table's columns. Every column may hold null, as in Spark's own files. */
public final class ParquetSchema {
  private static final String LIST = "group %s (LIST) { repeated group list { optional %s } }";

  private static final Map<Class<?>, String> FIELDS =
      Map.of(
          String.class, "binary %s (UTF8);",
          Integer.class, "int32 %s;",
          Long.class, "int64 %s;",
          Double.class, "double %s;",
          Boolean.class, "boolean %s;",
          String[].class, LIST.formatted("%s", "binary element (UTF8);"),
          double[].class, LIST.formatted("%s", "double element;"),
          double[][].class, LIST.formatted("%s", LIST.formatted("element", "double element;")),
          Map.class,
              "group %s (MAP) { repeated group key_value { required binary key (UTF8); optional"
                  + " binary value (UTF8); } }");

  private ParquetSchema() {}

  public static MessageType of(Table<?> table) {
    List<Type> fields = new ArrayList<>();
    for (int k = 0; k < table.columns().size(); k++) {
      TypedColumn user = table.userColumn(k);
      String field =
          user == null
              ? requireNonNull(FIELDS.get(table.type(k))).formatted(table.columns().get(k))
              : "";
      fields.add(
          user == null
              ? MessageTypeParser.parseMessageType("message m { optional " + field + " }")
                  .getType(0)
              : field(user));
    }
    return new MessageType(table.name(), fields);
  }

  private static Type field(TypedColumn column) {
    if (column.sql().equals("string")) {
      return Types.optional(PrimitiveTypeName.BINARY)
          .as(LogicalTypeAnnotation.stringType())
          .named(column.name());
    }
    LogicalTypeAnnotation logical =
        switch (column.type()) {
          case TINYINT -> LogicalTypeAnnotation.intType(Byte.SIZE, true);
          case SMALLINT -> LogicalTypeAnnotation.intType(Short.SIZE, true);
          case DECIMAL -> LogicalTypeAnnotation.decimalType(column.scale(), column.precision());
          case DATE -> LogicalTypeAnnotation.dateType();
          case TIMESTAMP, TIMESTAMP_NTZ ->
              LogicalTypeAnnotation.timestampType(
                  column.type() == TypedColumn.Type.TIMESTAMP,
                  LogicalTypeAnnotation.TimeUnit.MICROS);

          default -> null;
        };
    PrimitiveTypeName stored =
        switch (column.type()) {
          case TINYINT, SMALLINT, INT, DATE -> PrimitiveTypeName.INT32;
          case BIGINT, TIMESTAMP, TIMESTAMP_NTZ -> PrimitiveTypeName.INT64;
          case DECIMAL ->
              column.precision() <= 9
                  ? PrimitiveTypeName.INT32
                  : column.precision() <= 18 ? PrimitiveTypeName.INT64 : PrimitiveTypeName.BINARY;
          case FLOAT -> PrimitiveTypeName.FLOAT;
          case DOUBLE -> PrimitiveTypeName.DOUBLE;
          case BOOLEAN -> PrimitiveTypeName.BOOLEAN;
          default -> PrimitiveTypeName.BINARY;
        };
    return Types.optional(stored).as(logical).named(column.name());
  }

  /** Returns a value of a user's column as the type that Parquet stores. */
  static Object stored(Object value, PrimitiveTypeName type) {
    if (value instanceof LocalDateTime time) {
      return stored(time.toInstant(ZoneOffset.UTC), type);
    }
    if (value instanceof Instant time) {
      return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }
    if (value instanceof LocalDate date) {
      return (int) date.toEpochDay();
    }
    if (value instanceof BigDecimal decimal) {
      BigInteger digits = decimal.unscaledValue();
      return type == PrimitiveTypeName.BINARY
          ? digits.toByteArray()
          : type == PrimitiveTypeName.INT32
              ? (Object) digits.intValueExact()
              : (Object) digits.longValueExact();
    }
    return value instanceof Byte || value instanceof Short
        ? (Object) ((Number) value).intValue()
        : value;
  }

  /** Returns the columns of some tables, by table. */
  public static Map<String, Map<String, String>> columns(List<Table<?>> tables) {
    Map<String, Map<String, String>> columns = new TreeMap<>();
    tables.forEach(table -> columns.put(table.name(), columns(table)));
    return columns;
  }

  /** Returns the type of each column by its name, as the manifest records it. */
  public static Map<String, String> columns(Table<?> table) {
    Map<String, String> columns = new LinkedHashMap<>();
    for (Type field : of(table).getFields()) {
      TypedColumn user = table.userColumn(columns.size());
      columns.put(field.getName(), user == null ? describe(field) : user.sql());
    }
    return columns;
  }

  private static String describe(Type type) {
    if (type.isPrimitive()) {
      String name = type.asPrimitiveType().getPrimitiveTypeName().name().toLowerCase(Locale.ROOT);
      return name.equals("binary") ? "string" : name;
    }
    List<Type> members = type.asGroupType().getType(0).asGroupType().getFields();
    return members.stream()
        .map(ParquetSchema::describe)
        .collect(joining(",", members.size() == 1 ? "list<" : "map<", ">"));
  }
}
