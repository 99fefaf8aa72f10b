package org.keycell.internal.work;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.keycell.internal.dense.Kernel;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.study.Study;
import org.keycell.solver.Method;
import org.keycell.solver.PivotRule;
import org.keycell.solver.Problem;
import org.keycell.solver.Solver;

/** Runs methods before they are timed, so that the times are those of compiled code. */
public final class WarmUp {
  /** Small and large tables run different code, and each kind slows the other's compiled form. */
  private static final List<String> SMALL =
      List.of("uniform,size=8x8", "uniform,imbalance=1.5,size=5x7");

  private static final List<String> LARGE = List.of("uniform,size=21x21");
  private static final List<String> BOTH = Stream.concat(LARGE.stream(), SMALL.stream()).toList();
  private static final int BRIEF_INSTANCES = 60;
  private static final int PASSES = 10;
  private static final int MOST_VARIANTS = 12;
  private static final int INSTANCES_A_PASS = 15;
  private static final long PAUSE_NANOS = 50_000_000;
  private static final double PLUGIN_SECONDS = 0.5;
  private static final double LEAD_IN_SECONDS = 0.6;

  /** How long a JVM waits for its compiler at most. */
  private static final double PATIENCE_SECONDS = 8;

  private static final double PATIENCE_SECONDS_A_METHOD = 1;

  /** The compiler is quiet if it works for less than this share of the time. */
  private static final double QUIET_SHARE = 0.01;

  /** What has been compiled belongs to the JVM, and so does the record of it. */
  private static final Map<List<Object>, Boolean> WARM = new ConcurrentHashMap<>();

  private static final Map<List<Object>, Long> FIRST_TIMED = new ConcurrentHashMap<>();

  private WarmUp() {}

  /** Does {@link #briefly} while Spark starts, so that tasks in this JVM find it done. */
  public static void ahead(Study study) {
    if (study.repeats() == 1) {
      List<Method> methods =
          study.methods().stream().filter(MethodNames::isBuiltIn).map(Method::named).toList();
      Thread thread =
          new Thread(
              () -> briefly(methods, study.pivotRule(), generatesLarge(study)), "keycell warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static boolean generatesLarge(Study study) {
    return study.suites().stream()
        .flatMap(suite -> suite.scenarios().keySet().stream())
        .map(Scenario::parse)
        .anyMatch(scenario -> isLarge(scenario.rows() + scenario.columns()));
  }

  /** Keeps the built-in methods' single samples from timing the interpreter. */
  static void briefly(List<Method> methods, PivotRule rule, boolean large) {
    once(methods, rule, SMALL, 1, BRIEF_INSTANCES, () -> {});
    if (large) {
      once(methods, rule, LARGE, 1, BRIEF_INSTANCES, () -> {});
    }
  }

  static boolean isLarge(int lines) {
    return lines >= Kernel.FEW_LINES;
  }

  /**
   * Has the built-in methods compiled in the same way in every JVM. A compiler that is behind with
   * its work, as it is when Spark has just started, works from thin profiles, and its code can then
   * be a third slower. So each method gets a little work at a time, on fixed instances, and the
   * compiler catches up in between.
   */
  static void thoroughly(List<Method> methods, PivotRule rule) {
    long start = System.nanoTime();
    once(
        methods,
        rule,
        BOTH,
        PASSES,
        INSTANCES_A_PASS,
        () -> {
          for (double compiled = -1;
              compiled != compilerSeconds() && secondsSince(start) < patience(methods); ) {
            compiled = compilerSeconds();
            LockSupport.parkNanos(PAUSE_NANOS);
          }
        });
  }

  private static void once(
      List<Method> methods,
      PivotRule rule,
      List<String> scenarios,
      int passes,
      int instances,
      Runnable beforeTurn) {
    Map<String, Integer> variants = new HashMap<>();
    List<Method> builtIn =
        methods.stream()
            .filter(method -> !MethodNames.isPlugin(method.name()))
            .sorted(Comparator.comparing(Method::name))
            // The variants of a method run the same code.
            .filter(
                method ->
                    passes > 1
                        || variants.merge(MethodNames.base(method.name()), 1, Integer::sum)
                            <= MOST_VARIANTS)
            .toList();
    WARM.computeIfAbsent(
        List.of(builtIn, rule, scenarios),
        key -> {
          Solver solver = new Solver();
          for (long first = 0; first < (long) passes * instances; first += instances) {
            long from = first;
            List<Problem> problems =
                scenarios.stream()
                    .flatMap(
                        name ->
                            LongStream.range(from, from + instances)
                                .mapToObj(Scenario.parse(name).instances(0)))
                    .toList();
            for (Method method : builtIn) {
              beforeTurn.run();
              problems.forEach(problem -> solver.solve(problem, method, rule));
            }
          }
          return true;
        });
  }

  private static double patience(List<Method> methods) {
    return PATIENCE_SECONDS + PATIENCE_SECONDS_A_METHOD * methods.size();
  }

  /**
   * Makes a measurement of built-in methods again until the compiler has kept quiet through it. New
   * instances can send compiled code back to the interpreter, so every early batch has a lead-in of
   * rounds that do not count. Later a disturbed measurement is made just once more.
   */
  static void steadily(List<Method> methods, PivotRule rule, Runnable round, Runnable measurement) {
    long first = FIRST_TIMED.computeIfAbsent(List.of(methods, rule), key -> System.nanoTime());
    for (int attempt = 0; ; attempt++) {
      long since = System.nanoTime();
      double compiled = compilerSeconds();
      boolean early = secondsSince(first) < patience(methods);
      if (early) {
        repeat(round, LEAD_IN_SECONDS);
      }
      measurement.run();
      if (compilerSeconds() - compiled < QUIET_SHARE * secondsSince(since)
          || (!early && attempt > 0)) {
        return;
      }
    }
  }

  /** Repeats a round of a plug-in, whose compiler cannot be watched. */
  static void plugin(Runnable round) {
    repeat(round, PLUGIN_SECONDS);
  }

  private static void repeat(Runnable round, double seconds) {
    long start = System.nanoTime();
    do {
      round.run();
    } while (secondsSince(start) < seconds);
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  private static double compilerSeconds() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime() / 1e3
        : 0;
  }
}
