package org.keycell.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which column of lanes plays which role. In a table here, a slash stands for a line end. */
class ColumnsTest {
  private static final String ROWS = "/A,X,5,5,1,9";

  @TempDir Path folder;

  private static Invocation solve(String table, String flags) {
    return Invocation.withInput(
        table.replace('/', '\n'),
        ("solve;-;--json" + (flags == null ? "" : ";" + flags)).split(";"));
  }

  private Invocation solve(String routes, String supply, String demand, String... flags)
      throws IOException {
    List<String> words = new ArrayList<>(List.of("solve", "--json"));
    List<String> tables = List.of(routes, supply, demand);
    for (int k = 0; k < tables.size(); k++) {
      words.add(List.of("--lanes", "--supply", "--demand").get(k));
      words.add(
          Files.writeString(folder.resolve(k + ".csv"), tables.get(k).replace('/', '\n'))
              .toString());
    }
    words.addAll(List.of(flags));
    return Invocation.of(words.toArray(String[]::new));
  }

  private static List<String> optima(Invocation run) throws IOException {
    return run.jsonLines().stream()
        .map(line -> line.get("instance_id").asText() + " " + line.get("optimal_cost"))
        .toList();
  }

  /** The first of the two columns gives 5, and the second 45. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Cost (2025),Cost (2026)|--columns=cost=Cost (2026)|45",
        "Unit Cost,tariff|--columns=cost=unit_cost|5",
        "toll,Cost (EUR)|--columns=cost=cost|45",
        "cost,COST|--columns=cost=COST|45",
        "distance,cost_eur||45",
        "cost,distance||5",
        "cost,transit_min||5",
        "cost,max_temp||5",
        "cost,min_shelf_life||5",
        "cost,capacity_utilization||5",
        "cost,max_load|--keep=max_load|5",
        "distance,cost_center||5"
      })
  void theCostIsTheColumnThatIsNamedOrThatSaysSo(String columns, String flags, int optimum)
      throws IOException {
    assertThat(optima(solve("from,to,supply,demand," + columns + ROWS, flags)))
        .containsExactly("stdin " + optimum);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "Cost (2025),note|--columns=cost=Cost (2026)|no column 'Cost (2026)' for the cost",
        "Cost (2025),Cost (2026)|--columns=cost=cost|could be 'Cost (2025)' or 'Cost (2026)'",
        "Cost (2025),Cost (2026)||--columns 'cost=Cost (2025)'",
        "cost,region|--columns=instance_id=regoin|did you mean 'region'?",
        "cost,instance_id|--columns=instance_id=region|no column 'region'",
        "cost,region|--by=day|no column 'day' to tell problems apart",
        "cost,region|--keep=lane|no column 'lane' to keep",
        "distance,toll_eur||could be 'distance' or 'toll_eur'",
        "price,handling cost||could be 'price' or 'handling cost'",
        "cost,max_load||--columns capacity=max_load",
        "cost,weeklyCapacityTons||--columns capacity=weeklyCapacityTons",
        "cost,contract min (t)||--columns 'minimum=contract min (t)'",
        "cost,Fixed cost (EUR)||fixed charge",
        "cost,trucks|--strict|with --strict, a warning is a refusal",
        "cost,note|--meet-demand;--partial|drop one"
      })
  void aColumnThatIsMissingOrInDoubtIsRefused(String columns, String flags, String said) {
    Invocation run = solve("from,to,supply,demand," + columns + ROWS, flags);
    assertThat(run.err()).contains(said);
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aNumberHasItsRoleByPositionOnlyWhereNoHeaderHasWords() throws IOException {
    assertThat(solve("from,to,cost,batch,demand/A,X,1,5,5", null).err())
        .contains("--columns supply=batch");
    assertThat(optima(solve("_c0,_c1,_c2,_c3,_c4/A,X,2,5,5", "--format=lanes")))
        .containsExactly("stdin 10");
  }

  /** The cheap lane is the first, and the other costs 5. */
  @ParameterizedTest
  @CsvSource({
    "open,N,Y",
    "Is Active,false,true",
    "enabled,0,1",
    "closed,yes,",
    "open,closed,open",
    "lb,0,10"
  })
  void aColumnThatSaysWhatItMeansIsUsed(String column, String first, String second)
      throws IOException {
    Invocation run =
        solve(
            "from,to,cost,supply,demand,%s/A,X,1,10,10,%s/B,X,5,10,10,%s"
                .formatted(column, first, Objects.toString(second, "")),
            "--strict");
    assertThat(optima(run)).as(run.err()).containsExactly("stdin 50");
  }

  @Test
  void aClosedRowContradictsNoOpenOne() throws IOException {
    assertThat(
            optima(
                solve(
                    "from,to,cost,supply,demand,active/A,X,1,5,5,no/A,X,3,5,5,yes/A,X,,5,5,no",
                    null)))
        .containsExactly("stdin 15");
  }

  @Test
  void aPipelinesColumnsNeedNoOptionAndStrictNoticesThem() throws IOException {
    String table =
        "lane_id,day,origin_id,origin_name,dest_id,dest_name,distance_km,transit_days,freight_cost_eur,currency,fx,dest_lat,co2_kg,scheduler,updated_at,row_hash,supply,demand/1,d1,A,Avon,X,Dale,70,2,3,EUR,1.0,55.1,9.5,Kim,2026-03-01"
            + " 10:00,ab12,5,5/2,d1,B,Brent,X,Dale,10,1,4,EUR,1.0,55.1,1.5,Lee,2026-03-02"
            + " 11:00,17,5,5/3,d2,A,Avon,X,Dale,70,2,6,USD,1.1,55.1,9.5,Kim,2026-03-01"
            + " 10:00,cd34,5,5";
    assertThat(optima(solve(table, "--by=day"))).containsExactly("d1 15", "d2 30");
    Invocation strict = solve(table, "--by=day;--strict");
    assertThat(strict.status()).isEqualTo(2);
    assertThat(
            solve(
                    table,
                    "--by=day;--strict;--ignore="
                        + strict.err().replaceAll("(?s).*--ignore ([\\w,]*).*", "$1"))
                .err())
        .isEmpty();
  }

  @Test
  void aPlacesCostIsAddedToACostAndTakenOffAProfit() throws IOException {
    String supply = "from,supply,making/A,9,4.5/B,9,1";
    String demand = "to,demand,unloading/X,2,0.25";
    String columns = "--columns=supply.cost=making,demand.cost=unloading";
    assertThat(solve("from,to,cost/A,X,1/B,X,2", supply, demand, columns).out())
        .contains("\"optimal_cost\":6.5,");
    assertThat(solve("from,to,profit/A,X,10/B,X,9", supply, demand, columns, "--maximize").out())
        .contains("\"optimal_cost\":15.5,");
  }

  @Test
  void namedColumnsMakeAFileLanesOrAreRefused() throws IOException {
    assertThat(
            optima(
                solve(
                    "von,nach,Tarif,supply,demand/A,X,3,5,5",
                    "--columns=source=von,destination=nach,cost=Tarif")))
        .containsExactly("stdin 15");
    assertThat(solve(",X,Supply/A,1,5/Demand,5,", "--columns=cost=Tarif").err())
        .contains("columns are named");
  }

  @Test
  void aTableThatLacksPartOfTheKeyIsShared() throws IOException {
    Invocation run =
        solve(
            "day,region,from,to,cost/1,n,A,X,1/2,n,A,X,2/1,s,A,X,3",
            "from,supply/A,9",
            "region,to,demand/n,X,5/s,X,7",
            "--by=day,region");
    assertThat(optima(run)).containsExactly("1/n 5", "2/n 10", "1/s 21");
    assertThat(run.err()).contains("instance '2/s': there is no lane", "--allow-missing cost");
    assertThat(run.status()).isEqualTo(3);
    assertThat(
            optima(
                solve(
                    "from,to,cost/A,X,2",
                    "from,supply/A,9",
                    "case,to,demand/low,X,1/high,X,8",
                    "--by=case")))
        .containsExactly("low 2", "high 16");
  }

  @Test
  void anIdStillPartsProblemsBesideTheColumnsOfBy() throws IOException {
    assertThat(
            optima(
                solve(
                    "day,instance_id,from,to,cost,supply,demand/1,a,A,X,1,5,5/1,b,A,X,2,5,5",
                    "--by=day")))
        .containsExactly("1/a 5", "1/b 10");
  }

  @Test
  void aKeptColumnKeepsItsRoleAndFollowsItsLane() throws IOException {
    JsonNode plan =
        solve(
                "from,to,cost,supply,demand,capacity,lane/A,X,1,9,5,2,p/B,X,3,9,5,,q",
                "--keep=capacity,lane")
            .jsonLines()
            .get(0);
    assertThat(plan.get("optimal_cost").asInt()).isEqualTo(11);
    assertThat(plan.get("shipments").findValuesAsText("lane")).containsExactly("p", "q");
  }

  @Test
  void demandThatHasToBeMetMakesAShortageInfeasible() {
    Invocation run = solve("from,to,cost,supply,demand/A,X,1,4,5", "--meet-demand");
    assertThat(run.out())
        .contains("infeasible", "the demand is 5 and has to be met, but the supply is only 4");
    assertThat(run.status()).isEqualTo(3);
    assertThat(solve("from,to,cost,supply,demand/A,X,1,6,5", "--meet-demand").status()).isZero();
  }
}
