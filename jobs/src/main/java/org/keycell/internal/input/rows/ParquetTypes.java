package org.keycell.internal.input.rows;

import java.util.List;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.TypedColumn.Type;

/** The type that Spark would give a Parquet column, or the nearest where it refuses one. */
final class ParquetTypes {

  private ParquetTypes() {}

  static TypedColumn of(org.apache.parquet.schema.Type field) {
    if (field.isRepetition(org.apache.parquet.schema.Type.Repetition.REPEATED)) {
      return new TypedColumn(field.getName(), Type.OTHER);
    }
    return field.isPrimitive()
        ? column(field.asPrimitiveType())
        : new TypedColumn(
            field.getName(), field.getLogicalTypeAnnotation() == null ? Type.STRUCT : Type.OTHER);
  }

  static TypedColumn column(PrimitiveType field) {
    LogicalTypeAnnotation logical = field.getLogicalTypeAnnotation();
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return new TypedColumn(
          field.getName(), Type.DECIMAL, decimal.getPrecision(), decimal.getScale());
    }
    if (logical instanceof IntLogicalTypeAnnotation whole) {
      int doublings =
          Integer.numberOfTrailingZeros(whole.getBitWidth() / 8) + (whole.isSigned() ? 0 : 1);
      return doublings > 3
          ? new TypedColumn(field.getName(), Type.DECIMAL, 20, 0)
          : new TypedColumn(
              field.getName(),
              List.of(Type.TINYINT, Type.SMALLINT, Type.INT, Type.BIGINT).get(doublings));
    }
    return new TypedColumn(field.getName(), logical == null ? plain(field) : annotated(logical));
  }

  private static Type annotated(LogicalTypeAnnotation logical) {
    if (logical instanceof TimestampLogicalTypeAnnotation time) {
      return time.isAdjustedToUTC() ? Type.TIMESTAMP : Type.TIMESTAMP_NTZ;
    }
    if (logical instanceof DateLogicalTypeAnnotation) {
      return Type.DATE;
    }
    return switch (logical.toString()) {
      case "STRING", "ENUM", "JSON" -> Type.STRING;
      case "FLOAT16" -> Type.DOUBLE;
      case "BSON", "INTERVAL" -> Type.BINARY;
      default -> Type.OTHER;
    };
  }

  private static Type plain(PrimitiveType field) {
    return switch (field.getPrimitiveTypeName()) {
      case BOOLEAN -> Type.BOOLEAN;
      case INT32 -> Type.INT;
      case INT64 -> Type.BIGINT;
      case FLOAT -> Type.FLOAT;
      case DOUBLE -> Type.DOUBLE;
      case INT96 -> Type.TIMESTAMP;
      default -> Type.BINARY;
    };
  }
}
