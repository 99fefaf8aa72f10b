package org.keycell.bench;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs one JMH benchmark at a time, so that the two sides of a ratio are measured next to each
 * other.
 */
enum Jmh {
  VECTOR(5, 5, "--add-modules=jdk.incubator.vector"),
  PLAIN(4, 3),
  /** For what takes seconds a call, or runs natively, and so needs little warming up. */
  BRIEF(1, 3),
  BRIEF_VECTOR(3, 2, "--add-modules=jdk.incubator.vector");

  private static final TimeValue ITERATION = TimeValue.milliseconds(400);

  private final int warmUps;
  private final int measurements;
  private final List<String> jvmOptions;

  Jmh(int warmUps, int measurements, String... jvmOptions) {
    this.warmUps = warmUps;
    this.measurements = measurements;
    this.jvmOptions = List.of(jvmOptions);
  }

  /** Returns the nanoseconds of a call in a JVM of its own, as the median of the iterations. */
  double nanos(Class<?> benchmark, String method, Map<String, Object> parameters) {
    return run(benchmark, method, parameters).getPrimaryResult().getStatistics().getPercentile(50);
  }

  RunResult run(Class<?> benchmark, String method, Map<String, Object> parameters) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(benchmark.getName() + "." + method + "$")
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .jvmArgs(
                Stream.concat(
                        jvmOptions.stream(),
                        Stream.of("-XX:+UseParallelGC", "-Xms1g", "-XX:+AlwaysPreTouch"))
                    .toArray(String[]::new))
            .warmupIterations(warmUps)
            .warmupTime(ITERATION)
            .measurementIterations(measurements)
            .measurementTime(ITERATION)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach((name, value) -> options.param(name, value.toString()));
    try {
      return new Runner(options.build()).runSingle();
    } catch (RunnerException e) {
      throw new IllegalStateException(method + " failed on " + parameters, e);
    }
  }
}
