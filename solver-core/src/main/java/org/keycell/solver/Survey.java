package org.keycell.solver;

import org.keycell.internal.exact.Doubles;

/** What one pass over the doubles of some {@link Decimals} shows. */
final class Survey {
  private final Decimals numbers;
  private final long[] cells;
  private final boolean allDoubles;

  /** Those that the numbers so far need, or -1 once one has over 15 digits. */
  int places;

  int absent;
  int largestAt = -1;
  double largest = -1;

  Survey(Decimals numbers, long[] cells, boolean allDoubles) {
    this.numbers = numbers;
    this.cells = cells;
    this.allDoubles = allDoubles;
    places = allDoubles ? 0 : -1;
    for (int index = skip(0); index < cells.length; index = skip(index + 1)) {
      see(index);
    }
  }

  /** Passes over the numbers that change nothing, which are nearly all. */
  private int skip(int from) {
    double ten = Doubles.ten(Math.max(0, places));
    for (int index = from; allDoubles && index < cells.length; index++) {
      double size = Math.abs(Double.longBitsToDouble(cells[index]));
      if (!(size <= largest)
          || (places == 0
              ? Math.rint(size) != size
              : places > 0 && Math.rint(size * ten) / ten != size)) {
        return index;
      }
    }
    return allDoubles ? cells.length : from;
  }

  private void see(int index) {
    if (!numbers.isDouble(index)) {
      return;
    }
    if (numbers.isGivenAsAbsent(index)) {
      absent++;
      return;
    }
    double size = Math.abs(Double.longBitsToDouble(cells[index]));
    if (size > largest) {
      largest = size;
      largestAt = index;
    }
    while (places >= 0 && Math.rint(size * Doubles.ten(places)) / Doubles.ten(places) != size) {
      places = places < Doubles.MOST_PLACES ? places + 1 : -1;
    }
    if (places >= 0 && largest * Doubles.ten(places) >= Doubles.SHORT) {
      places = -1;
    }
  }
}
