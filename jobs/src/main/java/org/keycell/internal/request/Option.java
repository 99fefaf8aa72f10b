package org.keycell.internal.request;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.keycell.solver.Distance;

/** Each option about problems, with its meaning. {@link FrontEnd} derives its spellings. */
public enum Option {
  FORMAT(
      Shape.WORD,
      "FORM",
      "Read files as this form. Default: as their content says.",
      Stream.concat(Stream.of(InputFormat.values()), Stream.of("costs-last", "costs-first"))
          .toArray()),
  ENCODING(Shape.WORD, "NAME", "The encoding of text files, if their names come out garbled."),
  RANGE(Shape.WORD, "CELLS", "The cells that hold the table, as B2:F9 or Sheet1!B2:F9."),
  ORDER(Shape.WORD, "BLOCKS", "The order of benchmark text, as in demand,supply,costs."),
  COSTS(Shape.WORD, "PLACE", "The matrix of costs: a file, or a range of the input file."),
  LANES(Shape.WORD, "TABLE", "In place of files: a table of source, destination and cost."),
  SUPPLY(Shape.WORD, "PLACE", "A file, or a range of the input. For lanes, a table."),
  DEMAND(Shape.WORD, "PLACE", "Likewise for demand."),
  NODES(Shape.WORD, "PLACE", "For lanes: one table of places with signed amounts."),
  DISTANCE(
      Shape.WORD,
      "KIND",
      "The supply and demand are points, and the cost is this distance.",
      (Object[]) Distance.values()),
  DECIMAL(Shape.WORD, "SIGN", "The decimal sign, for numbers such as 1,250.", "point", "comma"),
  MAXIMIZE(Shape.SWITCH, "", "Read the tables as profits."),
  OBJECTIVE(Shape.WORD, "AIM", "Costs, profits, or the least longest time.", "min", "max", "time"),
  COLUMNS(
      Shape.PAIRS,
      "ROLE=NAME",
      "The column of a role in lanes, as in cost=Tariff or demand.destination=zone."),
  IGNORE(Shape.LIST, "NAME", "Columns, JSON keys, sheets or ranges that play no part."),
  ALLOW_MISSING(
      Shape.LIST,
      "WHAT",
      "Close a lane with no cost; give a place with no row 0.",
      "cost",
      "supply",
      "demand"),
  MAX_CELLS(Shape.COUNT, "N", "The most cells of a table (default: 50 million)."),
  NO_TRANSSHIP(Shape.SWITCH, "", "Keep a source and a destination of one name apart."),
  TRANSSHIP(Shape.SWITCH, "", "Take each name for one place, which may pass goods on."),
  BY(Shape.LIST, "COLUMN", "In lanes, the columns that together tell problems apart."),
  KEEP(Shape.LIST, "COLUMN", "Columns of the lanes to copy to the shipments."),
  PARTIAL(Shape.SWITCH, "", "Where not all can be served, ship as much as can be."),
  MEET_DEMAND(Shape.SWITCH, "", "Call a shortage infeasible, as optimize does anyway."),
  SENSITIVITY(Shape.SWITCH, "", "Add reduced costs and cost ranges, and for solve the prices."),
  STRICT(Shape.SWITCH, "", "Also refuse input that is harmless but not used."),
  MAX_REJECTS(Shape.COUNT, "N", "Allow this many rejected, infeasible or failed items."),
  MAX_INFEASIBLE(Shape.COUNT, "N", "Allow this many infeasible instances besides.");

  /** What an option takes. */
  public enum Shape {
    SWITCH,
    WORD,
    COUNT,
    LIST,
    PAIRS
  }

  /** An option with what it is set to. Without values, it is a switch or is only named. */
  public record Value(Option option, List<String> values) implements Serializable {}

  public final Shape shape;
  public final String label;
  public final String meaning;

  /** The words that it takes; none if it takes any. */
  public final List<String> choices;

  Option(Shape shape, String label, String meaning, Object... choices) {
    this.shape = shape;
    this.label = label;
    this.meaning = meaning;
    this.choices = Stream.of(choices).map(String::valueOf).toList();
  }

  /** Returns those that limit the sizes and the faults of any command. */
  public static Option[] ofLimits() {
    return new Option[] {MAX_CELLS, STRICT, MAX_REJECTS, MAX_INFEASIBLE};
  }

  /** Returns those that a study takes for all its suites. They point to no file. */
  public static Option[] ofStudies() {
    return Stream.of(
            EnumSet.range(FORMAT, ORDER),
            EnumSet.range(DECIMAL, NO_TRANSSHIP),
            EnumSet.range(STRICT, MAX_INFEASIBLE))
        .flatMap(Set::stream)
        .toArray(Option[]::new);
  }

  public Value is(String... values) {
    return is(List.of(values));
  }

  public Value is(List<String> values) {
    return new Value(this, List.copyOf(values));
  }

  /** Returns its name in a study file, in Python, in SQL and in the manifest. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String flag() {
    return "--" + key().replace('_', '-');
  }
}
