package org.keycell.internal.spark;

import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.ColumnSource;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.TypedRows;
import org.keycell.internal.input.lanes.LaneAssembler;
import org.keycell.internal.input.lanes.LaneHeader;
import org.keycell.internal.input.lanes.LanePacker;
import org.keycell.internal.input.lanes.LaneTable;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Optimum;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.intake.Intake;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Reject;
import org.keycell.internal.schema.Status;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.solve.Optimizer;
import org.keycell.internal.task.Iterators;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;

/**
 * The lanes of one problem as SQL collects them: an array of structs, of which some fields may be
 * options.
 */
public final class StructLanes implements ColumnSource, Intake.Receiver {
  private static final List<String> OPTIONS =
      FrontEnd.SQL.options.stream()
          .filter(option -> option != Option.COLUMNS && option != Option.IGNORE)
          .map(Option::key)
          .toList();
  private static final String ALLOW_FAILURE = "allow_failure";
  private static final String NAME = "lanes";
  private static final int MOST_HEADERS = 100;

  /**
   * Telling the columns apart takes longer than solving a small problem, and a query has the same
   * ones in every group.
   */
  private static final Map<List<Object>, LaneHeader> HEADERS = new ConcurrentHashMap<>();

  private final List<Row> rows = new ArrayList<>();
  private final List<StructField> fields = new ArrayList<>();
  private final List<Integer> places = new ArrayList<>();
  private final ZoneId zone = SparkRunner.zone(SQLConf.get().sessionLocalTimeZone());
  private final List<Instance> instances = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean mayFail;

  private StructLanes(@Nullable Object array) {
    boolean fits = array == null || array instanceof scala.collection.Iterable<?>;
    if (array instanceof scala.collection.Iterable<?> items) {
      for (scala.collection.Iterator<?> each = items.iterator(); each.hasNext(); ) {
        Object item = each.next();
        fits &= item == null || (item instanceof Row row && rows.add(row));
      }
    }
    if (!fits) {
      throw new RefusalException(
          "keycell_optimize takes an array of structs, such as collect_list(struct(source,"
              + " destination, cost, supply, demand))");
    }
  }

  /** Returns the status, the optimum, the error, the shipments and the warnings. */
  public static Row solve(@Nullable Object array) throws IOException {
    StructLanes problem = new StructLanes(array);
    ReadOptions options = problem.options();
    LaneHeader header = header(problem.columns(), options);
    Intake intake = new Intake(problem, options.request()).from("", NAME);
    LaneTable table =
        LaneTable.of(problem, header, new LanePacker.Member(0, NAME, Map.of()), options);
    intake.attempt(NAME, () -> LaneAssembler.read(List.of(table), id -> true, options, intake));
    if (!problem.faults.isEmpty() || problem.instances.size() != 1) {
      return problem.result(
          Status.FAILED,
          Optional.empty(),
          problem.faults.isEmpty()
              ? "the lanes are those of "
                  + Words.count(problem.instances.size(), "problem")
                  + "; group by what tells them apart"
              : problem.faults.get(0));
    }
    // A mistyped option looks like a column with one value.
    Optional<String> unknown =
        header.watched().stream()
            .map(column -> header.columns().get(column).name())
            .filter(name -> !ColumnNames.isRemark(name))
            .findFirst();
    if (unknown.isPresent()) {
      throw new RefusalException(
          Spelling.unknown(
                  "field",
                  unknown.get(),
                  Stream.concat(
                          OPTIONS.stream(),
                          Stream.of(ALLOW_FAILURE, "capacity", "minimum", "carrier", "open"))
                      .toList())
              + ". Leave out a field that plays no part");
    }
    Optimizer.Outcome outcome =
        new Optimizer(options.request(), true).solve(problem.instances.get(0));
    return problem.result(outcome.status(), outcome.optimum(), outcome.error());
  }

  /** Parts the fields into options and data. */
  private ReadOptions options() {
    if (rows.isEmpty()) {
      throw new RefusalException("there is no lane");
    }
    Map<String, @Nullable Object> given = new HashMap<>();
    StructField[] all = rows.get(0).schema().fields();
    for (int place = 0; place < all.length; place++) {
      String name = all[place].name().toLowerCase(Locale.ROOT);
      int at = place;
      if (name.equals(ALLOW_FAILURE)) {
        mayFail = rows.stream().allMatch(row -> "true".equals(String.valueOf(row.get(at))));
      } else if (!OPTIONS.contains(name)) {
        fields.add(all[place]);
        places.add(place);
      } else if (rows.stream().map(row -> row.get(at)).distinct().count() > 1) {
        throw new RefusalException(
            "the field " + name + " is an option; give it one value in all lanes");
      } else {
        given.put(name, String.valueOf(rows.get(0).get(place)));
      }
    }
    return ReadOptions.of(Request.of(FrontEnd.SQL).with(given), ReadOptions.Purpose.PIPELINE)
        .in(zone);
  }

  private static LaneHeader header(List<TypedColumn> columns, ReadOptions options) {
    if (HEADERS.size() > MOST_HEADERS) {
      HEADERS.clear();
    }
    try {
      return HEADERS.computeIfAbsent(
          List.of(columns, options),
          key -> LaneHeader.of(columns, Map.of(), TableRole.ALL, options));
    } catch (BadInputException e) {
      throw e.in("the struct for keycell_optimize");
    }
  }

  @Override
  public RowFormat rowFormat() {
    return RowFormat.TABLE;
  }

  @Override
  public List<TypedColumn> columns() {
    return fields.stream().map(field -> SparkTable.column(field.name(), field.dataType())).toList();
  }

  @Override
  public long rowCount() {
    return rows.size();
  }

  @Override
  public TypedRows open(List<Integer> columns) {
    StructType schema =
        new StructType(columns.stream().map(fields::get).toArray(StructField[]::new));
    scala.Function1<Object, Object> convert =
        CatalystTypeConverters.createToCatalystConverter(schema);
    return new InternalRows(
        Iterators.convert(
            rows.iterator(),
            row ->
                (InternalRow)
                    convert.apply(
                        RowFactory.create(
                            columns.stream()
                                .map(column -> row.get(places.get(column)))
                                .toArray()))),
        schema,
        false,
        zone,
        new Configuration(false));
  }

  /** The function is not told its group, so a problem is known by a lane. */
  private String whose() {
    return "keycell_optimize, in the problem with the row "
        + Words.printable(rows.get(0).toString());
  }

  private Row result(String status, Optional<Optimum> optimum, @Nullable String error) {
    if (error != null && !mayFail) {
      throw new RefusalException(
              error
                  + "\nTo get such a problem back with its status, add the field true AS "
                  + ALLOW_FAILURE)
          .in(whose());
    }
    return RowFactory.create(
        status,
        optimum.map(found -> found.cost().doubleValue()).orElse(null),
        error,
        optimum.stream()
            .flatMap(Optimum::shipments)
            .map(
                route ->
                    RowFactory.create(
                        route.source(),
                        route.destination(),
                        route.amount().doubleValue(),
                        route.unitCost().doubleValue(),
                        route.carrier()))
            .toArray(Row[]::new),
        warnings.toArray(String[]::new));
  }

  @Override
  public void add(Origin origin, Instance instance) {
    instances.add(instance);
  }

  @Override
  public void reject(Reject reject) {
    faults.add(reject.position() + ": " + reject.reason());
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning.message());
  }
}
