package org.keycell.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PotentialsTest {
  @Property(seed = "11", tries = 400)
  void scansIn16BitsAgreeWithPlainLoopsAtAndBeyondTheirLimits(@ForAll Random random) {
    int rows = 1 + random.nextInt(80);
    int lines = rows + 1 + random.nextInt(80);
    int cost = 8191 + random.nextInt(2);
    int offset = List.of(0, 8192, 8193, 40_000).get(random.nextInt(4));
    Grid grid =
        Grid.of(rows, lines - rows, cost + 1L, (r, c) -> nearLimits(random, -cost - 1, cost));
    Potentials vector = new Potentials(new Costs(grid, Kernel.best()));
    Potentials plain = new Potentials(new Costs(grid, Kernel.plain()));
    for (int line = 0; line < lines; line++) {
      vector.set(line, nearLimits(random, -offset, offset));
      plain.set(line, vector.get(line));
    }
    assertThat(vector.leastRow()).isEqualTo(plain.leastRow());

    int hiddenPercent = List.of(0, 50, 95).get(random.nextInt(3));
    for (int line = 0; line < lines; line++) {
      if (random.nextInt(100) < hiddenPercent) {
        vector.hide(line);
        plain.hide(line);
      }
    }
    for (int line = 0; line < lines; line++) {
      int order = random.nextBoolean() ? Potentials.ASCENDING : Potentials.DESCENDING;
      if (Math.abs(plain.get(line)) <= offset) {
        assertThat(scans(vector, line, order)).isEqualTo(scans(plain, line, order));
      }
    }
  }

  @Property(seed = "12", tries = 400)
  void aShortLinesLeastCellIsFoundAtAndBeyondTheLimitOfPacking(@ForAll Random random) {
    int rows = 1 + random.nextInt(15);
    int lines = rows + 1 + random.nextInt(15);
    int cost = List.of((1 << 20) - 1, 1 << 20, 1 << 25).get(random.nextInt(3));
    Grid grid = Grid.of(rows, lines - rows, cost, (r, c) -> nearLimits(random, -cost, cost));
    Potentials offsets = new Potentials(new Costs(grid, Kernel.plain()));
    for (int line = 0; line < lines; line++) {
      offsets.set(line, nearLimits(random, -4 * cost, 4 * cost));
      if (line != 0 && line != rows && random.nextBoolean()) {
        offsets.hide(line);
      }
    }
    for (int line : List.of(0, rows)) {
      for (int order : List.of(Potentials.ASCENDING, Potentials.DESCENDING)) {
        long min = offsets.min(line, order);
        assertThat(offsets.shortMin(line, order))
            .isEqualTo(min << 32 | offsets.find(line, order, min));
      }
    }
  }

  private static int nearLimits(Random random, int low, int high) {
    return List.of(low, high, random.nextInt(low, high + 1)).get(random.nextInt(3));
  }

  private static List<Number> scans(Potentials offsets, int line, int order) {
    long min = offsets.min(line, order);
    int first = offsets.least(line, order);
    return List.of(
        min, first, offsets.findAfter(line, order, min, first), offsets.find(line, order, min + 1));
  }
}
