package org.keycell.internal.job;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.grouping.GroupedSuite;
import org.keycell.internal.grouping.InstanceGroups;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.schedule.Scheduler;
import org.keycell.internal.schedule.TaskSpec;
import org.keycell.internal.schedule.TimeEstimates;
import org.keycell.internal.stats.Scorecard;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Part;
import org.keycell.internal.store.StudyRecord;
import org.keycell.internal.study.Study;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.text.Progress;
import org.keycell.internal.text.Words;
import org.keycell.internal.work.LiveCounts;
import org.keycell.internal.work.LongRuns;
import org.keycell.internal.work.PartTask;

/**
 * Has the missing parts of a study made on the executors. The training suites come first, since the
 * others run only the parameters that those choose.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
record Rounds(
    TaskRunner runner,
    LocatedStudy located,
    Workload workload,
    ScannedInput input,
    Progress progress) {
  /** Returns the tasks that a folder lacks, if the first of each method's variants were chosen. */
  List<TaskSpec> forecast(List<Part> done, Map<String, String> chosenBefore) throws IOException {
    Study study = located.study();
    Study guess =
        study.training().isEmpty()
            ? study
            : study.with(
                study
                    .variants()
                    .tunedBy(
                        grid ->
                            grid.keySet().stream()
                                .filter(chosenBefore::containsValue)
                                .findFirst()
                                .orElse(grid.keySet().iterator().next())));
    List<TaskSpec> tasks = new ArrayList<>(schedule(guess.round(true), Map.of(), done, 1));
    tasks.addAll(schedule(guess.round(false), Map.of(), done, 1));
    return tasks;
  }

  void run(Methods.Shipped methods, Committer committer) throws IOException {
    new Rounds(runner, new Race(this, methods, committer).run(), workload, input, progress)
        .makeAll(methods, committer);
  }

  private void makeAll(Methods.Shipped methods, Committer committer) throws IOException {
    Study study = located.study();
    List<Part> done = committer.manifest().parts();
    if (!study.training().isEmpty()) {
      make(study.round(true), done, methods, committer);
      done = committer.unsettled().parts();
      List<String> training = study.training();
      Scorecard scores =
          StatisticsJob.score(
              runner,
              committer,
              done.stream()
                  .filter(
                      part ->
                          !located.study().variants().tuned().isEmpty()
                              && training.contains(part.firstSuite()))
                  .toList());
      study = study.with(study.variants().tunedBy(grid -> scores.inOrder(training, grid).get(0)));
      committer.restate(StudyRecord.of(study), located.revisions());
    }
    make(study.round(false), done, methods, committer);
  }

  private List<TaskSpec> schedule(
      Study round, Map<List<String>, Double> measured, List<Part> done, int cores)
      throws IOException {
    return Scheduler.tasks(
        round,
        input.scan(),
        stamps(round),
        new TimeEstimates(TimeEstimates.guessed(located.methods()).weight(), measured),
        done,
        cores);
  }

  private Map<String, String> stamps(Study round) throws IOException {
    return round.variants().only(located.revisions().stamps());
  }

  private void make(Study round, List<Part> done, Methods.Shipped methods, Committer committer)
      throws IOException {
    int cores = runner.cores();
    List<TaskSpec> tasks = schedule(round, Map.of(), done, cores);
    announce(round, tasks);
    long total = tasks.stream().mapToLong(TaskSpec::instances).sum();
    // Repeats are timed in batches, after a warm-up that says nothing of the rest.
    List<TaskSpec> trial =
        round.repeats() > 1
            ? List.of()
            : TimeEstimates.trial(
                tasks, done.stream().mapToInt(part -> part.id() + 1).max().orElse(0), cores);
    if (!trial.isEmpty()) {
      Map<List<String>, Double> measured = new HashMap<>();
      perform(
              round,
              trial,
              methods,
              committer,
              count -> new Progress.Count(count.done(), total, 0, count.remark()))
          .forEach(
              times ->
                  times
                      .seconds()
                      .forEach((key, seconds) -> measured.merge(key, seconds, Math::min)));
      tasks = schedule(round, measured, committer.unsettled().parts(), cores);
    }
    long tried = trial.stream().mapToLong(TaskSpec::instances).sum();
    perform(
        round,
        tasks,
        methods,
        committer,
        count -> new Progress.Count(tried + count.done(), total, count.work(), count.remark()));
  }

  private List<PartTask.Times> perform(
      Study round,
      List<TaskSpec> tasks,
      Methods.Shipped methods,
      Committer committer,
      UnaryOperator<Progress.Count> ofAll)
      throws IOException {
    if (tasks.isEmpty()) {
      return List.of();
    }
    Folder folder = committer.folder();
    String staging = committer.staging();
    PartTask partTask = partTask(round, methods, committer);
    boolean mayRunLong =
        !methods.plugins().isEmpty() || round.suites().get(0).read().distance() != null;
    try (LiveCounts live = LiveCounts.open(staging)) {
      progress.follow(
          () ->
              ofAll.apply(
                  live.count(tasks, partTask, mayRunLong ? LongRuns.any(folder, staging) : "")));
      return each(tasks, partTask::make);
    }
  }

  PartTask partTask(Study round, Methods.Shipped methods, Committer committer) throws IOException {
    return new PartTask(
        workload,
        round.outline(),
        stamps(round),
        methods,
        input.keys(),
        committer.folder().location(),
        committer.staging(),
        runner.counter("instances"),
        runner.counter("work"));
  }

  /** What is made of a task's instances. Those of lanes come as a bucket. */
  interface Maker<T> extends Serializable {
    T make(TaskSpec task, @Nullable InstanceGroups bucket, TaskRunner.Task running)
        throws IOException;
  }

  <T extends Serializable> List<T> each(List<TaskSpec> tasks, Maker<T> maker) {
    List<TaskSpec> plain = tasks.stream().filter(task -> !task.items().get(0).isBucket()).toList();
    List<T> made =
        new ArrayList<>(
            plain.isEmpty()
                ? List.<T>of()
                : runner.<TaskSpec, T>map(
                    plain, (task, running) -> maker.make(task, null, running)));
    for (GroupedSuite suite : input.grouped()) {
      Map<Long, TaskSpec> byBucket =
          tasks.stream()
              .filter(
                  task ->
                      task.items().get(0).isBucket()
                          && task.ranges().get(0).suite().equals(suite.suite()))
              .collect(Collectors.toMap(task -> task.ranges().get(0).from(), task -> task));
      InstanceGroups.Reader reader = suite.tables().reader();
      if (!byBucket.isEmpty()) {
        suite
            .tables()
            .grouped()
            .<ArrayList<T>>reduce(
                (rows, running) -> {
                  TaskSpec task = byBucket.get((long) running.index());
                  return new ArrayList<>(
                      task == null
                          ? List.of()
                          : List.of(maker.make(task, new InstanceGroups(rows, reader), running)));
                })
            .forEach(made::addAll);
      }
    }
    return made;
  }

  private void announce(Study round, List<TaskSpec> tasks) {
    long instances = input.scan().instances(round);
    long fresh =
        tasks.stream().filter(task -> task.earlier() == null).mapToLong(TaskSpec::instances).sum();
    long amended = tasks.stream().mapToLong(TaskSpec::instances).sum() - fresh;
    if (fresh < instances) {
      progress
          .terminal()
          .note(
              "%s: %s done already, %s to add runs to, %s new"
                  .formatted(
                      Words.count(
                          instances, round.training().isEmpty() ? "instance" : "training instance"),
                      Words.whole(instances - fresh - amended),
                      Words.whole(amended),
                      Words.whole(fresh)));
    }
  }
}
