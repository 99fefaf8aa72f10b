package org.keycell.internal.generate;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.exact.Range;
import org.keycell.solver.Objective;
import org.keycell.solver.Problem;

/** A family with one value for each of its parameters: an endless, numbered supply of instances. */
public final class Scenario {
  private final Family family;
  private final Map<Parameter, String> values = new EnumMap<>(Parameter.class);
  private final String name;
  private final int rows;
  private final int columns;

  /**
   * Fills in the defaults and checks that the values fit together.
   *
   * @throws IllegalArgumentException if they do not
   */
  public Scenario(Family family, Map<Parameter, String> given) {
    this.family = family;
    SortedMap<String, String> changed = new TreeMap<>();
    for (Parameter parameter : family.parameters()) {
      String text = given.getOrDefault(parameter, parameter.fallback());
      if (text.isEmpty()) {
        throw new IllegalArgumentException(
            "the family " + family.key() + " needs a " + parameter.key());
      }
      String value = parameter.canonical(text);
      values.put(parameter, value);
      if (!value.equals(parameter.fallback())) {
        changed.put(parameter.key(), "," + parameter.key() + "=" + value);
      }
    }
    name = family.key() + String.join("", changed.values());
    String size =
        family == Family.GRID
            ? Parameter.SIZE.canonical(
                String.valueOf(whole(Parameter.SIDE) * whole(Parameter.SIDE)))
            : text(Parameter.SIZE);
    rows = Integer.parseInt(size.substring(0, size.indexOf('x')));
    columns = Integer.parseInt(size.substring(size.indexOf('x') + 1));
    checkRanges(Objective.MIN);
  }

  private void checkRanges(Objective objective) {
    long low = whole(Parameter.COST_MIN);
    long high = whole(Parameter.COST_MAX);
    if (low > high) {
      throw new IllegalArgumentException(
          "cost_min is " + low + ", above cost_max, which is " + high);
    }
    long largest =
        family == Family.EUCLIDEAN
            ? 2 * whole(Parameter.SPAN)
            : family == Family.GRID ? 2L * rows : Math.max(-low, high);
    if (largest
        > Range.largestCost(
            rows,
            columns,
            decimal(Parameter.FORBIDDEN).signum() > 0 || objective == Objective.TIME)) {
      throw new IllegalArgumentException(
          "costs of "
              + name
              + " are too large for exact arithmetic; lower "
              + (family == Family.EUCLIDEAN ? "span" : "cost_max"));
    }
    double ratio = decimal(Parameter.IMBALANCE).doubleValue();
    if (Math.max(ratio, 1 / ratio) * whole(Parameter.AMOUNT_MAX) * Math.max(rows, columns)
        > 0x1p62) {
      throw new IllegalArgumentException(
          "amounts of " + name + " are too large for exact arithmetic; lower amount_max");
    }
  }

  /** Returns the scenario of the given {@link #name}. */
  public static Scenario parse(String name) {
    String[] parts = name.toUpperCase(Locale.ROOT).split("[,=]", -1);
    Map<Parameter, String> given = new EnumMap<>(Parameter.class);
    for (int k = 1; k + 1 < parts.length; k += 2) {
      given.put(Parameter.valueOf(parts[k]), parts[k + 1]);
    }
    return new Scenario(Family.valueOf(parts[0]), given);
  }

  /** Returns the family and the parameters that differ from their defaults, in order of key. */
  public String name() {
    return name;
  }

  public Family family() {
    return family;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** Returns the value of every parameter by its key, defaults included. */
  public SortedMap<String, String> parameters() {
    SortedMap<String, String> all = new TreeMap<>();
    values.forEach((parameter, value) -> all.put(parameter.key(), value));
    return all;
  }

  /** Returns the instances of this scenario under a seed, by their replicate number. */
  public LongFunction<Problem> instances(long seed) {
    return instances(seed, Objective.MIN);
  }

  /** Returns the same tables under an objective. */
  public LongFunction<Problem> instances(long seed, Objective objective) {
    checkRanges(objective);
    Generator generator = new Generator(this);
    long stream = Draws.hash(seed, name);
    return replicate -> generator.draw(new Draws(Draws.hash(stream, replicate)), objective);
  }

  long whole(Parameter parameter) {
    return Long.parseLong(text(parameter));
  }

  BigDecimal decimal(Parameter parameter) {
    return new BigDecimal(text(parameter));
  }

  private String text(Parameter parameter) {
    return values.getOrDefault(parameter, parameter.fallback());
  }
}
