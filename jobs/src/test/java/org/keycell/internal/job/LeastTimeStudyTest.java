package org.keycell.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.RowReader;

/** The least time through whole commands. */
class LeastTimeStudyTest {
  @TempDir Path folder;

  private Results study(String suite) throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "{methods: [vam, nwc], shuffles: 2, suites: [{name: s, " + suite + "}]}");
    return InProcessRunner.commands(new Configuration())
        .study(
            InProcessRunner.study(study.toString()),
            InProcessRunner.output(folder.resolve("out").toString()));
  }

  @Test
  void generatedInstancesTakeTheirSuitesObjectiveAndTheReportHasNoPivots() throws IOException {
    Results results =
        study("objective: time, generate: {size: [4, 6], cost_max: 50, replicates: 5}");

    assertThat(RowReader.first(results.folder(), Tables.RUNS, 99, run -> true))
        .hasSize(20)
        .allMatch(
            run ->
                run.pivots() == null
                    && run.optimalCost() <= run.initialCost()
                    && run.initialCost() <= 50);
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .doesNotContain("<th>Pivots", "Pivots by", "Pivots against");
    assertThatThrownBy(() -> study("generate: {size: [4, 6], cost_max: 50, replicates: 5}"))
        .hasMessageContaining("the objective of 's' was time, and is now min");
  }

  @Test
  void lanesGoByTheirColumnOfTimes() throws IOException {
    Files.writeString(
        folder.resolve("lanes.csv"),
        "source,destination,cost,hours,supply,demand\n"
            + "A,X,1,9,1,1\n"
            + "A,Y,7,2,1,1\n"
            + "B,X,7,3,1,1\n"
            + "B,Y,1,1,1,1\n");

    assertThat(
            RowReader.first(
                study("objective: time, files: lanes.csv").folder(), Tables.RUNS, 9, row -> true))
        .hasSize(2)
        .allMatch(row -> row.optimalCost() == 3);
  }
}
