package org.keycell.internal.stats;

import java.io.Serializable;

/** Two methods under one measure, on the instances where both have a value. */
final class Pair implements Serializable {
  private static final long serialVersionUID = 1;

  final int a;
  final int b;
  final Moments differences = new Moments();
  long wins;
  long losses;

  Pair(int a, int b) {
    this.a = a;
    this.b = b;
  }

  void add(Scores scores) {
    if (scores.has(a) && scores.has(b)) {
      differences.add(scores.values()[a] - scores.values()[b]);
      if (a < scores.doubleRanks().length) {
        wins += scores.doubleRanks()[a] < scores.doubleRanks()[b] ? 1 : 0;
        losses += scores.doubleRanks()[a] > scores.doubleRanks()[b] ? 1 : 0;
      }
    }
  }

  void merge(Pair other) {
    differences.merge(other.differences);
    wins += other.wins;
    losses += other.losses;
  }
}
