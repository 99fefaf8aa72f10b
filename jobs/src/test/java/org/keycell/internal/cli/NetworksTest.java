package org.keycell.internal.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lanes with bounds, hubs and carriers. In a table here, a space parts the lines. */
class NetworksTest {
  private static final String HUB =
      "solve --lanes @routes.csv --supply @supply.csv --demand @demand.csv"
          .replace("@", "../data/examples/hub/");
  private static final String HEAD = "source,destination,cost,supply,demand";

  @Test
  void theCapacityOfAHubIsNoSupplyUnasked() {
    String table = "source,destination,cost,plantcapacity,demand A,H,1,9,0 H,X,2,3,5";
    assertThat(solve(table, "--transship").err())
        .contains("may limit what passes through", "--columns supply=plantcapacity");
    assertThat(solve(table, "--transship", "--columns=supply=plantcapacity").out())
        .contains("Optimal cost: 12");
  }

  private static Invocation solve(String table, String... flags) {
    return Invocation.withInput(
        table.replace(' ', '\n').replace('_', ' '),
        Stream.concat(Stream.of("solve", "-"), Stream.of(flags)).toArray(String[]::new));
  }

  @Test
  void theManualsExampleIsWhatSolvePrints() throws IOException {
    assertThat(Files.readString(Path.of("../docs/networks.md")))
        .contains(
            Invocation.of((HUB + " --transship").split(" ")).out().replace("../data", "data"));
    assertThat(Invocation.of(HUB.split(" ")).err()).contains("'Crewe'", "give --transship");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",capacity A,X,1,9,5,2 B,X,3,9,5,|with a capacity on 1 lane|11",
        ",min,max A,X,1,9,5,,inf B,X,3,9,5,2,|with a minimum on 1 lane|9",
        ",capacity A,X,1,9,5,2 A,X,3,9,5,7|2 lanes|11",
        ",carrier A,X,4,9,5,road A,X,3,9,5,rail|rail|15",
        " A,X,1,9,5 B,X,1,9,5|Another plan is as good|5"
      })
  void boundsAndParallelLanesAreRead(String table, String said, String optimum) {
    Invocation run = solve(HEAD + (table.startsWith(",") ? "" : " ") + table);
    assertThat(run.out() + run.err()).contains(said, "Optimal cost: " + optimum + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        ",min,max A,X,1,9,5,4,3|--json|line 2: the lane from 'A' to 'X' has the minimum 4, but the"
            + " capacity 3",
        ",minimum A,X,M,9,5,4 B,X,1,9,5,|--json|has the minimum 4, but is forbidden",
        ",row A,X,4,9,5,1 A,X,3,9,5,2|--json|given twice, with the costs 4 and 3",
        ",fixed_cost A,X,4,9,5,1|--json|fixed charge",
        ",capacity A,X,1,9,5,5 A,X,1,9,5,5|--json|given twice, with the same bounds",
        ",capacity A,X,4,9,5,lots|--json|the capacity is 'lots'",
        ",capacity A,X,4,9,5,7|--method=vam|has a capacity, and the heuristics are defined on plain"
            + " tables",
        ",capacity A,X,4,9,5,7|--objective=time|the least time is defined on plain tables",
        ",note A,X,1,9,5,a X,A,-2,,,b|--transship|A to X (line 2)",
        ",note A,H,1,9,,a H,X,2,,5,b|--json|give --transship"
      })
  void whatCannotBeSolvedIsRefusedWithItsRow(String table, String flag, String said) {
    Invocation run = solve(HEAD + table, flag);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(said);
  }

  @Test
  void anInfeasibleNetworkNamesItsPlacesAndLanesAndPartialShipsTheRest() {
    String table = HEAD + ",capacity A,X,1,9,5,2 B,X,3,9,5,1 B,Y,1,9,4,";
    Invocation run = solve(table);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out())
        .contains("the demand of X (5) cannot be met: only the capacity from A to X, B to X (3)");
    assertThat(solve(table, "--partial").out()).contains("Unmet demand: 2 at X", "Optimal cost: 9");
  }

  @Test
  void aHubThatIsSpelledInTwoWaysIsNamed() {
    assertThat(solve(HEAD + " A,Hub,1,10,0 hub,X,1,0,8 A,X,9,10,8", "--transship").err())
        .contains("nothing can pass through 'Hub', which looks like 'hub'");
    assertThat(solve(HEAD + " A,Hub,1,10, hub,X,1,,8 A,X,9,10,8", "--transship").err())
        .contains("which looks like 'hub'");
  }

  @Test
  void theDiagonalOfATransshipmentTableIsNoOtherPlan() {
    assertThat(solve(",A,B,X,Supply A,0,1,9,10 B,1,0,1,0 Demand,0,0,8,", "--transship").out())
        .contains("Optimal cost: 16")
        .doesNotContain("Another plan");
  }

  @Test
  void anyDimacsFileIsSolved() {
    assertThat(
            solve("p_min_3_4 n_1_4 n_3_-4 a_1_2_0_3_1 a_2_3_0_9_1 a_1_3_2_-1_5 a_2_2_0_2_-1").out())
        .contains("3 places", "Optimal cost: 12");
  }

  @Test
  void aSparseProblemIsHeldByItsLanes() {
    String lanes =
        IntStream.range(0, 8000)
            .mapToObj(k -> " s%d,d%d,5,1,1 s%1$d,d%d,2,1,1".formatted(k, k, (k + 1) % 8000))
            .collect(joining());
    assertThat(solve(HEAD + lanes).out())
        .contains("8,000 sources x 8,000 destinations", "16,000 lanes", "Optimal cost: 16000");
  }

  @Test
  void aZeroReducedCostInADegenerateBasisIsNoOtherPlan() throws IOException {
    JsonNode result =
        solve(",X,Y,Supply A,1,2,1 B,2,1,1 Demand,1,1,", "--sensitivity", "--json")
            .jsonLines()
            .get(0);
    assertThat(result.get("reduced_costs").findValuesAsText("reduced_cost"))
        .containsExactlyInAnyOrder("0", "2");
    assertThat(result.get("unique").asBoolean()).isTrue();
  }

  private static Invocation solveWithNodes(Path folder, String lanes, String nodes, String... flags)
      throws IOException {
    Path file = Files.writeString(folder.resolve("nodes.csv"), nodes.replace(' ', '\n'));
    return Invocation.withInput(
        lanes.replace(' ', '\n'),
        Stream.concat(
                Stream.of("solve", "--lanes", "-", "--nodes", file.toString()), Stream.of(flags))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "node,supply a,5 b,0 c,-5|Optimal cost: 15",
        "Places node,demand a,-5 c,5|Optimal cost: 15",
        ",demand a,-5 c,5|Optimal cost: 15",
        "city,net_supply a,5 b, c,-5|Optimal cost: 15",
        "place,supply,demand a,5, b,1,3 c,,3|Optimal cost: 11",
        "node,supply a,9 c,-5|Unused supply: 4 at a",
        "node,balance a,5 c,-5|give --columns nodes.supply=balance; if it is a demand, give"
            + " --columns nodes.demand=balance",
        "a,5 c,-5|give the table a header",
        "node,Supply(+)/Demand(-) a,5 c,-5|Optimal cost: 15",
        "node,Demand(-)/Supply(+) a,5 c,-5|if a positive amount is a supply",
        "node,demand(negative) a,5 c,-5|if a positive amount is a supply",
        "node,supply a,5 a,5 c,-5|'a' is listed twice",
        "node,supply a,5 cc,-5|'c' has no demand, and is no hub",
        "node,supply,capacity a,5,1 c,-5,1|looks as if it limits something"
      })
  void aTableOfPlacesHasSignedAmounts(String nodes, String said, @TempDir Path folder)
      throws IOException {
    Invocation run = solveWithNodes(folder, "start,end,cost a,b,1 b,c,2 a,c,4", nodes);
    assertThat(run.out() + run.err()).contains(said).doesNotContain("warning");
  }

  @Test
  void aMisspeltPlaceDoesNotLoseItsAmountInSilence(@TempDir Path folder) throws IOException {
    assertThat(solveWithNodes(folder, "from,to,cost a,b,1 b,c,2", "node,supply a,5 B,5 c,-5").err())
        .contains("'b' is not among the places", "'B' has no lane");
  }

  @Test
  void aCirculationNeedsNoAmounts() {
    assertThat(solve("from,to,cost,capacity a,b,1,4 b,a,-3,7", "--transship").out())
        .contains("Optimal cost: -8");
  }

  @Test
  void twoEqualArcsAreTwoPlans() {
    assertThat(solve("p_min_2_2 n_1_4 n_2_-4 a_1_2_0_9_1 a_1_2_0_9_1", "--sensitivity").out())
        .contains("Another plan is as good");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",capacity A,X,1,1000,1000,333.3333333333333 A,X,2,1000,1000,333.3333333333334"
            + " A,X,3,1000,1000,333.33333333333331|Optimal cost",
        ",capacity A,X,1,1000,1000,333.3333333333333 A,X,2,1000,1000,333.3333333333334"
            + " A,X,3,1000,1000,333.33|Infeasible",
        ",minimum A,X,1,2,2,0.6666666666666666 A,X,2,2,2,0.6666666666666665"
            + " A,X,3,2,2,0.6666666666666664|Optimal cost",
        ",capacity A,X,1,0.33333333333333334,1,5 C,X,1,0.33333333333333334,1,"
            + " D,X,1,0.33333333333333334,1,|Optimal cost",
        ",note A,X,1,0.33333333333333334,1, C,X,1,0.33333333333333334,1,"
            + " D,X,1,0.33333333333333334,1,|Optimal cost"
      })
  void roundingAloneMakesNothingInfeasible(String table, String said) {
    assertThat(solve(HEAD + table + " B,Y,1,9000001,9000000,").out())
        .contains(said, "the numbers are rounded");
  }

  /** The formula is that of docs/networks.md. */
  @Test
  void reducedCostsFollowFromThePrintedPrices(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    int checked = 0;
    for (int round = 0; round < 60; round++) {
      StringBuilder lanes = new StringBuilder("source,destination,cost,capacity");
      StringBuilder nodes = new StringBuilder("node,supply");
      for (int from = 0; from < 5; from++) {
        nodes.append(" p%d,%d".formatted(from, random.nextInt(-2, 3) * random.nextInt(9)));
        for (int to = 0; to < 5; to++) {
          lanes.append(
              to == from
                  ? ""
                  : " p%d,p%d,%d,%d"
                      .formatted(from, to, random.nextInt(-4, 20), random.nextInt(1, 12)));
        }
      }
      JsonNode result =
          solveWithNodes(
                  folder,
                  lanes.toString(),
                  nodes.toString(),
                  "--allow-missing=supply,demand",
                  "--sensitivity",
                  "--json")
              .jsonLines()
              .get(0);
      Map<String, Double> worth = new HashMap<>();
      for (JsonNode place : result.path("prices")) {
        worth.put(
            place.get("name").asText(),
            place.get("price").asDouble() * (place.get("side").asText().equals("source") ? -1 : 1));
      }
      for (JsonNode lane : result.path("reduced_costs")) {
        assertThat(lane.get("reduced_cost").asDouble())
            .isCloseTo(
                lane.get("unit_cost").asDouble()
                    + worth.get(lane.get("source").asText())
                    - worth.get(lane.get("destination").asText()),
                within(0.0));
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(500);
  }

  @Test
  void placesThatAllSupplyAreRefused(@TempDir Path folder) throws IOException {
    assertThat(
            solveWithNodes(folder, "from,to,cost a,c,1", "node,supply,demand a,5,0 c,0,-5").err())
        .contains("no place has a demand");
  }
}
