package org.keycell.internal.plugins;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.keycell.internal.start.PluginStart;

/**
 * The crashes of one method's processes, shared by the tasks of a JVM. After some in a row, the
 * method is tried only on tables of less than half the size, since size is the usual cause.
 */
final class CrashCount {
  private static final int IN_A_ROW = 3;

  private static final int MOST_COMMANDS = 16;

  /**
   * An executor is not told when a command ends, so it forgets those that it has not heard of for
   * longest.
   */
  private static final Map<String, Map<String, CrashCount>> BY_COMMAND =
      new LinkedHashMap<>(MOST_COMMANDS, 1, true);

  private final boolean givesUp;
  private int inARow;
  private long hopeless = Long.MAX_VALUE;
  private String lastCause = "";

  private CrashCount(boolean givesUp) {
    this.givesUp = givesUp;
  }

  static synchronized CrashCount of(Hosts.Terms terms, String method) {
    Map<String, CrashCount> byMethod =
        BY_COMMAND.computeIfAbsent(terms.command(), command -> new HashMap<>());
    if (BY_COMMAND.size() > MOST_COMMANDS) {
      BY_COMMAND.remove(BY_COMMAND.keySet().iterator().next());
    }
    return byMethod.computeIfAbsent(method, name -> new CrashCount(terms.givesUp()));
  }

  synchronized void requireWorthTrying(long cells) {
    if (cells >= hopeless) {
      throw new PluginStart.FailureException(
          "not run, after " + IN_A_ROW + " failures in a row; the last was that " + lastCause,
          null);
    }
  }

  /** Counts a death, and returns the failure of its run. */
  synchronized PluginStart.FailureException add(long cells, String cause) {
    if (++inARow >= IN_A_ROW && givesUp) {
      hopeless = Math.min(hopeless, (cells + 1) / 2);
      lastCause = cause;
    }
    return new PluginStart.FailureException(cause, null);
  }

  synchronized void survived() {
    inARow = 0;
  }
}
