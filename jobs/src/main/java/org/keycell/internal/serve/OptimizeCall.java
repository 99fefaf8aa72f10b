package org.keycell.internal.serve;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.cli.Exit;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.lanes.LaneAssembler;
import org.keycell.internal.input.lanes.LaneHeader;
import org.keycell.internal.input.lanes.LaneKeys;
import org.keycell.internal.input.lanes.LanePacker;
import org.keycell.internal.input.lanes.LaneTable;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.intake.Intake;
import org.keycell.internal.job.OptimizeWorkload;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.schema.Counts;
import org.keycell.internal.schema.InstanceRow;
import org.keycell.internal.schema.Reject;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.RowSink;
import org.keycell.internal.work.OptimizeWorker;

/**
 * {@code keycell.optimize}. It sends each table of the results, and then says which columns of the
 * input their ids came from.
 */
final class OptimizeCall implements Intake.Receiver {
  private static final String SUITE = "lanes";

  /** Instances are solved so many cells or lanes at a time, on all cores. */
  private static final long SIZE_AT_ONCE = 500_000;

  private record Row<T extends Record>(Table<T> table, T values) {}

  private final Call call;
  private final ReadOptions options;
  private final Map<Table<?>, List<Record>> rows = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final Counts counts = new Counts();
  private final List<Step> waiting = new ArrayList<>();
  private long size;

  private interface Step {
    void run(RowSink out) throws IOException;
  }

  OptimizeCall(Call call) {
    this.call = call;
    options = ReadOptions.of(call.request(), ReadOptions.Purpose.PIPELINE);
  }

  void answer() throws IOException {
    List<LaneTable> tables = new ArrayList<>();
    List<String> names = new ArrayList<>();
    Map<Integer, LaneHeader> headers = new TreeMap<>();
    for (JsonNode head : call.head().path("tables")) {
      String name = head.path("name").asText();
      WireTable table = new WireTable(head, call.body());
      TableRole role =
          !tables.isEmpty()
              ? TableRole.valueOf(name.toUpperCase(Locale.ROOT))
              : call.head().path("tables").size() > 1 ? TableRole.ROUTES : TableRole.ALL;
      try {
        headers.put(tables.size(), LaneHeader.of(table.columns(), Map.of(), role, options));
      } catch (BadInputException e) {
        throw e.in(name);
      }
      tables.add(
          LaneTable.of(
              table,
              requireNonNull(headers.get(tables.size())),
              new LanePacker.Member(tables.size(), name, Map.of()),
              options));
      names.add(name);
    }
    LaneKeys keys = LaneKeys.of(headers, names, options);
    Map<Table<?>, Table<?>> wanted = new LinkedHashMap<>();
    new OptimizeWorkload(options.request().has(Option.SENSITIVITY))
        .tables()
        .forEach(table -> wanted.put(table, table.with(keys)));
    try {
      LaneAssembler.read(
          tables, group -> true, options, new Intake(this, options.request()).from(SUITE, SUITE));
    } catch (BadInputException e) {
      throw e.in(SUITE);
    }
    solve();
    if (counts.instances == 0) {
      throw new RefusalException(SUITE + ": the table has no rows");
    }
    Optional<String> excess = Counts.excess(List.of(counts), options.request());
    if (excess.isPresent()) {
      call.send("error", Map.of("status", Exit.TOO_MANY_REJECTS, "message", excess.get()));
      return;
    }
    for (Map.Entry<Table<?>, Table<?>> table : wanted.entrySet()) {
      send(table.getValue(), rows.getOrDefault(table.getKey(), List.of()));
    }
    call.send("done", Map.of("warnings", warnings, "origins", origins(headers, names, keys)));
  }

  @SuppressWarnings("unchecked") // Rows are only ever stored under their own table.
  private <T extends Record> void send(Table<T> table, List<Record> own) throws IOException {
    Frames.send(table, (List<T>) own, call);
  }

  private static Map<String, List<List<Object>>> origins(
      Map<Integer, LaneHeader> headers, List<String> names, LaneKeys keys) {
    Map<String, List<List<Object>>> origins = new HashMap<>();
    headers.forEach(
        (place, header) -> {
          ObjIntConsumer<String> add =
              (result, column) -> {
                if (column >= 0) {
                  origins
                      .computeIfAbsent(result, none -> new ArrayList<>())
                      .add(List.of(names.get(place), column));
                }
              };
          IntStream.range(0, header.by().size())
              .forEach(k -> add.accept(keys.by().get(k).name(), header.by().get(k)));
          IntStream.range(0, header.kept().size())
              .forEach(k -> add.accept(keys.kept().get(k).name(), header.kept().get(k)));
          add.accept(
              "instance_id", keys.by().isEmpty() ? header.column(ColumnRole.INSTANCE_ID) : -1);
          ColumnRole.NAMES.forEach(role -> add.accept(role.toString(), header.column(role)));
          Stream.of(ColumnRole.SOURCE, ColumnRole.DESTINATION)
              .forEach(role -> add.accept("name", header.column(role)));
        });
    return origins;
  }

  @Override
  public void add(Origin origin, Instance instance) throws IOException {
    waiting.add(out -> new OptimizeWorker(out, options.request()).add(origin, instance));
    size +=
        instance.lanes() != null
            ? instance.lanes().network().lanes()
            : (long) instance.rows() * instance.columns();
    if (size >= SIZE_AT_ONCE && waiting.size() >= Runtime.getRuntime().availableProcessors()) {
      solve();
      call.send("progress", Map.of("done", counts.instances, "of", 0));
    }
  }

  @Override
  public void reject(Reject reject) {
    waiting.add(out -> out.add(Tables.REJECTS, reject));
  }

  @Override
  public void lose(Origin origin, String id, String error) {
    waiting.add(out -> out.add(Tables.INSTANCES, InstanceRow.rejected(origin, id, error)));
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning.text());
    waiting.add(out -> out.add(Tables.WARNINGS, warning));
  }

  private void solve() {
    for (List<Row<?>> made : waiting.parallelStream().map(OptimizeCall::rowsOf).toList()) {
      for (Row<?> row : made) {
        counts.see(row.values);
        rows.computeIfAbsent(row.table, none -> new ArrayList<>()).add(row.values);
      }
    }
    waiting.clear();
    size = 0;
  }

  private static List<Row<?>> rowsOf(Step step) {
    List<Row<?>> made = new ArrayList<>();
    try {
      step.run(
          new RowSink() {
            @Override
            public <T extends Record> void add(Table<T> table, T row) {
              made.add(new Row<>(table, row));
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return made;
  }
}
