package org.keycell.internal.plugins;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.heuristic.Tableau;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.start.Delegate;
import org.keycell.internal.start.PluginStart;

/** A method from outside with its parameters. */
public final class RemoteHeuristic implements Delegate {
  /** The time for a table to cross the pipe, which does not count against the limit. */
  private static final double SECONDS_OF_GRACE = 0.5;

  private static final double SECONDS_A_CELL = 1e-6;
  private static final int LONGS_AT_ONCE = 1 << 13;

  private final Plugin plugin;
  private final String name;
  private final String parameters;
  private final double timeLimit;
  private final String pastLimit;
  private final CrashCount crashes;
  private final Hosts hosts;
  private final Hosts.Terms terms;
  private boolean traced;
  private final ByteBuffer request = Reply.buffer(LONGS_AT_ONCE * Long.BYTES);

  private Supplier<@Nullable Throwable> evidence = () -> null;
  private long nanos;
  private long bytes;

  RemoteHeuristic(Hosts hosts, Plugin plugin, String name, String parameters, Hosts.Terms terms) {
    BigDecimal timeLimit = terms.timeLimit();
    this.hosts = hosts;
    this.terms = terms;
    this.plugin = plugin;
    this.name = name;
    this.timeLimit = timeLimit == null ? Double.POSITIVE_INFINITY : timeLimit.doubleValue();
    pastLimit =
        "the method ran past the time limit of "
            + (timeLimit == null ? "" : timeLimit.toPlainString())
            + " s";
    crashes = CrashCount.of(terms, name);
    this.parameters = parameters;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return plugin.description();
  }

  @Override
  public DummyPolicy defaultPolicy() {
    return plugin.policy();
  }

  @Override
  public boolean tellsOrder() {
    return !plugin.isPython();
  }

  @Override
  public @Nullable Throwable evidence() {
    return evidence.get();
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public long bytes() {
    return bytes;
  }

  /** Returns the same variant, with its memory traced. Its crashes are counted apart. */
  public RemoteHeuristic traced() {
    RemoteHeuristic copy = new RemoteHeuristic(hosts, plugin, name + ", traced", parameters, terms);
    copy.traced = true;
    return copy;
  }

  /** Refuses the method unless it starts here, with its parameters. */
  public void check() {
    try {
      hosts.serving(plugin, name, parameters);
    } catch (PluginProcess.DeathException e) {
      hosts.end(plugin);
      throw new RefusalException(
          "the method " + name + " of " + plugin.file() + " cannot start: " + e.getMessage());
    }
  }

  @Override
  public void fill(Tableau table, long forbiddenCost, boolean watched) {
    long cells = (long) table.rows() * table.columns();
    evidence = () -> null;
    crashes.requireWorthTrying(cells);
    List<String> reasons = new ArrayList<>();
    Reply reply;
    try {
      Hosts.Running host = hosts.serving(plugin, name, parameters);
      long flags = 4L * host.variants().indexOf(parameters) + (traced ? 2 : 0) + (watched ? 1 : 0);
      reply =
          host.process()
              .exchange(
                  out -> send(table, forbiddenCost, flags, out),
                  timeLimit + SECONDS_OF_GRACE + SECONDS_A_CELL * cells,
                  pastLimit,
                  reasons::add);
      if (reply.nanos() > timeLimit * 1e9) {
        throw new PluginProcess.DeathException(pastLimit);
      }
    } catch (PluginProcess.DeathException e) {
      hosts.end(plugin);
      throw crashes.add(cells, String.valueOf(e.getMessage()));
    }
    crashes.survived();
    nanos = reply.nanos();
    bytes = reply.allocated();
    if (reply.kind() == Reply.Kind.FAILURE) {
      String[] texts = (reply.text() + "\0").split("\0", -1);
      throw new PluginStart.FailureException(
          texts[0], new EvidenceException(texts[1], new long[0][]));
    }
    Replay replay = new Replay(reply, table);
    evidence = replay::evidence;
    replay.ship(reasons);
  }

  private void send(Tableau table, long forbiddenCost, long flags, OutputStream out)
      throws IOException {
    int m = table.rows();
    int n = table.columns();
    request.clear().putLong(m).putLong(n).putLong(forbiddenCost).putLong(flags);
    for (int line = 0; line < m + n; line++) {
      put(line < m ? table.supply(line) : table.demand(line - m), out);
    }
    for (int row = 0; row < m; row++) {
      for (int column = 0; column < n; column++) {
        put(table.cost(row, column), out);
      }
    }
    out.write(request.array(), 0, request.position());
  }

  private void put(long value, OutputStream out) throws IOException {
    if (!request.hasRemaining()) {
      out.write(request.array());
      request.clear();
    }
    request.putLong(value);
  }
}
