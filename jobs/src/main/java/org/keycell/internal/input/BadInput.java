package org.keycell.internal.input;

import java.io.IOException;

/** Why one instance cannot be read, and where in its file the cause lies. */
final class BadInput extends RuntimeException {
  /** The position of a fault that no single line or cell has. */
  static final String WHOLE_FILE = "whole file";

  private static final long serialVersionUID = 1;

  private final String position;
  private final String reason;

  BadInput(String position, String reason) {
    super(position + ": " + reason, null, false, false);
    this.position = position;
    this.reason = reason;
  }

  /** Returns this fault with a further sentence. */
  BadInput adding(String sentence) {
    return new BadInput(position, reason + ". " + sentence);
  }

  /** Returns this fault, with a part of the file for its place if it has no nearer one. */
  BadInput within(String place) {
    return position.equals(WHOLE_FILE) ? new BadInput(place, reason) : this;
  }

  void report(String opening, Sink sink) throws IOException {
    sink.reject(position, opening + reason);
  }
}
