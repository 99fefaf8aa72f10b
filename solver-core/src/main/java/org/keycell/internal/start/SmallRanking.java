package org.keycell.internal.start;

import org.keycell.internal.dense.SortedLines;

/**
 * The ranking of a small table. Its lines are sorted once, and each has a bit for every rank whose
 * cell is open. So the cheapest cell is the lowest bit, and the dearest ties with the highest.
 */
final class SmallRanking implements Ranking {
  private final SortedLines sorted;
  private final int[] open;
  private final boolean ascending;

  SmallRanking(SortedLines sorted) {
    this(sorted, sorted.allRanks(), true);
  }

  private SmallRanking(SortedLines sorted, int[] open, boolean ascending) {
    this.sorted = sorted;
    this.open = open;
    this.ascending = ascending;
  }

  @Override
  public Ranking dearestFirst() {
    return new SmallRanking(sorted, open, false);
  }

  @Override
  public void close(int line) {
    sorted.strike(line, open);
  }

  @Override
  public int partner(int line) {
    return sorted.partner(line, first(line, open[line]));
  }

  @Override
  public long cost(int line) {
    return sorted.cost(line, extreme(open[line]));
  }

  @Override
  public int secondPartner(int line) {
    return sorted.partner(line, first(line, open[line] ^ 1 << first(line, open[line])));
  }

  @Override
  public long secondCost(int line) {
    int others = open[line] ^ 1 << extreme(open[line]);
    int ifNone = (others - 1 & ~others) >> 31;
    return sorted.cost(line, extreme(others | open[line] & ifNone));
  }

  @Override
  public int nextTie(int line, int partner) {
    int later = open[line] & -2 << sorted.rank(line, partner);
    int rank = Integer.numberOfTrailingZeros(later);
    return later != 0 && sorted.cost(line, rank) == cost(line) ? sorted.partner(line, rank) : -1;
  }

  private int extreme(int ranks) {
    return ascending
        ? Integer.numberOfTrailingZeros(ranks)
        : 31 - Integer.numberOfLeadingZeros(ranks);
  }

  /** Returns the lowest of some ranks that ties with the extreme one. */
  private int first(int line, int ranks) {
    int rank = extreme(ranks);
    for (int lower = ranks ^ 1 << rank;
        !ascending && lower != 0 && sorted.cost(line, extreme(lower)) == sorted.cost(line, rank);
        lower ^= 1 << rank) {
      rank = extreme(lower);
    }
    return rank;
  }
}
