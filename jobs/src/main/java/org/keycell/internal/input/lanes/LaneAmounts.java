package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.instance.Places;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;

/**
 * The supplies and demands of one problem. They keep the order in which they are given. They are
 * sorted by name for a pipeline, and where rows have no order.
 */
final class LaneAmounts {
  private static final Set<String> TOTALS =
      Stream.of("total", "totals", "grand total", "grand totals")
          .flatMap(word -> Stream.of(word, word + ":", "sum"))
          .collect(Collectors.toUnmodifiableSet());

  private final LaneRows rows;
  private final int[] lanes;
  private final ReadOptions options;
  private final boolean transship;
  private final Notation notation;
  private final IntFunction<String> position;
  private final Map<TableRole, LaneHeader> headers;
  private Map<String, BigDecimal> supply = new LinkedHashMap<>();
  private Map<String, BigDecimal> demand = new LinkedHashMap<>();

  /** Takes the rows, and which of them are lanes. */
  LaneAmounts(
      LaneRows rows,
      int[] lanes,
      ReadOptions options,
      Notation notation,
      IntFunction<String> position,
      Map<TableRole, LaneHeader> headers) {
    this.rows = rows;
    this.lanes = lanes;
    this.options = options;
    transship = options.transship();
    this.notation = notation;
    this.position = position;
    this.headers = headers;
  }

  Places places() {
    if (lanes.length == 0
        && options.distance() == null
        && !options.allowsMissing(ColumnRole.COST)) {
      throw lacking("lane", ColumnRole.COST);
    }
    SortedSet<String> idle = new TreeSet<>();
    if (headers.containsKey(TableRole.NODES)) {
      readNodes(idle);
    } else if (headers.containsKey(TableRole.CIRCULATION)) {
      idle.addAll(new Hubs(rows, options).others(""));
    } else {
      supply = amounts(ColumnRole.SUPPLY, ColumnRole.SOURCE);
      demand = amounts(ColumnRole.DEMAND, ColumnRole.DESTINATION);
    }
    Places places =
        new Places(
            List.copyOf(supply.keySet()),
            List.copyOf(supply.values()),
            List.copyOf(demand.keySet()),
            List.copyOf(demand.values()),
            transship);
    if (transship) {
      Hubs hubs = new Hubs(rows, options);
      Set<String> withAmounts =
          Stream.of(supply, demand)
              .flatMap(amounts -> amounts.entrySet().stream())
              .filter(amount -> amount.getValue().signum() > 0)
              .map(Map.Entry::getKey)
              .collect(Collectors.toSet());
      if (headers.containsKey(TableRole.NODES)) {
        hubs.requireListed(idle, withAmounts, position.apply(0));
      }
      hubs.requireNoDeadEnd(withAmounts, position.apply(0));
      hubs.requireNoThroughput(supply, headers.values(), position.apply(0));
      idle.addAll(
          headers.containsKey(TableRole.NODES)
                  && (options.allowsMissing(ColumnRole.SUPPLY)
                      || options.allowsMissing(ColumnRole.DEMAND))
              ? hubs.others("")
              : hubs.names().toList());
      idle.stream().filter(name -> places.start(name) == Places.UNKNOWN).forEach(places::add);
    } else if (!options.request().has(Option.NO_TRANSSHIP)
        && !Collections.disjoint(demand.keySet(), supply.keySet())) {
      new Hubs(rows, options).requireApart(supply, demand, position.apply(0));
    }
    return places;
  }

  /** A negative supply is a demand, and a negative demand a supply. */
  private void readNodes(Set<String> names) {
    for (int row = 0; row < rows.size(); row++) {
      if (!rows.isLane(row)) {
        requirePlace(ColumnRole.SUPPLY, ColumnRole.SOURCE, row);
        if (!names.add(text(rows.column(ColumnRole.SOURCE)[row]))) {
          throw refusal(
              row,
              Words.quote(text(rows.column(ColumnRole.SOURCE)[row]))
                  + " is listed twice; give each place one row");
        }
      }
      addSigned(ColumnRole.SUPPLY, row, supply, demand);
      addSigned(ColumnRole.DEMAND, row, demand, supply);
    }
    ColumnRole lacking = supply.isEmpty() ? ColumnRole.SUPPLY : ColumnRole.DEMAND;
    if (supply.isEmpty() != demand.isEmpty() && !options.allowsMissing(lacking)) {
      throw missing(
          position.apply(0),
          "no place has a "
              + lacking
              + ". A negative supply is a demand, and a negative demand a supply; check the signs",
          lacking,
          options);
    }
    if (isByName(0) || isByName(rows.size() - 1)) {
      supply = new TreeMap<>(supply);
      demand = new TreeMap<>(demand);
    }
  }

  private void addSigned(
      ColumnRole kind,
      int row,
      Map<String, BigDecimal> ifPositive,
      Map<String, BigDecimal> ifNegative) {
    long cell = rows.column(kind)[row];
    if (cell == LaneRows.ABSENT || cell == LaneRows.EMPTY) {
      return;
    }
    if (rows.isLane(row)) {
      throw refusal(
          row,
          "this lane has a "
              + kind
              + ", but the amounts come from the table of places; remove or rename the column");
    }
    BigDecimal amount =
        Cells.number(rows.written(cell), notation, () -> position.apply(row), "the " + kind, "");
    if (amount.signum() != 0) {
      (amount.signum() > 0 ? ifPositive : ifNegative)
          .merge(text(rows.column(ColumnRole.SOURCE)[row]), amount.abs(), BigDecimal::add);
    }
  }

  private BadInputException lacking(Object what, ColumnRole role) {
    return missing(
        position.apply(0),
        "there is no " + what + "; a table that tells problems apart needs rows for each of them",
        role,
        options);
  }

  static BadInputException missing(
      String place, String cause, ColumnRole role, ReadOptions options) {
    return new BadInputException(Fault.Kind.MISSING, place, cause)
        .or(
            role == ColumnRole.COST
                ? "to take such lanes for closed, give {}"
                : "to take a missing amount for 0, give {}",
            options.adding(Option.ALLOW_MISSING, List.of(role.toString())));
  }

  private BigDecimal amount(ColumnRole role, int row) {
    long cell = rows.column(role)[row];
    double number = Double.longBitsToDouble(cell);
    return number >= 0
        ? Doubles.decimal(number)
        : Cells.amount(rows.written(cell), notation, () -> position.apply(row), "the " + role);
  }

  /** Passes over the lanes that repeat an amount, and in one table the empty amounts of a hub. */
  private int[] amountRows(long[] cells, long[] names, boolean mayLack) {
    long[] lastCell = new long[rows.texts()];
    Arrays.fill(lastCell, LaneRows.ABSENT);
    long[] costs = rows.column(ColumnRole.COST);
    IntStream.Builder found = IntStream.builder();
    for (int row = 0; row < cells.length; row++) {
      long cell = cells[row];
      if (cell != LaneRows.ABSENT
          && (costs[row] == LaneRows.ABSENT
              || (cell != lastCell[(int) names[row]] && !(cell == LaneRows.EMPTY && mayLack)))) {
        lastCell[(int) names[row]] = cell;
        found.add(row);
      }
    }
    return found.build().toArray();
  }

  private Map<String, BigDecimal> amounts(ColumnRole kind, ColumnRole side) {
    long[] cells = rows.column(kind);
    long[] names = rows.column(side);

    Map<String, BigDecimal> amounts = new LinkedHashMap<>();
    BitSet listed = new BitSet();
    Lookalikes lookalikes = new Lookalikes(rows, lanes, side, position);
    boolean byName = false;
    for (int row : amountRows(cells, names, transship || options.allowsMissing(kind))) {
      int name = (int) names[row];
      byName |= isByName(row);
      requirePlace(kind, side, row);
      BigDecimal amount = amount(kind, row);
      BigDecimal before = amounts.putIfAbsent(text(name), amount);
      if (before == null && rows.isLane(row)) {
        lookalikes.see(row, amount);
      }
      // A table of amounts that has a name twice may mean their sum.
      if (before != null
          && (before.compareTo(amount) != 0 || (!rows.isLane(row) && listed.get(name)))) {
        BadInputException doubt =
            refusal(
                row,
                (rows.isLane(row)
                        ? "the %s of %s is given as %s, and again as %s; give one"
                        : "the %s of %s has two rows, with %s and %s; give each place one row and a"
                            + " name of its own")
                    .formatted(
                        kind,
                        Words.quote(text(name)),
                        before.toPlainString(),
                        amount.toPlainString()));
        throw options.distance() == null ? doubt : orOtherNames(doubt, kind, side);
      }
      listed.set(name, listed.get(name) || !rows.isLane(row));
    }
    lookalikes.requireNoSlip();
    if (options.allowsMissing(kind)) {
      IntStream.of(lanes)
          .filter(lane -> !text(names[lane]).isBlank())
          .forEach(lane -> amounts.putIfAbsent(text(names[lane]), BigDecimal.ZERO));
    }
    if (amounts.isEmpty()) {
      throw lacking(kind, kind);
    }
    return byName || isByName(0) ? new TreeMap<>(amounts) : amounts;
  }

  /** Refuses an amount that belongs to no place, or a place that has none. */
  private void requirePlace(ColumnRole kind, ColumnRole side, int row) {
    long[] names = rows.column(side);
    String name = text(names[row]);
    if (name.isBlank()) {
      throw refusal(
          row,
          rows.isLane(row)
              ? "this lane has no "
                  + side
                  + "; fill each cell, and remove any row of totals or merged cells"
              : "this " + kind + " has no name");
    }
    if (!rows.isLane(row)
        && TOTALS.contains(name.strip().toLowerCase(Locale.ROOT))
        && IntStream.of(lanes).noneMatch(lane -> names[lane] == names[row])) {
      throw refusal(row, Words.quote(name) + " looks like a sum, and no place; remove the line");
    }
    if (rows.column(kind)[row] == LaneRows.EMPTY && rows.isLane(row)) {
      requireNoHub(name, kind, row);
      if (options.isUnattended(false)) {
        throw missing(position.apply(row), Words.quote(name) + " has no " + kind, kind, options);
      }
    }
  }

  /** Returns the refusal of a lane whose end is no place. */
  BadInputException unknown(ColumnRole side, int row) {
    ColumnRole kind = side == ColumnRole.SOURCE ? ColumnRole.SUPPLY : ColumnRole.DEMAND;
    Map<String, BigDecimal> amounts = side == ColumnRole.SOURCE ? supply : demand;
    String name = text(rows.column(side)[row]);
    if (name.isBlank()) {
      return refusal(row, "this lane has no " + side + "; fill it in, or remove the row");
    }
    requireNoHub(name, kind, row);
    SortedSet<String> known = new TreeSet<>(amounts.keySet());
    String cause = " is not in the " + kind + " table";
    if (transship) {
      Stream.of(supply.keySet(), demand.keySet(), new Hubs(rows, options).others(name))
          .forEach(known::addAll);
      cause = " has no " + kind + ", and is no hub, since lanes do not both reach and leave it";
    }
    BadInputException doubt =
        missing(
            position.apply(row),
            Words.quote(name)
                + cause
                + Spelling.hint(name, known).map(hint -> " (" + hint + ")").orElse(""),
            kind,
            options);

    // Where no name at all is found, the table's column of names is more likely another.
    if (IntStream.of(lanes).noneMatch(lane -> amounts.containsKey(text(rows.column(side)[lane])))) {
      return orOtherNames(doubt, kind, side);
    }
    return doubt;
  }

  /** Returns a fault as one of the column that names the places of a table of amounts. */
  private BadInputException orOtherNames(
      BadInputException fault, ColumnRole kind, ColumnRole side) {
    TableRole table = TableRole.valueOf(kind.name());
    BadInputException doubt =
        new BadInputException(Fault.Kind.COLUMN, fault.fault().place(), fault.fault().cause());
    for (String column :
        Stream.ofNullable(headers.get(table))
            .flatMap(header -> header.unused().stream())
            .limit(3)
            .toList()) {
      doubt.or("if the names are in " + Words.quote(column) + ", give {}", side.in(table, column));
    }
    return doubt;
  }

  private void requireNoHub(String name, ColumnRole kind, int row) {
    Hubs hubs = new Hubs(rows, options);
    if (hubs.has(name)) {
      throw hubs.doubt(
          position.apply(row),
          Words.quote(name) + " has no " + kind + ", and lanes both reach and leave it");
    }
  }

  boolean isByName(int row) {
    return options.purpose() == ReadOptions.Purpose.PIPELINE
        || RowPlace.line(rows.places()[row]) == 0;
  }

  private String text(long cell) {
    return requireNonNull(rows.text((int) cell));
  }

  private BadInputException refusal(int row, String reason) {
    return new BadInputException(position.apply(row), reason);
  }
}
