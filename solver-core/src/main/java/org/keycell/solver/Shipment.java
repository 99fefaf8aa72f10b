package org.keycell.solver;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.keycell.internal.exact.Plan;

/**
 * An amount sent along a route.
 *
 * @param source the source, counted from 0
 * @param destination the destination, counted from 0
 * @param amount what is sent, which is more than 0
 */
public record Shipment(int source, int destination, BigDecimal amount) {
  /** Returns those of a plan, row by row. */
  static List<Shipment> of(Plan plan, Amounts amounts) {
    return IntStream.range(0, plan.size())
        .mapToObj(k -> new Shipment(plan.row(k), plan.column(k), amounts.decimal(plan.amount(k))))
        .sorted(Comparator.comparingInt(Shipment::source).thenComparingInt(Shipment::destination))
        .toList();
  }
}
