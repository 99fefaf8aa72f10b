package org.keycell.internal.input.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Document;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.TextPosition;
import org.keycell.internal.input.Titles;
import org.keycell.internal.input.blocks.AmplReader;
import org.keycell.internal.input.blocks.LabelledBlocks;
import org.keycell.internal.input.blocks.PointedBlocks;
import org.keycell.internal.input.json.InstanceColumns;
import org.keycell.internal.input.json.JsonReader;
import org.keycell.internal.input.lanes.DimacsReader;
import org.keycell.internal.input.lanes.LaneAssembler;
import org.keycell.internal.input.lanes.LaneHeader;
import org.keycell.internal.input.lanes.LanePacker;
import org.keycell.internal.input.lanes.LaneTable;
import org.keycell.internal.input.rows.OpenFile;
import org.keycell.internal.input.rows.ParquetFile;
import org.keycell.internal.input.sheet.Caption;
import org.keycell.internal.input.sheet.Sheet;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.text.Words;

/** Tells what form a file has, and has the reader of that form read it. */
public final class FormatDetector {
  private FormatDetector() {}

  /** Reads a whole file. What is wrong with its content goes to the sink, and is not thrown. */
  public static void read(
      ByteSource packed, Map<String, ByteSource> companions, ReadOptions options, InstanceSink sink)
      throws IOException {
    sink.attempt(
        BadInputException.WHOLE_FILE,
        () -> {
          if (!options.pointers().isEmpty()) {
            PointedBlocks.read(packed, companions, options, sink);
            return;
          }
          try (OpenFile file = new OpenFile(packed, options)) {
            ParquetFile parquet = file.parquet();
            if (parquet != null && InstanceColumns.holdInstances(parquet.columns())) {
              InstanceColumns.read(parquet, packed, options, sink);
            } else if (parquet != null && (parquet.rowCount() > 0 || !packed.isPart())) {
              LaneHeader header =
                  LaneHeader.of(parquet.columns(), packed.partition(), TableRole.ALL, options);
              LaneAssembler.read(
                  List.of(
                      LaneTable.of(
                          parquet,
                          header,
                          new LanePacker.Member(0, packed.name(), packed.partition()),
                          options)),
                  id -> true,
                  options,
                  sink);
            } else if (!file.documents().isEmpty() && file.documents().get(0).isText()) {
              read(file.documents().get(0), options, sink);
            } else if (!file.documents().isEmpty()) {
              readSheets(file.documents(), options, sink);
            }
          }
        });
  }

  private static void read(Document document, ReadOptions options, InstanceSink sink)
      throws IOException {
    if (AmplReader.accepts(document, options)) {
      AmplReader.read(document, options, sink);
    } else if (JsonReader.accepts(document, options)) {
      JsonReader.read(document.source(), TextPosition.START, true, options, sink);
    } else if (DimacsReader.accepts(document, options)) {
      sink.instance(DimacsReader.read(document.source(), options), "line 1");
    } else if (LaneTable.accepts(document, options)) {
      LaneAssembler.read(List.of(LaneTable.of(document, options)), id -> true, options, sink);
    } else {
      new MatrixReadings(document, options, sink).read();
    }
  }

  /**
   * Reads each sheet that has a table, unless the sheets are named for the parts of one problem.
   */
  private static void readSheets(List<Document> sheets, ReadOptions options, InstanceSink sink)
      throws IOException {
    if ((options.leavesFormOpen() || options.format() == InputFormat.BLOCKS)
        && readAsOne(sheets, options, sink)) {
      return;
    }
    List<Document> tables = new ArrayList<>();
    List<Document> notes = new ArrayList<>();
    for (Document sheet : sheets) {
      if (!OpenFile.isEmpty(sheet.rows())) {
        (sheet.rows().hasNumbers() ? tables : notes).add(sheet);
      }
    }
    if (tables.isEmpty()) {
      throw new BadInputException(
          BadInputException.WHOLE_FILE, "no sheet holds a table of numbers");
    }
    if (!notes.isEmpty() && options.range() == null) {
      sink.warn(options.harmless("sheet", OpenFile.names(notes)));
    }
    if (tables.size() == 3 && readAsLanes(tables, options, sink)) {
      return;
    }
    for (Document sheet : tables) {
      String name = "sheet " + Words.quote(sheet.rows().sheet());
      if (sheet.rows().isHidden() && sheets.size() > 1) {
        sink.warn("the " + name + " is hidden, and is an instance like the others");
      }
      sink.attempt(
          name,
          () ->
              read(
                  tables.size() == 1 ? sheet.withId(sheet.source().name()) : sheet, options, sink));
    }
  }

  /**
   * Reads a sheet of lanes with two others, whose names or headers speak of supply and of demand.
   */
  private static boolean readAsLanes(List<Document> sheets, ReadOptions options, InstanceSink sink)
      throws IOException {
    Map<Caption, Document> parts = new EnumMap<>(Caption.class);
    for (Document sheet : sheets) {
      Stream<String> words =
          Stream.concat(
              Stream.of(sheet.rows().sheet()),
              sheet.rows().first(1, row -> row.size() > 1).stream().flatMap(List::stream));
      (LaneTable.accepts(sheet, options)
              ? Optional.of(Caption.COSTS)
              : words
                  .map(Caption::of)
                  .filter(caption -> caption != null && caption.isAmounts())
                  .findFirst())
          .ifPresent(caption -> parts.put(caption, sheet));
    }
    if (parts.size() == sheets.size()) {
      LaneAssembler.read(
          LaneTable.ofSheets(List.copyOf(parts.values()), options), id -> true, options, sink);
    }
    return parts.size() == sheets.size();
  }

  private static boolean readAsOne(List<Document> documents, ReadOptions options, InstanceSink sink)
      throws IOException {
    if (!LabelledBlocks.hasCaptions(OpenFile.names(documents))) {
      return false;
    }
    List<Sheet> sheets = new ArrayList<>();
    StringBuilder words = new StringBuilder();
    for (Document document : documents) {
      sheets.add(new Sheet(document.rows(), options));
      words.append(Titles.of(document)).append('\n');
    }
    Optional<Instance> instance =
        new LabelledBlocks(sheets)
            .read(documents.get(0).source().name(), "labelled sheets", options, sink::warn);
    if (instance.isPresent()) {
      Titles.requireCosts(words.toString(), options);
      Titles.requireOpen(words.toString(), instance.get());
      sink.instance(instance.get(), BadInputException.WHOLE_FILE);
    }
    return instance.isPresent();
  }
}
