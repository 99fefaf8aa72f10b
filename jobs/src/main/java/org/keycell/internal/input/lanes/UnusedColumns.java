package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.Titles;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;
import org.keycell.solver.Objective;

/**
 * Tells whether the columns that have no role are harmless. A name may show that, or the opposite.
 * Otherwise a column is harmless if it holds only words, or one value in each problem.
 *
 * @param named the roles whose column the user has named, and so has chosen among its rivals
 */
record UnusedColumns(TableRole table, ReadOptions options, Set<ColumnRole> named) {
  /** Stands for every text that is neither a number nor a switch. */
  static final String WORDS = "words";

  /**
   * A number with its unit, what a rate is for, or a struct, a list or JSON with a number or a
   * switch in it.
   */
  private static final Pattern HOLDS_NUMBER =
      Pattern.compile(
          "(?s)[Pp]er \\S.{0,20}|[-+]?[\\d.,]+( ?%|"
              + " \\p{L}{1,7}(/\\p{L}+)?)|(?=[\\[{]).*[\\[:,]\\s*(-?[\\d.]+([eE]-?\\d+)?|true|false)\\s*[,\\]}].*");

  /**
   * Tells whether it takes the values of a column to know, and refuses one that looks like a limit.
   */
  boolean needsWatching(TypedColumn column, String position) {
    String name = column.name();
    boolean isBound = ColumnNames.isLowerBound(name) || ColumnNames.isUpperBound(name);

    if (column.type().compareTo(TypedColumn.Type.DATE) >= 0
        && column.type().compareTo(TypedColumn.Type.STRUCT) < 0) {
      return ColumnNames.isState(name);
    }

    if (isBound
        && !table.hasLanes()
        && (named.contains(ColumnRole.SUPPLY) || named.contains(ColumnRole.DEMAND))) {
      return false;
    }
    if (isBound || ColumnNames.isFixedCharge(name)) {
      throw refusal(position, List.of(name), column.type() != TypedColumn.Type.STRUCT);
    }
    return (table.hasLanes()
            && column.type() == TypedColumn.Type.STRING
            && ColumnNames.isRemark(name))
        || (!ColumnNames.isHarmless(name)
            && !(ColumnNames.isMoney(name)
                && (named.contains(ColumnRole.COST) || options.objective() == Objective.TIME)));
  }

  /**
   * Returns what a watched value counts as. Of a folder, a unit and a state, each text is a value
   * of its own.
   */
  static String token(String cell, boolean literal) {
    return literal
            || cell.isEmpty()
            || Cells.isNumber(cell)
            || HOLDS_NUMBER.matcher(cell).matches()
            || ColumnNames.saysOpen(cell, false) != null
        ? Cells.show(cell).toLowerCase(Locale.ROOT)
        : WORDS;
  }

  /**
   * Tells whether a column with such values in one problem may change it. The same charge on each
   * lane changes the optimum too.
   */
  private static boolean bears(String name, Set<String> tokens) {
    List<String> telling =
        tokens.stream().filter(token -> !token.isEmpty() && !token.equals(WORDS)).toList();

    return ColumnNames.isRemark(name)
        ? !telling.isEmpty()
        : ColumnNames.isState(name)
            ? (ColumnNames.saysClosed(name) ? tokens : telling).size() > 1
            : !telling.isEmpty()
                && (tokens.size() > 1
                    || (ColumnNames.isCharge(name) && !telling.get(0).matches("[^1-9]*")));
  }

  private BadInputException refusal(String position, List<String> names, boolean isNumber) {

    String name = names.get(0);
    boolean lower = ColumnNames.isLowerBound(name);
    boolean isBound = lower || ColumnNames.isUpperBound(name);
    String cause =
        ColumnNames.isFixedCharge(name)
            ? " looks like a fixed charge, which keycell cannot do"
            : isBound
                ? " looks as if it limits something"
                    + (table.hasLanes()
                        ? ""
                        : ", but a place has one amount, and only lanes have bounds")
                : ColumnNames.isState(name)
                    ? " has several values in one problem, so its rows may not count alike"
                    : ColumnNames.isRemark(name)
                        ? " seems to close a lane that has a cost"
                        : " is not used, and may change the problem";
    BadInputException doubt =
        options.unused(
            position,
            "the column "
                + Words.quote(name)
                + cause
                + (names.size() == 1
                    ? ""
                    : ", and so may "
                        + Words.list(names.stream().skip(1).map(Words::quote).toList(), 20)),
            names);

    if (isBound && isNumber && table.hasLanes() && options.takesNetworks()) {

      doubt.or(
          "if it bounds what each lane carries, give {}",
          (lower ? ColumnRole.MINIMUM : ColumnRole.CAPACITY).in(table, name));
    }
    return doubt;
  }

  /**
   * Refuses the watched columns of a table that may change a problem, given the values that each
   * has in it.
   */
  void requireHarmless(LaneHeader header, Map<String, Set<String>> seen, String position) {
    List<String> names =
        seen.keySet().stream().filter(name -> bears(name, requireNonNull(seen.get(name)))).toList();
    if (names.isEmpty()) {
      return;
    }
    String name = names.get(0);

    Set<String> values = requireNonNull(seen.get(name));
    boolean isNumber = values.stream().allMatch(token -> token.isEmpty() || Cells.isNumber(token));
    BadInputException doubt = refusal(position, names, isNumber);

    if (ColumnNames.isRemark(name)) {
      values.stream()
          .filter(Titles::closesLane)
          .findFirst()
          .ifPresent(
              remark -> doubt.or("otherwise remove the lane that says " + Words.quote(remark)));
    } else if (header.columns().stream()
        .skip(header.stored())
        .anyMatch(column -> column.name().equals(name))) {
      doubt.or(
          "if its folders are problems of their own, give {}", LaneKeys.parting(name, options));

    } else if (table.hasLanes()
        && !ColumnNames.isMoney(name)
        && values.stream().allMatch(token -> ColumnNames.saysOpen(token, false) != null)) {
      doubt.or("if it says which lanes are open, give {}", ColumnRole.OPEN.in(table, name));
    } else if (options.distance() != null) {
      throw doubt;
    } else if (!isNumber || ColumnNames.isState(name)) {
      doubt.or("otherwise work it into the rows, the costs or the amounts");
    } else if (ColumnNames.isMoney(name) && !table.hasLanes()) {

      doubt.or(
          "if it is paid for each unit, give {}",
          (table == TableRole.DEMAND ? ColumnRole.DEMAND_COST : ColumnRole.SUPPLY_COST)
              .in(table, name));
    } else if (ColumnNames.isMoney(name)) {
      String cost = "cost=" + header.columns().get(header.column(ColumnRole.COST)).name();
      doubt
          .or("if it adds to the cost, give {}", Option.COLUMNS.is(cost, "cost=" + name))
          .or("if it is the cost, give {}", Option.COLUMNS.is("cost=" + name));

    } else if (table.hasLanes() && options.takesNetworks()) {
      doubt.or("if it bounds what each lane carries, give {}", ColumnRole.CAPACITY.in(table, name));
    }

    throw doubt;
  }
}
