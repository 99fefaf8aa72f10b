package org.keycell.internal.input.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycell.internal.input.Collected;

class BenchmarkReaderTest {
  @Test
  void sizesAreFollowedBySuppliesDemandsAndCosts() {
    assertThat(Collected.read("2 3\n30 20\n10 25 15\n4 6.5 2\n5 3 7\n").tables())
        .containsExactly("min 4 6.5 2 5 3 7 / 30 20 / 10 25 15");
  }

  @Test
  void lineLengthsShowThatTheCostsComeFirst() {
    assertThat(Collected.read("2 3\n4 6 2\n5 3 7\n30 20\n10 25 14\n").tables())
        .containsExactly("min 4 6 2 5 3 7 / 30 20 / 10 25 14");
  }

  @ParameterizedTest
  @CsvSource({
    "1 1;5;5, line 3: the file has 4 numbers",
    "1 1;5;5;2 9, line 4: the file has 6 numbers",
    "1 1;5 5 five, line 2: the cost is 'five'",
    "2 2;1 2;3 4;5 6;7 8, --order costs",
    "99999 99999, --max-cells",
    "hello, there is no table"
  })
  void aRefusalGivesTheCause(String lines, String cause) {
    assertThat(Collected.read(lines.replace(';', '\n')).rejects())
        .singleElement()
        .asString()
        .contains(cause);
  }
}
