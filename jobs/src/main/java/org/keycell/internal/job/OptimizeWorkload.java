package org.keycell.internal.job;

import java.io.IOException;
import java.util.List;
import org.keycell.internal.report.PlanCsv;
import org.keycell.internal.schedule.TaskSpec;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.PartWriter;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.work.OptimizeWorker;
import org.keycell.internal.work.TaskSetup;
import org.keycell.internal.work.Worker;

/** The optimal plan and the prices of every instance. */
public record OptimizeWorkload(boolean sensitivity) implements Workload {
  public static final String COMMAND = "optimize";

  @Override
  public String command() {
    return COMMAND;
  }

  @Override
  public List<Table<?>> tables() {
    return Tables.of(Tables.FolderKind.OPTIMIZE).stream()
        .filter(table -> sensitivity || table != Tables.REDUCED_COSTS)
        .toList();
  }

  @Override
  public Worker worker(TaskSetup setup, TaskSpec task, PartWriter out) {
    return new OptimizeWorker(out, setup.study().suites().get(0).read().request())
        .telling(setup.driver());
  }

  @Override
  public Derived derive(TaskRunner runner, Committer committer) throws IOException {
    PlanCsv.write(runner, committer);
    return Derived.NOTHING;
  }
}
