package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The fixtures are output of releases 0.2.0 and 0.3.0. They must never be made again. */
@Tag("slow")
class EarlierReleaseIT extends HostSession {
  private Path copy;

  @BeforeEach
  void copy() throws IOException {
    copy = Keycell.copy(Path.of("src/test/resources/release-0.2.0"), folder.resolve("old"));
  }

  @Test
  void aStudyWithEveryOptionGainsAMethod() {
    Tables old = new Tables(copy.resolve("study"));
    String columns = "select suite, instance_id, method, initial_cost, heuristic_ns from $runs";
    List<String> stored = old.query(columns);
    assertThat(
            Keycell.run(
                    "study",
                    copy.resolve("study.yaml"),
                    "--set",
                    "methods=kcm,vam,lcm",
                    "--out",
                    old.folder())
                .expect(0)
                .err())
        .contains("6 to add runs to, 0 new");
    assertThat(old.query(columns)).hasSize(18).containsAll(stored);
  }

  @Test
  void aPlanThatLacksAPartIsCompleted() throws Exception {
    Tables old = new Tables(copy.resolve("optimize"));
    String columns = "select * from $shipments order by all";
    List<String> stored = old.query(columns);
    Files.delete(
        old.folder()
            .resolve("shipments")
            .resolve(old.manifest().at("/parts/0/files/shipments/name").asText()));
    ProcessBuilder again =
        Keycell.process(
            Keycell.HOME.resolve("bin/keycell"),
            "optimize",
            "--lanes",
            "lanes.parquet",
            "--partial",
            "--out",
            "optimize");
    assertThat(Keycell.finish(again.directory(copy.toFile())).expect(0).err())
        .contains("4 done already");
    assertThat(old.query(columns.replace("*", "* exclude (cost_low, cost_high)")))
        .isEqualTo(stored);
  }

  @Test
  void keptDecimalsBecomeReadableAndAShortageKeepsItsPlan() throws Exception {
    Path old = Keycell.copy(Path.of("src/test/resources/release-0.3.0"), folder.resolve("later"));
    ProcessBuilder again =
        Keycell.process(
            Keycell.HOME.resolve("bin/keycell"),
            "optimize",
            "--lanes",
            "lanes.parquet",
            "--by",
            "region",
            "--keep",
            "toll",
            "--out",
            "optimize");
    assertThat(Keycell.finish(again.directory(old.toFile())).expect(0).err())
        .contains("2 done already");
    assertThat(
            spark
                .read()
                .parquet(old + "/optimize/shipments")
                .select("region", "amount", "toll")
                .collectAsList())
        .map(row -> row.mkString(" "))
        .containsExactlyInAnyOrder("n 4.0 1.50", "n 3.0 -2.25", "s 2.0 null");
  }

  @Test
  void aTableOfTheCatalogIsKnownByItsOldFingerprint() {
    String view =
        "create or replace temp view lanes as select * from values (date'2026-01-01', 'P ', 7, %s,"
            + " 5.0d, 4, null), (date'2026-01-01', 'Q', 7, 3.00, 0.5d, 4, 9f) t(instance_id,"
            + " source, destination, cost, supply, demand, capacity)";
    List<Object> again =
        List.of("optimize", "--lanes", "table:lanes", "--out", copy.resolve("table"));
    spark.sql(view.formatted("2.50"));
    assertThat(Keycell.run(again).expect(0).err()).contains("1 done already");
    assertThat(Keycell.run(again, "--meet-demand").expect(2).err())
        .contains("--meet-demand was not given, and is now given");
    spark.sql(view.formatted("2.51"));
    assertThat(Keycell.run(again).expect(2).err()).contains("table:lanes has changed");
  }
}
