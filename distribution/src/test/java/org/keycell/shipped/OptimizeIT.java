package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptimizeIT {
  @TempDir Path folder;

  @Test
  void lanesInAnyOrderAreGroupedAndTheirShipmentsAddUpToEachOptimum() throws Exception {
    Path routes = folder.resolve("routes");
    Tables.execute(
        "copy (select k % 2 half, i instance_id, 'P' || s as \"From\", d as \"To\", ((hash(i, s, d)"
            + " % 9000) / 100)::decimal(9, 2) as \"Unit Cost\", md5(k::varchar) remark from (select"
            + " *, row_number() over () k from range(800) a(i), range(10) b(s), range(30) c(d))"
            + " where (i + s + d) % 7 > 0 order by hash(k)) to '"
            + routes
            + "' (format parquet, partition_by half)",
        "copy (select i instance_id, 'P' || s plant, 35.5 capacity from range(800) a(i), range(10)"
            + " b(s)) to '"
            + folder
            + "/_supply.csv.gz'",
        "copy (select i instance_id, d destination, 10 demand from range(800) a(i), range(30) b(d)"
            + " where (i, d) <> (5, 4)) to '"
            + folder
            + "/demand.parquet'");
    Tables out = new Tables(folder.resolve("out"));
    List<Object> command =
        List.of(
            "optimize",
            "--lanes",
            routes,
            "--supply",
            folder + "/_supply.csv.gz",
            "--demand",
            folder + "/demand.parquet",
            "--out",
            out.folder());

    assertThat(Keycell.run(command).expect(3).err())
        .contains("instance '5': '4' is not in the demand table");

    assertThat(out.manifest().get("parts").size()).isGreaterThan(1);
    assertThat(
            out.value(
                "select count(*), max(abs(optimal_cost - total)) < 1e-6, min(sent), max(sent) from"
                    + " $instances join (select instance_id, sum(amount * unit_cost) total,"
                    + " sum(amount) sent from $shipments group by 1) using (instance_id) where sent"
                    + " = shipped"))
        .isEqualTo("799 true 300.0 300.0");
    assertThat(
            out.value(
                "select count(*) from $shipments s anti join '"
                    + routes
                    + "/*/*.parquet' r on s.instance_id = r.instance_id::varchar and source ="
                    + " \"From\" and destination = \"To\"::varchar and unit_cost = \"Unit"
                    + " Cost\"::double"))
        .isEqualTo("0");
    assertThat(out.query("select distinct sum(unused) from $prices group by instance_id"))
        .containsExactly("55.0");
    assertThat(Keycell.run(command).expect(3).err()).contains("799 done already");
    assertThat(Keycell.run(command, "--overwrite", "--range", "A1:C9000").expect(3).out())
        .contains("800 instances");
  }

  @Test
  void namesStayTextAndAnInfeasibleInstanceSaysWhoCannotBeServed() throws IOException {
    Keycell.write(
        folder.resolve("in/a.csv"),
        ",=1+1,Hull,Supply\n@Leeds,4,6,30\nDerby,5,3,20\nDemand,25,15,\n");
    Keycell.write(
        folder.resolve("in/b.csv"),
        ",York,Hull,Supply\nLeeds,4,M,30\nDerby,5,3,10\nDemand,25,15,\n");
    Keycell.write(folder.resolve("in/_c.csv"), "draft");
    Tables out = new Tables(folder.resolve("out"));

    Keycell.Result result =
        Keycell.run("optimize", folder.resolve("in"), "--out", out.folder()).expect(3);

    assertThat(result.out()).contains("unused supply 5 at @Leeds");
    assertThat(result.err())
        .contains(
            "the demand of Hull is 15, but only Derby can ship there, with a supply of 10",
            "_c.csv: this file is skipped");
    assertThat(out.query("select source, destination, amount from $shipments order by 1"))
        .containsExactly("@Leeds =1+1 25.0", "Derby Hull 15.0");
    assertThat(out.folder().resolve("shipments.csv"))
        .content()
        .containsPattern("'@Leeds\"?,\"?'=1\\+1");
  }

  private Keycell.Result night(String name, Object... more) {
    String input = Path.of("src/test/resources/faults/nightly", name).toAbsolutePath().toString();
    return Keycell.run(
        "optimize",
        "--lanes",
        input + "/lanes",
        "--supply",
        input + "/supply",
        "--demand",
        input + "/demand",
        "--by",
        "dt,region",
        "--out",
        folder,
        "--overwrite",
        List.of(more));
  }

  @Test
  void aBadCorrectionLeavesTheGoodPlanAndItsOwnDiagnosis() throws IOException {
    Tables plan = new Tables(folder);
    Tables failed = new Tables(folder.resolve("_failed"));
    night("overwrite-good").expect(0);
    Map<String, List<String>> good = plan.content();
    JsonNode manifest = plan.manifest();
    assertThat(manifest.at("/columns_used/demand/destination").asText()).isEqualTo("destination");
    assertThat(manifest.get("shipped").asText() + " " + manifest.get("unmet"))
        .isEqualTo(plan.value("select sum(amount)::int, 0 from $shipments"));
    for (String run : List.of("first", "second")) {
      assertThat(night("overwrite-bad", "--run-id", run).expect(3).err())
          .contains("earlier results stay", "_failed");
      assertThat(failed.manifest().get("run_id").asText()).isEqualTo(run);
      assertThat(
              failed.query(
                  "select region, status, m from $instances join $rejects using (region) order by"
                      + " 1"))
          .hasSize(4)
          .startsWith("r000 rejected null");
    }
    assertThat(plan.content()).isEqualTo(good);
    assertThat(plan.manifest()).isEqualTo(manifest);
    assertThat(folder.resolve("_SUCCESS")).exists();
    night("overwrite-good").expect(0);
    assertThat(failed.folder()).doesNotExist();
  }

  @Test
  void aShortageIsInfeasibleUnlessPartOfTheDemandWillDo() throws IOException {
    Path lanes =
        Keycell.write(folder.resolve("lanes.csv"), "from,to,cost,supply,demand\nA,X,2,4,5.5\n");
    Tables out = new Tables(folder.resolve("out"));
    List<Object> command =
        List.of("optimize", "--lanes", lanes, "--out", out.folder(), "--overwrite");
    String row = "select status, shipped, unmet from $instances";
    assertThat(Keycell.run(command).expect(3).err()).contains("With --partial");
    assertThat(out.value(row)).isEqualTo("infeasible 0.0 5.5");
    for (String objective : List.of("min", "time")) {
      assertThat(Keycell.run(command, "--partial", "--objective", objective).expect(0).out())
          .contains("Shipped: 4. Unmet demand: 1.5");
      assertThat(out.value(row)).isEqualTo("optimal 4.0 1.5");
    }
  }

  @Test
  void whatGenerateWritesIsReadBackAsTheSameInstances() throws IOException {
    Path study =
        Keycell.write(
            folder.resolve("study.yaml"),
            """
            methods: vam
            suites:
              - name: s
                files: [%s]
                generate: [{family: euclidean, size: 3x5, forbidden: 0.2, replicates: 7}, {size: 4, amount_max: 1e12, imbalance: 999.9, cost_max: 1e12, replicates: 9}]
            """
                .formatted(Keycell.HOME.resolve("data/examples/plants.json")));
    Tables solved = new Tables(folder.resolve("solved"));
    Tables again = new Tables(folder.resolve("again"));
    Keycell.run("study", study, "--out", solved.folder()).expect(0);
    Keycell.run("generate", study, "--out", folder.resolve("parquet")).expect(0);
    Keycell.run("optimize", folder.resolve("parquet"), "--out", again.folder()).expect(0);
    String optima =
        "select instance_id, optimal_cost_text, forbidden_routes from $instances order by 1";
    assertThat(again.query(optima)).hasSize(17).isEqualTo(solved.query(optima));
    assertThat(
            Keycell.run("solve", Keycell.HOME.resolve("data/examples/plants.parquet"))
                .expect(0)
                .out())
        .contains("Leeds", "Optimal cost: 422.5");
  }

  @Test
  void aStudyReadsLanesWithTheOptionsOfItsSuite() throws IOException {
    Path table =
        Keycell.write(
            folder.resolve("lanes.csv"),
            "von;nach;km;Gewinn;supply;demand\nA;X;9;1,250;2;1\nA;Y;9;3;2;1\n");
    Path study =
        Keycell.write(
            folder.resolve("study.yaml"),
            "suites: [{name: s, maximize: true, decimal: comma, lanes: {routes: lanes.csv, columns:"
                + " {source: von, destination: nach, cost: Gewinn}}}]");
    Tables out = new Tables(folder.resolve("out"));
    Keycell.run("study", study, "--out", out.folder()).expect(0);
    assertThat(out.value("select instance_id, objective, optimal_cost_text from $instances"))
        .isEqualTo("lanes.csv max 4.25");
    Files.writeString(table, "B;Y;9;3;2;1\n", StandardOpenOption.APPEND);
    assertThat(Keycell.run("study", study, "--out", out.folder()).expect(2).err())
        .contains("lanes.csv has changed");
  }
}
