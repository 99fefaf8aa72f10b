package org.keycell.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.spark.SolvedFrames;

/**
 * The tables that {@code keycell optimize} writes, as DataFrames. They are kept on the executors
 * until this is closed.
 */
public final class Plans implements AutoCloseable {
  private final SolvedFrames solved;

  private final Request request;

  Plans(SolvedFrames solved, Request request) {
    this.request = request;
    this.solved = solved;
  }

  /** Returns each instance with its status and its optimum. */
  public Dataset<Row> instances() {
    return solved.frame(Tables.INSTANCES);
  }

  /** Returns the routes that the optimal plans use. */
  public Dataset<Row> shipments() {
    return solved.frame(Tables.SHIPMENTS);
  }

  /** Returns the dual price of each source and destination, and what it leaves unused. */
  public Dataset<Row> prices() {
    return solved.frame(Tables.PRICES);
  }

  /** Returns the instances that could not be read, each with the reason. */
  public Dataset<Row> rejects() {
    return solved.frame(Tables.REJECTS);
  }

  /** Returns the remarks on the input, such as columns that are not used. */
  public Dataset<Row> warnings() {
    return solved.frame(Tables.WARNINGS);
  }

  /**
   * Returns each lane that is unused or held by a bound, with what one more unit on it would add.
   *
   * @throws IllegalStateException unless the lanes had {@link Lanes#sensitivity}
   */
  public Dataset<Row> reducedCosts() {
    if (!request.has(Option.SENSITIVITY)) {
      throw new IllegalStateException(
          "reduced costs are kept only if asked for; give "
              + request.frontEnd().spell(Option.SENSITIVITY.is()));
    }
    return solved.frame(Tables.REDUCED_COSTS);
  }

  /** Frees the results. Reading them afterwards solves the instances again. */
  @Override
  public void close() {
    solved.release();
  }
}
