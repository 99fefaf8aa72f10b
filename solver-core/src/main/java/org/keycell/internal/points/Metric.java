package org.keycell.internal.points;

/** What a unit costs between two points. On the globe, those are unit vectors. */
public enum Metric {
  EUCLIDEAN,
  SQUARED,
  MANHATTAN,
  GREAT_CIRCLE;

  /** The mean radius of the Earth, in km. */
  private static final double RADIUS = 6371.0088;

  /** Takes coordinates by axis, and then by point. */
  public double between(double[][] these, int one, double[][] those, int other) {
    double sum = 0;
    for (int axis = 0; axis < these.length; axis++) {
      sum += along(these[axis][one] - those[axis][other]);
    }
    if (this != GREAT_CIRCLE) {
      return atLeast(sum);
    }
    double opposite = 0;
    for (int axis = 0; axis < these.length; axis++) {
      opposite += along(these[axis][one] + those[axis][other]);
    }
    return 2 * RADIUS * StrictMath.atan2(Math.sqrt(sum), Math.sqrt(opposite));
  }

  /** Returns what a difference on one axis adds to the sum. */
  double along(double difference) {
    return this == MANHATTAN ? Math.abs(difference) : difference * difference;
  }

  /**
   * Returns the cost for a sum over the axes. On the globe it is a little less: two terms of the
   * arcsine's series.
   */
  double atLeast(double sum) {
    return this == EUCLIDEAN
        ? Math.sqrt(sum)
        : this == GREAT_CIRCLE ? Math.sqrt(sum) * (RADIUS + sum * (RADIUS / 24)) : sum;
  }

  /**
   * Sets that from one point to each in a range of others, less their prices. The loops are plain
   * enough for Java to run them on vectors.
   */
  public void atLeast(
      double[][] these,
      int one,
      double[][] those,
      double[] prices,
      int from,
      int to,
      double[] values) {
    for (int axis = 0; axis < these.length; axis++) {
      double own = these[axis][one];
      double[] others = those[axis];
      double kept = axis == 0 ? 0 : 1;
      if (this == MANHATTAN) {
        for (int k = from; k < to; k++) {
          values[k] = kept * values[k] + Math.abs(others[k] - own);
        }
      } else {
        for (int k = from; k < to; k++) {
          values[k] = kept * values[k] + (others[k] - own) * (others[k] - own);
        }
      }
    }
    if (this == EUCLIDEAN || this == GREAT_CIRCLE) {
      double factor = this == EUCLIDEAN ? 1 : RADIUS;
      double bend = this == EUCLIDEAN ? 0 : RADIUS / 24;
      for (int k = from; k < to; k++) {
        values[k] = Math.sqrt(values[k]) * (factor + values[k] * bend) - prices[k];
      }
    } else {
      for (int k = from; k < to; k++) {
        values[k] -= prices[k];
      }
    }
  }
}
