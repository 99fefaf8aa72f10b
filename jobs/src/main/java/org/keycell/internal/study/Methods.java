package org.keycell.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.text.Refusal;
import org.keycell.internal.text.Spelling;
import org.keycell.solver.Method;

/** The methods that a command can use, by name. */
public final class Methods {
  /** Stands for every built-in method at its default policy. */
  public static final String ALL = "all";

  private final Map<String, Method> known = new LinkedHashMap<>();

  public Methods() {
    Method.builtIn().forEach(method -> known.put(method.name(), method));
  }

  public List<Method> list() {
    return List.copyOf(known.values());
  }

  /** Returns the method of a name, or those that {@link #ALL} stands for. */
  public List<Method> select(String name) {
    return name.strip().equalsIgnoreCase(ALL) ? Method.builtIn() : List.of(named(name));
  }

  /** Returns the method of a name such as {@code vam} or {@code vam@last}, or refuses it. */
  public Method named(String name) {
    String[] parts = name.strip().toLowerCase(Locale.ROOT).split("@", 2);
    Method method = parts[0].equals("auto") ? Method.named("auto") : known.get(parts[0]);
    if (method == null) {
      throw new Refusal(Spelling.unknown("method", parts[0], known.keySet()));
    }
    if (parts.length == 1) {
      return method;
    }
    List<String> policies = Stream.of(DummyPolicy.values()).map(DummyPolicy::toString).toList();
    if (!policies.contains(parts[1])) {
      throw new Refusal(Spelling.unknown("dummy policy", parts[1], policies));
    }
    return method.with(DummyPolicy.values()[policies.indexOf(parts[1])]);
  }
}
