package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The one jar on real standalone clusters of both Spark versions, against a local run. */
@Tag("slow")
class ClusterIT {

  private static final String STUDY =
      """
      methods: [kcm, vam@max, mine]
      plugins: [corner.py]
      shuffles: 1
      suites:
        - {name: read, files: [in/*]}
        - {name: lanes, lanes: {routes: lanes/routes.csv, supply: lanes/supply.csv, demand: lanes/demand.csv}}
        - {name: made, generate: {size: [6x9, 40x40], forbidden: [0, 0.3], replicates: 1000}}
      """;

  @TempDir static Path shared;
  @TempDir Path folder;
  private static Path study;
  private static Path plugin;
  private static Map<String, List<String>> expected;

  @BeforeAll
  static void runLocally() throws IOException {
    Path data = Keycell.HOME.resolve("data");
    Files.createDirectories(shared.resolve("study/in"));
    Files.createDirectories(shared.resolve("study/lanes"));
    for (String file :
        List.of("kcm-literature.jsonl", "examples/plants.xlsx", "examples/plants.parquet")) {
      Files.copy(
          data.resolve(file), shared.resolve("study/in").resolve(Path.of(file).getFileName()));
    }
    for (String table : List.of("routes", "supply", "demand")) {
      Files.copy(
          data.resolve("examples/lanes/" + table + ".csv"),
          shared.resolve("study/lanes/" + table + ".csv"));
    }
    study = Keycell.write(shared.resolve("study/study.yaml"), STUDY);
    Keycell.write(shared.resolve("study/corner.py"), "from rule import plan\n");
    Keycell.write(shared.resolve("study/rule.py"), PluginJars.PYTHON_NORTH_WEST);
    plugin = PluginJars.build(shared.resolve("mine.jar"), "mine", PluginJars.NORTH_WEST);
    Keycell.run("study", study, "--out", shared.resolve("local"), "--jars", plugin).expect(0);
    expected = new Tables(shared.resolve("local")).content();
  }

  @Test
  void spark35WithAnsiAndSpeculationSurvivesAKilledExecutor() throws Exception {
    Tables out = new Tables(folder.resolve("out"));
    try (StandaloneCluster cluster = new StandaloneCluster(Keycell.OLDEST_SPARK, "2.12", folder)) {
      ProcessBuilder submit =
          cluster.submit(
              "--jars",
              plugin,
              Keycell.settings(
                  "sql.ansi.enabled=true",
                  "serializer=org.apache.spark.serializer.KryoSerializer",
                  "speculation=true",
                  "speculation.multiplier=0.5",
                  "speculation.quantile=0.3"),
              Keycell.JAR,
              "study",
              study.toUri(),
              "--out",
              out.folder());
      FutureTask<Keycell.Result> run = new FutureTask<>(() -> Keycell.finish(submit));
      new Thread(run).start();
      Await.until("a part is committed", () -> run.isDone() || Await.receipts(out.folder()) > 0);
      assertThat(run.isDone() ? run.get().err() : "running").isEqualTo("running");
      assertThat(cluster.executors()).hasSize(2);
      cluster.executors().get(0).destroyForcibly();
      run.get().expect(0);
    }
    assertThat(out.manifest().at("/versions/spark").asText()).startsWith("3.5");

    assertThat(out.content()).isEqualTo(expected);
  }

  @Test
  void aGridOfAHundredVariantsIsTunedAndOneMoreValueComputesOnlyWhatIsNew() throws Exception {
    Path calls = folder.resolve("calls");
    Keycell.write(folder.resolve("rule.py"), PluginJars.PYTHON_NORTH_WEST);
    Keycell.write(
        folder.resolve("mine.py"),
        """
        import rule
        def plan(costs, supply, demand, a, b):
            open("%s", "a").write(".")
            return rule.plan(costs, supply, demand)
        """
            .formatted(calls));
    String yaml =
        """
        plugins: mine.py
        methods: [vam, mine(a=[0,1,2,3,4,5,6,7,8,9],b=[0,1,2,3,4,5,6,7,8,%s])]
        suites: [{name: train, role: train, generate: &g {size: 5, replicates: 40}}, {name: test, generate: *g}]
        """;
    Tables out = new Tables(folder.resolve("out"));
    try (StandaloneCluster cluster = new StandaloneCluster(Keycell.OLDEST_SPARK, "2.12", folder)) {
      for (int variants : new int[] {100, 110}) {
        Path grid =
            Keycell.write(
                folder.resolve("grid.yaml"), yaml.formatted(variants == 100 ? "9" : "9,10"));
        Keycell.finish(cluster.submit(Keycell.JAR, "study", grid, "--out", out.folder())).expect(0);
        // The test suite runs the choice and eight other values of each parameter, of which the new
        // value moves some.
        assertThat(Files.size(calls))
            .isBetween(40L * (variants + 17), 40L * (variants + (variants == 100 ? 17 : 21)));
      }
    }
    assertThat(out.query("select suite, variant, chosen_on from $choices order by all"))
        .containsExactly("test mine(a=0,b=0) train", "train mine(a=0,b=0) train");
  }

  /** Spark's own recipe for an environment, with a script in place of the environment's Python. */
  @Test
  void executorsRunAPythonMethodWithTheInterpreterOfAnArchive() throws Exception {
    Path used = folder.resolve("used");
    Keycell.write(
            folder.resolve("env/bin/python"),
            "#!/bin/sh\npwd >>" + used + "\nexec python3 \"$@\"\n")
        .toFile()
        .setExecutable(true);
    Keycell.finish(
            Keycell.process("tar", "czf", folder + "/env.tar.gz", "-C", folder + "/env", "bin"))
        .expect(0);
    Path small =
        Keycell.write(
            folder.resolve("small.yaml"),
            "{methods: corner, suites: [{name: s, generate: {size: 3}}]}");
    try (StandaloneCluster cluster = new StandaloneCluster(Keycell.OLDEST_SPARK, "2.12", folder)) {
      ProcessBuilder submit =
          cluster.submit(
              "--archives",
              folder + "/env.tar.gz#environment",
              Keycell.JAR,
              "study",
              small,
              "--plugin",
              Keycell.HOME.resolve("benchmarks/plugins/corner.py"),
              "--out",
              folder.resolve("out"));
      submit
          .environment()
          .putAll(
              Map.of(
                  "PYSPARK_DRIVER_PYTHON",
                  "python3",
                  "PYSPARK_PYTHON",
                  "./environment/bin/python"));
      Keycell.finish(submit).expect(0);
    }
    assertThat(Files.readAllLines(used)).isNotEmpty().allMatch(place -> place.contains("/worker-"));
  }

  @Test
  void spark4WithoutAnsiRunsInClusterModeOnHdfsWithTheStudySentByFiles() throws Exception {
    Configuration conf = new Configuration();
    conf.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
    Tables out = new Tables(folder.resolve("out"));
    try (MiniDFSCluster hdfs = new MiniDFSCluster.Builder(conf).build();
        StandaloneCluster cluster = new StandaloneCluster(Keycell.SPARK, "2.13", folder)) {
      String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
      hdfs.getFileSystem().copyFromLocalFile(path(study.getParent()), path("/input"));
      List<Object> command =
          List.of("study", "study.yaml", "--base", root + "/input", "--out", root + "/out");
      Keycell.finish(
              cluster.submit(
                  "--deploy-mode",
                  "cluster",
                  "--driver-memory",
                  "768m",
                  "--files",
                  study,
                  "--jars",
                  plugin,
                  Keycell.settings(
                      "sql.ansi.enabled=false",
                      "standalone.submit.waitAppCompletion=true",
                      "driver.extraJavaOptions=" + Keycell.JVM_OPTIONS + " " + Keycell.SHORT_LIVED),
                  Keycell.JAR,
                  command,
                  "--run-id",
                  "night-7"))
          .expect(0);
      hdfs.getFileSystem().copyToLocalFile(false, path("/out"), path(out.folder()), true);
      assertThat(
              Keycell.run(
                      "study", root + "/input/study.yaml", "--out", root + "/out", "--jars", plugin)
                  .expect(0)
                  .err())
          .contains("0 to add runs to, 0 new");
    }
    assertThat(List.of("status", "run_id"))
        .map(out.manifest()::get)
        .map(JsonNode::asText)
        .containsExactly("complete", "night-7");
    assertThat(out.content()).isEqualTo(expected);
  }

  @Test
  void theOtherAnsiModeOfEachSparkGivesTheSameTablesToo() throws Exception {
    for (Path spark : List.of(Keycell.OLDEST_SPARK, Keycell.SPARK)) {
      Tables out = new Tables(Files.createTempDirectory(folder, "out"));
      Keycell.finish(
              Keycell.sparkSubmit(
                  spark,
                  "--jars",
                  plugin,
                  Keycell.settings("sql.ansi.enabled=" + spark.equals(Keycell.SPARK)),
                  Keycell.JAR,
                  "study",
                  study,
                  "--out",
                  out.folder()))
          .expect(0);
      assertThat(out.content()).isEqualTo(expected);
      assertThat(out.manifest().at("/versions/kernel").asText())
          .as("the kernel of a JVM without the optimising compiler")
          .isEqualTo("plain");
    }
  }

  @Test
  void inClusterModeAFailureIsThrownRatherThanExited() throws Exception {
    Keycell.Result result =
        Keycell.finish(
            Keycell.process(
                Keycell.JAVA,
                "-Dspark.submit.deployMode=cluster",
                "-cp",
                Keycell.JAR,
                "org.keycell.Main",
                "solve",
                folder.resolve("missing.json")));
    assertThat(result.err()).contains("IllegalStateException: keycell ended with status 2");
  }

  private static org.apache.hadoop.fs.Path path(Object location) {
    return new org.apache.hadoop.fs.Path(location.toString());
  }
}
