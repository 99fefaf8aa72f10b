package org.keycell.internal.start;

import static org.keycell.heuristic.DummyPolicy.LAST;
import static org.keycell.heuristic.DummyPolicy.ZERO;
import static org.keycell.internal.start.Evidence.PRINTED;
import static org.keycell.internal.start.Evidence.RECONSTRUCTED;
import static org.keycell.internal.start.Evidence.RESTATED;
import static org.keycell.internal.start.Start.onBoard;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.DummyPolicy;

/**
 * The built-in heuristics, in the order in which they are listed. The number after a name is its
 * revision: raise it when the heuristic can give another plan, and its stored runs are made again.
 */
public final class Catalogue {
  /** A rule with its provenance. A textbook rule has no reference of its own. */
  public record Entry(Rule rule, Evidence evidence, @Nullable Reference reference) {
    /** Returns the authors and the year. */
    public String source() {
      return reference == null
          ? (evidence == Evidence.KEYCELL ? "keycell's own" : "Textbook")
          : (evidence == Evidence.KEYCELL ? "keycell's own, after " : "") + reference.brief();
    }
  }

  /** The heuristics that studies compare. */
  public static final List<Entry> ENTRIES =
      List.of(
          entry(
              "kcm",
              1,
              LAST,
              PRINTED,
              Reference.KAUR,
              onBoard(KeyCell::fill),
              "Key Cell Method: ship in the cheapest cell that shares a line with the dearest cell."
                  + " Ties favour cells beside extreme costs."),
          entry(
              "vam",
              1,
              ZERO,
              PRINTED,
              Reference.REINFELD,
              onBoard(Catalogue::vogel),
              "Vogel's approximation: ship in the cheapest cell of the line whose two cheapest"
                  + " differ most."),
          entry(
              "mdm",
              1,
              LAST,
              RECONSTRUCTED,
              Reference.PARGAR,
              onBoard(MaximumDemand::fill),
              "Maximum Demand Method: fill the columns from their cheapest rows, largest demand"
                  + " first. Tie: the row with more left."),
          entry(
              "nwc",
              1,
              ZERO,
              PRINTED,
              Reference.TAHA,
              onBoard(Minima::northWestCorner),
              "North-west corner: ship in the first open row and column."),
          entry(
              "lcm",
              1,
              ZERO,
              PRINTED,
              Reference.TAHA,
              onBoard(Minima::leastCost),
              "Least cost: ship in the cheapest cell."),
          entry(
              "row-min",
              1,
              ZERO,
              RESTATED,
              null,
              onBoard(Minima::byRow),
              "Row minimum: ship in the cheapest cell of the first open row."),
          entry(
              "col-min",
              1,
              ZERO,
              RESTATED,
              null,
              onBoard(Minima::byColumn),
              "Column minimum: ship in the cheapest cell of the first open column."),
          entry(
              "mod-row-min",
              1,
              ZERO,
              RESTATED,
              null,
              onBoard(Minima::bySweeps),
              "Modified row minimum: sweep the open rows, shipping once in each one's cheapest"
                  + " cell."),
          entry(
              "russell",
              1,
              ZERO,
              PRINTED,
              Reference.RUSSELL,
              onBoard(Russell::fill),
              "Ship in the cell with the smallest cost less its row's and its column's maximum."),
          entry(
              "edm",
              1,
              ZERO,
              RECONSTRUCTED,
              Reference.KASANA,
              onBoard(board -> Penalties.extremes(board).fill()),
              "Extremum difference: vam, with a line's maximum less its minimum as the penalty."),
          entry(
              "tdm1",
              1,
              ZERO,
              PRINTED,
              Reference.HOSSEINI,
              onBoard(TotalDifferences::ofRows),
              "Total differences: vam on rows only, with the sum of a line's costs above its"
                  + " minimum as the penalty."),
          entry(
              "tdm2",
              1,
              ZERO,
              RESTATED,
              Reference.HOSSEINI,
              onBoard(TotalDifferences::ofAllLines),
              "tdm1 on rows and columns."),
          entry(
              "tom",
              1,
              ZERO,
              RESTATED,
              Reference.KIRCA,
              onOpportunityCosts(Minima::leastCost),
              "lcm on the total opportunity cost matrix (TOCM)."),
          entry(
              "tocm-vam",
              1,
              ZERO,
              RESTATED,
              Reference.MATHIRAJAN,
              onOpportunityCosts(Catalogue::vogel),
              "vam on the TOCM."),
          entry(
              "ivam",
              1,
              ZERO,
              RECONSTRUCTED,
              Reference.KORUKOGLU,
              onBoard(Rivals::improvedVogel),
              "Of the three lines with the largest vam penalties on the TOCM, ship in the one whose"
                  + " shipment costs least. Tie: the larger penalty."),
          entry(
              "tocm-mt",
              1,
              ZERO,
              PRINTED,
              Reference.AMALIAH_TOCM,
              onOpportunityCosts(MinimalTotal::fill),
              "tdm1 on the TOCM, where a row with a free cell may yield to the next. Ties: the"
                  + " cheaper cell, the larger row total, the larger shipment."),
          entry(
              "jhm",
              1,
              LAST,
              RECONSTRUCTED,
              Reference.JUMAN,
              Loads.start(JumanHoque::relieve),
              "Put each column in its cheapest row, then relieve overloaded rows by the cheapest"
                  + " moves. Tie: the first column."),
          entry(
              "ssm",
              1,
              ZERO,
              PRINTED,
              Reference.AMALIAH_SSM,
              Loads.start(SupplySelection::bySupply),
              "Supply Selection: start as jhm, and move to short rows. The two supplies decide how"
                  + " much. Tie: the larger load."),
          entry(
              "csm",
              1,
              ZERO,
              PRINTED,
              Reference.BUNYAMIN,
              Loads.start(SupplySelection::byCostAndSupply),
              "Cost Supply: ssm, where supply times total cost decides how much. Tie: the cheaper"
                  + " shipment."),
          entry(
              "bce",
              1,
              LAST,
              PRINTED,
              Reference.AMALIAH_BCE,
              Loads.start(MarkedRows::relieve),
              "Start as jhm, and relieve rows in rounds. Supplies and total costs decide how much"
                  + " moves. Tie: the first column."),
          entry(
              "ilcm",
              1,
              ZERO,
              PRINTED,
              Reference.UDDIN,
              onBoard(ImprovedLeastCost::fill),
              "Improved least cost: ship in the cheapest cell, then once more in the line that it"
                  + " leaves open. Tie: the larger shipment."),
          entry(
              "thp",
              1,
              ZERO,
              PRINTED,
              Reference.AMALIAH_THP,
              onBoard(Rivals::twoHighestPenalties),
              "Two highest penalties: of the lines with the two largest edm penalties, ship in the"
                  + " one whose shipment costs least. Tie: the cheaper cell."),
          entry(
              "mrm",
              1,
              LAST,
              PRINTED,
              Reference.WIREKO,
              DummyRules::maximumRange,
              "Maximum range: edm on one side only, the dummy's if there is one. Tie: the cheaper"
                  + " cell."),
          entry(
              "ld-vam",
              1,
              ZERO,
              RESTATED,
              Reference.DAS,
              onBoard(board -> Penalties.vogel(board).preferringCheaper().fill()),
              "vam, with a tie going to the line with the cheaper cell."),
          entry(
              "tocm-sum",
              1,
              ZERO,
              RECONSTRUCTED,
              Reference.KHAN_SUM,
              onOpportunityCosts(TotalDifferences::ofSums),
              "ld-vam on the TOCM, with the sum of a line as the penalty."),
          entry(
              "gmm",
              1,
              ZERO,
              RESTATED,
              Reference.HARRATH,
              onBoard(WeightedCosts::globalMinimum),
              "Global minimum: lcm on cost times the smaller of supply and demand."),
          entry(
              "ksam",
              1,
              ZERO,
              RESTATED,
              Reference.KARAGUL,
              WeightedCosts::karagulSahin,
              "The better of lcm on cost times demand over supply, and on cost times supply over"
                  + " demand."),
          entry(
              "asm",
              1,
              ZERO,
              RESTATED,
              Reference.QUDDOOS,
              onBoard(Zeros::fewest),
              "Reduce rows and columns, and ship in the zero with the fewest zeros in its two"
                  + " lines. Tie: their larger sum."),
          entry(
              "zsm",
              1,
              ZERO,
              RECONSTRUCTED,
              Reference.SUDHAKAR,
              onBoard(Zeros::suffix),
              "Zero suffix: reduce as asm does, and ship in the zero whose positive neighbours have"
                  + " the largest mean. Tie: the larger shipment."),
          entry(
              "hcdm",
              1,
              ZERO,
              RECONSTRUCTED,
              Reference.KHAN,
              onBoard(Rivals::highestCostDifference),
              "Highest cost difference: of the three lines whose two dearest cells differ most,"
                  + " ship in the cheapest cell. Tie: the larger penalty."),
          entry(
              "svam",
              1,
              LAST,
              RECONSTRUCTED,
              Reference.SHIMSHAK,
              onBoard(DummyRules::shimshak),
              "vam without a dummy, on the side that has to be met in full."),
          entry(
              "bvam",
              1,
              LAST,
              RECONSTRUCTED,
              Reference.BALAKRISHNAN,
              onBoard(DummyRules::balakrishnan),
              "vam with penalties of real cells, where a line's cheapest cell may be the dummy's."),
          entry(
              "rvam",
              1,
              LAST,
              RECONSTRUCTED,
              Reference.RAMAKRISHNAN,
              DummyRules::ramakrishnan,
              "With unequal totals, vam on a reduced table whose dummy starts at its largest"
                  + " value."),
          entry(
              "priced",
              2,
              ZERO,
              Evidence.KEYCELL,
              Reference.SINKHORN,
              Priced.of(Map.of()),
              "vam on c - u - v, where a few sweeps of Sinkhorn's scaling estimate the prices u and"
                  + " v. Parameters: sweeps, rounds, overshoot."),
          entry(
              "marginal",
              1,
              ZERO,
              Evidence.KEYCELL,
              null,
              Recipe.of(Map.of("prices", "next", "cheapness", "1"))::plan,
              "Price each line at the first cell that it would not need. On c - u - v, ship in the"
                  + " cheapest cell of the line with the largest vam penalty less that cell."));

  /** The family of greedy rules, which runs only where it is named. */
  public static final Entry FAMILY =
      entry(
          Recipe.NAME,
          1,
          ZERO,
          Evidence.KEYCELL,
          null,
          Recipe.of(Map.of()),
          "A family of greedy rules, as in rule(prices=max,penalty=none); alone it is vam."
              + " Parameters: "
              + String.join(", ", Recipe.KNOBS.stream().map(Knob::key).toList())
              + ".");

  /** The start that leads to the optimum soonest. Its plan may change between releases. */
  public static final Rule AUTO =
      new Rule("auto", LAST, "1", "The quickest way to the optimum.", new QuickStart());

  private Catalogue() {}

  /** Returns the entry of a built-in method, whose name may have parameters and a policy. */
  public static Optional<Entry> find(String method) {
    String base = MethodName.parse(method).base();
    return Stream.concat(ENTRIES.stream(), Stream.of(FAMILY))
        .filter(entry -> entry.rule.name().equals(base))
        .findFirst();
  }

  private static Entry entry(
      String name,
      int revision,
      DummyPolicy policy,
      Evidence evidence,
      @Nullable Reference reference,
      Start start,
      String description) {
    return new Entry(
        new Rule(name, policy, String.valueOf(revision), description, start), evidence, reference);
  }

  private static void vogel(Board board) {
    Penalties.vogel(board).fill();
  }

  private static Start onOpportunityCosts(Consumer<Board> heuristic) {
    return onBoard(
        board -> {
          board.useOpportunityCosts();
          heuristic.accept(board);
        });
  }
}
