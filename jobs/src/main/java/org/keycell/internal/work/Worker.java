package org.keycell.internal.work;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.schedule.TaskSpec;
import org.keycell.internal.store.PartWriter;

/** Writes the rows of one part's instances. */
public interface Worker extends Closeable {
  void add(Origin origin, Instance instance) throws IOException;

  /** Writes the rows that it has held back. */
  default void finish() throws IOException {}

  /** Takes a problem that has an id, and could not be read. */
  default void reject(Origin origin, String id, String error) throws IOException {}

  @Override
  default void close() throws IOException {}

  /** Starts a worker on a part. */
  interface Factory extends Serializable {
    Worker worker(TaskSetup setup, TaskSpec task, PartWriter out) throws IOException;
  }
}
