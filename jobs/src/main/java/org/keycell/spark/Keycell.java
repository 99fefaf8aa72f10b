package org.keycell.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.job.Commands;
import org.keycell.internal.job.OptimizeWorkload;
import org.keycell.internal.job.OutputOptions;
import org.keycell.internal.job.PluginFinder;
import org.keycell.internal.job.Results;
import org.keycell.internal.job.StudySource;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.report.Failures;
import org.keycell.internal.request.Budget;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Counts;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.spark.RunWorkers;
import org.keycell.internal.spark.SolvedFrames;
import org.keycell.internal.spark.SparkRunner;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.StudyFile;
import org.keycell.internal.text.Terminal;
import org.keycell.internal.work.OptimizeWorker;
import org.keycell.solver.Method;
import org.keycell.solver.PivotRule;

/**
 * Runs keycell on a program's own session, which it never stops or reconfigures. Each call does its
 * work before it returns. Spark Connect is not supported.
 *
 * <p>Input that is unusable as a whole throws {@link IllegalArgumentException}, and a fault of the
 * disk {@link UncheckedIOException}.
 */
public final class Keycell {
  private final SparkSession spark;

  private final List<String> plugins;
  private final @Nullable BigDecimal timeLimit;

  private Keycell(SparkSession spark, List<String> plugins, @Nullable BigDecimal timeLimit) {
    this.spark = spark;
    this.plugins = plugins;
    this.timeLimit = timeLimit;
  }

  /** Returns keycell on a session. */
  public static Keycell on(SparkSession spark) {
    return new Keycell(requireNonNull(spark), List.of(), null);
  }

  /**
   * Returns keycell with methods of your own as well: Python or Java files, jars or class folders,
   * as paths on the driver or as URIs.
   */
  public Keycell plugins(String... files) {
    return new Keycell(
        spark, Stream.concat(plugins.stream(), Stream.of(files)).toList(), timeLimit);
  }

  /** Returns keycell with a limit on each run of a method of your own. */
  public Keycell timeLimit(double seconds) {
    return new Keycell(spark, plugins, BigDecimal.valueOf(seconds));
  }

  /** Makes {@code keycell_optimize} a function of the session's SQL. */
  public void register() {
    spark
        .udf()
        .register(
            "keycell_optimize", new KeycellOptimize(), DataType.fromDDL(KeycellOptimize.RESULT));
  }

  private Methods methods() throws IOException {
    Methods methods = new Methods().limitedTo(timeLimit);
    for (String plugin : plugins) {
      methods.add(new PluginFinder(SparkRunner.on(spark), Map.of()).find(plugin), true);
    }
    return methods;
  }

  /**
   * Finds the certified optimum of every instance. Each is solved once, however many of the results
   * are read.
   *
   * @throws IllegalStateException if more problems have no optimum than {@link Lanes#maxRejects}
   *     and {@link Lanes#maxInfeasible} allow
   */
  public Plans optimize(Lanes lanes) {
    Request request = lanes.request;
    List<String> tables =
        new OptimizeWorkload(request.has(Option.SENSITIVITY))
            .tables().stream().map(Table::name).toList();
    SolvedFrames solved =
        solve(
            lanes,
            ReadOptions.Purpose.PIPELINE,
            () -> new SolvedFrames.Order(tables, optimizing(request), Methods.Shipped.BUILT_IN));
    Optional<String> excess = Counts.excess(solved.counts, request);
    if (excess.isPresent()) {
      solved.release();
      throw new IllegalStateException(excess.get());
    }
    return new Plans(solved, request);
  }

  @SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
  private static SolvedFrames.Workers optimizing(Request request) {
    return (known, out) -> new OptimizeWorker(out, request);
  }

  /**
   * Runs starting heuristics and then MODI on every instance, and returns the table {@code runs}.
   * An instance that cannot be read has runs with the status {@code failed}, a size of 0 and the
   * reason in {@code error}.
   *
   * @param methods as a study names them; none stands for {@code kcm}, {@code vam} and {@code mdm}
   */
  public Dataset<Row> runs(Lanes lanes, String... methods) {
    Callable<SolvedFrames.Order> order =
        () -> {
          try (Methods known = methods()) {
            List<String> names =
                known
                    .select(methods.length == 0 ? StudyFile.DEFAULT_METHODS : List.of(methods))
                    .stream()
                    .map(Method::name)
                    .toList();
            Study study =
                new Study(SolvedFrames.SUITE, 0, names, PivotRule.DANTZIG.toString(), 0, List.of());
            return new SolvedFrames.Order(
                List.of(Tables.RUNS.name()), new RunWorkers(study), known.ship(names));
          }
        };
    return solve(lanes, ReadOptions.Purpose.HEURISTICS, order).frame(Tables.RUNS);
  }

  /**
   * Runs a study file into a folder, or completes what the folder holds, as {@code keycell study}
   * does.
   *
   * @throws IllegalStateException if any record was rejected, instance infeasible or run failed;
   *     the tables are written all the same
   */
  public StudyResults study(String file, String folder) {
    return study(file, folder, 0);
  }

  /** Runs a study that may have so many rejected records, infeasible instances and failed runs. */
  public StudyResults study(String file, String folder, long maxRejects) {
    return study(file, folder, maxRejects, FrontEnd.JAVA);
  }

  /**
   * Serves the Python package, and is not part of the public API.
   *
   * @hidden
   */
  public StudyResults study(String file, String folder, long maxRejects, FrontEnd frontEnd) {
    Results results =
        call(
            FrontEnd.STUDY,
            () -> {
              try (Methods known = methods();
                  SparkRunner runner = SparkRunner.on(spark)) {
                List<String> flags = plugins.stream().map(plugin -> "--plugin=" + plugin).toList();
                return new Commands(runner, terminal())
                    .study(
                        new StudySource(
                            file, List.of(), null, known, Request.of(FrontEnd.STUDY), flags),
                        new OutputOptions(
                            folder, false, null, new Budget(maxRejects, null), false));
              }
            });
    long bad = results.manifest().faults() + results.manifest().infeasible();
    if (bad > maxRejects) {
      throw new IllegalStateException(
          Failures.totals(results.manifest())
              + "; the tables in "
              + folder
              + " list them. To accept so many, pass "
              + (frontEnd == FrontEnd.JAVA
                  ? "maxRejects " + bad
                  : frontEnd.spell(Option.MAX_REJECTS.is(String.valueOf(bad)))));
    }
    return new StudyResults(spark, results);
  }

  private SolvedFrames solve(
      Lanes lanes, ReadOptions.Purpose purpose, Callable<SolvedFrames.Order> order) {
    return call(
        lanes.request.frontEnd(),
        () -> {
          try (SparkRunner runner = SparkRunner.on(spark)) {
            return new SolvedFrames(
                spark,
                runner,
                lanes.tables,
                ReadOptions.of(lanes.request, purpose),
                order.call(),
                terminal()::warn);
          }
        });
  }

  private static Terminal terminal() {
    return new Terminal(
        new PrintWriter(Writer.nullWriter()), new PrintWriter(System.err, true, UTF_8), false);
  }

  /**
   * Runs a step, and throws no internal exception. A refusal may come from a task, inside one of
   * Spark's.
   */
  static <T> T call(FrontEnd frontEnd, Callable<T> step) {
    try {
      return step.call();
    } catch (Exception e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof RefusalException refusal) {
          throw new IllegalArgumentException(refusal.fault().message(frontEnd));
        }
        if (cause instanceof IOException fault) {
          throw new UncheckedIOException(fault);
        }
      }
      throw e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
    }
  }
}
