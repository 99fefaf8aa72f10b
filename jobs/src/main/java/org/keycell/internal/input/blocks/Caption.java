package org.keycell.internal.input.blocks;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.tableau.Margin;

/** What the words beside a block of numbers say that it holds. */
enum Caption {
  FIXED_COSTS("(fixed|setup|opening) ?(costs?|charges?)|f ?costs?"),
  PROFITS("profits?"),
  COSTS(
      "costs?|freight|distances?|tariffs?|rates?|prices?|\\w*kosten|co[uû]ts?|cost[oei]s?|custos?|c"
          + " ?ij"),
  SUPPLY(Margin.SUPPLY.words()),
  DEMAND(Margin.DEMAND.words() + "|orders");

  private static final int LONGEST = 200;
  private static final Pattern OF_SOMETHING_ELSE =
      Pattern.compile("(?i)\\b(number|no\\. ?of|num|count|n|size)\\b|\\d$");
  private static final Pattern WORD_BREAK = Pattern.compile("_|(?<=\\p{Ll})(?=\\p{Lu})");

  private static final Pattern BOUNDS =
      Pattern.compile(
          "(?i)\\b(max|min|m(ax|in)imums?|limits?|bounds?|capacit(y|ies)|budget)\\b(?!"
              + " \\w*(cost|profit))");

  private final Pattern words;

  Caption(String words) {
    this.words = Pattern.compile("(?iU)\\b(" + words + ")\\b");
  }

  /** Returns null for words that name no block, or both kinds of amounts. "Supply 2" is a name. */
  static @Nullable Caption of(String text) {
    if (text.length() > LONGEST) {
      return null;
    }
    String plain = WORD_BREAK.matcher(text).replaceAll(" ");
    List<Caption> named =
        Stream.of(values()).filter(caption -> caption.words.matcher(plain).find()).toList();
    return named.isEmpty()
            || (named.get(0).isAmounts()
                && (named.size() > 1 || OF_SOMETHING_ELSE.matcher(plain).find()))
        ? null
        : named.get(0);
  }

  static boolean speaksOfBounds(String text) {
    return BOUNDS.matcher(text).find();
  }

  boolean isAmounts() {
    return this == SUPPLY || this == DEMAND;
  }
}
