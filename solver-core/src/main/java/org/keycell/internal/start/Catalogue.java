package org.keycell.internal.start;

import java.util.List;
import org.keycell.heuristic.DummyPolicy;

/** The built-in heuristics. */
public final class Catalogue {
  /** The heuristics that studies compare, in the order in which they are listed. */
  public static final List<Rule> RULES =
      List.of(
          new Rule(
              "kcm",
              DummyPolicy.LAST,
              "1",
              "Key Cell Method: ship in the cheapest cell that shares a line with the dearest",
              Start.onBoard(KeyCell::fill)),
          new Rule(
              "vam",
              DummyPolicy.ZERO,
              "1",
              "Vogel: ship in the cheapest cell of the line whose two cheapest differ most",
              Start.onBoard(board -> Penalties.vogel(board).fill())),
          new Rule(
              "mdm",
              DummyPolicy.LAST,
              "1",
              "Maximum Demand Method: fill the columns from their cheapest rows, largest first",
              Start.onBoard(MaximumDemand::fill)));

  /** The start that leads to the optimum soonest. Its plan may change between releases. */
  public static final Rule AUTO =
      new Rule("auto", DummyPolicy.LAST, "1", "The quickest way to the optimum", new QuickStart());

  private Catalogue() {}
}
