package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;
import static org.keycell.internal.input.ColumnRole.CARRIER;
import static org.keycell.internal.input.ColumnRole.COST;
import static org.keycell.internal.input.ColumnRole.DEMAND;
import static org.keycell.internal.input.ColumnRole.DEMAND_COST;
import static org.keycell.internal.input.ColumnRole.DESTINATION;
import static org.keycell.internal.input.ColumnRole.INSTANCE_ID;
import static org.keycell.internal.input.ColumnRole.NUMBERS;
import static org.keycell.internal.input.ColumnRole.OPTIONAL;
import static org.keycell.internal.input.ColumnRole.SOURCE;
import static org.keycell.internal.input.ColumnRole.SUPPLY;
import static org.keycell.internal.input.ColumnRole.SUPPLY_COST;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.Titles;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.request.Fault;
import org.keycell.internal.text.Words;
import org.keycell.solver.Objective;

/**
 * Gives the columns of a table of lanes their roles: by the user's word, by their names, or in a
 * table with no header by position.
 */
final class LaneColumns {
  private final List<TypedColumn> columns;
  private final List<String> names;
  private final int stored;
  private final BitSet filled;
  private final ReadOptions options;
  private final String position;
  private final Map<ColumnRole, Integer> roles = new EnumMap<>(ColumnRole.class);
  private final Set<ColumnRole> named = EnumSet.noneOf(ColumnRole.class);
  private final List<Integer> by = new ArrayList<>();
  private final List<Integer> kept = new ArrayList<>();
  private final List<LaneHeader.Term> terms = new ArrayList<>();
  private TableRole table;

  /** Whether a column is the cost only if its name says so. */
  private boolean unattended;

  /**
   * Takes the columns of a file, whose names are all empty if it has no header.
   *
   * @param filled those that hold anything
   */
  LaneColumns(
      List<TypedColumn> ofFile,
      BitSet filled,
      Map<String, String> partition,
      TableRole table,
      ReadOptions options,
      String position) {
    columns = new ArrayList<>();
    for (TypedColumn column : ofFile) {
      columns.add(
          column.name().isEmpty()
              ? new TypedColumn(String.valueOf(columns.size() + 1), column.type())
              : column);
    }
    partition.forEach(
        (name, value) -> {
          if (ofFile.stream().noneMatch(column -> column.name().equals(name))) {
            columns.add(TypedColumn.ofFolder(name, value));
          }
        });
    names = columns.stream().map(TypedColumn::name).toList();
    stored = ofFile.size();
    this.filled = filled;
    this.filled.set(stored, names.size());
    this.table = table;
    this.options = options;
    this.position = position;
  }

  /** Takes whether a program typed the table. */
  LaneHeader header(boolean typed) {
    unattended = options.isUnattended(typed);
    takeNamed();
    List<ColumnRole> wanted =
        Stream.concat(
                Stream.of(INSTANCE_ID), (table.hasLanes() ? TableRole.ALL : table).needed.stream())
            .toList();
    takeUsual(wanted, 0, stored);
    takeUsual(wanted, stored, names.size());
    if (table.hasLanes()) {
      takeOfLanes();
    } else {
      options
          .axes()
          .forEach(axis -> take(axis, 0, stored, name -> ColumnNames.isUsual(name, axis)));
      takeOfPlaces();
    }
    takeByPosition();
    if (table == TableRole.NODES) {
      roles.put(DESTINATION, roles.get(SOURCE));
    }
    if (roles.containsKey(COST)
        && options.objective() == null
        && ColumnNames.isGain(names.get(column(COST)))) {
      throw Titles.profits(
          position, "the column " + Words.quote(names.get(column(COST))) + " holds profits");
    }
    List<Integer> unused = new ArrayList<>(free(names.size()));
    int objective =
        unused.stream()
            .filter(
                column ->
                    options.objective() == null
                        && ColumnNames.key(names.get(column)).equals("objective"))
            .findFirst()
            .orElse(LaneHeader.NONE);
    unused.remove((Integer) objective);
    UnusedColumns judge = new UnusedColumns(table, options, named);
    List<Integer> watched =
        unused.stream()
            .filter(
                column -> column >= stored || judge.needsWatching(columns.get(column), position))
            .toList();
    return new LaneHeader(
        table,
        columns,
        stored,
        roles,
        by,
        kept,
        terms,
        objective,
        watched,
        unused.stream().map(names::get).toList());
  }

  private int column(ColumnRole role) {
    return requireNonNull(roles.get(role));
  }

  private void takeNamed() {
    options
        .by()
        .forEach(name -> by.add(find(name, table == TableRole.ALL, "to tell problems apart")));
    for (String name : table.hasLanes() ? options.keep() : List.<String>of()) {
      kept.add(find(name, true, "to keep among the lanes' columns"));
    }
    Map<String, List<String>> all = options.request().columns();
    for (ColumnRole role : ColumnRole.values()) {
      for (String name : role.named(table, options)) {
        boolean repeatsAmount = table == TableRole.ROUTES && (role == SUPPLY || role == DEMAND);
        // A name with no table before it holds wherever there is such a column.
        boolean required =
            all.containsKey(table.scope() + "." + role)
                || (role == INSTANCE_ID
                    ? table == TableRole.ALL
                    : table.hasLanes() ? !repeatsAmount : role != SOURCE && role != DESTINATION);
        int column =
            repeatsAmount && Collections.frequency(all.values(), List.of(name)) > 1
                ? LaneHeader.NONE
                : find(name, required, "for the " + role);
        if (column == LaneHeader.NONE) {
          continue;
        }
        if (!named.add(role) || role == SUPPLY_COST || role == DEMAND_COST) {
          terms.add(
              new LaneHeader.Term(
                  table.hasLanes() ? COST : role,
                  column,
                  role != COST
                      && options.maximize()
                      && !ColumnNames.isGain(name)
                      && !ColumnNames.key(name).contains("price")));
        } else if (role != INSTANCE_ID || !by.contains(column)) {
          roles.put(role, column);
        }
      }
    }
  }

  private int find(String name, boolean required, String purpose) {
    List<Integer> meant = ColumnNames.meant(name, names);
    if (meant.size() > 1) {
      throw new BadInputException(
          position,
          Words.quote(name)
              + " could be "
              + ColumnDoubts.listed(named(meant), " or ")
              + "; give the whole name, and each column its own");
    }
    if (meant.isEmpty() && required) {
      throw new BadInputException(position, LaneKeys.missing(name, purpose, names));
    }
    return meant.isEmpty() ? LaneHeader.NONE : meant.get(0);
  }

  private void takeUsual(List<ColumnRole> wanted, int from, int to) {
    for (int rank : new int[] {0, 1}) {
      for (ColumnRole role : wanted) {
        if (role == COST && options.objective() == Objective.TIME) {
          take(COST, from, to, ColumnNames::isTime);
        }
        take(role, from, to, name -> ColumnNames.isUsual(name, role, rank));
      }
    }
  }

  private void takeOfLanes() {
    List<Integer> free = free(stored);
    for (int k = 1; k < free.size() && open().containsAll(List.of(SOURCE, DESTINATION)); k++) {
      if (ColumnNames.areEnds(names.get(free.get(k - 1)), names.get(free.get(k)))) {
        roles.put(SOURCE, free.get(k - 1));
        roles.put(DESTINATION, free.get(k));
      }
    }
    // A distance or a rate is the cost only where no other column speaks of money.
    take(COST, 0, stored, ColumnNames::isWholeCost);
    take(COST, 0, stored, name -> ColumnNames.mayBeCost(name) && !ColumnNames.isFixedCharge(name));
    take(COST, 0, stored, name -> ColumnNames.key(name).equals("weight"));
    for (ColumnRole role :
        table == TableRole.ALL ? List.of(SUPPLY, DEMAND) : List.<ColumnRole>of()) {
      take(role, 0, stored, name -> ColumnNames.isAmount(name, role, false));
    }
    if (table == TableRole.ALL
        && options.transship()
        && open().containsAll(List.of(SUPPLY, DEMAND))
        && (hasWords() || free(stored).size() != open().size())) {
      table = TableRole.CIRCULATION;
    }
    // Where a role is open, a column such as capacity may be what fills it.
    if (open().stream().noneMatch(NUMBERS::contains)) {
      takeUsual(OPTIONAL, 0, names.size());
    }
  }

  /**
   * A wrong column of names would not match the lanes, so less evidence will do for those than for
   * amounts.
   */
  private void takeOfPlaces() {
    ColumnRole side = table.needed.get(0);
    for (ColumnRole role : List.of(SUPPLY, DEMAND)) {
      // A sign means nothing unless the column says whether it holds supply or demand.
      take(
          role,
          0,
          stored,
          name ->
              table == TableRole.NODES
                  ? ColumnNames.isSigned(name, role)
                  : table.needed.contains(role) && ColumnNames.isAmount(name, role, true));
    }
    // No lane has to match the name of a point, and several may lie in one city.
    take(
        side,
        0,
        options.axes().isEmpty() ? 0 : stored,
        name -> ColumnNames.key(name).equals("name"));
    take(
        side,
        0,
        stored,
        name ->
            ColumnNames.isUsual(name, side == SOURCE ? DESTINATION : SOURCE)
                || ColumnNames.isPlace(name));
    take(side, 0, stored, name -> ColumnNames.key(name).matches("id|code|key"));
    List<Integer> free = free(stored);
    if (table == TableRole.NODES && !roles.containsKey(SUPPLY) && !roles.containsKey(DEMAND)) {
      if (!hasWords() || free.isEmpty()) {
        throw new BadInputException(
            position,
            "no column is called supply or demand; give the table a header that says which of the"
                + " two a positive amount is");
      }
      String name = names.get(free.get(free.size() - 1));
      throw new BadInputException(
              Fault.Kind.COLUMN, position, "no column is called plainly supply or demand")
          .or("if a positive amount is a supply, give {}", SUPPLY.in(table, name))
          .or("if it is a demand, give {}", DEMAND.in(table, name));
    }
    // pandas writes no name above its index, which may hold the names.
    if (table.needed.stream().allMatch(role -> roles.containsKey(role) != (role == side))
        && isIndex(0)
        && isFree(0)
        && free.stream()
            .allMatch(
                column ->
                    !ColumnNames.isLabel(names.get(column))
                        && (ColumnNames.isHarmless(names.get(column))
                            || ColumnNames.isMoney(names.get(column))))) {
      roles.put(side, 0);
    }
  }

  /** Gives an open role to the one free column in a range that fits. */
  private void take(ColumnRole role, int from, int to, Predicate<String> fits) {
    if (roles.containsKey(role) || named.contains(role)) {
      return;
    }
    List<Integer> found =
        IntStream.range(from, to)
            .filter(
                column ->
                    isFree(column)
                        && fits.test(names.get(column))
                        && !options.ignores(names.get(column)))
            .boxed()
            .toList();
    for (Predicate<Integer> better :
        List.<Predicate<Integer>>of(
            column -> !kept.contains(column),
            column -> !ColumnNames.key(names.get(column)).endsWith("name"),
            column -> !ColumnNames.isLabel(names.get(column)))) {
      found =
          found.size() > 1 && found.stream().anyMatch(better)
              ? found.stream().filter(better).toList()
              : found;
    }

    for (int column : role == COST ? found : List.<Integer>of()) {
      String name = names.get(column);
      if (ColumnNames.isPerLength(name)) {
        throw new BadInputException(
                Fault.Kind.COLUMN, position, Words.quote(name) + " is paid by the distance")
            .or("add a column cost that holds the product of the two")
            .or("if each lane is as long as any other, give {}", COST.in(table, name));
      }
      if (unattended
          && found.size() == 1
          && !ColumnNames.meansCost(name)
          && !(options.objective() == Objective.TIME && ColumnNames.isTime(name))) {
        throw new BadInputException(Fault.Kind.COLUMN, position, "no column is called cost")
            .or(
                "if " + Words.quote(name) + " is all that a unit costs, give {}",
                COST.in(table, name));
      }
    }
    if (found.size() > 1 && role != CARRIER) {
      throw doubts().rivals(role, named(found));
    }
    if (!found.isEmpty()) {
      roles.put(role, found.get(0));
    }
  }

  /**
   * Where a header has words, only names are taken by their position: their amounts show a wrong
   * choice. In a network they would not show which way a lane goes.
   */
  private void takeByPosition() {
    List<ColumnRole> open = open();
    List<Integer> free = free(stored);
    boolean onlyNames =
        open.stream().noneMatch(NUMBERS::contains) && !(table.hasLanes() && options.transship());
    List<Integer> likely =
        free.stream()
            .filter(
                column ->
                    !ColumnNames.isHarmless(names.get(column))
                        || (onlyNames && ColumnNames.isLabel(names.get(column))))
            .toList();
    List<Integer> chosen =
        onlyNames && !options.axes().isEmpty()
            ? List.of(0)
            : free.size() == open.size() || likely.size() < open.size() ? free : likely;
    if (open.isEmpty()
        || (chosen.size() == open.size()
            && (onlyNames || (!hasWords() && options.axes().isEmpty())))) {
      IntStream.range(0, open.size()).forEach(k -> roles.put(open.get(k), chosen.get(k)));
      return;
    }
    throw doubts().unknown(open, hasWords() ? named(free) : List.of(), named(chosen));
  }

  private ColumnDoubts doubts() {
    return new ColumnDoubts(table, options, position);
  }

  private boolean hasWords() {
    return names.subList(0, stored).stream().anyMatch(ColumnNames::hasWords);
  }

  /** pandas adds such a column to a frame that it writes. */
  private boolean isIndex(int column) {
    return names.get(column).matches("__index_level_0__|Unnamed: 0")
        || (column == 0 && names.get(0).matches("1|_c0") && hasWords());
  }

  /** Points need no names. They have some if the first column is left for them. */
  private List<ColumnRole> open() {
    boolean needsName = options.axes().isEmpty() || free(1).contains(0);
    return Stream.concat(
            table.needed.stream().skip(needsName ? 0 : 1), options.axes().stream().limit(2))
        .filter(role -> !roles.containsKey(role))
        .toList();
  }

  private boolean isFree(int column) {
    return !roles.containsValue(column)
        && !by.contains(column)
        && terms.stream().noneMatch(term -> term.column() == column);
  }

  /** Returns those of the first columns that hold something, and that nothing has claimed. */
  private List<Integer> free(int count) {
    return filled.get(0, count).stream()
        .filter(
            column ->
                isFree(column)
                    && !kept.contains(column)
                    && !isIndex(column)
                    && !options.ignores(names.get(column)))
        .boxed()
        .toList();
  }

  private List<String> named(List<Integer> some) {
    return some.stream().map(names::get).toList();
  }
}
