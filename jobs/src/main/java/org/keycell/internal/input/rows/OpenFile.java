package org.keycell.internal.input.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.CellRange;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Document;
import org.keycell.internal.input.FileKind;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowSource;
import org.keycell.internal.input.TextLines;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;

/** A file that is unpacked and opened as what its first bytes say it is. */
public final class OpenFile implements Closeable {
  private final ReadOptions options;
  private final List<Document> documents = new ArrayList<>();
  private @Nullable ParquetFile parquet;
  private @Nullable Workbook workbook;

  public OpenFile(ByteSource packed, ReadOptions options) throws IOException {
    this.options = options;
    ByteSource source = FileKind.unpacked(packed);
    FileKind kind = FileKind.of(source);
    String name = source.name();
    // Such a file would otherwise be read as text, or passed over as an empty part.
    if (kind == FileKind.TEXT
        && name.matches("(?s).*\\.(parquet|orc)")
        && source.size() > 0
        && !startsAsText(source)) {
      throw BadInputException.damaged(name.endsWith("orc") ? "ORC" : "Parquet");
    }
    switch (kind) {
      case TEXT -> addText(source.decoded(options.encoding()));
      case PARQUET -> parquet = new ParquetFile(source, options);
      case ZIP -> addSheets(source);
      case ORC ->
          throw new BadInputException(
              BadInputException.WHOLE_FILE,
              "this is an ORC file, which only Spark reads; give it to optimize or study"
                  + (name.endsWith(".orc") ? "" : ", with a name that ends in .orc or as lanes"));
      default ->
          throw new BadInputException(
              BadInputException.WHOLE_FILE,
              "this is an old or encrypted workbook, or packed twice; save it as .xlsx or CSV");
    }
  }

  /** Returns the file if it is Parquet. */
  public @Nullable ParquetFile parquet() {
    return parquet;
  }

  /**
   * Returns the text, or the sheets that the options allow. The empty part that a program left in a
   * table has none.
   */
  public List<Document> documents() {
    return documents;
  }

  /** Returns the sheet of a name, or with no name the one visible sheet that has numbers. */
  public Document table(@Nullable String name, Consumer<String> warnings) throws IOException {
    if (documents.isEmpty()) {
      throw new BadInputException(
          BadInputException.WHOLE_FILE,
          parquet == null ? "the file is empty" : "a Parquet file has no ranges; give it as lanes");
    }
    // A sheet that a range of amounts names does not hold the lanes.
    List<String> ofAmounts =
        Stream.of(Option.SUPPLY, Option.DEMAND, Option.NODES)
            .flatMap(option -> options.request().all(option).stream())
            .filter(place -> options.hasLanes() && CellRange.isRange(place))
            .map(place -> String.valueOf(CellRange.parse(place).sheet()).toLowerCase(Locale.ROOT))
            .toList();
    List<Document> rest =
        documents.stream()
            .filter(sheet -> !ofAmounts.contains(sheet.rows().sheet().toLowerCase(Locale.ROOT)))
            .toList();
    List<Document> sheets =
        workbook == null
            ? documents
            : named(rest.isEmpty() || options.range() != null ? documents : rest, name);
    List<Document> tables = new ArrayList<>();
    List<Document> filled = new ArrayList<>();
    for (Document sheet : sheets.size() > 1 ? sheets : List.<Document>of()) {
      if (!isEmpty(sheet.rows())) {
        filled.add(sheet);
        if (!sheet.rows().isHidden()
            && !sheet.rows().first(1, row -> row.stream().anyMatch(Cells::isValue)).isEmpty()) {
          tables.add(sheet);
        }
      }
    }
    if (tables.size() > 1) {
      throw new BadInputException(
              Fault.Kind.UNUSED, BadInputException.WHOLE_FILE, "several sheets have numbers")
          .or(
              "to read " + Words.quote(names(tables).get(0)) + " alone, give {}",
              options.adding(Option.IGNORE, names(tables.subList(1, tables.size()))))
          .or("or name each table's sheet in its range, as in Sheet2!A1:E999");
    }
    Document chosen =
        Stream.of(tables, filled, sheets).flatMap(List::stream).findFirst().orElseThrow();
    filled.remove(chosen);
    if (!filled.isEmpty()) {
      warnings.accept(options.harmless("sheet", names(filled)));
    }
    return chosen;
  }

  public static List<String> names(List<Document> sheets) {
    return sheets.stream().map(sheet -> sheet.rows().sheet()).toList();
  }

  public static boolean isEmpty(RowSource sheet) throws IOException {
    return sheet.first(1, row -> row.stream().anyMatch(cell -> !cell.isEmpty())).isEmpty();
  }

  private static boolean startsAsText(ByteSource source) throws IOException {
    try (InputStream in = source.open()) {
      return new String(in.readNBytes(256), UTF_8).matches("(?!ORC)(?=(?s).*\\d)[\\s\\P{Cc}]*");
    }
  }

  private void addText(ByteSource source) throws IOException {
    List<String> head = TextLines.head(source);
    if (source.isPart()
        && (head.isEmpty()
            || (head.size() == 1
                && head.get(0).matches("[\\p{L}\"][^{]*")
                && Stream.of(head.get(0).split("[,;|\t]")).noneMatch(Cells::isNumber)))) {
      return;
    }
    if (head.isEmpty()) {
      throw new BadInputException(BadInputException.WHOLE_FILE, "the file is empty");
    }
    if (head.get(0).matches("(?s)\0?[^\0]\0[^\0]\0.*")) {
      throw new BadInputException(
              Fault.Kind.ENCODING, BadInputException.WHOLE_FILE, "every other byte is 0")
          .or("give {}", Option.ENCODING.is(head.get(0).charAt(0) == 0 ? "UTF-16BE" : "UTF-16LE"));
    }
    documents.add(new Document(source.name(), source, head, new TextTableFile(source, head)));
  }

  private void addSheets(ByteSource source) throws IOException {
    workbook = new Workbook();
    try {
      List<Document> all =
          workbook.sheets(source).stream()
              .filter(sheet -> !options.ignores(sheet.sheet()))
              .map(
                  sheet ->
                      new Document(source.name() + "#" + sheet.sheet(), source, List.of(), sheet))
              .toList();
      documents.addAll(named(all, CellRange.parse(options.range()).sheet()));
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private static List<Document> named(List<Document> sheets, @Nullable String wanted) {
    List<Document> chosen =
        sheets.stream()
            .filter(sheet -> wanted == null || sheet.rows().sheet().equalsIgnoreCase(wanted))
            .toList();
    if (chosen.isEmpty()) {
      throw new BadInputException(
          BadInputException.WHOLE_FILE,
          wanted == null
              ? "every sheet is ignored"
              : "there is no sheet " + Words.quote(wanted) + "; the workbook has " + names(sheets));
    }
    return chosen;
  }

  @Override
  public void close() throws IOException {
    if (workbook != null) {
      workbook.close();
    }
  }
}
