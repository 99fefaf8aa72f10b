package org.keycell.heuristic;

import java.util.Locale;

/** How a heuristic sees the dummy line that evens out unequal totals. */
public enum DummyPolicy {
  /** As an ordinary line of cost 0. */
  ZERO,
  /** Not at all: the dummy takes what is left when one side is used up. */
  LAST,
  /** As a line at the largest allowed real cost, or 0 if there is none. */
  MAX;

  private final String word = name().toLowerCase(Locale.ROOT);

  /** Returns the name that follows the {@code @} in {@code vam@last}. */
  @Override
  public String toString() {
    return word;
  }
}
