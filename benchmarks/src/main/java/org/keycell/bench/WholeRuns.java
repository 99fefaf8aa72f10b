package org.keycell.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.solver.Method;

/** Whole commands, from the start of the JVM to its exit. */
final class WholeRuns {

  private static final String OUT = Processes.SCRATCH.resolve("study").toString();

  private static final Path CACHE = Processes.SCRATCH.resolve("cache").toAbsolutePath();

  private WholeRuns() {}

  static void studies() {
    Markdown.table(
        "Whole studies",
        "Study of three methods on `local[2]`",
        "Time",
        "Against",
        "Its time",
        "Study / other");
    awaitArchive();
    String[] paper = {
      "study", "conf/paper.yaml", "--master", "local[2]", "--out", OUT, "--overwrite"
    };
    race(
        "`conf/paper.yaml`",
        () -> keycell("", paper),
        "The same with `KEYCELL_CACHE=off`",
        () -> keycellWith(Map.of("KEYCELL_CACHE", "off"), paper));
    race(
        "30,000 of 100×100",
        () -> study("100x100", 30_000, "-Xmx1g"),
        "The same instances on two threads, without Spark or output",
        () -> bare("BareLoop", "uniform,size=100x100", "30000"));
    race(
        "A million of 10×10",
        () -> study("10x10", 1_000_000, "-Xmx1g"),
        "Spark writing and averaging 3 million such rows",
        () -> bare("BareSpark", "3000000", Processes.SCRATCH.resolve("bare").toString()));
  }

  /** Studies of small tables, beside the build whose launcher {@code KEYCELL_OTHER} names. */
  static void againstOther() {
    Markdown.table(
        "Whole studies against another build",
        "Study on `local[2]`",
        "Time",
        "The other's",
        "Its time / this one's");
    String other = System.getenv("KEYCELL_OTHER");
    if (other == null) {
      Markdown.row("No `KEYCELL_OTHER`", "skipped", "", "");
      return;
    }
    Map<String, String> itsCache = Map.of("KEYCELL_CACHE", CACHE + "-other");
    awaitArchive();
    Processes.run(List.of(other, "study", "conf/paper.yaml", "--dry-run"), itsCache);
    Processes.awaitArchive(Path.of(CACHE + "-other"));
    String suites = "--set=suites=[{name: s, generate: {size: %s, replicates: %s}}]";
    String many = "--set=methods=" + Method.builtIn().subList(0, 17);
    Map<String, List<String>> studies = new LinkedHashMap<>();
    studies.put("`conf/paper.yaml`", List.of());
    studies.put("Three methods on a million of 10×10", List.of(suites.formatted(10, 1_000_000)));
    studies.put("17 methods on 100,000 of 8×8", List.of(suites.formatted(8, 100_000), many));
    studies.forEach(
        (name, settings) -> {
          Function<String, List<String>> words =
              out ->
                  Stream.concat(
                          Stream.of(
                              "study",
                              "conf/paper.yaml",
                              "--master",
                              "local[2]",
                              "--overwrite",
                              "--out",
                              out),
                          settings.stream())
                      .toList();
          Race race =
              Race.cold(
                  List.of(
                      () -> (long) keycell("", words.apply(OUT).toArray(String[]::new)),
                      () ->
                          (long)
                              Processes.run(
                                      Stream.concat(
                                              Stream.of(other),
                                              words.apply(OUT + "-other").stream())
                                          .toList(),
                                      itsCache)
                                  .nanos()),
                  settings.isEmpty() ? 15 : 5);
          Markdown.row(
              name, Markdown.time(race.nanos(0)), Markdown.time(race.nanos(1)), race.ratio(1, 0));
        });
  }

  private static void race(
      String name, DoubleSupplier study, String otherName, DoubleSupplier other) {
    Race race =
        Race.cold(List.of(() -> (long) study.getAsDouble(), () -> (long) other.getAsDouble()));
    Markdown.row(
        name,
        Markdown.time(race.nanos(0)),
        otherName,
        Markdown.time(race.nanos(1)),
        race.ratio(0, 1));
  }

  private static void awaitArchive() {
    keycell("", "study", "conf/paper.yaml", "--dry-run");
    Processes.awaitArchive(CACHE);
  }

  static void limits() {
    awaitArchive();
    Markdown.table("Limits", "Command", "Heap", "Time");
    Markdown.row(
        "`study` of one 4000×4000, three methods",
        "1 GiB",
        Markdown.time(study("4000x4000", 1, "-Xmx1g")));
  }

  static void statistics() {
    awaitArchive();
    Markdown.table("Statistics and report", "All methods on 100,000 of 30×30", "Time");
    String suites = "suites=[{name: s, generate: {size: 30, replicates: 100000}}]";
    Markdown.row(
        "The whole `study`",
        Markdown.time(
            keycell(
                "",
                "study",
                "conf/survey.yaml",
                "--set",
                suites,
                "--master",
                "local[2]",
                "--out",
                OUT,
                "--overwrite")));
    Markdown.row(
        "`report` alone", Markdown.time(keycell("", "report", OUT, "--master", "local[2]")));
  }

  static void lanes() {
    awaitArchive();
    Markdown.table(
        "`optimize` on 10 million lanes in Parquet",
        "Against",
        "keycell",
        "Its time",
        "Its time / keycell's");
    String folder = Processes.SCRATCH.resolve("lanes").toAbsolutePath().toString();
    String[] optimize = {
      "optimize",
      "--partial",
      "--lanes",
      folder + "/routes",
      "--supply",
      folder + "/supply",
      "--demand",
      folder + "/demand",
      "--master",
      "local[2]",
      "--out",
      folder + "/out",
      "--overwrite"
    };
    bare("LaneFiles", "write", "10000", folder);
    String python = System.getenv().getOrDefault("PYTHON", "python3");
    Map<String, List<String>> peers = new LinkedHashMap<>();
    if (Processes.succeeds(python, "-c", "import ot, pandas, pyarrow")) {
      peers.put(
          "pandas and POT, on one core", List.of(python, "benchmarks/peers/pot_lanes.py", folder));
    } else {
      Markdown.row("pandas and POT", "skipped", "", "");
    }
    String other = System.getenv("KEYCELL_OTHER");
    if (other != null) {
      String[] words = optimize.clone();
      words[words.length - 2] += "-other";
      peers.put("The other build", Stream.concat(Stream.of(other), Stream.of(words)).toList());
    }
    List<LongSupplier> runners = new ArrayList<>(List.of(() -> (long) keycell("", optimize)));
    peers
        .values()
        .forEach(command -> runners.add(() -> (long) Processes.run(command, Map.of()).nanos()));
    Race race = Race.cold(runners);
    int peer = 0;
    for (String name : peers.keySet()) {
      Markdown.row(
          name,
          Markdown.time(race.nanos(0)),
          Markdown.time(race.nanos(++peer)),
          race.ratio(peer, 0));
    }
    memory(folder, optimize, peers.get("pandas and POT, on one core"));
  }

  /** Runs each once, under GNU time. */
  private static void memory(String folder, String[] optimize, @Nullable List<String> script) {
    Markdown.table(
        "`optimize` in a heap of 2 GiB",
        "Lanes",
        "keycell",
        "Its memory",
        "The script",
        "Its memory");
    for (int problems : List.of(10_000, 100_000)) {
      bare("LaneFiles", "write", String.valueOf(problems), folder);
      List<String> cells = new ArrayList<>(List.of(problems / 1000 + " million"));
      cells.addAll(timeAndMemory(Stream.concat(Stream.of("bin/keycell"), Stream.of(optimize))));
      bare("LaneFiles", "check", String.valueOf(problems), folder);
      cells.addAll(script == null ? List.of("skipped", "") : timeAndMemory(script.stream()));
      Markdown.row(cells.toArray(String[]::new));
    }
  }

  private static List<String> timeAndMemory(Stream<String> command) {
    Path log = Processes.SCRATCH.resolve("memory.log");
    double nanos =
        Processes.run(
                Stream.concat(Stream.of("time", "-f", "%M", "-o", log.toString()), command)
                    .toList(),
                Map.of("KEYCELL_JAVA_OPTS", "-Xmx2g", "KEYCELL_CACHE", CACHE.toString()))
            .nanos();
    try {
      return List.of(
          Markdown.time(nanos),
          "%.1f GiB".formatted(Double.parseDouble(Files.readString(log).strip()) / (1 << 20)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void tenMillion() {
    awaitArchive();
    Markdown.table("Ten million instances", "Study of three methods on `local[2]`", "Heap", "Time");
    Markdown.row("10,000,000 of 5×5", "1 GiB", Markdown.time(study("5x5", 10_000_000, "-Xmx1g")));
  }

  private static double study(String size, int replicates, String heap) {
    String suites =
        "suites=[{name: s, generate: {size: " + size + ", replicates: " + replicates + "}}]";
    return keycell(
        heap,
        "study",
        "conf/paper.yaml",
        "--set",
        suites,
        "--master",
        "local[2]",
        "--out",
        OUT,
        "--overwrite");
  }

  private static double keycell(String javaOptions, String... args) {
    return keycellWith(
        Map.of("KEYCELL_JAVA_OPTS", javaOptions, "KEYCELL_CACHE", CACHE.toString()), args);
  }

  private static double keycellWith(Map<String, String> environment, String... args) {
    return Processes.run(
            Stream.concat(Stream.of("bin/keycell"), Stream.of(args)).toList(), environment)
        .nanos();
  }

  private static double bare(String program, String... args) {
    String classPath =
        "benchmarks/target/classes:solver-core/target/classes:distribution/target/spark/jars/*";
    Stream<String> java =
        Stream.of(
            Processes.JAVA,
            "@bin/spark.options",
            "-XX:+UseParallelGC",
            "-Xmx1g",
            "-cp",
            classPath,
            "org.keycell.bench." + program);
    return Processes.run(Stream.concat(java, Stream.of(args)).toList(), Map.of()).nanos();
  }
}
