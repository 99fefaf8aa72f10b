package org.keycell.internal.schema;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.request.Budget;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.Request;
import org.keycell.internal.text.Words;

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

  /** Says what has no optimum, if that is more than a request allows. */
  public static Optional<String> excess(List<Counts> all, Request request) {
    long faults = all.stream().mapToLong(some -> some.rejects + some.failed()).sum();
    long infeasible = all.stream().mapToLong(some -> some.infeasible).sum();
    List<Option.Value> needed = Budget.of(request).needed(faults, infeasible);
    return needed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "%s%s rejected or failed, %s infeasible. To accept so many and find them in instances, give %s"
                .formatted(
                    all.stream()
                        .flatMap(some -> some.messages.stream())
                        .limit(MOST_MESSAGES)
                        .map(line -> Words.printable(line) + "\n")
                        .collect(Collectors.joining()),
                    Words.count(faults, "problem"),
                    Words.whole(infeasible),
                    request.frontEnd().spell(needed)));
  }

  /** Returns the runs that failed, or where none did, the instances. */
  public long failed() {
    return failedRuns > 0 ? failedRuns : failedInstances;
  }
}
