package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.keycell.internal.input.ColumnRole;

/**
 * Joins names that a program wrote, and that are one only when trimmed. They stay apart where the
 * rows show two places: each has an amount of its own, or both have a lane to the same place.
 */
final class PaddedNames {
  /** A name in a row. */
  private record Use(ColumnRole side, int row, String name) {}

  private PaddedNames() {}

  static void join(LaneRows rows, boolean transship) {
    Set<String> padded = new HashSet<>();
    for (int text = 2; text < rows.texts(); text++) {
      String name = requireNonNull(rows.text(text));
      if (!LaneKeys.loose(name).equals(name)) {
        padded.addAll(List.of(name, LaneKeys.loose(name)));
      }
    }
    Map<List<Object>, List<Use>> places = new HashMap<>();
    for (ColumnRole side :
        padded.isEmpty()
            ? List.<ColumnRole>of()
            : List.of(ColumnRole.SOURCE, ColumnRole.DESTINATION)) {
      for (int row = 0; row < rows.size(); row++) {
        String name = rows.name(side, row);
        if (name != null && padded.contains(name)) {
          places
              .computeIfAbsent(
                  List.of(transship || side == ColumnRole.SOURCE, LaneKeys.loose(name)),
                  place -> new ArrayList<>())
              .add(new Use(side, row, name));
        }
      }
    }
    for (List<Use> uses : places.values()) {
      if (!areApart(uses, rows)) {
        // The lanes' spelling is kept, so that the shipments join back to them.
        String name =
            Collections.min(
                    uses,
                    Comparator.comparing((Use use) -> !rows.isLane(use.row()))
                        .thenComparing(Use::name))
                .name();
        uses.forEach(use -> rows.column(use.side())[use.row()] = rows.cellOf(name));
      }
    }
  }

  private static boolean areApart(List<Use> uses, LaneRows rows) {
    Map<List<Object>, String> owners = new HashMap<>();
    Map<ColumnRole, Long> repeated = new EnumMap<>(ColumnRole.class);
    for (Use use : uses) {
      boolean source = use.side() == ColumnRole.SOURCE;
      long amount = rows.column(source ? ColumnRole.SUPPLY : ColumnRole.DEMAND)[use.row()];
      long otherEnd = rows.column(source ? ColumnRole.DESTINATION : ColumnRole.SOURCE)[use.row()];
      long carrier = rows.column(ColumnRole.CARRIER)[use.row()];
      if (!owners
              .computeIfAbsent(List.of(use.side(), otherEnd, carrier), claim -> use.name())
              .equals(use.name())
          || (amount != LaneRows.ABSENT
              && amount != LaneRows.EMPTY
              && repeated.computeIfAbsent(use.side(), side -> amount) != amount)) {
        return true;
      }
    }
    return false;
  }
}
