package org.keycell.internal.input.benchmark;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.Quantity;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.sheet.Block;
import org.keycell.internal.input.sheet.Totals;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.text.Words;
import org.keycell.solver.InvalidProblemException;
import org.keycell.solver.Problem;

/**
 * Reads one instance: {@code m n} and three blocks, or OR-Library's {@code n} with the costs of an
 * assignment problem.
 */
public final class BenchmarkReader {

  private final BenchmarkNumbers numbers;
  private final String id;
  private final ReadOptions options;

  private BenchmarkReader(WordLines lines, String id, ReadOptions options) {
    numbers = new BenchmarkNumbers(lines, options);
    this.id = id;
    this.options = options;
  }

  /**
   * Returns the instance.
   *
   * @param needsEvidence whether line lengths or totals have to agree with the sizes, as they do
   *     where the text may be something else
   */
  public static Instance read(
      WordLines lines, String id, ReadOptions options, boolean needsEvidence) {
    BenchmarkReader reader = new BenchmarkReader(lines, id, options);
    Notation notation = reader.numbers.vote.settle(each -> reader.build(reader.layout(each), each));
    BenchmarkLayout layout = reader.layout(notation);
    Instance instance = reader.build(layout, notation);
    if (options.leavesFormOpen() && !layout.order().equals(BenchmarkLayout.ASSIGNMENT)) {
      reader.requireNoRival(instance, layout, notation, needsEvidence);
    }
    return instance;
  }

  private BenchmarkLayout layout(Notation notation) {
    long m = numbers.sizes[0];
    long n = numbers.sizes[1];
    if (options.format() == InputFormat.ASSIGNMENT
        || (options.leavesFormOpen() && numbers.hasSizeAlone() && numbers.count() - 1 == m * m)) {
      requireCount(1 + m * m, "a size of " + m + " and its costs");
      return new BenchmarkLayout(BenchmarkLayout.ASSIGNMENT, (int) m, (int) m, false);
    }
    if (n == 0) {
      throw new BadInputException(
          numbers.position(), "benchmark text starts with the numbers of sources and destinations");
    }
    if (options.leavesFormOpen() && numbers.count() == 3 + m + n + m * n) {
      BenchmarkLayout tableau = new BenchmarkLayout(List.of(), (int) m, (int) n, false);
      if (numbers.fitsExactly(tableau)
          && isCorner(notation.parse(numbers.last()), build(tableau, notation).problem())) {
        return tableau;
      }
    }
    refuseOtherProblems(m, n);
    requireCount(
        2 + m + n + m * n,
        "sizes of " + m + " and " + n + " with their supplies, demands and costs");
    List<BenchmarkLayout> all = BenchmarkLayout.all((int) m, (int) n);
    List<Quantity> given = options.order();
    return given == null
        ? onEvidence(all, notation)
        : asGiven(new BenchmarkLayout(given, (int) m, (int) n, false), all);
  }

  private static boolean isCorner(@Nullable BigDecimal number, Problem problem) {
    return number != null
        && Stream.of(BigDecimal.ZERO, problem.totalSupply(), problem.totalDemand())
            .anyMatch(total -> total.compareTo(number) == 0);
  }

  private void refuseOtherProblems(long m, long n) {
    long more = numbers.count() - (2 + m + n + m * n);
    if (m > 1 && n > 1 && (more == m || more == m * n)) {
      throw new BadInputException(
          BadInputException.WHOLE_FILE,
          "sizes of %s and %s with %s numbers fit a %s. keycell does not solve those; if this is a transportation problem, it has %s too many"
              .formatted(
                  m,
                  n,
                  Words.whole(numbers.count()),
                  more == m
                      ? "facility-location problem, which has a fixed cost for each source"
                      : "fixed-charge problem, which has two costs for each route",
                  Words.count(more, "number")));
    }
  }

  private void requireCount(long needed, String what) {
    if (numbers.count() != needed) {
      throw new BadInputException(
          numbers.position(),
          "the file has %s, but %s make %s"
              .formatted(Words.count(numbers.count(), "number"), what, Words.whole(needed)));
    }
  }

  private BenchmarkLayout asGiven(BenchmarkLayout given, List<BenchmarkLayout> all) {
    List<BenchmarkLayout> better =
        all.stream()
            .filter(
                layout ->
                    numbers.fitsExactly(layout)
                        || (!layout.swapped() && numbers.fitsSections(layout)))
            .toList();
    if (!numbers.fitsSections(given) && !better.isEmpty()) {
      throw doubt("the lengths of the lines fit another order than the one that is given", better);
    }
    return given;
  }

  private static BadInputException doubt(String cause, List<BenchmarkLayout> layouts) {
    BadInputException doubt =
        new BadInputException(Fault.Kind.ORDER, BadInputException.WHOLE_FILE, cause);
    for (BenchmarkLayout layout : layouts) {
      if (layout.isOrder()) {
        doubt.or("for " + layout + ", give {}", layout.option());
      } else {
        doubt.or("for " + layout + ", name no order");
      }
    }
    return doubt;
  }

  /**
   * The two usual orders come first. Another is taken only where the lines fit it exactly, and them
   * not.
   */
  private BenchmarkLayout onEvidence(List<BenchmarkLayout> all, Notation notation) {
    List<BenchmarkLayout> usual = all.subList(0, 2);
    List<BenchmarkLayout> exact = all.stream().filter(numbers::fitsExactly).toList();
    List<BenchmarkLayout> layouts =
        exact.isEmpty() || usual.stream().anyMatch(numbers::fitsRows) ? usual : exact;
    for (Predicate<BenchmarkLayout> test :
        List.<Predicate<BenchmarkLayout>>of(
            numbers::fitsRows, numbers::fitsSections, numbers::fitsParagraphs)) {
      List<BenchmarkLayout> supported = layouts.stream().filter(test).toList();
      layouts = supported.isEmpty() ? layouts : supported;
    }
    if (layouts.size() == 1) {
      return layouts.get(0);
    }
    // A number that rules out one order may be a slip in a file of that very order, so only totals
    // decide, or the mark of a forbidden route.
    List<BenchmarkLayout> balanced =
        layouts.stream().filter(layout -> balances(layout, notation)).toList();
    if (balanced.size() == 1) {
      return balanced.get(0);
    }
    List<BenchmarkLayout> readable =
        layouts.stream().filter(layout -> tried(layout, notation).isPresent()).toList();
    // If none can be read, the fault is that of the first.
    BenchmarkLayout first = (readable.isEmpty() ? layouts : readable).get(0);
    if (readable.size() <= 1 && build(first, notation).problem().forbiddenRoutes() > 0) {
      return first;
    }
    throw doubt(
        "the blocks can be in several orders",
        (balanced.isEmpty() ? layouts : balanced)
            .stream().filter(BenchmarkLayout::isOrder).toList());
  }

  /** Refuses a reading that lines or totals speak against, unless the user asks for it. */
  private void requireNoRival(
      Instance instance, BenchmarkLayout chosen, Notation notation, boolean needsEvidence) {
    if (!numbers.fitsRows(chosen)
        && numbers.endLines(
            IntStream.rangeClosed(1, chosen.n())
                .map(k -> chosen.start(Quantity.COSTS) + k * chosen.m()))) {
      throw doubt(
              "the costs stand in %s lines of %s, but the sizes make %2$s rows of %1$s"
                  .formatted(chosen.n(), chosen.m()),
              List.of(chosen))
          .or("if each line is a destination, point to the blocks with {}", Block.pointers());
    }
    for (BenchmarkLayout other :
        instance.isBalanced()
            ? List.<BenchmarkLayout>of()
            : BenchmarkLayout.all(chosen.m(), chosen.n())) {
      if (other.isOrder() && numbers.fitsRows(other) && balances(other, notation)) {
        throw doubt(
            "the totals differ in the usual order, and are equal in another",
            List.of(chosen, other));
      }
    }
    if (needsEvidence && !instance.isBalanced() && !numbers.fitsExactly(chosen)) {
      throw doubt(
          "neither the lengths of the lines nor equal totals confirm the sizes", List.of(chosen));
    }
    if (chosen.isOrder()) {
      Totals.requireData(instance.problem(), List.of(), chosen.option());
    }
  }

  private boolean balances(BenchmarkLayout layout, Notation notation) {
    return tried(layout, notation).filter(Instance::isBalanced).isPresent();
  }

  private Optional<Instance> tried(BenchmarkLayout layout, Notation notation) {
    try {
      return Optional.of(build(layout, notation));
    } catch (BadInputException | InvalidProblemException e) {
      return Optional.empty();
    }
  }

  private Instance build(BenchmarkLayout layout, Notation notation) {
    return numbers.build(id, layout, notation);
  }
}
