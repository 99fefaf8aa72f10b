package org.keycell.reference;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.solver.Problem;
import org.keycell.solver.Shipment;

/**
 * The family {@code rule} as the manual has it, under the policy zero, with all worked out anew at
 * each step.
 */
public final class NaiveRecipe {
  /** Values are whole numbers of this part of a unit. */
  private static final double PARTS = 2_882_880;

  private final Map<String, String> rule;
  private final Problem problem;
  private final int rows;
  private final long[] left;
  private final double[] prices;
  private final double meanAmount;

  private NaiveRecipe(Problem problem, Map<String, String> rule) {
    this.rule = rule;
    this.problem = problem;
    long surplus = problem.totalSupply().subtract(problem.totalDemand()).longValueExact();
    rows = problem.sources() + 1;
    left = new long[rows + problem.destinations() + 1];
    IntStream.range(0, rows - 1).forEach(k -> left[k] = problem.supply(k).longValueExact());
    IntStream.range(0, problem.destinations())
        .forEach(k -> left[rows + k] = problem.demand(k).longValueExact());
    left[surplus < 0 ? rows - 1 : left.length - 1] = Math.abs(surplus);
    prices = new double[left.length];
    meanAmount = Arrays.stream(left).filter(amount -> amount > 0).average().orElseThrow();
  }

  public static List<Shipment> start(Problem problem, Map<String, String> rule) {
    NaiveRecipe table = new NaiveRecipe(problem, rule);
    List<Shipment> shipments = new ArrayList<>();
    for (int step = 0; !table.side(true).isEmpty(); step++) {
      if (!table.is("prices", "none") && (step == 0 || table.is("refresh", "step"))) {
        table.setPrices();
      }
      int line =
          NaiveRules.most(
                  Stream.concat(table.side(true).stream(), table.side(false).stream()).toList(),
                  table::score)
              .get(0);
      int partner = table.across(line, table.prices).get(0);
      long amount = Math.min(table.left[line], table.left[partner]);
      table.left[line] -= amount;
      table.left[partner] -= amount;
      if (table.isReal(line) && table.isReal(partner)) {
        shipments.add(
            new Shipment(
                Math.min(line, partner),
                Math.max(line, partner) - table.rows,
                BigDecimal.valueOf(amount)));
      }
    }
    return shipments.stream()
        .sorted(Comparator.comparingInt(Shipment::source).thenComparingInt(Shipment::destination))
        .toList();
  }

  private boolean is(String key, String value) {
    return rule.get(key).equals(value);
  }

  private double number(String key) {
    return Double.parseDouble(rule.get(key));
  }

  private boolean isReal(int line) {
    return line != rows - 1 && line != left.length - 1;
  }

  private List<Integer> side(boolean ofRows) {
    return IntStream.range(0, left.length)
        .filter(line -> left[line] > 0 && (line < rows) == ofRows)
        .boxed()
        .toList();
  }

  private double value(int line, int partner, double[] off) {
    return (isReal(line) && isReal(partner)
            ? PARTS
                * problem
                    .cost(Math.min(line, partner), Math.max(line, partner) - rows)
                    .orElseThrow()
                    .doubleValue()
            : 0)
        - off[partner];
  }

  private List<Integer> across(int line, double[] off) {
    return side(line >= rows).stream()
        .sorted(Comparator.comparingDouble(partner -> value(line, partner, off)))
        .toList();
  }

  private void setPrices() {
    double[] none = new double[left.length];
    boolean first = !is("order", "columns-first");
    side(first).forEach(line -> prices[line] = price(line, none));
    side(!first)
        .forEach(line -> prices[line] = price(line, is("order", "together") ? none : prices));
    if (is("order", "rows-twice")) {
      side(true).forEach(line -> prices[line] = price(line, prices));
    }
  }

  private double price(int line, double[] off) {
    List<Integer> partners = across(line, off);
    double[] values = partners.stream().mapToDouble(partner -> value(line, partner, off)).toArray();
    int needed = 0;
    for (long need = left[line]; need > 0; needed++) {
      need -= left[partners.get(needed)];
    }
    double price =
        switch (rule.get("prices")) {
          case "min" -> values[0];
          case "max" -> values[values.length - 1];
          case "mean" -> Arrays.stream(values).sum() / values.length;
          case "weighted" ->
              fill(Long.MAX_VALUE, partners, values, 0, false)
                  / partners.stream().mapToLong(partner -> left[partner]).sum();
          case "marginal" -> values[needed - 1];
          default -> values[Math.min(needed, values.length - 1)];
        };
    return Math.round(number("strength") * Math.round(price));
  }

  private double fill(
      long amount, List<Integer> partners, double[] values, int from, boolean paysRest) {
    double total = 0;
    long need = amount;
    for (int k = from; k < values.length; k++) {
      long taken = Math.min(need, left[partners.get(k)]);
      total += taken * values[k];
      need -= taken;
    }
    return total + (paysRest ? need * values[values.length - 1] : 0);
  }

  private long score(int line) {
    List<Integer> partners = across(line, prices);
    double[] values =
        partners.stream().mapToDouble(partner -> value(line, partner, prices)).toArray();
    int last = values.length - 1;
    double lowest = values[0] - prices[line];
    double penalty =
        switch (rule.get("penalty")) {
          case "none" -> -lowest;
          case "gap" -> values[Math.min(1, last)] - values[0];
          case "range" -> values[last] - values[0];
          case "mean" -> Math.round(Arrays.stream(values).sum() / values.length) - values[0];
          case "third" ->
              (long) ((values[Math.min(1, last)] + values[Math.min(2, last)]) / 2) - values[0];
          case "regret" ->
              Math.round(
                  (fill(left[line], partners, values, 1, true)
                          - fill(left[line], partners, values, 0, true))
                      / left[line]);
          default -> values[last] - prices[line];
        };
    double amount =
        is("weight", "amount")
            ? left[line]
            : is("weight", "shipment") ? Math.min(left[line], left[partners.get(0)]) : meanAmount;
    return Math.round(
        penalty * StrictMath.pow(amount / meanAmount, number("power"))
            - Math.round(number("cheapness") * lowest));
  }
}
