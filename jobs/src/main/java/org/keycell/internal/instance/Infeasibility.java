package org.keycell.internal.instance;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;
import org.keycell.solver.Bottleneck;
import org.keycell.solver.Cut;
import org.keycell.solver.Network;
import org.keycell.solver.Problem;

/** Says, by name, why an instance has no plan. */
public final class Infeasibility {
  private static final int MOST_NAMES = 50;

  private Infeasibility() {}

  public static String explain(Instance instance, Bottleneck bottleneck) {
    Problem problem = instance.problem();
    String sources = names(bottleneck.sources(), instance::source);
    String destinations = names(bottleneck.destinations(), instance::destination);
    String supply = sum(bottleneck.sources(), problem::supply);
    String demand = sum(bottleneck.destinations(), problem::demand);
    if (problem.totalSupply().compareTo(problem.totalDemand()) >= 0) {
      return "the demand of "
          + destinations
          + " is "
          + demand
          + ", but "
          + (bottleneck.sources().isEmpty()
              ? "no source has a route there"
              : "only " + sources + " can ship there, with a supply of " + supply);
    }
    return "the supply of "
        + sources
        + " is "
        + supply
        + " and has to be shipped, but "
        + (bottleneck.destinations().isEmpty()
            ? "no route leads from there"
            : "only " + destinations + " can take it, with a demand of " + demand);
  }

  /** Names the places of a cut, and the lanes that cross its border. */
  public static String explain(NamedNetwork lanes, Cut cut, FrontEnd frontEnd) {
    Network network = lanes.network();
    boolean lacks = cut.lacksGoods();
    BitSet inside = new BitSet();
    cut.places().forEach(inside::set);
    IntFunction<List<Integer>> crossing =
        inward ->
            IntStream.range(0, network.lanes())
                .filter(
                    lane ->
                        inside.get(network.from(lane)) != inside.get(network.to(lane))
                            && inside.get(network.to(lane)) == (inward > 0))
                .boxed()
                .toList();
    IntFunction<String> name = lanes.places()::name;
    List<String> need = new ArrayList<>();
    if (cut.countsAmounts()) {
      addPart(
          need,
          lacks ? "the demand of " : "the supply of ",
          cut.places(),
          lacks ? network::demand : network::supply,
          name);
    }
    addPart(
        need, "the minimum from ", crossing.apply(lacks ? 0 : 1), network::minimum, lanes::lane);
    List<String> room = new ArrayList<>();
    addPart(
        room,
        lacks ? "the supply of " : "the demand of ",
        cut.places(),
        lacks ? network::supply : network::demand,
        name);
    addPart(
        room,
        "the capacity from ",
        crossing.apply(lacks ? 1 : 0),
        lane -> network.capacity(lane).orElseThrow(),
        lanes::lane);
    return String.join(" and ", need)
        + (lacks ? " cannot be met: " : " cannot be shipped: ")
        + (!room.isEmpty()
            ? (lacks ? "only " : "there is room only for ")
                + String.join(" and ", room)
                + (lacks ? " can serve that" : "")
            : lacks ? "no supply can reach it" : "no place within reach has a demand")
        + (cut.countsAmounts()
                && IntStream.range(0, network.lanes())
                    .allMatch(lane -> network.minimum(lane).signum() == 0)
            ? ". With " + frontEnd.spell(Option.PARTIAL.is()) + ", as much is shipped as can be"
            : "");
  }

  private static void addPart(
      List<String> parts,
      String opening,
      List<Integer> items,
      IntFunction<BigDecimal> amount,
      IntFunction<String> name) {
    List<Integer> some = items.stream().filter(item -> amount.apply(item).signum() > 0).toList();
    if (!some.isEmpty()) {
      parts.add(opening + names(some, name) + " (" + sum(some, amount) + ")");
    }
  }

  private static String names(List<Integer> lines, IntFunction<String> name) {
    return lines.stream().limit(MOST_NAMES).map(name::apply).collect(joining(", "))
        + (lines.size() > MOST_NAMES
            ? " and " + Words.count(lines.size() - MOST_NAMES, "other")
            : "");
  }

  private static String sum(List<Integer> lines, IntFunction<BigDecimal> amount) {
    return lines.stream()
        .map(amount::apply)
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .stripTrailingZeros()
        .toPlainString();
  }
}
