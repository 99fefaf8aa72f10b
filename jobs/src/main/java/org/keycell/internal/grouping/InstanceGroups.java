package org.keycell.internal.grouping;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.task.TaskRunner;

/**
 * The rows of a bucket, sorted by key, as one instance after another. Only the rows of one are held
 * at a time. A key is the instance's bucket and then its id.
 */
public final class InstanceGroups {
  /** Makes instances of the values that have one key. */
  public interface Reader extends Serializable {
    /** Hands over the instances, or why there are none. The values come in no particular order. */
    void read(String id, List<byte[]> packed, InstanceSink sink) throws IOException;

    /** Adds a hash of each row to the sum of its table, by the table's place among the inputs. */
    void hash(List<byte[]> packed, Map<Integer, Long> sums);
  }

  private final Iterator<TaskRunner.Keyed> rows;
  private final Reader reader;
  private TaskRunner.@Nullable Keyed waiting;

  public InstanceGroups(Iterator<TaskRunner.Keyed> rows, Reader reader) {
    this.rows = rows;
    this.reader = reader;
    advance();
  }

  /** Returns some rows of an instance on their way to its bucket. The ledger rests on this hash. */
  public static TaskRunner.Keyed keyed(String id, byte[] packed, int buckets) {
    return new TaskRunner.Keyed(
        Math.floorMod(id.hashCode(), buckets) + TaskRunner.SAME_TASK + id, packed);
  }

  private void advance() {
    waiting = rows.hasNext() ? rows.next() : null;
  }

  public boolean hasNext() {
    return waiting != null;
  }

  /**
   * Hands over the next instance, and adds the hashes of its rows to some sums unless those are
   * null.
   */
  public void readNext(InstanceSink sink, @Nullable Map<Integer, Long> sums) throws IOException {
    String key = requireNonNull(waiting).key();
    List<byte[]> packed = new ArrayList<>();
    for (; waiting != null && waiting.key().equals(key); advance()) {
      packed.add(waiting.value());
    }
    if (sums != null) {
      reader.hash(packed, sums);
    }
    reader.read(key.substring(key.indexOf(TaskRunner.SAME_TASK) + 1), packed, sink);
  }

  /** Hands over all instances that are left. */
  public void readAll(InstanceSink sink, @Nullable Map<Integer, Long> sums) throws IOException {
    while (hasNext()) {
      readNext(sink, sums);
    }
  }
}
