package org.keycell.internal.hunt;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.exact.Draws;
import org.keycell.solver.Problem;

/**
 * A small instance in one list of positive numbers: the supplies, the demands, and the costs row by
 * row.
 */
record Candidate(int rows, int columns, List<Long> numbers) {

  static Candidate of(Problem problem) {
    int m = problem.sources();
    int n = problem.destinations();
    Stream<BigDecimal> amounts =
        Stream.concat(
            IntStream.range(0, m).mapToObj(problem::supply),
            IntStream.range(0, n).mapToObj(problem::demand));
    Stream<BigDecimal> costs =
        IntStream.range(0, m * n).mapToObj(cell -> problem.cost(cell / n, cell % n).orElseThrow());
    return new Candidate(
        m, n, Stream.concat(amounts, costs).map(BigDecimal::longValueExact).toList());
  }

  Problem problem() {
    long[] all = numbers.stream().mapToLong(Long::longValue).toArray();
    Problem.Builder problem =
        Problem.builder(rows, columns)
            .supply(Arrays.copyOf(all, rows))
            .demand(Arrays.copyOfRange(all, rows, lines()));
    for (int cell = 0; cell < rows * columns; cell++) {
      problem.cost(cell / columns, cell % columns, all[lines() + cell]);
    }
    return problem.build();
  }

  private int lines() {
    return rows + columns;
  }

  long surplus() {
    return IntStream.range(0, lines())
        .mapToLong(line -> line < rows ? numbers.get(line) : -numbers.get(line))
        .sum();
  }

  /** Returns instances with a line less or with smaller numbers, the boldest first. */
  Stream<Candidate> smaller() {
    List<Candidate> smaller = new ArrayList<>();
    for (int line = 0; line < lines(); line++) {
      smaller.add(without(line));
      // Its amount comes off a line of the other side, or goes to one of its own, to keep the
      // balance.
      for (int other = 0; other < lines(); other++) {
        smaller.add(
            plus(other, (other < rows) == (line < rows) ? numbers.get(line) : -numbers.get(line))
                .without(line));
      }
    }
    smaller.add(
        new Candidate(
            rows,
            columns,
            IntStream.range(0, numbers.size())
                .mapToObj(k -> numbers.get(k) - (k < lines() ? 0 : 1))
                .toList()));
    for (int k = 0; k < numbers.size(); k++) {
      for (long less = numbers.get(k) - 1; less > 0; less--) {
        smaller.add(plus(k, -less));
        for (int column = rows; k < rows && column < lines(); column++) {
          smaller.add(plus(k, -less).plus(column, -less));
        }
      }
    }
    return smaller.stream()
        .filter(each -> each.rows > 0 && each.columns > 0 && Collections.min(each.numbers) > 0);
  }

  /**
   * Returns the instance with another cost, or with some amount moved so that the totals stay
   * equal. All numbers stay from 1 to a limit.
   */
  Candidate mutated(Draws draws, long most) {
    int one = (int) draws.between(0, numbers.size() - 1L);
    long value =
        draws.between(0, 1) == 0
            ? draws.between(1, most)
            : Math.max(1, Math.min(most, numbers.get(one) + draws.between(-most / 10, most / 10)));
    long change = value - numbers.get(one);
    if (one >= lines()) {
      return plus(one, change);
    }
    int other = (int) draws.between(0, lines() - 1L);
    Candidate moved =
        plus(one, change).plus(other, (other < rows) == (one < rows) ? -change : change);
    return moved.numbers.get(other) >= 1
            && moved.numbers.get(other) <= Math.max(most, numbers.get(other))
        ? moved
        : this;
  }

  private Candidate plus(int index, long change) {
    List<Long> changed = new ArrayList<>(numbers);
    changed.set(index, changed.get(index) + change);
    return new Candidate(rows, columns, changed);
  }

  private Candidate without(int line) {
    IntPredicate inLine =
        k ->
            k < lines()
                ? k == line
                : (k - lines()) / columns == line || rows + (k - lines()) % columns == line;
    List<Long> kept =
        IntStream.range(0, numbers.size()).filter(inLine.negate()).mapToObj(numbers::get).toList();
    return line < rows
        ? new Candidate(rows - 1, columns, kept)
        : new Candidate(rows, columns - 1, kept);
  }
}
