package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.ColumnSource;
import org.keycell.internal.input.Document;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowSource;
import org.keycell.internal.input.Rows;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.TypedRows;
import org.keycell.internal.input.rows.OpenFile;
import org.keycell.internal.input.rows.ParquetFile;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;

/** One file of a table of lanes or of their amounts, or such rows in memory. */
public final class LaneTable implements Closeable {
  private final LanePacker.Member member;
  private final ReadOptions options;
  private final List<String> warnings = new ArrayList<>();
  private TableRole role = TableRole.ALL;
  private @Nullable ColumnSource typed;
  private @Nullable RowSource text;
  private @Nullable LaneHeader header;
  private @Nullable OpenFile opened;
  private @Nullable TypedRows rows;
  private @Nullable LanePacker packer;

  private interface Step<T> {
    T run() throws IOException;
  }

  private LaneTable(LanePacker.Member member, ReadOptions options) {
    this.member = member;
    this.options = options;
  }

  /** Tells whether a document is one table whose lanes repeat their amounts. */
  public static boolean accepts(Document document, ReadOptions options) throws IOException {
    if (options.format() != InputFormat.AUTO) {
      return options.format() == InputFormat.LANES;
    }
    try (Rows rows = document.rows().open()) {
      for (List<String> row = rows.next();
          row != null && row.stream().noneMatch(Cells::isNumber);
          row = rows.next()) {
        List<String> names =
            Stream.concat(row.stream(), document.source().partition().keySet().stream()).toList();
        Predicate<ColumnRole> has = role -> role.isAmong(names, TableRole.ALL, options);
        if (names.size() < 100
            && ((has.test(ColumnRole.SOURCE) && has.test(ColumnRole.DESTINATION))
                || (has.test(ColumnRole.COST)
                    && ((has.test(ColumnRole.SUPPLY) && has.test(ColumnRole.DEMAND))
                        || (names.size() > 2
                            && ColumnNames.areEnds(names.get(0), names.get(1))))))) {
          List<String> next = rows.next();
          next = next != null && next.isEmpty() ? rows.next() : next;
          // Sources with their supply, an empty column, and destinations with their demand are no
          // lanes.
          return next != null
              && next.stream().filter(cell -> !cell.isEmpty()).count() >= 3
              && !Stream.of(row, next)
                  .allMatch(
                      cells ->
                          cells.stream()
                              .map(cell -> cell.isEmpty() ? " " : "x")
                              .collect(joining())
                              .matches(" *xx +xx *"));
        }
      }
      return false;
    }
  }

  /** Takes a document, which is the only table of its problems. */
  public static LaneTable of(Document document, ReadOptions options) throws IOException {
    return new LaneTable(
            new LanePacker.Member(0, document.id(), document.source().partition()), options)
        .with(document.rows(), TableRole.ALL);
  }

  /** Takes the sheets of the lanes, of the supply and of the demand. */
  public static List<LaneTable> ofSheets(List<Document> sheets, ReadOptions options)
      throws IOException {
    List<LaneTable> tables = new ArrayList<>();
    for (TableRole role : List.of(TableRole.ROUTES, TableRole.SUPPLY, TableRole.DEMAND)) {
      Document sheet = sheets.get(tables.size());
      try {
        tables.add(
            new LaneTable(new LanePacker.Member(tables.size(), sheet.id(), Map.of()), options)
                .with(sheet.rows(), role));
      } catch (BadInputException e) {
        throw e.after("in the sheet " + Words.quote(sheet.rows().sheet()) + ", ");
      }
    }
    return tables;
  }

  /** Takes typed rows. */
  public static LaneTable of(
      ColumnSource table, LaneHeader header, LanePacker.Member member, ReadOptions options) {
    LaneTable lanes = new LaneTable(member, options);
    lanes.typed = table;
    lanes.header = header;
    return lanes;
  }

  /**
   * Opens a file, which is the {@code place}th of its problems. What is wrong with it as a whole
   * ends the call.
   */
  public static LaneTable open(ByteSource source, int place, TableRole role, ReadOptions options)
      throws IOException {
    LaneTable lanes =
        new LaneTable(new LanePacker.Member(place, source.name(), source.partition()), options);
    try {
      OpenFile file = new OpenFile(source, options);
      lanes.opened = file;
      ParquetFile parquet = file.parquet();
      if (parquet != null) {
        lanes.typed = parquet;
        lanes.header = LaneHeader.of(parquet.columns(), source.partition(), role, options);
      }
      return file.documents().isEmpty()
          ? lanes
          : lanes.with(file.table(null, lanes.warnings::add).rows(), role);
    } catch (IOException | RuntimeException e) {
      lanes.close();
      if (e instanceof BadInputException bad) {
        throw bad.in(source.name());
      }
      throw e;
    }
  }

  private LaneTable with(RowSource table, TableRole role) throws IOException {
    text = table;
    try (TextLanes lanes = new TextLanes(table, member.partition(), role, options)) {
      header = lanes.header;
    }
    this.role = role;
    return this;
  }

  private <T> T guarded(Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (BadInputException e) {
      throw opened == null ? e : e.in(member.name());
    }
  }

  String name() {
    return member.name();
  }

  /**
   * Returns the rows of a Parquet file's row groups, by where they start; none for another file.
   */
  public SortedMap<Long, Long> groups() {
    return typed instanceof ParquetFile parquet ? parquet.groups() : new TreeMap<>();
  }

  /** Reads of a Parquet file only a range of its rows. */
  public void limitTo(long from, long to) {
    if (typed instanceof ParquetFile parquet) {
      typed = parquet.rows(from, to);
    }
  }

  /** Returns which column of the file holds what; null for an empty part of a table. */
  public @Nullable LaneHeader header() {
    return header;
  }

  /** Returns what the file holds that is not used. */
  public List<String> warnings() {
    return Stream.concat(
            warnings.stream(),
            Stream.ofNullable(header).flatMap(found -> found.warning(options).stream()))
        .toList();
  }

  /** Returns the blocks of the next rows; none after the last. */
  public List<LaneBlock> next() throws IOException {
    return header == null
        ? List.of()
        : guarded(() -> (packer == null ? start(requireNonNull(header)) : packer).next());
  }

  private LanePacker start(LaneHeader found) throws IOException {
    Notation notation = options.decimal();
    if (text != null && notation == null) {
      try (TextLanes first = new TextLanes(text, member.partition(), role, options)) {
        notation = first.notation();
      }
    }
    rows =
        text == null
            ? requireNonNull(typed).open(found.read())
            : new TextLanes(text, member.partition(), role, options);
    packer =
        new LanePacker(
            found,
            rows,
            text == null ? requireNonNull(typed).rowFormat() : text.rowFormat(),
            notation,
            options.zone(),
            file -> member);
    return packer;
  }

  /**
   * Refuses a table that is to be held whole, and has more rows than an instance may have lanes.
   */
  void requireWithinLimit() throws IOException {
    guarded(
        () -> {
          long[] lines = {0};
          if (text == null
              ? requireNonNull(typed).rowCount() > options.mostLanes()
              : !text.first(1, row -> lines[0]++ > options.mostLanes()).isEmpty()) {
            throw options
                .tooManyLanes(BadInputException.WHOLE_FILE)
                .or("or have Spark group it, with optimize and {}", Option.LANES.is());
          }
          return true;
        });
  }

  @Override
  public void close() throws IOException {
    packer = null;
    if (rows != null) {
      rows.close();
    }
    if (opened != null) {
      opened.close();
    }
  }
}
