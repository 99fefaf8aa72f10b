package org.keycell.internal.spark;

import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.grouping.TableFile;
import org.keycell.internal.input.TypedCells;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.TypedRows;

/** Spark's rows as it holds them, so that no value is boxed or converted on the way. */
final class InternalRows implements TypedRows {
  private final Iterator<InternalRow> rows;
  private final DataType[] types;
  private final TypedColumn[] columns;
  private final boolean withFile;
  private final ZoneId zone;
  private final Configuration conf;
  private InternalRow row = InternalRow.empty();

  /** Ids repeat from row to row, so each column's latest value is kept with its text. */
  private final @Nullable Object[] latest;

  private final @Nullable String[] latestText;
  private UTF8String uri = UTF8String.fromString("");
  private String path = "";

  /** Takes rows whose last column may be the URI of their file. */
  InternalRows(
      Iterator<InternalRow> rows,
      StructType schema,
      boolean withFile,
      ZoneId zone,
      Configuration conf) {
    this.rows = rows;
    types = Stream.of(schema.fields()).map(StructField::dataType).toArray(DataType[]::new);
    columns = Stream.of(types).map(type -> SparkTable.column("", type)).toArray(TypedColumn[]::new);
    this.withFile = withFile;
    this.zone = zone;
    this.conf = conf;
    latest = new Object[types.length];
    latestText = new String[types.length];
  }

  @Override
  public boolean next() {
    try {
      if (!rows.hasNext()) {
        return false;
      }
      row = rows.next();
    } catch (Exception e) {
      refuseDamagedFile(e);
      throw e;
    }
    if (withFile && !uri.equals(row.getUTF8String(types.length - 1))) {
      uri = row.getUTF8String(types.length - 1).copy();
      path = URI.create(uri.toString()).getPath();
    }
    return true;
  }

  private void refuseDamagedFile(Exception failure) {
    String file = InputFileBlockHolder.getInputFilePath().toString();
    if (!file.isEmpty()
        && Stream.of(failure.getStackTrace())
            .anyMatch(
                call -> call.getClassName().matches(".*\\.(FileScanRDD|FilePartitionReader).*"))) {
      TableFile.refuseIfDamaged(new Path(URI.create(file)), failure, conf);
    }
  }

  @Override
  public long line() {
    return 0;
  }

  @Override
  public String file() {
    return path;
  }

  @Override
  public double number(int column) {
    TypedColumn type = columns[column];
    if (!type.holdsNumbers() || row.isNullAt(column)) {
      return Double.NaN;
    }
    double number =
        switch (type.type()) {
          case TINYINT -> row.getByte(column);
          case SMALLINT -> row.getShort(column);
          case INT -> row.getInt(column);
          case BIGINT -> Doubles.of(row.getLong(column), 0);
          case FLOAT -> TypedCells.widen(row.getFloat(column));
          case DOUBLE -> row.getDouble(column);
          default ->
              Doubles.of(row.getDecimal(column, type.precision(), type.scale()).toJavaBigDecimal());
        };
    return Double.isInfinite(number) ? Double.NaN : number;
  }

  @Override
  public @Nullable String text(int column) {
    Object value = value(row, column, types[column], columns[column]);
    if (value == null || value instanceof String) {
      return (String) value;
    }
    if (!value.equals(latest[column])) {
      latest[column] = value;
      latestText[column] =
          value instanceof byte[] bytes
              ? HexFormat.of().formatHex(bytes)
              : TypedCells.text(value, zone);
    }
    return latestText[column];
  }

  @Override
  public @Nullable Object value(int column) {
    return value(row, column, types[column], columns[column]);
  }

  private static @Nullable Object value(
      SpecializedGetters values, int index, DataType type, TypedColumn column) {
    if (values.isNullAt(index)) {
      return null;
    }
    return switch (column.type()) {
      case STRING -> values.getUTF8String(index).toString();
      case DECIMAL ->
          values.getDecimal(index, column.precision(), column.scale()).toJavaBigDecimal();
      case DATE -> LocalDate.ofEpochDay(values.getInt(index));
      case TIMESTAMP -> instant(values.getLong(index));
      case TIMESTAMP_NTZ -> LocalDateTime.ofInstant(instant(values.getLong(index)), ZoneOffset.UTC);
      case STRUCT ->
          fields(values.getStruct(index, ((StructType) type).length()), (StructType) type);
      default ->
          type instanceof ArrayType list
              ? elements(values.getArray(index), list.elementType())
              : type instanceof MapType map
                  ? entries(values.getMap(index), map)
                  : values.get(index, type);
    };
  }

  private static Instant instant(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
  }

  private static Map<String, @Nullable Object> fields(InternalRow struct, StructType type) {
    Map<String, @Nullable Object> named = new LinkedHashMap<>();
    for (int k = 0; k < type.length(); k++) {
      StructField field = type.fields()[k];
      named.put(
          named.containsKey(field.name()) ? field.name() + k : field.name(),
          value(struct, k, field.dataType(), SparkTable.column("", field.dataType())));
    }
    return named;
  }

  private static Map<String, @Nullable Object> entries(MapData map, MapType type) {
    Map<String, @Nullable Object> named = new LinkedHashMap<>();
    Iterator<@Nullable Object> values = elements(map.valueArray(), type.valueType()).iterator();
    elements(map.keyArray(), type.keyType())
        .forEach(key -> named.put(String.valueOf(key), values.next()));
    return named;
  }

  private static List<@Nullable Object> elements(ArrayData array, DataType type) {
    TypedColumn column = SparkTable.column("", type);
    List<@Nullable Object> list = new ArrayList<>();
    for (int index = 0; index < array.numElements(); index++) {
      list.add(value(array, index, type, column));
    }
    return list;
  }

  @Override
  public void close() {}
}
