package org.keycell.internal.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.dense.Balanced;
import org.keycell.internal.dense.Costs;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.exact.Plan;

/** A member of the family {@code rule}, which {@link Greedy} follows. */
public record Recipe(
    Price price,
    double strength,
    boolean refreshes,
    Passes passes,
    Penalty penalty,
    Weight weight,
    double power,
    double cheapness)
    implements Start {
  static final String NAME = "rule";
  private static final Knob PRICES =
      new Knob("prices", "none", "none min max mean weighted marginal next");
  private static final Knob STRENGTH = new Knob("strength", "1", "0.25 0.5 0.75 1");
  private static final Knob REFRESH = new Knob("refresh", "step", "once step");
  private static final Knob ORDER =
      new Knob("order", "together", "together rows-first columns-first rows-twice");
  private static final Knob PENALTY =
      new Knob("penalty", "gap", "none gap range mean third regret dearest");
  private static final Knob WEIGHT = new Knob("weight", "none", "none amount shipment");
  private static final Knob POWER = new Knob("power", "1", "0.25 0.5 1");
  private static final Knob CHEAPNESS = new Knob("cheapness", "0", "0 0.25 0.5 1");
  static final List<Knob> KNOBS =
      List.of(PRICES, STRENGTH, REFRESH, ORDER, PENALTY, WEIGHT, POWER, CHEAPNESS);

  enum Price {
    NONE(""),
    MIN("its cheapest cost"),
    MAX("its dearest cost"),
    MEAN("the mean of its costs"),
    WEIGHTED("the mean of its costs, weighted by what the crossing lines have left"),
    MARGINAL(
        "the cost of the last cell that it would need, if it filled what it has left from its"
            + " cheapest cells (or of its dearest, if they do not suffice)"),
    NEXT(
        "the cost of the first cell that it would not need, if it filled what it has left from its"
            + " cheapest cells (or of its dearest, if it needs all)");

    private final String words;

    Price(String words) {
      this.words = words;
    }
  }

  enum Passes {
    TOGETHER(""),
    ROWS_FIRST("Price the rows first, and then the columns on the costs less the rows' prices."),
    COLUMNS_FIRST(
        "Price the columns first, and then the rows on the costs less the columns' prices."),
    ROWS_TWICE(
        "Price the rows first, then the columns on the costs less the rows' prices, and then the"
            + " rows anew on the costs less the columns' prices.");

    private final String words;

    Passes(String words) {
      this.words = words;
    }
  }

  enum Penalty {
    NONE(""),
    GAP("the gap between its two lowest reduced costs (0 if it has one)"),
    RANGE("its highest reduced cost less its lowest"),
    MEAN("the mean of its reduced costs less its lowest"),
    THIRD(
        "the mean of its second and third lowest reduced costs less its lowest (its highest stands"
            + " in for those that it lacks)"),
    REGRET(
        "how much more a unit would cost on average, in reduced costs, if the line were filled from"
            + " its lowest cells without the very lowest (what finds no room costs its highest)"),
    DEAREST("its highest reduced cost");

    private final String words;

    Penalty(String words) {
      this.words = words;
    }
  }

  enum Weight {
    NONE(""),
    AMOUNT("what the line has left"),
    SHIPMENT("what its lowest cell can take");

    private final String words;

    Weight(String words) {
      this.words = words;
    }
  }

  static Recipe of(Map<String, String> parameters) {
    return new Recipe(
        Price.valueOf(constant(PRICES, parameters)),
        STRENGTH.numberIn(parameters),
        REFRESH.in(parameters).equals("step"),
        Passes.valueOf(constant(ORDER, parameters)),
        Penalty.valueOf(constant(PENALTY, parameters)),
        Weight.valueOf(constant(WEIGHT, parameters)),
        POWER.numberIn(parameters),
        CHEAPNESS.numberIn(parameters));
  }

  private static String constant(Knob knob, Map<String, String> parameters) {
    return knob.in(parameters).toUpperCase(Locale.ROOT).replace('-', '_');
  }

  /**
   * Drops the defaults, and what has no effect beside the others, so that one rule has one name.
   */
  static SortedMap<String, String> plain(SortedMap<String, String> parameters) {
    if (!isValid(parameters)) {
      return parameters;
    }
    SortedMap<String, String> kept = new TreeMap<>(parameters);
    kept.replaceAll((key, value) -> value.replaceFirst("\\.0$", ""));
    KNOBS.forEach(knob -> kept.remove(knob.key(), knob.usual()));
    Map.of(
            PRICES,
            List.of(STRENGTH, REFRESH, ORDER),
            PENALTY,
            List.of(WEIGHT, POWER, CHEAPNESS),
            WEIGHT,
            List.of(POWER))
        .forEach(
            (knob, idle) -> {
              if (knob.in(parameters).equals("none")) {
                idle.forEach(each -> kept.remove(each.key()));
              }
            });
    return kept;
  }

  @Override
  public Plan plan(Balanced table, Costs costs, DummyPolicy policy, @Nullable Steps steps) {
    return new Board(table, costs, policy, steps).fillBy(board -> new Greedy(this, board).fill());
  }

  @Override
  public List<Knob> knobs() {
    return KNOBS;
  }

  /** Returns the {@link #sentences} of a name, if it is that of a member. */
  public static Optional<String> sentences(MethodName name) {
    return Optional.of(name)
        .filter(each -> each.base().equals(NAME) && isValid(each.parameters()))
        .map(each -> of(each.parameters()).sentences());
  }

  /**
   * One that is not valid is refused when it is to run. A stored study may have a plug-in of this
   * name.
   */
  private static boolean isValid(Map<String, String> parameters) {
    return parameters.entrySet().stream()
        .allMatch(
            each ->
                KNOBS.stream()
                    .anyMatch(
                        knob -> knob.key().equals(each.getKey()) && knob.allows(each.getValue())));
  }

  /** Returns the rule in sentences from which it can be written again. */
  String sentences() {
    List<String> all = new ArrayList<>();
    if (price != Price.NONE) {
      all.add(
          (refreshes ? "Before each shipment" : "Once, at the start")
              + ", give every open line a price: "
              + share(strength)
              + price.words
              + ".");
      all.add(
          price == Price.MARGINAL || price == Price.NEXT
              ? "A forbidden cell counts there as a quarter of M."
              : "");
      all.add(passes.words);
      all.add("A cell's reduced cost is its cost less the prices of its row and its column.");
    }
    all.add(
        penalty == Penalty.NONE
            ? "Ship all that fits in the open cell with the lowest reduced cost."
            : "Score every open line by "
                + penalty.words
                + (weight == Weight.NONE
                    ? ""
                    : ", times "
                        + (power == 1 ? "" : "the power " + power + " of ")
                        + "the ratio of "
                        + weight.words
                        + " to the mean amount of a line at the start")
                + (cheapness == 0 ? "" : ", less " + share(cheapness) + "its lowest reduced cost")
                + ". In the line with the highest score, ship all that fits in the cell with the"
                + " lowest reduced cost.");
    all.add("Only open cells count, and ties go to the lowest index, rows first.");
    all.remove("");
    return price == Price.NONE
        ? String.join(" ", all).replace("reduced ", "")
        : String.join(" ", all);
  }

  private static String share(double factor) {
    return factor == 1 ? "" : factor + " times ";
  }
}
