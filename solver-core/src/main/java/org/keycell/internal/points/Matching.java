package org.keycell.internal.points;

import java.util.function.DoubleConsumer;
import org.keycell.internal.exact.Plan;

/** An optimal plan between points, with the prices of the destinations. Any dummy's price is 0. */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
public record Matching(Plan plan, double[] prices) {
  /**
   * Takes coordinates by axis, and what hears the share of its cost by which the plan may still be
   * off.
   */
  public static Matching of(
      Metric metric,
      double[][] sources,
      long[] supply,
      double[][] destinations,
      long[] demand,
      DoubleConsumer progress) {
    boolean turned = demand.length > supply.length;
    int[] rows = new int[Math.max(supply.length, demand.length)];
    int[] columns = new int[Math.min(supply.length, demand.length)];
    Level level =
        new Level(
            metric,
            Cloud.of(turned ? destinations : sources, turned ? demand : supply, rows),
            Cloud.of(turned ? sources : destinations, turned ? supply : demand, columns));
    level.finish(progress);
    int dummy = rows.length + columns.length;
    Plan plan = new Plan(dummy);
    for (int node = 0; node <= dummy; node++) {
      int lane = level.above[node];
      if (level.carried[node] > 0
          && level.lanes.from[lane] != dummy
          && level.lanes.to[lane] != dummy) {
        int row = rows[level.lanes.from[lane]];
        int column = columns[level.lanes.to[lane] - rows.length];
        plan.add(turned ? column : row, turned ? row : column, level.carried[node]);
      }
    }
    double shift =
        level.surplus == 0
            ? 0
            : (level.surplus > 0) == turned ? level.prices[dummy] : -level.prices[dummy];
    double[] prices = new double[demand.length];
    for (int k = 0; k < prices.length; k++) {
      prices[(turned ? rows : columns)[k]] = level.prices[turned ? k : rows.length + k] + shift;
    }
    return new Matching(plan, prices);
  }
}
