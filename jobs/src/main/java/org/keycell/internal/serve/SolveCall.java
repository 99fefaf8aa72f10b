package org.keycell.internal.serve;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.print.StepPrinter;
import org.keycell.internal.print.StepStyle;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.solve.Optimizer;
import org.keycell.internal.text.Spelling;
import org.keycell.solver.Method;
import org.keycell.solver.Objective;
import org.keycell.solver.PivotRule;
import org.keycell.solver.Shipment;
import org.keycell.solver.Solution;

/**
 * {@code keycell.solve}. The body of its answer has the prices, then each cell of the plan with its
 * amount, then those of the start.
 */
final class SolveCall {
  private SolveCall() {}

  static void answer(Wire.Message call, Method method, Wire wire) throws IOException {
    Instance instance = ArrayInstances.take(call.head(), call.body());
    boolean plain = method.name().equals("auto");
    PivotRule rule = pivotRule(call, plain ? PivotRule.FAST : PivotRule.DANTZIG);
    StringWriter steps = new StringWriter();
    boolean watched = call.head().path("steps").asBoolean();
    Optimizer.Watcher watcher =
        new Optimizer.Watcher() {
          @Override
          public @Nullable Steps steps(Instance table, Method running) {
            return watched ? new StepPrinter(table, StepStyle.text(new PrintWriter(steps))) : null;
          }
        };
    Optimizer.Outcome outcome =
        new Optimizer(Request.of(FrontEnd.ARRAYS), false)
            .solve(
                instance,
                plain && rule == PivotRule.FAST && !watched ? List.of() : List.of(method),
                rule,
                watcher);
    Solution solution = outcome.solution();
    if (solution == null) {
      throw new RefusalException(method + " failed: " + outcome.error());
    }
    if (outcome.error() != null) {
      wire.send("done", Map.of("infeasible", outcome.error()));
      return;
    }
    List<BigDecimal> prices = new ArrayList<>(solution.sourcePrices());
    prices.addAll(solution.destinationPrices());
    List<Shipment> plan = solution.shipments();
    List<Shipment> start = plain ? List.of() : solution.initialShipments();
    ByteBuffer body = Wire.numbers(prices.size() + 2L * (plan.size() + start.size()));
    for (BigDecimal price : prices) {
      body.putDouble(price.doubleValue());
    }
    put(plan, instance.columns(), body);
    put(start, instance.columns(), body);
    Map<String, Object> head = new HashMap<>();
    head.put("cost", solution.optimalCost().orElseThrow().toPlainString());
    head.put("exact", instance.isExact());
    head.put("sizes", List.of(prices.size(), plan.size()));
    if (!plain) {
      head.put("method", method.name());
      solution.initialCost().ifPresent(cost -> head.put("initial_cost", cost.toPlainString()));
    }
    if (instance.objective() != Objective.TIME) {
      head.put("pivots", solution.pivots());
    }
    head.put("steps", steps.toString());
    wire.send("done", head, body);
  }

  private static void put(List<Shipment> plan, int columns, ByteBuffer body) {
    for (Shipment cell : plan) {
      body.putDouble((double) cell.source() * columns + cell.destination())
          .putDouble(cell.amount().doubleValue());
    }
  }

  static PivotRule pivotRule(Wire.Message call, PivotRule usual) {
    String name = call.head().path("pivot").asText(usual.toString());
    for (PivotRule rule : PivotRule.values()) {
      if (rule.toString().equals(name)) {
        return rule;
      }
    }
    throw new RefusalException(Spelling.unknown("pivot", name, List.of("dantzig", "fast")));
  }
}
