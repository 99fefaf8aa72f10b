package org.keycell.internal.generate;

import java.util.List;
import java.util.Locale;

/** A kind of generated instance. */
public enum Family {
  UNIFORM(
      Parameter.SIZE,
      Parameter.COST_MIN,
      Parameter.COST_MAX,
      Parameter.AMOUNT_MAX,
      Parameter.IMBALANCE);

  /** Changes whenever a family draws another instance from the same seed. */
  public static final String REVISION = "1";

  private final List<Parameter> parameters;

  Family(Parameter... parameters) {
    this.parameters = List.of(parameters);
  }

  /** Returns the name that study files use. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<Parameter> parameters() {
    return parameters;
  }
}
