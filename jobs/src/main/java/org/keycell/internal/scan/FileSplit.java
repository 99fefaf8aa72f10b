package org.keycell.internal.scan;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.FileKind;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TextPosition;
import org.keycell.internal.input.json.InstanceColumns;
import org.keycell.internal.input.json.JsonReader;
import org.keycell.internal.input.rows.ParquetFile;
import org.keycell.internal.intake.Disk;
import org.keycell.internal.intake.InputFile;

/**
 * A file, or about four megabytes of a large one, to be looked at before any solving.
 *
 * @param index the split's place among those of all files; of two instances with one id, the
 *     earlier counts
 * @param from the split has the records or row groups that start from this byte
 * @param to and before this one
 */
public record FileSplit(int index, InputFile file, Kind kind, long from, long to)
    implements Serializable {
  /** How a file is cut. */
  public enum Kind {
    WHOLE,
    JSON_LINES,
    ROW_GROUPS
  }

  /**
   * What a split holds.
   *
   * @param split the split, with the exact bytes that its records take
   * @param length its lines and records
   * @param digest the SHA-256 of its bytes, or of a whole Parquet file in its first split
   */
  public record Contents(FileSplit split, TextPosition length, String digest, InstanceCounter found)
      implements Serializable {}

  /** Cuts the files that can be cut, but for those that a folder already holds whole. */
  public static List<FileSplit> of(
      List<InputFile> files, Predicate<InputFile> storedWhole, Disk disk) throws IOException {
    List<FileSplit> splits = new ArrayList<>();
    for (InputFile file : files) {
      boolean large = file.bytes() > InputFile.SPLIT_BYTES && file.companions().isEmpty();
      boolean lines = large && JsonReader.isSplittable(file.whole(disk));
      List<Long> starts =
          lines
              ? LongStream.iterate(0, at -> at < file.bytes(), at -> at + InputFile.SPLIT_BYTES)
                  .boxed()
                  .toList()
              : large && !storedWhole.test(file) ? rowGroupCuts(file.whole(disk)) : List.of(0L);
      Kind kind = lines ? Kind.JSON_LINES : starts.size() > 1 ? Kind.ROW_GROUPS : Kind.WHOLE;
      for (int k = 0; k < starts.size(); k++) {
        splits.add(
            new FileSplit(
                splits.size(),
                file,
                kind,
                starts.get(k),
                k + 1 < starts.size() ? starts.get(k + 1) : file.bytes()));
      }
    }
    return splits;
  }

  private static List<Long> rowGroupCuts(ByteSource source) throws IOException {
    List<Long> cuts = new ArrayList<>(List.of(0L));
    try {
      ParquetFile table =
          FileKind.of(source) == FileKind.PARQUET
              ? new ParquetFile(source, ReadOptions.DEFAULTS)
              : null;
      if (table != null && InstanceColumns.holdInstances(table.columns())) {
        for (long start : table.groups().keySet()) {
          if (start >= cuts.get(cuts.size() - 1) + InputFile.SPLIT_BYTES) {
            cuts.add(start);
          }
        }
      }
      return cuts;
    } catch (BadInputException e) {
      // The file is rejected when it is read.
      return List.of(0L);
    }
  }

  /** Reads the split through, and hands over the id of each instance in order. */
  public Contents scan(ReadOptions options, Disk disk, Consumer<String> ids) throws IOException {
    FileSplit exact = this;
    if (kind == Kind.JSON_LINES) {
      // Only the split in which a long record starts looks for its end.
      long start = file.recordStart(disk, from, to);
      exact =
          new FileSplit(
              index,
              file,
              kind,
              start,
              start == to ? to : file.recordStart(disk, to, file.bytes()));
    }
    InstanceCounter counter = new InstanceCounter(ids);
    // The records before this split are not counted yet. Its first byte stands in for their number,
    // and keeps default ids apart.
    TextPosition length =
        exact.read(new TextPosition(0, exact.from), options, disk, counter.sink(file, options));
    String digest =
        kind != Kind.ROW_GROUPS
            ? file.digest(disk, exact.from, exact.to)
            : from == 0 ? file.digest(disk, 0, file.bytes()) : "";
    for (InputFile companion : file.companions().values()) {
      digest += "+" + companion.digest(disk, 0, companion.bytes());
    }
    // The line numbers of a later split are not known yet, so its rejects are only counted.
    counter.firstReject = from == 0 || kind == Kind.ROW_GROUPS ? counter.firstReject : null;
    return new Contents(exact, length, digest, counter);
  }

  /**
   * Reads a split whose bytes are exact, given what comes before it, and returns its lines and
   * records if it is of JSON Lines.
   */
  public TextPosition read(TextPosition start, ReadOptions options, Disk disk, InstanceSink sink)
      throws IOException {
    TextPosition[] length = {TextPosition.START};
    sink.attempt(
        BadInputException.WHOLE_FILE,
        () -> {
          if (kind == Kind.WHOLE) {
            file.read(disk, options, sink);
          } else if (kind == Kind.ROW_GROUPS) {
            InstanceColumns.read(
                new ParquetFile(file.whole(disk), options).between(from, to),
                file.whole(disk),
                options,
                sink);
          } else if (from < to) {
            length[0] =
                JsonReader.read(
                    file.stretch(disk, from, to).decoded(options.encoding()),
                    start,
                    to == file.bytes(),
                    options,
                    sink);
          }
        });
    return length[0];
  }
}
