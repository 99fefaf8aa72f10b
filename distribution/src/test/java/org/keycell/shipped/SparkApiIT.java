package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import org.keycell.Main;
import org.keycell.internal.spark.SparkRunner;
import org.keycell.spark.Lanes;
import org.keycell.spark.Plans;

/** keycell inside a Spark program. */
class SparkApiIT extends HostSession {
  private final org.keycell.spark.Keycell keycell = org.keycell.spark.Keycell.on(spark);

  private static List<String> rows(Dataset<Row> table) {
    return table.collectAsList().stream().map(row -> row.mkString(" ")).sorted().toList();
  }

  @Test
  void theResultsAreTheStoredTablesAndABadInstanceIsARow() {
    Dataset<Row> lanes =
        lanes("k").withColumn("demand", functions.expr("if(cost = 13, -1, demand)"));
    lanes.createOrReplaceTempView("lanes");
    Keycell.run("optimize", "--lanes", "table:lanes", "--out", folder).expect(3);
    Map<String, Dataset<Row>> stored = new HashMap<>();
    Stream.of("instances", "shipments", "prices", "rejects")
        .forEach(name -> stored.put(name, spark.read().parquet(folder + "/" + name)));

    assertThatThrownBy(() -> keycell.optimize(Lanes.of(lanes)))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("rejected: 2: ", "the demand is -1", "give maxRejects(1)");
    try (Plans plans = keycell.optimize(Lanes.of(lanes).maxRejects(1))) {
      Map.of(
              "instances",
              plans.instances(),
              "shipments",
              plans.shipments(),
              "prices",
              plans.prices(),
              "rejects",
              plans.rejects())
          .forEach(
              (name, table) -> {
                assertThat(table.schema()).isEqualTo(stored.get(name).schema());
                assertThat(rows(table.drop("suite", "file")))
                    .isNotEmpty()
                    .isEqualTo(rows(stored.get(name).drop("suite", "file")));
              });
    }
    assertThat(
            rows(
                keycell
                    .runs(Lanes.of(lanes), "nwc")
                    .select("instance_id", "status", "initial_cost")))
        .containsExactly("0 optimal 16.0", "1 optimal 26.0", "2 failed null");
  }

  /** Were an instance solved again, its timings would differ. */
  @Test
  void theInputIsReadOnceAndEachInstanceIsSolvedOnce() {
    LongAccumulator read = spark.sparkContext().longAccumulator();
    UDF1<Long, Long> counting =
        cost -> {
          read.add(1);
          return cost;
        };
    Lanes lanes =
        Lanes.of(
                lanes("k")
                    .withColumn(
                        "tariff",
                        functions.udf(counting, DataTypes.LongType).apply(functions.col("cost")))
                    .drop("cost"))
            .column("cost", "tariff")
            .maximize();
    Dataset<Row> runs = keycell.runs(lanes, "kcm", "vam");
    assertThat(rows(runs)).hasSize(6).isEqualTo(rows(runs));
    assertThat(rows(runs.where("instance_id = '0'").select("optimal_cost"))).containsOnly("36.0");
    assertThat(read.sum()).isEqualTo(12);

    int firstRdd = spark.sparkContext().newRddId();
    try (Plans plans = keycell.optimize(lanes)) {
      assertThat(plans.instances().count() + plans.shipments().count() + plans.prices().count())
          .isEqualTo(3 + 6 + 12);
      assertThat(spark.sparkContext().getRDDStorageInfo())
          .anyMatch(rdd -> rdd.id() > firstRdd && rdd.numCachedPartitions() == rdd.numPartitions());
    }
    assertThat(read.sum()).isEqualTo(24);
  }

  @Test
  void aMistakeIsAnExceptionThatSaysWhatToDo() {
    assertThatThrownBy(() -> keycell.runs(Lanes.of(lanes("k")), "van"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("did you mean 'vam'");
    assertThatThrownBy(() -> keycell.optimize(Lanes.of(lanes("k").drop("cost"))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("column of cost");
    assertThatThrownBy(() -> keycell.optimize(Lanes.of(lanes("nullif(k, 1)"))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("no instance_id");
    assertThatThrownBy(() -> keycell.optimize(Lanes.of(lanes("k").limit(0))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("no rows");
    assertThatThrownBy(() -> Lanes.of(lanes("k")).maxCells(-1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("maxCells() takes a number from 1");
  }

  /** Gives the largest optimum, or why there is none. */
  private Object attempt(Lanes lanes) {
    try (Plans plans = keycell.optimize(lanes.maxRejects(1))) {
      return rows(plans.rejects().select("reason")).stream()
          .<Object>map(reason -> reason)
          .findFirst()
          .orElseGet(
              () ->
                  (int) plans.instances().agg(functions.max("optimal_cost")).first().getDouble(0));
    } catch (IllegalArgumentException e) {
      return e.getMessage();
    }
  }

  @Test
  void eachRemedyIsACallThatGivesAnAnswer() throws Exception {
    for (String line :
        Files.readAllLines(Keycell.HOME.resolve("jobs/src/test/resources/remedies.jsonl"))) {
      JsonNode each = new ObjectMapper().readTree(line);
      if (each.has("lanes")) {
        Lanes plain =
            Lanes.of(
                spark
                    .read()
                    .option("header", true)
                    .option("escape", "\"")
                    .csv(
                        spark.createDataset(
                            each.get("text").asText().lines().toList(),
                            org.apache.spark.sql.Encoders.STRING())));
        Lanes lanes = each.has("options") ? plain.maxCells(1).leastTime() : plain;
        List<Object> optima = new ArrayList<>();
        for (MatchResult remedy :
            Pattern.compile("(?:give|as in) (\\w+)\\((.*?)\\)(?:; |$)")
                .matcher(attempt(lanes).toString())
                .results()
                .toList()) {
          optima.add(
              attempt(
                  call(
                      lanes,
                      remedy.group(1),
                      new ObjectMapper().readValue("[" + remedy.group(2) + "]", Object[].class))));
        }
        assertThat(optima.toString().replace(" ", ""))
            .as(line)
            .isEqualTo(each.get("optima").toString());
      }
    }
  }

  private static Lanes call(Lanes lanes, String name, Object[] arguments)
      throws ReflectiveOperationException {
    for (java.lang.reflect.Method method : Lanes.class.getMethods()) {
      int fixed = method.getParameterCount() - 1;
      if (method.getName().equals(name) && method.isVarArgs()) {
        Object[] packed = Arrays.copyOf(arguments, fixed + 1);
        packed[fixed] = Arrays.copyOfRange(arguments, fixed, arguments.length, String[].class);
        return (Lanes) method.invoke(lanes, packed);
      } else if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
        return (Lanes) method.invoke(lanes, arguments);
      }
    }
    throw new NoSuchMethodException(name);
  }

  /** Local files under a scheme that only the session's settings know. */
  public static final class HostFileSystem extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("host:///");
    }
  }

  @Test
  void theCommandLineUsesAHostsSessionAndItsHadoopSettingsAndNeverExits() throws IOException {
    spark.conf().set("fs.host.impl", HostFileSystem.class.getName());
    spark.conf().set("fs.host.impl.disable.cache", true);
    Main.main(
        new String[] {
          "optimize",
          Keycell.HOME.resolve("data/examples/plants.csv").toString(),
          "--out",
          "host:" + folder
        });
    assertThat(new Tables(folder).value("select optimal_cost from $instances")).isEqualTo("422.5");
    assertThatThrownBy(() -> Main.main(new String[] {"report", "host:" + folder}))
        .hasMessageContaining("status 2");
    assertThat(spark.sparkContext().isStopped()).isFalse();
  }

  @Test
  void theMostExecutorsThatAPlatformAllowsAreNotPlannedFor() {
    spark.sparkContext().conf().set("spark.dynamicAllocation.maxExecutors", "10000");
    assertThat(SparkRunner.on(spark).cores()).isEqualTo(2);
  }

  @Test
  void aPythonMethodRunsOnADataFrame() {
    Dataset<Row> runs =
        keycell
            .plugins(Keycell.HOME.resolve("benchmarks/plugins/corner.py").toString())
            .runs(Lanes.of(lanes("k")), "corner", "nwc");
    assertThat(rows(runs.where("method = 'corner'").select("instance_id", "initial_cost")))
        .hasSize(3)
        .isEqualTo(rows(runs.where("method = 'nwc'").select("instance_id", "initial_cost")));
  }

  @Test
  void oneTableOfPlacesServesEachDay() {
    Lanes lanes =
        Lanes.ofNetwork(
            spark.sql(
                "select day, source, target, cost * day cost from values (1), (2) d(day), values"
                    + " ('a', 'b', 1), ('b', 'c', 2), ('a', 'c', 4) t(source, target, cost)"),
            spark.sql("select * from values ('a', -5), ('b', 0), ('c', 5) t(node, demand)"));
    assertThat(
            rows(keycell.optimize(lanes.by("day")).instances().select("day", "optimal_cost_text")))
        .containsExactlyInAnyOrder("1 15", "2 30");
  }

  @Test
  void aNetworkKeepsItsCarriersAndPricesItsHubs() {
    Lanes lanes =
        Lanes.of(
            spark.sql(
                "select * from values ('A', 'H', 1, 3, 'rail'), ('A', 'H', 2, null, 'road'), ('H',"
                    + " 'X', 1, null, 'road') t(source, destination, cost, capacity, carrier)"),
            spark.sql("select 'A' source, 9 supply"),
            spark.sql("select 'X' destination, 5 demand"));
    Plans plans = keycell.optimize(lanes.transship());
    assertThat(rows(plans.instances().select("optimal_cost_text"))).containsExactly("12");
    assertThat(rows(plans.shipments().where("source = 'A' and carrier = 'rail'").select("amount")))
        .containsExactly("3.0");
    assertThat(rows(plans.prices().where("side = 'hub'").select("price"))).containsExactly("2.0");
    assertThat(rows(keycell.optimize(lanes.maxRejects(1)).rejects().select("reason")))
        .singleElement()
        .asString()
        .contains("give transship()");
  }
}
