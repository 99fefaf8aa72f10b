package org.keycell.internal.plugins;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.Tableau;
import org.keycell.internal.start.Delegate;
import org.keycell.internal.start.PluginStart;

/**
 * Asks another process for the plans of one method, and ships them.
 *
 * <p>A message {@code plan} has the rows, the columns, the cost of a forbidden cell and a word of
 * flags, and then the supplies, the demands and the costs, all in 64 bits. The answers are:
 *
 * <ul>
 *   <li>{@code matrix}: the nanoseconds, the bytes allocated, and an amount for each cell. The text
 *       has reasons, parted by zeros: each is the number of a cell, a space, and why it is used.
 *   <li>{@code steps}: likewise, with a row, a column and an amount for each shipment. Reasons have
 *       the numbers of those.
 *   <li>{@code failure}: why there is no plan, and after a zero what shows more, such as a trace.
 * </ul>
 *
 * <p>A plug-in's process says {@code ready} once it has loaded its methods, and after each {@code
 * variant} with parameters. It may ask to {@code import} a module, and says {@code death} before it
 * ends, with no text if it is out of memory.
 */
public abstract class PlanCall implements Delegate {
  static final int WATCHED = 1;
  static final int TRACED = 2;

  /** The flags have so many times the number of the variant. */
  static final int VARIANT = 4;

  private Supplier<@Nullable Throwable> evidence = () -> null;
  private long nanos;
  private long bytes;

  /** Returns the answer to a request, given what makes that for a variant and some more flags. */
  protected abstract Wire.Message ask(
      BiFunction<Integer, Integer, Wire.Message> request, long cells);

  @Override
  public final void fill(Tableau table, long forbiddenCost, boolean watched) {
    evidence = () -> null;
    Wire.Message reply =
        ask(
            (variant, flags) ->
                request(
                    table,
                    forbiddenCost,
                    (long) VARIANT * variant + flags + (watched ? WATCHED : 0)),
            (long) table.rows() * table.columns());
    if (reply.kind().equals("failure")) {
      String[] texts = (reply.text() + "\0").split("\0", -1);
      throw new PluginStart.FailureException(
          texts[0], new EvidenceException(texts[1], new long[0][]));
    }
    nanos = reply.body().getLong();
    bytes = reply.body().getLong();
    Replay replay = new Replay(reply, table);
    evidence = replay::evidence;
    replay.ship(reply.text().isEmpty() ? List.of() : List.of(reply.text().split("\0", -1)));
  }

  private static Wire.Message request(Tableau table, long forbiddenCost, long flags) {
    int m = table.rows();
    int n = table.columns();
    ByteBuffer body =
        Wire.numbers(4 + m + n + (long) m * n)
            .putLong(m)
            .putLong(n)
            .putLong(forbiddenCost)
            .putLong(flags);
    for (int line = 0; line < m + n; line++) {
      body.putLong(line < m ? table.supply(line) : table.demand(line - m));
    }
    for (int row = 0; row < m; row++) {
      for (int column = 0; column < n; column++) {
        body.putLong(table.cost(row, column));
      }
    }
    return new Wire.Message("plan", "", body);
  }

  @Override
  public final @Nullable Throwable evidence() {
    return evidence.get();
  }

  @Override
  public final long nanos() {
    return nanos;
  }

  @Override
  public final long bytes() {
    return bytes;
  }
}
