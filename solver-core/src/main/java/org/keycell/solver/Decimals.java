package org.keycell.solver;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Doubles;

/**
 * Decimal numbers on their way to one common scale. Each is held as the double that {@link Doubles
 * stands for it}, or where there may be none, as its digits and its scale.
 */
final class Decimals {
  /** The bits of two NaNs. */
  private static final long UNSET = -1;

  private static final long ABSENT = -2;

  /** In place of a scale, for a number that is held as a double. */
  private static final byte AS_DOUBLE = Byte.MIN_VALUE;

  /** A decimal with no more places is never taken for a float, and never rounded as an amount. */
  static final int PLAIN_PLACES = 4;

  private static final int MOST_PLACES = 120;
  private static final double HUGE = 1e120;

  private static final MathContext LONG_DIGITS = new MathContext(18, RoundingMode.HALF_EVEN);

  /** Adding this to a double below 2^51 rounds it, and leaves the whole number in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /**
   * A common scale, the largest magnitude at that scale, and whether nothing was rounded.
   *
   * @param isShort whether all are doubles that have at most 15 digits at that scale
   */
  record Fit(int scale, long largest, boolean exact, boolean isShort, int absent) {
    /** Returns more units than a rounded number is off by. */
    long slack() {
      return 2 + (largest >> 51);
    }

    /** Tells whether all numbers are surely {@linkplain Decimals#isPlain plain}. */
    boolean isPlain() {
      return exact && scale <= (isShort ? PLAIN_PLACES : 0);
    }
  }

  private long[] cells;
  private boolean shared;
  private final IntFunction<String> place;
  private final String remedy;
  private final BitSet rounded = new BitSet(0);
  private byte @Nullable [] scales;

  /**
   * Makes room for numbers.
   *
   * @param place names a number in messages
   * @param remedy says what to do about one that is too large
   */
  Decimals(int count, IntFunction<String> place, String remedy) {
    cells = new long[count];
    Arrays.fill(cells, UNSET);
    this.place = place;
    this.remedy = remedy;
  }

  /** The two share their cells until one of them is changed. */
  private Decimals(Decimals other) {
    cells = other.cells;
    shared = true;
    other.shared = true;
    scales = other.scales == null ? null : other.scales.clone();
    rounded.or(other.rounded);
    place = other.place;
    remedy = other.remedy;
  }

  Decimals copy() {
    return new Decimals(this);
  }

  int size() {
    return cells.length;
  }

  void set(int index, long value) {
    if (value < (long) Doubles.SHORT && value > (long) -Doubles.SHORT) {
      store(index, Double.doubleToRawLongBits((double) value), AS_DOUBLE);
    } else {
      store(index, value, 0);
    }
  }

  void set(int index, double value) {
    if (Math.abs(value) < HUGE) {
      store(index, Double.doubleToRawLongBits(value), AS_DOUBLE);
    } else if (Double.isFinite(value)) {
      set(index, BigDecimal.valueOf(value));
    } else {
      throw new InvalidProblemException(
          place.apply(index) + " is " + value + "; give a finite number");
    }
  }

  /** Sets the numbers from an index on. */
  void set(int from, double[] values) {
    own();
    int k = 0;
    if (scales == null && rounded.isEmpty()) {
      for (; k < values.length && Math.abs(values[k]) < HUGE; k++) {
        cells[from + k] = Double.doubleToRawLongBits(values[k]);
      }
    }
    for (; k < values.length; k++) {
      set(from + k, values[k]);
    }
  }

  /** Sets the numbers from an index on. */
  void set(int from, long[] values) {
    for (int k = 0; k < values.length; k++) {
      set(from + k, values[k]);
    }
  }

  void set(int index, BigDecimal value) {
    double same = Doubles.of(value);
    if (!Double.isNaN(same)) {
      set(index, same);
      return;
    }
    BigDecimal kept = value.stripTrailingZeros();
    if (kept.precision() > 18
        && kept.unscaledValue().abs().add(BigInteger.ONE).bitLength() >= Long.SIZE) {
      kept = kept.round(LONG_DIGITS);
      if (value.stripTrailingZeros().scale() <= PLAIN_PLACES) {
        throw tooLarge(index, value);
      }
    }
    if (kept.scale() < -MOST_PLACES) {
      throw tooLarge(index, value);
    }
    if (kept.scale() > MOST_PLACES) {
      store(index, Double.doubleToRawLongBits(kept.doubleValue()), AS_DOUBLE);
      rounded.set(index, value.compareTo(decimal(index)) != 0);
      return;
    }
    store(index, kept.scaleByPowerOfTen(kept.scale()).longValueExact(), kept.scale());
    rounded.set(index, kept.compareTo(value) != 0);
  }

  void setAbsent(int index) {
    store(index, ABSENT, AS_DOUBLE);
  }

  private void own() {
    if (shared) {
      cells = cells.clone();
      shared = false;
    }
  }

  private void store(int index, long cell, int scale) {
    own();
    cells[index] = cell;
    if (scales == null && scale != AS_DOUBLE) {
      scales = new byte[cells.length];
      Arrays.fill(scales, AS_DOUBLE);
    }
    if (scales != null) {
      scales[index] = (byte) scale;
    }
    if (!rounded.isEmpty()) {
      rounded.clear(index);
    }
  }

  boolean isDouble(int index) {
    return scales == null || scales[index] == AS_DOUBLE;
  }

  /** Returns a number that is held as a double; NaN if it is unset or absent. */
  private double real(int index) {
    return Double.longBitsToDouble(cells[index]);
  }

  /** Returns the double nearest to a number; NaN if it is absent. */
  double rough(int index) {
    return isDouble(index) ? real(index) : decimal(index).doubleValue();
  }

  /** Returns roughly the sum of those in a range that are not absent. */
  double sum(int from, int to) {
    double sum = 0;
    for (int index = from; index < to; index++) {
      sum += hasValue(index) ? rough(index) : 0;
    }
    return sum;
  }

  /** Tells whether a number is absent, whole, or a decimal of few places and up to 15 digits. */
  boolean isPlain(int index) {
    if (!hasValue(index) || isShortAt(index, PLAIN_PLACES)) {
      return true;
    }
    if (isDouble(index) && Math.abs(real(index)) * Doubles.ten(PLAIN_PLACES) < Doubles.SHORT) {
      return false;
    }
    BigDecimal value = decimal(index).stripTrailingZeros();
    return value.scale() <= (value.precision() <= 15 ? PLAIN_PLACES : 0);
  }

  boolean isAbsent(int index) {
    return cells[index] == ABSENT && isDouble(index);
  }

  /** Refuses a number that was never set. */
  boolean isGivenAsAbsent(int index) {
    if (cells[index] == UNSET) {
      throw new InvalidProblemException(place.apply(index) + " was not given");
    }
    return cells[index] == ABSENT;
  }

  private boolean hasValue(int index) {
    return !isDouble(index) || !Double.isNaN(real(index));
  }

  void requireNoneNegative() {
    for (int index = 0; index < cells.length; index++) {
      if (isDouble(index) ? real(index) < 0 : cells[index] < 0) {
        throw new InvalidProblemException(describe(index) + "; amounts must be 0 or more");
      }
    }
  }

  /**
   * Returns the finest scale at which no magnitude passes a limit.
   *
   * @param limitIfAbsent holds instead where any number is absent
   */
  Fit fit(long limitIfAll, long limitIfAbsent) {
    Survey all = new Survey(this, cells, scales == null);
    long limit = all.absent > 0 ? limitIfAbsent : limitIfAll;
    if (all.places >= 0 && rounded.isEmpty()) {
      long largest = (long) Math.rint(Math.max(0, all.largest) * Doubles.ten(all.places));
      if (largest <= limit) {
        return new Fit(all.places, largest, true, true, all.absent);
      }
    }
    int largestAt = largestAt(all);
    BigDecimal largest = largestAt < 0 ? BigDecimal.ZERO : decimal(largestAt).abs();
    // At this scale, the largest has more digits than a long.
    int scale = Math.min(MOST_PLACES, 20 + largest.scale() - largest.precision());
    while (exceeds(largest, scale, limit)) {
      scale--;
    }
    int needed = places(scale + 1);
    scale = Math.min(scale, Math.max(needed, 0));
    return new Fit(
        scale,
        whole(largest, scale).longValueExact(),
        scale >= needed && rounded.isEmpty(),
        false,
        all.absent);
  }

  int largestAt() {
    return largestAt(new Survey(this, cells, scales == null));
  }

  private int largestAt(Survey doubles) {
    int at = doubles.largestAt;
    BigDecimal largest = at < 0 ? BigDecimal.ZERO : decimal(at).abs();
    for (int index = 0; scales != null && index < cells.length; index++) {
      if (!isDouble(index) && decimal(index).abs().compareTo(largest) > 0) {
        largest = decimal(index).abs();
        at = index;
      }
    }
    return at;
  }

  private static boolean exceeds(BigDecimal value, int scale, long limit) {
    return whole(value, scale).compareTo(BigDecimal.valueOf(limit)) > 0;
  }

  private static BigDecimal whole(BigDecimal value, int scale) {
    return value.scaleByPowerOfTen(scale).setScale(0, RoundingMode.HALF_EVEN);
  }

  /**
   * Returns the decimal places that the numbers need, which are negative if all end in zeros. It
   * looks no further once there are enough.
   */
  private int places(int enough) {
    int needed = -MOST_PLACES;
    for (int index = 0; index < cells.length && needed < enough; index++) {
      if (hasValue(index) && !isShortAt(index, needed)) {
        BigDecimal value = decimal(index);
        if (value.signum() != 0 && value.scale() > needed) {
          needed = Math.max(needed, value.stripTrailingZeros().scale());
        }
      }
    }
    return needed;
  }

  private boolean isShortAt(int index, int places) {
    if (!isDouble(index) || places < 0 || places > Doubles.MOST_PLACES) {
      return false;
    }
    double digits = Math.rint(real(index) * Doubles.ten(places));
    return Math.abs(digits) < Doubles.SHORT && digits / Doubles.ten(places) == real(index);
  }

  /** Returns the decimal places that the numbers need, up to those of a plain one. */
  int places() {
    return Math.max(0, Math.min(places(PLAIN_PLACES), PLAIN_PLACES));
  }

  /** Returns some numbers as counts of the unit of a scale. */
  long[] scaled(int from, int count, Fit fit, long sign, long ifAbsent) {
    long[] target = new long[count];
    scale(from, target, fit, sign, ifAbsent);
    return target;
  }

  /**
   * As {@link #scale}, but where numbers are rounded anyway, they may be off by {@link Fit#slack}.
   */
  void scaleQuickly(int from, long[] target, Fit fit, long sign, long ifAbsent) {
    if (fit.exact() || scales != null || fit.scale() < 0 || fit.scale() > Doubles.MOST_PLACES) {
      scale(from, target, fit, sign, ifAbsent);
      return;
    }
    double factor = sign * Doubles.ten(fit.scale());
    for (int k = 0; k < target.length; k++) {
      target[k] =
          cells[from + k] == ABSENT
              ? ifAbsent
              : Math.max(
                  -fit.largest(),
                  Math.min(fit.largest(), (long) Math.rint(real(from + k) * factor)));
    }
  }

  /** Fills an array with the numbers from an index on, as counts of the unit of a scale. */
  void scale(int from, long[] target, Fit fit, long sign, long ifAbsent) {
    if (fit.isShort()) {
      double factor = sign * Doubles.ten(fit.scale());
      for (int k = 0; k < target.length; k++) {
        target[k] =
            cells[from + k] == ABSENT
                ? ifAbsent
                : Double.doubleToRawLongBits(real(from + k) * factor + ROUNDER)
                    - Double.doubleToRawLongBits(ROUNDER);
      }
      return;
    }
    for (int k = 0; k < target.length; k++) {
      int index = from + k;
      target[k] =
          !isDouble(index)
              ? sign * whole(decimal(index), fit.scale()).longValueExact()
              : cells[index] == ABSENT ? ifAbsent : sign * Doubles.scaled(real(index), fit.scale());
    }
  }

  /** Returns the units of a scale that an amount loses there, where only 0 becomes 0. */
  double lost(int index, int scale) {
    if (isShortAt(index, scale)) {
      return 0;
    }
    BigDecimal value = decimal(index);
    BigDecimal held = whole(value, scale).max(BigDecimal.valueOf(value.signum()));
    return value.scaleByPowerOfTen(scale).subtract(held).doubleValue();
  }

  BigDecimal decimal(int index) {
    return isDouble(index)
        ? Doubles.decimal(real(index))
        : BigDecimal.valueOf(cells[index], requireNonNull(scales)[index]);
  }

  /** Names a number, and gives its value. */
  String describe(int index) {
    return place.apply(index) + " is " + decimal(index);
  }

  InvalidProblemException tooLarge(int index) {
    return tooLarge(index, decimal(index));
  }

  private InvalidProblemException tooLarge(int index, BigDecimal value) {
    return new InvalidProblemException(
        place.apply(index)
            + " is "
            + value
            + ", too large for exact arithmetic beside the other numbers; "
            + remedy);
  }

  /** Gives each value one form, so that {@code equals} and {@code toString} do as expected. */
  static BigDecimal tidy(BigDecimal value) {
    if (value.scale() == 0) {
      return value;
    }
    BigDecimal stripped = value.stripTrailingZeros();
    return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
  }

  /** Tells whether a number is above a bound. */
  boolean exceeds(int index, long bound) {
    return hasValue(index)
        && (!isDouble(index) || real(index) > bound / 2.0)
        && decimal(index).compareTo(BigDecimal.valueOf(bound)) > 0;
  }
}
