package org.keycell.internal.print;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Balanced;
import org.keycell.internal.dense.Grid;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.exact.Range;
import org.keycell.internal.exact.Total;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.text.Words;

/** Prints the steps of one run, for checking by hand. */
public final class StepPrinter implements Steps {
  private final Instance instance;
  private final StepStyle out;
  private @Nullable Balanced table;
  private int costScale;
  private int amountScale;
  private int morePlaces;
  private long forbiddenValue;
  private final List<String> reasons = new ArrayList<>();
  private int steps;
  private boolean remarked;
  private boolean numbered = true;
  private int iterations;

  public StepPrinter(Instance instance, StepStyle out) {
    this.instance = instance;
    this.out = out;
  }

  private Balanced table() {
    return requireNonNull(table);
  }

  @Override
  public void begin(Balanced balanced, int costPlaces, int amountPlaces) {
    table = balanced;
    costScale = costPlaces;
    amountScale = amountPlaces;
    units(0, balanced.forbiddenCost());

    out.line(
        switch (instance.problem().objective()) {
          case MIN -> "The costs:";
          case MAX -> "The profits, negated to make them costs:";
          case TIME -> "The times, which the method treats as costs:";
        });
    show(balanced.grid()::at, balanced::amount);
  }

  private void show(Grid.Cells values, IntFunction<BigInteger> left) {
    grid(
        (row, column) ->
            StepStyle.Cell.of(
                left.apply(row).signum() == 0 || left.apply(column).signum() == 0
                    ? "."
                    : cost(0, values.at(row, column - table().rows()))),
        line -> amount(steps == 0 ? table().amount(line) : left.apply(line)),
        "supply",
        "demand");
  }

  @Override
  public void because(String reason) {
    reasons.add(reason);
  }

  @Override
  public void remark(String sentence) {
    out.line((steps > 0 && !remarked ? "\n" : "") + sentence + (steps > 0 ? "" : "\n"));
    remarked = steps > 0;
  }

  @Override
  public void values(String title, Grid.Cells values, IntToLongFunction left) {
    out.line((steps > 0 ? "\n" : "") + title);
    show(values, line -> BigInteger.valueOf(left.applyAsLong(line)));
  }

  @Override
  public void units(int more, long forbidden) {
    morePlaces = more;
    forbiddenValue = forbidden;
  }

  @Override
  public void unordered() {
    numbered = false;
    out.line("The method returns a whole plan, so the order of its cells is not known.\n");
  }

  @Override
  public void did(String step) {
    steps++;
    out.step(numbered ? steps : 0, step, reasons);
    reasons.clear();
  }

  @Override
  public void shipped(int line, int partner, long amount) {
    did("Ship " + amount(BigInteger.valueOf(amount)) + " on " + route(line, partner));
  }

  @Override
  public void iteration(Iteration step) {
    Map<List<Integer>, String> basic = new HashMap<>();
    Total total = new Total();
    BigInteger forbidden = BigInteger.ZERO;
    for (int k = 0; k < step.basis().size(); k++) {
      BigInteger amount = BigInteger.valueOf(step.basis().amount(k));
      basic.put(
          List.of(step.basis().row(k), table().rows() + step.basis().column(k)), amount(amount));
      long cost = table().grid().at(step.basis().row(k), step.basis().column(k));
      forbidden = forbidden.add(cost == table().forbiddenCost() ? amount : BigInteger.ZERO);
      total.add(cost == table().forbiddenCost() ? 0 : cost, step.basis().amount(k));
    }
    int[] loop = step.loop();
    Map<List<Integer>, String> signs = new HashMap<>();
    List<String> corners = new ArrayList<>();
    for (int k = 0; k < loop.length; k++) {
      int next = loop[(k + 1) % loop.length];
      signs.put(List.of(Math.min(loop[k], next), Math.max(loop[k], next)), k % 2 == 0 ? "+" : "-");
      corners.add((k % 2 == 0 ? "+" : "-") + route(loop[k], next));
    }
    out.line(
        "\nMODI, iteration "
            + ++iterations
            + ": cost "
            + plain(total.decimal(costScale + amountScale))
            + (forbidden.signum() > 0 ? " + " + amount(forbidden) + "M" : "")
            + (iterations == 1 ? ". Cells of the basis show [amount], the others c - u - v." : ""));
    grid(
        (row, column) ->
            new StepStyle.Cell(
                basic.getOrDefault(List.of(row, column), cost(0, reduced(step, row, column))),
                basic.containsKey(List.of(row, column)),
                signs.getOrDefault(List.of(row, column), " "),
                cost(0, table().grid().at(row, column - table().rows()))),
        line -> cost(0, step.potentials()[line]),
        "u",
        "v");
    if (loop.length == 0) {
      out.line("No reduced cost is negative, so this plan is optimal.");
      return;
    }
    out.line(
        route(loop[0], loop[1])
            + " enters at "
            + cost(0, reduced(step, loop[0], loop[1]))
            + ". Loop: "
            + String.join(" ", corners));
    tieToEnter(step);
    out.line(
        "Move "
            + amount(BigInteger.valueOf(step.moved()))
            + "; "
            + corners.get(step.leaving()).substring(1)
            + " leaves.");
    tieToLeave(step);
  }

  private void tieToEnter(Iteration step) {
    long least = reduced(step, step.loop()[0], step.loop()[1]);
    List<String> tied = new ArrayList<>();
    for (int row = 0; row < table().rows(); row++) {
      for (int column = table().rows(); column < table().lines(); column++) {
        if (reduced(step, row, column) == least
            && (row != step.loop()[0] || column != step.loop()[1])) {
          tied.add(route(row, column));
        }
      }
    }
    if (!tied.isEmpty()) {
      out.line(
          "It ties with " + String.join(", ", tied) + ", and is the first that the rule finds.");
    }
  }

  private void tieToLeave(Iteration step) {
    int[] loop = step.loop();
    List<String> tied = new ArrayList<>();
    for (int place = 1; place < loop.length; place += 2) {
      String giver = route(loop[place], loop[(place + 1) % loop.length]);
      for (int k = 0; k < step.basis().size(); k++) {
        int row = step.basis().row(k);
        int column = table().rows() + step.basis().column(k);
        if (place != step.leaving()
            && step.basis().amount(k) == step.moved()
            && route(row, column).equals(giver)) {
          tied.add(giver);
        }
      }
    }
    if (!tied.isEmpty()) {
      out.line(
          "It ties with "
              + String.join(", ", tied)
              + ". Only one cell may leave, chosen by Cunningham's rule; the rest stay in the basis"
              + " with amount 0.");
    }
  }

  private long reduced(Iteration step, int row, int column) {
    return table().grid().at(row, column - table().rows())
        - step.potentials()[row]
        - step.potentials()[column];
  }

  private void grid(
      BiFunction<Integer, Integer, StepStyle.Cell> cell,
      IntFunction<String> margin,
      String right,
      String bottom) {
    List<List<StepStyle.Cell>> rows =
        new ArrayList<>(List.of(row("", column -> StepStyle.Cell.of(line(column)), right)));
    IntStream.range(0, table().rows())
        .forEach(
            row -> rows.add(row(line(row), column -> cell.apply(row, column), margin.apply(row))));
    rows.add(row(bottom, column -> StepStyle.Cell.of(margin.apply(column)), ""));
    out.tableau(rows);
  }

  private List<StepStyle.Cell> row(String first, IntFunction<StepStyle.Cell> cell, String last) {
    return Stream.of(
            Stream.of(StepStyle.Cell.of(first)),
            IntStream.range(table().rows(), table().lines()).mapToObj(cell),
            Stream.of(StepStyle.Cell.of(last)))
        .flatMap(cells -> cells)
        .toList();
  }

  @Override
  public String line(int line) {
    int original = table().original(line);
    return original == Balanced.NONE
        ? "dummy"
        : Words.printable(
            line < table().rows() ? instance.source(original) : instance.destination(original));
  }

  @Override
  public String route(int line, int partner) {
    return "(" + line(Math.min(line, partner)) + ", " + line(Math.max(line, partner)) + ")";
  }

  @Override
  public String cell(int line, int partner, long value) {
    return route(line, partner) + " at " + cost(0, value);
  }

  @Override
  public String cost(long multiples, long value) {
    long within = Range.multiplesOf(forbiddenValue, value);
    long times = multiples + within;
    long rest = value - within * forbiddenValue;
    String number = plain(BigDecimal.valueOf(rest, costScale + morePlaces));
    if (times == 0) {
      return number;
    }
    return (times == 1 ? "" : times == -1 ? "-" : String.valueOf(times))
        + "M"
        + (rest == 0 ? "" : rest > 0 ? "+" + number : number);
  }

  @Override
  public String amount(BigInteger amount) {
    return plain(new BigDecimal(amount, amountScale));
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
