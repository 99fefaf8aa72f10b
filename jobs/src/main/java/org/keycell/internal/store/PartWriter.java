package org.keycell.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.keycell.internal.rows.Table;

/**
 * Writes a part under a staging folder. The part counts from the moment its receipt is whole; files
 * without a receipt are never published, so a failed or repeated task does no harm.
 */
public final class PartWriter implements Closeable {
  static final String RECEIPTS = "receipts";

  private final Folder folder;
  private final String staging;
  private final int id;
  private final String token = Claim.newToken();
  private final Map<String, RowWriter<?>> writers = new TreeMap<>();

  public PartWriter(Folder folder, String staging, int id) {
    this.folder = folder;
    this.staging = staging;
    this.id = id;
  }

  @SuppressWarnings("unchecked") // A writer is only ever stored under its own table's name.
  public <T extends Record> void add(Table<T> table, T row) throws IOException {
    RowWriter<T> writer = (RowWriter<T>) writers.get(table.name());
    if (writer == null) {
      writer =
          new RowWriter<>(
              folder,
              staging + "/" + table.name() + "/" + Part.stem(id, token) + ".parquet",
              table);
      writers.put(table.name(), writer);
    }
    writer.add(row);
  }

  /** Closes the files and returns their names under the staging folder, with their sizes. */
  public Map<String, Part.Size> finish() throws IOException {
    Map<String, Part.Size> files = new TreeMap<>();
    closeFiles()
        .forEach((table, size) -> files.put(table + "/" + Part.stem(id, token) + ".parquet", size));
    return files;
  }

  /** Closes the files and writes the receipt. */
  public void commit(List<Slice> slices, Map<String, String> methods, long infeasible, long failed)
      throws IOException {
    Part part = new Part(id, token, slices, methods, closeFiles(), infeasible, failed);
    folder.write(
        staging + "/" + RECEIPTS + "/" + Part.stem(id, token) + ".json",
        Manifest.JSON.writeValueAsBytes(part));
  }

  private Map<String, Part.Size> closeFiles() throws IOException {
    Map<String, Part.Size> sizes = new TreeMap<>();
    for (String table : List.copyOf(writers.keySet())) {
      RowWriter<?> writer = requireNonNull(writers.remove(table));
      writer.close();
      sizes.put(table, writer.size());
    }
    return sizes;
  }

  /** Frees the files of a part that was not committed. */
  @Override
  public void close() throws IOException {
    closeFiles();
  }
}
