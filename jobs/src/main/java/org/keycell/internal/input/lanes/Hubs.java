package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;

/**
 * Finds the names at which lanes both end and start, and refuses what leaves open whether goods
 * pass there.
 */
final class Hubs {
  static final int MOST_COMPARED = 100;

  private final Set<String> starts = new HashSet<>();
  private final Set<String> ends = new HashSet<>();
  private final Set<String> loops = new HashSet<>();
  private final ReadOptions options;

  Hubs(LaneRows rows, ReadOptions options) {
    for (int row = 0; row < rows.size(); row++) {
      long cost = rows.column(ColumnRole.COST)[row];
      String source = rows.name(ColumnRole.SOURCE, row);
      String destination = rows.name(ColumnRole.DESTINATION, row);
      if (cost != LaneRows.ABSENT
          && (LaneRows.isNumber(cost)
              || !Cells.isForbidden(requireNonNull(rows.text((int) cost))))) {
        if (Objects.equals(source, destination)) {
          loops.add(String.valueOf(source));
        } else {
          starts.add(String.valueOf(source));
          ends.add(String.valueOf(destination));
        }
      }
    }
    this.options = options;
  }

  boolean has(String name) {
    return starts.contains(name) && ends.contains(name);
  }

  /** Returns the names in order. */
  Stream<String> names() {
    return starts.stream().filter(ends::contains).sorted();
  }

  /**
   * Refuses a place with no amount that lanes only reach or only leave, if another's name is nearly
   * the same. That is a hub spelled in two ways.
   */
  void requireNoDeadEnd(Set<String> withAmounts, String place) {
    List<String> dead =
        others("").stream().filter(name -> !has(name) && !withAmounts.contains(name)).toList();
    for (String name : dead.size() > MOST_COMPARED ? List.<String>of() : dead) {
      for (String other : ends.contains(name) ? starts : ends) {
        if (Spelling.folded(name).equals(Spelling.folded(other))
            || (!withAmounts.contains(other)
                && (name + other).matches("\\D{8,}")
                && Spelling.distance(name, other) == 1)) {
          throw new BadInputException(
              place,
              "nothing can pass through %s, which looks like %s; spell them alike, or further apart"
                  .formatted(Words.quote(name), Words.quote(other)));
        }
      }
    }
  }

  /** Refuses a table of places that lacks a hub, and has an amount at a name that no lane has. */
  void requireListed(Set<String> listed, Set<String> withAmounts, String place) {
    List<String> lone =
        withAmounts.stream()
            .filter(name -> !starts.contains(name) && !ends.contains(name))
            .sorted()
            .toList();
    // A name with no amount that is no hub has a refusal of its own, which says more.
    boolean onlyHubs = others("").stream().allMatch(name -> listed.contains(name) || has(name));
    names()
        .filter(
            name ->
                onlyHubs
                    && !lone.isEmpty()
                    && !listed.contains(name)
                    && !options.allowsMissing(ColumnRole.SUPPLY))
        .findFirst()
        .ifPresent(
            hub -> {
              throw LaneAmounts.missing(
                  place,
                  "%s is not among the places, while %s has no lane; if they are one, spell them alike"
                      .formatted(Words.quote(hub), Words.quote(Spelling.nearest(hub, lone))),
                  ColumnRole.SUPPLY,
                  options);
            });
  }

  /** The capacity of a plant is its supply, but that of a hub may be what can pass through. */
  void requireNoThroughput(
      Map<String, BigDecimal> supply, Collection<LaneHeader> headers, String place) {
    for (LaneHeader header : headers) {
      String column = header.names().getOrDefault(ColumnRole.SUPPLY.toString(), "");
      if (ColumnNames.isUpperBound(column)
          && ColumnRole.SUPPLY.named(header.table(), options).isEmpty()) {
        names()
            .filter(name -> supply.getOrDefault(name, BigDecimal.ZERO).signum() > 0)
            .findFirst()
            .ifPresent(
                hub -> {
                  throw new BadInputException(
                          Fault.Kind.COLUMN,
                          place,
                          "lanes both reach and leave %s, so its %s may limit what passes through"
                              .formatted(Words.quote(hub), Words.quote(column)))
                      .or(
                          "for such a limit, make it two places with a lane of that capacity"
                              + " between them")
                      .or(
                          "if it is a supply, give {}",
                          ColumnRole.SUPPLY.in(header.table(), column));
                });
      }
    }
  }

  /** Returns all names that lanes have, but one. */
  SortedSet<String> others(String name) {
    return Stream.concat(starts.stream(), ends.stream())
        .filter(other -> !other.equals(name))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  BadInputException doubt(String place, String cause) {
    BadInputException doubt = new BadInputException(Fault.Kind.HUB, place, cause);
    return !options.takesNetworks()
        ? doubt.or(
            "goods can pass through only where the least cost alone is asked for, as in optimize")
        : doubt.or("to let goods pass through, give {}", Option.TRANSSHIP.is());
  }

  /**
   * Refuses a source and a destination of one name that look like a hub. Numbers on both sides are
   * no sign of one. Neither are places that all have both a supply and a demand, or a lane from the
   * one to the other.
   */
  void requireApart(Map<String, BigDecimal> supply, Map<String, BigDecimal> demand, String place) {
    boolean allShared = starts.equals(ends);
    List<String> names =
        names()
            .filter(
                name -> {
                  long empty =
                      Stream.of(supply, demand)
                          .filter(
                              amounts -> amounts.getOrDefault(name, BigDecimal.ZERO).signum() == 0)
                          .count();
                  return empty == 2
                      || (!Cells.isNumber(name)
                          && (empty == 1 || !(allShared || loops.contains(name))));
                })
            .map(Words::quote)
            .toList();
    if (!names.isEmpty()) {
      throw doubt(place, "lanes both reach and leave " + Words.list(names, 5))
          .or(
              "to keep a source and a destination of one name apart, give {}",
              Option.NO_TRANSSHIP.is());
    }
  }
}
