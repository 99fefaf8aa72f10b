package org.keycell.internal.plugins;

import java.math.BigDecimal;
import java.util.function.BiFunction;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.request.RefusalException;

/** A method from outside with its parameters. */
public final class RemoteHeuristic extends PlanCall {
  /** The time for a table to cross the pipe, which does not count against the limit. */
  private static final double SECONDS_OF_GRACE = 0.5;

  private static final double SECONDS_A_CELL = 1e-6;

  private final Plugin plugin;
  private final String name;
  private final String parameters;
  private final double timeLimit;
  private final String pastLimit;
  private final CrashCount crashes;
  private final Hosts hosts;
  private final Hosts.Terms terms;
  private boolean traced;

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
  protected Wire.Message ask(BiFunction<Integer, Integer, Wire.Message> request, long cells) {
    crashes.requireWorthTrying(cells);
    try {
      Hosts.Running host = hosts.serving(plugin, name, parameters);
      Wire.Message reply =
          host.process()
              .exchange(
                  request.apply(host.variants().indexOf(parameters), traced ? TRACED : 0),
                  timeLimit + SECONDS_OF_GRACE + SECONDS_A_CELL * cells,
                  pastLimit);
      if (reply.body().hasRemaining() && reply.body().getLong(0) > timeLimit * 1e9) {
        throw new PluginProcess.DeathException(pastLimit);
      }
      crashes.survived();
      return reply;
    } catch (PluginProcess.DeathException e) {
      hosts.end(plugin);
      throw crashes.add(cells, String.valueOf(e.getMessage()));
    }
  }
}
