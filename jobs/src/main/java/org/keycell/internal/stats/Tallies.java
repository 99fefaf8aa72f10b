package org.keycell.internal.stats;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the tallies of some instances: for each scenario, for each suite, and for the instances
 * that a suite's ranked methods share.
 */
public final class Tallies {
  private final Map<String, Field> fields;
  private final Map<Group, Long> sizes;
  private final Map<Group, Tally> ofSuites = new LinkedHashMap<>();
  private @Nullable Tally scenario;

  /** Takes the number of instances that each group has in the whole study. */
  public Tallies(Map<String, Field> fields, Map<Group, Long> sizes) {
    this.fields = fields;
    this.sizes = sizes;
  }

  /**
   * Adds an instance, and returns the tally of the scenario before it if that was another. A
   * scenario that is all of its suite has only the suite's.
   */
  public List<Tally> add(InstanceRuns instance) {
    Group group = instance.group();
    Field field = requireNonNull(fields.get(group.suite()));
    List<Tally> ended =
        scenario == null || scenario.group().equals(group) ? List.of() : endScenario();
    Tally suite =
        ofSuites.computeIfAbsent(group.wholeSuite(), whole -> new Tally(whole, size(whole), field));
    if (scenario == null && !group.fillsItsSuite(sizes)) {
      scenario = new Tally(group, size(group), field);
    }
    Tally own = scenario == null ? suite : scenario;
    own.add(instance, runs(instance, field, field.columns), suite);
    for (int k = 0; !instance.shuffles().isEmpty() && k < field.columns.size(); k++) {
      own.add(k, instance.shuffles().get(field.variant(field.columns.get(k), instance.side())));
    }
    if (!field.isAsStored && !field.ranked.isEmpty()) {
      @Nullable Observation[] runs = runs(instance, field, field.ranked);
      if (Stream.of(runs).allMatch(run -> run != null && run.rpd() != null)) {
        ofSuites
            .computeIfAbsent(
                new Group(group.suite(), Group.SHARED),
                shared -> new Tally(shared, size(group.wholeSuite()), runs.length))
            .add(instance, runs, null);
      }
    }
    return ended;
  }

  private long size(Group group) {
    return requireNonNull(sizes.get(group));
  }

  private static @Nullable Observation[] runs(
      InstanceRuns instance, Field field, List<String> columns) {
    @Nullable Observation[] runs = new Observation[columns.size()];
    Arrays.setAll(runs, k -> instance.runs().get(field.variant(columns.get(k), instance.side())));
    return runs;
  }

  private List<Tally> endScenario() {
    List<Tally> ended = Stream.ofNullable(scenario).toList();
    ended.forEach(
        tally -> requireNonNull(ofSuites.get(tally.group().wholeSuite())).mergeCounts(tally));
    scenario = null;
    return ended;
  }

  /** Returns all that have not been returned. */
  public List<Tally> end() {
    List<Tally> rest = Stream.concat(endScenario().stream(), ofSuites.values().stream()).toList();
    ofSuites.clear();
    return rest;
  }
}
