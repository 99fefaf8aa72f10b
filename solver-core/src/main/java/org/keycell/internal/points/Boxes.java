package org.keycell.internal.points;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the points of a cloud whose cost from some point, less their price, is lowest. Each box of
 * the cloud's k-d tree knows the largest price in it, and is skipped if even that is too far away.
 */
final class Boxes {
  private final Metric metric;
  private final Cloud cloud;
  private final int dimensions;
  private final int leaf;

  /** Box k holds the boxes 2k and 2k + 1. The leaves are those from this number on. */
  private final int leaves;

  /** By box, and then by axis. */
  private final double[] low;

  private final double[] high;
  private final double[] largest;
  private double[] prices = {};

  Boxes(Metric metric, Cloud cloud) {
    this.metric = metric;
    this.cloud = cloud;
    dimensions = cloud.axes.length;
    // In many dimensions few boxes are skipped, so the points are better scanned in long runs.
    leaf = dimensions <= 3 ? 16 : 256;
    leaves = Integer.highestOneBit(2 * ((cloud.size + leaf - 1) / leaf) - 1);
    largest = new double[2 * leaves];
    low = new double[2 * leaves * dimensions];
    high = new double[low.length];
    for (int axis = 0; axis < dimensions; axis++) {
      gather(DoubleStream.of(cloud.axes[axis]).map(value -> -value).toArray());
      for (int box = 1; box < largest.length; box++) {
        low[box * dimensions + axis] = -largest[box];
      }
      gather(cloud.axes[axis]);
      for (int box = 1; box < largest.length; box++) {
        high[box * dimensions + axis] = largest[box];
      }
    }
  }

  private void gather(double[] values) {
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < cloud.size; k++) {
      largest[leaves + k / leaf] = Math.max(largest[leaves + k / leaf], values[k]);
    }
    for (int box = leaves - 1; box > 0; box--) {
      largest[box] = Math.max(largest[2 * box], largest[2 * box + 1]);
    }
  }

  /**
   * Finds so many lowest points for each of another cloud, on all cores, the lowest first.
   *
   * @param limits for each of those, a value that need not be passed
   * @return the places that are left over have -1
   */
  Lowest lowest(Cloud from, double[] newPrices, int count, double[] limits) {
    prices = newPrices;
    gather(prices);
    Lowest found = new Lowest(new int[from.size * count], new double[from.size * count]);
    int shares = Math.min(32, 1 + from.size / 500);
    IntStream.range(0, shares)
        .parallel()
        .forEach(
            share -> {
              double[] scratch = new double[cloud.size];
              for (int point = (int) ((long) from.size * share / shares);
                  point < (long) from.size * (share + 1) / shares;
                  point++) {
                Arrays.fill(found.points, point * count, (point + 1) * count, -1);
                Arrays.fill(found.values, point * count, (point + 1) * count, limits[point]);
                new Query(from.axes, point, found, point * count, (point + 1) * count - 1, scratch)
                    .search(1);
              }
            });
    return found;
  }

  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  record Lowest(int[] points, double[] values) {}

  private final class Query {
    private final double[][] axes;
    private final int point;
    private final Lowest found;
    private final int first;
    private final int last;
    private final double[] scratch;

    Query(double[][] axes, int point, Lowest found, int first, int last, double[] scratch) {
      this.axes = axes;
      this.point = point;
      this.found = found;
      this.first = first;
      this.last = last;
      this.scratch = scratch;
    }

    void search(int box) {
      if (box >= leaves) {
        scan((box - leaves) * leaf);
        return;
      }
      double left = bound(2 * box);
      double right = bound(2 * box + 1);
      int nearer = left <= right ? 2 * box : 2 * box + 1;
      if ((left <= right ? left : right) < found.values[last]) {
        search(nearer);
        if ((left <= right ? right : left) < found.values[last]) {
          search(nearer ^ 1);
        }
      }
    }

    private double bound(int box) {
      double sum = 0;
      for (int axis = 0; axis < dimensions; axis++) {
        double below = low[box * dimensions + axis] - axes[axis][point];
        double above = axes[axis][point] - high[box * dimensions + axis];
        // The larger of these and 0, with no branch.
        sum += metric.along((below + Math.abs(below) + (above + Math.abs(above))) / 2);
      }
      return metric.atLeast(sum) - largest[box];
    }

    private void scan(int from) {
      int to = Math.min(cloud.size, from + leaf);
      metric.atLeast(axes, point, cloud.axes, prices, from, to, scratch);
      double[] values = found.values;
      for (int other = from; other < to; other++) {
        if (scratch[other] < values[last]) {
          double value =
              metric == Metric.GREAT_CIRCLE
                  ? metric.between(axes, point, cloud.axes, other) - prices[other]
                  : scratch[other];
          for (int at = last; at >= first && value < values[at]; at--) {
            if (at < last) {
              values[at + 1] = values[at];
              found.points[at + 1] = found.points[at];
            }
            values[at] = value;
            found.points[at] = other;
          }
        }
      }
    }
  }
}
