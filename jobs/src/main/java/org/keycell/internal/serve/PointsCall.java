package org.keycell.internal.serve;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.plugins.Wire;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.solver.Distance;
import org.keycell.solver.PointProblem;
import org.keycell.solver.PointSolution;
import org.keycell.solver.Shipment;
import org.keycell.solver.Solver;

/**
 * {@code keycell.solve_points}. Its answer has the prices, and then each shipment's source,
 * destination, amount and unit cost.
 */
final class PointsCall {
  private PointsCall() {}

  static void answer(Call call) throws IOException {
    int m = call.head().path("m").asInt();
    int n = call.head().path("n").asInt();
    int dimensions = call.head().path("dimensions").asInt();
    String types = call.head().path("types").asText();
    Distance distance =
        requireNonNull(
            ReadOptions.DEFAULTS
                .with(Option.DISTANCE.is(call.head().path("distance").asText()))
                .distance());
    BigDecimal[] supply =
        WireArray.take(call.body(), types.charAt(0), m)
            .decimals("supply")
            .toArray(BigDecimal[]::new);
    BigDecimal[] demand =
        WireArray.take(call.body(), types.charAt(1), n)
            .decimals("demand")
            .toArray(BigDecimal[]::new);
    double[][] x =
        points(WireArray.take(call.body(), types.charAt(2), m * dimensions), m, "x", distance);
    double[][] y =
        points(WireArray.take(call.body(), types.charAt(3), n * dimensions), n, "y", distance);
    PointProblem problem =
        PointProblem.builder(x, y).distance(distance).supply(supply).demand(demand).build();
    PointSolution best =
        new Solver()
            .solve(
                problem,
                gap -> {
                  try {
                    call.send("progress", Map.of("gap", gap));
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                });
    List<Shipment> plan = best.shipments();
    ByteBuffer body = Wire.numbers(m + n + 4L * plan.size());
    IntStream.range(0, m + n)
        .forEach(
            line ->
                body.putDouble(
                    line < m ? best.sourcePrice(line) : best.destinationPrice(line - m)));
    plan.forEach(
        cell ->
            body.putDouble(cell.source())
                .putDouble(cell.destination())
                .putDouble(cell.amount().doubleValue())
                .putDouble(problem.cost(cell.source(), cell.destination())));
    call.send(
        "done",
        Map.of(
            "cost",
            best.optimalCost().toPlainString(),
            "unmet",
            problem.totalDemand().subtract(problem.totalSupply()).max(BigDecimal.ZERO)),
        body);
  }

  private static double[][] points(WireArray numbers, int count, String name, Distance distance) {
    double[][] points = new double[count][numbers.size() / count];
    for (int k = 0; k < count; k++) {
      numbers.fill(k * points[k].length, points[k]);
      String place = name + "[" + k + "]";
      PointProblem.fault(points[k], distance == Distance.GREAT_CIRCLE && points[k].length == 2)
          .ifPresent(
              fault -> {
                throw new RefusalException(fault).in(place);
              });
    }
    return points;
  }
}
