package org.keycell.solver;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.points.Metric;

/**
 * An immutable transportation problem between points, in which any source can ship to any
 * destination at their {@link Distance}. Its table of costs is never built. Amounts and unequal
 * totals are treated as in a {@link Problem}.
 */
public final class PointProblem {
  /** The certificate looks at all pairs, which would take longer than anyone waits. */
  private static final int MOST_POINTS = 1_000_000;

  private static final double LARGEST = 1e50;
  private static final int DIGITS = 12;

  final Metric metric;

  /** By axis, and then by point. */
  final double[][] sources;

  final double[][] destinations;
  final Amounts amounts;

  private PointProblem(Builder builder) {
    metric = Metric.valueOf(builder.distance.name());
    int dimensions =
        builder.distance == Distance.GREAT_CIRCLE ? 2 : Math.max(1, builder.sources[0].length);
    sources = axes(builder.sources, dimensions, "source");
    destinations = axes(builder.destinations, dimensions, "destination");
    amounts =
        Amounts.of(
            builder.amounts,
            new Amounts.Sizes(builder.sources.length, builder.destinations.length, 0),
            Long.MAX_VALUE - 1,
            true,
            false);
  }

  private double[][] axes(double[][] points, int dimensions, String side) {
    boolean onGlobe = metric == Metric.GREAT_CIRCLE;
    double[][] axes = new double[onGlobe ? 3 : dimensions][points.length];
    for (int k = 0; k < points.length; k++) {
      String fault =
          points[k].length != dimensions
              ? "there are " + points[k].length + " coordinates; give " + dimensions
              : fault(points[k], onGlobe).orElse(null);
      if (fault != null) {
        throw new InvalidProblemException(side + " " + (k + 1) + ": " + fault);
      }
      double[] point = onGlobe ? unitVector(points[k][0], points[k][1]) : points[k];
      for (int axis = 0; axis < point.length; axis++) {
        axes[axis][k] = point[axis];
      }
    }
    return axes;
  }

  /**
   * Serves keycell's readers, and is not part of the public API. It says what is wrong with a
   * point.
   *
   * @hidden
   */
  public static Optional<String> fault(double[] point, boolean onGlobe) {
    for (int axis = 0; axis < point.length; axis++) {
      double most = !onGlobe ? LARGEST : axis == 0 ? 90 : 360;
      if (!(Math.abs(point[axis]) <= most)) {
        String value = String.valueOf(point[axis]).replaceFirst("\\.0$", "");
        return Optional.of(
            !onGlobe
                ? "a coordinate is " + value + "; give a finite number, up to 1e50"
                : axis == 0
                    ? "the latitude is "
                        + value
                        + "; give degrees from -90 to 90, and see that it is not the longitude"
                    : "the longitude is "
                        + value
                        + "; give degrees from -180 to 180, or up to 360");
      }
    }
    return Optional.empty();
  }

  /** One place gives one vector, however its longitude is written. */
  private static double[] unitVector(double latitude, double longitude) {
    double east = Math.toRadians(longitude - 360 * Math.floor(longitude / 360 + 0.5));
    double across = Math.abs(latitude) == 90 ? 0 : StrictMath.cos(Math.toRadians(latitude));
    return new double[] {
      across * StrictMath.cos(east),
      across * StrictMath.sin(east),
      StrictMath.sin(Math.toRadians(latitude))
    };
  }

  /**
   * Starts a problem, given the coordinates of each point.
   *
   * @throws InvalidProblemException if a side is empty, or has over a million points
   */
  public static Builder builder(double[][] sources, double[][] destinations) {
    return new Builder(sources, destinations);
  }

  /** Returns the number of sources. */
  public int sources() {
    return amounts.supply.length;
  }

  /** Returns the number of destinations. */
  public int destinations() {
    return amounts.demand.length;
  }

  /** Returns the sum of the supplies. */
  public BigDecimal totalSupply() {
    return amounts.totalSupply();
  }

  /** Returns the sum of the demands. */
  public BigDecimal totalDemand() {
    return amounts.totalDemand();
  }

  /** Returns the distance of two points, to 12 digits. */
  public double cost(int source, int destination) {
    double cost = metric.between(sources, source, destinations, destination);
    int places = cost == 0 ? -1 : DIGITS - 1 - (int) Math.floor(StrictMath.log10(cost));
    return places < 0 || places > Doubles.MOST_PLACES
        ? cost
        : Math.rint(cost * Doubles.ten(places)) / Doubles.ten(places);
  }

  /** Returns the same problem as a table, for the heuristics or for another objective. */
  public Problem.Builder table() {
    BigDecimal[] given =
        IntStream.range(0, sources() + destinations())
            .mapToObj(amounts::given)
            .toArray(BigDecimal[]::new);
    Problem.Builder table =
        Problem.builder(sources(), destinations())
            .supply(Arrays.copyOf(given, sources()))
            .demand(Arrays.copyOfRange(given, sources(), given.length));
    IntStream.range(0, sources())
        .forEach(
            row ->
                table.costs(
                    row,
                    IntStream.range(0, destinations())
                        .mapToDouble(column -> cost(row, column))
                        .toArray()));
    return table;
  }

  /**
   * Collects a problem. Amounts are 1 and distances Euclidean, unless they are set. Every method
   * throws {@link InvalidProblemException} for numbers that cannot be used.
   */
  public static final class Builder {
    private final double[][] sources;
    private final double[][] destinations;
    private final Decimals amounts;
    private Distance distance = Distance.EUCLIDEAN;

    private Builder(double[][] sources, double[][] destinations) {
      int m = sources.length;
      int n = destinations.length;
      if (Math.min(m, n) < 1 || Math.max(m, n) > MOST_POINTS) {
        throw new InvalidProblemException(
            "there are "
                + m
                + " sources and "
                + n
                + " destinations; give each side from 1 to 1,000,000 points");
      }
      this.sources = sources;
      this.destinations = destinations;
      amounts =
          new Decimals(
              m + n,
              line ->
                  line < m
                      ? "the supply of source " + (line + 1)
                      : "the demand of destination " + (line - m + 1),
              "give the amounts in a larger unit");
      IntStream.range(0, m + n).forEach(line -> amounts.set(line, 1));
    }

    /** Sets all supplies. */
    public Builder supply(double... values) {
      return fill(true, values.length, (k, line) -> amounts.set(line, values[k]));
    }

    /** Sets all supplies. */
    public Builder supply(BigDecimal... values) {
      return fill(true, values.length, (k, line) -> amounts.set(line, values[k]));
    }

    /** Sets all demands. */
    public Builder demand(double... values) {
      return fill(false, values.length, (k, line) -> amounts.set(line, values[k]));
    }

    /** Sets all demands. */
    public Builder demand(BigDecimal... values) {
      return fill(false, values.length, (k, line) -> amounts.set(line, values[k]));
    }

    private Builder fill(boolean ofSources, int given, BiConsumer<Integer, Integer> setter) {
      int points = (ofSources ? sources : destinations).length;
      if (given != points) {
        throw new InvalidProblemException(
            "there are "
                + given
                + (ofSources ? " supplies" : " demands")
                + " for "
                + points
                + " points; give one for each");
      }
      IntStream.range(0, given).forEach(k -> setter.accept(k, ofSources ? k : sources.length + k));
      return this;
    }

    /** Sets what a unit costs between two points. */
    public Builder distance(Distance value) {
      distance = Objects.requireNonNull(value);
      return this;
    }

    /** Returns the problem. */
    public PointProblem build() {
      return new PointProblem(this);
    }
  }
}
