package org.keycell.internal.input.sheet;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the words beside a block of numbers say that it holds. */
public enum Caption {
  FIXED_COSTS("(fixed|setup|opening) ?(costs?|charges?)|f ?costs?"),
  PROFITS("profits?"),
  COSTS(
      "costs?|freight|distances?|tariffs?|rates?|prices?|\\w*kosten|co[uû]ts?|cost[oei]s?|custos?|c"
          + " ?ij"),
  SUPPLY(
      "suppl(y|ies)|capacit(y|ies|[eé]s?)|availab(le|ility|ilities)|stocks?|offres?|oferta|angebot|provisions?|a_?i"),
  DEMAND(
      "demand[sea]?|demandes|require(d|ments?)|needs?|needed|bedarf|nachfrage|commandes?|b_?j|orders");

  private static final int LONGEST = 200;
  private static final Pattern OF_SOMETHING_ELSE =
      Pattern.compile("(?i)\\b(number|no\\. ?of|num|count|n|size)\\b|\\d$");
  private static final Pattern WORD_BREAK = Pattern.compile("_|(?<=\\p{Ll})(?=\\p{Lu})");

  private static final Pattern BOUNDS =
      Pattern.compile(
          "(?i)\\b(max|min|m(ax|in)imums?|limits?|bounds?|capacit(y|ies)|budget)\\b(?!"
              + " \\w*(cost|profit))");

  private final Pattern words;
  private final Pattern label;

  Caption(String words) {
    this.words = Pattern.compile("(?iU)\\b(" + words + ")\\b");
    label =
        Pattern.compile(
            "(?iu)((total|plant|source|factory|market|customer|destination)[ _])?(?!orders)("
                + words
                + ")\\s*([(\\[].*)?[:.]?");
  }

  /** Returns the kind of amounts of which a whole cell is the label, or null. */
  public static @Nullable Caption ofLabel(String cell) {
    return SUPPLY.label.matcher(cell).matches()
        ? SUPPLY
        : DEMAND.label.matcher(cell).matches() ? DEMAND : null;
  }

  public static boolean isLabel(String cell) {
    return ofLabel(cell) != null;
  }

  /** Returns null for words that name no block, or both kinds of amounts. "Supply 2" is a name. */
  public static @Nullable Caption of(String text) {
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

  public static boolean speaksOfBounds(String text) {
    return BOUNDS.matcher(text).find();
  }

  public boolean isAmounts() {
    return this == SUPPLY || this == DEMAND;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
