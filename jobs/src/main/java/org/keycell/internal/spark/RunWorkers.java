package org.keycell.internal.spark;

import java.io.IOException;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.RowSink;
import org.keycell.internal.study.Study;
import org.keycell.internal.work.StudyWorker;
import org.keycell.internal.work.Worker;

/** The workers of {@code runs}. Having no other table, it gives a rejected instance failed runs. */
public record RunWorkers(Study study) implements SolvedFrames.Workers {
  @Override
  public Worker start(Methods known, RowSink out) {
    Worker runs = new StudyWorker(study, known, out);
    return new Worker() {
      @Override
      public void add(Origin origin, Instance instance) throws IOException {
        runs.add(origin, instance);
      }

      @Override
      public void finish() throws IOException {
        runs.finish();
      }

      @Override
      public void reject(Origin origin, String id, String error) throws IOException {
        for (String name : study.methods()) {
          out.add(
              Tables.RUNS,
              Run.failed(origin, id, 0, 0, known.named(name), study.pivotRule(), error));
        }
      }
    };
  }
}
