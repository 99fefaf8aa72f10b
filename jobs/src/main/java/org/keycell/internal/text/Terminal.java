package org.keycell.internal.text;

import java.io.PrintWriter;

/**
 * Where a command talks to its user: results to one stream, everything else to the other.
 *
 * @param interactive whether someone watches {@code err}, so that a line can be redrawn
 */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {

  public void note(String message) {
    out.flush();
    err.println(Words.printable(message));
    err.flush();
  }

  public void warn(String message) {
    note("warning: " + message);
  }
}
