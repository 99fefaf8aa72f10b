package org.keycell.internal.schema;

/** The values of the {@code status} column. */
public final class Status {
  public static final String OPTIMAL = "optimal";
  public static final String INFEASIBLE = "infeasible";
  public static final String FAILED = "failed";

  /** Of a problem that could not be read. */
  public static final String REJECTED = "rejected";

  /** Of a method that is known by its printed costs, where none is printed. */
  public static final String MISSING = "missing";

  private Status() {}
}
