package org.keycell.internal.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.methods.Variants;
import org.keycell.internal.plugins.PlanCall;
import org.keycell.internal.plugins.Wire;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Status;
import org.keycell.internal.solve.Attempt;
import org.keycell.internal.study.Study;
import org.keycell.solver.Method;
import org.keycell.solver.PivotRule;
import org.keycell.solver.Problem;
import org.keycell.solver.Solver;

/** The method here says how long it took, so no clock plays a part. */
@Tag("slow")
class TimingTest {
  private static final Problem PROBLEM =
      Problem.builder(1, 1).supply(1).demand(1).cost(0, 0, 7).build();
  private static final Study STUDY =
      new Study(
          "t",
          1,
          Variants.of(List.of()),
          "dantzig",
          0,
          List.of(),
          List.of(),
          null,
          3,
          null,
          Map.of(),
          Map.of(),
          List.of(),
          false);

  /**
   * Returns the row of a method that reports the time for each of its calls, or fails where that is
   * 0.
   */
  private static Run timed(IntToLongFunction nanos) {
    AtomicInteger calls = new AtomicInteger();
    Method method =
        Method.of(
            new PlanCall() {
              @Override
              public String name() {
                return "mine";
              }

              @Override
              public boolean tellsOrder() {
                return false;
              }

              @Override
              protected Wire.Message ask(
                  BiFunction<Integer, Integer, Wire.Message> request, long cells) {
                long taken = nanos.applyAsLong(calls.getAndIncrement());
                return taken == 0
                    ? new Wire.Message("failure", "now and then")
                    : new Wire.Message(
                        "matrix", "", Wire.numbers(3).putLong(0, taken).putLong(16, 1));
              }
            });
    Run[] rows = {
      Attempt.of(
              new Solver(),
              Origin.ofFile("s", "f"),
              Instance.of("i", PROBLEM, ""),
              method,
              PivotRule.DANTZIG,
              null)
          .run()
    };
    Timing timing = new Timing(STUDY, new Methods());
    timing.hold(Map.of(0, method), PROBLEM, rows);
    assertThat(timing.isDueAfter(PROBLEM)).isFalse();
    timing.measure();
    assertThat(timing.isDueAfter(PROBLEM)).isTrue();
    return rows[0];
  }

  @Test
  void aRunGetsTheMedianOfItsSamples() {
    Run run = timed(call -> new long[] {10, 9000, 30}[call % 3]);
    assertThat(run.heuristicNs()).isEqualTo(30);
    assertThat(run.autoNs()).isPositive();
    assertThat(run.initialCost()).isEqualTo(7);
  }

  @Test
  void aRunWhoseRepeatFailsKeepsItsPlanAndItsFirstTime() {
    assertThat(timed(call -> call == 0 ? 11 : call == 1 ? 500 : 0))
        .extracting(Run::status, Run::heuristicNs)
        .containsExactly(Status.OPTIMAL, 11L);
  }
}
