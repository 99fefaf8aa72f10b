package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Results of a separate implementation of the rules, with optima from HiGHS. */
class ExpectedResultsTest {
  private final Solver solver = new Solver();

  static List<Method> builtIn() {
    // keycell's own methods have no outside figures.
    return Method.builtIn().stream()
        .filter(method -> !Set.of("priced", "marginal").contains(method.name()))
        .toList();
  }

  static Set<String> hardIds() throws IOException {
    Set<String> ids = Cases.read("hard.jsonl").keySet();
    ids.remove("big-m-precision");
    return ids;
  }

  @Test
  void theFastestWayReachesEveryOptimum() throws IOException {
    Map<String, JsonNode> expected = Cases.read("expected.jsonl");
    Map<String, JsonNode> instances = Cases.instances();
    assertThat(instances.keySet()).hasSize(150).isEqualTo(expected.keySet());
    instances.forEach(
        (id, instance) ->
            assertThat(solver.solve(Cases.problem(instance)).optimalCost())
                .as(id)
                .isEqualTo(Cases.cost(expected.get(id).get("optimum"))));
  }

  @ParameterizedTest
  @MethodSource("builtIn")
  void aMethodGivesTheExpectedStartAndPivotsUnderEveryListedPolicy(Method heuristic)
      throws IOException {
    Map<String, JsonNode> instances = Cases.instances();
    int checked = 0;
    Map<String, JsonNode> more = Cases.read("expected-more.jsonl");
    for (JsonNode expected : Cases.read("expected.jsonl").values()) {
      ((ObjectNode) expected.get("methods"))
          .setAll((ObjectNode) more.get(expected.get("id").asText()).get("methods"));
      Problem problem = Cases.problem(instances.get(expected.get("id").asText()));
      for (Map.Entry<String, JsonNode> run : expected.get("methods").properties()) {
        if (run.getKey().split("@")[0].equals(heuristic.name())) {
          check(problem, expected, run.getKey());
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(100);
  }

  @Test
  @EnabledIfSystemProperty(named = "keycell.corpus", matches = ".+")
  void everyMethodGivesTheExpectedResultsOnTheInstancesOfAmaliahEtAl() throws IOException {
    Path corpus = Path.of(System.getProperty("keycell.corpus"));
    Map<String, JsonNode> instances = Cases.read(corpus.resolve("amaliah.jsonl"));
    Map<String, JsonNode> results = Cases.read(corpus.resolve("amaliah-expected.jsonl"));
    assertThat(results).isNotEmpty();
    results.forEach(
        (id, expected) ->
            expected
                .get("methods")
                .fieldNames()
                .forEachRemaining(
                    method -> check(Cases.problem(instances.get(id)), expected, method)));
  }

  /**
   * Not all printed costs follow from their rules. The counts are those that docs/methods.md gives.
   */
  @Test
  @EnabledIfSystemProperty(named = "keycell.corpus", matches = ".+")
  void theMethodsReproduceSoManyPrintedCosts() throws IOException {
    Map<String, int[]> counts = new TreeMap<>();
    for (JsonNode instance :
        Cases.read(Path.of(System.getProperty("keycell.corpus"), "printed.jsonl")).values()) {
      for (Map.Entry<String, JsonNode> printed : instance.get("published").properties()) {
        if (!printed.getKey().equals("optimum")) {
          int[] count = counts.computeIfAbsent(printed.getKey(), key -> new int[2]);
          count[0] +=
              solver
                      .initialCost(Cases.problem(instance), Method.named(printed.getKey()))
                      .equals(Cases.cost(printed.getValue()))
                  ? 1
                  : 0;
          count[1]++;
        }
      }
    }

    assertThat(Files.readString(Path.of("../docs/methods.md")))
        .contains(
            counts.entrySet().stream()
                .map(
                    each ->
                        "`%s` %d of %d"
                            .formatted(each.getKey(), each.getValue()[0], each.getValue()[1]))
                .toList());
    assertThat(counts).hasSize(9);
  }

  private void check(Problem problem, JsonNode expected, String method) {
    String what = method + " on " + expected.get("id");
    JsonNode run = expected.get("methods").get(method);
    Solution solution = solver.solve(problem, Method.named(method), PivotRule.DANTZIG);
    assertThat(solution.initialCost())
        .as("start of " + what)
        .isEqualTo(Cases.cost(run.get("cost")));
    assertThat(solution.optimalCost())
        .as("optimum of " + what)
        .isEqualTo(Cases.cost(expected.get("optimum")));
    if (run.has("pivots")) {
      assertThat(solution.pivots()).as("pivots of " + what).isEqualTo(run.get("pivots").asLong());
    }
  }

  @ParameterizedTest
  @MethodSource("hardIds")
  void everyMethodSolvesAnInputThatBrokeOtherSolvers(String id) throws IOException {
    JsonNode instance = Cases.read("hard.jsonl").get(id);
    Problem problem = Cases.problem(instance);
    Optional<BigDecimal> optimum = Cases.cost(instance.get("optimum"));
    assertThat(problem.isExact()).isTrue();
    assertThat(solver.solve(problem).optimalCost()).isEqualTo(optimum);
    for (Method method : Tables.allMethods()) {
      for (PivotRule rule : PivotRule.values()) {
        assertThat(solver.solve(problem, method, rule).optimalCost())
            .as("%s, %s", method, rule)
            .isEqualTo(optimum);
      }
    }
  }

  @Test
  void aHugeStandInForAForbiddenRouteLeavesTheOptimumExact() throws IOException {
    JsonNode instance = Cases.read("hard.jsonl").get("big-m-precision");
    for (Method method : Tables.allMethods()) {
      assertThat(solver.solve(Cases.problem(instance), method, PivotRule.DANTZIG).optimalCost())
          .as("%s", method)
          .isEqualTo(Cases.cost(instance.get("optimum")));
    }
  }
}
