package org.keycell.internal.input.lanes;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;

/**
 * Tells parallel lanes from repeated ones. A lane may be repeated, but not contradicted.
 *
 * @param unused the columns with no role, of which one may tell two rows apart
 */
record Repeats(LaneList lanes, List<String> unused, ReadOptions options) {
  /**
   * Returns the lanes with each repeat left out. A closed row contradicts no other.
   *
   * @param sorted whether to return them in an order that follows from their content alone
   */
  int[] drop(IntPredicate closed, boolean sorted) {
    int[] given = CountingSort.identity(lanes.from.length);
    int[] order = lanes.sorted(given);
    BitSet dropped = new BitSet();
    for (int start = 0, end = 1; start < order.length; start = end++) {
      while (end < order.length && lanes.haveSameEnds(order[start], order[end])) {
        end++;
      }
      if (end > start + 1) {
        sift(order, start, end, closed, dropped);
      }
    }
    int[] all = sorted ? order : given;
    return dropped.isEmpty() ? all : IntStream.of(all).filter(lane -> !dropped.get(lane)).toArray();
  }

  /** Sorts the lanes between one pair of places, and drops those that are no other lane. */
  private void sift(int[] order, int start, int end, IntPredicate closed, BitSet dropped) {
    Comparator<Integer> identity =
        Comparator.<Integer, String>comparing(lane -> Objects.toString(lanes.carriers[lane], ""))
            .thenComparing(lanes.minimum::compare)
            .thenComparing(lanes.capacity::compare);
    List<Integer> sorted =
        IntStream.range(start, end)
            .mapToObj(k -> order[k])
            .sorted(identity.thenComparing(lane -> lanes.kept.apply(lane).toString()))
            .toList();
    for (int k = 0, first = -1; k < sorted.size(); k++) {
      int lane = sorted.get(k);
      order[start + k] = lane;
      if (closed.test(lane)) {
        dropped.set(lane);
      } else if (first < 0 || !Objects.equals(lanes.carriers[first], lanes.carriers[lane])) {
        first = lane;
      } else if (identity.compare(first, lane) != 0) {
        // A person may write a cheap lane with a capacity beside a dear one. In a pipeline they are
        // more likely two versions of a row.
        if (options.isUnattended(false) || lanes.cost.compare(first, lane) == 0) {
          throw doubt(lane, "with other bounds, which may or may not add up");
        }
        first = lane;
      } else if (lanes.cost.compare(first, lane) != 0) {
        throw doubt(lane, "with the costs " + cost(first) + " and " + cost(lane));
      } else if (options.request().frontEnd() == FrontEnd.SQL) {
        throw doubt(lane, "as a join gives it where a place has two amounts");
      } else if (lanes.isBounded(lane)) {
        throw doubt(lane, "with the same bounds, which may or may not add up");
      } else {
        dropped.set(lane);
      }
    }
  }

  private BadInputException doubt(int lane, String how) {
    BadInputException doubt =
        new BadInputException(
                Fault.Kind.REPEAT,
                lanes.position.apply(lane),
                lanes.describe(lane) + " is given twice, " + how)
            .or("keep one row, or give each a carrier");
    for (String name :
        Stream.concat(unused.stream(), options.keep().stream())
            .sorted(Comparator.comparing(ColumnNames::isHarmless))
            .limit(2)
            .toList()) {
      doubt
          .or(
              "if " + Words.quote(name) + " tells parallel lanes apart, give {}",
              Option.COLUMNS.is("carrier=" + name))
          .or("if it tells problems apart, give {}", LaneKeys.parting(name, options));
    }
    return doubt;
  }

  private String cost(int lane) {
    return lanes.cost.has(lane) ? lanes.cost.decimal(lane).toPlainString() : "M";
  }
}
