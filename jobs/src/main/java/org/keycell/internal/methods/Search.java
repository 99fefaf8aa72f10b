package org.keycell.internal.methods;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.start.Space;

/**
 * The race of one method's variants, as far as it has come. It is stored in the manifest.
 *
 * @param spaces the names, with their lists and ranges, that the variants are drawn from
 * @param basis a digest of all that the race rests on; empty until it has begun
 * @param round how many rounds have been run
 * @param drawn how many different variants were drawn
 * @param leaders those that are still in the race, the best first. There is a race on each training
 *     suite by its name, if there are several, and one on all together
 */
@SuppressWarnings("serial") // Its collections are the JDK's.
public record Search(
    List<String> spaces,
    int draws,
    String basis,
    int round,
    int drawn,
    Map<String, List<String>> leaders,
    boolean finished)
    implements Serializable {
  public static final int MOST_DRAWS = 30_000;

  /** Names the race on all training suites. */
  public static final String OVERALL = "";

  static Search of(List<Space> spaces, int draws) {
    return new Search(spaces.stream().map(Space::text).toList(), draws, "", 0, 0, Map.of(), false);
  }

  /** Returns the race at its start. */
  public Search begun(String newBasis, long seed, List<String> suites) {
    List<String> field = draw(draws, seed);
    Map<String, List<String>> all = new TreeMap<>(Map.of(OVERALL, field));
    suites.stream().filter(suite -> suites.size() > 1).forEach(suite -> all.put(suite, field));
    return new Search(spaces, draws, newBasis, 0, field.size(), all, false);
  }

  /**
   * Each name gets an equal share of the draws, and the small ones pass on what they cannot use.
   */
  List<String> draw(int count, long seed) {
    List<Space> all =
        MethodNames.spaces(spaces).stream()
            .sorted(Comparator.comparingDouble(Space::size))
            .toList();
    Set<String> rules = new LinkedHashSet<>();
    for (int k = 0; k < all.size(); k++) {
      all.get(k)
          .draw(Math.max(1, (count - rules.size()) / (all.size() - k)), Draws.hash(seed, k))
          .forEach(name -> rules.add(name.rule()));
    }
    return List.copyOf(rules);
  }

  public Search after(Map<String, List<String>> left, boolean isLast) {
    return new Search(spaces, draws, basis, round + 1, drawn, left, isLast);
  }

  /** Returns a variant, and then those that differ from it in one parameter. */
  public List<String> around(String rule) {
    MethodName name = MethodNames.parse(rule);
    return Stream.concat(
            Stream.of(rule),
            MethodNames.spaces(spaces).stream()
                .flatMap(space -> space.around(name).stream())
                .map(MethodName::rule))
        .distinct()
        .toList();
  }

  /** Returns the winner of each race, once there is one. */
  public Map<String, String> winners() {
    Map<String, String> winners = new TreeMap<>();
    leaders.forEach((race, rules) -> winners.put(race, rules.get(0)));
    return finished ? winners : Map.of();
  }

  /**
   * Returns those that the study runs in full: the winner first, those around it, and each suite's
   * winner.
   */
  List<String> finalists() {
    return Stream.concat(
            around(requireNonNull(winners().get(OVERALL))).stream(), winners().values().stream())
        .distinct()
        .toList();
  }
}
