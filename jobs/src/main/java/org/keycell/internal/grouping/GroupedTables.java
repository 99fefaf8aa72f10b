package org.keycell.internal.grouping;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.json.InstanceColumns;
import org.keycell.internal.input.lanes.Coverage;
import org.keycell.internal.input.lanes.LaneAssembler;
import org.keycell.internal.input.lanes.LaneBlock;
import org.keycell.internal.input.lanes.LaneHeader;
import org.keycell.internal.input.lanes.LaneKeys;
import org.keycell.internal.input.lanes.LanePacker;
import org.keycell.internal.input.lanes.SharedBlocks;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.schedule.Scheduler;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.task.DataTable;
import org.keycell.internal.task.KeyedRows;
import org.keycell.internal.task.TaskRunner;

/**
 * The rows of some tables, grouped by instance. Instances fall into buckets by their id. A table
 * that lacks part of the key is not grouped: every task gets all of it.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
public final class GroupedTables {
  private static final long BYTES_A_BUCKET = 4 << 20;
  private static final long ROWS_A_BUCKET = 1_000_000;
  private static final long ROWS_A_PIECE = 1_000_000;
  private static final int FILES_A_TASK = 64;

  /** Each task that shares a row group reads all of its bytes. */
  private static final int MOST_TASKS_A_GROUP = 4;

  /** Spark's estimate of a table's size can be far too high. */
  private static final int MOST_BUCKETS_A_CORE = 50;

  /**
   * Inputs that Spark reads as one table, by their places. The header is null for whole instances.
   */
  record Read(DataTable table, List<Integer> places, @Nullable LaneHeader header) {}

  private final TaskRunner runner;
  private final List<InputFile> files;
  final ReadOptions options;
  private final Map<Integer, LaneHeader> headers = new TreeMap<>();
  private final Map<List<Object>, Warning> warnings = new LinkedHashMap<>();
  private final LaneKeys keys;
  private final long allRows;
  private final InstanceGroups.Reader reader;
  private final KeyedRows grouped;

  final Map<Integer, TableFile> looks = new TreeMap<>();
  final List<Read> reads = new ArrayList<>();
  final SharedBlocks shared = new SharedBlocks();
  final int buckets;

  /**
   * Opens the tables.
   *
   * @param open gives each input that is no file
   * @param fixedBuckets empty to go by the size
   */
  public GroupedTables(
      TaskRunner runner,
      List<InputFile> files,
      ReadOptions options,
      Function<InputFile, DataTable> open,
      OptionalInt fixedBuckets) {
    this.runner = runner;
    this.files = files;
    this.options = options;
    look(
        IntStream.range(0, files.size())
            .filter(place -> files.get(place).managed() == null)
            .boxed()
            .toList());
    Map<List<Object>, List<Integer>> orcLayouts = new LinkedHashMap<>();
    for (int place = 0; place < files.size(); place++) {
      InputFile file = files.get(place);
      TableFile look = looks.get(place);
      if (look == null) {
        addRead(open.apply(file), List.of(place));
      } else if (look.header() != null) {
        headers.put(place, look.header());
        look.warnings().forEach(warner(place));
      } else if (look.rows() > 0) {
        orcLayouts
            .computeIfAbsent(
                List.of(file.role(), look.orcSchema(), file.partition().keySet()),
                layout -> new ArrayList<>())
            .add(place);
      }
    }
    for (List<Integer> places : orcLayouts.values()) {
      addRead(
          runner.orcFiles(
              places.stream().map(place -> files.get(place).location()).toList(), options.zone()),
          places);
    }
    boolean instances = reads.stream().anyMatch(read -> read.header() == null);
    if (instances && (!headers.isEmpty() || !options.by().isEmpty() || !options.keep().isEmpty())) {
      throw new RefusalException(
          files.get(0).name()
              + (headers.isEmpty()
                  ? " holds whole instances, and only the columns of lanes can be kept or tell"
                      + " problems apart"
                  : " and the files beside it mix lanes with whole instances; give them apart"));
    }
    List<String> names = files.stream().map(InputFile::name).toList();
    keys = LaneKeys.of(headers, names, options);
    allRows = looks.values().stream().mapToLong(TableFile::rows).sum();
    buckets = fixedBuckets.orElseGet(this::newBuckets);
    if (headers.values().stream().anyMatch(keys::isShared)) {
      for (byte[][] blocks : emit(true).reduce((rows, running) -> valuesOf(rows))) {
        Stream.of(blocks).map(LaneBlock::new).forEach(shared::add);
      }
    }
    reader =
        instances
            ? new InstanceRows(options)
            : new PackedLanes(new LaneAssembler(names, headers.values(), options, shared));
    grouped = withLacking(emit(false).groupInto(buckets));
  }

  private static byte[][] valuesOf(Iterator<TaskRunner.Keyed> rows) {
    List<byte[]> values = new ArrayList<>();
    rows.forEachRemaining(row -> values.add(row.value()));
    return values.toArray(byte[][]::new);
  }

  private void look(List<Integer> places) {
    int size = Math.min(FILES_A_TASK, places.size() / (4 * runner.cores()) + 1);
    List<InputFile[]> batches = new ArrayList<>();
    for (int from = 0; from < places.size(); from += size) {
      batches.add(places.stream().skip(from).limit(size).map(files::get).toArray(InputFile[]::new));
    }
    ReadOptions read = options;
    TaskRunner.Step<InputFile[], TableFile[]> step =
        (batch, running) -> {
          TableFile[] found = new TableFile[batch.length];
          for (int k = 0; k < batch.length; k++) {
            found[k] = TableFile.of(batch[k], read, running.conf());
          }
          return found;
        };
    if (!batches.isEmpty()) {
      runner.map(batches, step).stream()
          .flatMap(Stream::of)
          .forEach(look -> looks.put(places.get(looks.size()), look));
    }
  }

  private void addRead(DataTable table, List<Integer> places) {
    List<TypedColumn> columns = table.columns();
    for (int place : places) {
      InputFile file = files.get(place);
      try {
        if (file.role() == TableRole.ALL && InstanceColumns.holdInstances(columns)) {
          new InstanceColumns(columns).warning(options).ifPresent(warner(place));
        } else {
          LaneHeader header = LaneHeader.of(columns, file.partition(), file.role(), options);
          headers.put(place, header);
          header.warning(options).ifPresent(warner(place));
        }
      } catch (BadInputException e) {
        throw e.in(file.name());
      }
    }
    reads.add(new Read(table, places, headers.get(places.get(0))));
  }

  /** The parts of a table say the same, so the first speaks for all. */
  private Consumer<String> warner(int place) {
    InputFile file = files.get(place);
    return message ->
        warnings.putIfAbsent(
            List.of(file.role(), message), new Warning(file.suite(), file.name(), message));
  }

  private int newBuckets() {
    long ofFiles =
        Math.max(
            files.stream().mapToLong(InputFile::bytes).sum() / BYTES_A_BUCKET,
            Math.max(
                allRows / ROWS_A_BUCKET,
                Math.min(runner.cores() - 1, 4 * allRows / ROWS_A_BUCKET)));
    double bytes =
        reads.stream()
            .filter(read -> !looks.containsKey(read.places().get(0)))
            .mapToDouble(read -> read.table().bytes())
            .sum();
    return (int)
        Math.min(
            Scheduler.MOST_TASKS,
            ofFiles + Math.min(bytes / BYTES_A_BUCKET, MOST_BUCKETS_A_CORE * runner.cores()) + 1);
  }

  /** Packs the tables that are shared, or the others. */
  private KeyedRows emit(boolean ofShared) {
    ReadOptions read = options;
    int count = buckets;
    KeyedRows rows =
        runner.emit(
            pieces(ofShared),
            (pieces, running) -> PackedLanes.pack(pieces, read, count, running.disk()));
    for (Read each : reads) {
      Map<String, LanePacker.Member> members = new HashMap<>();
      for (int place : each.places()) {
        InputFile file = files.get(place);
        members.put(
            file.managed() == null ? TableFile.path(file) : "",
            new LanePacker.Member(place, file.name(), file.partition()));
      }
      if (each.header() == null) {
        rows = rows.plus(InstanceRows.pack(each.table(), members, buckets));
      } else if (keys.isShared(each.header()) == ofShared) {
        rows = rows.plus(PackedLanes.pack(each.table(), each.header(), members, options, buckets));
      }
    }
    return rows;
  }

  /** Cuts the files that keycell reads itself into tasks: Parquet between its rows. */
  private List<PackedLanes.Piece[]> pieces(boolean ofShared) {
    List<PackedLanes.Piece[]> tasks = new ArrayList<>();
    List<PackedLanes.Piece> task = new ArrayList<>();
    long rows = 0;
    for (Map.Entry<Integer, TableFile> entry : looks.entrySet()) {
      LaneHeader header = entry.getValue().header();
      if (header == null || keys.isShared(header) != ofShared) {
        continue;
      }
      InputFile file = files.get(entry.getKey());
      Iterator<Long> stretches = stretches(entry.getValue(), file).iterator();
      for (long from = 0, to = 0; stretches.hasNext(); ) {
        long stretch = stretches.next();
        rows += stretch;
        to += stretch;
        if (!stretches.hasNext() || rows >= ROWS_A_PIECE) {
          task.add(new PackedLanes.Piece(file, entry.getKey(), from, to));
          from = to;
        }
        if (rows >= ROWS_A_PIECE || task.size() == FILES_A_TASK) {
          tasks.add(task.toArray(PackedLanes.Piece[]::new));
          task.clear();
          rows = 0;
        }
      }
    }
    if (!task.isEmpty()) {
      tasks.add(task.toArray(PackedLanes.Piece[]::new));
    }
    return tasks;
  }

  /**
   * Returns the rows between the places at which a file may be cut. A row group that would keep the
   * other cores waiting is divided.
   */
  private List<Long> stretches(TableFile look, InputFile file) {
    long share = Math.max(ROWS_A_PIECE, allRows / runner.cores());
    List<Long> stretches = new ArrayList<>();
    for (long rows : look.groups().values()) {
      long parts = Math.min(MOST_TASKS_A_GROUP, (rows - 1) / share + 1);
      LongStream.range(0, parts).forEach(part -> stretches.add((rows + part) / parts));
    }
    // Four bytes of text take about as long to read as a row of Parquet.
    return stretches.isEmpty() ? List.of(file.bytes() / 4) : stretches;
  }

  /** Adds the problems that only shared tables speak of, so that none of them vanishes. */
  private KeyedRows withLacking(KeyedRows given) {
    Coverage all = new Coverage(shared);
    if (all.isCertain()) {
      return given;
    }
    SharedBlocks blocks = shared;
    given
        .reduce(
            (rows, running) -> {
              Coverage some = new Coverage(blocks);
              rows.forEachRemaining(row -> some.see(new LaneBlock(row.value())));
              return some;
            })
        .forEach(all::merge);
    int count = buckets;
    return all.lacking().findAny().isEmpty()
        ? given
        : given
            .plus(
                runner.emit(
                    List.of(all),
                    (found, running) ->
                        PackedLanes.keyed(found.lacking().toList(), count).iterator()))
            .groupInto(buckets);
  }

  public Collection<LaneHeader> headers() {
    return headers.values();
  }

  public LaneKeys keys() {
    return keys;
  }

  /** Returns the rows of each bucket, which are emitted once however often they are read. */
  public KeyedRows grouped() {
    return grouped;
  }

  public InstanceGroups.Reader reader() {
    return reader;
  }

  /** Returns what is not used of the tables as a whole. */
  public List<Warning> warnings() {
    return List.copyOf(warnings.values());
  }
}
