package org.keycell.internal.spark;

import java.io.IOException;
import java.util.Map;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.Output;
import org.keycell.internal.text.Refusal;

/** Makes the statistics and the report of a folder again, from whatever runs it has committed. */
public final class ReportJob {
  private ReportJob() {}

  /** Returns the manifest afterwards. An unfinished study stays {@code running}. */
  public static Manifest run(Cluster cluster, Folder folder) throws IOException {
    stored(folder);
    try (Output output = new Output(folder)) {
      Manifest stored = stored(folder);
      output.resume(stored);
      StudyProduct study = new StudyProduct();
      Map<String, Long> counts =
          Job.rowCounts(output.manifest(), study, study.derive(cluster, output));
      output.finish(
          output.manifest().isPartial() ? Manifest.RUNNING : stored.status(),
          study.tables(),
          counts);
      return output.manifest();
    }
  }

  private static Manifest stored(Folder folder) throws IOException {
    return Output.inspect(folder)
        .filter(manifest -> manifest.command().equals(StudyProduct.COMMAND))
        .orElseThrow(
            () ->
                new Refusal(folder + " holds no study; name a folder that 'keycell study' wrote"));
  }
}
