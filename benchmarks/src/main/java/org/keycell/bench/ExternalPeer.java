package org.keycell.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.keycell.solver.Problem;

/** A solver that runs as a process of its own, on a file of little-endian 64-bit numbers. */
record ExternalPeer(String name, List<String> command) {

  static Optional<ExternalPeer> lemon() {
    String driver = Processes.SCRATCH.resolve("lemon").toString();
    boolean built =
        Processes.succeeds(
            "g++", "-O3", "-march=native", "-DNDEBUG", "benchmarks/peers/lemon.cc", "-o", driver);
    return built ? Optional.of(new ExternalPeer("LEMON", List.of(driver))) : Optional.empty();
  }

  static Optional<ExternalPeer> pot() {
    return Stream.of("python3", "/usr/bin/python3")
        .filter(python -> Processes.succeeds(python, "-c", "import ot"))
        .findFirst()
        .map(python -> new ExternalPeer("POT", List.of(python, "benchmarks/peers/pot_emd.py")));
  }

  /** Returns the mean nanoseconds for an instance, after comparing every optimum. */
  double nanos(Workload workload) {
    Path file = Processes.SCRATCH.resolve("instances.bin");
    try {
      Files.write(file, encode(workload.problems()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<String> lines =
        Processes.run(
                Stream.concat(command.stream(), Stream.of(file.toString())).toList(), Map.of())
            .out()
            .lines()
            .toList();
    workload.requireOptima(
        name, workload.optima(), lines.stream().skip(1).mapToLong(Long::parseLong).toArray());
    return Double.parseDouble(lines.get(0));
  }

  /** The number of instances, and for each its size, supplies, demands and costs. */
  private static byte[] encode(List<Problem> problems) {
    int m = problems.get(0).sources();
    int n = problems.get(0).destinations();
    ByteBuffer bytes =
        ByteBuffer.allocate(Long.BYTES * (1 + problems.size() * (2 + m + n + m * n)))
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes.putLong(problems.size());
    for (Problem problem : problems) {
      bytes.putLong(m).putLong(n);
      LongStream.of(Workload.amounts(problem)).forEach(bytes::putLong);
      IntStream.range(0, m * n)
          .forEach(cell -> bytes.putLong(Workload.cost(problem, cell / n, cell % n)));
    }
    return bytes.array();
  }
}
