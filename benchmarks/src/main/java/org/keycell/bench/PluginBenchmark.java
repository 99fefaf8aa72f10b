package org.keycell.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.plugins.PluginFile;
import org.keycell.solver.Method;
import org.keycell.solver.PivotRule;
import org.keycell.solver.Problem;
import org.keycell.solver.Solution;
import org.keycell.solver.Solver;

/** What methods from outside cost. The sides of each ratio take turns. */
final class PluginBenchmark {

  private static final int TABLES = 5000;
  private static final String ECHO = "import os\nwhile os.write(1, os.read(0, 1)): pass";

  private PluginBenchmark() {}

  static void run() {
    try (Methods methods =
        new Methods()
            .add(PluginFile.local("benchmarks/plugins/corner.py"), true)
            .add(PluginFile.local(plainVogel()), true)) {
      python(methods.named("corner"));
      vogel(methods.named("vogel"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a file that holds keycell's plain Vogel as a user's plug-in. */
  private static String plainVogel() throws IOException {
    String source =
        Files.readString(
            Path.of("jobs/src/main/java/org/keycell/internal/plugins/PlainVogel.java"));
    return Files.writeString(
            Processes.SCRATCH.resolve("PlainVogel.java"),
            source.replaceFirst("package .*", "").replace("final class", "public class"))
        .toString();
  }

  private static List<Problem> problems(String size, int count) {
    return LongStream.rangeClosed(1, count)
        .mapToObj(Scenario.parse("uniform,size=" + size).instances(1))
        .toList();
  }

  /** keycell's share is the whole start, less the time inside the method. */
  private static void python(Method method) throws IOException {
    Process echo = new ProcessBuilder("python3", "-c", ECHO).start();
    Solver solver = new Solver();
    List<Problem> problems = problems("10x10", TABLES);
    Race race =
        new Race(
            List.of(
                () -> {
                  long start = System.nanoTime();
                  long inside = 0;
                  for (Problem problem : problems) {
                    Solution solution = solver.solve(problem, method, PivotRule.FAST);
                    inside += solution.heuristicNanos() + solution.modiNanos();
                  }
                  return System.nanoTime() - start - inside;
                },
                Race.timed(() -> roundTrips(echo))));
    echo.destroy();
    Markdown.table(
        "A Python method on 10×10",
        "keycell's share of a run",
        "A bare round trip over a pipe",
        "Ratio");
    Markdown.row(
        Markdown.time(race.nanos(0) / TABLES),
        Markdown.time(race.nanos(1) / TABLES),
        race.ratio(0, 1));
  }

  private static void roundTrips(Process echo) {
    try {
      for (int k = 0; k < TABLES; k++) {
        echo.getOutputStream().write(1);
        echo.getOutputStream().flush();
        echo.getInputStream().read();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void vogel(Method plugin) {
    Markdown.table("A plain Vogel in Java", "Size", "Built in", "Plug-in / built in");
    Solver solver = new Solver();
    for (int size : List.of(10, 100, 1000)) {
      List<Problem> problems = problems(size + "x" + size, Math.max(2, 200_000 / size / size));
      Race race =
          new Race(
              Stream.of(Method.named("vam"), plugin)
                  .<LongSupplier>map(
                      method ->
                          () ->
                              problems.stream()
                                  .mapToLong(
                                      problem ->
                                          solver
                                              .solve(problem, method, PivotRule.FAST)
                                              .heuristicNanos())
                                  .sum())
                  .toList());
      Markdown.row(
          size + "×" + size, Markdown.time(race.nanos(0) / problems.size()), race.ratio(1, 0));
    }
  }
}
