package org.keycell.internal.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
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

/** Counts and weighs what a reader finds, and keeps none of it. */
public final class InstanceCounter implements Intake.Receiver {
  /** The driver holds the warnings of all tasks, so past about so many they are only counted. */
  public static final int MOST_WARNINGS = 100_000;

  private final Consumer<String> ids;
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private final int mostWarnings;
  long unlisted;

  long instances;
  long rejects;
  @Nullable String firstReject;
  double work;

  /** The first few names under which costs are printed. */
  final SortedSet<String> printed = new TreeSet<>();

  public InstanceCounter(Consumer<String> ids, int mostWarnings) {
    this.mostWarnings = mostWarnings;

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
    if (printed.size() < mostWarnings) {
      printed.addAll(instance.printed().costs().keySet());
    }
    work +=
        instance.lanes() == null
            ? PlannedRange.workOf(instance.rows(), instance.columns())
            : PlannedRange.workOf(instance.lanes().network().lanes());
  }

  @Override
  public void reject(Reject reject) {
    if (rejects++ == 0) {
      firstReject = reject.message();
    }
  }

  @Override
  public void warn(Warning warning) {
    if (warnings.size() < mostWarnings) {
      warnings.add(warning);
    } else {
      unlisted++;
    }
  }

  List<Warning> warnings() {
    return List.copyOf(warnings);
  }
}
