package org.keycell.internal.study;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ReadOptions;

/**
 * Instances that are summarised together.
 *
 * @param files files, folders and globs, as the study file gives them
 * @param scenarios the number of replicates of each generated scenario
 * @param publishedArpd printed figures by method
 * @param training whether parameters are chosen here
 * @param seed in place of the study's
 */
public record Suite(
    String name,
    List<String> files,
    ReadOptions read,
    Map<String, Long> scenarios,
    Map<String, BigDecimal> publishedArpd,
    boolean training,
    @Nullable Long seed)
    implements Serializable {
  /** Takes a suite with no role or seed of its own. */
  public Suite(
      String name,
      List<String> files,
      ReadOptions read,
      Map<String, Long> scenarios,
      Map<String, BigDecimal> publishedArpd) {
    this(name, files, read, scenarios, publishedArpd, false, null);
  }

  Suite outline() {
    return new Suite(name, List.of(), read, Map.of(), publishedArpd, training, seed);
  }

  Suite in(ZoneId zone) {
    return new Suite(name, files, read.in(zone), scenarios, publishedArpd, training, seed);
  }
}
