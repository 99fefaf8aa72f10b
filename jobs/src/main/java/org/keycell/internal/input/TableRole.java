package org.keycell.internal.input;

import java.util.List;
import java.util.Locale;

/** What a table of a problem that is given as lanes holds. */
public enum TableRole {
  ROUTES(ColumnRole.SOURCE, ColumnRole.DESTINATION, ColumnRole.COST),
  SUPPLY(ColumnRole.SOURCE, ColumnRole.SUPPLY),
  DEMAND(ColumnRole.DESTINATION, ColumnRole.DEMAND),
  ALL(
      ColumnRole.SOURCE,
      ColumnRole.DESTINATION,
      ColumnRole.COST,
      ColumnRole.SUPPLY,
      ColumnRole.DEMAND),
  /** Places with signed amounts, in a column of supply, of demand, or in both. */
  NODES(ColumnRole.SOURCE),
  /** What {@link #ALL} turns out to be where goods only go round, and no place has an amount. */
  CIRCULATION(ColumnRole.SOURCE, ColumnRole.DESTINATION, ColumnRole.COST);

  /** The columns that the table needs, in their usual order. */
  public final List<ColumnRole> needed;

  TableRole(ColumnRole... needed) {
    this.needed = List.of(needed);
  }

  public boolean hasLanes() {
    return needed.contains(ColumnRole.COST);
  }

  /** Returns the word that limits a role to this table, as in {@code demand.destination}. */
  public String scope() {
    return hasLanes() ? "lanes" : name().toLowerCase(Locale.ROOT);
  }
}
