package org.keycell.internal.grouping;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TypedCells;
import org.keycell.internal.input.json.InstanceColumns;
import org.keycell.internal.input.lanes.LanePacker;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.task.DataTable;
import org.keycell.internal.task.Iterators;
import org.keycell.internal.task.KeyedRows;
import org.keycell.internal.task.Serialization;
import org.keycell.internal.text.Words;

/** The rows of a table with an instance in each, which Spark reads in no particular order. */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
public record InstanceRows(ReadOptions options) implements InstanceGroups.Reader {
  /** Packs a table, given its members by {@link TypedRows#file}. */
  public static KeyedRows pack(
      DataTable table, Map<String, LanePacker.Member> members, int buckets) {
    InstanceColumns columns = new InstanceColumns(table.columns());
    return table.emit(
        columns.used(),
        (rows, running) ->
            Iterators.of(
                () -> {
                  if (!rows.next()) {
                    return List.of();
                  }
                  LanePacker.Member member = requireNonNull(members.get(rows.file()));
                  Map<String, Object> cells = columns.values(rows, member.partition());
                  String id = InstanceColumns.id(cells, "");
                  if (id.isEmpty()) {
                    throw new RefusalException(
                        member.name()
                            + " has a row with no instance_id; its rows have no order, so give each"
                            + " an id");
                  }
                  return List.of(InstanceGroups.keyed(id, Serialization.of(cells), buckets));
                }));
  }

  @Override
  public void read(String id, List<byte[]> packed, InstanceSink sink) throws IOException {
    String position = "the row of " + Words.quote(id);
    sink.about(id);
    if (packed.size() == 1) {
      InstanceColumns.read(Serialization.read(packed.get(0)), id, position, options, sink);
    } else {
      sink.reject(
          new BadInputException(position, packed.size() + " rows have this id; give each its own")
              .fault());
    }
  }

  @Override
  public void hash(List<byte[]> packed, Map<Integer, Long> sums) {
    for (byte[] row : packed) {
      Map<String, Object> texts = Serialization.read(row);
      texts.replaceAll((name, value) -> TypedCells.text(value, options.zone()));
      sums.merge(0, Draws.hash(0, texts.toString()), Long::sum);
    }
  }
}
