package org.keycell.internal.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.keycell.internal.report.RankedFigures;
import org.keycell.internal.stats.Tally;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.Part;
import org.keycell.internal.study.Study;
import org.keycell.internal.task.Iterators;
import org.keycell.internal.task.Serialization;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.work.SharedTallies;
import org.keycell.internal.work.TaskSetup;

/**
 * Makes a suite's statistics again for some of its methods, on the instances that these share. It
 * stores nothing.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
record RankingJob(
    Study study, Map<String, String> stamps, String folder, Map<String, SharedTallies.Field> fields)
    implements Serializable {

  private record Rankings(Map<String, RankedFigures> bySuite) implements Serializable {}

  /** Returns the ranking of each suite whose field shares an instance. */
  static Map<String, RankedFigures> run(
      TaskRunner runner, Committer committer, Map<String, SharedTallies.Field> fields) {
    Manifest manifest = committer.manifest();
    List<Part> parts =
        manifest.parts().stream()
            .filter(
                part -> part.ranges().stream().anyMatch(range -> fields.containsKey(range.suite())))
            .toList();
    Map<String, RankedFigures> rankings = new HashMap<>();
    if (!parts.isEmpty()) {
      RankingJob job =
          new RankingJob(
              manifest.study().toStudy().outline(),
              manifest.revisions().stamps(),
              committer.folder().location(),
              fields);
      runner
          .emit(parts, job::tally)
          .groupInto(Math.min(fields.size(), runner.cores()))
          .reduce(job::rank)
          .forEach(some -> rankings.putAll(some.bySuite()));
    }
    return rankings;
  }

  private Iterator<TaskRunner.Keyed> tally(Part part, TaskRunner.Task running) throws IOException {
    TaskSetup setup = TaskSetup.toRead(study, stamps, new Folder(folder, running.conf()), part);
    return Iterators.convert(
        SharedTallies.of(setup, part, fields).iterator(),
        tally -> new TaskRunner.Keyed(tally.group().suite(), Serialization.of(tally)));
  }

  private Rankings rank(Iterator<TaskRunner.Keyed> rows, TaskRunner.Task running) {
    Map<String, Tally> totals = new HashMap<>();
    rows.forEachRemaining(
        row ->
            totals.merge(
                row.key(),
                Serialization.read(row.value()),
                (total, more) -> {
                  total.merge(more);
                  return total;
                }));
    Map<String, RankedFigures> rankings = new HashMap<>();
    totals.forEach(
        (suite, total) ->
            rankings.put(
                suite, RankedFigures.of(total, requireNonNull(fields.get(suite)).methods())));
    return new Rankings(rankings);
  }
}
