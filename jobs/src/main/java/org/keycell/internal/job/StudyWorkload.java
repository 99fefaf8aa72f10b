package org.keycell.internal.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.keycell.internal.report.Latex;
import org.keycell.internal.report.Report;
import org.keycell.internal.report.SuiteResults;
import org.keycell.internal.report.SummaryCsv;
import org.keycell.internal.scan.Overlaps;
import org.keycell.internal.schedule.TaskSpec;
import org.keycell.internal.schema.Choice;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.stats.Field;
import org.keycell.internal.stats.Figures;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.PartWriter;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.View;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.work.StudyWorker;
import org.keycell.internal.work.TaskSetup;
import org.keycell.internal.work.Worker;

/** A study: every method on every instance, and statistics of the runs. */
public record StudyWorkload() implements Workload {
  public static final String COMMAND = "study";

  @Override
  public String command() {
    return COMMAND;
  }

  @Override
  public List<Table<?>> tables() {
    return Tables.of(Tables.FolderKind.STUDY);
  }

  @Override
  public Worker worker(TaskSetup setup, TaskSpec task, PartWriter out) throws IOException {
    return new StudyWorker(setup, task.earlier(), out);
  }

  @Override
  public Derived derive(TaskRunner runner, Committer committer) throws IOException {
    return derive(runner, committer, View.of(committer.manifest().study().toStudy()));
  }

  Derived derive(TaskRunner runner, Committer committer, View view) throws IOException {
    Manifest manifest = committer.manifest();
    Study study = manifest.study().toStudy();
    // With no choice to make and no gap, the field is known without reading a run.
    boolean plain =
        !study.variants().hasChoices()
            && !manifest.isPartial()
            && manifest.parts().stream().allMatch(part -> Objects.equals(part.unrated(), 0L));
    Map<String, Field> fields =
        Field.bySuite(
            study,
            view,
            StatisticsJob.score(runner, committer, plain ? List.of() : manifest.parts()));
    List<Choice> choices =
        fields.values().stream().flatMap(field -> field.choices.stream()).toList();
    committer.publishDerived(Tables.CHOICES, choices);
    Map<String, Long> rows = new HashMap<>(Map.of(Tables.CHOICES.name(), (long) choices.size()));
    List<Figures> figures = StatisticsJob.run(runner, committer, fields, rows);
    SummaryCsv.write(
        committer,
        figures.stream()
            .flatMap(some -> requireNonNull(fields.get(some.group().suite())).stored(some).stream())
            .toList());
    List<Warning> overlaps = Overlaps.of(study, manifest.inputs());
    Function<Map<String, String>, List<SuiteResults>> labelled =
        labels ->
            fields.values().stream()
                .map(field -> new SuiteResults(study, field, figures, labels, overlaps))
                .toList();
    List<SuiteResults> suites = labelled.apply(study.allLabels());
    Report.write(
        committer,
        suites,
        study.latexLabels().isEmpty() ? suites : labelled.apply(Latex.marking(study)));
    return new Derived(rows, suites);
  }
}
