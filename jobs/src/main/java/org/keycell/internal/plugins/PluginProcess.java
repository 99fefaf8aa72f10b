package org.keycell.internal.plugins;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.text.Words;

/**
 * A running {@link Program}, with a watchdog that ends it when it takes too long or too much, or is
 * no longer wanted.
 */
final class PluginProcess implements Closeable {
  private static final double SECONDS_TO_LOAD = 300;
  private static final String TOO_LONG_TO_LOAD = "loading it took more than five minutes";
  private static final long LONG_NANOS = 5_000_000_000L;
  private static final long TICK_MILLIS = 25;
  private static final long IDLE = Long.MIN_VALUE;
  private static final int SIGNALLED = 128;
  private static final String CANCELLED = "cancelled";

  /** The process has ended, and the message says how. */
  static final class DeathException extends Exception {
    private static final long serialVersionUID = 1;

    DeathException(String cause) {
      super(cause, null, false, false);
    }
  }

  private final Scratch scratch = new Scratch();
  private final Thread owner = Thread.currentThread();

  /** The variant that it is at work on. */
  volatile String method;

  private final Supervisor supervisor;
  private final boolean limitsItself;
  private final Process process;
  private final Wire wire;
  private volatile long busySince = IDLE;
  private volatile double secondsAllowed;
  private volatile String pastLimit = "";
  private volatile @Nullable String verdict;

  PluginProcess(Program program, List<String> arguments, String method, Supervisor supervisor)
      throws IOException, DeathException {
    this.method = method;
    this.supervisor = supervisor;
    limitsItself = program.python() == null;
    MemoryLimit.bytes();
    ProcessBuilder command = program.unpack(scratch, arguments);
    try {
      process = command.start();
    } catch (IOException e) {
      scratch.close();
      throw new DeathException(
          "cannot start "
              + Words.quote(command.command().get(0))
              + (limitsItself
                  ? ": " + e.getMessage()
                  : "; install Python 3, or name its interpreter in KEYCELL_PYTHON"));
    }
    wire = new Wire(Channels.newChannel(process.getInputStream()), process.getOutputStream());
    Thread watchdog = new Thread(this::watch, "keycell watchdog");
    watchdog.setDaemon(true);
    watchdog.start();
  }

  /** Waits until the methods are loaded, and returns what the process says of them. */
  String ready() throws DeathException {
    return ready(module -> Map.of());
  }

  /** Likewise for Python, which says what it imports, and is given those modules that are found. */
  String ready(PluginFile.Folder modules) throws DeathException {
    Wire.Message reply = exchange(null, SECONDS_TO_LOAD, TOO_LONG_TO_LOAD);
    while (reply.kind().equals("import")) {
      Map<String, byte[]> found;
      try {
        found = modules.read(reply.text());
        scratch.write(Program.HOME, found);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      reply =
          exchange(
              new Wire.Message(found.isEmpty() ? "absent" : "found", ""),
              SECONDS_TO_LOAD,
              TOO_LONG_TO_LOAD);
    }
    return reply.text();
  }

  /** Has the process take the parameters of its next variant. */
  void addVariant(String parameters) throws DeathException {
    exchange(new Wire.Message("variant", parameters), SECONDS_TO_LOAD, TOO_LONG_TO_LOAD);
  }

  /**
   * Returns the reply to a request, or with none the first message, unless that takes more than
   * some seconds.
   */
  Wire.Message exchange(Wire.@Nullable Message request, double seconds, String otherwise)
      throws DeathException {
    secondsAllowed = seconds;
    pastLimit = otherwise;
    busySince = System.nanoTime();
    try {
      if (request == null) {
        wire.skipToGreeting();
      } else {
        wire.send(request);
      }
    } catch (IOException e) {
      // The process may have left word of why it ended.
    }
    try {
      Wire.Message reply = wire.receive();
      if (reply.kind().equals("death")) {
        throw new DeathException(reply.text().isEmpty() ? MemoryLimit.exhausted() : reply.text());
      }
      return reply;
    } catch (IOException e) {
      throw new DeathException(autopsy());
    } finally {
      busySince = IDLE;
    }
  }

  private String autopsy() {
    try {
      boolean ended = process.waitFor(1, TimeUnit.SECONDS);
      int signal = ended ? process.exitValue() - SIGNALLED : 0;
      if (verdict == null && (signal == 1 || signal == 2 || signal == 15)) {
        // Ctrl-C and a cluster's stop reach the process first, and this JVM a moment later.
        Thread.sleep(1000);
      }
      String cause = verdict;
      if (!CANCELLED.equals(cause) && !isCancelled()) {
        return cause != null
            ? cause
            : !ended
                ? "the method wrote to keycell's pipe, or closed it"
                : signal == 9
                    ? "the method's process was killed, as the system does when memory runs out"
                    : signal > 0 && signal < 32
                        ? "the method's process crashed with signal " + signal
                        : "the method ended its process, with status " + process.exitValue();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new UncheckedIOException(
        new InterruptedIOException("the run of " + method + " was cancelled"));
  }

  private boolean isCancelled() {
    return supervisor.isCancelled() || owner.isInterrupted() || Scratch.jvmIsEnding();
  }

  private void watch() {
    long reported = IDLE;
    try {
      while (!process.waitFor(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
        long since = busySince;
        long nanos = since == IDLE ? 0 : System.nanoTime() - since;
        if (reported != IDLE && reported != since) {
          reported = IDLE;
          supervisor.takesLong(null);
        }
        if (isCancelled()) {
          kill(CANCELLED);
        } else if (nanos > secondsAllowed * 1e9 && since == busySince) {
          kill(pastLimit);
        } else if (since != IDLE && !limitsItself && MemoryLimit.isPassedBy(process)) {
          kill(MemoryLimit.exhausted());
        } else if (nanos > LONG_NANOS && reported == IDLE) {
          reported = since;
          supervisor.takesLong(method);
        }
      }
      // That tells Python's keeper to end whatever the method has started.
      scratch.unlock();
      process.getOutputStream().close();
    } catch (InterruptedException e) {
      kill(CANCELLED);
    } catch (IOException e) {
      // The pipe is broken already.
    } finally {
      if (reported != IDLE) {
        supervisor.takesLong(null);
      }
    }
  }

  private void kill(String cause) {
    verdict = verdict == null ? cause : verdict;
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  @Override
  public void close() {
    kill(CANCELLED);
    process.onExit().join();
    scratch.close();
  }
}
