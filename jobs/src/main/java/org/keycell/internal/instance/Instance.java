package org.keycell.internal.instance;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.keycell.solver.Network;
import org.keycell.solver.Objective;
import org.keycell.solver.PointProblem;
import org.keycell.solver.Problem;

/**
 * A table, a network or points, with what its file says about it.
 *
 * @param sources the names of the sources; empty where they have none
 * @param destinations likewise
 * @param form what the file was read as, for people
 * @param kept gives the values of the kept columns for a cell of the table, counted row by row
 */
public record Instance(
    String id,
    @Nullable Problem table,
    @Nullable NamedNetwork lanes,
    @Nullable PointProblem points,
    List<String> sources,
    List<String> destinations,
    PrintedFigures printed,
    String form,
    IntFunction<List<@Nullable String>> kept) {
  /** Is part of the form of a table whose rows are its destinations. */
  public static final String TURNED = ", sources in columns";

  public static final IntFunction<List<@Nullable String>> NOTHING_KEPT = lane -> List.of();

  public Instance(
      String id,
      Problem problem,
      List<String> sources,
      List<String> destinations,
      PrintedFigures printed,
      String form) {
    this(id, problem, null, null, sources, destinations, printed, form, NOTHING_KEPT);
  }

  public static Instance of(String id, NamedNetwork lanes, PrintedFigures printed, String form) {
    return new Instance(
        id,
        null,
        lanes,
        null,
        lanes.places().sourceNames(),
        lanes.places().destinationNames(),
        printed,
        form,
        NOTHING_KEPT);
  }

  /**
   * Returns the table. An instance is a network or points instead only for a command that has asked
   * for networks.
   */
  public Problem problem() {
    return requireNonNull(table);
  }

  private Network network() {
    return requireNonNull(lanes).network();
  }

  public int rows() {
    return table == null ? sources.size() : table.sources();
  }

  public int columns() {
    return table == null ? destinations.size() : table.destinations();
  }

  public BigDecimal totalSupply() {
    return points != null
        ? points.totalSupply()
        : table == null ? network().totalSupply() : table.totalSupply();
  }

  public BigDecimal totalDemand() {
    return points != null
        ? points.totalDemand()
        : table == null ? network().totalDemand() : table.totalDemand();
  }

  public Objective objective() {
    return table != null
        ? table.objective()
        : lanes != null && network().maximizes() ? Objective.MAX : Objective.MIN;
  }

  public long forbiddenRoutes() {
    return table != null ? table.forbiddenRoutes() : lanes != null ? lanes.forbiddenRoutes() : 0;
  }

  public boolean isExact() {
    return table != null ? table.isExact() : lanes != null && network().isExact();
  }

  /** Returns an instance with no names and no printed figures. */
  public static Instance of(String id, Problem problem, String form) {
    return new Instance(id, problem, List.of(), List.of(), PrintedFigures.NOTHING, form);
  }

  /** Returns a replicate of a scenario. */
  public static Instance generated(String scenario, long replicate, Problem problem) {
    return of(scenario + "/" + replicate, problem, "generated");
  }

  public Instance withId(String other) {
    return new Instance(other, table, lanes, points, sources, destinations, printed, form, kept);
  }

  public String source(int index) {
    return sources.isEmpty() ? "S" + (index + 1) : sources.get(index);
  }

  public String destination(int index) {
    return destinations.isEmpty() ? "D" + (index + 1) : destinations.get(index);
  }

  public boolean isBalanced() {
    return totalSupply().compareTo(totalDemand()) == 0;
  }
}
