package org.keycell.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.keycell.solver.Method;

class HuntCommandTest {
  @Test
  void solveConfirmsThatKcmLosesToVamOnATinyInstance() throws IOException {
    Invocation hunt = Invocation.of("hunt", "kcm", "--against", "vam", "--json");
    List<JsonNode> runs =
        Invocation.withInput(hunt.out(), "solve", "-", "--method", "kcm,vam", "--json").jsonLines();
    assertThat(runs.get(0).get("initial_cost").asLong())
        .isGreaterThan(runs.get(1).get("initial_cost").asLong());
    assertThat(List.of(runs.get(0).get("m").asInt(), runs.get(0).get("n").asInt()))
        .allMatch(lines -> lines <= 3);
  }

  static List<String> methods() {
    return Method.builtIn().stream().map(Method::name).toList();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void noMethodIsAlwaysOptimal(String method) throws IOException {
    JsonNode run =
        Invocation.withInput(
                Invocation.of("hunt", method, "--json").out(),
                "solve",
                "-",
                "--method",
                method,
                "--json")
            .jsonLines()
            .get(0);
    assertThat(run.get("starts_optimal").asBoolean(true)).isFalse();
    assertThat(run.get("initial_cost").asLong()).isLessThan(100);
  }

  @Test
  void evolvedTablesAreASuitesInputAndWorseForVogelThanIgnoringTheCosts() throws IOException {
    String[] words = {"hunt", "vam", "--worst", "--size", "4x5", "--count", "2", "--json"};
    String tables = Invocation.of(words).out();
    assertThat(Invocation.of(words).out()).isEqualTo(tables);
    assertThat(Invocation.withInput(tables, "solve", "-", "--method", "vam", "--json").jsonLines())
        .hasSize(2)
        .allSatisfy(
            run -> {
              assertThat(List.of(run.get("m").asInt(), run.get("n").asInt())).containsExactly(4, 5);
              assertThat(run.get("normalized_gap").asDouble()).isGreaterThan(100);
            });
    assertThat(
            Invocation.of(
                    "hunt",
                    "marginal",
                    "--against",
                    "nwc",
                    "--worst",
                    "--size",
                    "3",
                    "--count",
                    "1")
                .out())
        .containsSubsequence("Normalized gaps", "marginal starts at", "nwc starts at");
    assertThat(Invocation.of("hunt", "vam", "--size", "3").err()).contains("add --worst");
    assertThat(Invocation.of("hunt", "vam", "--worst", "--size", "1000").err())
        .contains("2,500 cells");
  }

  @Test
  void theTextShowsTheCostsAndBothPlans() {
    assertThat(Invocation.of("hunt", "nwc").out())
        .containsSubsequence(
            "nwc misses the optimum on these costs",
            "nwc starts at 3:",
            "The optimum is 2:",
            "demand");
  }

  @Test
  void findingNothingIsSaidAndHasItsOwnStatus() {
    Invocation hunt = Invocation.of("hunt", "nwc", "--against", "nwc", "--json");
    assertThat(hunt.status()).isEqualTo(3);
    assertThat(hunt.out()).isEmpty();
    assertThat(hunt.err()).contains("Found no instance", "no proof");
  }
}
