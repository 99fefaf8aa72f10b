package org.keycell.internal.dense;

import org.jspecify.annotations.Nullable;

/** The scans as ordinary loops. */
class PlainKernel implements Kernel {
  static final Kernel INSTANCE = new PlainKernel();

  @Override
  public int min(int[] costs, int from, int[] offsets, int at, int length, int flip, int base) {
    int min = Integer.MAX_VALUE;
    for (int k = 0; k < length; k++) {
      min = Math.min(min, (costs[from + k] ^ flip) - offsets[at + k] - base);
    }
    return min;
  }

  @Override
  public long min(
      long[] costs, int from, long[] offsets, int at, int length, long flip, long base) {
    long min = Long.MAX_VALUE;
    for (int k = 0; k < length; k++) {
      min = Math.min(min, (costs[from + k] ^ flip) - offsets[at + k] - base);
    }
    return min;
  }

  @Override
  public int find(int[] costs, int from, int[] offsets, int at, int length, int flip, int base) {
    for (int k = 0; k < length; k++) {
      if ((costs[from + k] ^ flip) - offsets[at + k] == base) {
        return k;
      }
    }
    return -1;
  }

  @Override
  public int find(
      long[] costs, int from, long[] offsets, int at, int length, long flip, long base) {
    for (int k = 0; k < length; k++) {
      if ((costs[from + k] ^ flip) - offsets[at + k] == base) {
        return k;
      }
    }
    return -1;
  }

  @Override
  public @Nullable ShortKernel shorts() {
    return null;
  }

  @Override
  public void copy(int[] source, int from, int[] target, int to, int count) {
    System.arraycopy(source, from, target, to, count);
  }

  @Override
  public void lower(int[] minima, int[] costs, int from) {
    for (int k = 0; k < minima.length; k++) {
      minima[k] = Math.min(minima[k], costs[from + k]);
    }
  }
}
