package org.keycell.internal.schema;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.keycell.internal.exact.Doubles;

/** What the rows of some instances add up to. */
@SuppressWarnings("serial") // Its collections are the JDK's.
public final class Counts implements Serializable {
  private static final int MOST_MESSAGES = 5;

  /** Why the first few have no optimum. */
  public final List<String> messages = new ArrayList<>();

  public long instances;
  public long rejects;
  public long infeasible;

  /** The runs that have no RPD, though their instance is feasible. */
  public long unrated;

  public BigDecimal shipped = BigDecimal.ZERO;
  public BigDecimal unmet = BigDecimal.ZERO;
  private long failedInstances;
  private long failedRuns;

  public void see(Record row) {
    if (row instanceof Run run) {
      failedRuns += run.status().equals(Status.FAILED) ? 1 : 0;
      unrated += run.rpd() == null && !run.status().equals(Status.INFEASIBLE) ? 1 : 0;
    } else if (row instanceof Reject) {
      rejects++;
    } else if (row instanceof InstanceRow instance) {
      instances++;
      infeasible += instance.status().equals(Status.INFEASIBLE) ? 1 : 0;
      failedInstances += instance.status().equals(Status.FAILED) ? 1 : 0;
      shipped = shipped.add(Doubles.decimal(Objects.requireNonNullElse(instance.shipped(), 0.0)));
      unmet = unmet.add(Doubles.decimal(Objects.requireNonNullElse(instance.unmet(), 0.0)));
      if (instance.error() != null && messages.size() < MOST_MESSAGES) {
        messages.add(instance.status() + ": " + instance.instanceId() + ": " + instance.error());
      }
    }
  }

  /** Returns the runs that failed, or where none did, the instances. */
  public long failed() {
    return failedRuns > 0 ? failedRuns : failedInstances;
  }
}
