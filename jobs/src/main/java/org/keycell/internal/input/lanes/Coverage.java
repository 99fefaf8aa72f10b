package org.keycell.internal.input.lanes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.TableRole;

/**
 * Finds the problems that shared tables speak of and the others lack. If the lanes have two regions
 * and the demand has two days, there are four problems.
 */
@SuppressWarnings("serial") // Its collections are the JDK's.
public final class Coverage implements Serializable {
  /**
   * The tables that have the same parts of the key.
   *
   * @param numbers the number of each key that they have
   * @param found by the rest of a problem's key, those numbers that it is found with
   */
  private record Kind(
      BitSet shape,
      Map<List<@Nullable String>, Integer> numbers,
      Map<List<@Nullable String>, BitSet> found)
      implements Serializable {}

  private final List<Kind> shared = new ArrayList<>();
  private TableRole table = TableRole.ALL;

  public Coverage(SharedBlocks blocks) {
    blocks
        .keys()
        .forEach(
            (shape, keys) -> {
              Map<List<@Nullable String>, Integer> numbers = new LinkedHashMap<>();
              keys.forEach(key -> numbers.put(key, numbers.size()));
              shared.add(new Kind(shape, numbers, new LinkedHashMap<>()));
            });
  }

  /** Tells whether no problem can be lacking, since all get the same shared rows. */
  public boolean isCertain() {
    return shared.isEmpty();
  }

  /** Takes rows of a table that has the whole key. */
  public void see(LaneBlock block) {
    table = block.table;
    for (Kind kind : shared) {
      List<@Nullable String> rest = LaneKeys.loose(block.key);
      Integer number = kind.numbers.get(SharedBlocks.within(rest, kind.shape));
      kind.shape.stream().forEach(part -> rest.set(part, null));
      BitSet with = kind.found.computeIfAbsent(rest, key -> new BitSet());
      if (number != null) {
        with.set(number);
      }
    }
  }

  public void merge(Coverage other) {
    table = other.table == TableRole.ALL ? table : other.table;
    for (int k = 0; k < shared.size(); k++) {
      Kind own = shared.get(k);
      other
          .shared
          .get(k)
          .found
          .forEach((rest, with) -> own.found.computeIfAbsent(rest, key -> new BitSet()).or(with));
    }
  }

  /** Returns an empty block for each problem that has not been seen. */
  public Stream<LaneBlock> lacking() {
    return shared.stream()
        .flatMap(
            kind ->
                kind.found.entrySet().stream()
                    .flatMap(
                        rest ->
                            kind.numbers.entrySet().stream()
                                .filter(key -> !rest.getValue().get(key.getValue()))
                                .map(key -> joined(rest.getKey(), key.getKey()))));
  }

  private LaneBlock joined(List<@Nullable String> rest, List<@Nullable String> key) {
    List<@Nullable String> whole = new ArrayList<>(rest);
    IntStream.range(0, key.size())
        .filter(k -> key.get(k) != null)
        .forEach(k -> whole.set(k, key.get(k)));
    return LaneBlock.empty(table, whole);
  }
}
