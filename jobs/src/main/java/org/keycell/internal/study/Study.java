package org.keycell.internal.study;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.keycell.solver.PivotRule;

/** A study with every default filled in and every list crossed, as the manifest records it. */
public record Study(
    String name, long seed, List<String> methods, String pivot, int shuffles, List<Suite> suites)
    implements Serializable {

  public PivotRule pivotRule() {
    return PivotRule.valueOf(pivot.toUpperCase(Locale.ROOT));
  }

  public Optional<Suite> suite(String suiteName) {
    return suites.stream().filter(suite -> suite.name().equals(suiteName)).findFirst();
  }

  /**
   * Returns the study without its lists of scenarios and files, which can be long, for tasks to
   * carry.
   */
  public Study outline() {
    return new Study(
        name, seed, methods, pivot, shuffles, suites.stream().map(Suite::outline).toList());
  }

  /** Returns the study with nothing to run. */
  public Study instancesOnly() {
    return new Study(name, seed, List.of(), PivotRule.FAST.toString(), 0, suites);
  }
}
