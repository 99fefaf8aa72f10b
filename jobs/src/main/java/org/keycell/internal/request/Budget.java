package org.keycell.internal.request;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How many bad items a complete result may have.
 *
 * @param infeasible null if infeasible instances count among the rejects
 */
public record Budget(long rejects, @Nullable Long infeasible) {
  public static Budget of(Request request) {
    return new Budget(
        request.count(Option.MAX_REJECTS, 0),
        request.has(Option.MAX_INFEASIBLE) ? request.count(Option.MAX_INFEASIBLE, 0) : null);
  }

  /**
   * Returns the options that would accept some items; none if this does.
   *
   * @param faults the rejected and the failed ones
   */
  public List<Option.Value> needed(long faults, long infeasibleFound) {
    long against = faults + (infeasible == null ? infeasibleFound : 0);
    List<Option.Value> options = new ArrayList<>();
    if (faults > rejects) {
      options.add(Option.MAX_REJECTS.is(String.valueOf(faults)));
    }
    if (infeasible == null
        ? against > rejects && infeasibleFound > 0
        : infeasibleFound > infeasible) {
      options.add(Option.MAX_INFEASIBLE.is(String.valueOf(infeasibleFound)));
    }
    return options;
  }

  public boolean allows(long faults, long infeasibleFound) {
    return needed(faults, infeasibleFound).isEmpty();
  }
}
