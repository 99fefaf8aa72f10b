package org.keycell.spark;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.Request;

/**
 * Transportation problems, given as tables of lanes. With an {@code instance_id} column, or with
 * {@link #by}, they are many problems. Immutable.
 *
 * <p>A DataFrame has no order, so sources and destinations are ordered by name. An option that is
 * not valid throws {@link IllegalArgumentException}.
 */
public final class Lanes {
  final List<Dataset<Row>> tables;
  final Request request;

  private Lanes(List<Dataset<Row>> tables, Request request) {
    this.tables = tables;
    this.request = request;
  }

  /**
   * Takes tables of source, destination and cost; of source and supply; and of destination and
   * demand.
   */
  public static Lanes of(Dataset<Row> routes, Dataset<Row> supply, Dataset<Row> demand) {
    return new Lanes(List.of(routes, supply, demand), Request.of(FrontEnd.JAVA));
  }

  /** Takes one table, in which each lane repeats its supply and its demand. */
  public static Lanes of(Dataset<Row> table) {
    return new Lanes(List.of(table), Request.of(FrontEnd.JAVA));
  }

  /**
   * Takes a table of source, destination and cost, and one of places with signed amounts. In a
   * column {@code supply} a positive amount is a supply, and in a column {@code demand} a demand.
   * Each place may pass goods on, as with {@link #transship}.
   */
  public static Lanes ofNetwork(Dataset<Row> lanes, Dataset<Row> nodes) {
    return new Lanes(List.of(lanes, nodes), Request.of(FrontEnd.JAVA)).transship();
  }

  /** Returns these lanes with their costs read as profits. */
  public Lanes maximize() {
    return with(Option.MAXIMIZE.is());
  }

  /**
   * Returns these lanes with their costs made least, even if the column's name speaks of profits.
   */
  public Lanes minimize() {
    return with(Option.OBJECTIVE.is("min"));
  }

  /**
   * Returns these lanes with their costs read as times, of which the longest in use is to be least.
   */
  public Lanes leastTime() {
    return with(Option.OBJECTIVE.is("time"));
  }

  /**
   * Returns these lanes with a column named, as in {@code column("cost", "tariff")}.
   *
   * @param role one of those that {@code --columns} takes, such as {@code demand.destination}
   */
  public Lanes column(String role, String name) {
    return with(Option.COLUMNS.is(role + "=" + requireNonNull(name)));
  }

  /** Returns these lanes with a cost that is the sum of several columns. */
  public Lanes column(String role, String first, String... more) {
    return with(
        Option.COLUMNS.is(
            Stream.concat(Stream.of(first), Stream.of(more))
                .map(name -> role + "=" + name)
                .toList()));
  }

  /** Returns these lanes with some columns that play no part. */
  public Lanes ignore(String... columns) {
    return with(Option.IGNORE.is(columns));
  }

  /**
   * Returns these lanes with leave to lack a {@code cost}, which closes the lane, or a row of
   * {@code supply} or {@code demand}, which is then 0.
   */
  public Lanes allowMissing(String... what) {
    return with(Option.ALLOW_MISSING.is(what));
  }

  /** Returns these lanes with a decimal {@code point} or {@code comma} in numbers that are text. */
  public Lanes decimal(String sign) {
    return with(Option.DECIMAL.is(sign));
  }

  /** Returns these lanes with another limit than 50 million on the cells of an instance. */
  public Lanes maxCells(int limit) {
    return with(Option.MAX_CELLS.is(String.valueOf(limit)));
  }

  /** Returns these lanes with each name as one place, which may pass goods on. */
  public Lanes transship() {
    return with(Option.TRANSSHIP.is());
  }

  /** Returns these lanes with a source and a destination of one name kept apart. */
  public Lanes noTransship() {
    return with(Option.NO_TRANSSHIP.is());
  }

  /** Returns these lanes with leave to ship as much as can be, where not all can be served. */
  public Lanes partial() {
    return with(Option.PARTIAL.is());
  }

  /**
   * Returns these lanes with some columns that together tell problems apart. Every table of the
   * results gains them. A table that lacks some of them is shared by the problems that differ only
   * in those.
   */
  public Lanes by(String... columns) {
    return with(Option.BY.is(columns));
  }

  /** Returns these lanes with some of their columns copied to the shipments. */
  public Lanes keep(String... columns) {
    return with(Option.KEEP.is(columns));
  }

  /** Returns these lanes with leave for so many problems to be unreadable, failed or infeasible. */
  public Lanes maxRejects(long count) {
    return with(Option.MAX_REJECTS.is(String.valueOf(count)));
  }

  /**
   * Returns these lanes with leave for so many problems to be infeasible, besides those of {@link
   * #maxRejects}.
   */
  public Lanes maxInfeasible(long count) {
    return with(Option.MAX_INFEASIBLE.is(String.valueOf(count)));
  }

  /**
   * Returns these lanes with each problem infeasible whose demand cannot all be met, as it is
   * without {@link #partial}.
   */
  public Lanes meetDemand() {
    return with(Option.MEET_DEMAND.is());
  }

  /** Returns these lanes with {@link Plans#reducedCosts} wanted. */
  public Lanes sensitivity() {
    return with(Option.SENSITIVITY.is());
  }

  /** Returns these lanes with each warning made an {@link IllegalArgumentException}. */
  public Lanes strict() {
    return with(Option.STRICT.is());
  }

  /**
   * Serves the Python package, and is not part of the public API.
   *
   * @hidden
   */
  public Lanes with(FrontEnd frontEnd, Map<String, ?> keyed) {
    return checked(frontEnd, () -> request.from(frontEnd).with(keyed));
  }

  private Lanes with(Option.Value value) {
    return checked(request.frontEnd(), () -> request.with(value));
  }

  private Lanes checked(FrontEnd frontEnd, Supplier<Request> next) {
    return Keycell.call(
        frontEnd,
        () ->
            new Lanes(tables, ReadOptions.of(next.get(), ReadOptions.Purpose.PIPELINE).request()));
  }
}
