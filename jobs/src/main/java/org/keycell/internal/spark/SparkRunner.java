package org.keycell.internal.spark;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.intake.ManagedTable;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.task.DataTable;
import org.keycell.internal.task.KeyedRows;
import org.keycell.internal.task.Serialization;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.text.Words;
import scala.collection.JavaConverters;

/**
 * Runs tasks on Spark, as RDDs, which start in half the time of a Dataset. Only calls that have the
 * same Java signature in Spark 3.5 and 4 are used, so that one jar runs on both.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
public final class SparkRunner implements TaskRunner, AutoCloseable {
  private static final String ZONE = "spark.sql.session.timeZone";

  /**
   * A lane that is passed over would be a forbidden route, so of the files that keycell opens none
   * may be.
   */
  private static final Map<String, String> EVERY_FILE =
      Map.of("ignoreCorruptFiles", "false", "ignoreMissingFiles", "false");

  private final SparkConf settings;
  private final Configuration conf;
  private final Supplier<SparkSession> starter;
  private final boolean ownsSession;
  private final Map<String, @Nullable String> replacedProperties = new HashMap<>();
  private @Nullable SparkSession session;
  private @Nullable Broadcast<SerializableConfiguration> sharedConf;

  private record SparkCounter(LongAccumulator total) implements Counter {
    @Override
    public void add(long amount) {
      total.add(amount);
    }

    @Override
    public long sum() {
      return total.sum();
    }
  }

  private SparkRunner(
      SparkConf settings, Configuration conf, Supplier<SparkSession> starter, boolean ownsSession) {
    this.settings = settings;
    this.conf = conf;
    this.starter = starter;
    this.ownsSession = ownsSession;
  }

  /**
   * Returns a runner on a caller's session, with its Hadoop settings. It never stops the session.
   */
  public static SparkRunner on(SparkSession session) {
    return new SparkRunner(
        session.sparkContext().getConf(),
        session.sessionState().newHadoopConf(),
        () -> session,
        false);
  }

  /**
   * Returns a runner that starts Spark when it is first needed, or that uses the Spark of a program
   * that called keycell.
   */
  public static SparkRunner starting(SparkSettings settings) {
    if (SparkSettings.isRunning()) {
      SparkRunner runner = on(SparkSession.builder().getOrCreate());
      settings.applyTo(runner.context(), runner.conf);
      return runner;
    }
    SparkRunner runner =
        new SparkRunner(settings.sparkConf(), settings.hadoopConf(), settings::start, true);
    if (settings.isClusterMode()) {
      // YARN fails a driver that has no context, or takes long to make one.
      runner.start();
    }
    return runner;
  }

  private SparkSession session() {
    if (session == null) {
      session = starter.get();
    }
    return session;
  }

  private JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  private Broadcast<SerializableConfiguration> hadoop() {
    if (sharedConf == null) {
      sharedConf =
          context()
              .broadcast(
                  new SerializableConfiguration(
                      ownsSession ? context().hadoopConfiguration() : conf));
    }
    return sharedConf;
  }

  @Override
  public void start() {
    session();
  }

  @Override
  public Configuration conf() {
    return conf;
  }

  @Override
  public List<String> sentFiles() {
    return SparkSettings.listed(settings, "spark.files");
  }

  @Override
  public String sparkVersion() {
    return session().version();
  }

  @Override
  public String applicationId() {
    return session().sparkContext().applicationId();
  }

  @Override
  public @Nullable String setting(String key) {
    return settings.get(key, null);
  }

  @Override
  public ZoneId zone() {

    return zone(
        ownsSession
            ? settings.get(ZONE, ZoneId.systemDefault().getId())
            : session().conf().get(ZONE));
  }

  /** Reads a zone as Spark does, which takes {@code GMT+8:00} too. */
  static ZoneId zone(String id) {
    try {
      return ZoneId.of(id.replaceFirst("([-+])(\\d):", "$10$2:"), ZoneId.SHORT_IDS).normalized();
    } catch (DateTimeException e) {
      throw new RefusalException(
          ZONE + " is " + Words.quote(id) + "; give a zone such as Europe/Berlin");
    }
  }

  @Override
  public Counter counter(String name) {
    return new SparkCounter(session().sparkContext().longAccumulator(name));
  }

  /**
   * Executors may not have come up yet, so those that were asked for count too. The most that
   * dynamic allocation allows does not: some platforms set it to 10,000.
   */
  @Override
  public int cores() {
    long executors =
        Stream.of(
                "executor.instances",
                "dynamicAllocation.initialExecutors",
                "dynamicAllocation.minExecutors")
            .mapToInt(key -> settings.getInt("spark." + key, 0))
            .max()
            .orElse(0);
    long asked =
        Math.max(
            settings.getInt("spark.cores.max", 0),
            executors * settings.getInt("spark.executor.cores", 1));
    return (int) Math.max(session().sparkContext().defaultParallelism(), Math.min(asked, 10_000));
  }

  @Override
  public <A extends Serializable, B extends Serializable> List<B> map(
      List<A> items, Step<A, B> step) {
    Broadcast<SerializableConfiguration> hadoop = hadoop();
    return spread(items)
        .map(
            item ->
                Serialization.of(
                    step.apply(Serialization.read(item), new SparkRows.SparkTask(hadoop))))
        .collect()
        .stream()
        .map(Serialization::<B>read)
        .toList();
  }

  @Override
  public <A extends Serializable> KeyedRows emit(List<A> items, Step<A, Iterator<Keyed>> step) {
    return SparkRows.of(
        spread(items),
        (item, running) -> step.apply(Serialization.read(item.next()), running),
        hadoop());
  }

  /** Returns a partition for each item. */
  private JavaRDD<byte[]> spread(List<? extends Serializable> items) {
    return items.isEmpty()
        ? context().emptyRDD()
        : context().parallelize(items.stream().map(Serialization::of).toList(), items.size());
  }

  @Override
  public DataTable orcFiles(List<String> locations, ZoneId zone) {
    shareSettings(session());
    return new SparkTable(
        session()
            .read()
            .options(EVERY_FILE)
            .orc(locations.stream().map(SparkRunner::literal).toArray(String[]::new)),
        true,
        zone,
        hadoop());
  }

  /** Keeps Spark from taking a path for a glob. */
  public static String literal(String location) {
    return location.replaceAll("[*?\\[\\]{}\\\\]", "\\\\$0");
  }

  @Override
  public DataTable table(InputFile table, ZoneId zone) {
    ManagedTable kind = requireNonNull(table.managed());
    SparkSession spark = session();
    try {
      return table(
          kind == ManagedTable.CATALOG
              ? spark.table(table.location())
              : spark.read().options(EVERY_FILE).format(kind.format).load(table.location()),
          zone);
    } catch (Exception e) {
      String cause = String.valueOf(e.getMessage()).strip().lines().limit(2).collect(joining(" "));
      if (cause.contains("DATA_SOURCE_NOT_FOUND")) {
        throw new RefusalException(
            "%s is %s, and this Spark has no connector for that. Add one with spark-submit --packages, or write the table's rows out as Parquet"
                .formatted(table.name(), kind.noun));
      }
      if (e instanceof AnalysisException) {
        throw new RefusalException(
            table.name()
                + ": Spark cannot open "
                + kind.noun
                + " of that name: "
                + cause
                + (kind == ManagedTable.CATALOG
                    ? " A Hive metastore needs --conf spark.sql.catalogImplementation=hive"
                    : ""));
      }
      throw e;
    }
  }

  public DataTable table(Dataset<Row> frame, ZoneId zone) {
    shareSettings(frame.sparkSession());
    return new SparkTable(frame, false, zone, hadoop());
  }

  /**
   * Outside a query, Spark gives tasks none of a session's settings (SPARK-47193). They travel as
   * properties of this thread until {@link #close}.
   */
  private void shareSettings(SparkSession owner) {
    JavaConverters.mapAsJavaMap(owner.conf().getAll())
        .forEach(
            (key, value) -> {
              if (key.startsWith("spark") && !replacedProperties.containsKey(key)) {
                replacedProperties.put(key, context().getLocalProperty(key));
                context().setLocalProperty(key, value);
              }
            });
  }

  /** Stops Spark, if this started it. */
  @Override
  public void close() {
    replacedProperties.forEach((key, value) -> context().setLocalProperty(key, value));
    replacedProperties.clear();
    if (session != null && ownsSession) {
      session.stop();
    }
  }
}
