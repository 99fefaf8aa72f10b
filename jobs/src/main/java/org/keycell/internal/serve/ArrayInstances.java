package org.keycell.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TextPosition;
import org.keycell.internal.input.TypedCells;
import org.keycell.internal.input.json.JsonReader;
import org.keycell.internal.input.json.JsonWriter;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.intake.Intake;
import org.keycell.internal.request.Option;
import org.keycell.solver.Objective;
import org.keycell.solver.Problem;

/**
 * An instance as Python holds it: a JSON object, and its supplies, demands and costs as arrays. A
 * cost that is not finite is a forbidden route.
 */
final class ArrayInstances {
  private ArrayInstances() {}

  /**
   * Takes an instance from a body. Its {@code types} are those of the three arrays, with the
   * letters of Python's {@code struct}.
   */
  static Instance take(JsonNode head, ByteBuffer body) throws IOException {
    Problem problem = head.has("text") ? parse(head.path("text").asText()) : problem(head, body);
    return new Instance(
        head.path("id").asText(),
        problem,
        Wire.texts(head.path("sources")),
        Wire.texts(head.path("destinations")),
        PrintedFigures.NOTHING,
        "arrays");
  }

  private static Problem problem(JsonNode head, ByteBuffer body) {
    int m = head.path("m").asInt();
    int n = head.path("n").asInt();
    String types = head.path("types").asText();
    Objective objective =
        requireNonNull(
            ReadOptions.DEFAULTS
                .with(Option.OBJECTIVE.is(head.path("objective").asText()))
                .objective());
    Problem.Builder problem = Problem.builder(m, n).objective(objective);
    if (types.charAt(0) == 'q') {
      problem.supply(wholes(body, m));
    } else {
      problem.supply(reals(body, types.charAt(0), new double[m]));
    }
    if (types.charAt(1) == 'q') {
      problem.demand(wholes(body, n));
    } else {
      problem.demand(reals(body, types.charAt(1), new double[n]));
    }
    double[] costs = new double[n];
    for (int row = 0; row < m; row++) {
      if (types.charAt(2) == 'q') {
        setRow(problem, row, wholes(body, n));
      } else {
        setRow(problem, row, reals(body, types.charAt(2), costs), objective);
      }
    }
    return problem.build();
  }

  private static void setRow(Problem.Builder problem, int row, long[] costs) {
    for (int column = 0; column < costs.length; column++) {
      problem.cost(row, column, costs[column]);
    }
  }

  private static void setRow(
      Problem.Builder problem, int row, double[] costs, Objective objective) {
    for (int column = 0; column < costs.length; column++) {
      if (Double.isFinite(costs[column])) {
        problem.cost(row, column, costs[column]);
      } else if (costs[column] < 0 && objective != Objective.MAX) {
        throw Cells.endlessGain("row " + (row + 1) + ", column " + (column + 1));
      } else {
        problem.forbid(row, column);
      }
    }
  }

  private static long[] wholes(ByteBuffer body, int count) {
    long[] values = new long[count];
    body.asLongBuffer().get(values);
    body.position(body.position() + Long.BYTES * count);
    return values;
  }

  private static double[] reals(ByteBuffer body, char type, double[] values) {
    if (type == 'f') {
      for (int k = 0; k < values.length; k++) {
        float value = body.getFloat();
        values[k] = Float.isFinite(value) ? TypedCells.widen(value) : value;
      }
    } else {
      body.asDoubleBuffer().get(values);
      body.position(body.position() + Double.BYTES * values.length);
    }
    return values;
  }

  private static Problem parse(String text) throws IOException {
    List<Problem> found = new ArrayList<>();
    ReadOptions options =
        ReadOptions.DEFAULTS.with(Option.MAX_CELLS.is(String.valueOf(Integer.MAX_VALUE)));
    JsonReader.read(
        ByteSource.of(text.getBytes(UTF_8), "text").decoded(UTF_8),
        TextPosition.START,
        true,
        options,
        new Intake((origin, instance) -> found.add(instance.problem()), options.request()));
    return found.get(0);
  }

  /**
   * Sends an instance as doubles. If those lose a digit, its exact {@code text} goes with them, and
   * comes back in their place.
   */
  static void send(Instance instance, String scenario, Wire wire) throws IOException {
    Problem problem = instance.problem();
    int m = problem.sources();
    int n = problem.destinations();
    ByteBuffer body = Wire.numbers(m + n + (long) m * n);
    boolean exact = true;
    for (int k = 0; k < m + n + m * n; k++) {
      int cell = k - m - n;
      BigDecimal number =
          k < m
              ? problem.supply(k)
              : cell < 0 ? problem.demand(k - m) : problem.cost(cell / n, cell % n).orElse(null);
      double value = number == null ? Double.NaN : Doubles.of(number);
      exact &= number == null || !Double.isNaN(value);
      body.putDouble(number != null && Double.isNaN(value) ? number.doubleValue() : value);
    }
    Map<String, Object> head =
        new HashMap<>(
            Map.of(
                "id",
                instance.id(),
                "scenario",
                scenario,
                "m",
                m,
                "n",
                n,
                "objective",
                problem.objective().toString(),
                "sources",
                instance.sources(),
                "destinations",
                instance.destinations()));
    if (!exact) {
      head.put("text", JsonWriter.line(instance));
    }
    wire.send("instance", head, body);
  }
}
