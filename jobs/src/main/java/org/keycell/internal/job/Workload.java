package org.keycell.internal.job;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.keycell.internal.input.lanes.LaneKeys;
import org.keycell.internal.report.SuiteResults;
import org.keycell.internal.schema.Table;
import org.keycell.internal.store.Committer;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.work.Worker;

/** What a command makes of each instance, and of all of them in the end. */
public interface Workload extends Worker.Factory {
  /** Returns the name of the command. */
  String command();

  /** Returns the tables that the folder is to have. */
  List<Table<?>> tables();

  /** Returns those with the user's columns. */
  default List<Table<?>> tablesWith(LaneKeys keys) {
    return tables().stream().<Table<?>>map(table -> table.with(keys)).toList();
  }

  /**
   * What derives from all the parts.
   *
   * @param rows those that it adds to each table
   * @param suites what a study found
   */
  record Derived(Map<String, Long> rows, List<SuiteResults> suites) {
    static final Derived NOTHING = new Derived(Map.of(), List.of());
  }

  /** Makes what derives from all the parts, on the driver. */
  default Derived derive(TaskRunner runner, Committer committer) throws IOException {
    return Derived.NOTHING;
  }
}
