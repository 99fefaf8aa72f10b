package org.keycell.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What changes a problem from a unit, a title or a column that does not hold plain numbers. */
class HiddenNumbersTest {
  private static Invocation solve(String text) {
    return Invocation.withInput(text.replace(" / ", "\n"), "solve", "-", "--json");
  }

  private static Invocation withColumn(String name, String first, String second) {
    return solve(
        "source;destination;cost;supply;demand;%s / A;X;1;5;5;%s / B;X;2;5;5;%s"
            .formatted(name, first, second));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      emptyValue = "",
      value = {
        "fuel_surcharge|50%|0%",
        "discount_pct|10|20",
        "Zuschlag|2|2",
        "Kapazität|3|3",
        "load|3 t|9 t",
        "attributes|{'capacity': 3}|{'capacity': 9}",
        "lane_status|on hold|running",
        "deleted_at|2025-01-01|''",
        "held|x|''",
        "Waluta|PLN|EUR",
        "cost_basis|unit|hundred",
        "remarks|lane closed - do not use|''",
        "charged|per kg|per tonne"
      })
  void aColumnThatMayChangeTheProblemIsRefused(String name, String first, String second) {
    Invocation refused = withColumn(name, first, second);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("if that plays no part, give --ignore");
    assertThat(refused.err().contains("capacity=")).isEqualTo(name.equals("Kapazität"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "status|ok|ok|5",
        "Entfernung|120|80|5",
        "remarks|enclosed trailer|call 12 h ahead|5",
        "notes|yes|7|5",
        "comment|gate closed on Sundays|do not use rear entrance|5",
        "comment|not available for pickup before 6am|''|5",
        "gl_account|6100|6200|5",
        "free_text|no|''|5",
        "fuel_surcharge|0%|0%|5",
        "blocked|x|''|10",
        "is_deleted|true|false|10"
      })
  void anotherNeedsNoOption(String name, String first, String second, int optimum)
      throws IOException {
    assertThat(withColumn(name, first, second).jsonLines().get(0).get("optimal_cost").asInt())
        .isEqualTo(optimum);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "from,to,cost,supply,demand / A,X,€1,5,5 / B,X,$2,5,5|different currencies",
        ",X,Supply / A,1 EUR,5 / B,£2,5 / Demand,5,|different currencies",
        "{\"costs\": [[\"€1\"], [\"$2\"]], \"supply\": [5, 5], \"demand\": [5]}|different"
            + " currencies",
        "from,to,cost,supply (t),demand_kg / A,X,1,5,5000|different units",
        ",X,Supply (pallets) / A,1,5 / B,2,5 / Demand (cases),5,|different units",
        "from,to,cost_per_km,distance_km,supply,demand / A,X,1,80,5,5|paid by the distance",
        "Contribution margin / ,X,Supply / A,1,5 / B,2,5 / Demand,5,|--maximize",
        "Net earnings / ,X,Supply / A,1,5 / B,2,5 / Demand,5,|--maximize",
        ",X,Supply / A,1,5 / B,2,5 / Demand,5, /  / Note: A cannot ship to X.|write M for it",
        "from,to,cost,supply,demand / Denver,X,1,5,5 / Denvre,Y,2,5,5|look like one name",
        "from,to,cost,supply,demand / A,Dallas,1,5,5 / B,Dalas,2,5,5|look like one name",
        ",X,Total,Supply / A,1,1,5 / B,2,2,5 / Demand,5,,|remove a line that is no place",
        "{\"costs\": [[1]], \"supply\": [5], \"demand\": [5], \"max_per_route\": 3}|--ignore"
            + " max_per_route",
        "{\"costs\": [[1]], \"supply\": [5], \"demand\": [5], \"closed_routes\": [\"a\"]}|--ignore"
            + " closed_routes"
      })
  void numbersThatDoNotCountAlikeAreRefused(String text, String cause) {
    Invocation refused = solve(text);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "from,to,cost,supply (tonnes),demand (t) / A,X,€1,5,5 / B,X,2 EUR,5,5",
        "Von,Nach,Kosten,Angebot,Bedarf / A,X,1,5,5 / B,X,2,5,5",
        ",X,Supply / A,1,5 / B,M,5 / Demand,5, /  / Note: B cannot ship to X.",
        ",X,Supply / A,1,5 / B,2,5 / Demand,5, /  / Note: M marks a forbidden route.",
        "from,to,cost,supply,demand,note / A,X,1,5,5, / B,X,M,5,5,closed",
        "Non-profit food bank / ,X,Supply / A,1,5 / B,2,5 / Demand,5,",
        "Ship From,Ship To,Freight,Available Qty,Required Qty / A,X,1,5,5 / B,X,2,5,5",
        "Origine;Destinazione;Costo unitario;Disponibilità;Domanda / A;X;1;5;5 / B;X;2;5;5",
        "from,to,cost,supply,demand / PlantA,X,1,5,3 / PlantB,Y,1,5,2",
        "from,to,cost,supply,demand / Hamburg,X,1,5,5 / Homburg,X,2,5,5",
        "'from|to|cost|supply|demand / ----+---- / A|X|1|5|5 / B|X|2|5|5'",
        "'|from|to|cost|supply|demand| / |---|---|---:|---|---| / |A|X|1|5|5| / |B|X|2|5|5|'",
        "Exercise 7.3 Find the plan. / City 1 City 2 Supply / Plant 1 1 1 5 / Plant 2 2 2 5 /"
            + " Demand 3 2",
        "Exercise 7.3 / X Y Supply / A 1 1 5 / B 2 2 5 / Demand 3 2"
      })
  void thoseThatDoAreRead(String text) throws IOException {
    assertThat(solve(text).jsonLines().get(0).get("optimal_cost").asInt()).isEqualTo(5);
  }
}
