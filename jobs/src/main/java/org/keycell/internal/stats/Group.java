package org.keycell.internal.stats;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The instances that a row of statistics is about: a scenario, or a whole suite where that is null.
 */
public record Group(String suite, @Nullable String scenario) implements Serializable {
  public Group wholeSuite() {
    return new Group(suite, null);
  }
}
