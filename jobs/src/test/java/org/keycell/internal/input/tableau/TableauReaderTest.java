package org.keycell.internal.input.tableau;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.internal.input.Collected;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.request.Request;

class TableauReaderTest {
  private static final String TABLE = "min 4 6 2 5 3 7 / 30 20 / 10 25 15";
  private static final String NAMED = ",A,B,C,Supply/P,4,6,2,30/Q,5,3,7,20/Demand,10,25,15,";

  private static Collected read(String lines) {
    return Collected.read(lines.replace('/', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        NAMED,
        NAMED + "0",
        NAMED + "50",
        "Costs of 2024//" + NAMED + "//Checked by hand.",
        ",A,B,C,SUPPLY/P,4,6,2,30/Q,5,3,7,20/demand,10,25,15",
        ",,,,,/,,A,B,C,Supply/,,,,,/,P,4,6,2,30/,Q,5,3,7,20/,Demand,10,25,15,",
        ",A,B,C,Supply/\"P\", 4 ,\"6\",2,30/Q,5,3,7,20/Demand,10,25,15,",
        ",1,2,3,Supply/1,4,6,2,30/2,5,3,7,20/Demand,10,25,15,",
        ",Supply,A,B,C/Demand,,10,25,15/P,30,4,6,2/Q,20,5,3,7",
        ",,10,25,15/,,A,B,C/30,P,4,6,2/20,Q,5,3,7",
        ",P,Q,Demand/A,4,5,10/B,6,3,25/C,2,7,15/Supply,30,20,",
        "4,6,2,30/5,3,7,20/10,25,15",
        "4;6;2;30/5;3;7;20/10;25;15;0",
        "4\t6\t2\t30/5\t3\t7\t20/10\t25\t15\t",
        ",10,25,15/30,4,6,2/20,5,3,7",
        "10 25 15/30 4 6 2/20 5 3 7",
        "Plant 1 4 6 2 30/Plant 2 5 3 7 20/Demand 10 25 15 50",
        "Shop 1 Shop 2 Shop 3 Supply/Plant 1 4 6 2 30/Plant 2 5 3 7 20/Demand 10 25 15",
        "A B C Supply/Port Said 4 6 2 30/Q 5 3 7 20/Demand 10 25 15"
      })
  void everyLayoutGivesTheSameProblem(String lines) {
    Collected found = read(lines);
    assertThat(found.rejects()).isEmpty();
    assertThat(found.tables()).containsExactly(TABLE);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "windows-1252,false"})
  void namesSurviveEveryEncodingAndLineEnd(String charset, boolean marked) {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text = (marked ? "\ufeff" : "") + NAMED.replace("P", "Köln").replace("/", end);
      Collected found =
          Collected.read(
              text.getBytes(java.nio.charset.Charset.forName(charset)), ReadOptions.DEFAULTS);
      assertThat(found.tables()).containsExactly(TABLE);
      assertThat(found.instances().get(0).sources()).containsExactly("Köln", "Q");
      assertThat(found.instances().get(0).destinations()).containsExactly("A", "B", "C");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3,5|3.5",
        "1.250,5|1250.5",
        "1,250.5|1250.5",
        "1 250|1250",
        "$4.25|4.25",
        "4,25 €|4.25",
        "350.|350",
        "1.5E2|150",
        "-4|-4"
      })
  void aNumberMayBeSpelledInManyWays(String cell, BigDecimal value) {
    Collected found = read(NAMED.replace(',', ';').replace("6", cell));
    assertThat(found.instances().get(0).problem().cost(0, 1).orElseThrow())
        .isEqualByComparingTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"M", "m", "-", ".", "x", "X", "inf", "INF", ""})
  void aMarkForbidsARoute(String mark) {
    assertThat(read(NAMED.replace("6", mark)).tables()).containsExactly(TABLE.replace("6", "x"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "6|six|line 2, column 3",
        "6|NaN|NaN",
        "6|$ -|accountants",
        "6|\"1,250\"|--decimal",
        "30|-30|0 or more",
        "5,3,7|5,3|shorter",
        "15,|15,49|corner",
        "15,|1,000|split a number",
        "15,|15,//7,8|--range",
        "/P|/R,,,,,/P|a name but no amount",
        "/P|/R,M,M,M,/P|a name but no amount",
        "/Q|/R,,,,/Q|missing"
      })
  void aSlipIsRefusedWithItsCause(String right, String wrong, String cause) {
    Collected found = read(NAMED.replace(right, wrong));
    assertThat(found.tables()).isEmpty();
    assertThat(found.rejects()).singleElement().asString().contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "//|empty",
        "0,6,2/5,3,7/1,9,0|--format margins-first",
        "P 4 2 30/Q 5 3 7 20/Demand 10 25 15 50|shorter",
        "P,4,2,30/Q,5,3,7,20/Demand,10,25,15,|shorter",
        ",Z,A,B,Supply/P,M,4,6,30/Q,M,5,3,20/Demand,,25,25,|a name but no amount"
      })
  void aDoubtfulTableIsRefused(String lines, String cause) {
    assertThat(read(lines).rejects()).singleElement().asString().contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,6,2/5,3,7/1,9,0|MARGINS_LAST|||false|min 0 6 5 3 / 2 7 / 1 9",
        "0,6,2/5,3,7/1,9,0|MARGINS_FIRST|||false|min 3 7 9 0 / 5 1 / 6 2",
        "1,250;2;5/2;3;|AUTO|POINT||false|min 1250 2 / 5 / 2 3",
        "1,2,5/2,3,//7,8|AUTO||A1:C2|true|max 1 2 / 5 / 2 3"
      })
  void anOptionDecides(
      String lines,
      InputFormat format,
      Notation decimal,
      String range,
      boolean maximize,
      String table) {
    Map<String, Object> keyed = new HashMap<>(Map.of("format", format, "maximize", maximize));
    keyed.put("decimal", decimal);
    keyed.put("range", range);
    ReadOptions options =
        ReadOptions.of(
            Request.of(FrontEnd.COMMAND_LINE).with(keyed), ReadOptions.Purpose.HEURISTICS);
    assertThat(Collected.read(lines.replace('/', '\n').getBytes(UTF_8), options).tables())
        .containsExactly(table);
  }
}
