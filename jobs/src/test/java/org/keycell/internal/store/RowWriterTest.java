package org.keycell.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TypedRows;
import org.keycell.internal.input.rows.ParquetFile;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;

class RowWriterTest {
  private record Wide(
      @Nullable String few,
      String many,
      @Nullable Double number,
      long count,
      int small,
      @Nullable Boolean flag,
      @Nullable Long none) {}

  @Test
  void theLibraryReadsBackEveryValueWithOrWithoutADictionary(@TempDir Path place)
      throws IOException {
    Table<Wide> table = Tables.RUNS.as(Wide.class);
    List<Wide> rows =
        IntStream.range(0, 70_000)
            .mapToObj(
                k ->
                    new Wide(
                        k % 7 == 0 ? null : "é" + k % 3,
                        "id " + k / 2,
                        k % 5 == 0 ? null : k < 65_536 ? k / 3.0 : -0.0,
                        -k * 1_000_000_007L,
                        k % 1000,
                        k % 11 == 0 ? null : k % 3 == 0,
                        null))
            .toList();
    Folder folder = new Folder(place.toString(), new Configuration());
    RowWriter.write(folder, "runs/a.parquet", table, rows);
    assertThat(RowReader.first(folder, table, Integer.MAX_VALUE, row -> true)).isEqualTo(rows);
    try (ParquetReader<Group> library =
        ParquetReader.builder(new GroupReadSupport(), folder.path("runs/a.parquet")).build()) {
      for (Wide row : rows) {
        Group group = library.read();
        for (int k = 0; k < table.columns().size(); k++) {
          assertEquals(
              String.valueOf(table.value(row, k)),
              group.getFieldRepetitionCount(k) == 0 ? "null" : group.getValueToString(k, 0));
        }
      }
    }
    try (ParquetFileReader file =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(folder.path("runs/a.parquet"), folder.conf()))) {
      assertThat(file.getRowGroups().get(file.getRowGroups().size() - 1).getColumns())
          .extracting(
              column ->
                  (column.getStatistics().hasNonNullValue()
                          ? column.getStatistics().minAsString()
                          : null)
                      + " "
                      + column.getStatistics().getNumNulls())
          .containsExactly(
              "é0 637",
              "id 32768 0",
              "-0.0 892",
              "-69999000489993 0",
              "0 0",
              "false 406",
              "null 4464");
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "5, 16384", "16384, 32768", "16383, 32769", "39999, 40000", "20000, 20000"})
  void aRangeOfRowsMayStartAndEndWithinAGroup(int from, int to, @TempDir Path place)
      throws IOException {
    Folder folder = new Folder(place.toString(), new Configuration());
    RowWriter.write(
        folder,
        "runs/a.parquet",
        Tables.RUNS.as(Wide.class),
        IntStream.range(0, 40_000)
            .mapToObj(k -> new Wide(k % 7 == 0 ? null : "n" + k % 3, "", null, k, 0, null, null))
            .toList());
    List<String> read = new ArrayList<>();
    try (TypedRows rows =
        new ParquetFile(folder.source("runs/a.parquet"), ReadOptions.DEFAULTS)
            .rows(from, to)
            .open(List.of(0, 3))) {
      while (rows.next()) {
        read.add(rows.line() + " " + rows.text(0) + " " + rows.text(1));
      }
    }
    assertThat(read)
        .isEqualTo(
            IntStream.range(from, to)
                .mapToObj(k -> (k + 1) + " " + (k % 7 == 0 ? null : "n" + k % 3) + " " + k)
                .toList());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.99999})
  void aDamagedFileIsNamedAndNotMisread(double where, @TempDir Path place) throws IOException {
    Table<Wide> table = Tables.RUNS.as(Wide.class);
    Folder folder = new Folder(place.toString(), new Configuration());
    RowWriter.write(
        folder,
        "runs/a.parquet",
        table,
        IntStream.range(0, 5000)
            .mapToObj(k -> new Wide(null, "id " + k, k / 3.0, k, k, null, null))
            .toList());
    Path file = place.resolve("runs/a.parquet");
    byte[] bytes = Files.readAllBytes(file);
    bytes[(int) (where * bytes.length)] ^= 1;
    Files.write(file, bytes);

    assertThatThrownBy(() -> RowReader.first(folder, table, Integer.MAX_VALUE, row -> true))
        .isExactlyInstanceOf(IOException.class)
        .hasMessageStartingWith(file + " is damaged; delete it");
  }
}
