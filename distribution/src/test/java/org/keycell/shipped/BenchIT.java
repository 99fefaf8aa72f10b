package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shuffles, and the instances behind a study's rows. */
class BenchIT {
  @TempDir Path folder;

  @Test
  void shufflesShowWhereTiesDecideAndLeaveTheRunsAlone() throws IOException {
    Keycell.write(
        folder.resolve("in.jsonl"),
        """
        {"id": "ties", "costs": [[6, 12, 3], [5, 7, 2], [11, 5, 2]], "supply": [14, 9, 12], "demand": [8, 16, 11]}
        {"id": "plain", "costs": [[1, 30], [9, 4]], "supply": [3, 5], "demand": [4, 4]}
        """);
    Path study =
        Keycell.write(
            folder.resolve("study.yaml"),
            "{methods: [vam, lcm], suites: [{name: s, files: in.jsonl}]}");
    Tables out = new Tables(folder.resolve("out"));
    Keycell.run("study", study, "--out", out.folder()).expect(0);
    List<String> runs = out.query("from $runs order by all");

    assertThat(
            Keycell.run("study", study, "--out", out.folder(), "--set", "shuffles=200")
                .expect(0)
                .out())
        .contains("order matters");

    assertThat(out.query("from $runs order by all")).isEqualTo(runs);
    // Vogel's method costs 164, 180 or 210 on the first table, depending on ties alone.
    assertThat(
            out.query(
                "select instance_id, orderings, rpd_min, round(164 + 1.64 * rpd_max) in (180, 210),"
                    + " order_matters from $shuffles where method = 'vam' order by 1"))
        .containsExactly("plain 200 0.0 false false", "ties 200 0.0 true true");
    assertThat(
            out.value(
                "select shuffle_arpd_best, shuffle_arpd_mean, shuffle_arpd_worst,"
                    + " order_matters_share from $summary where method = 'vam' and scenario is"
                    + " null"))
        .isEqualTo(
            out.value(
                "select avg(rpd_min), avg(rpd_mean), avg(rpd_max), avg(order_matters::int) from"
                    + " $shuffles where method = 'vam'"));
  }

  @Test
  void generateWritesTheVeryInstancesThatAStudySolves() throws IOException {
    Path study =
        Keycell.write(
            folder.resolve("study.yaml"),
            """
            methods: vam
            suites:
              - name: s
                generate: [{family: euclidean, size: 3x5, forbidden: 0.2, replicates: 7}, {size: 4, amount_max: 1e12, imbalance: 900, cost_max: 1e12}]
            """);
    Tables solved = new Tables(folder.resolve("solved"));
    Tables parquet = new Tables(folder.resolve("parquet"));
    Keycell.run("study", study, "--out", solved.folder()).expect(0);
    Keycell.run("generate", study, "--out", parquet.folder()).expect(0);
    Keycell.run("generate", study, "--out", folder.resolve("jsonl"), "--format", "jsonl").expect(0);
    String id = "euclidean,forbidden=0.2,size=3x5/7";
    Path one =
        Keycell.write(
            folder.resolve("one.json"), Keycell.run("generate", study, "--id", id).expect(0).out());

    String optimum =
        solved.value("select optimal_cost_text from $instances where instance_id = '" + id + "'");
    assertThat(Keycell.run("solve", one).expect(0).out())
        .contains("Optimal cost: " + optimum + "\n");
    String numbers = "select costs::double[][], supply::double[], demand::double[] from ";
    assertThat(parquet.value(numbers + "$instances where instance_id = '" + id + "'"))
        .isEqualTo(parquet.value(numbers + "'" + one + "'"))
        .isEqualTo(
            parquet.value(
                numbers + "'" + folder + "/jsonl/instances/*.jsonl' where id = '" + id + "'"));
    assertThat(Keycell.run("generate", study, "--id", id.replace("/7", "/8")).expect(2).err())
        .contains("/1 to /7");
  }
}
