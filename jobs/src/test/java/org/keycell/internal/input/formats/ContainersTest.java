package org.keycell.internal.input.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.keycell.internal.input.Collected;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.request.Option;

/** Tables inside gzip files and workbooks. */
class ContainersTest {
  private static final String TABLE = "min 4 6 5 0.3 / 30 20 / 25 15";

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void sheetsOfLanesSupplyAndDemandAreOneProblem() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      for (String text :
          List.of(
              "Stores store,demand X,4 Y,0",
              "Routes from,to,cost A,X,2 B,X,3",
              "Supply name,units A,1 B,7")) {
        String[] rows = text.split(" ", -1);
        Worksheet sheet = book.newWorksheet(rows[0]);
        for (int row = 1; row < rows.length; row++) {
          String[] cells = rows[row].split(",", -1);
          for (int column = 0; column < cells.length; column++) {
            sheet.value(row, column, cells[column]);
          }
        }
      }
    }
    Collected found = Collected.read(bytes.toByteArray(), ReadOptions.DEFAULTS);
    assertThat(found.rejects()).isEmpty();
    assertThat(found.tables()).containsExactly("min 2 x 3 x / 1 7 / 4 0");
  }

  private static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Costs of 2026");
      for (String name : List.of("May", "June")) {
        Worksheet sheet = book.newWorksheet(name);
        double[] cells = {4, 6, 30, 5, 0.1 + 0.2, 20, 25, 15};
        IntStream.range(0, cells.length).forEach(k -> sheet.value(1 + k / 3, 1 + k % 3, cells[k]));
        if (name.equals("June")) {
          sheet.value(7, 7, 99);
        }
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aPackedFileIsReadAndOneThatIsCutShortIsRejected() throws IOException {
    byte[] packed = gzip("4,6,30\n5,0.3,20\n25,15\n");
    assertThat(Collected.read(packed, ReadOptions.DEFAULTS).tables()).containsExactly(TABLE);
    Collected cut = Collected.read(Arrays.copyOf(packed, packed.length - 10), ReadOptions.DEFAULTS);
    assertThat(cut.instances()).isEmpty();
    assertThat(cut.rejects()).singleElement().asString().contains("cut short");
  }

  @Test
  void eachSheetWithATableIsAnInstanceAndAStrayNumberCostsOnlyItsOwn() throws IOException {
    Collected found = Collected.read(workbook(), ReadOptions.DEFAULTS);
    assertThat(found.ids()).containsExactly("in#May");
    assertThat(found.tables()).containsExactly(TABLE);
    assertThat(found.rejects()).singleElement().asString().contains("sheet 'June'", "--range");
  }

  @Test
  void aRangeSettlesASheetWithOtherNumbers() throws IOException {
    Collected found =
        Collected.read(workbook(), ReadOptions.DEFAULTS.with(Option.RANGE.is("June!B2:D4")));
    assertThat(found.rejects()).isEmpty();
    assertThat(found.tables()).containsExactly(TABLE);
  }

  @Test
  void aWorkbookMayGiveEachBlockASheet() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      Map.of("Costs", List.of(4, 6, 5, 0.3), "Supply", List.of(30, 20), "Demand", List.of(25, 15))
          .forEach(
              (name, cells) -> {
                Worksheet sheet = book.newWorksheet(name);
                IntStream.range(0, cells.size())
                    .forEach(k -> sheet.value(k / 2, k % 2, cells.get(k)));
              });
    }
    assertThat(Collected.read(bytes.toByteArray(), ReadOptions.DEFAULTS).tables())
        .containsExactly(TABLE);
  }

  @Test
  void aSkippedSheetIsNamedAndNoCopyOutlivesAFailure() throws IOException {
    assertThat(Collected.read(workbook(), ReadOptions.DEFAULTS).warnings())
        .anyMatch(warning -> warning.contains("'Notes' is not used"));
    File temporary = new File(System.getProperty("java.io.tmpdir"));
    Supplier<String[]> copies =
        () -> temporary.list((parent, name) -> name.matches("keycell-.*xlsx"));
    String[] before = copies.get();
    assertThat(Collected.read(Arrays.copyOf(workbook(), 900), ReadOptions.DEFAULTS).rejects())
        .hasSize(1);
    assertThat(copies.get()).containsExactlyInAnyOrder(before);
  }
}
