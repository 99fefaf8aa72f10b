package org.keycell.internal.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values of all methods on some instances, in no particular order. NaN stands for none. */
final class Sample implements Serializable {
  private static final long serialVersionUID = 1;

  private final int methods;
  private double[] values = {};
  private int size;

  Sample(int methods) {
    this.methods = methods;
  }

  void add(double[] instance) {
    append(instance, methods);
  }

  void merge(Sample other) {
    append(other.values, other.size);
  }

  private void append(double[] more, int count) {
    if (size + count > values.length) {
      values = Arrays.copyOf(values, size + count + size / 2);
    }
    System.arraycopy(more, 0, values, size, count);
    size += count;
  }

  /** Returns the values that a method has, in ascending order. */
  double[] sorted(int method) {
    return IntStream.range(0, size / methods)
        .mapToDouble(k -> values[k * methods + method])
        .filter(value -> !Double.isNaN(value))
        .sorted()
        .toArray();
  }

  /** Returns one method's value less another's, wherever both have one. */
  double[] differences(int a, int b) {
    return IntStream.range(0, size / methods)
        .mapToDouble(k -> values[k * methods + a] - values[k * methods + b])
        .filter(value -> !Double.isNaN(value))
        .toArray();
  }

  /** Interpolates between the two nearest of some sorted values, as R and NumPy do by default. */
  static @Nullable Double quantile(double[] sorted, double share) {
    if (sorted.length == 0) {
      return null;
    }
    double position = share * (sorted.length - 1);
    int below = (int) position;
    return sorted[below]
        + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }
}
