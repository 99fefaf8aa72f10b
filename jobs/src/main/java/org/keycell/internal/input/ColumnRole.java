package org.keycell.internal.input;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.text.Spelling;

/** What a column of lanes can hold. The fingerprints of stored tables rest on this order. */
public enum ColumnRole {
  INSTANCE_ID,
  SOURCE,
  DESTINATION,
  COST,
  SUPPLY,
  DEMAND,
  CAPACITY,
  MINIMUM,
  CARRIER,
  OPEN,
  /** A cost for each unit that leaves a source. */
  SUPPLY_COST,
  DEMAND_COST,
  X,
  Y,
  Z,
  LATITUDE,
  LONGITUDE;

  public static final List<ColumnRole> NAMES = List.of(SOURCE, DESTINATION, CARRIER);
  public static final List<ColumnRole> NUMBERS =
      List.of(COST, SUPPLY, DEMAND, CAPACITY, MINIMUM, X, Y, Z, LATITUDE, LONGITUDE);

  /** Those that a table of routes may have or lack. */
  public static final List<ColumnRole> OPTIONAL = List.of(CAPACITY, MINIMUM, CARRIER, OPEN);

  public boolean isAxis() {
    return compareTo(X) >= 0;
  }

  /** Refuses what is no role, with or without a table before it. */
  static void requireKnown(String typed) {
    List<String> names = Stream.of(values()).map(ColumnRole::toString).toList();
    if (!names.contains(typed)
        && !names.contains(
            typed.replaceFirst("^(lanes|supply|demand|nodes)\\.(?!cost)|^lanes\\.", ""))) {
      throw new RefusalException(
          Spelling.unknown("column role", typed, names)
              + ". A role may follow a table, as in demand.destination");
    }
  }

  /** Returns the names that the user gives the columns of this role in a table. */
  public List<String> named(TableRole table, ReadOptions options) {
    Map<String, List<String>> all = options.request().columns();
    boolean hasAmounts = table == TableRole.ALL || table == TableRole.NODES;
    boolean applies =
        isAxis()
            ? options.axes().contains(this)
            : this == SUPPLY_COST || this == DEMAND_COST
                ? hasAmounts || toString().startsWith(table.scope())
                : table.hasLanes()
                    || this == INSTANCE_ID
                    || table.needed.contains(this)
                    || (hasAmounts && (this == SUPPLY || this == DEMAND));
    List<String> scopes =
        hasAmounts && this != COST
            ? List.of(table.scope() + ".", "supply.", "demand.", "")
            : List.of(table.scope() + ".", "");
    return scopes.stream()
        .map(scope -> all.get(scope + this))
        .filter(names -> applies && names != null)
        .findFirst()
        .orElse(List.of());
  }

  /** Tells whether one of some names is the user's for this role, or a usual one. */
  public boolean isAmong(List<String> names, TableRole table, ReadOptions options) {
    return named(table, options).stream()
            .anyMatch(name -> !ColumnNames.meant(name, names).isEmpty())
        || names.stream().anyMatch(name -> ColumnNames.isUsual(name, this));
  }

  /** Returns the option that gives a column this role in a table. */
  public Option.Value in(TableRole table, String column) {
    return Option.COLUMNS.is(
        (table.hasLanes() || this == SUPPLY_COST || this == DEMAND_COST ? "" : table.scope() + ".")
            + this
            + "="
            + column);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace("_cost", ".cost");
  }
}
