package org.keycell.internal.job;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.keycell.internal.methods.Variants;
import org.keycell.internal.schema.Choice;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.stats.Observation;
import org.keycell.internal.stats.Scorecard;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.Part;
import org.keycell.internal.study.Study;
import org.keycell.internal.task.Serialization;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.work.StoredRows;
import org.keycell.internal.work.TaskSetup;

/** Chooses among the variants of a study's methods, by their stored runs. */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
record ChoiceJob(Study study, Map<String, String> stamps, String folder) implements Serializable {
  /** A part, and the folder under the study's in which its files lie. */
  private record Item(Part part, String under) implements Serializable {}

  /**
   * Returns the variants with their parameters chosen. Only the parts of training suites are read.
   */
  static Variants tune(TaskRunner runner, Committer committer, List<Part> parts) {
    Study study = committer.manifest().study().toStudy();
    if (study.variants().tuned().isEmpty()) {
      return study.variants();
    }
    Scorecard scores =
        score(
            runner,
            committer,
            parts.stream().filter(part -> study.training().contains(part.firstSuite())).toList());
    return study.variants().tunedBy(grid -> scores.bestRule(study.training(), grid));
  }

  /** Returns the rows of the table {@code choices}. */
  static List<Choice> choose(TaskRunner runner, Committer committer) {
    Study study = committer.manifest().study().toStudy();
    return score(
            runner,
            committer,
            study.variants().best().isEmpty() ? List.of() : committer.manifest().parts())
        .choices(study);
  }

  private static Scorecard score(TaskRunner runner, Committer committer, List<Part> parts) {
    Manifest manifest = committer.manifest();
    if (parts.isEmpty()) {
      return new Scorecard();
    }
    ChoiceJob job =
        new ChoiceJob(
            manifest.study().toStudy().outline(),
            manifest.revisions().stamps(),
            committer.folder().location());
    Set<Part> settled = Set.copyOf(manifest.parts());
    List<Item> items =
        parts.stream()
            .map(part -> new Item(part, settled.contains(part) ? "" : "/" + committer.staging()))
            .toList();
    return runner.emit(items, job::read).groupInto(1).reduce(ChoiceJob::sum).get(0);
  }

  private Iterator<TaskRunner.Keyed> read(Item item, TaskRunner.Task running) throws IOException {
    Part part = item.part();
    Scorecard scores = new Scorecard();
    TaskSetup setup =
        TaskSetup.toRead(study, stamps, new Folder(folder + item.under(), running.conf()), part);
    try (StoredRows<Observation> runs =
        new StoredRows<>(setup, part, Observation.TABLE, Observation::method)) {
      for (long k = part.rows(Tables.INSTANCES.name()); k > 0; k--) {
        runs.nextInstance().values().forEach(scores::add);
      }
    }
    return List.of(new TaskRunner.Keyed("", Serialization.of(scores))).iterator();
  }

  private static Scorecard sum(Iterator<TaskRunner.Keyed> rows, TaskRunner.Task running) {
    Scorecard total = new Scorecard();
    rows.forEachRemaining(row -> total.merge(Serialization.read(row.value())));
    return total;
  }
}
