package org.keycell.internal.work;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.grouping.InstanceGroups;
import org.keycell.internal.input.lanes.LaneKeys;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.intake.Intake;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.scan.WorkItem;
import org.keycell.internal.schedule.TaskSpec;
import org.keycell.internal.schedule.TimeEstimates;
import org.keycell.internal.schema.Reject;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.InstanceRange;
import org.keycell.internal.store.PartWriter;
import org.keycell.internal.store.SharedDisk;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.task.TaskRunner;
import org.keycell.solver.Problem;

/** Makes a part: feeds its instances to a worker, and commits what that wrote. */
public record PartTask(
    Worker.Factory workers,
    Study study,
    Map<String, String> stamps,
    Methods.Shipped methods,
    LaneKeys keys,
    String folder,
    String staging,
    TaskRunner.Counter instances,
    TaskRunner.Counter work)
    implements Serializable {
  /** The counter of work counts in millionths of a second. */
  public static final double WORK_UNITS = 1e6;

  /** The seconds that one instance took, by suite and generated scenario. */
  public record Times(Map<List<String>, Double> seconds) implements Serializable {}

  /** Makes a part of a bucket's instances, or if there is none, of those that its items give. */
  public Times make(TaskSpec task, @Nullable InstanceGroups bucket, TaskRunner.Task running)
      throws IOException {
    Folder root = new Folder(folder, running.conf());
    SharedDisk.requireClaimed(root);
    LongRuns longRuns = new LongRuns(root, staging, task.id(), running.killed());
    TaskSetup setup = new TaskSetup(study, stamps, root, methods.open(longRuns), longRuns);

    Methods known = setup.methods();
    Times times;
    try (known;
        PartWriter out = new PartWriter(setup.folder(), staging, task.id(), keys);
        Worker worker = workers.worker(setup, task, out)) {
      AtomicLong live = LiveCounts.start(staging, task.id());
      // The scan has passed the warnings on.
      times =
          feed(
              task,
              bucket,
              running,
              new Intake.Receiver() {
                private long begun;

                @Override
                public void add(Origin origin, Instance instance) throws IOException {
                  running.throwIfKilled();
                  longRuns.begin(instance.id());
                  live.lazySet(begun++);
                  worker.add(origin, instance);
                }

                @Override
                public void reject(Reject reject) throws IOException {
                  out.add(Tables.REJECTS, reject);
                }

                @Override
                public void lose(Origin origin, String id, String error) throws IOException {
                  worker.reject(origin, id, error);
                }
              });
      worker.finish();
      longRuns.end();
      live.lazySet(task.instances());
      out.commit(task.ranges(), stamps, study.shuffles());
    }
    instances.add(task.instances());
    work.add((long) (task.work() * WORK_UNITS));
    return times;
  }

  /** Hands over the instances of a bucket, or if there is none, those that a task's items give. */
  Times feed(
      TaskSpec task,
      @Nullable InstanceGroups bucket,
      TaskRunner.Task running,
      Intake.Receiver receiver)
      throws IOException {
    Times times = new Times(new HashMap<>());
    Intake intake = new Intake(receiver, study.suites().get(0).read().request());
    for (WorkItem item : task.items()) {
      InstanceRange range = item.range();
      Suite suite = study.suite(range.suite()).orElseThrow();
      WorkItem.Stretch stretch = item.stretch();
      if (stretch != null) {
        stretch
            .split()
            .read(
                stretch.start(),
                suite.read(),
                running.disk(),
                intake.from(range.suite(), requireNonNull(range.file()), stretch.repeats()));
        stretch.split().file().requireUnchanged(running.disk());
      } else if (bucket != null) {
        bucket.readAll(intake.from(range.suite(), requireNonNull(range.file()), Set.of()), null);
      } else {
        times.seconds().put(TimeEstimates.key(range), generate(range, suite, intake));
      }
    }
    if (intake.instances() != task.instances()
        || intake.rejects() != task.items().stream().mapToLong(WorkItem::rejects).sum()) {
      throw new IOException(
          task.ranges().stream()
                  .map(InstanceRange::file)
                  .filter(Objects::nonNull)
                  .distinct()
                  .limit(3)
                  .collect(joining(", "))
              + " did not read as it did when it was scanned");
    }
    return times;
  }

  /**
   * Returns the seconds that an instance took in the later half, since the first also wait for the
   * compiler.
   */
  private double generate(InstanceRange range, Suite suite, Intake intake) throws IOException {
    Scenario scenario = Scenario.parse(range.scenario());
    Map<String, String> parameters = scenario.parameters();
    LongFunction<Problem> problems =
        scenario.instances(study.seedOf(suite), suite.read().ofGenerated());
    long half = range.from() + range.instances() / 2;
    long start = 0;
    for (long replicate = range.from(); replicate < range.to(); replicate++) {
      start = replicate == half ? System.nanoTime() : start;
      intake.add(
          new Origin(range.suite(), range.scenario(), parameters, replicate, null),
          Instance.generated(range.scenario(), replicate, problems.apply(replicate)));
    }
    return Math.max(1, System.nanoTime() - start) / 1e9 / (double) (range.to() - half);
  }
}
