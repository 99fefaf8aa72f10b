package org.keycell.solver;

/**
 * Proves a result from the network's own numbers, by linear programming duality. It shares nothing
 * with the network simplex.
 */
final class FlowCertificate {
  /** Below this, no sum of a cost and two values overflows. */
  private static final long VALUE_LIMIT = Long.MAX_VALUE / 16 * 7;

  private FlowCertificate() {}

  /**
   * Checks that a plan is feasible and serves so much, and that the values show that no other such
   * plan is cheaper.
   */
  static void checkOptimal(Network network, Flow.Numbers plan, long served) {
    checkFeasible(network, plan, served);
    checkValues(network, plan, true, served < network.totalSupply, served < network.totalDemand);
  }

  /** Checks that a plan is feasible and serves so much. */
  static void checkFeasible(Network network, Flow.Numbers plan, long served) {
    require(checkBalances(network, plan) == served, "the plan serves another amount");
    require(
        network.partial || served == Math.min(network.totalSupply, network.totalDemand),
        "the smaller side is not met");
    for (int lane = network.vastLanes.nextSetBit(0);
        lane >= 0;
        lane = network.vastLanes.nextSetBit(lane + 1)) {
      if (plan.amounts()[lane] > network.vast) {
        throw new SolverException(
            "lane "
                + (lane + 1)
                + " carries too much for exact arithmetic beside the other numbers; give the"
                + " amounts in a larger unit");
      }
    }
  }

  /**
   * Checks that no plan serves more. The values are those of lanes that cost nothing, where each
   * unit served gains 1.
   */
  static void checkMostServed(Network network, Flow.Numbers plan) {
    long served = checkBalances(network, plan);
    checkValues(network, plan, false, true, true);
    requireSettled(plan.unmetValue() - 1 - plan.unusedValue(), served, 0, Network.UNBOUNDED);
  }

  /** Returns the demand that is met. */
  private static long checkBalances(Network network, Flow.Numbers plan) {
    long[] sent = new long[network.supply.length];
    for (int lane = 0; lane < network.from.length; lane++) {
      long amount = plan.amounts()[lane];
      require(
          amount >= network.minimum[lane] && amount <= network.capacity[lane],
          "a lane is outside its bounds");
      sent[network.from[lane]] = Math.addExact(sent[network.from[lane]], amount);
      sent[network.to[lane]] = Math.subtractExact(sent[network.to[lane]], amount);
    }
    long served = 0;
    for (int place = 0; place < sent.length; place++) {
      long used = network.supply[place] - plan.unused()[place];
      long met = network.demand[place] - plan.unmet()[place];
      require(
          used >= 0 && met >= 0 && plan.unused()[place] >= 0 && plan.unmet()[place] >= 0,
          "a place passes its amount");
      require(sent[place] == used - met, "goods appear or vanish at a place");
      served += met;
    }
    return served;
  }

  private static void checkValues(
      Network network, Flow.Numbers plan, boolean withCosts, boolean anyUnused, boolean anyUnmet) {
    long[] values = plan.values();
    for (int place = 0; place < values.length; place++) {
      requireInRange(values[place]);
      if (anyUnused) {
        requireSettled(
            values[place] - requireInRange(plan.unusedValue()),
            plan.unused()[place],
            0,
            network.supply[place]);
      }
      if (anyUnmet) {
        requireSettled(
            requireInRange(plan.unmetValue()) - values[place],
            plan.unmet()[place],
            0,
            network.demand[place]);
      }
    }
    for (int lane = 0; lane < network.from.length; lane++) {
      requireSettled(
          (withCosts ? network.cost[lane] : 0)
              + values[network.from[lane]]
              - values[network.to[lane]],
          plan.amounts()[lane],
          network.minimum[lane],
          network.capacity[lane]);
    }
  }

  private static long requireInRange(long value) {
    require(-VALUE_LIMIT < value && value < VALUE_LIMIT, "a price is out of range");
    return value;
  }

  /** What costs more than it gains is at its minimum, and what gains more is at its capacity. */
  private static void requireSettled(long reducedCost, long amount, long minimum, long capacity) {
    require(
        reducedCost == 0 || amount == (reducedCost > 0 ? minimum : capacity),
        "another amount on a lane would be cheaper");
  }

  static void checkInfeasible(Network network, Cut cut) {
    require(proves(network, cut), "the places that should be the cause can be served");
  }

  /** Tells whether more has to cross the border of a cut's places than can. */
  static boolean proves(Network network, Cut cut) {
    boolean lacks = cut.lacksGoods();
    boolean mustBeMet =
        !network.partial
            && (lacks
                ? network.totalSupply >= network.totalDemand
                : network.totalSupply <= network.totalDemand);
    boolean[] inside = new boolean[network.supply.length];
    cut.places().forEach(place -> inside[place] = true);
    // The network's amounts are so small that all of them can be added up.
    long excess = 0;
    for (int place = 0; place < inside.length; place++) {
      if (inside[place]) {
        excess +=
            (mustBeMet ? (lacks ? network.demand : network.supply)[place] : 0)
                - (lacks ? network.supply : network.demand)[place];
      }
    }
    for (int lane = 0; lane < network.from.length; lane++) {
      if (inside[network.from[lane]] == inside[network.to[lane]]) {
        continue;
      }
      boolean helps = inside[network.to[lane]] == lacks;
      if (helps && network.capacity[lane] == Network.UNBOUNDED) {
        return false;
      }
      excess += helps ? -network.capacity[lane] : network.minimum[lane];
    }
    return excess > 0 && cut.countsAmounts() == mustBeMet;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new SolverException(
          "the certificate failed: "
              + otherwise
              + ". This is a fault in keycell; please report it with the instance");
    }
  }
}
