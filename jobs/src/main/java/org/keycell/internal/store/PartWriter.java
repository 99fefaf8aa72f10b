package org.keycell.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.keycell.internal.input.lanes.LaneKeys;
import org.keycell.internal.schema.Counts;
import org.keycell.internal.schema.Table;

/**
 * Writes a part under a staging folder. The part counts from the moment its receipt is whole; files
 * without a receipt are never published, so a failed or repeated task does no harm.
 */
public final class PartWriter implements RowSink, Closeable {
  static final String RECEIPTS = "receipts";

  private final Folder folder;
  private final String staging;
  private final int id;
  private final LaneKeys keys;
  private final String stem;
  private final Counts counts = new Counts();
  private final Map<String, PartFile> writers = new TreeMap<>();

  public PartWriter(Folder folder, String staging, int id) {
    this(folder, staging, id, LaneKeys.NONE);
  }

  /** Takes the user's columns, which every table gains. */
  public PartWriter(Folder folder, String staging, int id, LaneKeys keys) {
    this.keys = keys;
    this.folder = folder;
    this.staging = staging;
    this.id = id;
    stem = newStem(id);
  }

  /** Returns a name that tells this attempt at a part from any other. */
  static String newStem(int id) {
    return String.format(Locale.ROOT, "part-%05d-%s", id, Lease.newToken());
  }

  @Override
  @SuppressWarnings("unchecked") // A writer is only ever stored under its own table's name.
  public <T extends Record> void add(Table<T> table, T row) throws IOException {
    RowWriter<T> writer = (RowWriter<T>) writers.get(table.name());
    if (writer == null) {
      writer =
          RowWriter.of(
              folder, staging + "/" + table.name() + "/" + stem + ".parquet", table.with(keys));
      writers.put(table.name(), writer);
    }
    writer.add(row);
    counts.see(row);
  }

  /** Adds a line to a table that is kept as JSON Lines. */
  public void addLine(String table, String line) throws IOException {
    if (!writers.containsKey(table)) {
      writers.put(table, new LineWriter(folder, staging + "/" + table + "/" + stem + ".jsonl"));
    }
    ((LineWriter) requireNonNull(writers.get(table))).add(line);
  }

  /** Closes the files and writes the receipt. */
  public void commit(List<InstanceRange> ranges, Map<String, String> methods, int shuffles)
      throws IOException {
    Part part =
        new Part(
            id,
            ranges,
            methods,
            shuffles,
            closeFiles(),
            counts.infeasible,
            counts.failed(),
            false,
            counts.shipped,
            counts.unmet,
            counts.unrated);
    writeReceipt(folder, staging, stem, part);
  }

  static void writeReceipt(Folder folder, String staging, String stem, Part part)
      throws IOException {
    folder.write(
        staging + "/" + RECEIPTS + "/" + stem + ".json", Manifest.JSON.writeValueAsBytes(part));
  }

  /** Closes the files, and returns them by table. */
  public Map<String, Part.File> closeFiles() throws IOException {
    Map<String, Part.File> files = new TreeMap<>();
    for (String table : List.copyOf(writers.keySet())) {
      PartFile writer = requireNonNull(writers.remove(table));
      writer.close();
      files.put(table, writer.result());
    }
    return files;
  }

  /** Frees the files of a part that was not committed. */
  @Override
  public void close() throws IOException {
    closeFiles();
  }
}
