package org.keycell.internal.stats;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One measure of all methods, over some instances. */
final class MeasureTally implements Serializable {
  private static final long serialVersionUID = 1;

  final Moments[] moments;
  final Sample sample;
  private final long[] doubleRankSums;
  private long ranked;

  MeasureTally(int methods) {
    moments = new Moments[methods];
    Arrays.setAll(moments, method -> new Moments());
    sample = new Sample(methods);
    doubleRankSums = new long[methods];
  }

  void add(Scores scores) {
    for (int method = 0; method < moments.length; method++) {
      if (scores.has(method)) {
        moments[method].add(scores.values()[method]);
      }
      doubleRankSums[method] += scores.complete() ? scores.doubleRanks()[method] : 0;
    }
    ranked += scores.complete() ? 1 : 0;
  }

  /** Adds all that another has but its sample. */
  void merge(MeasureTally other) {
    for (int method = 0; method < moments.length; method++) {
      moments[method].merge(other.moments[method]);
      doubleRankSums[method] += other.doubleRankSums[method];
    }
    ranked += other.ranked;
  }

  /** Returns the number of instances on which every method has a value. */
  long ranked() {
    return ranked;
  }

  @Nullable Double meanRank(int method) {
    return ranked == 0 ? null : doubleRankSums[method] / (2.0 * ranked);
  }
}
