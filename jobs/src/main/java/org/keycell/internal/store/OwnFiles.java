package org.keycell.internal.store;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.schema.Table;
import org.keycell.internal.text.Words;

/** What is keycell's in an output folder, so that it never touches anything else. */
final class OwnFiles {
  static final String WORK = "_work";

  /** Names a run's staging folder in that. */
  static final Pattern STAGING = Pattern.compile("run-\\p{XDigit}{12}");

  /** The one file of a table that has no rows. */
  static final String EMPTY = "empty.parquet";

  /** Names the files that are made from the parts, and made again by each run. */
  static final String DERIVED = "all-";

  /** Is there exactly while the status is {@code complete}. */
  static final String SUCCESS = "_SUCCESS";

  /** Spark and pandas pass over hidden names, but a glob such as {@code *.parquet} does not. */
  private static final Pattern NOT_READ =
      Pattern.compile("(?s)\\..*|_[^=]*(?<!\\.parquet|\\.jsonl)|Thumbs\\.db|desktop\\.ini");

  private OwnFiles() {}

  /** Returns a folder's manifest, with its record of what was written. */
  static Optional<Manifest> inspect(Folder folder) throws IOException {
    if (folder.status("").filter(FileStatus::isFile).isPresent()) {
      throw new RefusalException(folder + " is a file; name a folder");
    }
    Optional<Manifest> manifest = Manifest.read(folder);
    if (manifest.isPresent() && manifest.get().written() == null) {
      Set<String> files = EarlierFiles.files(folder, manifest.get());
      return Optional.of(
          manifest
              .get()
              .with(
                  next ->
                      files.forEach(
                          file ->
                              (file.contains("/part-") ? next.retired : next.files).add(file))));
    }
    return manifest;
  }

  /** Refuses a folder in which someone else's file would be read as part of one of some tables. */
  static void requireRoom(Folder folder, Optional<Manifest> manifest, List<Table<?>> tables)
      throws IOException {
    Set<String> own = manifest.map(Manifest::ownFiles).orElse(Set.of());
    for (Table<?> table : tables) {
      if (folder.status(table.name()).filter(FileStatus::isFile).isPresent()) {
        throw foreign(folder, table.name(), "has the name of a table");
      }
      for (String file : folder.list(table.name()).keySet()) {
        if (!own.contains(table.name() + "/" + file) && !NOT_READ.matcher(file).matches()) {
          throw foreign(
              folder,
              table.name() + "/" + file,
              (manifest.isEmpty() ? "no " + Manifest.FILE + " says otherwise. It " : "")
                  + "would be read as part of that table");
        }
      }
    }
    for (String entry : manifest.isEmpty() ? folder.list("").keySet() : Set.<String>of()) {
      if (entry.matches("(?s)part-\\d.*|_delta_log|_spark_metadata|[^.]+=.*")) {
        throw foreign(folder, entry, "makes the folder another program's table");
      }
    }
  }

  private static RefusalException foreign(Folder folder, String entry, String harm) {
    return new RefusalException(
        "%s holds %s, which is not keycell's, and %s; move it away, or choose another folder"
            .formatted(folder, Words.quote(entry), harm));
  }
}
