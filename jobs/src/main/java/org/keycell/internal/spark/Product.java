package org.keycell.internal.spark;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.keycell.internal.input.Instance;
import org.keycell.internal.plan.Assignment;
import org.keycell.internal.rows.Origin;
import org.keycell.internal.rows.Table;
import org.keycell.internal.store.Output;
import org.keycell.internal.store.PartWriter;

/** What a command makes of each instance, and of all of them in the end. */
public interface Product extends Serializable {
  /** Returns the name of the command. */
  String command();

  /** Returns the tables that the folder is to have. */
  List<Table<?>> tables();

  /** Starts on a part, on an executor. */
  Worker worker(Workshop shop, Assignment task, PartWriter out) throws IOException;

  /**
   * Makes what derives from all the parts, on the driver, and returns the rows that this adds to
   * each table.
   */
  default Map<String, Long> derive(Cluster cluster, Output output) throws IOException {
    return Map.of();
  }

  /** Writes the rows of one part's instances. */
  interface Worker extends Closeable {
    void add(Origin origin, Instance instance) throws IOException;

    /** Returns the number of infeasible instances so far. */
    default long infeasible() {
      return 0;
    }

    /** Returns the number of failed runs so far. */
    default long failed() {
      return 0;
    }

    @Override
    default void close() throws IOException {}
  }
}
