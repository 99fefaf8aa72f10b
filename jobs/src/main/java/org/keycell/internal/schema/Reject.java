package org.keycell.internal.schema;

import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.text.Words;

/** Input that could not be read. */
public record Reject(
    String suite, String file, String position, String reason, @Nullable String instanceId) {

  public static Reject of(
      String suite, String file, Fault fault, FrontEnd frontEnd, @Nullable String instanceId) {
    return new Reject(suite, file, fault.place(), fault.reason(frontEnd), instanceId);
  }

  /** Returns the file, the place and the cause as one message. */
  public String message() {
    return Words.printable(file + ", " + position + ": " + reason);
  }
}
