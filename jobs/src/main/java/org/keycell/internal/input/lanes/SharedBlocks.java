package org.keycell.internal.input.lanes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.RefusalException;

/** The rows of tables that lack part of the key. Each problem that agrees on the rest gets them. */
public final class SharedBlocks implements Serializable {
  private static final long serialVersionUID = 1;

  /** Every task carries them all. */
  private static final long MOST_BYTES = 256 << 20;

  /** By their trimmed key. */
  private final LinkedHashMap<List<@Nullable String>, List<byte[]>> blocks = new LinkedHashMap<>();

  /** The parts of the key that each kind of block has. */
  private final LinkedHashSet<BitSet> shapes = new LinkedHashSet<>();

  private long bytes;

  public void add(LaneBlock block) {
    bytes += block.bytes().length;
    if (bytes > MOST_BYTES) {
      throw new RefusalException(
          "the tables that problems share are past the limit of 256 MiB; join them to all columns"
              + " that tell problems apart");
    }
    shapes.add(shape(block.key));
    blocks.computeIfAbsent(LaneKeys.loose(block.key), key -> new ArrayList<>()).add(block.bytes());
  }

  public Stream<LaneBlock> all() {
    return blocks.values().stream().flatMap(List::stream).map(LaneBlock::new);
  }

  private static BitSet shape(List<@Nullable String> key) {
    BitSet shape = new BitSet();
    IntStream.range(0, key.size()).filter(k -> key.get(k) != null).forEach(shape::set);
    return shape;
  }

  static List<@Nullable String> within(List<@Nullable String> key, BitSet shape) {
    List<@Nullable String> part = new ArrayList<>(key);
    IntStream.range(0, key.size()).filter(k -> !shape.get(k)).forEach(k -> part.set(k, null));
    return part;
  }

  /**
   * Returns the blocks of a problem: those with its key, or else those of the one that is padded.
   */
  List<LaneBlock> of(List<@Nullable String> key) {
    List<LaneBlock> found = new ArrayList<>();
    for (BitSet shape : shapes) {
      List<@Nullable String> exact = within(key, shape);
      List<LaneBlock> near =
          blocks.getOrDefault(LaneKeys.loose(exact), List.of()).stream()
              .map(LaneBlock::new)
              .toList();
      for (LaneBlock block : near) {
        if (block.key.equals(exact)
            || near.stream()
                .allMatch(other -> other.table != block.table || other.key.equals(block.key))) {
          found.add(block);
        }
      }
    }
    return found;
  }

  /** Returns the keys that the shared rows have, by the parts that they have. */
  Map<BitSet, List<List<@Nullable String>>> keys() {
    Map<BitSet, List<List<@Nullable String>>> keys = new LinkedHashMap<>();
    blocks.keySet().stream()
        .filter(key -> !shape(key).isEmpty())
        .forEach(key -> keys.computeIfAbsent(shape(key), shape -> new ArrayList<>()).add(key));
    return keys;
  }
}
