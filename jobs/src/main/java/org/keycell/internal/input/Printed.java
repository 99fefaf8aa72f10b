package org.keycell.internal.input;

import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a paper prints about an instance.
 *
 * @param costs by method, and under {@link #OPTIMUM}
 * @param pivots by method
 */
public record Printed(
    Map<String, BigDecimal> costs, Map<String, BigDecimal> pivots, @Nullable String note) {
  public static final String OPTIMUM = "optimum";
  static final Printed NOTHING = new Printed(Map.of(), Map.of(), null);
}
