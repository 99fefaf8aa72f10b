package org.keycell.internal.input;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.text.Words;

/** The three kinds of numbers that a problem has. */
public enum Quantity {
  SUPPLY,
  DEMAND,
  COSTS;

  /** Reads a list such as {@code demand,supply,costs}. */
  public static List<Quantity> order(String text) {
    List<String> names = Stream.of(values()).map(Quantity::toString).toList();
    List<String> words = List.of(text.split(","));
    if (words.size() != names.size() || !words.containsAll(names)) {
      throw new RefusalException(
          "the order is "
              + Words.quote(text)
              + "; name supply, demand and costs once each, as in demand,supply,costs");
    }
    return words.stream().map(word -> values()[names.indexOf(word)]).toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
