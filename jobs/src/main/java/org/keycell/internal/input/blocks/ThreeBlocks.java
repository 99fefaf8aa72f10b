package org.keycell.internal.input.blocks;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.sheet.Block;
import org.keycell.internal.input.sheet.Totals;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;
import org.keycell.solver.Problem;

/**
 * The costs, supplies and demands of a problem, wherever they were found. Rows are sources, unless
 * only the other way fits.
 */
public record ThreeBlocks(Block costs, Block supply, Block demand) {
  /** Takes lines that count 1, 2, 3 for names, where the sizes fit only so. */
  static ThreeBlocks of(Block costs, Block supply, Block demand) {
    ThreeBlocks plain = new ThreeBlocks(costs, supply.asLine(), demand.asLine());
    if (plain.fit()) {
      return plain;
    }
    ThreeBlocks numbered = new ThreeBlocks(costs.withNumberedNames(), plain.supply, plain.demand);
    return numbered.fit() ? numbered : plain;
  }

  boolean fit() {
    return supply.isLine() && demand.isLine() && (fits(supply, demand) || fits(demand, supply));
  }

  private boolean fits(Block ofRows, Block ofColumns) {
    return costs.height() == ofRows.size() && costs.width() == ofColumns.size();
  }

  /** In a square, names decide, and then where the amounts stand. */
  private boolean isTurned() {
    if (!fits(supply, demand) || !fits(demand, supply)) {
      return !fits(supply, demand);
    }
    long lead = shared(demand, supply) - shared(supply, demand);
    return lead > 0
        || (lead == 0
            && costs.size() > 1
            && Stream.of(supply, demand).allMatch(amounts -> amounts.sheet() == costs.sheet())
            && demand.rows().equals(costs.rows())
            && supply.columns().equals(costs.columns()));
  }

  List<Block> all() {
    return List.of(costs, supply, demand);
  }

  List<List<String>> cells() {
    return all().stream().map(Block::cells).toList();
  }

  private long shared(Block ofRows, Block ofColumns) {
    return shared(ofRows.names(), costs.rowNames())
        + shared(ofColumns.names(), costs.columnNames());
  }

  private static long shared(List<String> some, List<String> others) {
    return keys(some).keySet().stream().filter(keys(others)::containsKey).count();
  }

  private static Map<String, Integer> keys(List<String> names) {
    Map<String, Integer> places = new HashMap<>();
    for (int k = 0; k < names.size(); k++) {
      places.put(key(names.get(k)), k);
    }
    return places;
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_]", "");
  }

  public Instance read(String id, String form, ReadOptions options) {
    if (!fit()) {
      throw new BadInputException(
          BadInputException.WHOLE_FILE,
          "the costs are %s x %s, the supplies %s x %s and the demands %s x %s; give a row or a column of amounts for each side of the costs"
              .formatted(
                  costs.height(),
                  costs.width(),
                  supply.height(),
                  supply.width(),
                  demand.height(),
                  demand.width()));
    }
    // Files that are saved in different ways say nothing of one another's decimal sign.
    Map<RowFormat, List<Block>> alike =
        all().stream().collect(Collectors.groupingBy(block -> block.sheet().rowFormat()));
    return alike.size() == 1
        ? Block.vote(all(), options).read(notation -> build(id, form, block -> notation, options))
        : build(
            id,
            form,
            block ->
                Block.vote(requireNonNull(alike.get(block.sheet().rowFormat())), options).settle(),
            options);
  }

  /** Refuses totals and plans that are taken for data. */
  void requireData(Problem problem, ReadOptions options) {
    for (Block block : all()) {
      if (block.withoutTotals() != block) {
        throw new BadInputException(
            block.position(),
            "the last line of "
                + Words.printable(block.range().toString())
                + " is the total of the others; leave it out");
      }
    }
    if (options.format() != InputFormat.BLOCKS) {
      Totals.requireData(problem, all(), InputFormat.BLOCKS.option());
    }
  }

  /** Returns the options that point to these blocks. */
  public Option.Value[] pointers() {
    return new Option.Value[] {
      Option.COSTS.is(costs.range().toString()),
      Option.SUPPLY.is(supply.range().toString()),
      Option.DEMAND.is(demand.range().toString())
    };
  }

  private Instance build(
      String id, String form, Function<Block, Notation> notation, ReadOptions options) {
    boolean turned = isTurned();
    List<String> sources = turned ? costs.columnNames() : costs.rowNames();
    List<String> destinations = turned ? costs.rowNames() : costs.columnNames();
    Block.Amounts amounts =
        new Block.Amounts(
            inOrder(supply, sources, notation.apply(supply), "the supply"),
            inOrder(demand, destinations, notation.apply(demand), "the demand"),
            turned);
    List<String> ofRows =
        costs.rowNames().isEmpty() ? (turned ? demand : supply).names() : costs.rowNames();
    List<String> ofColumns =
        costs.columnNames().isEmpty() ? (turned ? supply : demand).names() : costs.columnNames();
    return costs
        .named(ofRows, ofColumns)
        .instance(id, form, amounts, notation.apply(costs), options);
  }

  /** Returns amounts in the order of the names beside the costs, where both have the same names. */
  private static List<BigDecimal> inOrder(
      Block block, List<String> names, Notation notation, String what) {
    List<BigDecimal> amounts = block.amounts(notation, what);
    Set<String> wanted = keys(names).keySet();
    Map<String, Integer> places = keys(block.names(own -> keys(own).keySet().equals(wanted)));
    if (places.size() == amounts.size() && places.keySet().equals(wanted)) {
      return names.stream()
          .map(name -> amounts.get(requireNonNull(places.get(key(name)))))
          .toList();
    }
    for (int k = 0; k < names.size(); k++) {
      // Numbers from 0 beside one block and from 1 beside another name the same lines.
      if (places.getOrDefault(key(names.get(k)), k) != k && !Cells.isNumber(names.get(k))) {
        throw new BadInputException(
            block.position(),
            "%s lists %s in another place than the costs do, and some names differ; spell them alike"
                .formatted(what, Words.quote(names.get(k))));
      }
    }
    return amounts;
  }
}
