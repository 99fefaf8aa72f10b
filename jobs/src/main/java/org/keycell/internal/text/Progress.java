package org.keycell.internal.text;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows what a command is doing: on a line that is redrawn on a terminal, and in a plain line now
 * and then elsewhere.
 */
public final class Progress implements AutoCloseable {
  private static final int BAR_WIDTH = 20;
  private static final long TICK_MILLIS = 250;

  /** A log gets no line from a command that ends at once. */
  private static final double FIRST_LINE_SECONDS = 0.7;

  private static final double SECONDS_BETWEEN_LINES = 1.7;
  private static final double SECONDS_OF_FREQUENT_LINES = 120;
  private static final double SECONDS_BETWEEN_LATE_LINES = 15;

  /**
   * How far the tasks have come.
   *
   * @param work the share of the estimated work that is done
   * @param remark ends the line
   */
  public record Count(long done, long total, double work, String remark) {}

  private final Terminal terminal;
  private final long start = System.nanoTime();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private volatile @Nullable Supplier<Count> counter;
  private String stage;
  private double nextLine = FIRST_LINE_SECONDS;
  private int drawn;
  private boolean closed;
  private double firstWork;
  private double firstSeconds;
  private double lastWork;
  private double lastSeconds;

  public Progress(Terminal terminal, String stage) {
    this.terminal = terminal;
    this.stage = stage;
    timer.scheduleAtFixedRate(
        () -> tick((System.nanoTime() - start) / 1e9),
        terminal.interactive() ? 0 : TICK_MILLIS,
        TICK_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  /** Returns the terminal for whatever is said meanwhile, which takes the line away first. */
  public Terminal terminal() {
    Writer err =
        new FilterWriter(terminal.err()) {
          @Override
          public void write(String text, int from, int length) throws IOException {
            synchronized (Progress.this) {
              erase();
              super.write(text, from, length);
            }
          }
        };
    return new Terminal(terminal.out(), new PrintWriter(err), terminal.interactive());
  }

  /** Returns the step of a solve whose plan may be off by a share of its cost. */
  public static String ofGap(double gap) {
    return gap < 1e-10
        ? "certifying over all pairs"
        : "solving, at most "
            + new BigDecimal(100 * gap, new MathContext(2, RoundingMode.UP)).toPlainString()
            + "% off";
  }

  /** Names a step that has nothing to count. */
  public synchronized void stage(String name) {
    stage = name;
    counter = null;
  }

  /** Follows the tasks until the next stage. */
  public synchronized void follow(Supplier<Count> tasks) {
    firstWork = 0;
    firstSeconds = 0;
    lastWork = 0;
    lastSeconds = 0;
    counter = tasks;
  }

  /**
   * Draws the line if it is due. A count may take a call to a file system, so it is made outside
   * the lock.
   */
  void tick(double seconds) {
    Supplier<Count> tasks = counter;
    if (isDue(seconds)) {
      draw(line(tasks == null ? null : tasks.get(), seconds));
    }
  }

  private synchronized boolean isDue(double seconds) {
    if (!terminal.interactive() && seconds < nextLine) {
      return false;
    }
    nextLine =
        seconds
            + (seconds < SECONDS_OF_FREQUENT_LINES
                ? SECONDS_BETWEEN_LINES
                : SECONDS_BETWEEN_LATE_LINES);
    return true;
  }

  /**
   * The bar and the percentage are those of the count. The dearest instances come first, so the
   * time left is taken from the work.
   */
  synchronized String line(@Nullable Count count, double seconds) {
    String clock = Words.duration(Math.floor(seconds));
    if (count == null) {
      return stage + "  " + clock;
    }
    long done = Math.min(count.done(), count.total());
    long total = Math.max(1, count.total());
    int filled = (int) (BAR_WIDTH * done / total);
    return (terminal.interactive()
            ? "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] "
            : "")
        + 100 * done / total
        + "%  "
        + Words.whole(done)
        + " of "
        + Words.whole(count.total())
        + "  "
        + clock
        + left(count.work(), seconds)
        + count.remark().replaceFirst("^.", "  $0");
  }

  /** The first work pays for starting up, and is left out of the pace. */
  private String left(double work, double seconds) {
    if (work > lastWork) {
      firstSeconds = lastWork == 0 ? seconds : firstSeconds;
      firstWork = lastWork == 0 ? work : firstWork;
      lastWork = Math.min(1, work);
      lastSeconds = seconds;
    }
    double left =
        (lastSeconds - firstSeconds) / (lastWork - firstWork) * (1 - lastWork)
            - (seconds - lastSeconds);
    return lastSeconds - firstSeconds >= SECONDS_BETWEEN_LINES && left >= 1
        ? ", about " + Words.duration(left) + " left"
        : "";
  }

  private synchronized void draw(String line) {
    if (!closed) {
      terminal
          .err()
          .print(
              terminal.interactive()
                  ? "\r" + line + " ".repeat(Math.max(0, drawn - line.length()))
                  : line + "\n");
      terminal.err().flush();
      drawn = line.length();
    }
  }

  private synchronized void erase() {
    if (terminal.interactive() && drawn > 0) {
      terminal.err().print("\r" + " ".repeat(drawn) + "\r");
      terminal.err().flush();
      drawn = 0;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.shutdown();
    erase();
  }
}
