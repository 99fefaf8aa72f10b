package org.keycell.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StepsTest {
  private static final String TABLE =
      "{\"costs\": [[6, 12, 3], [5, 7, null], [11, 5, 2]], \"supply\": [14, 9, 15], \"demand\": [8,"
          + " 16, 11]}";

  private static String steps(String table, String method) {
    return Invocation.withInput(table, "solve", "-", "--method", method, "--steps").out();
  }

  @Test
  void anIterationShowsPricesReducedCostsTheLoopAndWhatMoves() {
    assertThat(
            steps("{\"costs\": [[4, 1], [2, 6]], \"supply\": [5, 3], \"demand\": [6, 2]}", "nwc")
                .replaceAll(" +", " "))
        .containsSubsequence(
            "1. Ship 5 on (S1, D1)",
            "iteration 1: cost 34",
            "S1 [5]- -7+ 0",
            "S2 [1]+ [2]- -2",
            "v 4 8",
            "(S1, D2) enters at -7. Loop: +(S1, D2) -(S2, D2) +(S2, D1) -(S1, D1)",
            "Move 2; (S2, D2) leaves.",
            "iteration 2: cost 20",
            "this plan is optimal");
  }

  @Test
  void allocationsComeWithTheReasonsOfTheirMethod() {
    assertThat(steps(TABLE, "kcm"))
        .contains(
            " 1. Ship 11 on (S3, D3)\n"
                + "      dearest cell (S2, D3) at M; row cell (S2, D1) at 5; column cell (S3, D3)"
                + " at 2; key cell (S3, D3) at 2\n"
                + " 2.");
    assertThat(steps(TABLE, "vam"))
        .contains("penalties: S1 3, S2 5, S3 2, D1 1, D2 2, D3 1, dummy 0");
  }

  @Test
  void tiesAndZeroCellsAreExplained() {
    assertThat(
            steps("{\"costs\": [[1, 3], [4, 2]], \"supply\": [5, 5], \"demand\": [5, 5]}", "vam"))
        .containsSubsequence(
            " 1. Ship 5 on (S1, D1)", "(S2, D1) at 4 joins the basis with amount 0");
    assertThat(
            steps("{\"costs\": [[1, 1], [1, 1]], \"supply\": [5, 5], \"demand\": [4, 6]}", "vam"))
        .containsSubsequence(
            " 1. Ship 4 on (S1, D1)",
            "tie for the largest penalty among S1, S2, D1, D2: the first is taken",
            "tie for the cheapest cell of S1 among (S1, D1), (S1, D2)",
            " 2. Ship");
  }

  @Test
  void marginalShowsTheWorkedExampleOfTheManual() {
    assertThat(
            steps(
                "{\"costs\":[[4,8,5],[9,2,4],[1,2,8]],\"supply\":[8,5,2],\"demand\":[2,8,5]}",
                "marginal"))
        .containsSubsequence(
            "Ship 5 on (S2, D2)",
            "prices: S1 8, S2 4, S3 2, D1 4, D2 8, D3 5",
            "scores: S1 8, S2 15, S3 11, D1 11, D2 12, D3 11",
            "iteration 1: cost 55");
    assertThat(steps("{\"costs\":[[2,1],[3,1]],\"supply\":[1,2],\"demand\":[1,1]}", "marginal"))
        .contains("(S2, D1) at 3 joins");
    assertThat(steps("{\"costs\":[[2,null],[3,1]],\"supply\":[1,2],\"demand\":[2,1]}", "marginal"))
        .contains("prices: S1 0.25M, S2 3");
  }

  @ParameterizedTest
  @MethodSource("org.keycell.internal.cli.HuntCommandTest#methods")
  void theStepsAreThoseOfTheRealRunAndEachLeavingCellGives(String method) throws IOException {
    JsonNode run =
        Invocation.withInput(TABLE, "solve", "-", "--method", method, "--json").jsonLines().get(0);
    String text = steps(TABLE, method);
    List<String> leaving =
        Pattern.compile("Loop: (.*)\nMove \\d+; (.*) leaves")
            .matcher(text)
            .results()
            .filter(pivot -> pivot.group(1).contains("-" + pivot.group(2)))
            .map(pivot -> pivot.group(2))
            .toList();
    assertThat(leaving).hasSize(run.get("pivots").asInt());
    assertThat(text)
        .contains("iteration " + (leaving.size() + 1) + ": cost " + run.get("optimal_cost"));
  }
}
