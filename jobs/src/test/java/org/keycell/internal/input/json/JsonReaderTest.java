package org.keycell.internal.input.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.internal.input.Collected;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.request.Option;

class JsonReaderTest {
  private static final String KEYS = "'costs':[[4,6.5],[null,3]],'supply':[30,20],'demand':[25,15]";
  private static final String TABLE = "min 4 6.5 x 3 / 30 20 / 25 15";

  /** Reads JSON that is written with single quotes, and with {@code @} for the keys of a table. */
  private static Collected read(String text) {
    return Collected.read(json(text));
  }

  private static String json(String text) {
    return text.replace("@", KEYS).replace('\'', '"');
  }

  @Test
  void aLoneObjectIsNamedAfterItsFile() {
    Collected found = read("{@}");
    assertThat(found.tables()).containsExactly(TABLE);
    assertThat(found.ids()).containsExactly("in");
    assertThat(found.instances().get(0).destination(1)).isEqualTo("D2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{@}\n{@}",
        "[{@},{@}]",
        "\n{@}\n\n{@}\n",
        "[\n  {\n    @\n  },\n  {\n    @\n  }\n]\n",
        "{\n@,\n'published':\n{\n'vam':2\n}\n}\n{@}",
        "{\n@,\n'citation':[\n{'a':1},\n{'a':2}\n]\n}\n{@}",
        "[{@,'citation':[{'id':1},{'id':2}]},{'note':'},{\\'id\\': [',@}]"
      })
  void severalObjectsAreNumberedInAnyLayout(String text) {
    Collected found = read(text);
    assertThat(found.rejects()).isEmpty();
    assertThat(found.tables()).containsExactly(TABLE, TABLE);
    assertThat(found.ids()).containsExactly("in#1", "in#2");
  }

  @Test
  void optionalKeysAreKept() {
    Instance instance =
        read("{@,'id':7,'sources':['a','b'],'objective':'max','published':{'VAM':2.50},'note':'n'}")
            .instances()
            .get(0);
    assertThat(instance.id()).isEqualTo("7");
    assertThat(instance.sources()).containsExactly("a", "b");
    assertThat(instance.problem().maximizes()).isTrue();
    assertThat(instance.printed())
        .isEqualTo(new PrintedFigures(Map.of("vam", new BigDecimal("2.50")), Map.of(), "n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'costs':[[1]],'supply':[1]}                  | line 2:            | 'demand' is missing
          {'costs':[[1,2],[3]]}                         | line 2, column 19: | row 2 has 1 cost where row 1 has 2
          {'costs':[[1,'one']]}                         | line 2, column 14: | row 1, column 2 is 'one'
          {'costs':[[NaN]]}                             | line 2, column 12: | row 1, column 1 is 'NaN'
          {'costs':[1]}                                 | line 2, column 11: | give a list
          {'supply':[null]}                             | line 2, column 12: | entry 1 of supply
          {'costs':[[1]],'supply':[1,2],'demand':[1]}   | line 2:            | supply has 2 values but costs has 1 row
          {'costs':[[1]],'supply':[-1],'demand':[1]}    | line 2:            | 0 or more
          {'costs':[],'supply':[],'demand':[]}          | line 2:            | a table of 0
          {'costs':[[1e999999999]],'supply':[1],'demand':[1]} | line 2:      | cost
          {'id':1,'id':2}                               | line 2, column 9:  | given twice
          {'suply':[1]}                                 | line 2, column 2:  | did you mean 'supply'
          {'sense':-1}                                  | line 2, column 10: | sense is '-1'
          {'capacities':[]}                             | line 2, column 2:  | may change the problem
          {'objective':'best'}                          | line 2, column 14: | objective is 'best'
          {'sources':['a','a']}                         | line 2, column 17: | 'a' twice
          {'costs':[[1]                                 | line 2, column     | ends too soon
          {costs:1}                                     | line 2, column     | not valid JSON
          {@},'objective':'max'}                        | line 2:            | stray brace
          [1, 2]                                        | line 2:            | not a JSON object
          """)
  void aRefusalGivesThePlaceAndTheCause(String record, String place, String cause) {
    Collected found = read("{@}\n" + record + "\n{@}");
    assertThat(found.rejects()).singleElement().asString().startsWith(place).contains(cause);
    assertThat(found.ids()).containsExactly("in#1", "in#3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"` `|is empty", "[]|no instance", "[{@},|no closing ]", "[{@},5]|not a JSON object"})
  void aFaultOfTheWholeFileIsReportedOnce(String text, String cause) {
    assertThat(read(text).rejects()).singleElement().asString().contains(cause);
  }

  @Test
  void anUnknownKeyGivesOneWarningForTheFile() {
    Collected found = read("{@,'colour':{'a':['red']}}\n{'colour':2,@}");
    assertThat(found.tables()).containsExactly(TABLE, TABLE);
    assertThat(found.warnings()).singleElement().asString().contains("'colour'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void encodingsAndLineEndsChangeNothing(String encoding) {
    for (String mark :
        encoding.startsWith("UTF")
            ? List.of("\ufeff", encoding.equals("UTF-8") ? "" : "\ufeff")
            : List.of("")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        String text = mark + json("{'id':'Köln €',@}" + end + "{}" + end);
        Collected found =
            Collected.read(text.getBytes(Charset.forName(encoding)), ReadOptions.DEFAULTS);
        assertThat(found.ids()).containsExactly("Köln €");
        assertThat(found.rejects()).singleElement().asString().startsWith("line 2:");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"Shift_JIS,東京工場,大阪の店", "GBK,北京工厂,上海商店", "windows-1251,Москва,Казань"})
  void namesInOtherCodePagesAreDecoded(String encoding, String first, String second) {
    byte[] text =
        json("{@,'sources':['" + first + "','" + second + "']}")
            .getBytes(Charset.forName(encoding));
    assertThat(Collected.read(text, ReadOptions.DEFAULTS).instances().get(0).sources())
        .containsExactly(first, second);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "'maximize':true,max",
        "'maximize':false,min",
        "'sense':'Maximise',max",
        "'type':'maximization',max"
      })
  void theObjectiveMayBeSaidInOtherWords(String key, String objective) {
    assertThat(read("{@," + key + "}").tables()).containsExactly(TABLE.replace("min", objective));
  }

  @Test
  void aTableMayHaveExactlyTheMostCells() {
    byte[] text = json("{@}").getBytes(UTF_8);
    assertThat(Collected.read(text, ReadOptions.DEFAULTS.with(Option.MAX_CELLS.is("4"))).tables())
        .containsExactly(TABLE);
    assertThat(Collected.read(text, ReadOptions.DEFAULTS.with(Option.MAX_CELLS.is("3"))).rejects())
        .singleElement()
        .asString()
        .contains("3 cells", "--max-cells");
  }

  @Test
  void deepNestingAndLongNumbersAreRefusedWithTheirLimits() {
    assertThat(read("{@,'x':" + "[".repeat(32) + "]".repeat(32) + "}").rejects())
        .singleElement()
        .asString()
        .contains("32 deep");
    assertThat(read("{'costs':[[" + "1".repeat(101) + "]]}").rejects())
        .singleElement()
        .asString()
        .contains("100 characters");
  }

  @Test
  void aLongFileIsReadWhole() {
    Collected found = read("{'id':'é',@,'published':{'vam':1}}\r\n".repeat(2000));
    assertThat(found.tables()).hasSize(2000).containsOnly(TABLE);
    assertThat(found.ids()).containsOnly("é");
  }
}
