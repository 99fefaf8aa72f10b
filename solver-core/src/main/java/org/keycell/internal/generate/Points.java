package org.keycell.internal.generate;

import org.keycell.internal.exact.Draws;

/** Points with whole coordinates, so that their distances are the same on every JVM. */
final class Points {
  private final long[] x;
  private final long[] y;

  /** Draws points in a square, evenly or around centres that are drawn evenly. */
  Points(Draws draws, int count, long span, int clusters) {
    x = new long[count];
    y = new long[count];
    Points centres = clusters == 0 ? null : new Points(draws, clusters, span, 0);
    for (int k = 0; k < count; k++) {
      if (centres == null) {
        x[k] = draws.between(0, span);
        y[k] = draws.between(0, span);
      } else {
        int centre = (int) draws.between(0, clusters - 1);
        x[k] = centres.x[centre] + scatter(draws, span / 20);
        y[k] = centres.y[centre] + scatter(draws, span / 20);
      }
    }
  }

  /** The sum of three even draws is bell-shaped, and its deviation is about their reach. */
  private static long scatter(Draws draws, long reach) {
    return draws.between(-reach, reach)
        + draws.between(-reach, reach)
        + draws.between(-reach, reach);
  }

  /** Returns a distance, to the nearest whole number. */
  long distance(int a, int b) {
    long dx = x[a] - x[b];
    long dy = y[a] - y[b];
    return (long) (Math.sqrt((double) (dx * dx + dy * dy)) + 0.5);
  }
}
