package org.keycell.internal.input.lanes;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.NamedNetwork;
import org.keycell.internal.instance.Places;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;
import org.keycell.solver.InvalidProblemException;
import org.keycell.solver.Network;
import org.keycell.solver.Objective;
import org.keycell.solver.Problem;

/**
 * A problem that is given route by route. It becomes a table, in which a route that is not given is
 * forbidden, or a network.
 */
final class Routes {
  /** A larger table is held as a network if it has lanes for less than one cell in so many. */
  private static final long SMALL_TABLE = 10_000;

  private static final int SPARSE = 8;

  private final LaneList lanes;
  private final Places places;
  private final ReadOptions options;
  private final String position;

  /** The lanes that are not forbidden. */
  private final int[] routes;

  private int firstBounded = -1;
  private boolean twoSides;
  private boolean hasCarriers;

  /** Whether two parallel lanes cost the same, which a table cannot show to be a choice. */
  private boolean hasTwins;

  /** Takes the lanes that are all meant, parallel or not. */
  Routes(LaneList lanes, int[] meant, ReadOptions options, String position) {
    this.lanes = lanes;
    this.options = options;
    this.position = position;
    places = lanes.places;
    twoSides = places.areTwoSides();
    routes = allowed(meant);
  }

  private int[] allowed(int[] meant) {
    int sources = places.sources();
    int[] allowed = new int[meant.length];

    int count = 0;
    boolean bounds = !lanes.minimum.isEmpty() || !lanes.capacity.isEmpty();
    for (int lane : meant) {
      if (bounds && lanes.minimum.has(lane)) {

        requireRoomForMinimum(lane);
      }
      if (lanes.cost.has(lane)) {
        allowed[count++] = lane;
        twoSides &= lanes.from[lane] < sources && lanes.to[lane] >= sources;
        hasCarriers |= lanes.carriers[lane] != null;

        firstBounded = bounds && firstBounded < 0 && lanes.isBounded(lane) ? lane : firstBounded;
      }
    }
    return count == allowed.length ? allowed : Arrays.copyOf(allowed, count);
  }

  private void requireRoomForMinimum(int lane) {
    if (!lanes.cost.has(lane) || lanes.minimum.compare(lane, lanes.capacity, lane) > 0) {
      throw lanes.refusal(
          lane,
          "%s has the minimum %s, but %s; change one of the two"
              .formatted(
                  lanes.describe(lane),
                  lanes.minimum.decimal(lane).toPlainString(),
                  lanes.cost.has(lane)
                      ? "the capacity " + lanes.capacity.decimal(lane).toPlainString()
                      : "is forbidden"));
    }
  }

  Instance instance(String id, String form) {
    boolean possible = options.takesNetworks();
    if (firstBounded >= 0 || !twoSides) {
      if (possible) {
        return network(id, form);
      }
      String remedy =
          options.objective() == Objective.TIME
              ? ", and the least time is defined on plain tables; minimise the cost instead"
              : ", and the heuristics are defined on plain tables; ask only for the optimum, as"
                  + " optimize does";
      throw twoSides
          ? lanes.refusal(
              firstBounded,
              lanes.describe(firstBounded)
                  + " has a "
                  + (lanes.capacity.has(firstBounded) ? "capacity" : "minimum")
                  + remedy)
          : new BadInputException(position, "goods pass through some of the places" + remedy);
    }
    long cells = (long) places.sources() * places.destinations();
    if (possible && (cells > options.maxCells() || hasCarriers)) {
      return network(id, form);
    }
    if (possible && cells > SMALL_TABLE && cells > (long) SPARSE * routes.length) {
      try {
        Instance sparse = network(id, form);
        if (sparse.isExact()) {
          return sparse;
        }
      } catch (InvalidProblemException e) {
        // A table holds larger amounts.
      }
    }
    Instance table = table(id, form);
    return possible && hasTwins ? network(id, form) : table;
  }

  /**
   * Returns each cell's lane, or -1. Of parallel lanes with no bounds, only the best can matter.
   */
  private int[] bestLanes(int m, int n) {
    int[] laneOf = new int[m * n];
    Arrays.fill(laneOf, -1);
    int better = options.maximize() ? 1 : -1;
    for (int lane : routes) {
      int cell = lanes.from[lane] * n + lanes.to[lane] - m;
      int order = laneOf[cell] < 0 ? 1 : lanes.cost.compare(lane, laneOf[cell]) * better;
      hasTwins |= order == 0;
      if (order > 0) {
        laneOf[cell] = lane;
      }
    }
    return laneOf;
  }

  private Instance table(String id, String form) {
    int m = places.sources();
    int n = places.destinations();
    Problem.Builder problem = options.builder(m, n, position);
    int[] laneOf = bestLanes(m, n);

    setCosts(problem, laneOf, n);

    problem
        .supply(places.supply().toArray(BigDecimal[]::new))
        .demand(places.demand().toArray(BigDecimal[]::new));
    return new Instance(
        id,
        problem.build(),
        null,
        null,
        places.sourceNames(),
        places.destinationNames(),
        PrintedFigures.NOTHING,
        form,
        kept(laneOf));
  }

  /** Stands apart so that the loop is compiled without all that builds a problem. */
  private void setCosts(Problem.Builder problem, int[] laneOf, int n) {
    for (int row = 0, cell = 0; cell < laneOf.length; row++) {
      for (int column = 0; column < n; column++) {
        lanes.cost.give(laneOf[cell++], problem, row, column);
      }
    }
  }

  /** Lets go of the rows unless something of them is kept. */
  private IntFunction<List<@Nullable String>> kept(int[] laneOf) {
    IntFunction<List<@Nullable String>> byLane = lanes.kept;
    return options.keep().isEmpty() ? Instance.NOTHING_KEPT : index -> byLane.apply(laneOf[index]);
  }

  private Instance network(String id, String form) {
    if (routes.length > options.mostLanes()) {
      throw options.tooManyLanes(position);
    }
    int[] from = IntStream.of(routes).map(lane -> lanes.from[lane]).toArray();
    int[] to = IntStream.of(routes).map(lane -> lanes.to[lane]).toArray();
    Network.Builder builder =
        places
            .builder(routes.length, options.maximize(), options.request().has(Option.PARTIAL))
            .lanes(from, to, lanes.cost.reals(routes, 0))
            .minimums(lanes.minimum.reals(routes, 0))
            .capacities(lanes.capacity.reals(routes, Double.POSITIVE_INFINITY));
    @Nullable String[] carriers = new String[routes.length];
    for (int k = 0; k < routes.length; k++) {
      int lane = routes[k];
      carriers[k] = lanes.carriers[lane];
      if (!lanes.cost.isDouble(lane)) {
        builder.lane(k, from[k], to[k], lanes.cost.decimal(lane));
      }
      if (!lanes.minimum.isDouble(lane)) {
        builder.minimum(k, lanes.minimum.decimal(lane));
      }
      if (!lanes.capacity.isDouble(lane)) {
        builder.capacity(k, lanes.capacity.decimal(lane));
      }
    }
    NamedNetwork network =
        new NamedNetwork(
            builder.build(),
            places,
            lane -> carriers[lane],
            kept(routes),
            twoSides ? (long) places.sources() * places.destinations() - pairs() : 0);
    List<Integer> cycle = network.network().boundlessCycle();
    if (!cycle.isEmpty()) {
      List<String> steps =
          cycle.stream()
              .map(k -> network.lane(k) + " (" + lanes.position.apply(routes[k]) + ")")
              .toList();
      throw lanes.refusal(
          routes[cycle.get(0)],
          "each unit that goes round "
              + Words.printable(Words.list(steps, 50))
              + (options.maximize() ? " adds to the profit" : " lowers the cost")
              + " without end; correct a cost, or give one of these lanes a capacity");
    }
    return Instance.of(id, network, PrintedFigures.NOTHING, form + bounds());
  }

  private long pairs() {
    int[] order = lanes.sorted(routes);
    return IntStream.range(0, order.length)
        .filter(k -> k == 0 || !lanes.haveSameEnds(order[k - 1], order[k]))
        .count();
  }

  private String bounds() {
    long capacities = IntStream.of(routes).filter(lanes.capacity::has).count();
    long minimums = IntStream.of(routes).filter(lanes.minimum::has).count();
    String parts =
        Stream.of(
                capacities == 0 ? "" : "a capacity on " + Words.count(capacities, "lane"),
                minimums == 0 ? "" : "a minimum on " + Words.count(minimums, "lane"))
            .filter(part -> !part.isEmpty())
            .collect(joining(" and "));
    return parts.isEmpty() ? "" : " with " + parts;
  }
}
