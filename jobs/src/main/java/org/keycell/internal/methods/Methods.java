package org.keycell.internal.methods;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.plugins.Hosts;
import org.keycell.internal.plugins.Plugin;
import org.keycell.internal.plugins.PluginFile;
import org.keycell.internal.plugins.Plugins;
import org.keycell.internal.plugins.RemoteHeuristic;
import org.keycell.internal.plugins.Supervisor;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.start.Catalogue;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.start.Space;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;
import org.keycell.solver.Method;

/**
 * The methods that a command can use, by name. Closing it ends the processes of those from outside.
 */
public final class Methods implements AutoCloseable {
  /** Stands for every built-in method at its default policy, or as in {@code all@best}. */
  public static final String ALL = "all";

  private Plugins plugins = new Plugins();
  private Hosts.Terms terms =
      new Hosts.Terms(
          null,
          true,
          new UUID(ThreadLocalRandom.current().nextLong(), System.nanoTime()).toString());
  private Supervisor supervisor = Supervisor.NONE;
  private @Nullable Hosts hosts;
  private boolean lenient;
  private boolean checked;

  /** What a task needs to have the methods of its command. */
  public record Shipped(List<Plugin> plugins, Hosts.Terms terms) implements Serializable {
    public static final Shipped BUILT_IN = new Shipped(List.of(), new Hosts.Terms(null, true, ""));

    /** Returns the methods, whose processes start when they are first run. */
    public Methods open(Supervisor supervisor) {
      Methods methods = new Methods().under(supervisor);
      methods.plugins = Plugins.of(plugins);
      methods.terms = terms;
      methods.checked = true;
      return methods;
    }

    /** Refuses a method that does not start on this machine. */
    public void check(List<String> names) {
      try (Methods methods = open(Supervisor.NONE)) {
        names.forEach(
            name ->
                methods
                    .plugin(name)
                    .ifPresent(
                        plugin -> methods.hosts().of(plugin, MethodName.parse(name)).check()));
      }
    }
  }

  /** Adds a plug-in. If it is wanted, its methods run even where none of them is named. */
  public Methods add(PluginFile file, boolean isWanted) {
    plugins.add(file, isWanted);
    return this;
  }

  /** Sets the seconds that a run of a method from outside may take, unless they are set. */
  public Methods limitedTo(@Nullable BigDecimal seconds) {
    if (seconds != null && seconds.signum() <= 0) {
      throw new RefusalException(
          "the time limit is "
              + seconds.toPlainString()
              + "; give seconds above 0, or none for no limit");
    }
    terms =
        timeLimit() == null ? new Hosts.Terms(seconds, terms.givesUp(), terms.command()) : terms;
    return this;
  }

  public Methods under(Supervisor other) {
    supervisor = other;
    return this;
  }

  /** Lets any name pass, for a command that reads a study but runs none of its methods. */
  public Methods lenient() {
    lenient = true;
    return this;
  }

  /** Has a method tried again however often it has died. */
  public Methods persistent() {
    terms = new Hosts.Terms(timeLimit(), false, terms.command());
    return this;
  }

  public boolean isLenient() {
    return lenient;
  }

  public @Nullable BigDecimal timeLimit() {
    return terms.timeLimit();
  }

  /** Returns the paths of the plug-ins. */
  public List<String> files() {
    return plugins.paths();
  }

  /** Returns the methods from outside by name, and refuses one that cannot be used. */
  public Map<String, Plugin> load() {
    return lenient ? Map.of() : plugins.byName();
  }

  private Hosts hosts() {
    hosts = hosts == null ? new Hosts(terms, supervisor) : hosts;
    return hosts;
  }

  /** Returns what tasks need for the named methods. */
  public Shipped ship(List<String> names) {
    return new Shipped(
        names.stream()
            .map(this::plugin)
            .flatMap(Optional::stream)
            .distinct()
            .map(Plugin::forExecutors)
            .toList(),
        terms);
  }

  public Optional<Plugin> plugin(String name) {
    return Optional.ofNullable(load().get(MethodNames.base(name)));
  }

  /**
   * Returns a text that changes whenever a method can give other plans: for a plug-in, whenever one
   * of its files does.
   */
  public String revision(String name) {
    return plugin(name)
        .map(plugin -> plugin.entry() + ":" + plugin.fingerprint())
        .orElseGet(() -> MethodNames.isPrinted(name) ? "1" : named(name).revision());
  }

  public List<Method> list() {
    return Stream.concat(
            Stream.concat(
                Method.builtIn().stream(), Stream.of(Method.named(Catalogue.FAMILY.rule().name()))),
            load().values().stream()
                .map(plugin -> Method.of(hosts().of(plugin, MethodName.parse(plugin.name())))))
        .toList();
  }

  /** Returns the methods of {@link #variants}. */
  public List<Method> select(List<String> typed) {
    return variants(typed).names().stream().map(this::named).toList();
  }

  /**
   * Returns the variants of some names, each once, and then the methods of each wanted plug-in that
   * has none among them. Beside {@code all@best}, those are at their best too.
   */
  public Variants variants(List<String> typed) {
    List<MethodName> names = new ArrayList<>(MethodNames.parseAll(typed));
    String policy = names.contains(MethodName.parse(ALL).atBest()) ? "@best" : "";
    if (!lenient) {
      plugins
          .wantedBeside(names.stream().map(MethodName::base).collect(Collectors.toSet()))
          .forEach(name -> names.add(MethodName.parse(name + policy)));
    }
    return variantsOf(names);
  }

  /**
   * Likewise, with a search of so many draws for each method that has lists, ranges or {@code *}.
   */
  public Variants searched(List<String> typed, int draws) {
    List<Space> spaces = MethodNames.spaces(typed);
    Map<String, Search> searches = new TreeMap<>();
    List<String> names = new ArrayList<>();
    for (Space space : spaces) {
      String base = space.method().base();
      Search search =
          Search.of(
              spaces.stream().filter(other -> other.method().base().equals(base)).toList(), draws);
      List<String> two = search.draw(2, 0);
      if (two.size() < 2 || MethodNames.isLeftOut(space.method())) {
        names.add(space.text());
        continue;
      }
      searches.put(base, search);
      two.forEach(rule -> names.add(rule + space.method().toString().substring(base.length())));
      // A value that the method refuses is better met now than in the race.
      space.around(space.draw(1, 0).get(0)).forEach(name -> named(name.rule()));
    }
    if (searches.isEmpty()) {
      throw new RefusalException(
          "search has nothing to draw from; give a list, a range or * to a parameter that has an"
              + " effect, as in rule(*)");
    }
    Variants all = variants(names);
    return new Variants(all.names(), all.best(), all.tuned(), all.ablated(), searches);
  }

  /** Returns the variants of one name, with no plug-in beside them. */
  public Variants variantsOf(String typed) {
    return variantsOf(MethodNames.parseAll(List.of(typed)));
  }

  private Variants variantsOf(List<MethodName> names) {
    Set<String> variants = new LinkedHashSet<>();
    Set<String> best = new LinkedHashSet<>();
    for (MethodName name : names.stream().filter(each -> !MethodNames.isLeftOut(each)).toList()) {
      if (MethodNames.isPrinted(name.base())) {
        if (name.best()
            || List.of("", PrintedFigures.OPTIMUM).contains(MethodNames.printedAs(name.base()))) {
          throw new RefusalException(
              Words.quote(name.toString())
                  + " is no printed method; write printed: and a name that the instances have under"
                  + " published");
        }
        variants.add(name.toString());
        continue;
      }
      for (Method method :
          name.rule().equals(ALL) ? Method.builtIn() : List.of(named(name.rule()))) {
        variants.add(MethodNames.under(name, method).name());
        if (name.best()) {
          Stream.of(DummyPolicy.values()).forEach(each -> variants.add(method.with(each).name()));
          best.add(method.name());
        }
      }
    }
    if (variants.size() > Variants.MOST) {
      throw new RefusalException(
          "the methods have %s variants, counting their policies, which is past the limit of %s; shorten the lists"
              .formatted(Words.whole(variants.size()), Words.whole(Variants.MOST)));
    }
    return Variants.of(
        lenient ? List.copyOf(variants) : MethodNames.without(List.copyOf(variants), names), best);
  }

  /**
   * Returns the method of a name such as {@code vam@last} or {@code mine(alpha=0.5)}, or refuses
   * it.
   */
  public Method named(String text) {
    MethodName name = MethodNames.parse(text);
    if (name.best()) {
      throw new RefusalException(
          Words.quote(text)
              + " stands for three methods, and one is needed here; write @zero, @last or @max");
    }
    if (MethodNames.isPrinted(name.base()) && !lenient) {
      throw new RefusalException(
          Words.quote(text) + " cannot be run; only a study compares printed costs");
    }
    Plugin plugin = load().get(name.base());
    Method method;
    if (plugin != null) {
      RemoteHeuristic remote = hosts().of(plugin, name);
      if (!checked && (plugin.isPython() || !name.parameters().isEmpty())) {
        remote.check();
      }
      method = Method.of(remote);
    } else if (MethodNames.isBuiltIn(text)) {
      method = MethodNames.refusing(() -> Method.named(name.rule()));
    } else if (lenient) {
      method = Method.named(Catalogue.AUTO.name());
    } else {
      throw new RefusalException(
          Spelling.unknown("method", name.base(), list().stream().map(Method::name).toList())
              + ". A method of your own needs --plugin, or the study key plugins");
    }
    return MethodNames.under(name, method);
  }

  /** Returns a plain Vogel in the language and the process of a plug-in, to time it against. */
  public Optional<Method> plainVogelBeside(String name) {
    return plugin(name).map(plugin -> Method.of(hosts().plainVogel(plugin)));
  }

  /** Returns a Python method so that it counts its peak memory, which spoils its time. */
  public Optional<Method> traced(Method method) {
    return plugin(method.name())
        .filter(Plugin::isPython)
        .map(
            plugin ->
                MethodNames.under(
                    MethodName.parse(method.name()),
                    Method.of(hosts().of(plugin, MethodName.parse(method.name())).traced())));
  }

  /** Ends the processes. A method that is run again starts another. */
  @Override
  public void close() {
    if (hosts != null) {
      hosts.close();
    }
  }
}
