package org.keycell.bench;

import java.util.List;
import java.util.stream.LongStream;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.table.Balanced;
import org.keycell.internal.table.Kernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One heuristic on a uniform square table, without MODI. */
@State(Scope.Thread)
public class HeuristicBenchmark {
  /** With one table only, the smaller size would stay in the cache and the branch predictor. */
  static final int TABLES = 4;

  @Param("kcm")
  public String method = "";

  @Param({"316", "1000"})
  public int size;

  @Param({"1000", "5"})
  public int costMax;

  private final Kernel kernel = Kernel.best();
  private List<Balanced> tables = List.of();

  @Setup
  public void build() {
    tables =
        LongStream.rangeClosed(1, TABLES)
            .mapToObj(Scenario.parse("uniform,cost_max=" + costMax + ",size=" + size).instances(1))
            .map(Tables::of)
            .toList();
  }

  @Benchmark
  public int start() {
    return tables.stream().mapToInt(table -> Tables.start(table, kernel, method).size()).sum();
  }
}
