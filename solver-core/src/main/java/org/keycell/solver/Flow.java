package org.keycell.solver;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Total;
import org.keycell.internal.network.Slacks;

/**
 * The certified outcome for a {@link Network}. With profits, every cost here is a profit. Only a
 * feasible one has amounts and prices. Immutable.
 */
public final class Flow {
  /**
   * A plan in the network's scaled numbers.
   *
   * @param values what one more unit at each place is worth
   * @param unusedValue that of a unit of supply that stays unused
   * @param unmetValue that of a unit of demand that is not met
   */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  record Numbers(
      long[] amounts,
      long[] unused,
      long[] unmet,
      long[] values,
      long unusedValue,
      long unmetValue) {}

  private final Network network;
  private final @Nullable Numbers numbers;
  private final @Nullable Refinement refined;
  private final @Nullable Cut cut;
  private final BooleanSupplier unique;
  private final Supplier<Slacks> ranges;
  private volatile @Nullable Slacks slacks;
  private final long pivots;

  /** Takes either numbers or a cut. Where costs were rounded, the refined prices hold. */
  Flow(
      Network network,
      @Nullable Numbers numbers,
      @Nullable Refinement refined,
      @Nullable Cut cut,
      BooleanSupplier unique,
      Supplier<Slacks> ranges,
      long pivots) {
    this.ranges = ranges;
    this.network = network;
    this.numbers = numbers;
    this.refined = refined;
    this.cut = cut;
    this.unique = unique;
    this.pivots = pivots;
  }

  private Numbers numbers() {
    if (numbers == null) {
      throw new IllegalStateException("the network is infeasible; see cut()");
    }
    return numbers;
  }

  /** Returns the optimal cost, or nothing if the network is infeasible. */
  public Optional<BigDecimal> optimalCost() {
    if (numbers == null) {
      return Optional.empty();
    }
    Total total = new Total();
    BigDecimal given = BigDecimal.ZERO;
    for (int lane = 0; lane < network.lanes(); lane++) {
      long amount = numbers.amounts()[lane];
      if (refined == null) {
        total.add(network.maximizes() ? -network.cost[lane] : network.cost[lane], amount);
      } else if (amount != 0) {
        given = given.add(network.cost(lane).multiply(amount(lane)));
      }
    }
    return Optional.of(
        network.amounts.cost(
            refined == null ? total.decimal(network.costScale + network.amounts.scale) : given));
  }

  /** Throws if rounding the amounts may have changed the optimal cost. */
  void requireAccurate(Usage usage) {
    network.amounts.requireAccurate(usage, index -> marginalCost(index).doubleValue());
  }

  /** Returns what one more of a supply, a demand, a minimum or a capacity would add. */
  private BigDecimal marginalCost(int index) {
    int places = network.places();
    if (index < 2 * places) {
      int place = index % places;
      return (index < places ? numbers().unused() : numbers().unmet())[place] > 0
          ? BigDecimal.ZERO
          : index < places ? sourcePrice(place) : destinationPrice(place);
    }
    int lane = (index - 2 * places) % network.lanes();
    long bound = (index - 2 * places == lane ? network.minimum : network.capacity)[lane];
    return bound > 0 && numbers().amounts()[lane] == bound ? reducedCost(lane) : BigDecimal.ZERO;
  }

  /** Returns why the network is infeasible, or nothing if it is feasible. */
  public Optional<Cut> cut() {
    return Optional.ofNullable(cut);
  }

  /** Returns what a lane carries. */
  public BigDecimal amount(int lane) {
    return network.amounts.decimal(numbers().amounts()[lane]);
  }

  /** Returns what is left of a place's supply. */
  public BigDecimal unusedSupply(int place) {
    return network.amounts.left(place, numbers().unused()[place]);
  }

  /** Returns what a place lacks of its demand. */
  public BigDecimal unmetDemand(int place) {
    return network.amounts.left(network.places() + place, numbers().unmet()[place]);
  }

  /** Returns the dual price of a unit that leaves a place. */
  public BigDecimal sourcePrice(int place) {
    return destinationPrice(place).negate();
  }

  /**
   * Returns the dual price of a unit that reaches a place, which is its source price with the other
   * sign.
   */
  public BigDecimal destinationPrice(int place) {
    long value = numbers().values()[place];
    return refined == null ? network.price(value) : refined.price(place);
  }

  /**
   * Returns what one more unit on a lane would add to the cost at these prices: its cost less the
   * source price of its start and the destination price of its end. That is 0 unless the lane is at
   * a bound.
   */
  public BigDecimal reducedCost(int lane) {
    if (refined != null) {
      return Decimals.tidy(
          network
              .cost(lane)
              .add(refined.price(network.from[lane]))
              .subtract(refined.price(network.to[lane])));
    }
    long[] values = numbers().values();
    return network.price(
        network.cost[lane] + values[network.from[lane]] - values[network.to[lane]]);
  }

  /**
   * Returns the costs of a lane between which this plan stays optimal. The first call works out
   * those of all lanes.
   */
  public CostRange costRange(int lane) {
    numbers();
    Slacks all = slacks;
    if (all == null) {
      all = ranges.get();
      slacks = all;
    }
    return CostRange.of(network.cost(lane), all, lane, network.costScale, network.maximizes());
  }

  /** Tells whether no other plan is as good. */
  public boolean isUnique() {
    return numbers != null && unique.getAsBoolean();
  }

  /** Returns the number of pivots of the network simplex, which may change between releases. */
  public long pivots() {
    return pivots;
  }
}
