package org.keycell.internal.scan;

import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.intake.Intake;
import org.keycell.internal.request.Option;
import org.keycell.internal.schema.Reject;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.InstanceRange;

/** Counts and weighs what a reader finds, and keeps none of it. */
@SuppressWarnings("serial") // Its collections are the JDK's.
public final class InstanceCounter implements Intake.Receiver, Serializable {
  private static final int MOST_PRINTED = 1000;

  private final transient Consumer<String> ids;
  private final Set<Warning> warnings = new LinkedHashSet<>();

  private long instances;
  private long rejects;
  @Nullable String firstReject;
  private double work;

  /** The first few names under which costs are printed. */
  public final SortedSet<String> printed = new TreeSet<>();

  public InstanceCounter(Consumer<String> ids) {

    this.ids = ids;
  }

  /** Returns the sink for a file. A scan gathers all warnings before any is a refusal. */
  public InstanceSink sink(InputFile file, ReadOptions options) {
    return new Intake(this, options.request().without(Option.STRICT))
        .from(file.suite(), file.name(), Set.of());
  }

  @Override
  public void add(Origin origin, Instance instance) {
    ids.accept(instance.id());
    instances++;
    if (printed.size() < MOST_PRINTED) {
      printed.addAll(instance.printed().costs().keySet());
    }
    work +=
        instance.lanes() == null
            ? WorkItem.workOf(instance.rows(), instance.columns())
            : WorkItem.workOf(instance.lanes().network().lanes());
  }

  @Override
  public void reject(Reject reject) {
    if (rejects++ == 0) {
      firstReject = reject.message();
    }
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning);
  }

  /** Returns what it found in a range, of whose instances some repeat an earlier id. */
  public InputScan scan(InputFile file, long from, long to, WorkItem.@Nullable Stretch stretch) {
    int repeats = stretch == null ? 0 : stretch.repeats().size();
    InstanceRange range =
        new InstanceRange(file.suite(), Origin.FILES, file.name(), from, to, instances - repeats);
    // A record may be longer than a split, which then has none.
    boolean empty = from == to && stretch != null && stretch.split().kind() != FileSplit.Kind.WHOLE;
    return new InputScan(
        empty ? List.of() : List.of(new WorkItem(range, work, rejects + repeats, stretch)),
        List.of(),
        rejects + repeats,
        Stream.ofNullable(firstReject).toList(),
        List.copyOf(warnings));
  }
}
