package org.keycell.internal.input.lanes;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.text.Spelling;

/**
 * Which column of a table of lanes holds what, whoever reads the rows.
 *
 * @param columns those of the file, and then those that its partition folders add
 * @param stored how many are the file's
 * @param by the columns that tell problems apart, with {@link #NONE} for each that the table lacks
 * @param terms the columns that add to a cost
 * @param objective a column that may say {@code max} or {@code time}, or {@link #NONE}
 * @param watched the unused columns that are harmless only if they have one value in each problem
 * @param unused the names of all that are not used, but for those that the user ignores or keeps
 */
public record LaneHeader(
    TableRole table,
    List<TypedColumn> columns,
    int stored,
    Map<ColumnRole, Integer> roles,
    List<Integer> by,
    List<Integer> kept,
    List<Term> terms,
    int objective,
    List<Integer> watched,
    List<String> unused)
    implements Serializable {
  static final int NONE = -1;

  /** A column that adds to the cost of a lane or of a place. A cost is taken off a profit. */
  record Term(ColumnRole role, int column, boolean subtracted) implements Serializable {}

  /** Finds the columns of a table that a program wrote. */
  public static LaneHeader of(
      List<TypedColumn> columns,
      Map<String, String> partition,
      TableRole table,
      ReadOptions options) {
    BitSet all = new BitSet();
    all.set(0, columns.size());
    return new LaneColumns(columns, all, partition, table, options, "its columns").header(true);
  }

  /** Returns the column of a role, or {@link #NONE}. */
  public int column(ColumnRole role) {
    return roles.getOrDefault(role, NONE);
  }

  /**
   * Returns the columns of a problem's key: those that tell problems apart, and last that of the
   * id.
   */
  List<Integer> key() {
    return Stream.concat(by.stream(), Stream.of(column(ColumnRole.INSTANCE_ID))).toList();
  }

  /** Returns the columns of the file that have a part in the problem or in its results. */
  List<Integer> used() {
    return Stream.of(
            roles.values(), by, kept, terms.stream().map(Term::column).toList(), List.of(objective))
        .flatMap(Collection::stream)
        .filter(column -> column != NONE && column < stored)
        .distinct()
        .toList();
  }

  /** Returns the columns of the file that have to be read, in ascending order. */
  public List<Integer> read() {
    return Stream.concat(used().stream(), watched.stream().filter(column -> column < stored))
        .sorted()
        .toList();
  }

  /** Returns the name of the column of each role, and those of a sum with a plus between them. */
  public Map<String, String> names() {
    Map<String, String> names = new LinkedHashMap<>();
    roles.forEach((role, column) -> names.put(role.toString(), columns.get(column).name()));
    terms.forEach(
        term ->
            names.merge(
                term.role().toString(),
                columns.get(term.column()).name(),
                (sum, next) -> sum + " + " + next));
    return names;
  }

  /**
   * Returns the columns that all parts of one table have to agree on: the numbers by their names,
   * and the others by their roles.
   */
  Map<String, String> shape() {
    Map<String, String> shape = names();
    shape.replaceAll(
        (role, name) ->
            ColumnNames.hasWords(name)
                    && Stream.of("cost", "supply", "demand", "capacity", "minimum")
                        .anyMatch(role::endsWith)
                ? Spelling.loose(name)
                : "");
    by.stream()
        .filter(column -> column != NONE)
        .forEach(column -> shape.put(Spelling.loose(columns.get(column).name()), ""));
    return shape;
  }

  /** Returns the names of the columns that hold amounts. */
  Stream<String> amounts() {
    return roles.entrySet().stream()
        .filter(
            role -> role.getKey() != ColumnRole.COST && ColumnRole.NUMBERS.contains(role.getKey()))
        .map(role -> columns.get(role.getValue()).name());
  }

  public Optional<String> warning(ReadOptions options) {
    return unused.isEmpty() ? Optional.empty() : Optional.of(options.harmless("column", unused));
  }
}
