package org.keycell.internal.job;

import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.schema.Table;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.ParquetSchema;
import org.keycell.internal.store.Part;
import org.keycell.internal.store.PartUpgrade;
import org.keycell.internal.task.TaskRunner;

/** Brings a folder that an earlier release wrote to this one's columns. */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
final class UpgradeJob {
  private static final int PARTS_A_TASK = 50;

  /** Gives the tables on an executor. */
  interface TableList extends Serializable {
    List<Table<?>> tables();
  }

  private UpgradeJob() {}

  /** Refuses a folder with a column that this release would drop. */
  static void requireKnownColumns(Manifest stored, List<Table<?>> tables, Folder folder) {
    Map<String, Map<String, String>> known = ParquetSchema.columns(tables);
    Objects.requireNonNullElse(stored.columns(), known)
        .forEach(
            (table, columns) -> {
              if (!known.getOrDefault(table, Map.of()).keySet().containsAll(columns.keySet())) {
                throw new RefusalException(
                    "%s has columns in %s that this release does not know, from keycell %s. Upgrade keycell, or choose another folder"
                        .formatted(folder, table, stored.versions().get("keycell")));
              }
            });
  }

  /** Upgrades a folder that has been resumed, if there is need to. */
  static void run(TaskRunner runner, Committer committer, TableList wanted) throws IOException {
    Map<String, Map<String, String>> columns = ParquetSchema.columns(wanted.tables());
    if (columns.equals(committer.manifest().columns())) {
      return;
    }
    committer.begin(committer.manifest());
    String folder = committer.folder().location();
    String staging = committer.staging();
    ZoneId zone = committer.manifest().study().toStudy().suites().get(0).read().zone();
    List<Part> parts = committer.manifest().parts();
    List<Part[]> batches = new ArrayList<>();
    int size = Math.min(PARTS_A_TASK, parts.size() / runner.cores() + 1);
    for (int from = 0; from < parts.size(); from += size) {
      batches.add(parts.subList(from, Math.min(parts.size(), from + size)).toArray(Part[]::new));
    }
    runner.map(
        batches,
        (batch, running) -> {
          for (Part part : batch) {
            PartUpgrade.run(
                new Folder(folder, running.conf()), staging, part, wanted.tables(), zone);
          }
          return true;
        });
    committer.settle();
    committer.recordColumns(columns);
  }
}
