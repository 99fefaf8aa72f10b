package org.keycell.internal.work;

import java.io.IOException;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.keycell.internal.stats.Group;
import org.keycell.internal.stats.Observation;
import org.keycell.internal.stats.Tally;
import org.keycell.internal.store.InstanceRange;
import org.keycell.internal.store.Part;

/** Tallies only those instances of a part on which each of some methods has an RPD. */
public final class SharedTallies {
  private SharedTallies() {}

  /** The methods that a suite ranks, and the number of its instances. */
  public record Field(List<String> methods, long instances) implements Serializable {}

  /** Returns a tally for each of the part's suites that has a field. */
  public static Collection<Tally> of(TaskSetup setup, Part part, Map<String, Field> fields)
      throws IOException {
    Map<String, Tally> tallies = new HashMap<>();
    try (StoredRows<Observation> runs =
        new StoredRows<>(setup, part, Observation.TABLE, Observation::method)) {
      for (InstanceRange range : part.ranges()) {
        Field field = fields.get(range.suite());
        for (long k = 0; k < range.instances(); k++) {
          Map<String, Observation> rows = runs.nextInstance();
          if (field != null
              && field.methods().stream()
                  .map(rows::get)
                  .allMatch(run -> run != null && run.rpd() != null)) {
            Observation[] byMethod =
                field.methods().stream().map(rows::get).toArray(Observation[]::new);
            tallies
                .computeIfAbsent(
                    range.suite(),
                    suite -> new Tally(new Group(suite, null), field.instances(), byMethod.length))
                .add(byMethod[0].instanceId(), byMethod, true, null);
          }
        }
      }
    }
    return tallies.values();
  }
}
