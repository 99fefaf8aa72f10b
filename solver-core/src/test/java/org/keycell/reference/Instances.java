package org.keycell.reference;

import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.keycell.internal.exact.Range;

/**
 * Awkward instances. Each draws its traits independently: ties, negative costs, profits, forbidden
 * routes, empty lines, degenerate or huge amounts, unequal totals, and the width of its costs.
 */
public final class Instances {
  private Instances() {}

  /** Mostly tiny tables, where ties decide; one in eight has lines longer than any vector. */
  public static Arbitrary<Instance> mixed() {
    return Arbitraries.randomValue(random -> draw(random, random.nextInt(8) == 0 ? 40 : 7));
  }

  /** Tables of up to {@code side} lines a side. */
  public static Arbitrary<Instance> upTo(int side) {
    return Arbitraries.randomValue(random -> draw(random, side));
  }

  /** Tables whose longer lines, with or without a dummy, just fit the bits of an int or do not. */
  public static Arbitrary<Instance> withLinesOfAbout32() {
    return Arbitraries.randomValue(
        random -> {
          int many = 31 + random.nextInt(3);
          int few = 1 + random.nextInt(5);
          return random.nextBoolean() ? draw(random, many, few) : draw(random, few, many);
        });
  }

  /**
   * Tables of over 100 lines a side that rank their cells alike, so that lines are scanned anew at
   * each step.
   */
  public static Arbitrary<Instance> ordered() {
    return Arbitraries.randomValue(Instances::drawOrdered);
  }

  private static Instance draw(Random random, int side) {
    return draw(random, 1 + random.nextInt(side), 1 + random.nextInt(side));
  }

  private static Instance draw(Random random, int rows, int columns) {
    int spread = (int) oneOf(random, 1, 2, 4, 10, 1000);
    int shift = (int) oneOf(random, 0, 0, spread / 2, spread);
    long forbiddenPercent = oneOf(random, 0, 0, 0, 10, 40, 70);
    long largest = largestCost(random, rows, columns, forbiddenPercent > 0);
    long unit = Math.max(1, largest / spread);
    int jitter = unit > 2 && random.nextBoolean() ? 3 : 1;
    Long[][] costs = new Long[rows][columns];
    for (Long[] row : costs) {
      for (int column = 0; column < columns; column++) {
        long cost = (random.nextInt(spread + 1) - shift) * unit;
        if (random.nextInt(100) >= forbiddenPercent) {
          row[column] = cost - Long.signum(cost) * random.nextInt(jitter);
        }
      }
    }
    return withAmounts(random, costs);
  }

  /**
   * Small costs, the largest that are held in 16, 21 or 32 bits, or the largest that are accepted.
   */
  private static long largestCost(Random random, int rows, int columns, boolean anyForbidden) {
    long terms = 2L * Math.min(rows, columns) + 18;
    long narrow = Integer.MAX_VALUE / terms / (anyForbidden ? 2 * terms : 1);
    return oneOf(
        random,
        0,
        0,
        8191,
        (1 << 20) - 1,
        narrow,
        8 * narrow,
        Range.largestCost(rows, columns, anyForbidden));
  }

  private static Instance drawOrdered(Random random) {
    Long[][] costs = new Long[110 + random.nextInt(20)][110 + random.nextInt(20)];
    int shape = random.nextInt(4);
    long unit = oneOf(random, 1, 1L << 24);
    for (int row = 0; row < costs.length; row++) {
      for (int column = 0; column < costs[row].length; column++) {
        long cost =
            switch (shape) {
              case 0 -> row + column;
              case 1 -> row * column;
              case 2 -> (row * 2 / 3) * (column * 2 / 3);
              default -> (200 - row) * (200 - column) + random.nextInt(300);
            };
        costs[row][column] = cost * unit;
      }
    }
    return withAmounts(random, costs);
  }

  private static Instance withAmounts(Random random, Long[][] costs) {
    long most = oneOf(random, 1, 3, 3, 50, 50, Long.MAX_VALUE - 1);
    long least = oneOf(random, 0, 1, 1);
    long[] supply = random.longs(costs.length, least, most + 1).toArray();
    long[] demand = random.longs(costs[0].length, least, most + 1).toArray();
    if (most < Integer.MAX_VALUE && random.nextBoolean()) {
      long surplus = Instance.sum(supply).subtract(Instance.sum(demand)).longValueExact();
      long[] smaller = surplus > 0 ? demand : supply;
      for (long k = 0; k < Math.abs(surplus); k++) {
        smaller[random.nextInt(smaller.length)]++;
      }
    }
    return new Instance(costs, supply, demand, random.nextInt(4) == 0);
  }

  private static long oneOf(Random random, long... values) {
    return values[random.nextInt(values.length)];
  }
}
