package org.keycell.internal.request;

import java.util.Locale;

/** What a file is to be read as, where its content leaves that open. */
public enum InputFormat {
  AUTO,
  JSON,
  TABLEAU,
  MARGINS_LAST,
  MARGINS_FIRST,
  BLOCKS,
  ASSIGNMENT,
  DIMACS,
  LANES;

  /** Returns the option that asks for this. */
  public Option.Value option() {
    return Option.FORMAT.is(toString());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
