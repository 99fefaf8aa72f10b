package org.keycell.internal.request;

import java.util.List;
import java.util.stream.Stream;

/** A fault in the command, the study file or the input, which ends the call. */
public class RefusalException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Fault fault;

  public RefusalException(String cause) {
    this(new Fault(Fault.Kind.USAGE, "", cause, List.of()));
  }

  public RefusalException(Fault fault) {
    super(null, null, false, false);
    this.fault = fault;
  }

  public Fault fault() {
    return fault;
  }

  /** Adds a {@link Fault.Remedy}. */
  public RefusalException or(String words, Option.Value... options) {
    fault =
        new Fault(
            fault.kind(),
            fault.place(),
            fault.cause(),
            Stream.concat(
                    fault.remedies().stream(), Stream.of(new Fault.Remedy(words, List.of(options))))
                .toList());
    return this;
  }

  /** Returns the fault as one of a file, or of a line in the study file. */
  public RefusalException in(String outer) {
    return new RefusalException(
        new Fault(
            fault.kind(),
            fault.place().isEmpty() ? outer : outer + ", " + fault.place(),
            fault.cause(),
            fault.remedies()));
  }

  @Override
  public String getMessage() {
    return fault.message(FrontEnd.COMMAND_LINE);
  }
}
