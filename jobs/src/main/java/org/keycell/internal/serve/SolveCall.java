package org.keycell.internal.serve;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.plugins.Wire;
import org.keycell.internal.print.StepPrinter;
import org.keycell.internal.print.StepStyle;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Status;
import org.keycell.internal.solve.Optimizer;
import org.keycell.internal.text.Spelling;
import org.keycell.solver.CostRange;
import org.keycell.solver.Flow;
import org.keycell.solver.Method;
import org.keycell.solver.Network;
import org.keycell.solver.Objective;
import org.keycell.solver.PivotRule;
import org.keycell.solver.Solution;

/**
 * {@code keycell.solve}. The body of its answer has what {@link Solution#asDoubles} gives, then the
 * cells of the start with their amounts, then each allowed cell with the ends of its cost range.
 */
final class SolveCall {
  private SolveCall() {}

  static void answer(Call call, @Nullable Method named) throws IOException {
    Request request = call.request();
    request.requireApart(Option.MEET_DEMAND, Option.PARTIAL);
    Method method = named == null || named.name().equals("auto") ? null : named;
    PivotRule rule = pivotRule(call, method == null ? PivotRule.FAST : PivotRule.DANTZIG);
    boolean watched = call.head().path("steps").asBoolean();
    boolean fastest = method == null && rule == PivotRule.FAST && !watched;
    if (!fastest && request.has(Option.PARTIAL)) {
      throw new RefusalException("the heuristics and MODI are defined on plain tables")
          .or("drop {}, or ask only for the optimum", Option.PARTIAL.is());
    }
    ArrayInstances arrays = new ArrayInstances(call.head(), call.body());
    Instance instance =
        call.head().has("routes") ? arrays.network(request.has(Option.PARTIAL)) : arrays.get(0);
    StringWriter steps = new StringWriter();
    Optimizer.Watcher watcher =
        new Optimizer.Watcher() {
          @Override
          public @Nullable Steps steps(Instance table, Method running) {
            return watched ? new StepPrinter(table, StepStyle.text(new PrintWriter(steps))) : null;
          }
        };
    Optimizer.Outcome outcome =
        new Optimizer(request, false)
            .solve(
                instance,
                fastest
                    ? List.of()
                    : List.of(Objects.requireNonNullElse(method, Method.named("auto"))),
                rule,
                watcher);
    if (outcome.status().equals(Status.FAILED)) {
      throw new RefusalException((method == null ? "" : method + " failed: ") + outcome.error());
    }
    if (outcome.error() != null) {
      call.send("done", Map.of("infeasible", outcome.error()));
      return;
    }
    Solution solution = outcome.solution();
    Flow flow = outcome.flow();
    Map<String, Object> head =
        new HashMap<>(Map.of("exact", instance.isExact(), "steps", steps.toString()));
    head.put(
        "cost",
        (solution != null ? solution.optimalCost() : requireNonNull(flow).optimalCost())
            .orElseThrow()
            .toPlainString());
    head.put(
        "unmet",
        flow == null
            ? instance.totalDemand().subtract(instance.totalSupply()).max(BigDecimal.ZERO)
            : IntStream.range(arrays.m, arrays.m + arrays.n)
                .mapToObj(flow::unmetDemand)
                .reduce(BigDecimal.ZERO, BigDecimal::add));
    if (instance.objective() != Objective.TIME) {
      head.put("pivots", solution != null ? solution.pivots() : requireNonNull(flow).pivots());
      head.put("ranges", request.has(Option.SENSITIVITY));
    }
    double[] start = {};
    if (method != null && solution != null) {
      head.put("method", method.name());
      solution.initialCost().ifPresent(cost -> head.put("initial_cost", cost.toPlainString()));
      start =
          solution.initialShipments().stream()
              .flatMapToDouble(
                  cell ->
                      DoubleStream.of(
                          (double) cell.source() * arrays.n + cell.destination(),
                          cell.amount().doubleValue()))
              .toArray();
    }
    double[] optimum = numbers(outcome);
    double[] ranges = Boolean.TRUE.equals(head.get("ranges")) ? ranges(outcome) : new double[0];
    head.put("starts", List.of(optimum.length, optimum.length + start.length));
    ByteBuffer body = Wire.numbers((long) optimum.length + start.length + ranges.length);
    body.asDoubleBuffer().put(optimum).put(start).put(ranges);
    call.send("done", head, body.position(body.limit()));
  }

  /**
   * Returns an optimum as {@link Solution#asDoubles} does, also where it was found as a network.
   */
  static double[] numbers(Optimizer.Outcome outcome) {
    if (outcome.solution() != null) {
      return outcome.solution().asDoubles();
    }
    Flow flow = requireNonNull(outcome.flow());
    Instance instance = outcome.instance();
    Network network = requireNonNull(instance.lanes()).network();
    DoubleStream.Builder numbers =
        DoubleStream.builder().add(flow.optimalCost().orElseThrow().doubleValue());
    for (int place = 0; place < network.places(); place++) {
      numbers.add(
          (place < instance.rows() ? flow.sourcePrice(place) : flow.destinationPrice(place))
              .doubleValue());
    }
    IntStream.range(0, network.lanes())
        .filter(lane -> flow.amount(lane).signum() > 0)
        .forEach(
            lane ->
                numbers.add(cell(instance, network, lane)).add(flow.amount(lane).doubleValue()));
    return numbers.build().toArray();
  }

  private static double cell(Instance instance, Network network, int lane) {
    return (double) network.from(lane) * instance.columns() + network.to(lane) - instance.rows();
  }

  private static double[] ranges(Optimizer.Outcome outcome) {
    Instance instance = outcome.instance();
    DoubleStream.Builder numbers = DoubleStream.builder();
    ObjDoubleConsumer<CostRange> add =
        (range, cell) ->
            numbers
                .add(cell)
                .add(range.low().map(BigDecimal::doubleValue).orElse(Double.NEGATIVE_INFINITY))
                .add(range.high().map(BigDecimal::doubleValue).orElse(Double.POSITIVE_INFINITY));
    Solution solution = outcome.solution();
    if (solution != null) {
      int n = instance.columns();
      IntStream.range(0, instance.rows() * n)
          .filter(cell -> instance.problem().cost(cell / n, cell % n).isPresent())
          .forEach(cell -> add.accept(solution.costRange(cell / n, cell % n), cell));
    } else {
      Network network = requireNonNull(instance.lanes()).network();
      IntStream.range(0, network.lanes())
          .forEach(
              lane ->
                  add.accept(
                      requireNonNull(outcome.flow()).costRange(lane),
                      cell(instance, network, lane)));
    }
    return numbers.build().toArray();
  }

  static PivotRule pivotRule(Call call, PivotRule usual) {
    String name = call.head().path("pivot").asText(usual.toString());
    for (PivotRule rule : PivotRule.values()) {
      if (rule.toString().equals(name)) {
        return rule;
      }
    }
    throw new RefusalException(Spelling.unknown("pivot", name, List.of("dantzig", "fast")));
  }
}
