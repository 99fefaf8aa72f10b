package org.keycell.solver;

import java.util.Locale;

/** How MODI chooses the cell that enters the basis. */
public enum PivotRule {
  /** The textbook rule, whose count papers report: the most negative reduced cost enters. */
  DANTZIG,
  /** Whatever reaches the optimum soonest. Its counts may change between releases. */
  FAST;

  private final String word = name().toLowerCase(Locale.ROOT);

  /** Returns the name that study files and tables use. */
  @Override
  public String toString() {
    return word;
  }
}
