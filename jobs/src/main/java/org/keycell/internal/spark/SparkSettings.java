package org.keycell.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.text.Terminal;
import scala.Tuple2;

/** The settings with which a command starts Spark: those of {@code spark-submit}, and its own. */
public final class SparkSettings {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String HADOOP = "spark.hadoop.";

  private final SparkConf settings = new SparkConf();
  private final Map<String, String> overrides;

  private final Terminal terminal;
  private final @Nullable String master;

  /**
   * Adds settings to those that {@code spark-submit} made. A master that it set is kept.
   *
   * @param master null for the default
   */
  public SparkSettings(
      String name, @Nullable String master, Map<String, String> overrides, Terminal terminal) {
    this.master = master;
    this.overrides = overrides;

    this.terminal = terminal;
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
    if (settings.get("spark.master").matches("local(\\[.*)?")) {
      settings.setIfMissing("spark.driver.host", LOOPBACK);
      settings.setIfMissing("spark.driver.bindAddress", LOOPBACK);
      settings.setIfMissing("spark.ui.enabled", "false");
      // The executor is this JVM, which Spark would end with its own status when a task runs out of
      // memory.
      settings.setIfMissing("spark.executor.killOnFatalError.depth", "0");
    }
  }

  /** Returns the entries of a setting that lists files. */
  static List<String> listed(SparkConf settings, String key) {
    return Stream.of(settings.get(key, "").split(",")).filter(entry -> !entry.isEmpty()).toList();
  }

  /** Tells whether this JVM has a Spark already, as that of a program that calls keycell may. */
  public static boolean isRunning() {
    return SparkEnv.get() != null;
  }

  boolean isClusterMode() {
    return settings.get("spark.submit.deployMode", "").equals("cluster");
  }

  /** Does what can still be done for a Spark that is running, and warns of the rest. */
  void applyTo(JavaSparkContext context, Configuration conf) {

    if (master != null && !master.equals(context.master())) {
      terminal.warn(
          "the master " + master + " is ignored, since Spark is running on " + context.master());
    }
    overrides.forEach(
        (key, value) -> {
          if (key.startsWith(HADOOP)) {
            conf.set(key.substring(HADOOP.length()), value);
          } else {
            terminal.warn("the setting " + key + " is ignored, since Spark is running");
          }
        });
  }

  SparkConf sparkConf() {
    return settings;
  }

  /** Returns the settings of the file systems, which are known before Spark starts. */
  Configuration hadoopConf() {
    Configuration conf = new Configuration();
    for (Tuple2<String, String> setting : settings.getAllWithPrefix(HADOOP)) {
      conf.set(setting._1(), setting._2());
    }
    return conf;
  }

  SparkSession start() {
    try {
      return SparkSession.builder().config(settings).getOrCreate();
    } catch (Exception e) {
      throw startFailure(e);
    }
  }

  private static RuntimeException startFailure(Exception e) {
    String message = "Spark cannot start: " + e.getMessage();
    boolean mistyped =
        e instanceof IllegalArgumentException
            || message.matches(
                "(?s).*(parse Master URL|[Ii]nvalid master URL|Asked to run locally).*");
    return mistyped
        ? new RefusalException(message + ". Check --master and --conf")
        : new UncheckedIOException(new IOException(message, e));
  }
}
