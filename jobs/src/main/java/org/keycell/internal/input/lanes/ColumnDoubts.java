package org.keycell.internal.input.lanes;

import static java.util.stream.Collectors.joining;
import static org.keycell.internal.input.ColumnRole.SUPPLY;

import java.util.List;
import java.util.stream.IntStream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;

/** The refusals of a header that leaves a role in doubt, with the options that settle it. */
record ColumnDoubts(TableRole table, ReadOptions options, String position) {
  BadInputException rivals(ColumnRole role, List<String> found) {
    BadInputException doubt =
        new BadInputException(
            Fault.Kind.COLUMN,
            position,
            "the %s could be %s".formatted(role, listed(found, " or ")));
    Option.Value first = role.in(table, found.get(0));
    // In SQL a column gets its role by its name, which a rival would have too.
    return options.request().frontEnd() == FrontEnd.SQL
        ? doubt.or("name it, as in {}", first, Option.IGNORE.is(found.stream().skip(1).toList()))
        : doubt.or("name it, as in {}", first);
  }

  /**
   * Takes the roles that have no column, the columns that have no role, and the likely ones among
   * those.
   */
  BadInputException unknown(List<ColumnRole> open, List<String> free, List<String> likely) {
    BadInputException doubt =
        new BadInputException(
            Fault.Kind.COLUMN,
            position,
            "cannot tell the column of "
                + open.stream().map(String::valueOf).collect(joining(", "))
                + (free.isEmpty() ? "" : " among " + listed(free, ", ")));
    if (open.contains(ColumnRole.X)
        && free.stream().anyMatch(name -> ColumnNames.isUsual(name, ColumnRole.LATITUDE))) {
      return doubt.or("for degrees, give {}", Option.DISTANCE.is("great-circle"));
    }
    if (open.contains(SUPPLY) && table.hasLanes()) {
      doubt
          .or(
              "give the amounts as two more tables, with {}",
              Option.LANES.is(),
              Option.SUPPLY.is(),
              Option.DEMAND.is())
          .or("or as one table of places, with {}", Option.LANES.is(), Option.NODES.is());
    }
    return likely.size() < open.size()
        ? doubt.or("add " + (open.size() == 1 ? "that column" : "those columns"))
        : doubt.or(
            "name " + (open.size() == 1 ? "it" : "them") + ", as in {}",
            Option.COLUMNS.is(
                IntStream.range(0, open.size())
                    .mapToObj(k -> open.get(k).in(table, likely.get(k)).values().get(0))
                    .toList()));
  }

  static String listed(List<String> names, String separator) {
    return names.stream().map(Words::quote).collect(joining(separator));
  }
}
