package org.keycell.internal.input.benchmark;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.input.Quantity;
import org.keycell.internal.request.Option;

/**
 * Where the numbers after the sizes belong. Numbers are counted from 0, the sizes included.
 *
 * @param order the blocks; only the costs for an assignment, and none where each row of costs ends
 *     in its supply and the demands follow
 * @param swapped whether the file gives the number of destinations first
 */
record BenchmarkLayout(List<Quantity> order, int m, int n, boolean swapped) {
  static final List<Quantity> COSTS_LAST =
      List.of(Quantity.SUPPLY, Quantity.DEMAND, Quantity.COSTS);
  static final List<Quantity> COSTS_FIRST =
      List.of(Quantity.COSTS, Quantity.SUPPLY, Quantity.DEMAND);
  static final List<Quantity> ASSIGNMENT = List.of(Quantity.COSTS);

  /** Returns every layout of two sizes, the two usual ones first. */
  static List<BenchmarkLayout> all(int m, int n) {
    List<BenchmarkLayout> all = new ArrayList<>();
    for (String order :
        List.of(
            "supply,demand,costs",
            "costs,supply,demand",
            "demand,supply,costs",
            "costs,demand,supply",
            "supply,costs,demand",
            "demand,costs,supply")) {
      all.add(new BenchmarkLayout(Quantity.order(order), m, n, false));
    }
    all.add(new BenchmarkLayout(List.of(), m, n, false));
    if (m != n) {
      Stream.of(COSTS_LAST, COSTS_FIRST, List.<Quantity>of())
          .forEach(order -> all.add(new BenchmarkLayout(order, n, m, true)));
    }
    return all;
  }

  private int size(Quantity section) {
    return section == Quantity.COSTS ? m * n : section == Quantity.SUPPLY ? m : n;
  }

  int start(Quantity section) {
    int start = order.equals(ASSIGNMENT) ? 1 : 2;
    for (int k = 0; k < order.size() && order.get(k) != section; k++) {
      start += size(order.get(k));
    }
    return start;
  }

  /**
   * Returns the place of a number among the supplies, the demands and then the costs; below 0 for a
   * size.
   */
  IntUnaryOperator places() {
    if (order.isEmpty()) {
      return index -> {
        int row = (index - 2) / (n + 1);
        int column = (index - 2) % (n + 1);
        return index < 2 || (row == m && column == n)
            ? -1
            : row == m ? m + column : column == n ? row : m + n + row * n + column;
      };
    }
    int supply = start(Quantity.SUPPLY);
    int demand = start(Quantity.DEMAND);
    int costs = start(Quantity.COSTS);
    return index ->
        index >= costs && index - costs < m * n
            ? m + n + index - costs
            : index >= supply && index - supply < m
                ? index - supply
                : index >= demand && index - demand < n ? m + index - demand : -1;
  }

  /** Returns the counts of numbers after which a block ends. */
  IntStream sectionEnds() {
    return order.isEmpty()
        ? rowEnds()
        : order.stream().mapToInt(section -> start(section) + size(section));
  }

  IntStream rowEnds() {
    return IntStream.rangeClosed(1, m)
        .map(row -> order.isEmpty() ? 2 + row * (n + 1) : start(Quantity.COSTS) + row * n);
  }

  /**
   * Returns the number of lines after the sizes, where each row and each list of amounts has one.
   */
  int lines() {
    return m + (order.isEmpty() ? 1 : order.size() - 1);
  }

  /** Tells whether the user can ask for this layout. */
  boolean isOrder() {
    return !order.isEmpty() && !swapped;
  }

  /** Returns the option that asks for this layout. */
  Option.Value option() {
    return Option.ORDER.is(order.stream().map(Quantity::toString).collect(joining(",")));
  }

  @Override
  public String toString() {
    String blocks =
        order.isEmpty()
            ? "amounts last"
            : order.equals(COSTS_LAST)
                ? "costs last"
                : order.equals(COSTS_FIRST)
                    ? "costs first"
                    : order.stream().map(Quantity::toString).collect(joining(" then "));
    return blocks + (swapped ? ", destinations counted first" : "");
  }
}
