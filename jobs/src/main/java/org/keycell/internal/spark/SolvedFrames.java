package org.keycell.internal.spark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.TaskCompletionListener;
import org.keycell.internal.grouping.GroupedTables;
import org.keycell.internal.grouping.InstanceGroups;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.lanes.LaneKeys;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.intake.Intake;
import org.keycell.internal.intake.ManagedTable;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.plugins.Supervisor;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Counts;
import org.keycell.internal.schema.Reject;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.ParquetSchema;
import org.keycell.internal.store.RowSink;
import org.keycell.internal.task.DataTable;
import org.keycell.internal.task.Iterators;
import org.keycell.internal.task.Serialization;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.work.Worker;
import scala.collection.JavaConverters;

/** The rows of several tables, made once from DataFrames of lanes and kept on the executors. */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
public final class SolvedFrames {
  /** The suite of every row. */
  public static final String SUITE = "lanes";

  /** Stands in place of a table's name. */
  private static final String COUNTS = "";

  private static final int ROWS_AT_ONCE = 10_000;
  private static final double BYTES_A_TASK = 4 << 20;
  private static final int MOST_TASKS_A_CORE = 16;
  private static final List<List<TableRole>> ROLES =
      List.of(
          List.of(TableRole.ALL),
          List.of(TableRole.ROUTES, TableRole.NODES),
          List.of(TableRole.ROUTES, TableRole.SUPPLY, TableRole.DEMAND));

  /** Starts the worker of a task. */
  public interface Workers extends Serializable {
    Worker start(Methods known, RowSink out);
  }

  /** What a call asks for. */
  public record Order(List<String> tables, Workers workers, Methods.Shipped methods)
      implements Serializable {}

  private final SparkSession session;
  private final LaneKeys keys;
  private final JavaPairRDD<String, byte[]> rows;

  /** What the rows of each task add up to. */
  public final List<Counts> counts;

  /**
   * Solves every instance now. The frames are one table; or routes and nodes; or routes, supply and
   * demand.
   */
  public SolvedFrames(
      SparkSession session,
      SparkRunner runner,
      List<Dataset<Row>> frames,
      ReadOptions options,
      Order order,
      Consumer<String> warner) {
    this.session = session;

    ReadOptions zoned = options.in(runner.zone());
    Map<InputFile, DataTable> tables = new LinkedHashMap<>();
    for (Dataset<Row> frame : frames) {
      TableRole role = ROLES.get(frames.size() - 1).get(tables.size());
      String name = role == TableRole.ALL ? "lanes" : role.name().toLowerCase(Locale.ROOT);
      tables.put(
          InputFile.of(SUITE, name, name, ManagedTable.CATALOG).as(role, null),
          runner.table(frame, zoned.zone()));
    }
    List<InputFile> inputs = List.copyOf(tables.keySet());
    double bytes = tables.values().iterator().next().bytes();
    int tasks =
        (int) Math.min(MOST_TASKS_A_CORE * runner.cores(), runner.cores() + bytes / BYTES_A_TASK);
    GroupedTables grouped =
        new GroupedTables(
            runner,
            inputs,
            zoned,
            input -> requireNonNull(tables.get(input)),
            OptionalInt.of(tasks));
    LaneKeys user = grouped.keys();
    keys = user;
    Stream.of(Tables.FolderKind.OPTIMIZE, Tables.FolderKind.STUDY)
        .flatMap(kind -> Tables.of(kind).stream())
        .filter(table -> order.tables().contains(table.name()))
        .forEach(table -> table.with(user));
    List<Warning> ofTables = grouped.warnings();
    Request request = options.request();
    Warning.refuseAny(request.has(Option.STRICT) ? ofTables : List.of());
    ofTables.forEach(warning -> warner.accept(warning.text()));
    InstanceGroups.Reader reader = grouped.reader();
    String file = inputs.get(0).name();
    rows =
        ((SparkRows) grouped.grouped())
            .flatMap(
                (blocks, running) ->
                    Iterators.of(
                        new Batches(
                            new InstanceGroups(blocks, reader),
                            file,
                            order,
                            request,
                            user,
                            running.index() == 0 ? ofTables : List.of())))
            .rdd();
    try {
      counts =
          rows
              .persist(StorageLevel.MEMORY_AND_DISK())
              .filter(batch -> batch._1().equals(COUNTS))
              .values()
              .collect()
              .stream()
              .map(Serialization::<Counts>read)
              .toList();
      if (counts.isEmpty()) {
        throw new RefusalException(file + ": the table has no rows");
      }
    } catch (Exception e) {
      release();
      throw e;
    }
  }

  /** The user's columns travel as text that no setting of the session can change, and are cast. */
  public Dataset<Row> frame(Table<?> plain) {
    Table<?> table = plain.with(keys);
    StructType schema = new StructType();
    List<Column> columns = new ArrayList<>();
    for (Map.Entry<String, String> column : ParquetSchema.columns(table).entrySet()) {
      String type = column.getValue().replace("int32", "int").replace("int64", "bigint");
      boolean cast = table.userColumn(columns.size()) != null && !type.equals("binary");
      String inner = "c" + columns.size();
      schema = schema.add(inner, DataType.fromDDL(cast ? "string" : type));
      columns.add(
          (cast
                  ? functions.col(inner).cast(type.equals("timestamp") ? "timestamp_ltz" : type)
                  : functions.col(inner))
              .as(column.getKey()));
    }
    String name = table.name();
    return session
        .createDataFrame(
            rows.filter(batch -> batch._1().equals(name))
                .values()
                .flatMap(
                    batch ->
                        Iterators.convert(
                            Serialization.<List<Object[]>>read(batch).iterator(),
                            SolvedFrames::row)),
            schema)
        .select(columns.toArray(Column[]::new));
  }

  private static Row row(Object[] values) {
    Arrays.setAll(
        values,
        k -> values[k] instanceof Map<?, ?> map ? JavaConverters.mapAsScalaMap(map) : values[k]);
    return RowFactory.create(values);
  }

  public void release() {
    rows.unpersist(false);
  }

  /** For some instances at a time, the rows of each table under its name. */
  private static final class Batches
      implements Iterators.Batches<TaskRunner.Keyed>, RowSink, Intake.Receiver {

    private final InstanceGroups groups;
    private final Order order;
    private final LaneKeys keys;
    private final Worker worker;

    private final Intake intake;
    private final Map<Table<?>, Table<?>> widened = new HashMap<>();
    private final Map<String, List<Object[]>> waiting = new HashMap<>();
    private final Counts counts = new Counts();
    private int count;

    Batches(
        InstanceGroups groups,
        String file,
        Order order,
        Request request,
        LaneKeys keys,
        List<Warning> ofTables) {
      this.groups = groups;
      this.order = order;
      this.keys = keys;
      TaskContext task = TaskContext.get();
      Methods known =
          order
              .methods()
              .open(
                  new Supervisor() {
                    @Override
                    public boolean isCancelled() {
                      return task.isInterrupted();
                    }
                  });
      task.addTaskCompletionListener((TaskCompletionListener) ended -> known.close());
      worker = order.workers().start(known, this);
      intake = new Intake(this, request).from(SUITE, file, Set.of());
      ofTables.forEach(warning -> add(Tables.WARNINGS, warning));
    }

    @Override
    public void add(Origin origin, Instance instance) throws IOException {
      worker.add(origin, instance);
    }

    @Override
    public void reject(Reject reject) throws IOException {
      add(Tables.REJECTS, reject);
    }

    @Override
    public void lose(Origin origin, String id, String error) throws IOException {
      worker.reject(origin, id, error);
    }

    @Override
    public List<TaskRunner.Keyed> next() throws IOException {
      boolean any = groups.hasNext();
      for (count = 0; count < ROWS_AT_ONCE && groups.hasNext(); ) {
        groups.readNext(intake, null);
      }
      worker.finish();
      List<TaskRunner.Keyed> batches = new ArrayList<>();
      waiting.forEach(
          (table, some) -> batches.add(new TaskRunner.Keyed(table, Serialization.of(some))));
      waiting.clear();
      if (any && !groups.hasNext()) {
        batches.add(new TaskRunner.Keyed(COUNTS, Serialization.of(counts)));
      }
      return batches;
    }

    @Override
    @SuppressWarnings("unchecked") // A table is only ever stored under the one that it widens.
    public <T extends Record> void add(Table<T> plain, T row) {
      counts.see(row);
      if (!order.tables().contains(plain.name())) {
        return;
      }
      Table<T> table = (Table<T>) widened.computeIfAbsent(plain, each -> each.with(keys));
      Object[] values = table.values(row).toArray();
      for (int k = 0; k < values.length; k++) {
        if (table.userColumn(k) != null) {
          values[k] =
              values[k] == null || values[k] instanceof byte[] ? values[k] : values[k].toString();
        }
      }
      waiting.computeIfAbsent(table.name(), name -> new ArrayList<>()).add(values);
      count++;
    }
  }
}
