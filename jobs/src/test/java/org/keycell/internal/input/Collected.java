package org.keycell.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.keycell.internal.input.formats.FormatDetector;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.FrontEnd;
import org.keycell.solver.Problem;

/** A sink that keeps all that a reader finds. A reject is kept as {@code position: reason}. */
public record Collected(List<Instance> instances, List<String> rejects, List<String> warnings)
    implements InstanceSink {
  public static Collected read(String text) {
    return read(text.getBytes(UTF_8), ReadOptions.DEFAULTS);
  }

  /** Reads bytes as a file named {@code in}. */
  public static Collected read(byte[] bytes, ReadOptions options) {
    Collected found = new Collected(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    try {
      FormatDetector.read(source("in", bytes), Map.of(), options, found);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }

  public static ByteSource source(String name, byte[] bytes) {
    return ByteSource.of(bytes, name);
  }

  public List<String> ids() {
    return instances.stream().map(Instance::id).toList();
  }

  /** Returns each problem as text, such as {@code min 4 x / 30 / 25 5}: costs, supply, demand. */
  public List<String> tables() {
    return instances.stream().map(instance -> table(instance.problem())).toList();
  }

  private static String table(Problem problem) {
    int m = problem.sources();
    int n = problem.destinations();
    return (problem.maximizes() ? "max " : "min ")
        + String.join(
            " / ",
            line(m * n, k -> problem.cost(k / n, k % n).map(BigDecimal::toPlainString).orElse("x")),
            line(m, k -> problem.supply(k).toPlainString()),
            line(n, k -> problem.demand(k).toPlainString()));
  }

  private static String line(int count, IntFunction<String> cell) {
    return IntStream.range(0, count).mapToObj(cell).collect(joining(" "));
  }

  @Override
  public void instance(Instance instance, String position) {
    instances.add(instance);
  }

  @Override
  public void reject(Fault fault) {
    rejects.add(fault.message(FrontEnd.COMMAND_LINE));
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }
}
