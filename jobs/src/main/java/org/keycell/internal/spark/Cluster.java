package org.keycell.internal.spark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.text.Refusal;
import org.keycell.internal.text.Terminal;
import scala.Tuple2;

/**
 * The Spark that a command runs on, started when it is first needed. Only Dataset calls that have
 * the same Java signature in Spark 3.5 and 4 are used, so that one jar runs on both.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
public final class Cluster implements AutoCloseable {
  /** Keys that are the same up to this sign go to the same task. */
  static final String SAME_TASK = "\u0001";

  private static final String LOOPBACK = "127.0.0.1";
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  private final SparkConf settings = new SparkConf();
  private final Configuration conf = new Configuration();
  private @Nullable SparkSession session;
  private @Nullable Broadcast<SerializableConfiguration> sharedConf;
  private boolean ownsSession;

  /** What a task does with one item. It may be run more than once. */
  interface Step<A, B> extends Serializable {
    B apply(A item, Configuration conf) throws IOException;
  }

  /** Bytes on their way to the task that handles their key. */
  record Keyed(String key, byte[] value) {}

  /**
   * Adds settings to those that {@code spark-submit} made. A master that it set is kept.
   *
   * @param master null for the default
   */
  public Cluster(
      String name, @Nullable String master, Map<String, String> overrides, Terminal terminal) {
    String submitted = settings.get("spark.master", null);
    overrides.forEach(settings::set);
    String wanted = master != null ? master : settings.get("spark.master", "local[*]");
    if (submitted != null && !submitted.equals(wanted)) {
      terminal.warn(
          "the master " + wanted + " is ignored, since spark-submit has set " + submitted);
    }
    settings.setMaster(submitted != null ? submitted : wanted);
    settings.setIfMissing("spark.app.name", name);
    settings.setIfMissing("spark.ui.showConsoleProgress", "false");
    settings.setIfMissing("spark.sql.adaptive.enabled", "false");
    if (isLocal()) {
      settings.setIfMissing("spark.driver.host", LOOPBACK);
      settings.setIfMissing("spark.driver.bindAddress", LOOPBACK);
      settings.setIfMissing("spark.ui.enabled", "false");
    }
    for (Tuple2<String, String> setting : settings.getAllWithPrefix(HADOOP_PREFIX)) {
      conf.set(setting._1(), setting._2());
    }
  }

  /** Tells whether tasks run in this JVM. */
  private boolean isLocal() {
    return settings.get("spark.master").matches("local(\\[.*)?");
  }

  /** Returns the settings of the file systems, which are known before Spark starts. */
  public Configuration conf() {
    return conf;
  }

  /** Returns the entries of a setting that lists files, such as {@code spark.files}. */
  public List<String> listed(String key) {
    return Stream.of(settings.get(key, "").split(",")).filter(entry -> !entry.isEmpty()).toList();
  }

  /** Has jars sent to the executors, beside those that {@code spark-submit} sends. */
  public void addJars(List<String> uris) {
    if (!uris.isEmpty()) {
      settings.set(
          "spark.jars",
          Stream.concat(listed("spark.jars").stream(), uris.stream()).collect(joining(",")));
    }
  }

  SparkSession session() {
    if (session == null) {
      ownsSession = SparkSession.getDefaultSession().isEmpty();
      try {
        session = SparkSession.builder().config(settings).getOrCreate();
      } catch (Exception e) {
        throw startFailure(e);
      }
    }
    return session;
  }

  private RuntimeException startFailure(Exception e) {
    String message = "Spark cannot start: " + e.getMessage();
    boolean mistyped =
        e instanceof IllegalArgumentException
            || message.matches(
                "(?s).*(parse Master URL|[Ii]nvalid master URL|Asked to run locally).*");
    return mistyped
        ? new Refusal(message + ". Check --master and --conf")
        : new UncheckedIOException(new IOException(message, e));
  }

  /**
   * Returns the number of tasks to plan for at once. Executors may not have come up yet, so what
   * was asked for counts too.
   */
  int cores() {
    int executors =
        settings.getInt(
            "spark.dynamicAllocation.maxExecutors", settings.getInt("spark.executor.instances", 0));
    long asked =
        Math.max(
            settings.getInt("spark.cores.max", 0),
            (long) executors * settings.getInt("spark.executor.cores", 1));
    return (int) Math.max(session().sparkContext().defaultParallelism(), Math.min(asked, 10_000));
  }

  /** Runs a task for each item, in their order, and returns the results. */
  <A extends Serializable, B extends Serializable> List<B> map(List<A> items, Step<A, B> step) {
    Broadcast<byte[][]> shared = share(items);
    Broadcast<SerializableConfiguration> hadoop = hadoop();
    MapFunction<Long, byte[]> task =
        index ->
            Bytes.of(
                step.apply(Bytes.read(shared.value()[index.intValue()]), hadoop.value().value()));
    return collect(indices(items).map(task, Encoders.BINARY()));
  }

  /**
   * Runs a task for each item, and then hands all that they emit, sorted by key, to a number of
   * other tasks.
   */
  <A extends Serializable, B extends Serializable> List<B> shuffle(
      List<A> items, Step<A, Iterator<Keyed>> emit, int reducers, Step<Iterator<Keyed>, B> reduce) {
    Broadcast<byte[][]> shared = share(items);
    Broadcast<SerializableConfiguration> hadoop = hadoop();
    FlatMapFunction<Long, Tuple2<String, byte[]>> mapper =
        index ->
            convert(
                emit.apply(Bytes.read(shared.value()[index.intValue()]), hadoop.value().value()),
                keyed -> new Tuple2<>(keyed.key(), keyed.value()));
    MapPartitionsFunction<Tuple2<String, byte[]>, byte[]> reducer =
        rows ->
            List.of(
                    Bytes.of(
                        reduce.apply(
                            convert(rows, row -> new Keyed(row._1(), row._2())),
                            hadoop.value().value())))
                .iterator();
    return collect(
        indices(items)
            .flatMap(mapper, Encoders.tuple(Encoders.STRING(), Encoders.BINARY()))
            .repartition(reducers, functions.substring_index(functions.col("_1"), SAME_TASK, 1))
            .sortWithinPartitions("_1")
            .mapPartitions(reducer, Encoders.BINARY()));
  }

  private Dataset<Long> indices(List<?> items) {
    return session().range(0, items.size(), 1, Math.max(1, items.size()));
  }

  private static <B> List<B> collect(Dataset<byte[]> results) {
    return results.collectAsList().stream().map(Bytes::<B>read).toList();
  }

  private Broadcast<byte[][]> share(List<? extends Serializable> items) {
    return context().broadcast(items.stream().map(Bytes::of).toArray(byte[][]::new));
  }

  Broadcast<SerializableConfiguration> hadoop() {
    if (sharedConf == null) {
      sharedConf =
          context().broadcast(new SerializableConfiguration(context().hadoopConfiguration()));
    }
    return sharedConf;
  }

  private JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  static <A, B> Iterator<B> convert(Iterator<A> source, Function<A, B> conversion) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return source.hasNext();
      }

      @Override
      public B next() {
        return conversion.apply(source.next());
      }
    };
  }

  /** Stops Spark, unless it was running before, as it is on a managed platform. */
  @Override
  public void close() {
    if (session != null && ownsSession) {
      session.stop();
    }
  }
}
