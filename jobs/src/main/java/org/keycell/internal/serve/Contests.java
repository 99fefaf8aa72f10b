package org.keycell.internal.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Variants;
import org.keycell.internal.report.SuiteResults;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.solve.Attempt;
import org.keycell.internal.stats.Field;
import org.keycell.internal.stats.Figures;
import org.keycell.internal.stats.Group;
import org.keycell.internal.stats.InstanceRuns;
import org.keycell.internal.stats.Observation;
import org.keycell.internal.stats.Scorecard;
import org.keycell.internal.stats.Tallies;
import org.keycell.internal.stats.Tally;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.study.View;
import org.keycell.internal.text.Words;
import org.keycell.solver.InvalidProblemException;
import org.keycell.solver.Method;
import org.keycell.solver.PivotRule;
import org.keycell.solver.Solver;

/**
 * {@code keycell.compare}. It keeps the instances that it has been sent, with the runs of built-in
 * methods on them.
 */
final class Contests {
  private static final String SUITE = "compare";
  private static final int BYTES_A_CELL = 24;
  private static final int BYTES_A_RUN = 400;

  /** Instances are solved so many at a time, on all cores, between two reports of progress. */
  private static final int CELLS_AT_ONCE = 20_000;

  /** By a digest of their content, the least recently used first. */
  private final Map<String, Held> held = new LinkedHashMap<>(16, 0.75f, true);

  private record Held(Origin origin, Instance instance, Map<PivotRule, Map<String, Run>> runs) {
    long cells() {
      return (long) instance.rows() * instance.columns();
    }

    long bytes() {
      return BYTES_A_CELL * cells()
          + BYTES_A_RUN * runs.values().stream().mapToLong(Map::size).sum();
    }

    /** Returns the runs of the built-in methods, with null for each of the others. */
    Run[] builtIn(List<Method> methods, boolean[] isFunction, PivotRule rule) {
      Map<String, Run> known = runs.computeIfAbsent(rule, none -> new HashMap<>());
      Solver solver = new Solver();
      Run[] all = new Run[methods.size()];
      for (int k = 0; k < all.length; k++) {
        Method method = methods.get(k);
        if (!isFunction[k]) {
          all[k] = known.computeIfAbsent(method.name(), name -> run(solver, method, rule));
        }
      }
      return all;
    }

    InstanceRuns with(Run[] all) {
      return new InstanceRuns(
          new Group(SUITE, origin.scenario()),
          instance.id(),
          instance.totalSupply().compareTo(instance.totalDemand()),
          Stream.of(all).collect(Collectors.toMap(Run::method, Observation::of)),
          Map.of(),
          null);
    }

    Run run(Solver solver, Method method, PivotRule rule) {
      return Attempt.of(solver, origin, instance, method, rule, null).run();
    }
  }

  /** Returns those of some instances that have yet to be sent, and makes room for them. */
  List<String> lacking(List<String> keys) {
    List<String> lacking = keys.stream().filter(key -> held.get(key) == null).toList();
    long bytes = lacking.isEmpty() ? 0 : held.values().stream().mapToLong(Held::bytes).sum();
    int others = held.size() - (keys.size() - lacking.size());
    for (Iterator<Held> oldest = held.values().iterator();
        others > 0 && bytes > Runtime.getRuntime().maxMemory() / 4;
        others--) {
      bytes -= oldest.next().bytes();
      oldest.remove();
    }
    return lacking;
  }

  void hold(Call call) throws IOException {
    for (JsonNode each : call.head().path("instances")) {
      try {
        Origin origin = new Origin(SUITE, each.path("scenario").asText(), Map.of(), null, null);
        held.put(
            each.path("key").asText(),
            new Held(
                origin,
                new ArrayInstances(each, call.body()).get(0),
                new EnumMap<>(PivotRule.class)));
      } catch (InvalidProblemException | BadInputException e) {
        throw (e instanceof RefusalException refusal
                ? refusal
                : new RefusalException(String.valueOf(e.getMessage())))
            .in("instance " + Words.quote(each.path("id").asText()));
      }
    }
    call.send("done", Map.of());
  }

  void compare(Call call, List<Method> methods, List<String> best) throws IOException {
    List<Held> tables =
        call.texts("keys").stream().map(key -> Objects.requireNonNull(held.get(key))).toList();
    PivotRule rule = SolveCall.pivotRule(call, PivotRule.DANTZIG);
    Study study =
        new Study(
            SUITE,
            0,
            methods.stream().map(Method::name).toList(),
            rule.toString(),
            0,
            List.of(new Suite(SUITE, List.of(), ReadOptions.DEFAULTS, Map.of(), Map.of())));
    study = study.with(Variants.of(study.methods(), best));
    View view = View.of(study, call.head().path("focus").textValue(), List.of());
    boolean[] isFunction = new boolean[methods.size()];
    IntStream.range(0, isFunction.length)
        .forEach(k -> isFunction[k] = MethodNames.isPlugin(methods.get(k).name()));
    List<Run[]> runs = new ArrayList<>();
    while (runs.size() < tables.size()) {
      int from = runs.size();
      int to = from;
      for (long cells = 0; to < tables.size() && cells < CELLS_AT_ONCE; to++) {
        cells += tables.get(to).cells();
      }
      runs.addAll(
          tables.subList(from, to).parallelStream()
              .map(table -> table.builtIn(methods, isFunction, rule))
              .toList());
      for (int index = from; index < to; index++) {
        for (int k = 0; k < isFunction.length; k++) {
          if (isFunction[k]) {
            runs.get(index)[k] =
                checked(tables.get(index).run(new Solver(), methods.get(k), rule), call);
          }
        }
      }
      call.send("progress", Map.of("done", to, "of", tables.size()));
    }
    Frames.send(Tables.RUNS, runs.stream().flatMap(Stream::of).toList(), call);
    judge(
        study,
        view,
        IntStream.range(0, tables.size()).mapToObj(k -> tables.get(k).with(runs.get(k))).toList(),
        call);
  }

  /** Sends the statistics and the verdict, which come about as a study's do. */
  private static void judge(Study study, View view, List<InstanceRuns> instances, Call call)
      throws IOException {
    Scorecard scores = new Scorecard();
    Map<Group, Long> sizes = new HashMap<>(Map.of(new Group(SUITE, null), (long) instances.size()));
    for (InstanceRuns instance : instances) {
      scores.add(instance, instances.size(), study.methods());
      sizes.merge(instance.group(), 1L, Long::sum);
    }
    Map<String, Field> fields = Field.bySuite(study, view, scores);
    Tallies tallies = new Tallies(fields, sizes);
    List<Tally> ended = new ArrayList<>();
    instances.stream()
        .collect(
            Collectors.groupingBy(InstanceRuns::group, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(scenario -> scenario.forEach(instance -> ended.addAll(tallies.add(instance))));
    ended.addAll(tallies.end());
    List<Group> filling =
        sizes.keySet().stream().filter(group -> group.fillsItsSuite(sizes)).toList();
    List<Figures> figures =
        Figures.inOrder(
            ended.parallelStream()
                .flatMap(tally -> Figures.of(tally, fields).withTwin(filling))
                .toList(),
            study);
    List<Figures> stored = figures.stream().filter(some -> !some.group().isShared()).toList();
    Frames.send(
        Tables.SUMMARY, stored.stream().flatMap(some -> some.summary().stream()).toList(), call);
    Frames.send(
        Tables.COMPARISONS,
        stored.stream().flatMap(some -> some.comparisons().stream()).toList(),
        call);
    SuiteResults results =
        new SuiteResults(
            study, Objects.requireNonNull(fields.get(SUITE)), figures, Map.of(), List.of());
    call.send(
        "done",
        Map.of(
            "verdict",
            String.join(
                " ", results.say("gaps", "place", "findings", "remarks", "conditions", "warnings")),
            "focus",
            results.focus().orElse(""),
            "ranking",
            results.ranked().stream()
                .map(row -> Arrays.asList(row.method(), row.arpd(), row.arpdLow(), row.arpdHigh()))
                .toList()));
  }

  private static Run checked(Run run, Call call) {
    if (run.error() != null && call.head().path("raise").asBoolean()) {
      throw new RefusalException(
          run.method() + " failed on " + run.instanceId() + ": " + run.error());
    }
    return run;
  }
}
