package org.keycell.solver;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.network.Arcs;

/**
 * An immutable network: places with supplies and demands, and lanes between them with a cost, a
 * minimum and a capacity. Any place may pass goods on. Places and lanes count from 0.
 *
 * <p>Unequal totals and decimals are treated as in a {@link Problem}.
 */
public final class Network {
  /** The capacity of a lane that has none. */
  static final long UNBOUNDED = Amounts.UNBOUNDED;

  final long[] supply;
  final long[] demand;
  final int[] from;
  final int[] to;

  /** Costs to minimise: profits are negated. */
  final long[] cost;

  /** The costs as they were given; null if {@link #cost} holds just those. */
  final @Nullable Decimals givenCosts;

  final long[] minimum;
  final long[] capacity;
  final long totalSupply;
  final long totalDemand;
  final int costScale;
  final Amounts amounts;
  final boolean partial;

  /**
   * Capacities above this are too large to be added up, and are held as none. The certificate sees
   * that they play no part.
   */
  final long vast;

  final BitSet vastLanes;

  private final Lanes lanes;

  /** All but the amounts. Here {@code vast} is not yet scaled. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  private record Lanes(
      int[] from,
      int[] to,
      long[] cost,
      int costScale,
      @Nullable Decimals givenCosts,
      long vast,
      BitSet vastLanes,
      boolean maximizes,
      boolean partial) {}

  private Network(Lanes lanes, Amounts amounts) {
    this.lanes = lanes;
    this.amounts = amounts;
    from = lanes.from();
    to = lanes.to();
    cost = lanes.cost();
    costScale = lanes.costScale();
    givenCosts = lanes.givenCosts();
    partial = lanes.partial();
    vastLanes = lanes.vastLanes();
    vast =
        BigDecimal.valueOf(lanes.vast(), -amounts.scale)
            .min(BigDecimal.valueOf(UNBOUNDED))
            .longValue();
    supply = amounts.supply;
    demand = amounts.demand;
    minimum = amounts.minimum;
    capacity = amounts.capacity;
    totalSupply = LongStream.of(supply).sum();
    totalDemand = LongStream.of(demand).sum();
    for (int lane = 0; lane < from.length; lane++) {
      if (minimum[lane] > capacity[lane]) {
        throw new InvalidProblemException(
            "the minimum of lane "
                + (lane + 1)
                + " is above its capacity; lower the one or raise the other");
      }
    }
  }

  private static Network of(Builder builder) {
    int places = builder.places;
    int count = builder.from.length;
    Decimals amounts = builder.amounts;
    // All amounts together, and their totals once more, stay below an arc's want of a bound.
    long limit = Arcs.UNBOUNDED / (8 * (places + count + 1L));
    long bound = BigDecimal.valueOf(limit, amounts.places()).longValue();
    for (int lane = 0; lane < count; lane++) {
      if (amounts.exceeds(builder.capacityAt(lane), bound)) {
        amounts.setAbsent(builder.capacityAt(lane));
        builder.vastLanes.set(lane);
      }
    }
    long largestCost = Arcs.largestCost(places + 2);
    Decimals.Fit fit = builder.costs.fit(largestCost, largestCost);
    int sign = builder.maximizes ? -1 : 1;
    long[] cost = builder.costs.scaled(0, count, fit, sign, 0);
    boolean gains = false;
    for (int lane = 0; lane < count; lane++) {
      gains |= fit.exact() ? cost[lane] < 0 : sign * builder.costs.rough(lane) < 0;
    }
    // No cost is held as less than it is, so that a cycle gains only if it really does.
    for (int lane = 0; gains && !fit.exact() && lane < count; lane++) {
      cost[lane]++;
    }
    return new Network(
        new Lanes(
            builder.from.clone(),
            builder.to.clone(),
            cost,
            fit.scale(),
            fit.exact() ? null : builder.costs.copy(),
            bound,
            (BitSet) builder.vastLanes.clone(),
            builder.maximizes,
            builder.partial),
        Amounts.of(amounts, new Amounts.Sizes(places, places, count), limit, false, gains));
  }

  Network with(Amounts other) {
    return new Network(lanes, other);
  }

  /**
   * Starts a network of the given size.
   *
   * @throws InvalidProblemException if it has no place, or more than a billion places and lanes
   */
  public static Builder builder(int places, int lanes) {
    return new Builder(places, lanes);
  }

  /** Returns the number of places. */
  public int places() {
    return supply.length;
  }

  /** Returns the number of lanes. */
  public int lanes() {
    return from.length;
  }

  /** Returns what a place has. */
  public BigDecimal supply(int place) {
    return amounts.given(Objects.checkIndex(place, places()));
  }

  /** Returns what a place needs. */
  public BigDecimal demand(int place) {
    return amounts.given(places() + Objects.checkIndex(place, places()));
  }

  /** Returns the sum of the supplies. */
  public BigDecimal totalSupply() {
    return amounts.totalSupply();
  }

  /** Returns the sum of the demands. */
  public BigDecimal totalDemand() {
    return amounts.totalDemand();
  }

  /** Returns the place where a lane starts. */
  public int from(int lane) {
    return from[lane];
  }

  /** Returns the place where a lane ends. */
  public int to(int lane) {
    return to[lane];
  }

  /** Returns the cost or profit of one unit on a lane. */
  public BigDecimal cost(int lane) {
    return givenCosts == null ? price(cost[lane]) : Decimals.tidy(givenCosts.decimal(lane));
  }

  /** Returns roughly the cost to minimise on a lane. */
  double roughCost(int lane) {
    return givenCosts == null
        ? cost[lane] * Math.pow(10, -costScale)
        : (maximizes() ? -1 : 1) * givenCosts.rough(lane);
  }

  /** Returns the least that a lane carries. */
  public BigDecimal minimum(int lane) {
    return amounts.given(2 * places() + Objects.checkIndex(lane, lanes()));
  }

  /**
   * Returns the most that a lane carries, or nothing if it has no capacity or one too large to
   * matter.
   */
  public Optional<BigDecimal> capacity(int lane) {
    return capacity[lane] == UNBOUNDED
        ? Optional.empty()
        : Optional.of(amounts.given(2 * places() + lanes() + lane));
  }

  /** Tells whether the lanes have profits. */
  public boolean maximizes() {
    return lanes.maximizes();
  }

  /** Tells whether every number is held as it was given, with no rounding. */
  public boolean isExact() {
    return givenCosts == null && amounts.exact;
  }

  /**
   * Returns, in order, the lanes of a cycle that has no capacity and gains with each unit sent
   * round it. A network with one has no optimum. Empty if there is none, or if its gain is lost in
   * the rounding of the costs; solving then finds it.
   */
  public List<Integer> boundlessCycle() {
    return NetworkSolver.boundlessCycle(this);
  }

  /** Turns a scaled cost per unit back into the user's terms. */
  BigDecimal price(long scaled) {
    return Decimals.tidy(BigDecimal.valueOf(maximizes() ? -scaled : scaled, costScale));
  }

  /**
   * Collects the numbers of a network. Each lane has to be given; amounts and minimums are 0 unless
   * they are. Every method throws {@link InvalidProblemException} for numbers that cannot be used.
   */
  public static final class Builder {
    private static final int MOST_ITEMS = 1_000_000_000;
    private static final BigDecimal PAST_A_LONG = BigDecimal.valueOf(Long.MAX_VALUE / 2);

    private final int places;
    private final int[] from;
    private final int[] to;
    private final Decimals costs;

    /** Supplies, demands, minimums and capacities, which share a scale. */
    private final Decimals amounts;

    private final BitSet vastLanes = new BitSet();
    private boolean maximizes;
    private boolean partial;

    private Builder(int places, int lanes) {
      if (places < 1 || lanes < 0 || (long) places + lanes > MOST_ITEMS) {
        throw new InvalidProblemException(
            "a network of "
                + places
                + " places and "
                + lanes
                + " lanes cannot be held; it needs a place, and at most a billion of both");
      }
      this.places = places;
      from = new int[lanes];
      to = new int[lanes];
      costs =
          new Decimals(
              lanes,
              lane -> "the cost of lane " + (lane + 1),
              "if it stands for a lane that must not be used, leave the lane out instead");
      amounts =
          new Decimals(2 * (places + lanes), this::describe, "give the amounts in a larger unit");
      for (int index = 0; index < capacityAt(0); index++) {
        amounts.set(index, 0);
      }
      for (int lane = 0; lane < lanes; lane++) {
        amounts.setAbsent(capacityAt(lane));
      }
    }

    private String describe(int index) {
      if (index < minimumAt(0)) {
        return (index < places ? "the supply" : "the demand") + " of place " + (index % places + 1);
      }
      return (index < capacityAt(0) ? "the minimum" : "the capacity")
          + " of lane "
          + ((index - minimumAt(0)) % from.length + 1);
    }

    private int minimumAt(int lane) {
      return 2 * places + lane;
    }

    private int capacityAt(int lane) {
      return 2 * places + from.length + lane;
    }

    /** Sets what a place has. */
    public Builder supply(int place, BigDecimal amount) {
      amounts.set(Objects.checkIndex(place, places), amount);
      return this;
    }

    /** Sets what a place needs. */
    public Builder demand(int place, BigDecimal amount) {
      amounts.set(places + Objects.checkIndex(place, places), amount);
      return this;
    }

    /** Sets where a lane starts and ends, and the cost of one unit on it. */
    public Builder lane(int lane, int start, int end, BigDecimal cost) {
      from[lane] = Objects.checkIndex(start, places);
      to[lane] = Objects.checkIndex(end, places);
      costs.set(lane, cost);
      return this;
    }

    /** Sets the least that a lane carries. */
    public Builder minimum(int lane, BigDecimal amount) {
      amounts.set(minimumAt(Objects.checkIndex(lane, from.length)), amount);
      return this;
    }

    /** Sets the most that a lane carries. */
    public Builder capacity(int lane, BigDecimal amount) {
      amounts.set(capacityAt(Objects.checkIndex(lane, from.length)), amount.min(PAST_A_LONG));
      vastLanes.clear(lane);
      return this;
    }

    /** Sets where each lane starts and ends, and the cost of one unit on it. */
    public Builder lanes(int[] starts, int[] ends, double[] unitCosts) {
      setEnds(starts, ends, unitCosts.length);
      costs.set(0, unitCosts);
      return this;
    }

    /** Sets where each lane starts and ends, and the cost of one unit on it. */
    public Builder lanes(int[] starts, int[] ends, long[] unitCosts) {
      setEnds(starts, ends, unitCosts.length);
      costs.set(0, unitCosts);
      return this;
    }

    private void setEnds(int[] starts, int[] ends, int costCount) {
      requireLength("starts", starts.length, from.length);
      requireLength("ends", ends.length, from.length);
      requireLength("costs", costCount, from.length);
      for (int lane = 0; lane < from.length; lane++) {
        from[lane] = Objects.checkIndex(starts[lane], places);
        to[lane] = Objects.checkIndex(ends[lane], places);
      }
    }

    /** Sets what each place has. */
    public Builder supplies(double[] values) {
      requireLength("supplies", values.length, places);
      amounts.set(0, values);
      return this;
    }

    /** Sets what each place has. */
    public Builder supplies(long[] values) {
      requireLength("supplies", values.length, places);
      amounts.set(0, values);
      return this;
    }

    /** Sets what each place needs. */
    public Builder demands(double[] values) {
      requireLength("demands", values.length, places);
      amounts.set(places, values);
      return this;
    }

    /** Sets what each place needs. */
    public Builder demands(long[] values) {
      requireLength("demands", values.length, places);
      amounts.set(places, values);
      return this;
    }

    /** Sets the least that each lane carries. */
    public Builder minimums(double[] values) {
      requireLength("minimums", values.length, from.length);
      amounts.set(minimumAt(0), values);
      return this;
    }

    /** Sets the least that each lane carries. */
    public Builder minimums(long[] values) {
      requireLength("minimums", values.length, from.length);
      amounts.set(minimumAt(0), values);
      return this;
    }

    /** Sets the most that each lane carries. Infinity is no bound. */
    public Builder capacities(double[] values) {
      requireLength("capacities", values.length, from.length);
      for (int lane = 0; lane < values.length; lane++) {
        if (values[lane] == Double.POSITIVE_INFINITY) {
          amounts.setAbsent(capacityAt(lane));
        } else {
          amounts.set(capacityAt(lane), Math.min(values[lane], (double) PAST_A_LONG.longValue()));
        }
      }
      vastLanes.clear();
      return this;
    }

    /** Sets the most that each lane carries. {@code Long.MAX_VALUE} will do for no bound. */
    public Builder capacities(long[] values) {
      requireLength("capacities", values.length, from.length);
      amounts.set(capacityAt(0), values);
      vastLanes.clear();
      return this;
    }

    private static void requireLength(String what, int given, int expected) {
      if (given != expected) {
        throw new InvalidProblemException(
            "there are " + given + " " + what + " where the network needs " + expected);
      }
    }

    /** Reads the costs as profits, to be made as large as possible. */
    public Builder maximize() {
      maximizes = true;
      return this;
    }

    /**
     * Where the smaller side cannot be met in full, ships as much as can be, at the least cost.
     * Minimums still hold.
     */
    public Builder partial() {
      partial = true;
      return this;
    }

    /** Returns the network. */
    public Network build() {
      return of(this);
    }
  }
}
