package org.keycell.internal.spark;

import static java.util.Objects.requireNonNull;

import java.net.URISyntaxException;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.DefaultConfiguration;

/** Turns the log of Spark and Hadoop off or on. */
public final class SparkLog {
  private SparkLog() {}

  public static void silence() {
    useOwnConfiguration();
  }

  /** Shows the log as the cluster has set it up, or else on standard error. */
  public static void show() {
    if (LoggerContext.getContext(false).getConfiguration() instanceof DefaultConfiguration) {
      useOwnConfiguration();
      Configurator.setRootLevel(Level.INFO);
    }
  }

  private static void useOwnConfiguration() {
    try {
      Configurator.reconfigure(
          requireNonNull(SparkLog.class.getResource("log4j2.properties")).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
