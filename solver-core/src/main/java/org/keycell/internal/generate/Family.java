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
      Parameter.IMBALANCE,
      Parameter.FORBIDDEN),
  EUCLIDEAN(
      Parameter.SIZE,
      Parameter.SPAN,
      Parameter.CLUSTERS,
      Parameter.AMOUNT_MAX,
      Parameter.IMBALANCE,
      Parameter.FORBIDDEN),
  GRID(Parameter.SIDE, Parameter.AMOUNT_MAX, Parameter.IMBALANCE, Parameter.FORBIDDEN),
  ASSIGNMENT(Parameter.SIZE, Parameter.COST_MIN, Parameter.COST_MAX, Parameter.FORBIDDEN);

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

  /** Returns the parameters. The first sets the size, and has no default. */
  public List<Parameter> parameters() {
    return parameters;
  }
}
