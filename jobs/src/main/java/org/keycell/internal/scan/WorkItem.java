package org.keycell.internal.scan;

import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.input.TextPosition;
import org.keycell.internal.store.InstanceRange;

/**
 * A range with what it takes to run it.
 *
 * @param work the estimated seconds for one method
 * @param rejects the records in it that cannot be used
 * @param stretch where a range of a file lies; null for generated instances and for lanes
 */
public record WorkItem(InstanceRange range, double work, long rejects, @Nullable Stretch stretch)
    implements Serializable {

  /**
   * A file, or a stretch of one.
   *
   * @param start what comes before it in its file
   * @param repeats the instances, counted from 0, whose id an earlier one has
   */
  public record Stretch(FileSplit split, TextPosition start, Set<Long> repeats)
      implements Serializable {}

  /** Estimates the seconds that a run takes. Only ratios matter much: they balance the tasks. */
  static double workOf(long rows, long columns) {
    return 1e-9 * (4000 + 400.0 * (rows + columns) + 30.0 * rows * columns);
  }

  /** Likewise for a network. */
  static double workOf(long lanes) {
    return 1e-9 * (10_000 + 2000.0 * lanes);
  }

  public static WorkItem generated(InstanceRange range) {
    Scenario scenario = Scenario.parse(range.scenario());
    return new WorkItem(
        range, workOf(scenario.rows(), scenario.columns()) * range.instances(), 0, null);
  }

  /** Tells whether this is a bucket of lanes, whose instances come out of a grouping. */
  public boolean isBucket() {
    return range.file() != null && stretch == null;
  }
}
