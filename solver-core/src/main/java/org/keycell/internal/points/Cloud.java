package org.keycell.internal.points;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.exact.Draws;

/**
 * Points with amounts, in the order of a k-d tree: each run that starts at a multiple of its
 * length, a power of two, is compact.
 */
final class Cloud {
  /** So many neighbours make one point of the next coarser cloud. */
  static final int MERGED = 4;

  /** By axis, and then by point. */
  final double[][] axes;

  final long[] amounts;
  final int size;

  private Cloud(double[][] axes, long[] amounts) {
    this.axes = axes;
    this.amounts = amounts;
    size = amounts.length;
  }

  /** Takes points in any order, and fills in which of them comes at each place. */
  static Cloud of(double[][] axes, long[] amounts, int[] order) {
    Arrays.setAll(order, k -> k);
    split(axes, order, 0, order.length, new Draws(0));
    return new Cloud(
        Stream.of(axes)
            .map(axis -> IntStream.of(order).mapToDouble(k -> axis[k]).toArray())
            .toArray(double[][]::new),
        IntStream.of(order).mapToLong(k -> amounts[k]).toArray());
  }

  private static void split(double[][] axes, int[] order, int from, int to, Draws draws) {
    if (to - from <= MERGED) {
      return;
    }
    double[] widest = axes[0];
    double width = 0;
    for (double[] axis : axes) {
      double low = axis[order[from]];
      double high = low;
      for (int k = from; k < to; k++) {
        low = axis[order[k]] < low ? axis[order[k]] : low;
        high = axis[order[k]] > high ? axis[order[k]] : high;
      }
      widest = high - low > width ? axis : widest;
      width = Math.max(width, high - low);
    }
    int middle = from + Integer.highestOneBit(to - from - 1);
    select(widest, order, from, to - 1, middle, draws);
    split(axes, order, from, middle, draws);
    split(axes, order, middle, to, draws);
  }

  /** Hoare's selection: no point before the middle then lies beyond one after it. */
  private static void select(
      double[] axis, int[] order, int first, int last, int middle, Draws draws) {
    for (int low = first, high = last; low < high; ) {
      double pivot = axis[order[(int) draws.between(low, high)]];
      int i = low;
      int j = high;
      while (i <= j) {
        if (axis[order[i]] < pivot) {
          i++;
        } else if (axis[order[j]] > pivot) {
          j--;
        } else {
          int moved = order[i];
          order[i++] = order[j];
          order[j--] = moved;
        }
      }
      low = middle > j ? i : low;
      high = middle < i ? j : high;
    }
  }

  /** Returns the cloud in which each so many neighbours are one point, at their centre of mass. */
  Cloud merged(int count) {
    long[] sums = new long[(size + count - 1) / count];
    double[][] centres = new double[axes.length][sums.length];
    IntStream.range(0, size).forEach(k -> sums[k / count] += amounts[k]);
    for (int k = 0; k < size; k++) {
      double share =
          sums[k / count] > 0
              ? (double) amounts[k] / (double) sums[k / count]
              : k % count == 0 ? 1 : 0;
      for (int axis = 0; axis < axes.length; axis++) {
        centres[axis][k / count] += share * axes[axis][k];
      }
    }
    return new Cloud(centres, sums);
  }
}
