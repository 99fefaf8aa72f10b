package org.keycell.internal.stats;

import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycell.internal.schema.Choice;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;

/**
 * The variants that ran on a suite. Statistics of one method cover them all, while ranks and tests
 * leave out those that were not chosen.
 *
 * @param variants the contestants first
 * @param byEntrant the variant that stands for each entrant
 */
@SuppressWarnings("serial") // Its collections are the JDK's.
public record RankedVariants(List<String> variants, Map<String, String> byEntrant)
    implements Serializable {
  /** Returns some variants of which each stands for itself. */
  public static RankedVariants of(List<String> variants) {
    Map<String, String> byEntrant = new LinkedHashMap<>();
    variants.forEach(variant -> byEntrant.put(variant, variant));
    return new RankedVariants(variants, byEntrant);
  }

  /** Returns the ranked of each suite. */
  public static Map<String, RankedVariants> bySuite(Study study, List<Choice> choices) {
    Map<String, List<String>> entrants = study.variants().entrants();
    Set<List<String>> chosen =
        choices.stream()
            .map(row -> List.of(row.suite(), row.variant()))
            .collect(Collectors.toSet());
    Map<String, RankedVariants> rankedBySuite = new HashMap<>();
    for (Suite suite : study.suites()) {
      Map<String, String> byEntrant = new LinkedHashMap<>();
      entrants.forEach(
          (entrant, variants) ->
              byEntrant.put(
                  entrant,
                  variants.stream()
                      .filter(variant -> chosen.contains(List.of(suite.name(), variant)))
                      .findFirst()
                      .orElse(variants.get(0))));
      rankedBySuite.put(
          suite.name(),
          new RankedVariants(
              Stream.concat(byEntrant.values().stream(), study.on(suite.name()).methods().stream())
                  .distinct()
                  .toList(),
              byEntrant));
    }
    return rankedBySuite;
  }

  /** Returns the variants that stand for the entrants. */
  public List<String> contestants() {
    return variants.subList(0, byEntrant.size());
  }

  /** Returns the variant that stands for an entrant, and any other name as it is. */
  public String variant(String name) {
    return byEntrant.getOrDefault(name, name);
  }
}
