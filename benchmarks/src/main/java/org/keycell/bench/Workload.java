package org.keycell.bench;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.generate.Scenario;
import org.keycell.solver.Network;
import org.keycell.solver.Problem;

/**
 * Sets of instances. Small ones come in numbers, so that the processor cannot learn their branches.
 */
public enum Workload {
  UNIFORM_10("uniform,size=10x10", 5000),
  DEAR_10("uniform,size=10x10,cost_max=14000", 5000),
  UNIFORM_100("uniform,size=100x100", 50),
  EUCLIDEAN_100("euclidean,size=100x100", 50),
  FAR_100("euclidean,size=100x100,span=10000", 50),
  UNIFORM_1000("uniform,size=1000x1000", 3),
  EUCLIDEAN_1000("euclidean,size=1000x1000", 3),
  UNIFORM_4000("uniform,size=4000x4000", 1),
  EUCLIDEAN_4000("euclidean,size=4000x4000", 1),
  GRID_32("grid,side=32", 3),
  ASSIGNMENT_100("assignment,size=100x100", 50),
  ASSIGNMENT_1000("assignment,size=1000x1000", 3),
  WIDE("uniform,size=10x1000", 20),
  TALL("uniform,size=997x101", 10),
  BIPARTITE_4("Bipartite, 10⁴ lanes", 20, seed -> Networks.bipartite(10_000, 10, seed)),
  BIPARTITE_5("Bipartite, 10⁵ lanes", 2, seed -> Networks.bipartite(100_000, 10, seed)),
  BIPARTITE_6("Bipartite, 10⁶ lanes", 1, seed -> Networks.bipartite(1_000_000, 10, seed)),
  THIN("8,000 × 8,000, 24,000 lanes", 5, seed -> Networks.bipartite(24_000, 3, seed)),
  LAYERS_4("Three layers, 10⁴ lanes", 20, seed -> Networks.threeLayers(10_000, seed)),
  LAYERS_5("Three layers, 10⁵ lanes", 2, seed -> Networks.threeLayers(100_000, seed)),
  LAYERS_6("Three layers, 10⁶ lanes", 1, seed -> Networks.threeLayers(1_000_000, seed));

  final String scenario;
  final int count;

  @SuppressWarnings("ImmutableEnumChecker") // It holds no state.
  private final @Nullable LongFunction<Network> network;

  Workload(String scenario, int count) {
    this(scenario, count, null);
  }

  Workload(String scenario, int count, @Nullable LongFunction<Network> network) {
    this.scenario = scenario;
    this.count = count;
    this.network = network;
  }

  boolean isNetwork() {
    return network != null;
  }

  String label() {
    return isNetwork() ? scenario : "`" + scenario + "`";
  }

  List<Network> networks() {
    return LongStream.rangeClosed(1, count).mapToObj(requireNonNull(network)).toList();
  }

  List<Problem> problems() {
    return LongStream.rangeClosed(1, count)
        .mapToObj(Scenario.parse(scenario).instances(1))
        .toList();
  }

  static long cost(Problem problem, int row, int column) {
    return problem.cost(row, column).orElseThrow().longValueExact();
  }

  /** Returns the supplies and then the demands. */
  static long[] amounts(Problem problem) {
    int m = problem.sources();
    return IntStream.range(0, m + problem.destinations())
        .mapToLong(k -> (k < m ? problem.supply(k) : problem.demand(k - m)).longValueExact())
        .toArray();
  }
}
