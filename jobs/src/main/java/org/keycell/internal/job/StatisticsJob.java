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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.PublishedRow;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Worst;
import org.keycell.internal.stats.Group;
import org.keycell.internal.stats.InstanceSample;
import org.keycell.internal.stats.Measure;
import org.keycell.internal.stats.RankedVariants;
import org.keycell.internal.stats.Tally;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.InstanceRange;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.Part;
import org.keycell.internal.store.PartWriter;
import org.keycell.internal.study.Study;
import org.keycell.internal.task.Iterators;
import org.keycell.internal.task.Serialization;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.work.PartTallies;
import org.keycell.internal.work.TaskSetup;

/**
 * Stored runs, to a tally for each part and group, to one for each group, to the tables of
 * statistics.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
final class StatisticsJob {
  private static final int GROUPS_A_TASK = 500;

  /** The figures of single instances that the driver gets, for all suites together. */
  private static final long SAMPLED_FIGURES = 2_000_000;

  private record Item(Part part, Map<Group, Long> sizes) implements Serializable {}

  private record Staged(Map<String, Part.File> files, Map<String, InstanceSample> samples)
      implements Serializable {}

  /** The rows that were written to each table, and a sample of each suite. */
  record Outcome(Map<String, Long> rows, Map<String, InstanceSample> samples) {}

  /** All that the tasks have in common. */
  private record Setup(
      Study study,
      Map<String, String> stamps,
      Map<String, RankedVariants> rankedBySuite,
      List<String> shown,
      List<Group> fillingSuites,
      String folder,
      String staging)
      implements Serializable {

    Iterator<TaskRunner.Keyed> tally(Item item, TaskRunner.Task running) throws IOException {
      TaskSetup setup =
          TaskSetup.toRead(study, stamps, new Folder(folder, running.conf()), item.part());
      return Iterators.convert(
          new PartTallies(setup, item.part(), item.sizes(), rankedBySuite),
          tally -> new TaskRunner.Keyed(key(tally.group()), Serialization.of(tally)));
    }

    Staged summarize(Iterator<TaskRunner.Keyed> rows, TaskRunner.Task running) throws IOException {
      try (PartWriter out =
          new PartWriter(
              new Folder(folder, running.conf()), staging + "/derived", running.index())) {
        Map<String, InstanceSample> samples = new HashMap<>();
        Tally total = null;
        while (rows.hasNext()) {
          Tally tally = Serialization.read(rows.next().value());
          if (total != null && total.group().equals(tally.group())) {
            total.merge(tally);
            continue;
          }
          write(total, out, samples);
          total = tally;
        }
        write(total, out, samples);
        return new Staged(out.closeFiles(), samples);
      }
    }

    private void write(@Nullable Tally tally, PartWriter out, Map<String, InstanceSample> samples)
        throws IOException {
      if (tally == null) {
        return;
      }
      Map<String, BigDecimal> printed =
          study.suite(tally.group().suite()).orElseThrow().publishedArpd();
      RankedVariants ranked = requireNonNull(rankedBySuite.get(tally.group().suite()));
      List<String> methods = ranked.variants();
      if (tally.group().scenario() == null) {
        samples.put(
            tally.group().suite(),
            tally.sample(
                methods,
                shown.stream().map(ranked::variant).toList(),
                SAMPLED_FIGURES / rankedBySuite.size()));
      }
      List<Group> twins =
          fillingSuites.stream().filter(group -> group.wholeSuite().equals(tally.group())).toList();
      for (Summary row : tally.summary(methods)) {
        add(out, Tables.SUMMARY, row, twins);
        BigDecimal figure = printed.get(row.method());
        if (figure != null && row.scenario() == null) {
          out.add(Tables.PUBLISHED, PublishedRow.ofArpd(row, figure));
        }
      }
      for (Measure measure : Measure.values()) {
        add(out, Tables.FRIEDMAN, tally.friedman(measure), twins);
        for (Comparison row : tally.comparisons(measure, methods)) {
          add(out, Tables.COMPARISONS, row, twins);
        }
      }
      for (Worst row : tally.group().scenario() == null ? tally.worst() : List.<Worst>of()) {
        out.add(Tables.WORST, row);
      }
    }

    /** Adds a row, and the same for each scenario that has just the same instances. */
    private static <T extends Record> void add(
        PartWriter out, Table<T> table, T row, List<Group> twins) throws IOException {
      out.add(table, row);
      for (Group twin : twins) {
        @Nullable Object[] values = table.values(row).toArray();
        values[table.columns().indexOf("scenario")] = twin.scenario();
        out.add(table, table.row(values));
      }
    }
  }

  private StatisticsJob() {}

  /**
   * Publishes the derived files of the given tables. The samples are of the methods that are shown.
   */
  static Outcome run(
      TaskRunner runner,
      Committer committer,
      Map<String, RankedVariants> rankedBySuite,
      List<String> shown,
      List<Table<?>> tables)
      throws IOException {
    Manifest manifest = committer.manifest();
    Map<Group, Long> sizes = new HashMap<>();
    manifest.parts().stream()
        .flatMap(part -> part.ranges().stream())
        .forEach(
            range ->
                groups(range).forEach(group -> sizes.merge(group, range.instances(), Long::sum)));
    List<Item> items = new ArrayList<>();
    for (Part part : manifest.parts()) {
      Item item = new Item(part, new HashMap<>());
      part.ranges().stream()
          .flatMap(StatisticsJob::groups)
          .forEach(group -> item.sizes().put(group, sizes.get(group)));
      items.add(item);
    }
    Setup setup =
        new Setup(
            manifest.study().toStudy().outline(),
            manifest.revisions().stamps(),
            rankedBySuite,
            shown,
            sizes.keySet().stream().filter(group -> group.fillsItsSuite(sizes)).toList(),
            committer.folder().location(),
            committer.staging());
    boolean small = manifest.rows(Tables.RUNS.name()) < Tally.SAMPLE_SIZE;
    int reducers =
        Math.max(sizes.size() / GROUPS_A_TASK, small ? 1 : Math.min(sizes.size(), runner.cores()));
    Map<String, InstanceSample> samples = new HashMap<>();
    List<String> files = new ArrayList<>();
    Map<String, Long> rows = new HashMap<>();
    for (Staged staged :
        runner.emit(items, setup::tally).groupInto(reducers).reduce(setup::summarize)) {
      samples.putAll(staged.samples());
      staged
          .files()
          .forEach(
              (table, file) -> {
                files.add(table + "/" + file.name());
                rows.merge(table, file.rows(), Long::sum);
              });
    }
    for (Table<?> table : tables) {
      committer.publishDerived(table, "derived", files);
    }
    return new Outcome(rows, samples);
  }

  private static Stream<Group> groups(InstanceRange range) {
    return Stream.of(new Group(range.suite(), range.scenario()), new Group(range.suite(), null));
  }

  private static String key(Group group) {
    return Objects.toString(group.scenario(), "") + " " + group.suite();
  }
}
