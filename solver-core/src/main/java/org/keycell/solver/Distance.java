package org.keycell.solver;

import java.util.Locale;

/** What one unit costs between two points. */
public enum Distance {
  /** The straight line. */
  EUCLIDEAN,
  /** The square of the straight line. */
  SQUARED,
  /** The sum of the differences along the axes. */
  MANHATTAN,
  /**
   * Kilometres on a sphere with a radius of 6,371.0088. A point is a latitude and a longitude in
   * degrees.
   */
  GREAT_CIRCLE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
