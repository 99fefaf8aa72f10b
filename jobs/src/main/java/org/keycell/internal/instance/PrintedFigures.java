package org.keycell.internal.instance;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a paper prints about an instance.
 *
 * @param costs by method, and under {@link #OPTIMUM}
 * @param pivots by method
 */
public record PrintedFigures(
    Map<String, BigDecimal> costs, Map<String, BigDecimal> pivots, @Nullable String note) {
  public static final String OPTIMUM = "optimum";
  public static final PrintedFigures NOTHING = new PrintedFigures(Map.of(), Map.of(), null);

  /** Returns a remark if the printed optimum is not the true one, to the places that it has. */
  public Optional<String> against(BigDecimal optimum) {
    return Optional.ofNullable(costs.get(OPTIMUM))
        .filter(
            stated ->
                optimum
                        .setScale(Math.max(0, stated.scale()), RoundingMode.HALF_UP)
                        .compareTo(stated)
                    != 0)
        .map(
            stated ->
                "the file gives the optimum " + stated + ", but it is " + optimum.toPlainString());
  }
}
