package org.keycell.internal.work;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.schema.Features;
import org.keycell.internal.schema.Shuffle;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.stats.Group;
import org.keycell.internal.stats.InstanceRuns;
import org.keycell.internal.stats.Observation;
import org.keycell.internal.store.InstanceRange;
import org.keycell.internal.store.Part;

/** Reads what a part has stored, an instance at a time. */
public final class StoredRuns implements Closeable {
  private record Totals(String instanceId, double totalSupply, double totalDemand) {}

  private final StoredRows<Observation> runs;
  private final StoredRows<Totals> totals;
  private final StoredRows<Features> features;
  private final StoredRows<Shuffle> shuffles;
  private final Iterator<InstanceRange> ranges;
  private Group group = new Group("", null);
  private long left;

  public StoredRuns(TaskSetup setup, Part part) throws IOException {
    runs = new StoredRows<>(setup, part, Observation.TABLE, Observation::method);
    shuffles = StoredRows.ofShuffles(setup, part);
    totals = StoredRows.ofInstances(setup, part, Tables.INSTANCES.as(Totals.class));
    features = StoredRows.ofInstances(setup, part, Tables.FEATURES);
    ranges = part.ranges().stream().filter(range -> range.instances() > 0).iterator();
  }

  /** Returns null after the last. */
  public @Nullable InstanceRuns next() throws IOException {
    if (left == 0) {
      if (!ranges.hasNext()) {
        return null;
      }
      InstanceRange range = ranges.next();
      group = new Group(range.suite(), range.scenario());
      left = range.instances();
    }
    left--;
    Totals own = requireNonNull(totals.nextInstance().get(""));
    return new InstanceRuns(
        group,
        own.instanceId(),
        Double.compare(own.totalSupply(), own.totalDemand()),
        runs.nextInstance(),
        shuffles.nextInstance(),
        features.nextInstance().get(""));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(runs, shuffles, totals, features);
  }
}
