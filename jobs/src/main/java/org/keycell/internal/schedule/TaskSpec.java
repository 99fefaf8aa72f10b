package org.keycell.internal.schedule;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.scan.WorkItem;
import org.keycell.internal.store.InstanceRange;
import org.keycell.internal.store.Part;

/**
 * A part to be made by one task.
 *
 * @param earlier the part that it replaces, whose rows are kept where they still hold
 * @param work the estimated seconds
 */
public record TaskSpec(int id, List<WorkItem> items, @Nullable Part earlier, double work)
    implements Serializable {

  public List<InstanceRange> ranges() {
    return items.stream().map(WorkItem::range).toList();
  }

  public long instances() {
    return items.stream().mapToLong(item -> item.range().instances()).sum();
  }
}
