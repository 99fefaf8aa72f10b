package org.keycell.solver;

import org.jspecify.annotations.Nullable;

/** A run gave no result: the method's plan was unusable, or the certificate did not hold. */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SolverException(String message) {
    super(message);
  }

  SolverException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
