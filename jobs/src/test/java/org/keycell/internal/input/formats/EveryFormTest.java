package org.keycell.internal.input.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.internal.input.Collected;
import org.keycell.internal.input.Quantity;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.request.Option;

/** Random instances in every form and order. Each has to be read rightly, or refused. */
@Tag("slow")
class EveryFormTest {
  private static final int INSTANCES = 150;
  private static final List<String> ORDERS = List.of("sdc", "csd", "dsc", "cds", "scd", "dcs");

  /** A problem as cells, with {@code M} for a forbidden route. */
  private record Cast(List<List<String>> costs, List<String> supply, List<String> demand) {
    /** The numbers are large, so that the totals of a wrong reading are not equal by chance. */
    static Cast draw(Random random) {
      int m = 1 + random.nextInt(5);
      int n = 1 + random.nextInt(5);
      int[] supply = random.ints(m, 2000, 9000).toArray();
      int[] demand = random.ints(n, 2000, 9000).toArray();
      int gap = random.nextBoolean() ? IntStream.of(supply).sum() - IntStream.of(demand).sum() : 0;
      demand[0] += Math.max(0, gap);
      supply[0] += Math.max(0, -gap);
      Supplier<String> cost =
          () ->
              random.nextInt(30) == 0
                  ? "M"
                  : random.nextInt(1900) + (random.nextInt(9) == 0 ? ".5" : "");
      return new Cast(
          Stream.generate(() -> Stream.generate(cost).limit(n).toList()).limit(m).toList(),
          IntStream.of(supply).mapToObj(String::valueOf).toList(),
          IntStream.of(demand).mapToObj(String::valueOf).toList());
    }

    String table() {
      return "min "
          + costs.stream().flatMap(List::stream).collect(joining(" ")).replace('M', 'x')
          + " / "
          + String.join(" ", supply)
          + " / "
          + String.join(" ", demand);
    }

    boolean isBalanced() {
      return supply.stream().mapToInt(Integer::parseInt).sum()
          == demand.stream().mapToInt(Integer::parseInt).sum();
    }

    List<List<String>> block(char kind, boolean named, boolean upright) {
      List<List<String>> rows = new ArrayList<>();
      if (kind == 'c') {
        if (named) {
          rows.add(row("", names("D", demand.size())));
        }
        IntStream.range(0, costs.size())
            .forEach(i -> rows.add(named ? row("P" + i, costs.get(i)) : costs.get(i)));
        return rows;
      }
      List<String> amounts = kind == 's' ? supply : demand;
      List<String> names = names(kind == 's' ? "P" : "D", amounts.size());
      if (!upright) {
        return named ? List.of(names, amounts) : List.of(amounts);
      }
      // Named amounts may be listed in another order than the costs.
      IntStream.range(0, amounts.size())
          .forEach(
              k ->
                  rows.add(
                      named ? 0 : k,
                      named ? List.of(names.get(k), amounts.get(k)) : List.of(amounts.get(k))));
      return rows;
    }
  }

  private static List<String> names(String letter, int count) {
    return IntStream.range(0, count).mapToObj(k -> letter + k).toList();
  }

  private static List<String> row(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }

  private static String text(List<List<String>> rows, String separator) {
    return rows.stream().map(row -> String.join(separator, row) + "\n").collect(joining());
  }

  private static String benchmark(Cast cast, String order, String separator) {
    return cast.supply.size()
        + separator
        + cast.demand.size()
        + "\n"
        + order
            .chars()
            .mapToObj(kind -> text(cast.block((char) kind, false, false), separator))
            .collect(joining());
  }

  /** Returns the share of the instances that is read rightly, and fails at one that is misread. */
  private static double check(Function<Cast, String> writer, ReadOptions options) {
    Random random = new Random(12);
    int right = 0;
    int written = 0;
    for (int k = 0; k < INSTANCES; k++) {
      Cast cast = Cast.draw(random);
      String text = writer.apply(cast);
      if (text != null) {
        Collected found = Collected.read(text.getBytes(UTF_8), options);
        boolean same = found.tables().equals(List.of(cast.table()));
        assertThat(same || found.tables().isEmpty())
            .as("%s is read as %s", text, found.tables())
            .isTrue();
        right += same ? 1 : 0;
        written++;
      }
    }
    return (double) right / written;
  }

  private static double check(Function<Cast, String> writer) {
    return check(writer, ReadOptions.DEFAULTS);
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", ",", ";", "\t", ", "})
  void benchmarkText(String separator) {
    assertThat(check(cast -> benchmark(cast, "sdc", separator))).isGreaterThan(0.8);
    assertThat(check(cast -> benchmark(cast, "sdc", separator) + "\n763\n")).isGreaterThan(0.8);
    for (String order : ORDERS) {
      // Nothing tells these from a usual order with the same lines: supply is known from demand
      // only by its length.
      Predicate<Cast> twin =
          cast ->
              !order.matches("sdc|csd")
                  && (cast.supply.size() == cast.demand.size()
                      || (!cast.isBalanced() && (order.equals("scd") || cast.supply.size() < 3)));
      check(cast -> twin.test(cast) ? null : benchmark(cast, order, separator));
      Option.Value named =
          Option.ORDER.is(
              order
                  .chars()
                  .mapToObj(kind -> Quantity.values()["sdc".indexOf(kind)].toString())
                  .toList());
      assertThat(check(cast -> benchmark(cast, order, separator), ReadOptions.DEFAULTS.with(named)))
          .as(order)
          .isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", ",", ";", "\t"})
  void labelledBlocks(String separator) {
    Map<Character, String> captions = Map.of('s', "Supply", 'd', "Demand:", 'c', "Unit costs");
    for (String order : ORDERS) {
      for (int style = 0; style < 8; style++) {
        boolean named = (style & 1) > 0;
        boolean upright = (style & 2) > 0;
        String gap = (style & 4) > 0 ? "\n" : "";
        assertThat(
                check(
                    cast ->
                        order
                            .chars()
                            .mapToObj(
                                kind ->
                                    captions.get((char) kind)
                                        + "\n"
                                        + text(cast.block((char) kind, named, upright), separator))
                            .collect(joining(gap))))
            .as("%s in style %s", order, style)
            .isGreaterThan(0.9);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", ",", ";", "\t"})
  void tableaus(String separator) {
    for (String corner : List.of("", separator + "0")) {
      Function<Cast, String> last =
          cast ->
              IntStream.range(0, cast.supply.size())
                      .mapToObj(
                          i ->
                              String.join(separator, cast.costs.get(i))
                                  + separator
                                  + cast.supply.get(i)
                                  + "\n")
                      .collect(joining())
                  + String.join(separator, cast.demand)
                  + corner;
      // A corner of 0 shows nothing, so only the half with equal totals can be read.
      assertThat(check(last)).isGreaterThan(corner.isEmpty() ? 0.6 : 0.4);
      assertThat(
              check(
                  cast ->
                      cast.supply.size()
                          + separator
                          + cast.demand.size()
                          + "\n"
                          + last.apply(cast)))
          .isGreaterThan(0.6);
    }
    assertThat(
            check(
                cast ->
                    separator
                        + String.join(separator, cast.demand)
                        + "\n"
                        + text(
                            IntStream.range(0, cast.supply.size())
                                .mapToObj(i -> row(cast.supply.get(i), cast.costs.get(i)))
                                .toList(),
                            separator)))
        .isGreaterThan(0.6);
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", ",", ";"})
  void blocksWithNoWord(String separator) {
    for (String order : ORDERS) {
      check(
          cast ->
              order
                  .chars()
                  .mapToObj(kind -> text(cast.block((char) kind, false, false), separator))
                  .collect(joining("\n")));
    }
  }

  @Test
  void listsInBracketsAndAmplData() {
    assertThat(
            check(
                cast ->
                    "supply = "
                        + cast.supply
                        + "\ncosts = "
                        + cast.costs
                        + "\ndemand = "
                        + cast.demand))
        .isGreaterThan(0.9);
    assertThat(
            check(
                cast ->
                    "param a := "
                        + IntStream.range(0, cast.supply.size())
                            .mapToObj(i -> "P" + i + " " + cast.supply.get(i))
                            .collect(joining(" "))
                        + ";\n"
                        + "param b := "
                        + IntStream.range(0, cast.demand.size())
                            .mapToObj(j -> "D" + j + " " + cast.demand.get(j))
                            .collect(joining("\n"))
                        + ";\n"
                        + "param c :"
                        + text(cast.block('c', true, false), " ")
                            .replaceFirst("\n", " :=\n")
                            .replace('M', '.')
                        + ";"))
        .isEqualTo(1);
  }
}
