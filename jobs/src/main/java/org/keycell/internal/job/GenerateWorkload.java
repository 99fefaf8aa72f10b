package org.keycell.internal.job;

import java.util.List;
import org.keycell.internal.input.json.JsonWriter;
import org.keycell.internal.schedule.TaskSpec;
import org.keycell.internal.schema.FullInstance;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.PartWriter;
import org.keycell.internal.work.TaskSetup;
import org.keycell.internal.work.Worker;

/** The instances of a study themselves, unsolved. */
public enum GenerateWorkload implements Workload {
  PARQUET,
  JSONL;

  @Override
  public String command() {
    return this == PARQUET ? "generate" : "generate --format jsonl";
  }

  @Override
  public List<Table<?>> tables() {
    return Tables.of(Tables.FolderKind.GENERATE);
  }

  @Override
  public Worker worker(TaskSetup setup, TaskSpec task, PartWriter out) {
    if (this == PARQUET) {
      return (origin, instance) -> out.add(Tables.GENERATED, FullInstance.of(origin, instance));
    }
    return (origin, instance) -> out.addLine(Tables.GENERATED.name(), JsonWriter.line(instance));
  }
}
