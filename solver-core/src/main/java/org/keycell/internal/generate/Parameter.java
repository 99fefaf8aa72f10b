package org.keycell.internal.generate;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A setting of an instance family, with its range and default. */
public enum Parameter {
  SIZE("", 0, 0),
  COST_MIN("1", -1_000_000_000_000L, 1_000_000_000_000L),
  COST_MAX("1000", -1_000_000_000_000L, 1_000_000_000_000L),
  AMOUNT_MAX("100", 1, 1_000_000_000_000L),
  IMBALANCE("1", 0.001, 1000),
  FORBIDDEN("0", 0, 1),
  SPAN("1000", 1, 10_000_000),
  CLUSTERS("0", 0, 100_000),
  SIDE("", 1, 200);

  private static final Pattern SHAPE =
      Pattern.compile("([1-9]\\d{0,8})(?:\\s*[xX×]\\s*([1-9]\\d{0,8}))?");

  private final String fallback;
  private final BigDecimal low;
  private final BigDecimal high;

  Parameter(String fallback, double low, double high) {
    this.fallback = fallback;
    this.low = BigDecimal.valueOf(low).stripTrailingZeros();
    this.high = BigDecimal.valueOf(high).stripTrailingZeros();
  }

  /** Returns the name that study files use. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the default, which is empty for a parameter that has to be given. */
  String fallback() {
    return fallback;
  }

  /**
   * Returns the one spelling of a value, so that {@code 1.50} and {@code 1.5} are one scenario.
   *
   * @throws IllegalArgumentException if the text is not a value of this parameter
   */
  public String canonical(String text) {
    if (this == SIZE) {
      Matcher shape = SHAPE.matcher(text.strip());
      if (!shape.matches()) {
        throw new IllegalArgumentException(
            "size is '" + text + "'; write sources x destinations, as in 10x20");
      }
      return shape.group(1) + "x" + shape.group(shape.group(2) == null ? 1 : 2);
    }
    int places = this == IMBALANCE || this == FORBIDDEN ? 9 : 0;
    BigDecimal value;
    try {
      value = new BigDecimal(text.strip()).stripTrailingZeros();
    } catch (NumberFormatException e) {
      throw outOfRange(text, places);
    }
    if (value.scale() > places || value.compareTo(low) < 0 || value.compareTo(high) > 0) {
      throw outOfRange(text, places);
    }
    return value.toPlainString();
  }

  private IllegalArgumentException outOfRange(String text, int places) {
    return new IllegalArgumentException(
        key()
            + " is '"
            + text
            + "'; give a "
            + (places == 0 ? "whole " : "")
            + "number from "
            + low.toPlainString()
            + " to "
            + high.toPlainString());
  }
}
