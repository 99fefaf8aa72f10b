package org.keycell.internal.input;

import java.io.Serializable;

/** How many lines and records of a file come before some point in it. */
public record Offset(long lines, long records) implements Serializable {
  public static final Offset START = new Offset(0, 0);

  public Offset plus(Offset other) {
    return new Offset(lines + other.lines, records + other.records);
  }
}
