package org.keycell.internal.serve;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.report.RankedFigures;
import org.keycell.internal.report.StoredSuite;
import org.keycell.internal.report.SuiteResults;
import org.keycell.internal.report.Verdict;
import org.keycell.internal.report.View;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.stats.Group;
import org.keycell.internal.stats.InstanceSample;
import org.keycell.internal.stats.Measure;
import org.keycell.internal.stats.Observation;
import org.keycell.internal.stats.RankedVariants;
import org.keycell.internal.stats.Scorecard;
import org.keycell.internal.stats.Tally;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;

/**
 * The statistics and the verdict of one suite whose runs are all at hand, from the tallies that a
 * study uses.
 */
final class Scoreboard {
  private final Study study;
  private final Suite suite;
  private final RankedVariants ranked;
  private final List<String> methods;
  private final List<Run[]> runs;

  /** That of the whole suite comes first. */
  private final Map<Group, Tally> tallies = new LinkedHashMap<>();

  /** Takes the runs on each instance, in the order of the study's methods. */
  Scoreboard(Study study, List<Run[]> runs, IntPredicate isBalanced) {
    this.study = study;
    suite = study.suites().get(0);
    Scorecard scores = new Scorecard();
    if (study.variants().hasChoices()) {
      runs.stream().flatMap(Stream::of).map(Observation::of).forEach(scores::add);
    }
    ranked = requireNonNull(RankedVariants.bySuite(study, scores.choices(study)).get(suite.name()));
    methods = ranked.variants();
    int contestants = ranked.contestants().size();
    int[] places = methods.stream().mapToInt(study.methods()::indexOf).toArray();
    this.runs = runs;
    Map<String, Long> sizes =
        runs.stream()
            .collect(Collectors.groupingBy(row -> row[0].scenario(), Collectors.counting()));
    Group all = new Group(suite.name(), null);
    Tally whole = new Tally(all, runs.size(), methods.size(), contestants);
    tallies.put(all, whole);
    for (int index = 0; index < runs.size(); index++) {
      Run[] row = runs.get(index);
      Run first = row[0];
      tallies
          .computeIfAbsent(
              new Group(suite.name(), first.scenario()),
              group ->
                  new Tally(
                      group,
                      Objects.requireNonNull(sizes.get(first.scenario())),
                      methods.size(),
                      contestants))
          .add(
              first.instanceId(),
              IntStream.of(places)
                  .mapToObj(k -> Observation.of(row[k]))
                  .toArray(Observation[]::new),
              isBalanced.test(index),
              whole);
    }
    tallies.values().stream().skip(1).forEach(whole::mergeCounts);
  }

  void send(View view, Wire wire) throws IOException {
    List<Summary> summary =
        tallies.values().stream().flatMap(tally -> tally.summary(methods).stream()).toList();
    List<Comparison> comparisons =
        tallies.values().stream()
            .flatMap(
                tally ->
                    Stream.of(Measure.values())
                        .<Supplier<List<Comparison>>>map(
                            measure -> () -> tally.comparisons(measure, methods)))
            .toList()
            .parallelStream()
            .map(Supplier::get)
            .flatMap(List::stream)
            .toList();
    Frames.send(Tables.RUNS, runs.stream().flatMap(Stream::of).toList(), wire);
    Frames.send(Tables.SUMMARY, summary, wire);
    Frames.send(Tables.COMPARISONS, comparisons, wire);
    StoredSuite stored =
        new StoredSuite(
            suite,
            ranked,
            summary.subList(0, methods.size()),
            summary.subList(methods.size(), summary.size()),
            comparisons.stream().filter(row -> row.scenario() == null).toList(),
            tallies.values().iterator().next().friedman(Measure.RPD),
            List.of(),
            InstanceSample.NONE,
            List.of());
    SuiteResults results =
        new SuiteResults(
            stored,
            view,
            stored.ranking(view).orElseGet(() -> onShared(stored.field(view))),
            study);
    wire.send(
        "done",
        Map.of(
            "verdict",
                Stream.concat(Verdict.of(results).stream(), Verdict.warnings(results).stream())
                    .collect(Collectors.joining(" ")),
            "focus", results.focus().orElse(""),
            "ranking",
                results.standings().stream()
                    .filter(each -> each.shared() != null)
                    .map(
                        each ->
                            Arrays.asList(
                                each.method(),
                                each.figure(Summary::arpd),
                                each.figure(Summary::arpdLow),
                                each.figure(Summary::arpdHigh)))
                    .toList()));
  }

  private @Nullable RankedFigures onShared(List<String> field) {
    Tally tally = new Tally(new Group(suite.name(), null), runs.size(), field.size());
    boolean any = false;
    for (Run[] row : runs) {
      Observation[] shared =
          field.stream()
              .map(method -> Observation.of(row[study.methods().indexOf(method)]))
              .toArray(Observation[]::new);
      if (Stream.of(shared).allMatch(run -> run.rpd() != null)) {
        tally.add(shared[0].instanceId(), shared, true, null);
        any = true;
      }
    }
    return any ? RankedFigures.of(tally, field) : null;
  }
}
