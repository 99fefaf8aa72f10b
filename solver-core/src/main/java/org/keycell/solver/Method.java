package org.keycell.solver;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.heuristic.Heuristic;
import org.keycell.internal.dense.Balanced;
import org.keycell.internal.start.Catalogue;
import org.keycell.internal.start.Delegate;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.start.PluginStart;
import org.keycell.internal.start.Rule;

/** A starting heuristic under one dummy policy, such as {@code kcm} or {@code vam@last}. */
public final class Method {
  static final Method AUTO = new Method(Catalogue.AUTO, Catalogue.AUTO.defaultPolicy());

  final Rule rule;
  private final DummyPolicy policy;
  private final DummyPolicy shortage;
  private final String name;

  private Method(Rule rule, DummyPolicy policy) {
    this(rule, policy, policy);
  }

  private Method(Rule rule, DummyPolicy policy, DummyPolicy shortage) {
    this.rule = rule;
    this.policy = policy;
    this.shortage = shortage;
    name =
        rule.name()
            + (shortage != policy
                ? "@" + policy + "/" + shortage
                : policy == rule.defaultPolicy() ? "" : "@" + policy);
  }

  /** Returns the built-in heuristics, each under its default policy. */
  public static List<Method> builtIn() {
    return Catalogue.ENTRIES.stream()
        .map(Catalogue.Entry::rule)
        .map(rule -> new Method(rule, rule.defaultPolicy()))
        .toList();
  }

  /**
   * Returns a built-in method by its name, which may have parameters and a policy, as {@code
   * vam@max} and {@code priced(sweeps=50)} do. The name {@code auto} gives the start that {@link
   * Solver#solve(Problem)} takes.
   *
   * @throws IllegalArgumentException if there is no such method
   */
  public static Method named(String name) {
    MethodName parts = MethodName.parse(name);
    Rule rule =
        parts.base().equals(AUTO.name)
            ? AUTO.rule
            : Catalogue.find(name).map(Catalogue.Entry::rule).orElse(null);
    if (rule == null || parts.best()) {
      throw new IllegalArgumentException(
          "There is no method '"
              + name
              + "'. Use auto or one of "
              + builtIn()
              + ", alone or followed by @zero, @last or @max.");
    }
    DummyPolicy policy = Objects.requireNonNullElse(parts.policy(), rule.defaultPolicy());
    return new Method(
        rule.with(parts), policy, Objects.requireNonNullElse(parts.shortage(), policy));
  }

  /**
   * Returns a heuristic of your own, under its default policy.
   *
   * @throws IllegalArgumentException if its name is not allowed
   */
  public static Method of(Heuristic heuristic) {
    String name = heuristic.name();
    if (name == null || !(heuristic instanceof Delegate || name.matches("[a-z][-_a-z0-9]{0,39}"))) {
      throw new IllegalArgumentException(
          heuristic.getClass().getName()
              + " is named '"
              + name
              + "'; use a lower-case letter, then up to 39 such letters, digits, - or _");
    }
    DummyPolicy policy =
        Objects.requireNonNull(heuristic.defaultPolicy(), name + " has no default policy");
    return new Method(
        new Rule(
            name,
            policy,
            heuristic.getClass().getName(),
            String.valueOf(heuristic.description()),
            new PluginStart(heuristic)),
        policy);
  }

  /** Returns the same heuristic under another policy. */
  public Method with(DummyPolicy other) {
    return new Method(rule, other);
  }

  /**
   * Returns the same heuristic with one policy for a surplus and one for a shortage, as in {@code
   * vam@last/max}.
   */
  public Method with(DummyPolicy forSurplus, DummyPolicy forShortage) {
    return new Method(rule, forSurplus, forShortage);
  }

  /** Returns the name, which ends in the policy unless that is the heuristic's default. */
  public String name() {
    return name;
  }

  /**
   * Returns how the heuristic sees the dummy line. Of two policies, this is the one for a surplus.
   */
  public DummyPolicy policy() {
    return policy;
  }

  DummyPolicy policyFor(Balanced table) {
    return table.dummy() >= 0 && table.dummy() < table.rows() ? shortage : policy;
  }

  /**
   * Returns the policy that is applied to a problem. It is {@code zero} in place of {@code last}
   * where a method such as {@code jhm} needs a dummy row.
   */
  public DummyPolicy policyOn(Problem problem) {
    return rule.start().policyOn(problem.balanced, policyFor(problem.balanced));
  }

  /** Returns the rule, for people. */
  public String description() {
    return rule.description();
  }

  /**
   * Returns a text that changes whenever a built-in method can give another plan; for your own, its
   * class name.
   */
  public String revision() {
    return rule.revision();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Method method
        && rule.equals(method.rule)
        && policy == method.policy
        && shortage == method.shortage;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
