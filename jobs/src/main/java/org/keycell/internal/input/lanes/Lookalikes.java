package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;

/**
 * Refuses one name spelled in two ways among lanes that repeat their amounts, since its amount
 * would count twice.
 */
final class Lookalikes {
  private final LaneRows rows;
  private final int[] lanes;
  private final long[] names;
  private final long[] ends;
  private final IntFunction<String> position;
  private final Map<List<Object>, Integer> spellings = new HashMap<>();

  /** By amount, the first row of each name that a person may have typed. */
  private final Map<BigDecimal, List<Integer>> typedByHand = new HashMap<>();

  Lookalikes(LaneRows rows, int[] lanes, ColumnRole side, IntFunction<String> position) {
    this.rows = rows;
    this.lanes = lanes;
    this.position = position;
    names = rows.column(side);
    ends = rows.column(side == ColumnRole.SOURCE ? ColumnRole.DESTINATION : ColumnRole.SOURCE);
  }

  /**
   * Takes the first lane of a name. A program means its names as they are, if two lanes to one
   * place confirm that.
   */
  void see(int row, BigDecimal amount) {
    boolean byHand = !RowPlace.format(rows.places()[row]).isTyped();
    BigDecimal plain = amount.stripTrailingZeros();
    Integer other = spellings.putIfAbsent(List.of(Spelling.folded(name(row)), plain), row);
    if (other != null && (byHand || shareNoEnd(other, row))) {
      throw refusal(other, row);
    }
    if (byHand) {
      typedByHand.computeIfAbsent(plain, none -> new ArrayList<>()).add(row);
    }
  }

  /**
   * A name that was mistyped in one row is a place with one lane, and with the amount of another.
   */
  void requireNoSlip() {
    if (typedByHand.isEmpty()) {
      return;
    }
    int[] counts = new int[rows.texts()];
    IntStream.of(lanes).forEach(lane -> counts[(int) names[lane]]++);
    for (List<Integer> alike : typedByHand.values()) {
      List<Integer> lone = alike.stream().filter(row -> counts[(int) names[row]] == 1).toList();
      for (int row : lone.size() > Hubs.MOST_COMPARED ? List.<Integer>of() : lone) {
        for (int other : alike) {
          if (Spelling.areOneSlipApart(name(other), name(row)) && shareNoEnd(other, row)) {
            throw refusal(other, row);
          }
        }
      }
    }
  }

  private boolean shareNoEnd(int one, int other) {
    return Collections.disjoint(reach(one), reach(other));
  }

  private Set<Long> reach(int row) {
    return IntStream.of(lanes)
        .filter(lane -> names[lane] == names[row])
        .mapToObj(lane -> ends[lane])
        .collect(Collectors.toSet());
  }

  private String name(int row) {
    return requireNonNull(rows.text((int) names[row]));
  }

  private BadInputException refusal(int other, int row) {
    return new BadInputException(
        position.apply(row),
        Stream.of(other, row).map(at -> Words.quote(name(at))).sorted().collect(joining(" and "))
            + " look like one name; spell them alike, or further apart");
  }
}
