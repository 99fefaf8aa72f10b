package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Tables that Spark and DuckDB have just written, through {@code optimize} and through {@code
 * solve}.
 */
@Tag("slow")
class SparkTablesIT extends HostSession {
  private static final List<String> OPTIMA = List.of("0 16", "1 26", "2 36");

  private Path table() {
    return folder.resolve("table");
  }

  private List<String> optimize(Object... input) {
    Keycell.run("optimize", List.of(input), "--out", folder.resolve("out"), "--overwrite")
        .expect(0);
    return new Tables(folder.resolve("out"))
        .query("select instance_id, optimal_cost_text from $instances order by 1");
  }

  private static List<String> solve(Object... input) throws IOException {
    List<String> optima = new ArrayList<>();
    for (String line :
        Keycell.run("solve", "--json", List.of(input)).expect(0).out().lines().toList()) {
      JsonNode run = new ObjectMapper().readTree(line);
      optima.add(run.get("instance_id").asText() + " " + run.get("optimal_cost"));
    }
    return optima.stream().sorted().toList();
  }

  @ParameterizedTest
  @CsvSource({
    "parquet,,snappy",
    "parquet,instance_id source,zstd",
    "orc,,zlib",
    "orc,instance_id,snappy",
    "csv,,none",
    "csv,instance_id destination,bzip2"
  })
  void aFolderIsOneTableWhateverItsFormatAndPartitions(
      String format, String partitions, String codec) throws IOException {
    lanes("k")
        .repartition(5)
        .write()
        .option("header", true)
        .option("compression", codec)
        .partitionBy(partitions == null ? new String[0] : partitions.split(" "))
        .format(format)
        .save(table().toString());

    assertThat(optimize("--lanes", table())).isEqualTo(OPTIMA);
    assertThat(new Tables(folder.resolve("out")).query("select distinct source from $shipments"))
        .containsExactlyInAnyOrder("P", "Q \"1\", \\");
    assertThat(optimize(table() + "/*")).isEqualTo(OPTIMA);
    if (format.equals("orc")) {
      assertThat(Keycell.run("solve", "--lanes", table()).expect(2).err()).contains("an ORC file");
    } else {
      assertThat(solve("--lanes", table())).isEqualTo(OPTIMA).isEqualTo(solve(table()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "timestamp_seconds(k * 90)|1970-01-01 00:01:30",
        "date_add(date'2026-01-01', int(k))|2026-01-02",
        "cast(k / 4 as decimal(5, 2))|0.25",
        "cast(timestamp_millis(k) as timestamp_ntz)|1970-01-01 00:00:00.001",
        "unhex(concat('ff0', k))|ff01"
      })
  void anIdOfAnyTypeIsTheSameTextWhoeverReadsIt(String id, String second) throws IOException {
    lanes(id).write().parquet(table().toString());
    assertThat(optimize("--lanes", table()))
        .hasSize(3)
        .contains(second + " 26")
        .isEqualTo(solve("--lanes", table()));
  }

  @Test
  void typesThatSparkRefusesAndFilesOfDifferentSchemasAreReadToo() throws IOException {
    Files.createDirectory(table());
    Tables.execute(
        "copy (select '00000000-0000-0000-0000-0000000000ff'::uuid instance_id, timestamp_ns"
            + " '2026-01-01 00:00:00.000000001' as source, 'X' destination, 2::utinyint as cost, 3"
            + " supply, 3 demand) to '"
            + table()
            + "/a.parquet'",
        "copy (select 'b' instance_id, 'P' plant, 'X' market, 2.5::double as cost, 2 supply, 2"
            + " demand) to '"
            + table()
            + "/b [1].parquet'",
        "copy (select 'c' instance_id, 'P' as source, 'X' destination, 7 as cost, 1 supply, 1"
            + " demand) to '"
            + table()
            + "/c 10:30.parquet'");
    assertThat(optimize("--lanes", table() + "/*.parquet"))
        .containsExactly("00000000-0000-0000-0000-0000000000ff 6", "b 5", "c 7")
        .isEqualTo(solve("--lanes", table()));
  }

  @Test
  void aFaultIsPlacedByItsFileAndRow() throws IOException {
    lanes("k")
        .withColumn("supply", functions.expr("if(cost = 8, -1, supply)"))
        .orderBy("instance_id", "source", "destination")
        .coalesce(1)
        .write()
        .parquet(table().toString());
    assertThat(
            Keycell.run("optimize", "--lanes", table(), "--out", folder.resolve("out"))
                .expect(3)
                .err())
        .containsPattern("part-00000.*parquet, row 6: instance '1': the supply is -1");

    Path file = table().toFile().listFiles((parent, name) -> name.startsWith("part"))[0].toPath();
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, 4, 60, (byte) 7);
    Path damaged = Files.write(folder.resolve("damaged.parquet"), bytes);
    assertThat(
            Keycell.run("optimize", "--lanes", damaged, "--out", folder.resolve("again"))
                .expect(2)
                .err())
        .contains("damaged.parquet, whole file: this Parquet file is damaged");
  }

  @Test
  void aTableOfTheCatalogIsReadAndAChangeOfItsRowsIsNoticed() {
    lanes("k")
        .write()
        .option("path", table().toString())
        .partitionBy("source")
        .saveAsTable("lanes");
    assertThat(optimize("--lanes", "table:lanes")).isEqualTo(OPTIMA);
    List<Object> again =
        List.of("optimize", "--lanes", "table:lanes", "--out", folder.resolve("out"));
    assertThat(Keycell.run(again).expect(0).err()).contains("3 done already");

    lanes("k + 3").write().mode("append").partitionBy("source").saveAsTable("lanes");
    assertThat(Keycell.run(again).expect(2).err()).contains("table:lanes has changed");
    assertThat(
            Keycell.run("optimize", "table:nowhere", "--out", folder.resolve("none"))
                .expect(2)
                .err())
        .contains("table:nowhere", "cannot be found");
  }

  @Test
  void rowsThatHoldInstancesAreReadFromEveryKindOfTable() throws IOException {
    Dataset<Row> rows =
        spark.sql(
            "select id instance_id, array(array(id * 10 + 16, double('inf'))) costs, array(1)"
                + " supply, array(1, 0) demand from range(3)");
    rows.write().partitionBy("instance_id").parquet(table().toString());
    rows.write().orc(folder.resolve("orc").toString());
    rows.createOrReplaceTempView("instances");
    assertThat(OPTIMA)
        .isEqualTo(optimize(table()))
        .isEqualTo(solve(table()))
        .isEqualTo(optimize(folder.resolve("orc")))
        .isEqualTo(optimize("table:instances"));

    rows.withColumn("capacity", functions.lit(5))
        .write()
        .mode("overwrite")
        .parquet(table().toString());
    assertThat(Keycell.run("solve", table()).expect(2).err())
        .contains("'capacity' is not known, and may change the problem");
  }

  @Test
  void aLargeFileOfInstancesIsCutAtItsRowGroupsAndKeepsItsRowNumbers() throws IOException {
    Path file = folder.resolve("large.parquet");
    Tables.execute(
        "copy (select [[i + 1]] costs, [1] supply, [1] demand, (select string_agg(md5((i * 50 +"
            + " j)::varchar)) from range(50) b(j)) note from range(8192) a(i) order by i) to '"
            + file
            + "' (row_group_size 2048)");
    assertThat(optimize(file)).hasSize(8192).allMatch(row -> row.matches(".*#(\\d+) \\1"));
    assertThat(new Tables(folder.resolve("out")).manifest().get("parts").findValues("from"))
        .hasSizeGreaterThan(1);
  }

  @Test
  void partsThatMayBeOneProblemOrSeveralAreRefused() {
    lanes("k")
        .withColumnRenamed("instance_id", "day")
        .repartition(4)
        .write()
        .partitionBy("day")
        .parquet(table().toString());
    assertThat(Keycell.run("solve", table()).expect(2).err()).contains("--ignore day", "--by day");

    assertThat(optimize(table(), "--columns", "instance_id=day")).isEqualTo(OPTIMA);
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json,a Delta table",
    "metadata/v1.metadata.json,an Iceberg table",
    ".hoodie/hoodie.properties,a Hudi table"
  })
  void aTableWithALogIsRefusedByNameWithoutItsConnector(String marker, String noun)
      throws IOException {
    lanes("k").write().partitionBy("instance_id").parquet(table().toString());
    Keycell.write(table().resolve(marker), "{}");
    for (String path : List.of("", "/*/*.parquet", "/instance_id=1")) {
      assertThat(
              Keycell.run("optimize", "--lanes", table() + path, "--out", folder.resolve("out"))
                  .expect(2)
                  .err())
          .contains(noun);
    }
  }
}
