package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.streaming.DataStreamWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.spark.Lanes;
import org.keycell.spark.Plans;

/** What a program wrote reaches the solver as it is. {@link OldestSparkIT} runs these again. */
@Tag("slow")
class TypedTablesIT extends HostSession {
  private static final String ZONE = "spark.sql.session.timeZone";
  private static final String OPTIMA =
      "select instance_id, optimal_cost_text from $instances order by 1";

  private final org.keycell.spark.Keycell keycell = org.keycell.spark.Keycell.on(spark);

  private static List<String> rows(Dataset<Row> table) {
    return table.collectAsList().stream().map(row -> row.mkString("|")).sorted().toList();
  }

  private String write(Dataset<Row> table, String name) {
    table.write().mode("overwrite").parquet(folder + "/" + name);
    return folder + "/" + name;
  }

  private Keycell.Result optimize(Object... input) {
    return Keycell.run("optimize", List.of(input), "--out", folder.resolve("out"), "--overwrite");
  }

  private Tables out() {
    return new Tables(folder.resolve("out"));
  }

  private Dataset<Row> stored(String table) {
    return spark.read().parquet(folder + "/out/" + table);
  }

  /** Returns the ids and optima, which have to be the same from a DataFrame and from Parquet. */
  private List<String> optima(Dataset<Row> table) {
    List<String> optima =
        rows(
            keycell
                .optimize(Lanes.of(table))
                .instances()
                .select("instance_id", "optimal_cost_text"));
    optimize("--lanes", write(table, "table")).expect(0);
    assertThat(rows(stored("instances").select("instance_id", "optimal_cost_text")))
        .isEqualTo(optima);
    return optima;
  }

  @Test
  void idsAreComparedExactly() {
    assertThat(optima(lanes("array('a', 'a ', ' a')[int(k)]")))
        .containsExactly(" a|36", "a |26", "a|16");
    assertThat(
            optima(
                lanes(
                    "array(struct('x,y', 'z'), struct('x', 'y,z'), struct(string(null),"
                        + " 'z'))[int(k)]")))
        .containsExactly("[\"x,y\",z]|16", "[null,z]|36", "[x,\"y,z\"]|26");
  }

  @Test
  void namesAreComparedExactlyUnlessOnlyTrimmingMatchesThem() {
    String table = "select * from values %s t(source, destination, cost, supply, demand)";
    assertThat(
            optima(
                spark
                    .sql(table.formatted("('aB', 'X', 1, 3, 6), ('Ab', 'X', 2, 3, 6)"))
                    .withColumn("instance_id", functions.lit(1))))
        .containsExactly("1|9");
    assertThat(
            optima(
                spark
                    .sql(table.formatted("('A', 'X', 1, 3, 6), ('A ', 'X', 2, 3, 6)"))
                    .withColumn("instance_id", functions.lit(1))))
        .containsExactly("1|9");
    Dataset<Row> slip =
        spark
            .sql(table.formatted("('Ely', 'X', 1, 3, 1), ('ely', 'Y', 2, 3, 1)"))
            .withColumn("__index_level_0__", functions.lit(1));
    assertThat(rows(keycell.optimize(Lanes.of(slip).maxRejects(1)).rejects()))
        .singleElement()
        .asString()
        .contains("look like one name");
    Plans padded =
        keycell.optimize(
            Lanes.of(
                spark.sql("select 'n  ' instance_id, 'A ' source, 'X' destination, ' 1,5' cost"),
                spark.sql("select 'n' instance_id, 'A' source, '4' supply"),
                spark.sql("select 'n' instance_id, 'X' destination, 4 demand")));
    assertThat(rows(padded.shipments().drop("carrier", "cost_low", "cost_high")))
        .containsExactly("n  |A |X|4.0|1.5");

    assertThat(rows(padded.warnings())).isEmpty();
  }

  /** The last two ids are the hour that comes twice there. */
  @Test
  void timestampIdsJoinBackOutsideUtc() {
    spark.conf().set(ZONE, "America/New_York");
    try {
      Dataset<Row> lanes = lanes("timestamp_seconds(1793505600 + k * 3600)");
      assertThat(optima(lanes))
          .containsExactly(
              "2026-11-01 00:00:00|16", "2026-11-01 01:00:00-05:00|36", "2026-11-01 01:00:00|26");
      Dataset<Row> cheapest = lanes.groupBy("instance_id").min("cost");
      assertThat(
              rows(
                  stored("instances")
                      .join(cheapest, "instance_id")
                      .select("optimal_cost", "min(cost)")))
          .containsExactly("16.0|2", "26.0|4", "36.0|6");
    } finally {
      spark.conf().set(ZONE, "UTC");
    }
  }

  @Test
  void everyTableGainsTheUsersColumnsWithTheirTypes() {
    Dataset<Row> lanes =
        lanes("k")
            .selectExpr(
                "date_add(date'2026-01-01', int(instance_id)) dt",
                "concat('a/\"', instance_id) `the region`",
                "tinyint(instance_id) scenario",
                "timestamp_micros(instance_id) at",
                "cast(timestamp_millis(cost) as timestamp_ntz) clock",
                "cast(cost / 4 as decimal(30, 2)) share",
                "unhex('1234') raw",
                "float(cost / 10) part",
                "if(cost = 2, null, cost > 4) flag",
                "9007199254740993 + cost lane_id",
                "source",
                "destination",
                "cost",
                "supply",
                "if(cost = 13, -1, demand) demand",
                "1 idle");
    String[] by = {"dt", "the region", "scenario", "at"};
    String[] keep = {"clock", "share", "raw", "part", "flag", "lane_id"};
    Plans plans = keycell.optimize(Lanes.of(lanes).by(by).keep(keep).sensitivity().maxRejects(1));
    optimize(
            write(lanes, "table"),
            "--by",
            String.join(",", by),
            "--keep",
            String.join(",", keep),
            "--sensitivity")
        .expect(3);
    Map<String, Dataset<Row>> tables =
        Map.of(
            "instances",
            plans.instances(),
            "shipments",
            plans.shipments(),
            "prices",
            plans.prices(),
            "rejects",
            plans.rejects(),
            "warnings",
            plans.warnings(),
            "reduced_costs",
            plans.reducedCosts());
    tables.forEach(
        (name, table) -> {
          assertThat(table.dtypes())
              .isEqualTo(stored(name).dtypes())
              .startsWith(Arrays.copyOf(lanes.dtypes(), by.length));
          assertThat(table.count()).isPositive().isEqualTo(stored(name).count());
        });
    String[] own = Arrays.copyOfRange(lanes.columns(), 1, lanes.columns().length - 4);
    for (Dataset<Row> shipments : List.of(plans.shipments(), stored("shipments"))) {
      assertThat(shipments.select("dt", own).intersect(lanes.select("dt", own)).count())
          .isEqualTo(2 * 3)
          .isEqualTo(shipments.count());
    }
    assertThat(rows(stored("rejects").select("dt", "scenario"))).containsExactly("2026-01-03|2");
    assertThat(rows(plans.reducedCosts().select("reduced_cost")))
        .isEqualTo(rows(stored("reduced_costs").select("reduced_cost")));
    assertThat(folder.resolve("out/shipments.csv"))
        .content()
        .startsWith("dt,")
        .contains("9007199254740995");
  }

  @Test
  void partitionFoldersTellProblemsApartAndAmountsAreShared() throws IOException {
    lanes("k")
        .selectExpr(
            "date_add(date'2026-01-01', int(instance_id)) dt",
            "'007' depot",
            "source",
            "destination",
            "cost")
        .write()
        .partitionBy("dt", "depot")
        .parquet(folder + "/routes");
    optimize(
            "--lanes",
            folder + "/routes",
            "--supply",
            write(lanes("k").select("source", "supply").distinct(), "supply"),
            "--demand",
            Keycell.write(
                folder.resolve("demand.csv"), "depot,destination,demand\n007,X,2\n007,Y,3\n"),
            "--by",
            "dt,depot",
            "--strict")
        .expect(0);
    assertThat(
            out()
                .query(
                    "select dt, typeof(dt), depot, instance_id, optimal_cost from $instances order"
                        + " by 1"))
        .hasSize(3)
        .startsWith("2026-01-01 DATE 007 2026-01-01/007 16.0");
  }

  @Test
  void theApiRefusesInItsOwnWords() {
    Dataset<Row> lanes = lanes("k");
    Map<Lanes, String> said =
        Map.of(
            Lanes.of(lanes.withColumn("capacity_pallets", functions.lit(1))),
            "column(\"capacity\", \"capacity_pallets\")",
            Lanes.of(lanes).column("instance_id", "instnce"),
            "did you mean 'instance_id'",
            Lanes.of(lanes.withColumn("trucks", functions.lit(1))).strict(),
            "with strict()",
            Lanes.of(lanes).keep("source"),
            "second column 'source'; rename that column of the input, or leave it out of keep()",
            Lanes.of(lanes.withColumnRenamed("cost", "profit")),
            "give maximize()");
    said.forEach(
        (input, words) ->
            assertThatThrownBy(() -> keycell.optimize(input))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("--"));
    Lanes lacking = Lanes.of(lanes.withColumn("demand", functions.lit(9)));
    assertThat(rows(keycell.optimize(lacking.maxInfeasible(3)).instances().select("status")))
        .containsOnly("infeasible");
    assertThatThrownBy(() -> keycell.optimize(lacking))
        .hasMessageContainingAll("With partial()", "give maxInfeasible(3)");
    assertThatThrownBy(() -> keycell.optimize(lacking.partial()).reducedCosts())
        .hasMessageContaining("sensitivity()");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "csv"})
  void ofAStreamOnlyWhatIsCommittedIsReadAndItsPartitionsStayApart(String format) throws Exception {
    Dataset<Row> lanes = lanes("array('1.1', '1.10', '2')[int(k)]");
    Path table = folder.resolve("stream");
    DataStreamWriter<Row> writer =
        spark.readStream().schema(lanes.schema()).parquet(write(lanes, "source")).writeStream();
    // This method returns another type in Spark 3.5 than in the Spark that the tests are compiled
    // with.
    Method option = DataStreamWriter.class.getMethod("option", String.class, String.class);
    option.invoke(writer, "header", "true");
    option.invoke(writer, "checkpointLocation", folder + "/checkpoint");
    writer
        .format(format)
        .partitionBy("instance_id")
        .trigger(org.apache.spark.sql.streaming.Trigger.AvailableNow())
        .start(table.toString())
        .awaitTermination();
    lanes
        .limit(1)
        .withColumn("source", functions.lit("Z"))
        .withColumn("cost", functions.lit(0L))
        .write()
        .format(format)
        .option("header", true)
        .partitionBy("instance_id")
        .save(folder + "/stray");
    Files.move(
        parts(folder.resolve("stray")).get(0),
        table.resolve("instance_id=1.1/part-00009-stray." + format));
    assertThat(optimize("--lanes", table).expect(0).err())
        .contains("its stream has not committed it");
    assertThat(out().query(OPTIMA)).containsExactly("1.1 16", "1.10 26", "2 36");
    Files.delete(parts(table.resolve("instance_id=2")).get(0));
    assertThat(optimize("--lanes", table).expect(2).err()).contains("which is missing");
  }

  private static List<Path> parts(Path table) throws IOException {
    try (Stream<Path> files = Files.walk(table)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("part-"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @CsvSource({"parquet,start", "parquet,page", "parquet,end", "orc,page", "orc,end"})
  void aDamagedPartIsRefusedByNameEvenWhereSparkWouldPassOverIt(String format, String where)
      throws IOException {
    lanes("k")
        .repartition(3)
        .write()
        .format(format)
        .option("path", folder + "/table")
        .mode("overwrite")
        .saveAsTable("damaged");
    Path part = parts(folder.resolve("table")).get(1);
    byte[] bytes = Files.readAllBytes(part);
    int from = where.equals("start") ? 0 : where.equals("page") ? 4 : bytes.length - 40;
    Arrays.fill(bytes, from, where.equals("page") ? bytes.length / 2 : from + 40, (byte) 7);
    Files.write(part, bytes);
    Files.delete(part.resolveSibling("." + part.getFileName() + ".crc"));
    String refusal = part.getFileName() + ", whole file: this";
    assertThat(optimize("--lanes", part.getParent()).expect(2).err()).contains(refusal, "damaged");
    if (!where.equals("start")) {
      assertThat(optimize("--lanes", "table:damaged").expect(2).err()).contains(refusal, "damaged");
    }
    spark.conf().set("spark.sql.files.ignoreCorruptFiles", true);
    try {
      assertThat(optimize("--lanes", part.getParent()).expect(2).err())
          .contains(refusal, "damaged");
    } finally {
      spark.conf().unset("spark.sql.files.ignoreCorruptFiles");
    }
  }

  /** Costs are few, so that most problems have several optimal plans. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pmod(hash(id), 3)|null",
        "cast(pmod(hash(id), 4) / 100 as decimal(38, 18))|null",
        "pmod(hash(id), 3) / 7d|null",
        "float(pmod(hash(id), 3) / 10)|if(id % 3 = 0, null, 2 + pmod(hash(id, 1), 5) / 3d)"
      })
  void randomLanesGiveOneAnswerInAnyFormAndOrder(String cost, String capacity) {
    Dataset<Row> lanes =
        spark
            .range(40 * 48)
            .where("pmod(hash(id, 2), 9) > 0")
            .selectExpr(
                "id div 48 instance_id",
                "concat('P', id div 8 % 6) source",
                "id % 8 + 7 destination",
                cost + " cost",
                "5 + pmod(hash(id div 8), 9) supply",
                "pmod(hash(id div 48, id % 8), 12) / 2 demand",
                "double(" + capacity + ") capacity");
    Set<List<String>> answers = new HashSet<>();
    for (int seed = 0; seed < 3; seed++) {
      Dataset<Row> shuffled =
          lanes.repartition(seed + 1).sortWithinPartitions(functions.rand(seed));
      if (seed == 0) {
        Plans plans = keycell.optimize(Lanes.of(shuffled).maxRejects(40));
        answers.add(answer(plans.instances(), plans.shipments(), plans.prices()));
      }
      String format = seed == 1 ? "csv" : "parquet";
      shuffled.write().format(format).option("header", true).save(folder + "/" + seed);
      optimize("--lanes", folder + "/" + seed, "--max-rejects", 40).expect(0);
      answers.add(answer(stored("instances"), stored("shipments"), stored("prices")));
    }
    assertThat(answers).hasSize(1).allMatch(answer -> answer.size() > 600);
  }

  private static List<String> answer(
      Dataset<Row> instances, Dataset<Row> shipments, Dataset<Row> prices) {
    return Stream.of(instances.drop("suite", "file"), shipments, prices)
        .flatMap(table -> rows(table).stream())
        .toList();
  }
}
