package org.keycell.solver;

import java.math.BigDecimal;

/**
 * What the digits of a list of amounts show about the floats that they came from. A number does not
 * carry its type through a file, so the digits are all that there is to go by.
 */
enum Precision {
  EXACT(0),

  /** Allows for a long sum, and for a spreadsheet that keeps 15 digits. */
  DOUBLE(1e-14),

  /** Allows for a sum, a division and the shortest decimal. */
  SINGLE(0x1p-22),

  /** Floats of 32 bits, written with the digits of a double. */
  WIDENED(0x1p-22);

  private static final int SINGLE_DIGITS = 7;
  private static final int WIDENED_DIGITS = 13;
  private static final int DOUBLE_DIGITS = 15;

  /** The share of an amount by which it may differ from what was meant. */
  final double error;

  Precision(double error) {
    this.error = error;
  }

  static Precision of(Decimals numbers, int from, int to) {
    int digits = 0;
    boolean singles = true;
    for (int index = from; index < to && (singles || digits < DOUBLE_DIGITS); index++) {
      if (!numbers.isPlain(index)) {
        BigDecimal value = numbers.decimal(index).stripTrailingZeros();
        double real = numbers.rough(index);
        digits = Math.max(digits, value.precision());
        singles =
            singles
                && Math.abs((float) real - real)
                    <= Math.pow(10, -value.scale()) / 2 + Math.ulp(real);
      }
    }
    if (singles && digits >= SINGLE_DIGITS) {
      return digits >= WIDENED_DIGITS ? WIDENED : SINGLE;
    }
    return digits >= DOUBLE_DIGITS ? DOUBLE : EXACT;
  }

  /** Tells whether a number of such a list is meant just as it is written. */
  boolean isExact(Decimals numbers, int index) {
    if (!numbers.isPlain(index)) {
      return false;
    }
    if (this != SINGLE || numbers.isAbsent(index)) {
      return true;
    }
    // A float of 1000 or more has four places at most.
    BigDecimal value = numbers.decimal(index).stripTrailingZeros();
    return value.scale() <= 0 || value.precision() < SINGLE_DIGITS;
  }
}
