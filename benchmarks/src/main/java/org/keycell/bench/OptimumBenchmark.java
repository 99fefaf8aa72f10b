package org.keycell.bench;

import com.google.ortools.Loader;
import com.google.ortools.graph.MinCostFlow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.mincost.CapacityScalingMinimumCostFlow;
import org.jgrapht.alg.flow.mincost.MinimumCostFlowProblem;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.keycell.solver.Problem;
import org.keycell.solver.Solver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * From built problems to their optima, for the solvers that run in the JVM. One call solves a whole
 * workload.
 */
@State(Scope.Thread)
public class OptimumBenchmark {
  @Param public Workload workload = Workload.UNIFORM_10;

  private final Solver solver = new Solver();
  private List<Problem> problems = List.of();
  private List<MinCostFlow> flows = List.of();
  private List<MinimumCostFlowProblem<Integer, DefaultWeightedEdge>> graphs = List.of();
  private long[] optima = {};
  private long[] found = {};

  @Setup
  public void build(BenchmarkParams run) {
    problems = workload.problems();
    if (run.getBenchmark().endsWith("orTools")) {
      Loader.loadNativeLibraries();
      flows = problems.stream().map(OptimumBenchmark::flow).toList();
    } else if (run.getBenchmark().endsWith("jgrapht")) {
      graphs = problems.stream().map(OptimumBenchmark::graph).toList();
    }
    optima = workload.optima();
    found = new long[optima.length];
  }

  @TearDown(Level.Iteration)
  public void compare() {
    workload.requireOptima("the solver", optima, found);
  }

  @Benchmark
  public void keycell() {
    Arrays.setAll(
        found, k -> solver.solve(problems.get(k)).optimalCost().orElseThrow().longValue());
  }

  @Benchmark
  public void orTools() {
    for (int k = 0; k < found.length; k++) {
      flows.get(k).solve();
      found[k] = flows.get(k).getOptimalCost();
    }
  }

  @Benchmark
  public void jgrapht() {
    Arrays.setAll(
        found,
        k ->
            Math.round(
                new CapacityScalingMinimumCostFlow<Integer, DefaultWeightedEdge>()
                    .getMinimumCostFlow(graphs.get(k))
                    .getCost()));
  }

  /** OR-Tools solves this from the start every time. */
  private static MinCostFlow flow(Problem problem) {
    int m = problem.sources();
    long[] amounts = Workload.amounts(problem);
    MinCostFlow flow = new MinCostFlow();
    for (int line = 0; line < amounts.length; line++) {
      flow.setNodeSupply(line, line < m ? amounts[line] : -amounts[line]);
      for (int column = m; line < m && column < amounts.length; column++) {
        flow.addArcWithCapacityAndUnitCost(
            line,
            column,
            Math.min(amounts[line], amounts[column]),
            Workload.cost(problem, line, column - m));
      }
    }
    return flow;
  }

  private static MinimumCostFlowProblem<Integer, DefaultWeightedEdge> graph(Problem problem) {
    int m = problem.sources();
    long[] amounts = Workload.amounts(problem);
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    IntStream.range(0, amounts.length).forEach(graph::addVertex);
    for (int row = 0; row < m; row++) {
      for (int column = m; column < amounts.length; column++) {
        graph.setEdgeWeight(
            graph.addEdge(row, column), (double) Workload.cost(problem, row, column - m));
      }
    }
    return new MinimumCostFlowProblem.MinimumCostFlowProblemImpl<>(
        graph,
        line -> (int) (line < m ? amounts[line] : -amounts[line]),
        edge -> CapacityScalingMinimumCostFlow.CAP_INF);
  }
}
