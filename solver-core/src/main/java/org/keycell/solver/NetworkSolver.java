package org.keycell.solver;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.network.Arcs;
import org.keycell.internal.network.NetworkSimplex;
import org.keycell.internal.network.Reach;
import org.keycell.internal.network.Slacks;

/**
 * Takes a network to the network simplex, and certifies what comes back.
 *
 * <p>Minimums are shipped at the outset. Two more nodes balance the rest: one takes the unused
 * supply, and one gives the unmet demand. An arc between them carries what is served, while that is
 * still open.
 */
final class NetworkSolver {
  private static final int NONE = -1;

  /** Stands for the most that can be served, which is then sought at no cost. */
  private static final long OPEN = -1;

  private final Network network;
  private final long served;
  private final int unusedNode;
  private final int unmetNode;
  private final int[] unusedArc;
  private final int[] unmetArc;
  private final Arcs graph;
  private final NetworkSimplex simplex;
  private final BitSet left = new BitSet();
  private final BitSet reached = new BitSet();
  private final long[] flows;

  private NetworkSolver(Network network, long served) {
    this.network = network;
    this.served = served;
    int places = network.places();
    unusedNode = places;
    unmetNode = places + 1;
    unusedArc = new int[places];
    unmetArc = new int[places];
    graph = new Arcs(places + 2, network.lanes() + 2 * places + 1);
    addLanes();
    addAmounts();
    simplex = new NetworkSimplex(graph);
    requireNoCycle(simplex.run());
    flows = simplex.flows();
  }

  static void requireNoCycle(int[] cycle) {
    if (cycle.length > 0) {
      throw new InvalidProblemException(
          "the lanes "
              + IntStream.of(cycle)
                  .mapToObj(lane -> String.valueOf(lane + 1))
                  .collect(joining(", "))
              + " make a cycle that gains with each unit, and has no capacity; give one of them a"
              + " capacity");
    }
  }

  private void addLanes() {
    for (int lane = 0; lane < network.lanes(); lane++) {
      int from = network.from[lane];
      int to = network.to[lane];
      long minimum = network.minimum[lane];
      long capacity = network.capacity[lane];
      graph.add(
          from,
          to,
          served == OPEN ? 0 : network.cost[lane],
          capacity == Network.UNBOUNDED ? Arcs.UNBOUNDED : capacity - minimum);
      graph.send(from, -minimum);
      graph.send(to, minimum);
      left.set(from);
      reached.set(to);
    }
  }

  /**
   * A pure source cannot leave more than it has. Its arc needs no capacity, which keeps its price
   * at that of a table's row.
   */
  private void addAmounts() {
    long unused = network.totalSupply - Math.max(0, served);
    long unmet = network.totalDemand - Math.max(0, served);
    graph.send(unusedNode, -unused);
    graph.send(unmetNode, unmet);
    for (int place = 0; place < network.places(); place++) {
      long supply = network.supply[place];
      long demand = network.demand[place];
      graph.send(place, supply - demand);
      unusedArc[place] =
          unused == 0 || supply == 0
              ? NONE
              : graph.add(
                  place,
                  unusedNode,
                  0,
                  demand == 0 && !reached.get(place) ? Arcs.UNBOUNDED : supply);
      unmetArc[place] =
          unmet == 0 || demand == 0
              ? NONE
              : graph.add(
                  unmetNode, place, 0, supply == 0 && !left.get(place) ? Arcs.UNBOUNDED : demand);
    }
    if (served == OPEN) {
      graph.add(unmetNode, unusedNode, -1, Arcs.UNBOUNDED);
    }
  }

  /**
   * Where only the rounding of floats keeps an amount from being met, or calls for a very dear
   * lane, the amounts give way.
   */
  static Flow solve(Network network) {
    NetworkSolver best = solved(network);
    if (!network.amounts.hasLeeway()) {
      return best.certified();
    }
    if (!best.servesAll()) {
      NetworkSolver full = best.fitted(network, lane -> true, best::isDue);
      if (full == null && network.partial && !best.isFeasible()) {
        full = best.fitted(network, lane -> true, index -> false);
      }
      best = full == null ? best : full;
    }
    for (double last = Double.POSITIVE_INFINITY; best.isFeasible(); ) {
      Flow flow = best.certified();
      Usage usage = best.usage();
      double ceiling = usage.dustCeiling(best.network.amounts.totalLeeway());
      NetworkSolver cheaper = ceiling < last ? best.without(ceiling, network) : null;
      if (cheaper == null) {
        flow.requireAccurate(usage);
        return flow;
      }
      best = cheaper;
      last = ceiling;
    }
    return best.certified();
  }

  /**
   * Solves with amounts that this plan meets without its lanes from some size of cost on, if there
   * are such. What is full stays full, so that nothing is left over for those lanes.
   */
  private @Nullable NetworkSolver without(double ceiling, Network given) {
    return fitted(
        given, lane -> flows[lane] > 0 && Math.abs(given.roughCost(lane)) < ceiling, this::isFull);
  }

  private @Nullable NetworkSolver fitted(Network given, IntPredicate isOpen, IntPredicate isDue) {
    Amounts fitted = given.amounts.fitted(graph, given.places(), given.lanes(), isOpen, isDue);
    return fitted == null ? null : solved(given.with(fitted));
  }

  private boolean servesAll() {
    return isFeasible() && served == Math.min(network.totalSupply, network.totalDemand);
  }

  /** Tells by its index whether an amount is one of the smaller side. */
  private boolean isDue(int index) {
    return index < network.places()
        ? network.totalSupply <= network.totalDemand
        : index < 2 * network.places() && network.totalSupply >= network.totalDemand;
  }

  /** Tells by its index whether the plan uses a supply, a demand or a capacity in full. */
  private boolean isFull(int index) {
    int places = network.places();
    if (index >= 2 * places) {
      int lane = index - 2 * places - network.lanes();
      return flows[lane] == graph.capacity(lane);
    }
    int arc = index < places ? unusedArc[index] : unmetArc[index - places];
    return arc == NONE || flows[arc] == 0;
  }

  private Usage usage() {
    int[] used =
        IntStream.range(0, network.lanes())
            .filter(lane -> network.minimum[lane] + flows[lane] > 0)
            .toArray();
    return new Usage(
        IntStream.of(used).mapToDouble(network::roughCost).toArray(),
        IntStream.of(used).mapToLong(lane -> network.minimum[lane] + flows[lane]).toArray());
  }

  private static NetworkSolver solved(Network network) {
    NetworkSolver solver =
        new NetworkSolver(network, Math.min(network.totalSupply, network.totalDemand));
    if (network.partial && !solver.isFeasible()) {
      solver = new NetworkSolver(network, OPEN);
      if (solver.isFeasible()) {
        Flow.Numbers most = solver.numbers();
        FlowCertificate.checkMostServed(network, most);
        solver =
            new NetworkSolver(network, network.totalDemand - LongStream.of(most.unmet()).sum());
      }
    }
    return solver;
  }

  private boolean isFeasible() {
    return LongStream.of(simplex.leftOver()).allMatch(amount -> amount == 0);
  }

  private Flow certified() {
    if (!isFeasible()) {
      Cut cut = cut();
      FlowCertificate.checkInfeasible(network, cut);
      return new Flow(network, null, null, cut, () -> false, slacks(arc -> 0), simplex.pivots());
    }
    Flow.Numbers numbers = numbers();
    long[] proof = simplex.values(anchor());
    priceIdlePlaces(numbers);
    FlowCertificate.checkOptimal(network, numbers, served);
    Arcs arcs = graph;
    long[] amounts = flows;
    if (network.givenCosts == null) {
      BooleanSupplier unique =
          () -> Reach.isUnique(arcs, amounts, arc -> arcs.reducedCost(arc, proof) == 0);
      return new Flow(
          network,
          numbers,
          null,
          null,
          unique,
          slacks(arc -> (double) arcs.reducedCost(arc, proof)),
          simplex.pivots());
    }
    System.arraycopy(numbers.values(), 0, proof, 0, network.places());
    int sign = network.maximizes() ? -1 : 1;
    Refinement refined =
        new Refinement(graph, network.givenCosts, sign, flows, proof, network.costScale, anchor());
    numbers = numbers();
    FlowCertificate.checkFeasible(network, numbers, served);
    BooleanSupplier unique = () -> Reach.isUnique(arcs, amounts, refined::isTight);
    int scale = network.costScale;
    return new Flow(
        network,
        numbers,
        refined,
        null,
        unique,
        slacks(arc -> refined.reducedCost(arc, scale)),
        simplex.pivots());
  }

  /** The result does not hold on to the simplex. */
  private Supplier<Slacks> slacks(IntToDoubleFunction reducedCosts) {
    Arcs arcs = graph;
    long[] amounts = flows;
    int nodes = unmetNode + 1;
    return () -> new Slacks(arcs, nodes, amounts, reducedCosts);
  }

  /**
   * Prices are measured as in a table: from the dummy, or else from the first place with a supply.
   */
  private int anchor() {
    if (served < network.totalSupply && network.totalSupply >= network.totalDemand) {
      return unusedNode;
    }
    return served < network.totalDemand
        ? unmetNode
        : IntStream.range(0, network.places())
            .filter(place -> network.supply[place] > 0)
            .findFirst()
            .orElse(0);
  }

  private Flow.Numbers numbers() {
    long[] values = simplex.values(anchor());
    long[] amounts = new long[network.lanes()];
    Arrays.setAll(amounts, lane -> network.minimum[lane] + flows[lane]);
    return new Flow.Numbers(
        amounts,
        along(unusedArc),
        along(unmetArc),
        Arrays.copyOf(values, network.places()),
        values[unusedNode],
        values[unmetNode]);
  }

  private long[] along(int[] arcs) {
    return IntStream.of(arcs).mapToLong(arc -> arc == NONE ? 0 : flows[arc]).toArray();
  }

  /**
   * Gives each source with no supply, and then each destination with no demand, the largest price
   * that its lanes permit, as a table does.
   */
  private void priceIdlePlaces(Flow.Numbers numbers) {
    long[] values = numbers.values();
    BitSet idle = new BitSet();
    IntStream.range(0, values.length)
        .filter(
            place ->
                network.supply[place] == 0
                    && network.demand[place] == 0
                    && !(left.get(place) && reached.get(place)))
        .forEach(idle::set);
    if (idle.isEmpty()) {
      return;
    }
    long[] prices = new long[values.length];
    for (boolean sources : new boolean[] {true, false}) {
      boolean larger =
          sources
              ? network.totalSupply > network.totalDemand
              : network.totalSupply < network.totalDemand;
      Arrays.fill(prices, larger ? 0 : Long.MAX_VALUE);
      for (int lane = 0; lane < network.lanes(); lane++) {
        int from = network.from[lane];
        int to = network.to[lane];
        if (network.capacity[lane] > 0
            && (sources ? idle.get(from) && !idle.get(to) : idle.get(to))) {
          int place = sources ? from : to;
          prices[place] =
              Math.min(prices[place], network.cost[lane] + (sources ? -values[to] : values[from]));
        }
      }
      idle.stream()
          .filter(place -> left.get(place) == sources)
          .forEach(
              place ->
                  values[place] =
                      prices[place] == Long.MAX_VALUE
                          ? 0
                          : sources ? -prices[place] : prices[place]);
    }
  }

  /**
   * The places that can send to one that lacks goods, or those that one with too much can send to.
   * Where both hold a dummy, the other places are the cause.
   */
  private Cut cut() {
    long[] leftOver = simplex.leftOver();
    boolean lackFirst = network.totalSupply >= network.totalDemand;
    List<Cut> cuts = new ArrayList<>();
    for (boolean lacks : new boolean[] {lackFirst, !lackFirst}) {
      BitSet start = new BitSet();
      IntStream.range(0, leftOver.length)
          .filter(node -> lacks ? leftOver[node] < 0 : leftOver[node] > 0)
          .forEach(start::set);
      for (BitSet nodes : List.of(start.get(0, network.places()), start)) {
        BitSet inside = Reach.of(graph, flows, nodes, !lacks).get(0, network.places());
        cuts.add(cut(inside, lacks));
        inside.flip(0, network.places());
        cuts.add(cut(inside, !lacks));
      }
    }
    return cuts.stream()
        .filter(cut -> FlowCertificate.proves(network, cut))
        .min(Comparator.comparingInt(cut -> cut.places().size()))
        .orElse(cuts.get(0));
  }

  private Cut cut(BitSet places, boolean lacks) {
    return new Cut(
        places.stream().boxed().toList(),
        lacks,
        !network.partial
            && (lacks
                ? network.totalSupply >= network.totalDemand
                : network.totalSupply <= network.totalDemand));
  }

  static List<Integer> boundlessCycle(Network network) {
    int[] lanes =
        IntStream.range(0, network.lanes())
            .filter(lane -> network.capacity[lane] == Network.UNBOUNDED)
            .toArray();
    if (IntStream.of(lanes).noneMatch(lane -> network.cost[lane] < 0)) {
      return List.of();
    }
    BitSet left = new BitSet();
    BitSet reached = new BitSet();
    for (int lane : lanes) {
      left.set(network.from[lane]);
      reached.set(network.to[lane]);
    }
    int[] between =
        IntStream.of(lanes)
            .filter(lane -> reached.get(network.from[lane]) && left.get(network.to[lane]))
            .toArray();
    Arcs graph = new Arcs(network.places(), between.length);
    IntStream.of(between)
        .forEach(
            lane ->
                graph.add(
                    network.from[lane], network.to[lane], network.cost[lane], Arcs.UNBOUNDED));
    return IntStream.of(new NetworkSimplex(graph).run()).mapToObj(arc -> between[arc]).toList();
  }
}
