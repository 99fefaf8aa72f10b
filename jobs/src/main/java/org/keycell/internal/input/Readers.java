package org.keycell.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipException;
import org.keycell.internal.text.Words;
import org.keycell.solver.InvalidProblemException;

/** Tells what form a file has, from its content, and hands it to the reader of that form. */
public final class Readers {
  private final Source source;
  private final ReadOptions options;
  private final Sink sink;

  private interface Attempt {
    void run() throws IOException;
  }

  private Readers(Source source, ReadOptions options, Sink sink) {
    this.source = source;
    this.options = options;
    this.sink = sink;
  }

  /** Reads a whole file. What is wrong with its content goes to the sink, and is not thrown. */
  public static void read(Source packed, ReadOptions options, Sink sink) throws IOException {
    Readers readers = new Readers(Packing.unpacked(packed), options, sink);
    try {
      readers.attempt(BadInput.WHOLE_FILE, readers::read);
    } catch (ZipException | EOFException e) {
      if (Packing.of(packed) != Packing.GZIP) {
        throw e;
      }
      sink.reject(BadInput.WHOLE_FILE, "the gzip file is damaged or cut short; pack it again");
    }
  }

  private void attempt(String place, Attempt attempt) throws IOException {
    try {
      attempt.run();
    } catch (BadInput e) {
      e.within(place).report("", sink);
    } catch (InvalidProblemException e) {
      sink.reject(place, String.valueOf(e.getMessage()));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void read() throws IOException {
    switch (Packing.of(source)) {
      case ZIP -> readWorkbook();
      case PARQUET -> readParquet();
      case TEXT -> readText();
      default ->
          throw new BadInput(
              BadInput.WHOLE_FILE,
              "this is an old or encrypted workbook, or packed twice; save it as .xlsx or CSV");
    }
  }

  private void readText() throws IOException {
    List<String> head = TextLines.head(source);
    Form format = options.format();
    boolean open = format == Form.AUTO && options.range() == null;
    if (head.isEmpty()) {
      throw new BadInput(BadInput.WHOLE_FILE, "the file is empty");
    }
    if (format == Form.JSON || (format == Form.AUTO && isJson(head))) {
      try (Reader text = new TextDecoder(source.open())) {
        JsonReader.read(text, source.name(), Offset.START, options, sink);
      }
    } else if (format == Form.DIMACS || (open && DimacsReader.looksLike(head))) {
      sink.instance(DimacsReader.read(source, options), "line 1");
    } else if (List.of(Form.COSTS_FIRST, Form.COSTS_LAST, Form.ASSIGNMENT).contains(format)
        || (open && BenchmarkReader.startsWithSizes(head))) {
      sink.instance(readSized(head), "line 1");
    } else {
      readTable(TextTableFile.of(source), source.name());
    }
  }

  /** A line that starts with a brace tells JSON Lines even where the first line is broken. */
  private static boolean isJson(List<String> head) {
    return head.get(0).matches("(?s)\\s*\\[\\s*([\\[\\]{\"\\d].*)?")
        || (head.get(0).stripLeading().startsWith("[") && head.get(0).contains("{"))
        || head.stream().anyMatch(line -> line.stripLeading().startsWith("{"));
  }

  /**
   * Two numbers on the first line may also be two demands. But so may the sizes of a file that is
   * cut short.
   */
  private Instance readSized(List<String> head) throws IOException {
    try {
      return BenchmarkReader.read(source, options);
    } catch (BadInput fault) {
      if (options.format() != Form.AUTO
          || head.size() < 2
          || head.size() > 100
          || !head.get(0).matches("\\s*\\d+\\s+\\d+\\s*")) {
        throw fault;
      }
      Instance tableau;
      try {
        tableau =
            TableauReader.read(
                new Sheet(TextTableFile.of(source), options), source.name(), options);
      } catch (BadInput | InvalidProblemException e) {
        throw fault;
      }
      if (!tableau.isBalanced() && !head.get(0).matches("(\t| {2}).*")) {
        throw fault.adding(
            "If the first line holds no sizes but is part of a tableau, give --format tableau");
      }
      return tableau;
    }
  }

  private void readTable(Rows.Origin table, String id) throws IOException {
    if (options.format() == Form.LANES
        || (options.format() == Form.AUTO && hasRoutesHeader(table))) {
      LaneTable lanes = new LaneTable(table, id, 0, null, options);
      LaneProblem.readAll(List.of(lanes.withinFile()), List.of(id), options, sink);
    } else {
      sink.instance(
          TableauReader.read(new Sheet(table, options), id, options), table.position(1, 1));
    }
  }

  private static boolean hasRoutesHeader(Rows.Origin table) throws IOException {
    try (Rows rows = table.open()) {
      for (List<String> row = rows.next();
          row != null && row.stream().noneMatch(Cells::isNumber);
          row = rows.next()) {
        if (row.size() < 100 && LaneColumns.isRoutesHeader(row)) {
          List<String> next = rows.next();
          return next != null && next.stream().filter(cell -> !cell.isEmpty()).count() >= 3;
        }
      }
      return false;
    }
  }

  /** Reads each sheet that has numbers in two rows or more. The others hold notes. */
  private void readWorkbook() throws IOException {
    try (Workbook workbook = new Workbook()) {
      List<Rows.Origin> tables = new ArrayList<>();
      for (Rows.Origin sheet : inRange(workbook.sheets(source), options)) {
        if (hasNumbers(sheet)) {
          tables.add(sheet);
        }
      }
      if (tables.isEmpty()) {
        throw new BadInput(BadInput.WHOLE_FILE, "no sheet holds a table of numbers");
      }
      for (Rows.Origin sheet : tables) {
        attempt(
            "sheet " + Words.quote(sheet.sheet()),
            () ->
                readTable(
                    sheet,
                    tables.size() == 1 ? source.name() : source.name() + "#" + sheet.sheet()));
      }
    }
  }

  static List<Rows.Origin> inRange(List<Rows.Origin> sheets, ReadOptions options) {
    String wanted = CellRange.parse(options.range()).sheet();
    List<Rows.Origin> chosen =
        sheets.stream()
            .filter(sheet -> wanted == null || sheet.sheet().equalsIgnoreCase(wanted))
            .toList();
    if (chosen.isEmpty()) {
      throw new BadInput(
          BadInput.WHOLE_FILE,
          "there is no sheet "
              + Words.quote(String.valueOf(wanted))
              + "; the workbook has "
              + sheets.stream().map(Rows.Origin::sheet).toList());
    }
    return chosen;
  }

  private static boolean hasNumbers(Rows.Origin sheet) throws IOException {
    int count = 0;
    try (Rows rows = sheet.open()) {
      for (List<String> row = rows.next(); row != null && count < 2; row = rows.next()) {
        count += row.stream().anyMatch(Cells::isNumber) ? 1 : 0;
      }
    }
    return count == 2;
  }

  private void readParquet() throws IOException {
    ParquetFile file = new ParquetFile(source, options);
    try (Rows rows = file.open()) {
      List<String> header = requireNonNull(rows.next());
      if (header.stream().anyMatch("costs"::equalsIgnoreCase)) {
        ParquetInstances.read(rows, header, source.name(), options, sink);
        return;
      }
    }
    LaneProblem.readAll(
        List.of(new LaneTable(file, source.name(), 0, null, options).withinFile()),
        List.of(source.name()),
        options,
        sink);
  }

  /** Tells whether a file may be read in stretches that start where a line starts with a brace. */
  public static boolean isSplittable(Source source) throws IOException {
    try (InputStream in = source.open()) {
      return source.name().matches("(?is).*\\.(jsonl|ndjson|json)")
          && TextDecoder.charsetOf(in.readNBytes(4)).equals(UTF_8)
          && TextLines.head(source).stream()
              .findFirst()
              .filter(
                  line ->
                      line.startsWith("{")
                          && (line.strip().endsWith("}") || !source.name().endsWith(".json")))
              .isPresent();
    }
  }

  /**
   * Reads a stretch of a splittable file that starts at an offset, and returns how much it held.
   */
  public static Offset readStretch(Source stretch, Offset start, ReadOptions options, Sink sink)
      throws IOException {
    if (TextLines.head(stretch).isEmpty()) {
      return Offset.START;
    }
    try (Reader text = new TextDecoder(stretch.open())) {
      return JsonReader.read(text, stretch.name(), start, options, sink);
    }
  }
}
