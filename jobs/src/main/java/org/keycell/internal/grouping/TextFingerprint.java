package org.keycell.internal.grouping;

import java.io.IOException;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.TypedRows;
import org.keycell.internal.input.lanes.LaneHeader;
import org.keycell.internal.task.DataTable;
import org.keycell.internal.task.Serialization;
import org.keycell.internal.task.TaskRunner;

/**
 * The fingerprint that release 0.2.0 gave a table of lanes that Spark lists: a hash of each cell as
 * text. It is worked out only for a folder that has one, so that the folder can be resumed.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
final class TextFingerprint {
  /** Starts the fingerprints that are made of typed cells. */
  static final String NEWER = "typed:";

  private TextFingerprint() {}

  static String of(DataTable table, LaneHeader header) {
    return HexFormat.of()
        .toHexDigits(
            table
                .emit(
                    header.read(),
                    (rows, running) ->
                        List.of(new TaskRunner.Keyed("", Serialization.of(sum(rows, header))))
                            .iterator())
                .reduce(
                    (rows, running) ->
                        rows.hasNext() ? Serialization.<Long>read(rows.next().value()) : 0L)
                .stream()
                .mapToLong(Long::longValue)
                .sum());
  }

  private static long sum(TypedRows rows, LaneHeader header) throws IOException {
    List<Integer> read = header.read();

    boolean isPlain = ColumnRole.OPTIONAL.stream().noneMatch(header.roles()::containsKey);
    Set<ColumnRole> roles =
        EnumSet.range(ColumnRole.INSTANCE_ID, isPlain ? ColumnRole.DEMAND : ColumnRole.CARRIER);

    long sum = 0;
    while (rows.next()) {
      long hash = 0;
      boolean blank = true;
      for (ColumnRole role : roles) {
        int column = header.column(role);
        String cell =
            column < 0 ? "" : rows.cell(read.indexOf(column), header.columns().get(column));
        blank &= cell.isEmpty();
        hash =
            Draws.hash(
                hash,
                column < 0 && role != ColumnRole.INSTANCE_ID
                    ? "null"
                    : ColumnRole.NUMBERS.contains(role)
                        ? cell
                        : Normalizer.normalize(Cells.show(cell), Normalizer.Form.NFC));
      }
      sum += blank ? 0 : hash;
    }
    return sum;
  }
}
