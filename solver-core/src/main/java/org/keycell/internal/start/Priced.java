package org.keycell.internal.start;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.dense.Balanced;
import org.keycell.internal.dense.Costs;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.exact.Plan;

/**
 * keycell's own start: Vogel's rule on c - u - v, with estimates of the prices u and v. Vogel's
 * early choices shift the prices of what is left, so each further round estimates them anew, once a
 * quarter of the open lines have closed.
 *
 * @param sweeps those of each round; 0 for as many as the table needs
 * @param rounds 0 for no limit
 * @param overshoot how many times the way to its mark a price moves
 */
record Priced(int sweeps, int rounds, float overshoot) implements Start {

  private static final Knob SWEEPS = new Knob("sweeps", "0", "1 3 10 30 100 300 1000 10000");

  private static final Knob ROUNDS = new Knob("rounds", "0", "1 2 3 5 10 20");
  private static final Knob OVERSHOOT = new Knob("overshoot", "1.75", "1.0 1.25 1.5 1.75 1.95");
  private static final int FEWEST_SWEEPS = 20;
  private static final int MOST_SWEEPS = 400;

  /** The range of the costs is at least so many units of the values that Vogel's rule sees. */
  private static final double UNITS = 1e4;

  private static final long LARGEST = 500_000;
  private static final long FORBIDDEN = 16 * LARGEST;

  static Priced of(Map<String, String> parameters) {
    return new Priced(
        (int) SWEEPS.numberIn(parameters),
        (int) ROUNDS.numberIn(parameters),
        Float.parseFloat(OVERSHOOT.in(parameters)));
  }

  @Override
  public List<Knob> knobs() {
    return List.of(SWEEPS, ROUNDS, OVERSHOOT);
  }

  @Override
  public Plan plan(Balanced table, Costs costs, DummyPolicy policy, @Nullable Steps steps) {
    int effort =
        sweeps > 0
            ? sweeps
            : Math.max(
                FEWEST_SWEEPS,
                Math.min(MOST_SWEEPS, Math.max(table.rows(), table.columns()) * 2 / 5));
    while (true) {
      Scaling scaling = new Scaling(table);
      Plan plan = plan(table, costs, scaling, effort, null);
      if (sweeps > 0 || effort > MOST_SWEEPS || !scaling.bars(plan)) {
        return steps == null ? plan : plan(table, costs, new Scaling(table), effort, steps);
      }
      effort *= 4;
    }
  }

  private Plan plan(
      Balanced table, Costs costs, Scaling scaling, int effort, @Nullable Steps steps) {
    // The dummy's price takes up whatever it costs, so a policy has nothing to change.
    return new Board(table, costs, DummyPolicy.ZERO, steps)
        .fillBy(board -> fill(board, scaling, effort));
  }

  private void fill(Board board, Scaling scaling, int effort) {
    int places = 0;
    double units = scaling.range();
    for (; units < UNITS; units *= 10) {
      places++;
    }
    for (; units >= 10 * UNITS; units /= 10) {
      places--;
    }
    if (board.steps != null) {
      board.steps.units(places, FORBIDDEN);
    }
    for (int round = 1; board.hasOpenCells(); round++) {
      scaling.estimate(board, effort, overshoot);
      board.use(
          "Prices u and v are estimated for the open lines. The method goes by c - u - v:",
          scaling.reduced((float) units, LARGEST, FORBIDDEN));
      Penalties penalties = Penalties.vogel(board);
      for (int until = round == rounds ? 0 : board.openLines() * 3 / 4;
          board.hasOpenCells() && board.openLines() > until; ) {
        int line = penalties.largest();
        penalties.explain(line);
        board.shipInCheapest(line);
      }
    }
  }
}
