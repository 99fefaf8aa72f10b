package org.keycell.internal.start;

import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.keycell.internal.dense.Balanced;
import org.keycell.internal.dense.Grid;
import org.keycell.internal.exact.Plan;

/**
 * Estimates the prices of a table's open lines by Sinkhorn's scaling. With a temperature t, a cell
 * would ship in proportion to its two amounts times exp((u + v - c) / t). A sweep moves each row's
 * price, and then each column's, toward the one at which the line ships its amount, and lowers t.
 *
 * <p>Only sums, products, quotients, square roots and StrictMath are used, in a fixed order. Java
 * rounds those alike on every machine. The exponential is (1 + x / 16)^16, for that reason and for
 * speed.
 */
final class Scaling {
  /** The first temperature, where the range of the costs is 1. */
  private static final double HOTTEST = 0.1;

  /** With so many sweeps, the last temperature is the first over the longer side. More go lower. */
  private static final double USUAL_SWEEPS = 20;

  /**
   * Where there are prices already, the first temperature is so many times the last. More sweeps go
   * higher.
   */
  private static final double REHEATED = 4;

  private static final int POWER = 16;

  /** Bounds on 1 + x / 16 that keep its power far from the ends of a float's range. */
  private static final float LEAST = 0.1f;

  private static final float MOST = 8;

  /** The cost of a forbidden cell, where the others lie between 0 and 1. */
  private static final float FORBIDDEN = 4;

  /**
   * A cost that lies so many times as far above the least as the lower quartile does is no part of
   * the range.
   */
  private static final double OUTLYING = 24;

  private static final int GAP_BITS = 8;
  private static final int SAMPLED = 64;

  /** A prime, so that the sample has no cell twice. */
  private static final long STRIDE = 2_147_483_647;

  private final Balanced table;
  private final int sources;
  private final int destinations;
  private final float[] prices;
  private final long least;
  private final long gap;
  private final double range;
  private final boolean anyForbidden;
  private int[] rows = {};
  private int[] columns = {};

  /** The open cells. */
  private float[][] cells = {};

  Scaling(Balanced table) {
    this.table = table;
    prices = new float[table.lines()];
    sources = table.rows() - (table.dummy() == table.rows() - 1 ? 1 : 0);
    destinations = table.columns() - (table.dummy() == table.lines() - 1 ? 1 : 0);
    LongSummaryStatistics allowed = costsUpTo(table.forbiddenCost() - 1);
    anyForbidden = allowed.getCount() < (long) sources * destinations;
    least = allowed.getMin();
    gap = belowGap();
    double usual = lowerQuartile(gap) * OUTLYING;
    long most =
        allowed.getMax() - least <= usual
            ? allowed.getMax()
            : costsUpTo(least + (long) usual).getMax();
    range = most > least ? most - least : 1;
  }

  private LongSummaryStatistics costsUpTo(long limit) {
    LongSummaryStatistics costs = new LongSummaryStatistics();
    for (int row = 0; row < sources; row++) {
      for (int column = 0; column < destinations; column++) {
        long cost = table.grid().at(row, column);
        if (cost <= limit) {
          costs.accept(cost);
        }
      }
    }
    return costs;
  }

  /**
   * Returns how far above the least cost the others lie that come before a wide gap, if enough do
   * for a plan. However many lie beyond it, they stand for forbidden routes.
   */
  private long belowGap() {
    long[] byBits = new long[Long.SIZE];
    for (int row = 0; row < sources; row++) {
      for (int column = 0; column < destinations; column++) {
        long cost = table.grid().at(row, column);
        if (cost != table.forbiddenCost()) {
          byBits[Long.SIZE - Long.numberOfLeadingZeros(cost - least)]++;
        }
      }
    }
    long cells = byBits[0];
    for (int bits = 1, last = 0; bits < Long.SIZE - 1; bits++) {
      cells += byBits[bits];
      last = byBits[bits] > 0 ? bits : last;
      if (last > 0 && bits - last == GAP_BITS && cells >= Math.max(sources, destinations)) {
        return 1L << last;
      }
    }
    return Long.MAX_VALUE;
  }

  /**
   * Returns how far that of some fixed cells lies above the least cost, of those that do by less
   * than a limit.
   */
  private double lowerQuartile(long limit) {
    long cells = (long) sources * destinations;
    long[] sample = new long[SAMPLED];
    int count = 0;
    for (long k = 0; k < cells && count < SAMPLED; k++) {
      long cell = k * STRIDE % cells;
      long cost = table.grid().at((int) (cell / destinations), (int) (cell % destinations));
      sample[count] = cost - least;
      count += cost > least && cost - least < limit && cost != table.forbiddenCost() ? 1 : 0;
    }
    Arrays.sort(sample, 0, count);
    return count == 0 ? Double.POSITIVE_INFINITY : sample[count / 4];
  }

  /** Tells whether a plan ships on a forbidden route, or on one that stands for it. */
  boolean bars(Plan plan) {
    return IntStream.range(0, plan.size())
        .filter(k -> plan.row(k) < sources && plan.column(k) < destinations)
        .mapToLong(k -> table.grid().at(plan.row(k), plan.column(k)))
        .anyMatch(cost -> cost == table.forbiddenCost() || cost - least >= gap);
  }

  /** Returns the dearest real cost that is no outlier less the cheapest, and 1 if that is less. */
  double range() {
    return range;
  }

  /** Sweeps the open lines from the prices that they had. */
  void estimate(Board board, int sweeps, float overshoot) {
    boolean first = rows.length == 0;
    rows = open(board, 0, table.rows());
    columns = open(board, table.rows(), table.lines());
    cells = new float[rows.length][];
    Arrays.setAll(cells, k -> row(rows[k]));
    float[] a = shares(board, rows);
    float[] b = shares(board, columns);
    float[] u = pricesOf(rows);
    float[] v = pricesOf(columns);
    float[] weights = new float[v.length];
    float[] totals = new float[v.length];
    double coldest =
        Math.min(
            HOTTEST, HOTTEST / Math.max(u.length, v.length) * Math.sqrt(USUAL_SWEEPS / sweeps));
    double hottest =
        first
            ? HOTTEST
            : Math.min(HOTTEST, Math.max(1, sweeps / USUAL_SWEEPS) * REHEATED * coldest);
    double cooling = sweeps == 1 ? 1 : StrictMath.pow(coldest / hottest, 1.0 / (sweeps - 1));
    double temperature = hottest;
    for (int sweep = 0; sweep < sweeps; sweep++, temperature *= cooling) {
      float step = (float) temperature * POWER;
      float way = sweep == 0 && first ? 1 : overshoot;
      Arrays.fill(totals, 0);
      for (int i = 0; i < u.length; i++) {
        weigh(cells[i], v, u[i] + step, 1 / step, weights);
        float move = move(dot(weights, b), way);
        u[i] += step * move;
        add(weights, a[i] * exp(move), totals);
      }
      for (int j = 0; j < v.length; j++) {
        v[j] += step * move(totals[j], way);
      }
    }
    for (int i = 0; i < u.length; i++) {
      prices[rows[i]] = u[i];
    }
    for (int j = 0; j < v.length; j++) {
      prices[columns[j]] = v[j];
    }
  }

  /**
   * Returns about {@code -way * ln(share) / 16}, for a line that ships this share of its amount.
   */
  private static float move(float share, float way) {
    float r = root(share);
    return way * 2 * (1 - r) / (1 + r);
  }

  /** Returns about {@code exp(16 * x)}: the factor by which a move changes what a line ships. */
  private static float exp(float x) {
    return power(Math.max(LEAST, Math.min(MOST, (2 + x) / (2 - Math.min(x, 1.5f)))));
  }

  private static int[] open(Board board, int from, int to) {
    int[] lines = new int[to - from];
    int count = 0;
    for (int line = from; line < to; line++) {
      if (board.isOpen(line)) {
        lines[count++] = line;
      }
    }
    return Arrays.copyOf(lines, count);
  }

  private float[] row(int row) {
    float[] costs = new float[columns.length];
    float scale = (float) (1 / range);
    for (int j = 0; j < costs.length && row != table.dummy(); j++) {
      long cost = table.grid().at(row, columns[j] - table.rows());
      costs[j] =
          cost == table.forbiddenCost()
              ? FORBIDDEN
              : columns[j] == table.dummy() ? 0 : squashed((cost - least) * scale);
    }
    return costs;
  }

  /** Keeps an outlier, such as a big M that was written as a number, below a forbidden cell. */
  private static float squashed(float cost) {
    return cost <= 1 ? cost : 3 - 4 / (1 + cost);
  }

  private float[] shares(Board board, int[] lines) {
    float[] shares = new float[lines.length];
    float total = 0;
    for (int k = 0; k < lines.length; k++) {
      shares[k] = lines[k] == table.dummy() ? board.dummyLeft().floatValue() : board.left(lines[k]);
      total += shares[k];
    }
    for (int k = 0; k < lines.length; k++) {
      shares[k] /= total;
    }
    return shares;
  }

  private float[] pricesOf(int[] lines) {
    float[] some = new float[lines.length];
    for (int k = 0; k < lines.length; k++) {
      some[k] = prices[lines[k]];
    }
    return some;
  }

  private static void weigh(float[] costs, float[] v, float offset, float scale, float[] weights) {
    for (int j = 0; j < weights.length; j++) {
      weights[j] = power(Math.max(LEAST, Math.min(MOST, (v[j] - costs[j] + offset) * scale)));
    }
  }

  private static float power(float x) {
    float square = x * x;
    float fourth = square * square;
    float eighth = fourth * fourth;
    return eighth * eighth;
  }

  private static float root(float x) {
    return (float) Math.sqrt((float) Math.sqrt((float) Math.sqrt((float) Math.sqrt(x))));
  }

  /** Four sums run side by side, since one would wait for each addition. */
  private static float dot(float[] x, float[] y) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    int k = 0;
    for (; k + 3 < x.length; k += 4) {
      a += x[k] * y[k];
      b += x[k + 1] * y[k + 1];
      c += x[k + 2] * y[k + 2];
      d += x[k + 3] * y[k + 3];
    }
    for (; k < x.length; k++) {
      a += x[k] * y[k];
    }
    return a + b + (c + d);
  }

  private static void add(float[] weights, float factor, float[] totals) {
    for (int j = 0; j < totals.length; j++) {
      totals[j] += factor * weights[j];
    }
  }

  /** Returns c - u - v for the open cells, with the range of the costs as so many units. */
  Grid reduced(float units, long largest, long forbidden) {
    float[] v = pricesOf(columns);
    int[] next = {0};
    return Grid.ofRows(
        table.rows(),
        table.columns(),
        anyForbidden ? forbidden : largest,
        (row, values) -> {
          if (next[0] < rows.length && rows[next[0]] == row) {
            float[] costs = cells[next[0]++];
            for (int j = 0; j < v.length; j++) {
              values[columns[j] - table.rows()] =
                  costs[j] == FORBIDDEN
                      ? forbidden
                      : Math.max(
                          -largest,
                          Math.min(largest, (long) ((costs[j] - prices[row] - v[j]) * units)));
            }
          }
        });
  }
}
