package org.keycell.internal.intake;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.keycell.internal.request.RefusalException;

/** A table whose rows are not simply those of the files in its folder. */
public enum ManagedTable {
  CATALOG("", "a table of the catalog", ""),
  DELTA("delta", "a Delta table", "_delta_log"),
  HUDI("hudi", "a Hudi table", ".hoodie"),
  ICEBERG("iceberg", "an Iceberg table", "metadata");

  /** Starts the name of a table of the catalog. */
  public static final String PREFIX = "table:";

  /** Spark's name for the data source. */
  public final String format;

  public final String noun;
  private final String marker;

  ManagedTable(String format, String noun, String marker) {
    this.format = format;
    this.noun = noun;
    this.marker = marker;
  }

  /** Returns the kind of table that a folder with these entries is, if any. */
  static Optional<ManagedTable> of(Disk disk, List<Disk.Entry> entries) throws IOException {
    for (Disk.Entry entry : entries) {
      for (ManagedTable kind : values()) {
        if (entry.isFolder()
            && entry.name().equals(kind.marker)
            && kind.isConfirmed(disk, entry.location())) {
          return Optional.of(kind);
        }
      }
    }
    return Optional.empty();
  }

  private boolean isConfirmed(Disk disk, String marked) throws IOException {
    return this != ICEBERG
        || disk.list(marked).stream().anyMatch(file -> file.name().contains(".metadata.json"));
  }

  /**
   * Refuses a folder that lies in such a table, where files remain after their rows are deleted.
   */
  static void requireOutside(Disk disk, String folder, String name) throws IOException {
    String root = Listing.aboveParts(folder);
    root =
        Disk.name(root).equals("data")
                && disk.find(Disk.parent(root) + "/" + ICEBERG.marker) != null
            ? Disk.parent(root)
            : root;
    for (ManagedTable kind : List.of(DELTA, HUDI, ICEBERG)) {
      Disk.Entry marked = disk.find(root + "/" + kind.marker);
      if (marked != null && marked.isFolder() && kind.isConfirmed(disk, marked.location())) {
        throw new RefusalException(
            name
                + " lies in "
                + kind.noun
                + ", whose files may hold deleted rows; name the table's own folder, "
                + Disk.show(root));
      }
    }
  }
}
