package org.keycell.internal.input;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;
import org.keycell.solver.Distance;
import org.keycell.solver.Objective;
import org.keycell.solver.Problem;

/**
 * How to read files: what a request says of that, checked and typed.
 *
 * @param zone that in which a timestamp is written, where it is an id or a name
 */
public record ReadOptions(Request request, Purpose purpose, ZoneId zone) implements Serializable {
  public static final ReadOptions DEFAULTS =
      of(Request.of(FrontEnd.COMMAND_LINE), Purpose.HEURISTICS);

  /** What the instances are read for. */
  public enum Purpose {
    /** Only plain tables will do. */
    HEURISTICS,
    /** Networks will too. */
    OPTIMUM,
    /**
     * Likewise, and nobody looks at the rows: their order plays no part, and no cost may be
     * missing.
     */
    PIPELINE
  }

  /**
   * A path that was named, and what it holds if that is lanes or their amounts.
   *
   * @param range the table's own cells, if it shares its file with the lanes
   */
  public record Input(String path, TableRole role, @Nullable String range) {}

  /** Refuses options that do not go together, or that are no range, role or encoding. */
  public static ReadOptions of(Request request, Purpose purpose) {
    ReadOptions options = new ReadOptions(request, purpose, ZoneOffset.UTC);
    request.requireApart(Option.MEET_DEMAND, Option.PARTIAL);
    request.requireApart(Option.NO_TRANSSHIP, Option.NODES, Option.TRANSSHIP);
    request.requireApart(Option.NODES, Option.SUPPLY, Option.DEMAND);
    request.requireApart(
        Option.COSTS,
        Option.LANES,
        Option.RANGE,
        Option.ORDER,
        options.format() == InputFormat.BLOCKS ? Option.LANES : Option.FORMAT);
    request.requireApart(Option.ORDER, Option.FORMAT, Option.RANGE);
    for (Option option :
        List.of(Option.NODES, Option.TRANSSHIP, Option.PARTIAL, Option.MEET_DEMAND)) {
      boolean timed =
          options.objective() == Objective.TIME
              && option != Option.MEET_DEMAND
              && option != Option.PARTIAL;
      if (request.has(option) && (timed || purpose == Purpose.HEURISTICS)) {
        throw new RefusalException(
                (timed ? "the least time is" : "the heuristics and MODI are")
                    + " defined on plain tables")
            .or("drop {}" + (timed ? "" : ", or ask only for the optimum"), option.is());
      }
    }
    request.requireApart(
        Option.DISTANCE,
        Option.LANES,
        Option.COSTS,
        Option.NODES,
        Option.TRANSSHIP,
        Option.KEEP,
        Option.ORDER);
    if (request.has(Option.DISTANCE)
        && (!request.has(Option.SUPPLY)
            || request.columns().keySet().stream().anyMatch(role -> role.endsWith("cost")))) {
      throw new RefusalException("a distance is the whole cost between two tables of points")
          .or("give those with {}, and no column of costs", Option.SUPPLY.is(), Option.DEMAND.is());
    }
    if (request.has(Option.SUPPLY) != request.has(Option.DEMAND)
        || (!options.hasLanes()
            && (request.has(Option.SUPPLY) != request.has(Option.COSTS)
                || request.has(Option.NODES)))) {
      throw new RefusalException("a part of the problem is missing")
          .or("a matrix needs {}", Option.COSTS.is(), Option.SUPPLY.is(), Option.DEMAND.is())
          .or(
              "lanes need {}, unless each repeats its amounts",
              Option.LANES.is(),
              Option.SUPPLY.is(),
              Option.DEMAND.is())
          .or("a network needs {}", Option.LANES.is(), Option.NODES.is())
          .or("points need {}", Option.SUPPLY.is(), Option.DEMAND.is(), Option.DISTANCE.is());
    }
    options.requireValues();
    return options;
  }

  private void requireValues() {
    CellRange.parse(range());
    Stream.of(Option.COSTS, Option.SUPPLY, Option.DEMAND, Option.NODES, Option.IGNORE)
        .flatMap(option -> request.all(option).stream())
        .filter(CellRange::isRange)
        .forEach(CellRange::parse);
    order();
    encoding();
    request
        .columns()
        .forEach(
            (role, names) -> {
              ColumnRole.requireKnown(role);
              if (names.size() > 1 && !role.endsWith("cost")) {
                throw new RefusalException(
                    "two columns are named for the " + role + "; only costs add up");
              }
            });
    Set<String> seen = new HashSet<>();
    for (String name : Stream.concat(by().stream(), keep().stream()).toList()) {
      if (name.isBlank() || !seen.add(name.toLowerCase(Locale.ROOT))) {
        throw new RefusalException(
                name.isBlank()
                    ? "a column with no name is given"
                    : "the column " + Words.quote(name) + " is named twice")
            .or("name each once in {}", Option.BY.is(), Option.KEEP.is());
      }
    }
  }

  public ReadOptions with(Option.Value value) {
    return new ReadOptions(request.with(value), purpose, zone);
  }

  public ReadOptions without(Option... options) {
    return new ReadOptions(request.without(options), purpose, zone);
  }

  public ReadOptions in(ZoneId other) {
    return new ReadOptions(request, purpose, other);
  }

  /**
   * Returns these options for a table in other cells, which lie on the sheet of the range unless
   * they name one.
   */
  public ReadOptions at(@Nullable String cells) {
    String sheet = CellRange.parse(range()).sheet();
    return cells == null
        ? this
        : with(Option.RANGE.is(sheet == null || cells.contains("!") ? cells : sheet + "!" + cells));
  }

  /** Returns what to read, given the files that were named without an option. */
  public List<Input> inputs(List<String> named) {
    if (request.has(Option.DISTANCE)) {
      if (!named.isEmpty()) {
        throw new RefusalException(
            "the points are the supply and the demand, so name no other file");
      }
      return Stream.of(TableRole.SUPPLY, TableRole.DEMAND)
          .map(role -> new Input(request.all(Option.valueOf(role.name())).get(0), role, null))
          .toList();
    }
    String own = request.one(hasLanes() ? Option.LANES : Option.COSTS);
    if (own == null || (!hasLanes() && CellRange.isRange(own))) {
      if (own != null && named.isEmpty()) {
        throw new RefusalException(
            "the costs are the range " + Words.quote(own) + "; name the file that has it");
      }
      return named.stream().map(path -> new Input(path, TableRole.ALL, null)).toList();
    }
    if (!named.isEmpty()) {
      throw new RefusalException(
          "the "
              + (hasLanes() ? "lanes" : "costs")
              + " are the file "
              + Words.quote(own)
              + ", so name no other; a range is written as B2:D4");
    }
    List<Input> inputs = new ArrayList<>();
    for (TableRole role :
        hasLanes()
            ? List.of(TableRole.SUPPLY, TableRole.DEMAND, TableRole.NODES)
            : List.<TableRole>of()) {
      request
          .all(Option.valueOf(role.name()))
          .forEach(
              place ->
                  inputs.add(
                      CellRange.isRange(place)
                          ? new Input(own, role, place)
                          : new Input(place, role, null)));
    }
    inputs.add(0, new Input(own, inputs.isEmpty() ? TableRole.ALL : TableRole.ROUTES, null));
    return inputs;
  }

  /**
   * Tells whether the problems are in tables of lanes, or in tables of points, which stand for all
   * lanes.
   */
  public boolean hasLanes() {
    return request.has(Option.LANES) || request.has(Option.DISTANCE);
  }

  public @Nullable Distance distance() {
    return request.has(Option.DISTANCE)
        ? Distance.valueOf(
            request.all(Option.DISTANCE).get(0).toUpperCase(Locale.ROOT).replace('-', '_'))
        : null;
  }

  /** Returns the coordinates that a point may have, of which it needs the first two. */
  public List<ColumnRole> axes() {
    return distance() == null
        ? List.of()
        : distance() == Distance.GREAT_CIRCLE
            ? List.of(ColumnRole.LATITUDE, ColumnRole.LONGITUDE)
            : List.of(ColumnRole.X, ColumnRole.Y, ColumnRole.Z);
  }

  /**
   * Returns where the costs, the supplies and the demands of a matrix are; nothing if the user has
   * not said.
   */
  public List<String> pointers() {
    return !request.has(Option.COSTS)
        ? List.of()
        : Stream.of(Option.COSTS, Option.SUPPLY, Option.DEMAND)
            .map(option -> request.all(option).get(0))
            .toList();
  }

  public InputFormat format() {
    return InputFormat.valueOf(
        Objects.toString(request.one(Option.FORMAT), "auto")
            .toUpperCase(Locale.ROOT)
            .replace('-', '_'));
  }

  /** Tells whether nothing has been said about the layout. */
  public boolean leavesFormOpen() {
    return Stream.of(Option.FORMAT, Option.RANGE, Option.ORDER).noneMatch(request::has);
  }

  public @Nullable String range() {
    return request.one(Option.RANGE);
  }

  public @Nullable List<Quantity> order() {
    return request.has(Option.ORDER) ? Quantity.order(request.all(Option.ORDER).get(0)) : null;
  }

  public @Nullable Notation decimal() {
    return request.has(Option.DECIMAL)
        ? Notation.valueOf(request.all(Option.DECIMAL).get(0).toUpperCase(Locale.ROOT))
        : null;
  }

  public @Nullable Charset encoding() {
    String name = request.one(Option.ENCODING);
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new RefusalException(
          "there is no encoding "
              + Words.quote(String.valueOf(name))
              + "; name one such as UTF-8, windows-1250 or Shift_JIS");
    }
  }

  /** Returns the objective that was asked for, if one was. */
  public @Nullable Objective objective() {
    return request.has(Option.OBJECTIVE)
        ? Objective.valueOf(request.all(Option.OBJECTIVE).get(0).toUpperCase(Locale.ROOT))
        : null;
  }

  public boolean maximize() {
    return "max".equals(request.one(Option.OBJECTIVE));
  }

  /** Returns the objective of generated instances, for which {@code maximize} does not hold. */
  public Objective ofGenerated() {
    return request.has(Option.MAXIMIZE)
        ? Objective.MIN
        : Objects.requireNonNullElse(objective(), Objective.MIN);
  }

  public List<String> by() {
    return request.all(Option.BY);
  }

  public List<String> keep() {
    return request.all(Option.KEEP);
  }

  /** Tells whether an instance may have bounds and hubs. */
  public boolean takesNetworks() {
    return purpose != Purpose.HEURISTICS && objective() != Objective.TIME;
  }

  /** Tells whether a program more likely wrote some rows, or at least nobody looks at them. */
  public boolean isUnattended(boolean typed) {
    return typed || purpose == Purpose.PIPELINE;
  }

  public boolean transship() {
    return request.has(Option.TRANSSHIP);
  }

  public boolean allowsMissing(ColumnRole role) {
    return request.all(Option.ALLOW_MISSING).contains(role.toString());
  }

  /** Tells whether the user has said that something of this name plays no part. */
  public boolean ignores(String name) {
    return request.all(Option.IGNORE).stream()
        .anyMatch(typed -> Spelling.loose(typed).equals(Spelling.loose(name)));
  }

  /** Returns a list option with some more values, as a remedy gives it. */
  public Option.Value adding(Option option, List<String> more) {
    return option.is(
        Stream.concat(request.all(option).stream(), more.stream()).distinct().toList());
  }

  /** Returns the refusal of things that are not used, and may change the problem. */
  public BadInputException unused(String place, String cause, List<String> names) {
    return new BadInputException(Fault.Kind.UNUSED, place, cause)
        .or("if that plays no part, give {}", adding(Option.IGNORE, names));
  }

  /** Returns a warning of harmless things of one kind that are not used. */
  public String harmless(String kind, List<String> names) {
    return "the %s %s not used; to confirm that, give %s"
        .formatted(
            kind
                + (names.size() == 1 ? " " : "s ")
                + Words.list(names.stream().map(Words::quote).toList(), 20),
            names.size() == 1 ? "is" : "are",
            request.frontEnd().spell(List.of(adding(Option.IGNORE, names))));
  }

  public long maxCells() {
    return request.count(Option.MAX_CELLS, Request.DEFAULT_MAX_CELLS);
  }

  /** Returns the most lanes that one instance may have. */
  public long mostLanes() {
    return purpose == Purpose.HEURISTICS
        ? maxCells()
        : Math.max(maxCells(), Request.DEFAULT_MAX_CELLS);
  }

  public BadInputException tooManyLanes(String place) {
    return pastLimit(place, "the lanes are past the limit of " + Words.whole(mostLanes()));
  }

  public BadInputException tooLarge(String place, String table) {
    return pastLimit(place, table + " is past the limit of " + Words.whole(maxCells()) + " cells");
  }

  private static BadInputException pastLimit(String place, String cause) {
    return new BadInputException(Fault.Kind.LIMIT, place, cause)
        .or("to lift it, if the heap allows, give {}", Option.MAX_CELLS.is("2000000000"));
  }

  /** Starts a problem, after checking its size. */
  public Problem.Builder builder(long rows, long columns, String place) {
    if ((double) rows * columns > maxCells()) {
      throw tooLarge(place, "a table of " + rows + " x " + columns);
    }
    return Problem.builder((int) rows, (int) columns)
        .objective(Objects.requireNonNullElse(objective(), Objective.MIN));
  }
}
