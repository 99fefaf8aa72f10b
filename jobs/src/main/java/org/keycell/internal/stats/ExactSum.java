package org.keycell.internal.stats;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;

/** The exact sum of finite doubles, held as a fixed-point number in pieces of 32 bits. */
final class ExactSum implements Serializable {
  private static final long serialVersionUID = 1;
  private static final long PIECE = 0xffffffffL;
  private static final int BIAS = 1075;

  /**
   * Each addition takes up to 32 bits of a piece's 63, so carries are passed on long before they
   * are full.
   */
  private static final long MOST_UNCARRIED = 1 << 29;

  private long[] pieces = {};
  private int first;
  private long uncarried;

  void add(double value) {
    if (value == 0) {
      return;
    }
    long bits = Double.doubleToRawLongBits(value);
    int exponent = (int) (bits >>> 52) & 0x7ff;
    long mantissa = (bits & (1L << 52) - 1) | (exponent == 0 ? 0 : 1L << 52);
    int lowest = Math.max(exponent, 1);
    int at = reserve(lowest >> 5, 3);
    long high = mantissa >>> (32 - (lowest & 31));
    long sign = bits >> 63 | 1;
    pieces[at] += sign * (mantissa << (lowest & 31) & PIECE);
    pieces[at + 1] += sign * (high & PIECE);
    pieces[at + 2] += sign * (high >>> 32);
    count(1);
  }

  void merge(ExactSum other) {
    if (other.pieces.length > 0) {
      int at = reserve(other.first, other.pieces.length);
      for (int k = 0; k < other.pieces.length; k++) {
        pieces[at + k] += other.pieces[k];
      }
      count(other.uncarried + 1);
    }
  }

  private void count(long additions) {
    uncarried += additions;
    if (uncarried > MOST_UNCARRIED) {
      if (pieces[pieces.length - 1] != (int) pieces[pieces.length - 1]) {
        reserve(first + pieces.length, 1);
      }
      for (int k = 0; k + 1 < pieces.length; k++) {
        pieces[k + 1] += pieces[k] >> 32;
        pieces[k] &= PIECE;
      }
      uncarried = 0;
    }
  }

  /** Makes room for some pieces, and returns where the first of them is kept. */
  private int reserve(int piece, int count) {
    if (piece < first || piece + count > first + pieces.length) {
      first = pieces.length == 0 ? piece : first;
      int from = Math.min(first, piece);
      long[] wider = new long[Math.max(first + pieces.length, piece + count) - from];
      System.arraycopy(pieces, 0, wider, first - from, pieces.length);
      pieces = wider;
      first = from;
    }
    return piece - first;
  }

  BigDecimal value() {
    BigInteger whole = BigInteger.ZERO;
    for (int k = pieces.length - 1; k >= 0; k--) {
      whole = whole.shiftLeft(32).add(BigInteger.valueOf(pieces[k]));
    }
    if (whole.signum() == 0) {
      return BigDecimal.ZERO;
    }
    int exponent = 32 * first - BIAS;
    return exponent >= 0
        ? new BigDecimal(whole.shiftLeft(exponent))
        : new BigDecimal(whole.multiply(BigInteger.valueOf(5).pow(-exponent)), -exponent);
  }
}
