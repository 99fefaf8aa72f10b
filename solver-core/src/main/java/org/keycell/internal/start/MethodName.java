package org.keycell.internal.start;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
  private static final int MOST_VARIANTS = 10_000;
  private static final Pattern NAME = Pattern.compile("([^(@]*)(?:\\(([^()]*)\\))?\\s*(?:@(.*))?");
  private static final Pattern PARAMETER =
      Pattern.compile("\\s*([A-Za-z_]\\w{0,39})\\s*=\\s*(?:\\[([^\\[\\]]*)]|([^\\[\\]]*))\\s*");
  private static final Pattern VALUE =
      Pattern.compile("\\s*(['\"]?)(?!.*\\d\\.\\.)([-+.\\w]{1,60})\\1\\s*");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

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
    List<MethodName> names = parseAll(text);
    if (names.size() > 1) {
      throw refusal(
          text, "stands for " + names.size() + " variants; give each parameter one value");
    }
    return names.get(0);
  }

  /** Likewise, and crosses the lists of {@code mine(alpha=[0,1],beta=[1,2])}. */
  public static List<MethodName> parseAll(String text) {
    Matcher name = NAME.matcher(text.strip());
    if (!name.matches()) {
      throw refusal(text, "is not written as in vam, vam@last or mine(alpha=0.5)@last");
    }
    List<SortedMap<String, String>> crossed = List.of(new TreeMap<>());
    String pairs = Objects.toString(name.group(2), "");
    for (String pair : pairs.isBlank() ? new String[0] : pairs.split(",(?![^\\[\\]]*])", -1)) {
      crossed = crossed(crossed, pair, text);
    }
    String ending = name.group(3) == null ? null : lower(name.group(3));
    List<DummyPolicy> policies =
        ending == null || ending.equals(BEST)
            ? List.of()
            : Stream.of(ending.split("/", 2)).map(MethodName::policy).distinct().toList();
    return crossed.stream()
        .map(
            values ->
                new MethodName(
                    lower(name.group(1)),
                    values,
                    policies.isEmpty() ? null : policies.get(0),
                    policies.size() < 2 ? null : policies.get(1),
                    BEST.equals(ending)))
        .toList();
  }

  private static DummyPolicy policy(String word) {
    return Stream.of(DummyPolicy.values())
        .filter(each -> each.toString().equals(word))
        .findFirst()
        .orElseThrow(() -> new UnknownPolicyException(word));
  }

  private static List<SortedMap<String, String>> crossed(
      List<SortedMap<String, String>> before, String pair, String text) {
    Matcher sides = PARAMETER.matcher(pair);
    List<Matcher> values =
        !sides.matches() || before.get(0).containsKey(sides.group(1))
            ? List.of()
            : Stream.of(
                    Objects.requireNonNullElse(sides.group(2), Objects.toString(sides.group(3)))
                        .split(",", -1))
                .map(VALUE::matcher)
                .toList();
    if (values.isEmpty() || !values.stream().allMatch(Matcher::matches)) {
      throw refusal(
          text,
          "has "
              + quote(pair.strip())
              + "; give each parameter once, as KEY=VALUE with a number, a word or a list such as"
              + " [0,0.5,1]");
    }
    if ((long) before.size() * values.size() > MOST_VARIANTS) {
      throw refusal(text, "has more than 10,000 variants; shorten the lists");
    }
    List<SortedMap<String, String>> longer = new ArrayList<>();
    for (SortedMap<String, String> others : before) {
      for (Matcher value : values) {
        SortedMap<String, String> copy = new TreeMap<>(others);
        copy.put(sides.group(1), plain(value.group(2)));
        longer.add(copy);
      }
    }
    return longer;
  }

  private static String lower(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  /** Python tells 1.0 from 1, so a number keeps its point. */
  private static String plain(String value) {
    if (!NUMBER.matcher(value).matches()) {
      return value.matches("(?i)true|false") ? lower(value) : value;
    }
    BigDecimal number = new BigDecimal(value).stripTrailingZeros();
    return number
        .setScale(Math.max(number.scale(), value.matches("[-+]?\\d+") ? 0 : 1))
        .toPlainString();
  }

  private static IllegalArgumentException refusal(String text, String reason) {
    return new IllegalArgumentException("the method " + quote(text) + " " + reason);
  }

  private static String quote(String text) {
    return "'" + text.replaceAll("\\p{C}", " ").replaceFirst("(?<=.{100}).+", "...") + "'";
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
