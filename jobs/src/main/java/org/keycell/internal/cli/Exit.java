package org.keycell.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.store.Folder;
import org.keycell.internal.text.Terminal;

/** The exit statuses, and which one a failure gets. */
public final class Exit {
  static final int DONE = 0;
  static final int INTERNAL_ERROR = 1;
  public static final int REFUSED = 2;
  public static final int TOO_MANY_REJECTS = 3;
  static final int ENVIRONMENT = 4;

  /** Spark has no types for these. */
  private static final Pattern LOST_CLUSTER =
      Pattern.compile(
          "ExecutorLostFailure|Master removed our application|masters are unresponsive|SparkContext"
              + " was shut down|stopped SparkContext|FetchFailed|Executor heartbeat|Job \\d+"
              + " cancelled");

  /**
   * What went wrong, with a stack trace only for a fault in keycell.
   *
   * @param passing whether the same call may succeed once the cause is mended
   */
  public record Failure(int status, String message, boolean passing) {}

  private Exit() {}

  /** Says what went wrong, and returns the status. */
  static int after(Throwable thrown, FrontEnd frontEnd, Terminal terminal) {
    Failure failure = of(thrown, frontEnd);
    terminal.out().flush();
    terminal
        .err()
        .println(
            "keycell: "
                + failure.message
                + (failure.passing
                    ? "\n"
                        + "Whatever was committed is kept. Once the cause is mended, run the same"
                        + " command again."
                    : ""));
    return failure.status;
  }

  private static boolean wrapsUnwritable(Throwable thrown) {
    return Stream.iterate(thrown.getCause(), Objects::nonNull, Throwable::getCause)
        .anyMatch(Folder.UnwritableException.class::isInstance);
  }

  public static Failure of(Throwable thrown, FrontEnd frontEnd) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof RefusalException refusal) {
        return new Failure(REFUSED, refusal.fault().message(frontEnd), false);
      }
      if (cause instanceof NoClassDefFoundError
          && message.matches("(org/apache/(spark|hadoop|parquet)|org/slf4j|scala)/.*")) {
        return new Failure(
            ENVIRONMENT,
            "this needs Spark's libraries, as Parquet files, URIs and the Spark commands do;"
                + " install the Python package with its extra, as keycell[spark]",
            false);
      }
      if (cause instanceof OutOfMemoryError || message.contains("java.lang.OutOfMemoryError")) {
        return new Failure(
            ENVIRONMENT,
            "out of memory. Give Java more, as in KEYCELL_JAVA_OPTS=-Xmx8g. Under spark-submit,"
                + " raise --driver-memory or --executor-memory. A Spark command also needs less on"
                + " fewer cores",
            false);
      }

      if ((cause instanceof IOException && !wrapsUnwritable(cause))
          || (cause.getCause() == null && LOST_CLUSTER.matcher(message).find())) {
        return new Failure(
            ENVIRONMENT,
            (cause instanceof IOException ? "" : "Spark could not finish: ")
                + message.lines().findFirst().orElse(""),
            true);
      }
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return new Failure(
        INTERNAL_ERROR,
        "internal error; please report it with the command and this trace\n"
            + trace.toString().strip(),
        false);
  }
}
