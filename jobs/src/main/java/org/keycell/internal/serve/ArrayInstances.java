package org.keycell.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TextPosition;
import org.keycell.internal.input.json.JsonReader;
import org.keycell.internal.input.json.JsonWriter;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.NamedNetwork;
import org.keycell.internal.instance.Places;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.intake.Intake;
import org.keycell.internal.plugins.Wire;
import org.keycell.internal.request.Option;
import org.keycell.solver.Network;
import org.keycell.solver.Objective;
import org.keycell.solver.Problem;

/**
 * Instances of one shape as Python holds them: a JSON object, and as arrays all their supplies, all
 * their demands and all their costs. A cost that is not finite is a forbidden route. Sparse costs
 * are followed by where each row's routes start, and by their columns.
 */
final class ArrayInstances {
  final int count;
  final int m;
  final int n;
  private final JsonNode head;
  private final Objective objective;
  private final List<String> sources;
  private final List<String> destinations;
  private final WireArray supply;
  private final WireArray demand;
  private final WireArray costs;
  private final ByteBuffer rest;

  /** Takes the arrays from a body. The head's {@code types} are theirs. */
  ArrayInstances(JsonNode head, ByteBuffer body) {
    this.head = head;
    count = head.path("count").asInt(1);
    m = head.path("m").asInt();
    n = head.path("n").asInt();
    objective =
        requireNonNull(
            ReadOptions.DEFAULTS
                .with(Option.OBJECTIVE.is(head.path("objective").asText()))
                .objective());
    sources = Call.texts(head.path("sources"));
    destinations = Call.texts(head.path("destinations"));
    String types = head.path("types").asText();
    int stored = head.has("text") ? 0 : count;
    supply = WireArray.take(body, types.charAt(0), stored * m);
    demand = WireArray.take(body, types.charAt(1), stored * n);
    costs = WireArray.take(body, types.charAt(2), head.path("routes").asInt(stored * m * n));
    rest = body;
  }

  /** Returns one of the tables. Several threads may do so at once. */
  Instance get(int index) throws IOException {
    Problem problem = head.has("text") ? parse(head.path("text").asText()) : problem(index);
    return new Instance(
        head.path("id").asText(), problem, sources, destinations, PrintedFigures.NOTHING, "arrays");
  }

  private Problem problem(int index) {
    Problem.Builder problem = Problem.builder(m, n).objective(objective);
    supply.give(index * m, m, problem::supply, problem::supply);
    demand.give(index * n, n, problem::demand, problem::demand);
    double[] row = new double[n];
    for (int source = 0; source < m; source++) {
      int first = (index * m + source) * n;
      if (costs.fill(first, row)) {
        problem.costs(source, row);
        continue;
      }
      for (int column = 0; column < n; column++) {
        if (costs.isWhole()) {
          problem.cost(source, column, costs.whole(first + column));
        } else if (isRoute(row[column], source, column)) {
          problem.cost(source, column, row[column]);
        } else {
          problem.forbid(source, column);
        }
      }
    }
    return problem.build();
  }

  private boolean isRoute(double cost, int row, int column) {
    if (cost == Double.NEGATIVE_INFINITY && objective != Objective.MAX) {
      throw Cells.endlessGain("row " + (row + 1) + ", column " + (column + 1));
    }
    return Double.isFinite(cost);
  }

  /** Returns the network of sparse costs. */
  Instance network(boolean partial) {
    int[] starts = new int[m + 1];
    int[] columns = new int[costs.size()];
    rest.asIntBuffer().get(starts).get(columns);
    int[] rows = new int[columns.length];
    IntStream.range(0, m).forEach(row -> Arrays.fill(rows, starts[row], starts[row + 1], row));
    int[] routes =
        IntStream.range(0, rows.length)
            .filter(k -> isRoute(costs.real(k), rows[k], columns[k]))
            .toArray();
    Places places =
        new Places(
            names(sources, m, "S"),
            supply.decimals("supply"),
            names(destinations, n, "D"),
            demand.decimals("demand"),
            false);
    Network.Builder network = places.builder(routes.length, objective == Objective.MAX, partial);
    int[] from = IntStream.of(routes).map(k -> rows[k]).toArray();
    int[] to = IntStream.of(routes).map(k -> m + columns[k]).toArray();
    if (costs.isWhole()) {
      network.lanes(from, to, IntStream.of(routes).mapToLong(costs::whole).toArray());
    } else {
      network.lanes(from, to, IntStream.of(routes).mapToDouble(costs::real).toArray());
    }
    return Instance.of(
        "",
        new NamedNetwork(
            network.build(),
            places,
            lane -> null,
            Instance.NOTHING_KEPT,
            (long) m * n - routes.length),
        PrintedFigures.NOTHING,
        "arrays");
  }

  private static List<String> names(List<String> given, int count, String letter) {
    return given.isEmpty()
        ? IntStream.rangeClosed(1, count).mapToObj(k -> letter + k).toList()
        : given;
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
  static void send(Instance instance, String scenario, Call call) throws IOException {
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
    call.send("instance", head, body);
  }
}
