package org.keycell.solver;

/** The numbers do not form a problem that can be solved. The message counts lines from 1. */
public final class InvalidProblemException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  InvalidProblemException(String message) {
    super(message);
  }
}
