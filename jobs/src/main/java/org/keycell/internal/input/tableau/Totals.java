package org.keycell.internal.input.tableau;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.Option;
import org.keycell.solver.Problem;

/** Tells the totals that people add to a table from its data. */
public final class Totals {
  private static final Pattern WORD =
      Pattern.compile("(?iU)\\b((sub)?totals?|totale?|sum|summe|somme|gesamt)\\b|[Σ∑]");

  private final Sheet sheet;

  /** Whether the lines that are looked at are rows. */
  private final boolean ofRows;

  private Totals(Sheet sheet, boolean ofRows) {
    this.sheet = sheet;
    this.ofRows = ofRows;
  }

  /**
   * Tells whether each number in the last of some rows is the sum of those above it, and something
   * says that this is no chance.
   */
  public static boolean areInLastRow(Sheet sheet, List<Integer> rows, List<Integer> columns) {
    return new Totals(sheet, true).areInLast(rows, columns);
  }

  /** Likewise for columns. */
  public static boolean areInLastColumn(Sheet sheet, List<Integer> rows, List<Integer> columns) {
    return new Totals(sheet, false).areInLast(columns, rows);
  }

  private boolean areInLast(List<Integer> lines, List<Integer> places) {
    int last = lines.get(lines.size() - 1);
    List<Integer> others = lines.subList(0, lines.size() - 1);
    if (others.size() < 2) {
      return false;
    }
    IntFunction<String> name =
        line ->
            Stream.of(1, 2)
                .map(away -> at(line, places.get(0) - away))
                .filter(cell -> !cell.isEmpty() && !Cells.isNumber(cell))
                .findFirst()
                .orElse("");
    List<Integer> filled = places.stream().filter(place -> !at(last, place).isEmpty()).toList();
    boolean marked =
        WORD.matcher(name.apply(last)).find()
            || (name.apply(last).isEmpty()
                && others.stream().noneMatch(line -> name.apply(line).isEmpty()))
            || filled.stream()
                .allMatch(place -> sheet.isSum(ofRows ? last : place, ofRows ? place : last));
    return marked
        && filled.stream().anyMatch(place -> value(at(last, place)).signum() != 0)
        && filled.stream()
            .allMatch(
                place ->
                    isTotal(
                        value(at(last, place)), sum(others.stream().map(line -> at(line, place)))));
  }

  private String at(int line, int place) {
    return ofRows ? sheet.at(line, place) : sheet.at(place, line);
  }

  /** Adds up cells, of which any that holds no number counts as 0. */
  public static BigDecimal sum(Stream<String> cells) {
    return cells.map(Totals::value).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static BigDecimal value(String cell) {
    BigDecimal point = Notation.POINT.parse(cell);
    return point != null
        ? point
        : Objects.requireNonNullElse(Notation.COMMA.parse(cell), BigDecimal.ZERO);
  }

  /** A total that a spreadsheet worked out is rounded as its terms are. */
  public static boolean isTotal(BigDecimal number, BigDecimal total) {
    return number.subtract(total).abs().compareTo(total.abs().movePointLeft(13)) <= 0;
  }

  /** Returns where the first of some cells is that holds a formula which adds up others. */
  public static Optional<String> firstSum(Sheet sheet, List<Integer> rows, List<Integer> columns) {
    return (sheet.rowFormat() == RowFormat.XLSX ? rows.stream() : Stream.<Integer>empty())
        .flatMap(
            row ->
                columns.stream()
                    .filter(column -> sheet.isSum(row, column))
                    .limit(1)
                    .map(column -> sheet.position(row, column)))
        .findFirst();
  }

  /** Returns the doubt about a cell that is taken for data, and adds up others. */
  public static BadInputException ofFormula(String position, Option.Value confirmation) {
    return new BadInputException(Fault.Kind.PLAN, position, "this is a total by its formula")
        .or("if it is data all the same, give {}", confirmation);
  }

  /** Refuses costs that add up to the amounts as a plan does. */
  public static void requireNoPlan(Problem problem, Option.Value confirmation) {
    int m = problem.sources();
    int n = problem.destinations();
    BiFunction<Integer, Integer, BigDecimal> cell =
        (row, column) -> problem.cost(row, column).orElse(BigDecimal.ZERO);
    IntFunction<BigDecimal> ofRow =
        row ->
            IntStream.range(0, n)
                .mapToObj(column -> cell.apply(row, column))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    IntFunction<BigDecimal> ofColumn =
        column ->
            IntStream.range(0, m)
                .mapToObj(row -> cell.apply(row, column))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    // A plan meets one side line by line, which nearly any costs fail at once.
    if (m + n > 2
        && (IntStream.range(0, m).allMatch(row -> isTotal(ofRow.apply(row), problem.supply(row)))
            || IntStream.range(0, n)
                .allMatch(column -> isTotal(ofColumn.apply(column), problem.demand(column))))
        && arePlan(
            IntStream.range(0, m).mapToObj(ofRow).toList(),
            IntStream.range(0, n).mapToObj(ofColumn).toList(),
            problem)) {
      throw new BadInputException(
              Fault.Kind.PLAN,
              BadInputException.WHOLE_FILE,
              "the cells add up to the supplies or to the demands, as a plan does")
          .or("if they are costs, give {}", confirmation)
          .or(
              "if the costs are elsewhere, point to them with {}",
              Option.COSTS.is(),
              Option.SUPPLY.is(),
              Option.DEMAND.is());
    }
  }

  /**
   * Tells whether the totals of some rows and columns ship all of a problem's smaller side, and
   * stay within its amounts.
   */
  public static boolean arePlan(
      List<BigDecimal> ofRows, List<BigDecimal> ofColumns, Problem problem) {
    BigDecimal shipped = ofRows.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    return shipped.signum() > 0
        && isTotal(shipped, problem.totalSupply().min(problem.totalDemand()))
        && areWithin(ofRows, problem.sources(), problem::supply)
        && areWithin(ofColumns, problem.destinations(), problem::demand);
  }

  private static boolean areWithin(
      List<BigDecimal> totals, int count, IntFunction<BigDecimal> amount) {
    List<BigDecimal> amounts = IntStream.range(0, count).mapToObj(amount).sorted().toList();
    List<BigDecimal> sorted = totals.stream().sorted().toList();
    return count == totals.size()
        && IntStream.range(0, count)
            .allMatch(k -> isTotal(sorted.get(k).max(amounts.get(k)), amounts.get(k)));
  }
}
