package org.keycell.internal.start;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.DummyPolicy;

/**
 * A method's identity, as in {@code mine(alpha=0.5)@last}. One method has one name: it is in lower
 * case, with the parameters sorted, no spaces, and numbers written plainly.
 *
 * @param policy null for the method's default
 * @param shortage the policy where demand exceeds supply, if that is another, as in
 *     {@code @last/max}
 * @param best whether it stands for the best of the policies, as {@code asm@best} does
 */
public record MethodName(
    String base,
    SortedMap<String, String> parameters,
    @Nullable DummyPolicy policy,
    @Nullable DummyPolicy shortage,
    boolean best) {
  private static final String BEST = "best";

  public MethodName {
    parameters =
        base.equals(Recipe.NAME) && !parameters.isEmpty() ? Recipe.plain(parameters) : parameters;
  }

  /** A name ends in something that is no policy. */
  public static final class UnknownPolicyException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public final String policy;

    UnknownPolicyException(String policy) {
      super("there is no dummy policy " + quote(policy) + "; write @zero, @last or @max");
      this.policy = policy;
    }
  }

  /**
   * Returns the name that a text stands for.
   *
   * @throws IllegalArgumentException if it is none, or has a list of values
   */
  public static MethodName parse(String text) {
    List<MethodName> names = Space.parse(text).all();
    if (names.size() > 1) {
      throw refusal(
          text, "stands for " + names.size() + " variants; give each parameter one value");
    }
    return names.get(0);
  }

  static MethodName of(String base, @Nullable String policy) {
    String ending = policy == null ? null : lower(policy);
    List<DummyPolicy> policies =
        ending == null || ending.equals(BEST)
            ? List.of()
            : Stream.of(ending.split("/", 2)).map(MethodName::policy).distinct().toList();
    return new MethodName(
        lower(base),
        new TreeMap<>(),
        policies.isEmpty() ? null : policies.get(0),
        policies.size() < 2 ? null : policies.get(1),
        BEST.equals(ending));
  }

  private static DummyPolicy policy(String word) {
    return Stream.of(DummyPolicy.values())
        .filter(each -> each.toString().equals(word))
        .findFirst()
        .orElseThrow(() -> new UnknownPolicyException(word));
  }

  private static String lower(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  static IllegalArgumentException refusal(String text, String reason) {
    return new IllegalArgumentException("the method " + quote(text) + " " + reason);
  }

  static String quote(String text) {
    return "'" + text.replaceAll("\\p{C}", " ").replaceFirst("(?<=.{100}).+", "...") + "'";
  }

  /** Returns the parameters, with those that the name of a {@code rule} leaves out. */
  public Map<String, String> settings() {
    Map<String, String> all = new TreeMap<>(parameters);
    (base.equals(Recipe.NAME) ? Recipe.KNOBS : List.<Knob>of())
        .forEach(knob -> all.putIfAbsent(knob.key(), knob.usual()));
    return all;
  }

  /** Returns the name under another policy, or with none. */
  public MethodName under(@Nullable DummyPolicy other) {
    return new MethodName(base, parameters, other, null, false);
  }

  /** Returns the name that stands for the best of its policies. */
  public MethodName atBest() {
    return new MethodName(base, parameters, null, null, true);
  }

  /** Returns the name with other parameters. */
  public MethodName with(Map<String, String> others) {
    return new MethodName(base, new TreeMap<>(others), policy, shortage, best);
  }

  /** Returns the name without its policy. Methods that share it are one rule. */
  public String rule() {
    return parameters.isEmpty()
        ? base
        : base
            + parameters.entrySet().stream().map(Object::toString).collect(joining(",", "(", ")"));
  }

  @Override
  public String toString() {
    return rule()
        + (best ? "@" + BEST : policy == null ? "" : "@" + policy)
        + (shortage == null ? "" : "/" + shortage);
  }
}
