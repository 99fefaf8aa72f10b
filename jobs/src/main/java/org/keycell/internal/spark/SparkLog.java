package org.keycell.internal.spark;

import static java.util.Objects.requireNonNull;

import java.net.URISyntaxException;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;

/** Turns the log of Spark and Hadoop off. */
public final class SparkLog {
  private SparkLog() {}

  public static void silence() {
    // Spark sets its log up on first use, and under spark-submit would do so over ours.
    new SparkConf(false).initializeLogIfNecessary(false, true);
    try {
      Configurator.reconfigure(
          requireNonNull(SparkLog.class.getResource("log4j2.properties")).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
