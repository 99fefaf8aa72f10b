package org.keycell.internal.input.sheet;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.request.Fault.Kind;
import org.keycell.internal.request.Option;
import org.keycell.solver.Problem;

/** Tells totals and plans, which people put beside a problem, from its data. */
public final class Totals {
  private Totals() {}

  /** Adds up cells, of which any that holds no number counts as 0. */
  public static BigDecimal sum(Stream<String> cells) {
    return cells.map(Totals::value).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  static BigDecimal value(String cell) {
    BigDecimal point = Notation.POINT.parse(cell);
    return point != null
        ? point
        : Objects.requireNonNullElse(Notation.COMMA.parse(cell), BigDecimal.ZERO);
  }

  /** A total that a spreadsheet worked out is rounded as its terms are. */
  public static boolean isTotal(BigDecimal number, BigDecimal total) {
    return number.subtract(total).abs().compareTo(total.abs().movePointLeft(13)) <= 0;
  }

  /**
   * Refuses costs that add up to the amounts as a plan does, and a formula for a total in the
   * blocks that were read.
   */
  public static void requireData(Problem problem, List<Block> blocks, Option.Value confirmation) {
    int m = problem.sources();
    int n = problem.destinations();
    IntFunction<BigDecimal> ofRow = row -> sum(n, column -> problem.cost(row, column));
    IntFunction<BigDecimal> ofColumn = column -> sum(m, row -> problem.cost(row, column));
    // A plan meets one side line by line, which nearly any costs fail at once.
    if (m + n > 2
        && (meet(m, ofRow, problem::supply) || meet(n, ofColumn, problem::demand))
        && arePlan(list(m, ofRow), list(n, ofColumn), problem)) {
      throw new BadInputException(
              Kind.PLAN,
              BadInputException.WHOLE_FILE,
              "the cells add up to the supplies or to the demands, as a plan does")
          .or("if they are costs, give {}", confirmation)
          .or("if the costs are elsewhere, point to them with {}", Block.pointers());
    }
    for (Block block : blocks) {
      Optional<String> sum = block.firstSum();
      if (sum.isPresent()) {
        throw new BadInputException(Kind.PLAN, sum.get(), "this is a total by its formula")
            .or("if it is data all the same, give {}", confirmation);
      }
    }
  }

  /**
   * Tells whether a block is blank, or a plan for a problem of its shape, in whatever order it has
   * the lines.
   */
  public static boolean isPlan(Block block, Problem problem) {
    List<BigDecimal> ofRows = block.byRow().sums();
    List<BigDecimal> ofColumns = block.byColumn().sums();
    return block.cells().stream().allMatch(cell -> Cells.show(cell).matches("0?"))
        || arePlan(ofRows, ofColumns, problem)
        || arePlan(ofColumns, ofRows, problem);
  }

  /**
   * Tells whether the totals of some rows and columns ship all of a problem's smaller side, and
   * stay within its amounts.
   */
  private static boolean arePlan(
      List<BigDecimal> ofRows, List<BigDecimal> ofColumns, Problem problem) {
    BigDecimal shipped = ofRows.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    return shipped.signum() > 0
        && isTotal(shipped, problem.totalSupply().min(problem.totalDemand()))
        && areWithin(ofRows, list(problem.sources(), problem::supply))
        && areWithin(ofColumns, list(problem.destinations(), problem::demand));
  }

  private static boolean areWithin(List<BigDecimal> totals, List<BigDecimal> amounts) {
    List<BigDecimal> used = totals.stream().sorted().toList();
    List<BigDecimal> most = amounts.stream().sorted().toList();
    return used.size() == most.size()
        && meet(used.size(), k -> used.get(k).max(most.get(k)), most::get);
  }

  private static boolean meet(
      int count, IntFunction<BigDecimal> total, IntFunction<BigDecimal> amount) {
    return IntStream.range(0, count).allMatch(k -> isTotal(total.apply(k), amount.apply(k)));
  }

  private static BigDecimal sum(int count, IntFunction<Optional<BigDecimal>> cost) {
    return IntStream.range(0, count)
        .mapToObj(cost)
        .flatMap(Optional::stream)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static List<BigDecimal> list(int count, IntFunction<BigDecimal> item) {
    return IntStream.range(0, count).mapToObj(item).toList();
  }
}
