package org.keycell.internal.exact;

/**
 * The SplitMix64 generator of Steele, Lea and Flood. It is spelled out here because instances must
 * be the same on every JVM, and the JDK does not promise that of its bounded draws.
 */
public final class Draws {
  private static final long GAMMA = 0x9e3779b97f4a7c15L;

  private long state;

  public Draws(long seed) {
    state = seed;
  }

  /** Returns a hash in which every bit depends on the seed and on each character. */
  public static long hash(long seed, String text) {
    long hash = mix(seed + GAMMA);
    for (int k = 0; k < text.length(); k++) {
      hash = hash(hash, text.charAt(k));
    }
    return hash;
  }

  /** Returns a hash in which every bit depends on both numbers. */
  public static long hash(long seed, long number) {
    return mix(seed + GAMMA * (number + 1));
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  public long next() {
    state += GAMMA;
    return mix(state);
  }

  /**
   * Returns a whole number from {@code low} to {@code high}, each equally likely (Lemire's method).
   */
  public long between(long low, long high) {
    long count = high - low + 1;
    while (true) {
      long bits = next();
      long remainder = bits * count;
      if (Long.compareUnsigned(remainder, count) >= 0
          || Long.compareUnsigned(remainder, Long.remainderUnsigned(-count, count)) >= 0) {
        return low + Math.multiplyHigh(bits, count) + (bits >> 63 & count);
      }
    }
  }

  /** Returns the numbers below {@code count} in an order, each equally likely. */
  public int[] permutation(int count) {
    int[] order = new int[count];
    for (int k = 0; k < count; k++) {
      int place = (int) between(0, k);
      order[k] = order[place];
      order[place] = k;
    }
    return order;
  }
}
