package org.keycell.internal.job;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.keycell.internal.report.RankedFigures;
import org.keycell.internal.report.Report;
import org.keycell.internal.report.StoredSuite;
import org.keycell.internal.report.SuiteResults;
import org.keycell.internal.report.SummaryCsv;
import org.keycell.internal.report.View;
import org.keycell.internal.schedule.TaskSpec;
import org.keycell.internal.schema.Choice;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.stats.RankedVariants;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.PartWriter;
import org.keycell.internal.study.Study;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.work.SharedTallies;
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
    Study study = committer.manifest().study().toStudy();
    List<Choice> choices = ChoiceJob.choose(runner, committer);
    committer.publishDerived(Tables.CHOICES, choices);
    Map<String, RankedVariants> rankedBySuite = RankedVariants.bySuite(study, choices);
    StatisticsJob.Outcome statistics =
        StatisticsJob.run(
            runner,
            committer,
            rankedBySuite,
            view.methods(),
            List.of(
                Tables.PUBLISHED,
                Tables.SUMMARY,
                Tables.COMPARISONS,
                Tables.FRIEDMAN,
                Tables.WORST));
    Map<String, Long> rows = new HashMap<>(statistics.rows());
    rows.put(Tables.CHOICES.name(), (long) choices.size());
    SummaryCsv.write(committer);
    List<StoredSuite> stored =
        StoredSuite.read(
            committer.folder(), committer.manifest(), rankedBySuite, statistics.samples());
    Map<String, SharedTallies.Field> fields = new HashMap<>();
    stored.stream()
        .filter(suite -> suite.ranking(view).isEmpty())
        .forEach(
            suite ->
                fields.put(
                    suite.suite().name(),
                    new SharedTallies.Field(suite.field(view), suite.instances())));
    Map<String, RankedFigures> rankings = RankingJob.run(runner, committer, fields);
    List<SuiteResults> suites =
        stored.stream()
            .map(
                suite ->
                    new SuiteResults(
                        suite,
                        view,
                        suite.ranking(view).orElse(rankings.get(suite.suite().name())),
                        study))
            .toList();
    Report.write(committer, view, suites);
    return new Derived(rows, suites);
  }
}
