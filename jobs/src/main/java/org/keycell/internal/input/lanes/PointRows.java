package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Places;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;
import org.keycell.solver.Distance;
import org.keycell.solver.Objective;
import org.keycell.solver.PointProblem;

/** Makes an instance of the rows of two tables of points. */
final class PointRows {
  /** Up to so many cells, a table is solved as soon, and has more to tell. */
  private static final long SMALL_TABLE = 250_000;

  private PointRows() {}

  static Instance instance(
      String id,
      LaneRows rows,
      Places places,
      ReadOptions options,
      Notation notation,
      IntFunction<String> position) {
    Distance distance = requireNonNull(options.distance());
    List<ColumnRole> axes = options.axes().stream().filter(rows::has).toList();
    double[][] all = new double[places.count()][];
    for (int k = 0; k < rows.size(); k++) {
      int row = k;
      double[] point = new double[axes.size()];
      for (int axis = 0; axis < point.length; axis++) {
        long cell = rows.column(axes.get(axis))[row];
        if (cell == LaneRows.ABSENT) {
          throw new BadInputException(
              position.apply(row),
              "this table has no "
                  + axes.get(axis)
                  + ", and the other has; give both the same coordinates");
        }
        point[axis] =
            LaneRows.isNumber(cell)
                ? Double.longBitsToDouble(cell)
                : Cells.number(
                        rows.written(cell),
                        notation,
                        () -> position.apply(row),
                        "the " + axes.get(axis),
                        "")
                    .doubleValue();
      }
      PointProblem.fault(point, distance == Distance.GREAT_CIRCLE)
          .ifPresent(
              fault -> {
                throw new BadInputException(position.apply(row), fault);
              });
      String source = rows.name(ColumnRole.SOURCE, row);
      all[
              source != null
                  ? places.start(source)
                  : places.end(requireNonNull(rows.name(ColumnRole.DESTINATION, row)))] =
          point;
    }
    int m = places.sources();
    PointProblem points =
        PointProblem.builder(Arrays.copyOf(all, m), Arrays.copyOfRange(all, m, all.length))
            .distance(distance)
            .supply(places.supply().toArray(BigDecimal[]::new))
            .demand(places.demand().toArray(BigDecimal[]::new))
            .build();
    long cells = (long) m * places.destinations();
    Objective objective = Objects.requireNonNullElse(options.objective(), Objective.MIN);
    boolean needsTable =
        !options.takesNetworks()
            || objective != Objective.MIN
            || options.request().has(Option.SENSITIVITY);
    if (needsTable && cells > options.maxCells()) {
      throw options
          .tooLarge(position.apply(0), "a table of " + m + " x " + places.destinations())
          .or("or ask only for the least cost, which needs no table");
    }
    boolean isTable = needsTable || cells <= Math.min(SMALL_TABLE, options.maxCells());
    return new Instance(
        id,
        isTable ? points.table().objective(objective).build() : null,
        null,
        isTable ? null : points,
        places.sourceNames(),
        places.destinationNames(),
        PrintedFigures.NOTHING,
        "points at "
            + distance
            + " distances by "
            + Words.list(axes.stream().map(ColumnRole::toString).toList(), axes.size()),
        Instance.NOTHING_KEPT);
  }
}
