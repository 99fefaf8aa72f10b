package org.keycell.internal.stats;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The instances that a row of statistics is about: a scenario, or a whole suite where that is null.
 */
public record Group(String suite, @Nullable String scenario) implements Serializable {
  /** Stands in place of a scenario for those instances of a suite that all ranked methods share. */
  static final String SHARED = " shared";

  public boolean isShared() {
    return SHARED.equals(scenario);
  }

  public Group wholeSuite() {
    return new Group(suite, null);
  }

  /** Tells whether this scenario has all instances of its suite, given the size of each group. */
  public boolean fillsItsSuite(Map<Group, Long> sizes) {
    return scenario != null && Objects.equals(sizes.get(this), sizes.get(wholeSuite()));
  }
}
