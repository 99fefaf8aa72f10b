package org.keycell.internal.input;

import java.util.List;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.Fault.Kind;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;

/** A fault that keeps one record or one file from being read. The others may still be. */
public final class BadInputException extends RefusalException {
  /** The place of a fault that no single line or cell has. */
  public static final String WHOLE_FILE = "whole file";

  private static final long serialVersionUID = 1;

  public BadInputException(String place, String cause) {
    this(Kind.MALFORMED, place, cause);
  }

  public BadInputException(Kind kind, String place, String cause) {
    super(new Fault(kind, place, cause, List.of()));
  }

  private BadInputException(Fault fault) {
    super(fault);
  }

  public static BadInputException damaged(String format) {
    return new BadInputException(
        Kind.DAMAGED,
        WHOLE_FILE,
        "this " + format + " file is damaged or cut short; write it again");
  }

  public boolean is(Kind... kinds) {
    return List.of(kinds).contains(fault().kind());
  }

  @Override
  public BadInputException or(String words, Option.Value... options) {
    super.or(words, options);
    return this;
  }

  /** Returns this fault, with a part of the file for its place if it has no nearer one. */
  public BadInputException within(String place) {
    Fault fault = fault();
    return fault.place().equals(WHOLE_FILE)
        ? new BadInputException(new Fault(fault.kind(), place, fault.cause(), fault.remedies()))
        : this;
  }

  /** Returns this fault with some words before its cause. */
  public BadInputException after(String opening) {
    Fault fault = fault();
    return new BadInputException(
        new Fault(fault.kind(), fault.place(), opening + fault.cause(), fault.remedies()));
  }
}
