package org.keycell.internal.input.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.internal.input.Collected;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.request.InputFormat;

/**
 * What is read on evidence, what is warned of, and what a refusal advises. A slash stands for a
 * line end.
 */
class EvidenceTest {
  private static final String TABLE = "min 11 6 14 7 13 9 / 64 41 / 28 36 31";
  private static final String LANES = "source,destination,cost,supply,demand";

  private static Collected read(String lines) {
    return Collected.read(lines.replace('/', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 3/11 6 14 64/7 13 9 41/28 36 31",
        ",plant,O,B,G,supply/0,K,11,6,14,64/1,L,7,13,9,41/2,Demand,28,36,31,",
        "3 2/64 41/28 36 31/11 6 14/7 13 9",
        "1/2 3/64 41/28 36 31/11 6 14/7 13 9",
        "2 3/64 41/28 36 31/11 6 14/7 13 9/Optimum: 763",
        "2 3/# demand/28 36 31/# supply/64 41/# costs/11 6 14/7 13 9",
        "Sources: 2/Destinations: 3/Supply: 64 41/Demand: 28, 36, 31/Cost matrix:/11 6 14/7 13 9",
        "Supply,64,41/Demand,28,36,31/Cost,Oslo,Bern,Graz/Kiel,11,6,14/Lyon,7,13,9",
        "Plant,Capacity,,Market,Demand/Lyon,41,,Oslo,28/Kiel,64,,Bern,36/,,,Graz,31//Freight,Kiel,Lyon/Oslo,11,7/Bern,6,13/Graz,14,9",
        "Supply/1 64/2 41/Demand/1 28/2 36/3 31/Costs/11 6 14/7 13 9",
        "Supply = [64 41];/Demand = [28 36 31];/Cost = [11 6 14; 7 13 9];",
        "int supply[] = {64, 41};/int demand[] = {28, 36, 31};/int cost[2][3] = {/{11, 6, 14},/{7,"
            + " 13, 9}/};",
        "param supply := K 64 L 41;/param demand := O 28 B 36 G 31;/param cost := [K,*] O 11 B 6 G"
            + " 14 [L,*] O 7 B 13 G 9;",
        "param supply := 1 64 2 41;/param demand := 1 28 2 36 3 31;/param cost := 1 1 11 1 2 6 1 3"
            + " 14 2 1 7 2 2 13 2 3 9;",
        "param supply := K 64 L 41;/param demand := O 28 B 36 G 31;/param cost default 9 (tr): K L"
            + " := O 11 7 B 6 13 G 14 .;",
        "{\"cost\": {\"L\": {\"G\": 9, \"O\": 7, \"B\": 13}, \"K\": {\"O\": 11, \"B\": 6, \"G\":"
            + " 14}}, \"supply\": {\"K\": 64, \"L\": 41}, \"demand\": {\"O\": 28, \"B\": 36, \"G\":"
            + " 31}}",
        "{\"sources\": [\"K\", \"L\"], \"costs\": {\"O\": [11, 7], \"B\": [6, 13], \"G\": [14, 9]},"
            + " \"supply\": {\"K\": 64, \"L\": 41}, \"demand\": {\"O\": 28, \"B\": 36, \"G\": 31}}",
        "{\"costs\": [[11,6,14],[7,13,9]], \"sources\": [\"K\", \"L\"], \"supply\": {\"K\": 64,"
            + " \"L\": 41}, \"demand\": [28,36,31]}",
        "Supply/K,64/L,41/Total,105/Demand/O,28/B,36/G,31/,95//Costs/11,6,14/7,13,9",
        "{\"cost_matrix\": [[11,6,14],[7,13,9]], \"supplies\": [64,41], \"demands\": [28,36,31]}"
      })
  void aConfirmedReadingNeedsNoWarning(String lines) {
    Collected found = read(lines);
    assertThat(found.rejects()).isEmpty();
    assertThat(found.tables()).containsExactly(TABLE);
    assertThat(found.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Worker,J1,J2,J3/Ann,9,2,7/Bob,6,4,3/Cy,5,8,1|nothing shows",
        ",X,Y,Supply/A,8,6,35/Handling cost,1,2,0/Demand,15,20,|looks like a charge",
        ",X,Y,Supply (000s)/A,8,6,35/Demand (units),15000,20000,|different units",
        ",X,Y,Supply/A,8,6,35/A,8,6,35/Demand,15,20,|given twice"
      })
  void aLineThatIsNoPlaceOrNoAmountIsRefused(String lines, String cause) {
    assertThat(read(lines).rejects()).singleElement().asString().contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 3 4711/64 41/28 36 31/11 6 14/7 13 9|the third number",
        "Supply: 64 41/Demand: 28 36 31/Costs:/11 6 14/7 13 9/Plan:/0 36 18/28 0 13|--ignore A7:C8",
        LANES + ",currency/A,X,1,5,5,EUR/A,Y,1,5,5,EUR|the column 'currency' is not used",
        "{\"costs\": [[1]], \"supply\": [1], \"demand\": [1], \"coordinates\": [[0,"
            + " 1]]}|'coordinates' is not used"
      })
  void whatIsHarmlessAndLeftOutIsWarnedOf(String lines, String warning) {
    Collected found = read(lines);
    assertThat(found.rejects()).isEmpty();
    assertThat(found.warnings()).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2,2/91,32/34,80/7,17|may be sizes",
        "64 31/28 36 31/11 6 14/7 13 9|point to the blocks",
        "64 31 5/28 36 31 5/1 6 14 2/7 13 9 3/4 4 4 4|nothing shows",
        "Maximise the total/Supply: 5 5/Demand: 5 5/1 2/3 4|--maximize",
        "Supply: 5 6/Demand: 4 7/Costs (rows are destinations):/1 2/3 4|turn the table",
        "Supply: 5 6/Demand: 4 7/Costs:/1 2/3 4//Budget: 20|may change the problem",
        "2 3/64 41/28 36 31/11 7/6 13/14 9|3 lines of 2",
        LANES + ",trucks/A,X,1,5,5,/A,Y,1,5,5,3|--ignore trucks",
        LANES + ",toll/A,X,1,5,5,3/A,Y,1,5,5,3|--columns cost=cost,cost=toll",
        LANES + "/Kiel,X,1,5,5/Kiel,Y,1,5,5/**Kiel**,Z,1,5,5|look like one name",
        LANES + "/Kiel,X,1,5,5/Kiel,Y,1,5,5/\033[1mKiel\033[0m,Z,1,5,5|look like one name",
        "{\"cost_matrix\": [[9]], \"costs\": [[1]], \"supply\": [1], \"demand\": [1]}|--ignore"
            + " cost_matrix",
        "{\"row_labels\": [1, 2], \"costs\": [[1]], \"supply\": [1], \"demand\": [1]}|--ignore"
            + " row_labels",
        "{\"costs\": [[1], [2]], \"demand\": [4], \"supply\": {\"Kiel\": 1, \"Lyon\": 3}}|in"
            + " another order",
        "64 41//28 36 31//11 6 14/7 13 9|there are numbers in A1:B1, A3:C3 and A5:C6",
        "64 41/28 36 31/11 6 14/7 13 9|point to the blocks with --costs",
        "Week 7//64 31//28 36 31//11 6 14/7 13 9|A3:B3, A5:C5 and A7:C8",
        "Start,End,Cost,Length,Speed/A,B,3,1,30/B,C,2,1,30|cannot tell the column of supply",
        "a,b,1,0,5/b,c,2,0,5/a,c,4,0,5/c,d,1,0,15|--nodes",
        "Tail,Head,Cost,Lower,Upper/1,2,1,0,5/2,3,2,0,5/1,3,4,0,5|--nodes",
        ",A,B,Supply/P,4,6,30/Q,1,2,5/Total,5,8,35/Demand,10,25,|is the total of those before it",
        ",A,B,Supply/P,4,-inf,30/Demand,10,20,|--maximize",
        "{\"costs\": [[-Infinity, 1]], \"supply\": [1], \"demand\": [1, 1]}|--maximize",
        "{\"costs\": {\"Kiel\": {\"Oslo\": 1}}, \"supply\": {\"Kiel\": 1}, \"demand\": {\"Olso\":"
            + " 1}}|did you mean 'Olso'?",
        "{\"costs\": {\"A\": {\"X\": 1}, \"B\": {\"Y\": 1}}, \"supply\": [1, 2], \"demand\": [2,"
            + " 1]}|key the amounts by name",
        "{\"cost\": {\"unit\": \"EUR\"}, \"supply\": [1], \"demand\": [1]}|row 1 of costs is 'EUR'",
        "p asn 4 1/n 1/n 2/a 1 2 7|goes from a node with an n line",
        ",A,B,Supply/P,4,6,30/Demand,10,20,//7,8|give --range A1:D3",
        "4 6 2/5 3 7/9 8 1|give --format assignment",
        "2 2/5 5/5 5/1 2/3 4/10 20/30 40|fixed-charge",
        "Supply: 5 5/Demand: 5 5/Costs:/1 2/3 4/Fixed costs: 70 80|facility-location",
        "Supply: 5 5/Demand: 5 5/Profits:/1 2/3 4|--maximize",
        "Supply/B 5/C 6/Demand/Y 11/Costs/A 1/B 2|in another place",
        "A,Y,1,5,9/B,Y,2,4,9/B,Z,2,4,7|--format lanes",
        "2,2/91,32/34,80/7,17/18,8|--order",
        "maximize z: 1;/param supply := K 5;/param demand := O 5;/param c := K O 2;|--maximize",
        "param supply := K 5;/param demand := O 5;/param cost := K O 2;/let supply['K'] :="
            + " 9;|changes the data",
        "dvar float+ x[I][J];/subject to {|OPL",
        "param a {I};/param b {J};/var x {I,J};|AMPL"
      })
  void aRefusalSaysWhatWouldWork(String lines, String advice) {
    assertThat(read(lines).rejects()).singleElement().asString().contains(advice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",A,B,Supply/P,4,six,30/Demand,10,20,",
        ",A,B,Supply/P,4,6,30/Q,1,2,5/Demand,10,20,7",
        "2 3/64 41/28 36 31/11 6 14/7 13",
        ",A,B,Supply/P,4,6,30 units/Q,1,2,5 units/Demand,10 units,25 units,"
      })
  void aSlipGetsNoFlagThatCannotHelp(String lines) {
    assertThat(read(lines).rejects()).singleElement().asString().doesNotContain("--");
  }

  @Test
  void eachInstanceOfASeriesKeepsItsOptimum() {
    Collected found = read("Problem 1/1 2/5/2 3/1 2/8//Problem 2/1 2/5/2 -3/1 2//1 2/5/4 1/1 1/5");
    assertThat(found.ids()).containsExactly("in#1", "in#3");
    assertThat(found.instances())
        .extracting(instance -> instance.printed().costs().get("optimum").intValue())
        .containsExactly(8, 5);
    assertThat(found.rejects()).singleElement().asString().startsWith("line 11: demand 2");
    assertThat(read("2/1 2/3 4/2/5 6/7 8/13").instances())
        .extracting(instance -> instance.printed().costs().size())
        .containsExactly(0, 1);
  }

  @Test
  void anAssignmentMayHaveItsSizesOrNumbersAsNames() {
    ReadOptions options = ReadOptions.DEFAULTS.with(InputFormat.ASSIGNMENT.option());
    assertThat(Collected.read("2 3\n4 6 2\n5 3 7".getBytes(UTF_8), options).tables())
        .containsExactly("min 4 6 2 5 3 7 / 1 1 / 1 1 1");
    assertThat(
            Collected.read("Worker,101,102\nAnn,4,6\nBen,5,3".getBytes(UTF_8), options).rejects())
        .singleElement()
        .asString()
        .contains("counts up, as names do");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "4,6,2,30/5,3,7,20/10,25,14",
        "4,6,2,30/5,3,7,20/10,25,14,",
        ",10,25,14/30,4,6,2/20,5,3,7"
      })
  void anEmptyOrMissingCornerShowsATableauWhoseTotalsDiffer(String lines) {
    assertThat(read(lines).tables()).containsExactly("min 4 6 2 5 3 7 / 30 20 / 10 25 14");
    assertThat(read(lines).warnings()).isEmpty();
  }

  @Test
  void aDefaultInTheModelFillsTheCosts() {
    assertThat(
            read("param cost {I,J} default 3;/data;/param supply := K 5;/param demand := O 2 B"
                    + " 3;/param cost := K O 2;")
                .tables())
        .containsExactly("min 2 3 / 5 / 2 3");
  }

  @Test
  void tableausFromAPaperAreEachAnInstanceAndTheirPlansAreNot() {
    Collected found =
        read(
            "Example 1/A B C Supply/P 11 6 14 64/Q 7 13 9 41/Demand 28 36 31//Table 2: its plan/A B"
                + " C Supply/P 0 36 18 64/Q 28 0 13 41/Demand 28 36 31/The cost is 763.//Example"
                + " 2/A B Supply/P 1 two 5/Q 3 4 5/Demand 2 8//Example 3/A B Supply/P 1 2 5/Q 3 4"
                + " 5/Demand 2 8");
    assertThat(found.ids()).containsExactly("in#1", "in#3");
    assertThat(found.tables()).containsExactly(TABLE, "min 1 2 3 4 / 5 5 / 2 8");
    assertThat(found.warnings()).singleElement().asString().contains("line 8 is skipped");
    assertThat(found.rejects()).singleElement().asString().contains("line 16", "'two'");
  }

  @Test
  void aKeyedRowForbidsWhatItLeavesOutAndMinusInfinityDoesAmongProfits() {
    assertThat(
            read("{\"costs\": {\"A\": {\"Y\": 1}, \"B\": {\"X\": -Infinity, \"Y\": 2}}, \"supply\":"
                    + " {\"A\": 1, \"B\": 2, \"C\": 3}, \"demand\": {\"X\": 4, \"Y\": 5},"
                    + " \"objective\": \"max\"}")
                .tables())
        .containsExactly("max x 1 x 2 x x / 1 2 3 / 4 5");
  }
}
