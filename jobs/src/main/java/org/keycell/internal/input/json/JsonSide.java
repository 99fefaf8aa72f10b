package org.keycell.internal.input.json;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Numbers;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;

/**
 * The sources or the destinations of a JSON instance: their amounts, and any names that are listed
 * or are the keys of those.
 */
final class JsonSide {
  private final String amountsKey;
  private final String namesKey;
  private final Set<String> keys = new LinkedHashSet<>();
  private final Numbers amounts = new Numbers(0);
  private final Set<String> listed = new LinkedHashSet<>();

  JsonSide(String amountsKey, String namesKey) {
    this.amountsKey = amountsKey;
    this.namesKey = namesKey;
  }

  void readAmounts(JsonInstance in) throws IOException {
    in.requireNested(amountsKey);
    while (!in.parser.nextToken().isStructEnd()) {
      if (amounts.count() >= in.options.maxCells()) {
        throw in.options.tooLarge(in.position(), "the table");
      }
      in.takeKey(keys, amountsKey);
      in.add(amounts, () -> "entry " + (count() + 1) + " of " + amountsKey, "");
    }
  }

  void readNames(JsonInstance in) throws IOException {
    in.requireNested(namesKey);
    while (in.parser.nextToken() != JsonToken.END_ARRAY) {
      in.addName(in.text("an entry of " + namesKey), listed, namesKey);
    }
  }

  int count() {
    return amounts.count();
  }

  BigDecimal[] amounts() {
    return IntStream.range(0, count()).mapToObj(amounts::decimal).toArray(BigDecimal[]::new);
  }

  /** Returns the names in the order of the amounts; none if only the costs can have them. */
  List<String> names() {
    return List.copyOf(keys.isEmpty() ? listed : keys);
  }

  /**
   * Refuses unnamed lines of costs where the keys of the amounts may not be in their order:
   * numbered keys that do not count up, or others that the writer may have sorted.
   *
   * @param sorted whether the keys of the instance itself are sorted
   */
  void requireOrder(List<String> lineKeys, String line, boolean sorted) {
    if (keys.size() < 2 || !lineKeys.isEmpty() || !listed.isEmpty()) {
      return;
    }
    boolean numbered =
        keys.stream().map(key -> key.replaceFirst("\\d+$", "#")).distinct().count() == 1;
    if (numbered
        ? !ascend(
            names(),
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
        : sorted && ascend(names(), Comparator.naturalOrder())) {
      throw new BadInputException(
              Fault.Kind.LAYOUT,
              BadInputException.WHOLE_FILE,
              "the %ss of costs have no names, and the keys of %s may be in another order"
                  .formatted(line, amountsKey))
          .or("list the names in the order of the costs as " + namesKey)
          .or("if the keys are in that order, give {}", InputFormat.JSON.option());
    }
  }

  static boolean ascend(List<String> names, Comparator<String> order) {
    return names.stream().sorted(order).toList().equals(names);
  }

  /** Tells whether there are some names, and all are of this side. */
  boolean has(List<String> names) {
    return !names.isEmpty() && Set.copyOf(names()).containsAll(names);
  }

  /**
   * Returns the place among the amounts of each row, or each column, of the costs: by name where
   * both have names, and otherwise in order.
   *
   * @param line "row" or "column"
   */
  int[] places(List<String> lineKeys, int lines, String line) {
    boolean byKey = !lineKeys.isEmpty() && !names().isEmpty();
    int needed = byKey ? count() : lines;
    for (String key : List.of(amountsKey, namesKey)) {
      int given = key.equals(namesKey) && !listed.isEmpty() ? listed.size() : count();
      if (given != needed) {
        throw new BadInputException(
            BadInputException.WHOLE_FILE,
            "%s has %s but %s; give one for each %s"
                .formatted(
                    key,
                    Words.count(given, "value"),
                    byKey
                        ? amountsKey + " has " + needed
                        : "costs has " + Words.count(needed, line),
                    line));
      }
    }
    List<String> lineNames = lineKeys.isEmpty() ? List.copyOf(listed) : lineKeys;
    if (lineNames.isEmpty() || names().isEmpty()) {
      return IntStream.range(0, lines).toArray();
    }
    Map<String, Integer> places = new HashMap<>();
    names().forEach(name -> places.put(name, places.size()));
    for (String name : lineNames) {
      if (!places.containsKey(name)) {
        throw new BadInputException(
            BadInputException.WHOLE_FILE,
            "%s has costs but no %s; %s"
                .formatted(
                    Words.quote(name),
                    amountsKey,
                    Spelling.hint(name, names()).orElse("give it one")));
      }
    }
    return lineNames.stream().mapToInt(name -> Objects.requireNonNull(places.get(name))).toArray();
  }
}
