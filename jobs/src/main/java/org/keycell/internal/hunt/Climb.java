package org.keycell.internal.hunt;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.exact.Rpd;
import org.keycell.internal.generate.Family;
import org.keycell.internal.generate.Parameter;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.instance.EvenPlan;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.text.Words;
import org.keycell.solver.Method;
import org.keycell.solver.Problem;
import org.keycell.solver.Solver;
import org.keycell.solver.SolverException;

/** Evolves balanced tables on which a method does worst, or loses most to a rival. */
public final class Climb {
  private static final int MOST_CELLS = 2500;
  private static final int STEPS = 30_000;
  private static final int LARGEST = 100;

  private final Method method;
  private final @Nullable Method rival;
  private final LongFunction<Problem> starts;
  private final long seed;

  /**
   * A normalized gap can be vast only because no plan is far off. So it counts for no more than so
   * many times the RPD.
   */
  private static final double MOST_FOR_RPD = 10;

  /** How far a start is off. */
  public record Gap(double normalized, double rpd) {
    double counted() {
      return Math.min(normalized, MOST_FOR_RPD * rpd);
    }
  }

  /** A table with the gap of the method, and then that of any rival. */
  public record Found(Problem problem, List<Gap> gaps) {
    public double lead() {
      return gaps.get(0).counted() - (gaps.size() > 1 ? gaps.get(1).counted() : 0);
    }
  }

  public Climb(Method method, @Nullable Method rival, String size, long seed) {
    this.method = method;
    this.rival = rival;
    this.seed = seed;
    Scenario scenario;
    try {
      scenario =
          new Scenario(
              Family.UNIFORM,
              Map.of(
                  Parameter.SIZE,
                  Parameter.SIZE.canonical(size),
                  Parameter.COST_MAX,
                  String.valueOf(LARGEST)));
    } catch (IllegalArgumentException e) {
      throw new RefusalException(String.valueOf(e.getMessage()));
    }
    if (Math.min(scenario.rows(), scenario.columns()) < 2
        || (long) scenario.rows() * scenario.columns() > MOST_CELLS) {
      throw new RefusalException(
          "--size is "
              + Words.quote(size)
              + "; give at least 2x2, and up to "
              + Words.whole(MOST_CELLS)
              + " cells");
    }
    starts = scenario.instances(seed);
  }

  /** Returns the table of a number from 1, which depends on nothing but that and the seed. */
  public Found table(int number) {
    Solver solver = new Solver();
    Draws draws = new Draws(Draws.hash(seed, number));
    Candidate kept = Candidate.of(starts.apply(number));
    Found best = rate(solver, kept.problem());
    for (int step = 0; step < STEPS; step++) {
      Candidate next = kept.mutated(draws, LARGEST);
      next = step % 2 == 0 ? next : next.mutated(draws, LARGEST);
      Found found = rate(solver, next.problem());
      // A change that makes no difference is kept, since it may open a way on.
      if (found.lead() >= best.lead()) {
        kept = next;
        best = found;
      }
    }
    return best;
  }

  private Found rate(Solver solver, Problem problem) {
    BigDecimal optimum = solver.solve(problem).optimalCost().orElseThrow();
    return new Found(
        problem,
        Stream.concat(Stream.of(method), Stream.ofNullable(rival))
            .map(each -> gap(solver, problem, each, optimum))
            .toList());
  }

  private static Gap gap(Solver solver, Problem problem, Method of, BigDecimal optimum) {
    try {
      BigDecimal start = solver.initialCost(problem, of).orElseThrow();
      return new Gap(
          Objects.requireNonNullElse(
              EvenPlan.normalizedGap(problem, start.subtract(optimum), optimum), 0.0),
          Rpd.of(start, optimum).orElseThrow());
    } catch (SolverException e) {
      throw new RefusalException(
          of
              + " fails on a table, so it has no gap there: "
              + e.getMessage()
              + ". Without --worst, hunt looks for a small table that shows this");
    }
  }
}
