package org.keycell.internal.input.lanes;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Numbers;
import org.keycell.internal.instance.Places;
import org.keycell.internal.text.Words;

/** The lanes of one problem between its places, as an array for each of their numbers. */
final class LaneList {
  final Places places;
  final int[] from;
  final int[] to;

  /** A lane that is marked as forbidden has none. */
  final Numbers cost;

  /** Only one above 0 is given. */
  final Numbers minimum;

  final Numbers capacity;
  final @Nullable String[] carriers;
  final IntFunction<String> position;
  final IntFunction<List<@Nullable String>> kept;

  LaneList(
      Places places,
      int count,
      IntFunction<String> position,
      IntFunction<List<@Nullable String>> kept) {
    this.places = places;
    from = new int[count];
    to = new int[count];
    cost = new Numbers(count);
    minimum = new Numbers(count);
    capacity = new Numbers(count);
    carriers = new String[count];
    this.position = position;
    this.kept = kept;
  }

  boolean isBounded(int lane) {
    return minimum.has(lane) || capacity.has(lane);
  }

  boolean haveSameEnds(int lane, int other) {
    return from[lane] == from[other] && to[lane] == to[other];
  }

  /**
   * Returns some lanes by source and then by destination, and parallel ones in the order that they
   * had.
   */
  int[] sorted(int[] lanes) {
    int keys = places.count() + 1;
    return CountingSort.byKey(CountingSort.byKey(lanes, to, new int[keys]), from, new int[keys]);
  }

  String describe(int lane) {
    return "the lane from "
        + Words.quote(places.name(from[lane]))
        + " to "
        + Words.quote(places.name(to[lane]));
  }

  BadInputException refusal(int lane, String reason) {
    return new BadInputException(position.apply(lane), reason);
  }
}
