package org.keycell.internal.start;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/**
 * A parameter of a built-in method.
 *
 * @param usual its default
 * @param values those that {@code *} stands for. A number may be any from the first to the last,
 *     and has to be whole if they all are
 */
public record Knob(String key, String usual, List<String> values) {
  Knob(String key, String usual, String values) {
    this(key, usual, List.of(values.split(" ")));
  }

  boolean isWhole() {
    return values.stream().allMatch(value -> value.matches("\\d+"));
  }

  private boolean isNumber() {
    return Character.isDigit(values.get(0).charAt(0));
  }

  String in(Map<String, String> parameters) {
    return parameters.getOrDefault(key, usual);
  }

  double numberIn(Map<String, String> parameters) {
    return Double.parseDouble(in(parameters));
  }

  /** Refuses parameters that a method with these knobs does not have, or cannot take. */
  static void check(String method, List<Knob> knobs, Map<String, String> parameters) {
    parameters.forEach((key, value) -> find(method, knobs, key).check(method, value));
  }

  static Knob find(String method, List<Knob> knobs, String key) {
    return knobs.stream()
        .filter(knob -> knob.key.equals(key))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    knobs.isEmpty()
                        ? "the built-in method " + method + " takes no parameters"
                        : method
                            + " has no parameter "
                            + key
                            + "; it takes "
                            + String.join(", ", knobs.stream().map(Knob::key).toList())));
  }

  boolean allows(String value) {
    return !isNumber()
        ? values.contains(value)
        : value.matches(isWhole() ? "\\d+" : "\\d+(\\.\\d+)?")
            && new BigDecimal(value).compareTo(new BigDecimal(values.get(0))) >= 0
            && new BigDecimal(value).compareTo(new BigDecimal(values.get(values.size() - 1))) <= 0;
  }

  private void check(String method, String value) {
    if (!allows(value)) {
      throw new IllegalArgumentException(
          "%s has %s=%s; give %s"
              .formatted(
                  method,
                  key,
                  value,
                  isNumber()
                      ? (isWhole() ? "a whole number" : "a number")
                          + " from "
                          + values.get(0)
                          + " to "
                          + values.get(values.size() - 1)
                      : "one of " + String.join(", ", values)));
    }
  }
}
