package org.keycell.internal.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.keycell.internal.generate.Family;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.methods.Search;
import org.keycell.internal.schedule.Scheduler;
import org.keycell.internal.schedule.TaskSpec;
import org.keycell.internal.schedule.TimeEstimates;
import org.keycell.internal.stats.Scorecard;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.StudyRecord;
import org.keycell.internal.study.Study;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.text.Progress;
import org.keycell.internal.text.Words;
import org.keycell.internal.work.Heat;
import org.keycell.internal.work.PartTask;

/**
 * Runs the searches of a study. Each round has twice the training instances of the last, and drops
 * two thirds of the variants. On all instances, the leader then meets the variants around it, until
 * none is better. Who is left is recorded after each round.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
record Race(Rounds rounds, Methods.Shipped methods, Committer committer) {
  /** The first round has from so many of each suite's instances to twice as many. */
  private static final int FEWEST_INSTANCES = 16;

  private static final int FEWEST_KEPT = 8;
  private static final int MOST_CLIMBS = 20;

  /** Returns the study with the finalists of its searches. */
  LocatedStudy run() throws IOException {
    LocatedStudy located = rounds.located();
    Study study = located.study();
    Map<String, Long> sizes = new TreeMap<>();
    study
        .round(true)
        .suites()
        .forEach(suite -> sizes.put(suite.name(), rounds.input().scan().instances(suite)));
    int last =
        Math.max(
            0,
            63
                - Long.numberOfLeadingZeros(
                    sizes.values().stream().reduce(0L, Math::max) / FEWEST_INSTANCES));
    for (Map.Entry<String, Search> entry : study.variants().searches().entrySet()) {
      String method = entry.getKey();
      Search search = entry.getValue();
      // A folder can only gain instances, so their numbers tell whether they are the same.
      String basis =
          DigestUtils.sha256Hex(
              List.of(
                      sizes,
                      located.methods().revision(method),
                      Family.REVISION,
                      study.variants().policies(method))
                  .toString());
      search =
          search.basis().equals(basis)
              ? search
              : search.begun(basis, study.seed(), study.training());
      while (!search.finished()) {
        Map<String, Double> share = new HashMap<>();
        double part = Math.scalb(1.0, Math.min(0, search.round() - last));
        sizes.forEach(
            (suite, size) ->
                share.put(suite, Math.max(part, (double) FEWEST_INSTANCES / Math.max(1, size))));
        search = round(located.study(), search, share, search.round() - last);
        located =
            located.with(located.study().with(located.study().variants().with(method, search)));
        committer.restate(StudyRecord.of(located.study()), located.revisions());
      }
    }
    return located;
  }

  /** Takes the number of rounds that have had all instances, which is negative before the first. */
  private Search round(Study study, Search search, Map<String, Double> share, int full)
      throws IOException {
    Map<String, Map<String, List<String>>> fields = new TreeMap<>();
    Map<String, List<String>> entries = new HashMap<>();
    Function<String, List<String>> suites =
        race -> race.equals(Search.OVERALL) ? study.training() : List.of(race);
    String method = MethodNames.base(requireNonNull(search.leaders().get(Search.OVERALL)).get(0));
    List<String> endings =
        study.variants().policies(method).stream()
            .map(name -> name.substring(method.length()))
            .toList();
    search
        .leaders()
        .forEach(
            (race, rules) -> {
              // The winners of the suites will stand beside the overall one, so it has to be as
              // good.
              Stream<String> field =
                  full <= 0
                      ? rules.stream()
                      : Stream.concat(
                          search.around(rules.get(0)).stream(),
                          search.leaders().values().stream().map(others -> others.get(0)));
              Map<String, List<String>> variants = new LinkedHashMap<>();
              field.forEach(
                  rule -> variants.put(rule, endings.stream().map(rule::concat).toList()));
              fields.put(race, variants);
              suites
                  .apply(race)
                  .forEach(
                      suite ->
                          entries.merge(
                              suite,
                              variants.values().stream().flatMap(List::stream).toList(),
                              (some, more) ->
                                  Stream.concat(some.stream(), more.stream()).distinct().toList()));
            });
    Scorecard scores =
        score(
            study.round(true),
            entries,
            share,
            "searching "
                + method
                + ", round "
                + (search.round() + 1)
                + ": "
                + Words.count(
                    fields.values().stream()
                        .flatMap(field -> field.keySet().stream())
                        .distinct()
                        .count(),
                    "variant"));
    Map<String, List<String>> left = new TreeMap<>();
    fields.forEach(
        (race, field) ->
            left.put(
                race,
                scores.inOrder(suites.apply(race), field).stream()
                    .limit(full >= 0 ? 1 : Math.max(FEWEST_KEPT, field.size() / 3))
                    .toList()));
    return search.after(left, full > 0 && (left.equals(search.leaders()) || full >= MOST_CLIMBS));
  }

  private Scorecard score(
      Study training, Map<String, List<String>> entries, Map<String, Double> share, String remark)
      throws IOException {
    TaskRunner runner = rounds.runner();

    double weight =
        entries.entrySet().stream()
            .mapToDouble(
                each ->
                    each.getValue().size()
                        * Math.min(1, requireNonNull(share.get(each.getKey())))
                        * TimeEstimates.guessed(rounds.located().methods())
                            .weight()
                            .applyAsDouble(each.getValue().get(0)))
            .average()
            .orElseThrow();
    List<TaskSpec> tasks =
        Scheduler.tasks(
            training,
            rounds.input().scan(),
            Map.of(remark, ""),
            new TimeEstimates(all -> weight, Map.of()),
            List.of(),
            runner.cores());
    PartTask instances = rounds.partTask(training, methods, committer);
    Heat heat = new Heat(instances, entries, share);
    double work = tasks.stream().mapToDouble(TaskSpec::work).sum() * PartTask.WORK_UNITS;
    rounds
        .progress()
        .follow(
            () ->
                new Progress.Count(
                    instances.instances().sum(),
                    rounds.input().scan().instances(training),
                    instances.work().sum() / work,
                    remark));
    return rounds.each(tasks, heat::run).stream().reduce(new Scorecard(), Scorecard::merge);
  }
}
