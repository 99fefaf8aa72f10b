package org.keycell.bench;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.keycell.internal.generate.Scenario;
import org.keycell.solver.Method;
import org.keycell.solver.Objective;
import org.keycell.solver.Problem;
import org.keycell.solver.Solver;

/** The heuristics without MODI, and the least time. */
final class StartBenchmarks {
  private static final int CELLS = 2_000_000;

  private StartBenchmarks() {}

  static void heuristics() {
    List<Method> methods = Method.builtIn();
    int vam = methods.indexOf(Method.named("vam"));
    List<Race> races =
        Stream.of("uniform,size=1000", "uniform,cost_max=5,size=1000")
            .map(scenario -> problems(scenario, Objective.MIN))
            .map(
                problems ->
                    new Race(
                        methods.stream()
                            .map(method -> Race.timed(() -> start(problems, method)))
                            .toList()))
            .toList();
    Markdown.table(
        "Heuristics at 1000×1000, in multiples of the time of `vam`",
        "Method",
        "Costs 1 to 1000",
        "Costs 1 to 5");
    for (int k = 0; k < methods.size(); k++) {
      int runner = k;
      Markdown.row(
          Stream.concat(
                  Stream.of("`" + methods.get(k) + "`"),
                  races.stream()
                      .map(
                          race ->
                              runner == vam
                                  ? Markdown.time(race.nanos(vam) / 2)
                                  : race.ratio(runner, vam)))
              .toArray(String[]::new));
    }
  }

  static void priced() {
    List<Method> methods =
        Stream.of("vam", "rule", "marginal", "priced").map(Method::named).toList();
    Markdown.table(
        "keycell's own starts, in multiples of the time of `vam`",
        "Instances",
        "`vam`",
        "`rule`, as `vam`",
        "`marginal`",
        "`priced`");
    for (String scenario :
        List.of(
            "uniform,size=100",
            "uniform,imbalance=2,size=100",
            "euclidean,size=100",
            "uniform,size=1000",
            "euclidean,size=1000")) {
      List<Problem> problems = problems(scenario, Objective.MIN);
      Race race =
          new Race(
              methods.stream().map(method -> Race.timed(() -> start(problems, method))).toList());
      Markdown.row(
          "`" + Scenario.parse(scenario).name() + "`",
          Markdown.time(race.nanos(0) / problems.size()),
          race.ratio(1, 0),
          race.ratio(2, 0),
          race.ratio(3, 0));
    }
  }

  private static void start(List<Problem> problems, Method method) {
    for (Problem problem : problems) {
      if (new Solver().initialCost(problem, method).isEmpty()) {
        throw new IllegalStateException(method + " gave no start");
      }
    }
  }

  static void leastTime() {
    Markdown.table(
        "The least time, in multiples of the time to the least cost",
        "Instances",
        "Least cost",
        "Least time");
    for (String scenario :
        List.of(
            "uniform,size=10",
            "uniform,size=100",
            "euclidean,size=100",
            "uniform,size=1000",
            "euclidean,size=1000",
            "uniform,imbalance=1.5,size=500")) {
      List<List<Problem>> both =
          List.of(problems(scenario, Objective.MIN), problems(scenario, Objective.TIME));
      Race race =
          new Race(
              both.stream()
                  .map(problems -> Race.timed(() -> problems.forEach(new Solver()::solve)))
                  .toList());
      Markdown.row(
          "`" + Scenario.parse(scenario).name() + "`",
          Markdown.time(race.nanos(0) / both.get(0).size()),
          race.ratio(1, 0));
    }
  }

  private static List<Problem> problems(String name, Objective objective) {
    Scenario scenario = Scenario.parse(name);
    return LongStream.rangeClosed(1, Math.min(5000, CELLS / scenario.rows() / scenario.columns()))
        .mapToObj(scenario.instances(1, objective))
        .toList();
  }
}
