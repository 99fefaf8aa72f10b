package org.keycell.solver;

import static java.util.Objects.requireNonNull;
import static org.keycell.solver.Decimals.tidy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Total;
import org.keycell.internal.network.Arcs;
import org.keycell.internal.network.Graph;
import org.keycell.internal.network.NetworkSimplex;

/**
 * The supplies, demands, minimums and capacities of a table or a network, as whole numbers of one
 * scale. An index counts through all four lists. Immutable.
 *
 * <p>An amount that came from a float has a leeway, which its {@link Precision} gives. Totals that
 * differ by no more are made equal, and {@link #fitted} does the same for the parts of a problem.
 */
final class Amounts {
  /** All amounts together stay below this wherever the network simplex gets to see them. */
  private static final double ROOM = 0x1p60;

  /** An amount this many times larger than all that can be shipped would cost the others digits. */
  private static final double VAST = 1e4;

  private static final MathContext FLOAT_DIGITS = new MathContext(15);

  /** Stands for no capacity. */
  static final long UNBOUNDED = Long.MAX_VALUE;

  final long[] supply;
  final long[] demand;
  final long[] minimum;
  final long[] capacity;
  final int scale;

  /** Whether each is held as it was given. */
  final boolean exact;

  private final @Nullable Origin origin;

  /**
   * Where amounts came from, if they may be held otherwise.
   *
   * @param kept the given ones, but with smaller ones in place of those too large to matter
   * @param precisions one for each list
   */
  private record Origin(Decimals given, Decimals kept, List<Precision> precisions) {}

  /** The lengths of the lists. A table has no lanes. */
  record Sizes(int supplies, int demands, int lanes) {
    int start(int list) {
      return list == 0 ? 0 : list == 1 ? supplies : supplies + demands + (list - 2) * lanes;
    }
  }

  private Amounts(Sizes sizes, Decimals numbers, Decimals.Fit fit, @Nullable Origin origin) {
    supply = numbers.scaled(0, sizes.supplies(), fit, 1, 0);
    demand = numbers.scaled(sizes.start(1), sizes.demands(), fit, 1, 0);
    minimum = numbers.scaled(sizes.start(2), sizes.lanes(), fit, 1, 0);
    capacity = numbers.scaled(sizes.start(3), sizes.lanes(), fit, 1, UNBOUNDED);
    scale = fit.scale();
    exact = fit.exact();
    this.origin = origin;
  }

  /**
   * Scales amounts.
   *
   * @param limit the largest that may be held
   * @param needsRoom whether their sum has to fit too
   * @param mayCirculate whether it may pay to send goods round a cycle, up to its capacity
   */
  static Amounts of(
      Decimals numbers, Sizes sizes, long limit, boolean needsRoom, boolean mayCirculate) {
    numbers.requireNoneNegative();
    Decimals.Fit fit = numbers.fit(limit, limit);
    boolean fits =
        fit.exact()
            && (!needsRoom || numbers.sum(0, numbers.size()) * Math.pow(10, fit.scale()) < ROOM);
    if (fits && fit.isPlain()) {
      return new Amounts(sizes, numbers, fit, null);
    }
    List<Precision> precisions =
        IntStream.range(0, 4)
            .mapToObj(list -> Precision.of(numbers, sizes.start(list), sizes.start(list + 1)))
            .toList();
    if (fits && precisions.stream().allMatch(Precision.EXACT::equals)) {
      return new Amounts(sizes, numbers, fit, null);
    }
    Decimals given = numbers.copy();
    Origin origin = new Origin(given, withoutVast(given, sizes, mayCirculate), precisions);
    Amounts fine = finest(sizes, origin);
    if (!fits) {
      fine.requirePlainOnesExact();
    }
    boolean changed = fine.equalizeTotals() | fine.equalizeBounds();
    return fits && !changed ? new Amounts(sizes, given, fit, origin) : fine;
  }

  /** A supply of 1e12 that stands for "no limit" does the same as a far smaller one. */
  private static Decimals withoutVast(Decimals given, Sizes sizes, boolean mayCirculate) {
    double most =
        Math.min(given.sum(0, sizes.start(1)), given.sum(sizes.start(1), sizes.start(2)))
            + given.sum(sizes.start(2), sizes.start(3));
    if (most == 0) {
      return given;
    }
    BigDecimal enough = BigDecimal.ONE.scaleByPowerOfTen((int) Math.ceil(Math.log10(2 * most)));
    double vast = VAST * enough.doubleValue();
    Decimals kept = given;
    for (int index = 0; index < sizes.start(mayCirculate ? 3 : 4); index++) {
      if (given.rough(index) > vast) {
        kept = kept == given ? given.copy() : kept;
        kept.set(index, enough);
      }
    }
    return kept;
  }

  /** Returns new arrays at the finest scale that leaves room. Only 0 is held as 0. */
  private static Amounts finest(Sizes sizes, Origin origin) {
    Decimals kept = origin.kept();
    double sum = kept.sum(0, kept.size());
    int scale = sum == 0 ? 0 : (int) Math.floor(Math.log10(ROOM) - Math.log10(sum));
    Amounts fine = new Amounts(sizes, kept, new Decimals.Fit(scale, 0, false, false, 0), origin);
    for (int index = 0; index < kept.size(); index++) {
      if (fine.held(index) == 0 && kept.rough(index) > 0) {
        fine.add(index, 1);
      }
    }
    return fine;
  }

  private void requirePlainOnesExact() {
    Decimals kept = origin().kept();
    for (int index = 0; scale < Decimals.PLAIN_PLACES && index < kept.size(); index++) {
      if (kept.isPlain(index) && !kept.isAbsent(index) && kept.lost(index, scale) != 0) {
        throw kept.tooLarge(kept.largestAt());
      }
    }
  }

  /** Shares out the difference of the totals by the leeways, if those cover it. */
  private boolean equalizeTotals() {
    long left = LongStream.of(supply).sum() - LongStream.of(demand).sum();
    long room = IntStream.range(0, sizes().start(2)).mapToLong(this::leeway).sum();
    // Whoever widened floats goes on in doubles, where such a surplus is real. It does no harm.
    if (left == 0
        || Math.abs(left) > room
        || (left > 0 && origin().precisions().contains(Precision.WIDENED))) {
      return false;
    }
    for (int index = 0; left != 0; index++) {
      long leeway = leeway(index);
      long share = Math.round(left * ((double) leeway / room));
      add(index, index < supply.length ? -share : share);
      left -= share;
      room -= leeway;
    }
    return true;
  }

  /** Lowers each minimum that only rounding has put above its capacity. */
  private boolean equalizeBounds() {
    boolean changed = false;
    int first = sizes().start(2);
    for (int lane = 0; lane < minimum.length; lane++) {
      long over = minimum[lane] - capacity[lane];
      if (over > 0 && over <= leeway(first + lane) + leeway(first + minimum.length + lane)) {
        minimum[lane] = capacity[lane];
        changed = true;
      }
    }
    return changed;
  }

  private Origin origin() {
    return requireNonNull(origin);
  }

  private Sizes sizes() {
    return new Sizes(supply.length, demand.length, minimum.length);
  }

  private int listOf(int index) {
    int lane = index - supply.length - demand.length;
    return index < supply.length ? 0 : lane < 0 ? 1 : lane < minimum.length ? 2 : 3;
  }

  private long[] list(int list) {
    return list == 0 ? supply : list == 1 ? demand : list == 2 ? minimum : capacity;
  }

  private long held(int index) {
    return list(listOf(index))[index - sizes().start(listOf(index))];
  }

  private void add(int index, long units) {
    list(listOf(index))[index - sizes().start(listOf(index))] += units;
  }

  /** Returns the units by which an amount may move, with one for its rounding to this scale. */
  private long leeway(int index) {
    Precision precision = origin().precisions().get(listOf(index));
    Decimals kept = origin().kept();
    return precision.isExact(kept, index) || (precision.error == 0 && kept.lost(index, scale) == 0)
        ? 0
        : Math.min(held(index) - 1, 1 + (long) (held(index) * precision.error));
  }

  /** Tells whether an amount may have been rounded, here or before it was given. */
  boolean hasLeeway() {
    return origin != null;
  }

  /** Returns at least the sum of the leeways of the amounts that a plan can be up against. */
  long totalLeeway() {
    double error = origin().precisions().stream().mapToDouble(kind -> kind.error).max().orElse(0);
    double total =
        Stream.of(supply, demand, minimum).flatMapToLong(LongStream::of).asDoubleStream().sum();
    return (long) (2 * error * total) + supply.length + demand.length;
  }

  /** Tells whether no amount is held as a far smaller one. */
  boolean areToScale() {
    return origin == null || origin.kept() == origin.given();
  }

  /**
   * Moves the amounts within their leeways, by as little as can be, so that some lanes hold a plan.
   * Returns null if that cannot be done.
   *
   * @param lanes its first {@code count} arcs
   * @param places the first of them have the supplies, and the last have the demands
   * @param isOpen tells whether a lane may carry more than its minimum
   * @param isDue tells by its index whether a supply, a demand or a capacity has to be used in full
   */
  @Nullable Amounts fitted(
      Graph lanes, int places, int count, IntPredicate isOpen, IntPredicate isDue) {
    Amounts fine = finest(sizes(), origin());
    fine.equalizeTotals();
    fine.equalizeBounds();
    int ends = sizes().start(2);
    int hub = places;
    int plain = minimum.length > 0 ? 0 : (int) IntStream.range(0, count).filter(isOpen).count();
    Circulation flow = fine.new Circulation(hub + 1, 3 * (ends + minimum.length) + plain);
    for (int index = 0; index < ends; index++) {
      boolean gives = index < supply.length;
      int node = gives ? index : hub - ends + index;
      flow.add(gives ? hub : node, gives ? node : hub, isDue.test(index) ? index : -1, index);
    }
    for (int lane = 0; lane < count; lane++) {
      if (minimum.length > 0) {
        int most = isOpen.test(lane) ? ends + count + lane : -1;
        flow.add(
            lanes.tail(lane),
            lanes.head(lane),
            most >= 0 && isDue.test(most) ? most : ends + lane,
            most);
      } else if (isOpen.test(lane)) {
        flow.arcs.add(lanes.tail(lane), lanes.head(lane), 0, Arcs.UNBOUNDED);
      }
    }
    if (!flow.settle()) {
      return null;
    }
    fine.equalizeBounds();
    return fine;
  }

  /** An arc whose flow moves an amount up or down. */
  private record Stretch(int arc, int index, int sign) {}

  /** Goods go round at no cost, and each unit by which a bound gives way costs 1. */
  private final class Circulation {
    final Arcs arcs;
    private final List<Stretch> stretches = new ArrayList<>();

    Circulation(int nodes, int mostArcs) {
      arcs = new Arcs(nodes, mostArcs);
    }

    /** Takes the indices of the bounds. For -1, the least is 0, and the most is the least. */
    void add(int from, int to, int leastAt, int mostAt) {
      long least = leastAt < 0 ? 0 : held(leastAt);
      long most = mostAt < 0 ? least : held(mostAt);
      arcs.send(from, -least);
      arcs.send(to, least);
      arcs.add(from, to, 0, most == UNBOUNDED ? Arcs.UNBOUNDED : most - least);
      stretch(from, to, mostAt, 1);
      stretch(to, from, leastAt, -1);
    }

    private void stretch(int from, int to, int index, int sign) {
      long leeway = index < 0 ? 0 : leeway(index);
      if (leeway > 0) {
        stretches.add(new Stretch(arcs.add(from, to, 1, leeway), index, sign));
      }
    }

    /** Moves the amounts, and tells whether they now balance. */
    boolean settle() {
      NetworkSimplex simplex = new NetworkSimplex(arcs);
      simplex.run();
      long[] flows = simplex.flows();
      stretches.forEach(it -> Amounts.this.add(it.index(), it.sign() * flows[it.arc()]));
      return Arrays.stream(simplex.leftOver()).allMatch(amount -> amount == 0);
    }
  }

  /**
   * Throws if the digits that this scale has cut off the amounts, beyond those that their floats
   * left in doubt, would show in the optimum.
   *
   * @param prices gives what one more of an amount would add to the cost, by its index
   */
  void requireAccurate(Usage plan, IntToDoubleFunction prices) {
    if (exact) {
      return;
    }
    double change = 0;
    double allLost = 0;
    double largest = 0;
    int culprit = 0;
    for (int index = 0; index < origin().kept().size(); index++) {
      boolean isCut = held(index) * origin().precisions().get(listOf(index)).error < 1;
      double price = isCut && held(index) != UNBOUNDED ? prices.applyAsDouble(index) : 0;
      double lost = price == 0 ? 0 : origin().kept().lost(index, scale);
      change += lost * price;
      allLost += Math.abs(lost);
      if (Math.abs(lost * price) > largest) {
        largest = Math.abs(lost * price);
        culprit = index;
      }
    }
    // The prices of a degenerate plan may hold an M that no unit would pay.
    if (Math.min(Math.abs(change), allLost * plan.longestPath())
        > Usage.TOLERANCE / 2 * plan.weight()) {
      throw new SolverException(
          origin().given().describe(culprit)
              + ", and the optimum depends on more of its digits than fit beside the larger"
              + " amounts; round the amounts to "
              + scale
              + " decimal places");
    }
  }

  BigDecimal decimal(long units) {
    return tidy(BigDecimal.valueOf(units, scale));
  }

  /** Returns an amount as it was given. */
  BigDecimal given(int index) {
    return origin == null ? decimal(held(index)) : tidy(origin.given().decimal(index));
  }

  /** Returns what is left of a supply or a demand, of which so many held units are left. */
  BigDecimal left(int index, long units) {
    return exact || areToScale()
        ? decimal(units)
        : tidy(decimal(units).add(given(index)).subtract(origin().kept().decimal(index)));
  }

  BigDecimal totalSupply() {
    return total(0);
  }

  BigDecimal totalDemand() {
    return total(1);
  }

  private BigDecimal total(int list) {
    BigDecimal total = new BigDecimal(Total.of(list(list)), scale);
    for (int k = 0; !areToScale() && k < list(list).length; k++) {
      total = total.add(left(sizes().start(list) + k, 0));
    }
    return tidy(total);
  }

  /** Drops the digits of a plan's cost that only moving or rounding floats can have put there. */
  BigDecimal cost(BigDecimal sum) {
    return tidy(
        exact || origin().precisions().stream().allMatch(Precision.EXACT::equals)
            ? sum
            : sum.round(FLOAT_DIGITS));
  }
}
