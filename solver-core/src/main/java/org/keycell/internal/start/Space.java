package org.keycell.internal.start;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.exact.Draws;

/**
 * The variants that a text stands for, as {@code mine(alpha=0..2,k=[1,2])@last} does.
 *
 * @param method the name without parameters
 * @param hasRange whether it has too many values to run them all
 */
public record Space(
    String text, MethodName method, Map<String, List<String>> values, boolean hasRange) {
  private static final int MOST_VARIANTS = 10_000;
  private static final String ALL = "*";
  private static final Pattern NAME = Pattern.compile("([^(@]*)(?:\\(([^()]*)\\))?\\s*(?:@(.*))?");
  private static final Pattern PARAMETER =
      Pattern.compile("\\s*([A-Za-z_]\\w{0,39})\\s*=\\s*(?:\\[([^\\[\\]]*)]|([^\\[\\]]*))\\s*");
  private static final Pattern VALUE =
      Pattern.compile("\\s*(['\"]?)(?!.*\\d\\.\\.)([-+.\\w]{1,60})\\1\\s*");
  private static final String NUMBER =
      "[-+]?(?:\\d{1,30}(?:\\.\\d{1,30})?|\\.\\d{1,30})(?:[eE][-+]?\\d{1,2})?";
  private static final Pattern RANGE =
      Pattern.compile("\\s*(" + NUMBER + ")\\s*\\.\\.\\s*(" + NUMBER + ")\\s*");

  /** The most other values of one parameter that the neighbours of a variant have. */
  public static final int MOST_OTHERS = 8;

  /**
   * Reads a text.
   *
   * @throws IllegalArgumentException if it is no name
   */
  public static Space parse(String text) {
    Matcher name = NAME.matcher(text.strip());
    if (!name.matches()) {
      throw MethodName.refusal(text, "is not written as in vam, vam@last or mine(alpha=0.5)@last");
    }
    MethodName method = MethodName.of(name.group(1), name.group(3));
    Map<String, List<String>> values = new LinkedHashMap<>();
    String inside = Objects.toString(name.group(2), "");
    List<String> pairs =
        inside.isBlank() ? List.of() : List.of(inside.split(",(?![^\\[\\]]*])", -1));
    boolean hasRange = false;
    for (String pair : pairs.stream().filter(each -> !each.strip().equals(ALL)).toList()) {
      Matcher sides = PARAMETER.matcher(pair);
      if (!sides.matches() || values.containsKey(sides.group(1))) {
        throw unreadable(text, pair);
      }
      String key = sides.group(1);
      String given = Objects.requireNonNullElse(sides.group(2), Objects.toString(sides.group(3)));
      Matcher range = RANGE.matcher(given);
      if (range.matches()) {
        boolean whole =
            sides.group(2) != null
                || knobs(method).stream()
                    .anyMatch(knob -> knob.key().equals(key) && knob.isWhole());
        values.put(
            key,
            between(new BigDecimal(range.group(1)), new BigDecimal(range.group(2)), whole, text));
        hasRange |= !whole;
      } else if (given.strip().equals(ALL)) {
        values.put(key, Knob.find(method.base(), declared(method, text), key).values());
      } else {
        values.put(
            key,
            Stream.of(given.split(",", -1))
                .map(VALUE::matcher)
                .map(
                    value -> {
                      if (!value.matches()) {
                        throw unreadable(text, pair);
                      }
                      return plain(value.group(2));
                    })
                .toList());
      }
    }
    if (pairs.size() > values.size()) {
      declared(method, text).forEach(knob -> values.putIfAbsent(knob.key(), knob.values()));
    }
    return new Space(text.strip(), method, values, hasRange);
  }

  private static List<Knob> knobs(MethodName method) {
    return Catalogue.find(method.base())
        .map(entry -> entry.rule().start().knobs())
        .orElse(List.of());
  }

  private static List<Knob> declared(MethodName method, String text) {
    if (knobs(method).isEmpty()) {
      throw MethodName.refusal(
          text,
          "has *, which only rule and priced take; write a list such as [0,1], or a range such as"
              + " 0..2");
    }
    return knobs(method);
  }

  private static IllegalArgumentException unreadable(String text, String pair) {
    return MethodName.refusal(
        text,
        "has "
            + MethodName.quote(pair.strip())
            + "; give each parameter once, as KEY=VALUE with a number, a word, a list such as"
            + " [0,0.5,1] or a range such as 0..2");
  }

  /** A range has from 100 to 1,000 equal steps, so that its values are short. */
  private static List<String> between(BigDecimal low, BigDecimal high, boolean whole, String text) {
    BigDecimal width = high.subtract(low);
    BigDecimal step =
        whole
            ? BigDecimal.ONE
            : BigDecimal.ONE.scaleByPowerOfTen(width.precision() - width.scale() - 3);
    if (width.signum() <= 0
        || (whole
            && (low.scale() > 0 || high.scale() > 0 || width.doubleValue() >= MOST_VARIANTS))) {
      throw MethodName.refusal(
          text,
          "has the range "
              + low
              + ".."
              + high
              + (width.signum() <= 0
                  ? "; put the lower end first"
                  : "; here it stands for whole numbers, of which there may be 10,000"));
    }
    return Stream.iterate(low, value -> value.compareTo(high) <= 0, step::add)
        .map(
            value ->
                plain(
                    (whole
                            ? value.setScale(0, RoundingMode.UNNECESSARY)
                            : value.setScale(Math.max(1, value.scale()), RoundingMode.UNNECESSARY))
                        .toPlainString()))
        .toList();
  }

  /** Python tells 1.0 from 1, so a number keeps its point. */
  private static String plain(String value) {
    if (!value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
      return value.matches("(?i)true|false") ? value.toLowerCase(Locale.ROOT) : value;
    }
    BigDecimal number = new BigDecimal(value).stripTrailingZeros();
    return number
        .setScale(Math.max(number.scale(), value.matches("[-+]?\\d+") ? 0 : 1))
        .toPlainString();
  }

  /** Returns the number of ways to choose the values. */
  public double size() {
    return values.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
  }

  /**
   * Returns every variant once.
   *
   * @throws IllegalArgumentException if they are too many
   */
  public List<MethodName> all() {
    if (hasRange || size() > MOST_VARIANTS) {
      throw MethodName.refusal(
          text,
          (hasRange
                  ? "has a range; give a list"
                  : "has more than 10,000 variants; shorten the lists")
              + ", or let a study draw from it with a key such as 'search: 1000'");
    }
    return crossed();
  }

  private List<MethodName> crossed() {
    List<Map<String, String>> crossed = List.of(Map.of());
    for (Map.Entry<String, List<String>> parameter : values.entrySet()) {
      crossed =
          crossed.stream()
              .flatMap(
                  others ->
                      parameter.getValue().stream()
                          .map(value -> with(others, parameter.getKey(), value)))
              .toList();
    }
    return crossed.stream().map(method::with).distinct().toList();
  }

  private static Map<String, String> with(Map<String, String> others, String key, String value) {
    Map<String, String> copy = new HashMap<>(others);
    copy.put(key, value);
    return copy;
  }

  /** Returns so many different variants, or all that there are. */
  public List<MethodName> draw(int count, long seed) {
    Draws draws = new Draws(seed);
    if (size() <= 4 * MOST_VARIANTS) {
      List<MethodName> all = crossed();
      return all.size() <= count
          ? all
          : IntStream.of(draws.permutation(all.size())).limit(count).mapToObj(all::get).toList();
    }
    return Stream.generate(
            () -> {
              Map<String, String> chosen = new HashMap<>();
              values.forEach(
                  (key, list) ->
                      chosen.put(key, list.get((int) draws.between(0, list.size() - 1L))));
              return method.with(chosen);
            })
        .limit(20L * count)
        .distinct()
        .limit(count)
        .toList();
  }

  /** Returns a variant with one parameter changed, to values that are spread over its list. */
  public List<MethodName> around(MethodName variant) {
    // A name leaves out a parameter that has no effect, and a change may give it one.
    Map<String, String> own = new HashMap<>(variant.settings());
    values.forEach(
        (key, list) -> {
          if (!list.contains(own.get(key))
              && variant.with(with(own, key, list.get(0))).equals(variant)) {
            own.put(key, list.get(0));
          }
        });
    return values.entrySet().stream()
        .flatMap(
            each ->
                spread(each.getValue()).map(value -> variant.with(with(own, each.getKey(), value))))
        .filter(other -> !other.equals(variant))
        .distinct()
        .toList();
  }

  /** Returns up to {@link #MOST_OTHERS} items, from the first to the last. */
  public static <T> Stream<T> spread(List<T> items) {
    return IntStream.range(0, MOST_OTHERS)
        .map(k -> k * (items.size() - 1) / (MOST_OTHERS - 1))
        .distinct()
        .mapToObj(items::get);
  }
}
