package org.keycell.internal.work;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.schema.Features;
import org.keycell.internal.schema.Shuffle;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.stats.Group;
import org.keycell.internal.stats.Observation;
import org.keycell.internal.stats.RankedVariants;
import org.keycell.internal.stats.Tally;
import org.keycell.internal.store.InstanceRange;
import org.keycell.internal.store.Part;

/**
 * Reads the runs of one part, and yields a tally for each of its ranges and then for each of its
 * suites. A scenario that is all of its suite yields only the suite's.
 */
public final class PartTallies implements Iterator<Tally> {
  private record Totals(double totalSupply, double totalDemand) {}

  private final StoredRows<Observation> runs;
  private final StoredRows<Totals> totals;
  private final StoredRows<Features> features;
  private final StoredRows<Shuffle> shuffles;
  private final Map<String, RankedVariants> rankedBySuite;
  private final Map<Group, Long> sizes;
  private final Deque<InstanceRange> ranges;
  private final Map<Group, Tally> suites = new LinkedHashMap<>();

  /** Takes the number of instances that each of the part's groups has in the whole study. */
  public PartTallies(
      TaskSetup setup, Part part, Map<Group, Long> sizes, Map<String, RankedVariants> rankedBySuite)
      throws IOException {
    runs = new StoredRows<>(setup, part, Observation.TABLE, Observation::method);
    shuffles = StoredRows.ofShuffles(setup, part);
    totals = StoredRows.ofInstances(setup, part, Tables.INSTANCES.as(Totals.class));
    features = StoredRows.ofInstances(setup, part, Tables.FEATURES);
    this.rankedBySuite = rankedBySuite;
    this.sizes = sizes;
    ranges = new ArrayDeque<>(part.ranges());
  }

  @Override
  public boolean hasNext() {
    return !ranges.isEmpty() || !suites.isEmpty();
  }

  @Override
  public Tally next() {
    try {
      return ranges.isEmpty()
          ? requireNonNull(suites.remove(suites.keySet().iterator().next()))
          : tally(ranges.remove());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Tally tally(InstanceRange range) throws IOException {
    Group group = new Group(range.suite(), range.scenario());
    long instances = range.instances();
    // Each file is a range, and there may be thousands.
    while (!ranges.isEmpty()
        && group.equals(new Group(ranges.element().suite(), ranges.element().scenario()))) {
      instances += ranges.remove().instances();
    }
    List<String> methods = requireNonNull(rankedBySuite.get(group.suite())).variants();
    boolean alone = group.fillsItsSuite(sizes);
    Tally tally = start(alone ? group.wholeSuite() : group);
    Tally suite = alone ? tally : suites.computeIfAbsent(group.wholeSuite(), this::start);
    @Nullable Observation[] byMethod = new Observation[methods.size()];
    for (long k = 0; k < instances; k++) {
      Map<String, Observation> rows = runs.nextInstance();
      shuffles.nextInstance().forEach((method, row) -> tally.add(methods.indexOf(method), row));
      Totals sides = requireNonNull(totals.nextInstance().get(""));
      Features about = features.nextInstance().get("");
      if (!rows.isEmpty()) {
        Arrays.setAll(byMethod, method -> rows.get(methods.get(method)));
        tally.add(
            rows.values().iterator().next().instanceId(),
            byMethod,
            sides.totalSupply() == sides.totalDemand(),
            about,
            suite);
      }
    }
    if (!alone) {
      suite.mergeCounts(tally);
    }
    if (ranges.isEmpty()) {
      runs.close();
      shuffles.close();
      totals.close();
      features.close();
    }
    return tally;
  }

  private Tally start(Group group) {
    RankedVariants ranked = requireNonNull(rankedBySuite.get(group.suite()));
    return new Tally(
        group,
        requireNonNull(sizes.get(group)),
        ranked.variants().size(),
        ranked.contestants().size());
  }
}
