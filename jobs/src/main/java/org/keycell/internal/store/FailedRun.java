package org.keycell.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;

/**
 * The diagnosis of a run that was not good enough to replace a folder's results. It has a manifest
 * of its own, so the results' one is not touched.
 */
public final class FailedRun {
  public static final String FOLDER = "_failed";

  private static final Set<String> TABLES =
      Set.of(Tables.INSTANCES.name(), Tables.REJECTS.name(), Tables.RUNS.name());

  private FailedRun() {}

  /** Returns a run's manifest with only the tables that say what went wrong. */
  public static Manifest of(Manifest made, Map<String, Long> counts) {
    return made.with(
        next -> {
          next.status = Manifest.TOO_MANY_REJECTS;
          next.counts = counts;
          next.finished = Manifest.now();
          next.rowCounts =
              TABLES.stream()
                  .filter(requireNonNull(made.columns())::containsKey)
                  .collect(Collectors.toMap(table -> table, made::rows));
          next.parts =
              made.parts().stream()
                  .map(
                      part ->
                          part.with(
                              part.files().entrySet().stream()
                                  .filter(file -> TABLES.contains(file.getKey()))
                                  .collect(
                                      Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
                              false))
                  .toList();
          next.retired.clear();
          next.files.clear();
          next.rowCounts.forEach(
              (table, rows) -> {
                if (rows == 0) {
                  next.files.add(table + "/" + OwnFiles.EMPTY);
                }
              });
        });
  }

  static Folder keep(Folder folder, Manifest failed, List<Table<?>> tables) throws IOException {
    forget(folder);
    Folder aside = folder.under(FOLDER);
    OwnFiles.requireRoom(aside, OwnFiles.inspect(aside), tables);
    failed.write(aside);
    for (String file : failed.partFiles()) {
      folder.move(failed.staging() + "/" + file, FOLDER + "/" + file);
    }
    for (Table<?> table : tables) {
      if (failed.rowCounts().getOrDefault(table.name(), 1L) == 0) {
        RowWriter.write(aside, table.name() + "/" + OwnFiles.EMPTY, table, List.of());
      }
    }
    return aside;
  }

  static void forget(Folder folder) throws IOException {
    Folder aside = folder.under(FOLDER);
    Optional<Manifest> earlier =
        folder.status(FOLDER).isEmpty() ? Optional.empty() : Manifest.read(aside);
    if (earlier.isPresent()) {
      for (String file : earlier.get().ownFiles()) {
        aside.deleteFile(file);
      }
      for (String table : TABLES) {
        aside.deleteIfEmpty(table);
      }
      aside.deleteFile(Manifest.FILE);
      aside.deleteFile(Manifest.NEW_FILE);
      folder.deleteIfEmpty(FOLDER);
    }
  }
}
