package org.keycell.internal.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.keycell.internal.plugins.Wire;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Status;
import org.keycell.internal.solve.Optimizer;
import org.keycell.solver.InvalidProblemException;

/**
 * {@code keycell.solve_batch}. For each table, its answer has the optimum, the prices and the
 * amount in each cell.
 */
final class BatchCall {
  /** Tables are handed to the cores in runs of about so many cells. */
  private static final int CELLS_A_RUN = 5000;

  private BatchCall() {}

  /**
   * Some tables of a group, the number of the first in the whole batch, and where its answer goes.
   */
  private record Run(ArrayInstances group, int from, int to, int number, int at) {}

  private record Failure(int number, boolean isInfeasible, String message) {}

  static void answer(Call call) throws IOException {
    Request request = call.request();
    request.requireApart(Option.MEET_DEMAND, Option.PARTIAL);
    List<Run> runs = new ArrayList<>();
    int number = call.head().path("first").asInt();
    int length = 0;
    for (JsonNode head : call.head().path("groups")) {
      ArrayInstances group = new ArrayInstances(head, call.body());
      int step = 1 + CELLS_A_RUN / Math.max(1, group.m * group.n);
      for (int from = 0; from < group.count; from += step) {
        int count = Math.min(step, group.count - from);
        runs.add(new Run(group, from, from + count, number, length));
        number += count;
        length += count * (group.m + 1) * (group.n + 1);
      }
    }
    ByteBuffer body = Wire.numbers(length);
    AtomicInteger next = new AtomicInteger();
    // Each core takes the next run, so that all finish together.
    Optional<Failure> failure =
        IntStream.range(0, runs.size())
            .parallel()
            .mapToObj(any -> solve(runs.get(next.getAndIncrement()), request, body))
            .flatMap(Optional::stream)
            .min(Comparator.comparingInt(Failure::number));
    if (failure.isEmpty()) {
      call.send("done", Map.of(), body.position(body.limit()));
      return;
    }
    String message = "problem " + failure.get().number + ": " + failure.get().message;
    if (!failure.get().isInfeasible) {
      throw new RefusalException(message);
    }
    call.send("done", Map.of("infeasible", message));
  }

  private static Optional<Failure> solve(Run run, Request request, ByteBuffer body) {
    Optimizer optimizer = new Optimizer(request, false);
    DoubleBuffer out = body.asDoubleBuffer();
    int lines = run.group.m + run.group.n;
    for (int k = 0; k < run.to - run.from; k++) {
      Optimizer.Outcome outcome;
      try {
        outcome = optimizer.solve(run.group.get(run.from + k));
      } catch (InvalidProblemException | RefusalException | IOException e) {
        return Optional.of(
            new Failure(
                run.number + k,
                false,
                e instanceof RefusalException refusal
                    ? refusal.fault().message(request.frontEnd())
                    : String.valueOf(e.getMessage())));
      }
      if (outcome.error() != null) {
        return Optional.of(
            new Failure(
                run.number + k, outcome.status().equals(Status.INFEASIBLE), outcome.error()));
      }
      double[] numbers = SolveCall.numbers(outcome);
      int at = run.at + k * (run.group.m + 1) * (run.group.n + 1);
      out.put(at, numbers, 0, 1 + lines);
      for (int pair = 1 + lines; pair < numbers.length; pair += 2) {
        out.put(at + 1 + lines + (int) numbers[pair], numbers[pair + 1]);
      }
    }
    return Optional.empty();
  }
}
