package org.keycell.internal.spark;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.TypedColumn.Type;
import org.keycell.internal.input.TypedRows;
import org.keycell.internal.task.DataTable;
import org.keycell.internal.task.KeyedRows;
import org.keycell.internal.task.TaskRunner;

/**
 * A DataFrame as typed rows.
 *
 * @param ofFiles whether it is of files that were opened by name, so that a row has to say which
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
record SparkTable(
    Dataset<Row> frame, boolean ofFiles, ZoneId zone, Broadcast<SerializableConfiguration> hadoop)
    implements DataTable {
  @Override
  public List<TypedColumn> columns() {
    return Stream.of(frame.schema().fields())
        .map(field -> column(field.name(), field.dataType()))
        .toList();
  }

  static TypedColumn column(String name, DataType type) {
    if (type instanceof DecimalType decimal) {
      return new TypedColumn(name, Type.DECIMAL, decimal.precision(), decimal.scale());
    }
    String sql =
        type.simpleString().replaceAll("(?s)[<( ].*", "").replaceAll("(var)?char", "string");
    return new TypedColumn(
        name,
        Stream.of(Type.values())
            .filter(each -> each.name().equalsIgnoreCase(sql))
            .findFirst()
            .orElse(Type.OTHER));
  }

  @Override
  public double bytes() {
    return frame.queryExecution().optimizedPlan().stats().sizeInBytes().doubleValue();
  }

  @Override
  public KeyedRows emit(
      List<Integer> columns, TaskRunner.Step<TypedRows, Iterator<TaskRunner.Keyed>> step) {
    List<TypedColumn> all = columns();
    // A DataFrame may have two columns of one name.
    Dataset<Row> named =
        ofFiles
            ? frame
            : frame.toDF(
                IntStream.range(0, all.size())
                    .mapToObj(column -> "c" + column)
                    .toArray(String[]::new));
    List<Column> wanted = new ArrayList<>();
    for (int column : columns) {
      Column values = functions.col("`" + named.columns()[column].replace("`", "``") + "`");
      DataType type = frame.schema().fields()[column].dataType();
      boolean known =
          all.get(column).type() != Type.OTHER
              || type instanceof ArrayType
              || type instanceof MapType;
      wanted.add(known ? values : values.cast("string"));
    }
    if (ofFiles) {
      wanted.add(functions.col("_metadata.file_path"));
    }
    Dataset<Row> chosen = named.select(wanted.toArray(Column[]::new));
    StructType schema = chosen.schema();
    boolean withFile = ofFiles;
    ZoneId shipped = zone;
    return SparkRows.of(
        chosen.queryExecution().toRdd().toJavaRDD(),
        (rows, running) ->
            step.apply(new InternalRows(rows, schema, withFile, shipped, running.conf()), running),
        hadoop);
  }
}
