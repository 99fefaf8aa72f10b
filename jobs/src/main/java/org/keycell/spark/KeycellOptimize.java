package org.keycell.spark;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.spark.StructLanes;

/**
 * The SQL function {@code keycell_optimize}, which solves the problem in an array of lanes.
 * Register it with {@link Keycell#register}, or by this class's name with the type {@link #RESULT}.
 */
public final class KeycellOptimize implements UDF1<Object, Row> {
  /** The type of what the function returns, as SQL writes it. */
  public static final String RESULT =
      "struct<status:string,optimal_cost:double,error:string,shipments:array<struct<source:string,destination:string,amount:double,unit_cost:double,carrier:string>>,warnings:array<string>>";

  private static final long serialVersionUID = 1;

  /** Creates the function. */
  public KeycellOptimize() {}

  /**
   * Returns the plan for an array of structs. *
   *
   * @throws IllegalArgumentException if the structs do not have the fields of lanes, or if the
   *     problem has no optimum and they have no field {@code true AS allow_failure}
   */
  @Override
  public Row call(@Nullable Object lanes) {
    return Keycell.call(FrontEnd.SQL, () -> StructLanes.solve(lanes));
  }
}
