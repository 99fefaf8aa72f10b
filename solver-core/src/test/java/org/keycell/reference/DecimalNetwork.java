package org.keycell.reference;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A network of small whole amounts, solved by cancelling negative cycles in unrounded decimals.
 * Vast rewards stand for what has to be shipped.
 */
public record DecimalNetwork(List<Long> supply, List<Long> demand, List<Lane> lanes) {
  /** The capacity of a lane that has none. */
  public static final long PLENTY = 100_000;

  private static final BigDecimal SERVED = new BigDecimal("1e40");
  private static final BigDecimal MINIMUM = new BigDecimal("1e50");

  /** A lane between two places. */
  public record Lane(int from, int to, BigDecimal cost, long minimum, long capacity) {}

  /** The least cost, and the sum of amount × |cost| in a plan that has it. */
  public record Optimum(BigDecimal cost, BigDecimal weight) {}

  private record Arc(int from, int to, BigDecimal cost) {}

  /** Returns the optimum, or nothing if there is no plan. */
  public Optional<Optimum> optimum(boolean partial) {
    int places = supply.size();
    List<Lane> all = new ArrayList<>();
    for (Lane lane : lanes) {
      all.add(new Lane(lane.from, lane.to, lane.cost.subtract(MINIMUM), 0, lane.minimum));
      all.add(new Lane(lane.from, lane.to, lane.cost, 0, lane.capacity - lane.minimum));
    }
    for (int place = 0; place < places; place++) {
      all.add(new Lane(places, place, BigDecimal.ZERO, 0, supply.get(place)));
      all.add(new Lane(place, places + 1, BigDecimal.ZERO, 0, demand.get(place)));
    }
    all.add(new Lane(places + 1, places, SERVED.negate(), 0, Math.min(sum(supply), sum(demand))));
    Arc[] arcs = new Arc[2 * all.size()];
    long[] room = new long[arcs.length];
    for (int k = 0; k < all.size(); k++) {
      Lane lane = all.get(k);
      arcs[2 * k] = new Arc(lane.from, lane.to, lane.cost);
      arcs[2 * k + 1] = new Arc(lane.to, lane.from, lane.cost.negate());
      room[2 * k] = lane.capacity;
    }
    while (cancel(arcs, room, places + 2)) {
      // Until no cycle gains.
    }
    BigDecimal cost = BigDecimal.ZERO;
    BigDecimal weight = BigDecimal.ZERO;
    boolean feasible = partial || room[arcs.length - 2] == 0;
    for (int k = 0; k < lanes.size(); k++) {
      feasible &= room[4 * k] == 0;
      BigDecimal part =
          lanes.get(k).cost.multiply(BigDecimal.valueOf(room[4 * k + 1] + room[4 * k + 3]));
      cost = cost.add(part);
      weight = weight.add(part.abs());
    }
    return feasible ? Optional.of(new Optimum(cost, weight)) : Optional.empty();
  }

  /** Returns the least cost of a lane such that those which are no dearer hold a plan. */
  public Optional<BigDecimal> leastTime() {
    return lanes.stream()
        .map(Lane::cost)
        .sorted()
        .filter(
            time ->
                new DecimalNetwork(
                        supply,
                        demand,
                        lanes.stream()
                            .filter(lane -> lane.cost.compareTo(time) <= 0)
                            .map(lane -> new Lane(lane.from, lane.to, BigDecimal.ZERO, 0, PLENTY))
                            .toList())
                    .optimum(false)
                    .isPresent())
        .findFirst();
  }

  public static long sum(List<Long> amounts) {
    return amounts.stream().mapToLong(Long::longValue).sum();
  }

  private static boolean cancel(Arc[] arcs, long[] room, int nodes) {
    BigDecimal[] distance = new BigDecimal[nodes];
    Arrays.fill(distance, BigDecimal.ZERO);
    int[] via = new int[nodes];
    int changed = -1;
    for (int round = 0; round < nodes; round++) {
      changed = -1;
      for (int k = 0; k < arcs.length; k++) {
        Arc arc = arcs[k];
        if (room[k] > 0 && distance[arc.from].add(arc.cost).compareTo(distance[arc.to]) < 0) {
          changed = arc.to;
          distance[changed] = distance[arc.from].add(arc.cost);
          via[changed] = k;
        }
      }
      if (changed < 0) {
        return false;
      }
    }
    for (int step = 0; step < nodes; step++) {
      changed = arcs[via[changed]].from;
    }
    List<Integer> cycle = new ArrayList<>();
    for (int node = changed; cycle.isEmpty() || node != changed; node = arcs[via[node]].from) {
      cycle.add(via[node]);
    }
    long amount = cycle.stream().mapToLong(k -> room[k]).min().orElseThrow();
    for (int k : cycle) {
      room[k] -= amount;
      room[k ^ 1] += amount;
    }
    return true;
  }
}
