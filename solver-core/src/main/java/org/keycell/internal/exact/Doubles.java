package org.keycell.internal.exact;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * The decimal that a {@code double} stands for: the shortest that reads back as it, as Python and
 * Java 19 print it. It is found by arithmetic, with no text.
 */
public final class Doubles {
  /** Decimals with at most 15 digits all have doubles of their own. */
  public static final double SHORT = 1e15;

  /** The highest power of ten that a double holds exactly. */
  public static final int MOST_PLACES = 22;

  /** Outside this range, 17 digits would need a power of ten that no double holds. */
  private static final double SMALLEST = 1e-6;

  /** Most numbers have no more places, and are found at once. */
  private static final int FEW_PLACES = 3;

  private static final double[] TENS = new double[MOST_PLACES + 1];
  private static final long[] LONG_TENS = new long[19];

  static {
    Arrays.setAll(TENS, k -> k == 0 ? 1 : 10 * TENS[k - 1]);
    Arrays.setAll(LONG_TENS, k -> k == 0 ? 1 : 10 * LONG_TENS[k - 1]);
  }

  private Doubles() {}

  /** Returns ten to a power from 0 to {@link #MOST_PLACES}. */
  public static double ten(int power) {
    return TENS[power];
  }

  /** Returns the double that stands for a decimal, or NaN unless that has at most 15 digits. */
  public static double of(long digits, int places) {
    for (; places > 0 && (digits >= SHORT || digits <= -SHORT) && digits % 10 == 0; places--) {
      digits /= 10;
    }
    return digits < SHORT && digits > -SHORT && places >= 0 && places <= MOST_PLACES
        ? digits / TENS[places]
        : Double.NaN;
  }

  /** Likewise. */
  public static double of(BigDecimal value) {
    BigDecimal plain = value.precision() > 18 ? value.stripTrailingZeros() : value;
    return plain.precision() > 18
        ? Double.NaN
        : of(plain.scaleByPowerOfTen(plain.scale()).longValue(), plain.scale());
  }

  /**
   * Returns the double nearest to a decimal of up to 15 digits, and one beside that for a longer
   * one.
   */
  public static double nearest(long digits, int places) {
    double exact = of(digits, places);
    return !Double.isNaN(exact)
        ? exact
        : places >= 0 && places <= MOST_PLACES
            ? digits / TENS[places]
            : BigDecimal.valueOf(digits, places).doubleValue();
  }

  /** Returns the decimal of a finite double. */
  public static BigDecimal decimal(double value) {
    double size = Math.abs(value);
    for (int places = 0; places <= FEW_PLACES; places++) {
      double digits = Math.rint(value * TENS[places]);
      if (Math.abs(digits) < SHORT && digits / TENS[places] == value) {
        return BigDecimal.valueOf((long) digits, places);
      }
    }
    if (size < SMALLEST) {
      return BigDecimal.valueOf(value);
    }
    if (size >= SHORT) {
      // Java 17 prints 2e23 as 1.9999999999999998E23.
      for (int digits = 15; ; digits++) {
        BigDecimal near = new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN));
        if (near.doubleValue() == value) {
          return near.stripTrailingZeros();
        }
      }
    }
    int places = placesFor17(size);
    long digits = digits(value, places);
    for (; digits % 10 == 0; places--) {
      digits /= 10;
    }
    return BigDecimal.valueOf(digits, places);
  }

  /** Returns the decimal times ten to a power, rounded half to even. It has to fit a long. */
  public static long scaled(double value, int power) {
    double size = Math.abs(value);
    if (power >= 0 && power <= MOST_PLACES) {
      double product = value * TENS[power];
      double near = Math.rint(product);
      double off = product - near + error(value, TENS[power], product);
      double step = Math.rint(off);
      // The decimal lies within half an ulp of the double.
      if (Math.abs(off - step) + Math.ulp(value) * 0.5 * TENS[power] < 0.4999) {
        return (long) near + (long) step;
      }
      if (size >= SMALLEST && size < SHORT) {
        int places = placesFor17(size);
        long digits = digits(value, places);
        return power >= places
            ? digits * LONG_TENS[power - places]
            : rounded(digits, LONG_TENS[places - power]);
      }
    }
    return decimal(value)
        .scaleByPowerOfTen(power)
        .setScale(0, RoundingMode.HALF_EVEN)
        .longValueExact();
  }

  private static long rounded(long digits, long unit) {
    long whole = Math.floorDiv(digits, unit);
    return whole + (2 * (digits - whole * unit) + (whole & 1) > unit ? 1 : 0);
  }

  /** Returns the decimal places with which a number has 17 digits. */
  private static int placesFor17(double size) {
    // 1233 / 4096 is log10(2).
    int places = Math.min(MOST_PLACES, 16 - (Math.getExponent(size) * 1233 >> 12));
    return size * TENS[places] >= 1e17 ? places - 1 : places;
  }

  /** Returns the decimal as 17 digits, of which the last may be zeros. */
  private static long digits(double value, int places) {
    double product = value * TENS[places];
    double error = error(value, TENS[places], product);
    long whole = (long) product + (long) Math.rint(error);
    double rest = error - Math.rint(error);
    double reach = Math.ulp(value) / 2 * TENS[places];
    double past15 = Math.floorMod(whole, 100L) + rest;
    if (Math.min(past15, 100 - past15) < reach) {
      return whole - Math.floorMod(whole, 100L) + (past15 > 50 ? 100 : 0);
    }
    double past16 = Math.floorMod(whole, 10L) + rest;
    if (Math.min(past16, 10 - past16) < reach) {
      long below = whole - Math.floorMod(whole, 10L);
      return below + (past16 > 5 || (past16 == 5 && below % 20 != 0) ? 10 : 0);
    }
    return whole;
  }

  /**
   * Returns what a product lost in rounding, by Dekker's splitting. {@code Math.fma} would do, but
   * is a thousand times slower on a processor that lacks it.
   */
  private static double error(double a, double b, double product) {
    double aHigh = highHalf(a);
    double bHigh = highHalf(b);
    return aHigh * bHigh
        - product
        + aHigh * (b - bHigh)
        + (a - aHigh) * bHigh
        + (a - aHigh) * (b - bHigh);
  }

  private static double highHalf(double value) {
    double spread = value * (0x1p27 + 1);
    return spread - (spread - value);
  }
}
