package org.keycell.shipped;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A Spark master and two workers of one core each, as processes on loopback. */
final class StandaloneCluster implements AutoCloseable {
  private final Path home;
  private final String scala;
  private final List<Process> daemons = new ArrayList<>();
  private final String url;

  /** Gives what has to come before a command for it to run on the machine of some name. */
  private final Function<String, List<Object>> machines;

  StandaloneCluster(Path sparkHome, String scalaVersion, Path folder) throws Exception {
    this(sparkHome, scalaVersion, folder, name -> List.of());
  }

  StandaloneCluster(
      Path sparkHome, String scalaVersion, Path folder, Function<String, List<Object>> machines)
      throws Exception {
    this.machines = machines;
    home = Files.createDirectories(folder.resolve("spark"));
    scala = scalaVersion;
    Files.createSymbolicLink(home.resolve("jars"), sparkHome.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    int port = Keycell.freePort();
    url = "spark://127.0.0.1:" + port;
    try {
      Path log = start("master", "deploy.master.Master", "--port", port);
      Await.until("the master is up", () -> Files.readString(log).contains("ALIVE"));
      for (String name : List.of("worker-1", "worker-2")) {
        start(
            name,
            "deploy.worker.Worker",
            "--cores",
            1,
            "--memory",
            "2g",
            "--work-dir",
            home.resolve(name),
            url);
      }
      Await.until(
          "both workers are known",
          () -> Files.readString(log).split("Registering worker").length > 2);
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  private Path start(String name, String mainClass, Object... args) throws IOException {
    Path log = home.resolve(name + ".log");
    ProcessBuilder daemon =
        Keycell.process(
            machines.apply(name),
            Keycell.JAVA,
            Keycell.JVM_OPTIONS,
            Keycell.SHORT_LIVED,
            "-Xmx256m",
            "-Dspark.master.rest.enabled=false",
            "-cp",
            home + "/jars/*",
            "org.apache.spark." + mainClass,
            "--host",
            "127.0.0.1",
            "--webui-port",
            0,
            List.of(args));
    daemons.add(inCluster(daemon).redirectErrorStream(true).redirectOutput(log.toFile()).start());
    return log;
  }

  private ProcessBuilder inCluster(ProcessBuilder process) {
    process
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                scala,
                "SPARK_LOCAL_IP",
                "127.0.0.1"));
    return process.directory(home.toFile());
  }

  /** Returns a call of spark-submit. The arguments end in the jar and keycell's own. */
  ProcessBuilder submit(Object... args) {
    ProcessBuilder submit =
        inCluster(
            Keycell.sparkSubmit(
                home,
                "--master",
                url,
                "--executor-memory",
                "512m",
                Keycell.settings(
                    "ui.enabled=false",
                    "driver.host=127.0.0.1",
                    "executor.extraJavaOptions=" + Keycell.SHORT_LIVED),
                List.of(args)));
    return submit.command(
        Stream.concat(
                machines.apply("driver").stream().map(Object::toString), submit.command().stream())
            .toList());
  }

  /** Ends the first worker with all that runs under it. */
  void loseWorker() {
    List<ProcessHandle> under = daemons.get(1).descendants().toList();
    daemons.get(1).destroyForcibly();
    under.forEach(ProcessHandle::destroyForcibly);
  }

  /** Returns the executors, which are children of the workers. */
  List<ProcessHandle> executors() {
    return daemons.stream().flatMap(Process::children).toList();
  }

  @Override
  public void close() {
    List<ProcessHandle> all =
        daemons.stream()
            .flatMap(daemon -> Stream.concat(daemon.descendants(), Stream.of(daemon.toHandle())))
            .toList();
    all.forEach(ProcessHandle::destroyForcibly);
    daemons.forEach(daemon -> daemon.onExit().join());
  }
}
