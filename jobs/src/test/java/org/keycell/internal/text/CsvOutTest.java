package org.keycell.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvOutTest {
  private static String row(@Nullable Object... cells) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvOut csv = new CsvOut(bytes)) {
      csv.row(Arrays.asList(cells));
    }
    return bytes.toString(UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-a", "@a", " =1", "\t1"})
  void textThatLooksLikeAFormulaStaysText(String text) throws IOException {
    assertThat(row(text).replace("\"", "")).isEqualTo("'" + text + "\n");
  }

  @Test
  void numbersArePlainAndTextIsQuotedWhereNeeded() throws IOException {
    assertThat(row(null, -1.5, 1e-7, 3L, true, "a,\"b\"", null))
        .isEqualTo(",-1.5,0.0000001,3,true,\"a,\"\"b\"\"\",\n");
  }
}
