package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.keycell.spark.Lanes;

/**
 * keycell heeds the caller's session, and Spark reads what it writes. {@link OldestSparkIT} runs
 * these again.
 */
@Tag("slow")
class SessionIT extends HostSession {
  private final org.keycell.spark.Keycell keycell = org.keycell.spark.Keycell.on(spark);

  private static List<String> rows(Dataset<Row> table) {
    return table.collectAsList().stream().map(row -> row.mkString(" ")).sorted().toList();
  }

  private static void with(String key, String value, Runnable test) {
    String before = spark.conf().get(key);
    spark.conf().set(key, value);
    try {
      test.run();
    } finally {
      spark.conf().set(key, before);
    }
  }

  private List<String> plans(String fields, String from) {
    keycell.register();
    return rows(
        spark.sql(
            "select concat_ws(' ', p.status, p.optimal_cost, size(p.shipments), p.error, p.warnings) from (select keycell_optimize(collect_list(struct(source, destination, %s))) p from %s group by instance_id)"
                .formatted(fields, from)));
  }

  @Test
  void theSqlFunctionSolvesEachGroupAndTakesOptionsAsFields() {
    lanes("k").createOrReplaceTempView("lanes");
    with(
        "spark.sql.session.timeZone",
        "GMT+8:00",
        () ->
            assertThat(plans("cost * 1.0 cost, supply, demand, null capacity", "lanes"))
                .containsExactly("optimal 16.0 3", "optimal 26.0 3", "optimal 36.0 3"));
    assertThat(plans("cost, supply, demand, 'max' objective", "lanes").get(0))
        .isEqualTo("optimal 36.0 2");
    assertThat(plans("cost, supply, demand, 1 capacity, true partial, 5 km", "lanes").get(0))
        .startsWith("optimal 20.0 4 the column 'km' is not used");
    assertThat(plans("cost, supply - instance_id * 2 supply, demand, true allow_failure", "lanes"))
        .map(plan -> plan.split(" ")[0])
        .containsExactly("failed", "infeasible", "optimal");
    Map.of(
            "cost",
            "cannot tell the column of supply, demand; add those columns",
            "cost, supply - 1 supply, demand",
            "true AS allow_failure",
            "cost, supply, demand, true maximise",
            "did you mean 'maximize'")
        .forEach(
            (fields, words) ->
                assertThatThrownBy(() -> plans(fields, "lanes")).hasStackTraceContaining(words));
  }

  @Test
  void aFullJoinOfThreeTablesLosesNoPlace() {
    String joined =
        "(select 1 instance_id, 'A' source, 'X' destination, 2 cost) full join (select * from"
            + " values %s t(instance_id, source, supply)) using (instance_id, source) full join"
            + " (select * from values %s t(instance_id, destination, demand)) using (instance_id,"
            + " destination)";
    String fields = "cost, supply, demand, true allow_failure";
    assertThat(plans(fields, joined.formatted("(1, 'A', 9), (1, 'B', 1)", "(1, 'X', 4)")))
        .containsExactly("optimal 8.0 1");
    assertThat(plans(fields, joined.formatted("(1, 'A', 9)", "(1, 'X', 4), (1, 'Y', 1)")).get(0))
        .contains("infeasible", "the demand of Y is 1");
    assertThat(plans(fields, joined.formatted("(1, 'A', 9)", "(1, 'X', 4), (1, 'X', 4)")).get(0))
        .contains("failed", "two amounts");
    String elsewhere = joined.formatted("(1, 'A', 9)", "(2, 'X', 4)");
    assertThat(plans(fields, elsewhere))
        .hasSize(2)
        .allMatch(plan -> plan.startsWith("failed") && plan.contains("AS allow_missing"));
    assertThat(plans(fields + ", 'demand' allow_missing", elsewhere)).contains("optimal 0.0 0");
  }

  /** Only the legacy parser reads a date with more text after it. */
  @Test
  void theSessionsSettingsReachTheTasks() throws IOException {
    Path csv =
        Keycell.write(
            folder.resolve("lanes.csv"), "2026-01-05,A,X,9,10,10\n2026-01-05 or so,B,X,1,10,10\n");
    with(
        "spark.sql.legacy.timeParserPolicy",
        "LEGACY",
        () -> {
          Dataset<Row> lanes =
              spark
                  .read()
                  .option("dateFormat", "yyyy-MM-dd")
                  .schema(
                      "day date, source string, destination string, cost int, supply int, demand"
                          + " int")
                  .csv(csv.toString())
                  .where("day = date'2026-01-05'")
                  .drop("day");
          assertThat(lanes.collectAsList()).hasSize(2);
          assertThat(
                  rows(keycell.optimize(Lanes.of(lanes)).instances().select("optimal_cost_text")))
              .containsExactly("10");
        });
    assertThat(spark.sparkContext().getLocalProperty("spark.sql.legacy.timeParserPolicy")).isNull();
  }

  @Test
  void aTimestampKeepsItsTypeWhereTheSessionMeansAnotherByThatWord() {
    Dataset<Row> lanes = lanes("timestamp_seconds(k * 90)").withColumnRenamed("instance_id", "at");
    with(
        "spark.sql.session.timeZone",
        "Asia/Tokyo",
        () ->
            with(
                "spark.sql.timestampType",
                "TIMESTAMP_NTZ",
                () ->
                    assertThat(
                            keycell
                                .optimize(Lanes.of(lanes).by("at"))
                                .instances()
                                .select("at")
                                .intersect(lanes.select("at"))
                                .count())
                        .isEqualTo(3)));
  }

  @Test
  void sparkAndDuckDbReadBackEveryTypeThatCanBeKept() {
    List<String> values =
        List.of(
            "tinyint(k)",
            "smallint(-k)",
            "int(k)",
            "k - 9007199254740993",
            "float(k / 10)",
            "k / 7d",
            "cast(k - 1.5 as decimal(9, 2))",
            "cast(k - 1.5 as decimal(10, 2))",
            "cast(k - 1.5 as decimal(18, 16))",
            "cast(k - 1.5 as decimal(19, 1))",
            "cast(k - 1.5 as decimal(38, 30))",
            "concat('é', k)",
            "k > 0",
            "date_add(date'1969-12-31', int(k))",
            "timestamp_micros(k - 1)",
            "cast(timestamp_micros(k - 1) as timestamp_ntz)",
            "unhex(concat('ff0', k))");
    String[] kept = IntStream.range(0, values.size()).mapToObj(k -> "v" + k).toArray(String[]::new);
    Dataset<Row> lanes =
        spark.sql(
            "select id instance_id, 'A' source, 'X' destination, 1 cost, 1 supply, 1 demand, %s from (select id, nullif(id %% 4, 3) k from range(40))"
                .formatted(
                    IntStream.range(0, kept.length)
                        .mapToObj(k -> values.get(k) + " " + kept[k])
                        .collect(Collectors.joining(", "))));
    with(
        "spark.sql.parquet.outputTimestampType",
        "TIMESTAMP_MICROS",
        () -> lanes.write().parquet(folder + "/lanes"));
    Keycell.run(
            "optimize",
            "--lanes",
            folder + "/lanes",
            "--keep",
            String.join(",", kept),
            "--out",
            folder + "/out")
        .expect(0);
    Dataset<Row> stored = spark.read().parquet(folder + "/out/shipments").selectExpr(kept);
    assertThat(stored.dtypes()).isEqualTo(lanes.selectExpr(kept).dtypes());
    assertThat(stored.intersectAll(lanes.selectExpr(kept)).count()).isEqualTo(40);
    String query = "select " + String.join(", ", kept) + " from $%s order by instance_id::int";
    assertThat(
            new Tables(folder.resolve("out"))
                .query(query.formatted("shipments").replace("v16", "hex(v16)")))
        .isEqualTo(new Tables(folder).query(query.formatted("lanes").replace("v16", "hex(v16)")));

    Keycell.run(
            "optimize",
            "--lanes",
            "src/test/resources/faults/nightly/decimal-76-38.parquet",
            "--keep",
            "toll",
            "--out",
            folder + "/wide")
        .expect(0);
    assertThat(rows(spark.read().parquet(folder + "/wide/shipments").select("toll")))
        .containsExactly("1.5" + "0".repeat(37));
  }
}
