package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A driver and two workers that each have a disk of their own, in a mount namespace. They share
 * only HDFS and the installed software.
 */
@Tag("slow")
class SeparateMachinesIT {
  private static final String STUDY =
      "{methods: [vam, corner], plugins: corner.py, suites: [{name: s, generate: {size: [6x9,"
          + " 30x30], replicates: 1500}}]}";

  @TempDir Path folder;

  /** Each machine sees its own folder in place of that of all disks. */
  private List<Object> machine(String name) {
    Path disks = folder.resolve("disks");
    disks.resolve(name).toFile().mkdirs();
    return List.of(
        "unshare",
        "--mount",
        "sh",
        "-c",
        "mount --bind \"$1/$2\" \"$1\" && shift 2 && exec \"$@\"",
        "sh",
        disks,
        name,
        "env",
        "JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=" + disks,
        "TMPDIR=" + disks);
  }

  @Test
  void theTablesAreThoseOfALocalRunThoughAWorkerIsLost() throws Exception {
    assumeTrue(
        Keycell.finish(Keycell.process(machine("driver"), "true")).status() == 0,
        "this user may mount in a namespace");
    Path driver = folder.resolve("disks/driver");
    Path own = folder.resolve("disks");
    Keycell.write(driver.resolve("study.yaml"), STUDY);
    Keycell.write(driver.resolve("corner.py"), "from rule import plan\n");
    Keycell.write(driver.resolve("rule.py"), PluginJars.PYTHON_NORTH_WEST);
    Tables.execute(
        "copy (select i region, 'P' || s as source, 'D' || d destination, hash(i, s, d) % 90 as"
            + " cost, 31 supply, 10 demand from range(600) a(i), range(10) b(s), range(30) c(d)) to"
            + " '"
            + driver
            + "/lanes.parquet'");
    Keycell.run("study", driver.resolve("study.yaml"), "--out", folder.resolve("local-study"))
        .expect(0);
    Keycell.run(
            "optimize",
            "--lanes",
            driver.resolve("lanes.parquet"),
            "--by",
            "region",
            "--out",
            folder.resolve("local-plan"))
        .expect(0);

    Configuration conf = new Configuration();
    conf.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, own.resolve("hdfs").toString());
    try (MiniDFSCluster hdfs = new MiniDFSCluster.Builder(conf).build();
        StandaloneCluster cluster =
            new StandaloneCluster(Keycell.SPARK, "2.13", folder, this::machine)) {
      String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
      FileSystem store = hdfs.getFileSystem();
      store.copyFromLocalFile(path(driver.resolve("lanes.parquet")), path("/lanes.parquet"));
      List<Object> optimize = List.of(Keycell.JAR, "optimize", "--by", "region", "--lanes");
      assertThat(
              Keycell.finish(
                      cluster.submit(optimize, own + "/lanes.parquet", "--out", root + "/plan"))
                  .expect(2)
                  .err())
          .contains("lanes.parquet is on the driver's own disk");
      assertThat(
              Keycell.finish(
                      cluster.submit(optimize, root + "/lanes.parquet", "--out", own + "/plan"))
                  .expect(2)
                  .err())
          .contains("plan is on the driver's own disk");
      Keycell.finish(cluster.submit(optimize, root + "/lanes.parquet", "--out", root + "/plan"))
          .expect(0);

      FutureTask<Keycell.Result> run =
          new FutureTask<>(
              () ->
                  Keycell.finish(
                      cluster.submit(
                          Keycell.JAR, "study", own + "/study.yaml", "--out", root + "/study")));
      new Thread(run).start();
      Await.until(
          "a part is committed",
          () -> run.isDone() || store.globStatus(path("/study/_work/*/receipts/*")).length > 0);
      assertThat(run.isDone() ? run.get().err() : "running").isEqualTo("running");
      cluster.loseWorker();
      run.get().expect(0);
      store.copyToLocalFile(false, path("/study"), path(folder.resolve("study")), true);
      store.copyToLocalFile(false, path("/plan"), path(folder.resolve("plan")), true);
    }
    assertThat(new Tables(folder.resolve("study")).content())
        .isEqualTo(new Tables(folder.resolve("local-study")).content());
    for (String query :
        List.of(
            "select * from $shipments order by all",
            "select * from $prices order by all",
            "select * exclude (file) from $instances order by region")) {
      assertThat(new Tables(folder.resolve("plan")).query(query))
          .isEqualTo(new Tables(folder.resolve("local-plan")).query(query));
    }
  }

  private static org.apache.hadoop.fs.Path path(Object location) {
    return new org.apache.hadoop.fs.Path(location.toString());
  }
}
