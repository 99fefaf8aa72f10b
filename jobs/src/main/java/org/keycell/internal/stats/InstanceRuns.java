package org.keycell.internal.stats;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.schema.Features;
import org.keycell.internal.schema.Shuffle;
import org.keycell.internal.schema.Status;

/**
 * All that is known of one instance.
 *
 * @param side the sign of its supply less its demand
 * @param runs by variant
 */
public record InstanceRuns(
    Group group,
    String id,
    int side,
    Map<String, Observation> runs,
    Map<String, Shuffle> shuffles,
    @Nullable Features features) {
  public static final int SURPLUS = 1;
  public static final int SHORTAGE = -1;

  boolean isFeasible() {
    return runs.values().stream().noneMatch(run -> run.status().equals(Status.INFEASIBLE));
  }
}
