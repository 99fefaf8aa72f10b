package org.keycell.internal.grouping;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.lanes.LaneAssembler;
import org.keycell.internal.input.lanes.LaneBlock;
import org.keycell.internal.input.lanes.LaneHeader;
import org.keycell.internal.input.lanes.LanePacker;
import org.keycell.internal.input.lanes.LaneTable;
import org.keycell.internal.intake.Disk;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.task.DataTable;
import org.keycell.internal.task.Iterators;
import org.keycell.internal.task.KeyedRows;
import org.keycell.internal.task.TaskRunner;

/** Lanes on their way to the task of their instance, and back into that instance. */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
public record PackedLanes(LaneAssembler assembler) implements InstanceGroups.Reader {
  /** A file that keycell reads itself, or a range of its rows. */
  public record Piece(InputFile file, int place, long from, long to) implements Serializable {}

  /** Packs files one after another. */
  public static Iterator<TaskRunner.Keyed> pack(
      Piece[] pieces, ReadOptions options, int buckets, Disk disk) {
    return Iterators.of(
        new Iterators.Batches<>() {
          private int next;
          private @Nullable LaneTable table;

          @Override
          public List<TaskRunner.Keyed> next() throws IOException {
            while (table != null || next < pieces.length) {
              if (table == null) {
                Piece piece = pieces[next++];
                table = piece.file().lanes(disk, piece.place(), options);
                table.limitTo(piece.from(), piece.to());
              }
              List<LaneBlock> blocks = List.of();
              try {
                blocks = table.next();
              } finally {
                if (blocks.isEmpty()) {
                  table.close();
                  table = null;
                }
              }
              if (!blocks.isEmpty()) {
                return keyed(blocks, buckets);
              }
            }
            return List.of();
          }
        });
  }

  /** Packs a table that Spark reads, given its members by {@link TypedRows#file}. */
  public static KeyedRows pack(
      DataTable table,
      LaneHeader header,
      Map<String, LanePacker.Member> members,
      ReadOptions options,
      int buckets) {
    return table.emit(
        header.read(),
        (rows, running) -> {
          LanePacker packer =
              new LanePacker(
                  header,
                  rows,
                  RowFormat.TABLE,
                  options.decimal(),
                  options.zone(),
                  file -> requireNonNull(members.get(file), file));
          return Iterators.of(
              () -> {
                try {
                  return keyed(packer.next(), buckets);
                } catch (BadInputException e) {
                  throw e.in(packer.name());
                }
              });
        });
  }

  static List<TaskRunner.Keyed> keyed(List<LaneBlock> blocks, int buckets) {
    return blocks.stream()
        .map(block -> InstanceGroups.keyed(block.group(), block.bytes(), buckets))
        .toList();
  }

  @Override
  public void read(String id, List<byte[]> packed, InstanceSink sink) throws IOException {
    try {
      assembler.read(packed.stream().map(LaneBlock::new).toList(), sink);
    } catch (BadInputException e) {
      throw e.in(assembler.files().get(0));
    }
  }

  @Override
  public void hash(List<byte[]> packed, Map<Integer, Long> sums) {
    packed.stream()
        .map(LaneBlock::new)
        .forEach(block -> sums.merge(block.file(), block.hash(), Long::sum));
  }
}
