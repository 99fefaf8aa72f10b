package org.keycell.internal.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.schema.PublishedRow;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.stats.Field;
import org.keycell.internal.stats.Figures;
import org.keycell.internal.stats.Group;
import org.keycell.internal.stats.InstanceRuns;
import org.keycell.internal.stats.Scorecard;
import org.keycell.internal.stats.Tallies;
import org.keycell.internal.stats.Tally;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.Part;
import org.keycell.internal.store.PartWriter;
import org.keycell.internal.study.Study;
import org.keycell.internal.task.Iterators;
import org.keycell.internal.task.Serialization;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.work.StoredRuns;
import org.keycell.internal.work.TaskSetup;

/**
 * Stored runs, to a tally for each part and group, to one for each group, to the tables of
 * statistics.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
record StatisticsJob(Study study, Map<String, String> stamps, String folder, String staging)
    implements Serializable {
  private static final int GROUPS_A_TASK = 500;

  /** A part, the folder under the study's in which its files lie, and the sizes of its groups. */
  private record Item(Part part, String under, Map<Group, Long> sizes) implements Serializable {}

  private record Staged(Map<String, Part.File> files, List<Figures> figures)
      implements Serializable {}

  private static StatisticsJob of(Committer committer) {
    Manifest manifest = committer.manifest();
    return new StatisticsJob(
        manifest.study().toStudy().outline(),
        manifest.revisions().stamps(),
        committer.folder().location(),
        committer.staging());
  }

  private static Map<Group, Long> sizes(List<Part> parts) {
    Map<Group, Long> sizes = new HashMap<>();
    parts.stream()
        .flatMap(part -> part.ranges().stream())
        .forEach(
            range ->
                Stream.of(range.scenario(), null)
                    .forEach(
                        scenario ->
                            sizes.merge(
                                new Group(range.suite(), scenario), range.instances(), Long::sum)));
    return sizes;
  }

  private static List<Item> items(Committer committer, List<Part> parts) {
    Map<Group, Long> sizes = sizes(parts);
    Set<Part> settled = Set.copyOf(committer.manifest().parts());
    return parts.stream()
        .map(
            part ->
                new Item(
                    part,
                    settled.contains(part) ? "" : "/" + committer.staging(),
                    sizes(List.of(part)).keySet().stream()
                        .collect(Collectors.toMap(group -> group, sizes::get))))
        .toList();
  }

  private StoredRuns open(Item item, TaskRunner.Task running) throws IOException {
    return new StoredRuns(
        TaskSetup.toRead(
            study, stamps, new Folder(folder + item.under(), running.conf()), item.part()),
        item.part());
  }

  /** Reads some parts, which need not have been settled. */
  static Scorecard score(TaskRunner runner, Committer committer, List<Part> parts) {
    return parts.isEmpty()
        ? new Scorecard()
        : runner
            .emit(items(committer, parts), of(committer)::score)
            .groupInto(1)
            .reduce(
                (rows, running) -> {
                  Scorecard total = new Scorecard();
                  rows.forEachRemaining(row -> total.merge(Serialization.read(row.value())));
                  return total;
                })
            .get(0);
  }

  private Iterator<TaskRunner.Keyed> score(Item item, TaskRunner.Task running) throws IOException {
    Scorecard scores = new Scorecard();
    try (StoredRuns runs = open(item, running)) {
      for (InstanceRuns instance = runs.next(); instance != null; instance = runs.next()) {
        scores.add(
            instance,
            requireNonNull(item.sizes().get(instance.group().wholeSuite())),
            study.methods());
      }
    }
    return List.of(new TaskRunner.Keyed("", Serialization.of(scores))).iterator();
  }

  /**
   * Publishes the tables of statistics, adds their rows to some counts, and returns what a report
   * needs of them.
   */
  static List<Figures> run(
      TaskRunner runner, Committer committer, Map<String, Field> fields, Map<String, Long> rows)
      throws IOException {
    Manifest manifest = committer.manifest();
    StatisticsJob job = of(committer);
    Map<Group, Long> sizes = sizes(manifest.parts());
    List<Group> filling =
        sizes.keySet().stream().filter(group -> group.fillsItsSuite(sizes)).toList();
    boolean small = manifest.rows(Tables.RUNS.name()) < Tally.SAMPLE_SIZE;
    List<String> files = new ArrayList<>();
    List<Figures> figures = new ArrayList<>();
    for (Staged staged :
        runner
            .emit(
                items(committer, manifest.parts()),
                (item, running) -> job.tally(item, fields, running))
            .groupInto(
                Math.max(
                    sizes.size() / GROUPS_A_TASK,
                    small ? 1 : Math.min(sizes.size(), runner.cores())))
            .reduce((tallies, running) -> job.summarize(tallies, fields, filling, running))) {
      figures.addAll(staged.figures());
      staged
          .files()
          .forEach(
              (table, file) -> {
                files.add(table + "/" + file.name());
                rows.merge(table, file.rows(), Long::sum);
              });
    }
    for (Table<?> table :
        List.of(
            Tables.PUBLISHED,
            Tables.SUMMARY,
            Tables.COMPARISONS,
            Tables.FRIEDMAN,
            Tables.WORST,
            Tables.ABLATION)) {
      committer.publishDerived(table, "derived", files);
    }
    return Figures.inOrder(figures, manifest.study().toStudy());
  }

  private Iterator<TaskRunner.Keyed> tally(
      Item item, Map<String, Field> fields, TaskRunner.Task running) throws IOException {
    StoredRuns runs = open(item, running);
    Tallies tallies = new Tallies(fields, item.sizes());
    return Iterators.convert(
        Iterators.of(
            () -> {
              for (InstanceRuns instance = runs.next(); instance != null; instance = runs.next()) {
                List<Tally> ended = tallies.add(instance);
                if (!ended.isEmpty()) {
                  return ended;
                }
              }
              runs.close();
              return tallies.end();
            }),
        tally ->
            new TaskRunner.Keyed(
                Objects.toString(tally.group().scenario(), "") + "|" + tally.group().suite(),
                Serialization.of(tally)));
  }

  private Staged summarize(
      Iterator<TaskRunner.Keyed> rows,
      Map<String, Field> fields,
      List<Group> filling,
      TaskRunner.Task running)
      throws IOException {
    try (PartWriter out =
        new PartWriter(new Folder(folder, running.conf()), staging + "/derived", running.index())) {
      List<Figures> all = new ArrayList<>();
      Supplier<@Nullable Tally> next =
          () -> rows.hasNext() ? Serialization.read(rows.next().value()) : null;
      for (Tally waiting = next.get(); waiting != null; ) {
        Tally total = waiting;
        for (waiting = next.get();
            waiting != null && waiting.group().equals(total.group());
            waiting = next.get()) {
          total.merge(waiting);
        }
        for (Figures figures : Figures.of(total, fields).withTwin(filling).toList()) {
          Group group = figures.group();
          all.add(
              group.scenario() == null || group.isShared()
                  ? figures
                  : Figures.of(group, figures.summary()));
          if (!group.isShared()) {
            write(figures, requireNonNull(fields.get(group.suite())), out);
          }
        }
      }
      return new Staged(out.closeFiles(), all);
    }
  }

  private void write(Figures figures, Field field, PartWriter out) throws IOException {
    for (Summary row : field.stored(figures)) {
      out.add(Tables.SUMMARY, row);
      BigDecimal printed = study.suite(field.suite).orElseThrow().publishedArpd().get(row.method());
      if (printed != null && row.scenario() == null) {
        out.add(Tables.PUBLISHED, PublishedRow.ofArpd(row, printed));
      }
    }
    out.addAll(Tables.COMPARISONS, figures.comparisons());
    out.addAll(Tables.FRIEDMAN, figures.friedman());
    out.addAll(Tables.WORST, figures.worst());
    out.addAll(Tables.ABLATION, figures.ablation());
  }
}
