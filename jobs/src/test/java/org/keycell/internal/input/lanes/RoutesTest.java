package org.keycell.internal.input.lanes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.internal.input.Collected;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;

class RoutesTest {
  private static final String HEADER = "from,to,cost,supply,demand/";

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + "P,A,4,30,10/P,B,6,30,25/Q,B,3,20,25",
        "DEMAND;Cost;Origin;Destination;Supply/10;4;P;A;30/25;6;P;B;30/25;3;Q;B;20",
        "c\u00a0Plants/p\u00a0min 4 3/n 1 30/n 2 20/n 3 -10/n 4 -25/a 1 3 0 10 4/a 1 4 0 99 6/a 2 4"
            + " 0 20 3"
      })
  void aRouteThatIsNotGivenIsForbidden(String lines) {
    assertThat(Collected.read(lines.replace('/', '\n')).tables())
        .containsExactly("min 4 6 x 3 / 30 20 / 10 25");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        HEADER + "P,A,4,30,10/P,A,5,30,10|given twice",
        HEADER + "P,A,4,30,10/P,B,5,31,10|and again as 31",
        HEADER + "P,A,4,30,10/,,,1 250,|has no source",
        HEADER + "Ely,A,4,30,10/ELY.,B,5,30,10|look like one name",
        "from,to,profit,supply,demand/P,A,4,30,10|--maximize",
        "p min 2 1/n 1 5/n 2 -5/a 1 2 0 4 1|capacity",
        "p min 3 2/n 1 5/n 3 -5/a 1 2 0 9 1/a 2 3 0 9 1|goods pass through",
        "p min 2 2/n 1 5/n 2 -5/a 1 2 0 9 1|cut short"
      })
  void aRefusalGivesTheCause(String lines, String cause) {
    assertThat(Collected.read(lines.replace('/', '\n')).rejects())
        .singleElement()
        .asString()
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"B,5|not in the demand table", "A,5/Total,5|looks like a sum"})
  void theTablesOfLanesHaveToAgree(String demand, String cause) throws IOException {
    List<String> texts = List.of("from,to,cost/P,A,4", "from,supply/P,5", "to,demand/" + demand);
    List<LaneTable> tables = new ArrayList<>();
    for (TableRole role : List.of(TableRole.ROUTES, TableRole.SUPPLY, TableRole.DEMAND)) {
      byte[] bytes = texts.get(tables.size()).replace('/', '\n').getBytes(UTF_8);
      tables.add(
          LaneTable.open(
              Collected.source("rsd".substring(tables.size(), tables.size() + 1), bytes),
              tables.size(),
              role,
              ReadOptions.DEFAULTS));
    }
    Collected found = new Collected(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    LaneAssembler.read(tables, id -> true, ReadOptions.DEFAULTS, found);
    assertThat(found.rejects()).singleElement().asString().contains(cause);
  }
}
