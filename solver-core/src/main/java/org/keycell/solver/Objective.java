package org.keycell.solver;

import java.util.Locale;

/** What the entries of a table are, and what makes a plan good. */
public enum Objective {
  /** Costs of one unit, whose total is to be least. */
  MIN,

  /** Profits of one unit, whose total is to be largest. */
  MAX,

  /** Times, whatever the amount. The longest time on a route that is used is to be least. */
  TIME;

  private final String word = name().toLowerCase(Locale.ROOT);

  /** Returns the name that files and tables use. */
  @Override
  public String toString() {
    return word;
  }
}
