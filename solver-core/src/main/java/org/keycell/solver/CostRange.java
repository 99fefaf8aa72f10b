package org.keycell.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.keycell.internal.network.Slacks;

/**
 * The costs of one route between which a plan stays optimal, while all other costs stay as they
 * are. At either end another plan is as good. For profits, these are profits.
 *
 * @param low empty if no cost is too low
 * @param high empty if no cost is too high
 */
public record CostRange(Optional<BigDecimal> low, Optional<BigDecimal> high) {
  private static final MathContext DIGITS = new MathContext(15);

  /** Takes slacks in units of a scale, which are whole unless the costs were rounded. */
  static CostRange of(BigDecimal cost, Slacks slacks, int arc, int scale, boolean maximizes) {
    return new CostRange(
        slack(maximizes ? slacks.up(arc) : slacks.down(arc), scale)
            .map(cost::subtract)
            .map(Decimals::tidy),
        slack(maximizes ? slacks.down(arc) : slacks.up(arc), scale)
            .map(cost::add)
            .map(Decimals::tidy));
  }

  private static Optional<BigDecimal> slack(double units, int scale) {
    return Double.isInfinite(units)
        ? Optional.empty()
        : Optional.of(new BigDecimal(units, DIGITS).scaleByPowerOfTen(-scale));
  }
}
