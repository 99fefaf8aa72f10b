package org.keycell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;

/** A program that was written against a release keeps working. */
class SurfaceTest {
  private static final Path RECORDS = Path.of("src/test/resources/surface");

  /**
   * Lines are only ever added to a record. The present ones are left in {@code target/surface.txt}.
   */
  @Test
  void nothingThatWasPromisedHasGoneOrChanged() throws IOException {
    SortedSet<String> present = Surface.lines();
    Files.write(Path.of("target/surface.txt"), present);
    List<String> promised = new ArrayList<>();
    try (Stream<Path> records = Files.list(RECORDS)) {
      for (Path record : records.toList()) {
        promised.addAll(Files.readAllLines(record));
      }
    }
    assertThat(promised.stream().filter(line -> !present.contains(line)))
        .as("gone or changed")
        .isEmpty();
    assertThat(present.stream().filter(line -> !promised.contains(line)))
        .as(
            "new in the public surface; add these lines to the present version's file in "
                + RECORDS)
        .isEmpty();
  }

  @Test
  void aColumnThatOldRowsLackCanHoldNull() throws IOException {
    String first = Files.readString(RECORDS.resolve("0.1.0.txt"));
    for (Tables.FolderKind kind : Tables.FolderKind.values()) {
      for (Table<?> table : Tables.of(kind)) {
        if (first.contains(Surface.column(kind, table, "").strip())) {
          assertThat(
                  table.columns().stream()
                      .filter(column -> !first.contains(Surface.column(kind, table, column))))
              .allMatch(
                  column -> !table.type(table.columns().indexOf(column)).isPrimitive(),
                  "is boxed and @Nullable");
        }
      }
    }
  }
}
