package org.keycell.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.keycell.internal.generate.Scenario;
import org.keycell.solver.Problem;
import org.keycell.solver.Solver;

/**
 * Sets of instances. Small ones come in numbers, so that the processor cannot learn their branches.
 */
public enum Workload {
  UNIFORM_10("uniform,size=10x10", 1000),
  UNIFORM_100("uniform,size=100x100", 50),
  EUCLIDEAN_100("euclidean,size=100x100", 50),
  UNIFORM_1000("uniform,size=1000x1000", 3),
  EUCLIDEAN_1000("euclidean,size=1000x1000", 3),
  GRID_32("grid,side=32", 3),
  ASSIGNMENT_100("assignment,size=100x100", 50),
  ASSIGNMENT_1000("assignment,size=1000x1000", 3),
  WIDE("uniform,size=10x1000", 20),
  TALL("uniform,size=997x101", 10);

  final String scenario;
  final int count;

  Workload(String scenario, int count) {
    this.scenario = scenario;
    this.count = count;
  }

  List<Problem> problems() {
    return LongStream.rangeClosed(1, count)
        .mapToObj(Scenario.parse(scenario).instances(1))
        .toList();
  }

  /** Returns keycell's certified optima, which every peer has to match. */
  long[] optima() {
    Solver solver = new Solver();
    return problems().stream()
        .mapToLong(problem -> solver.solve(problem).optimalCost().orElseThrow().longValueExact())
        .toArray();
  }

  void requireOptima(String peer, long[] expected, long[] found) {
    if (!Arrays.equals(expected, found)) {
      throw new IllegalStateException(peer + " and keycell disagree on an optimum of " + scenario);
    }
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
