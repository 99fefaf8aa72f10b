package org.keycell.internal.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
  private static final int LONGEST = 60;
  private static final Pattern NOISE =
      Pattern.compile(
          "\\e?\\[[\\d;]*m|</?\\w[^>]*>|&\\w+;|^[*_~`'\"]+|[*_~`'\".,]+$|[\\s\\p{Z}\\p{Cf}\\p{Cc}]");

  private static final Pattern WORD = Pattern.compile("\\p{L}{4,}");

  private Spelling() {}

  /** Returns a message for an unknown name, which gives all valid ones. */
  public static String unknown(String kind, String name, Collection<String> valid) {
    return "unknown %s %s%s Valid: %s"
        .formatted(
            kind,
            Words.quote(name),
            hint(name, valid).map(hint -> "; " + hint).orElse("."),
            String.join(", ", valid));
  }

  /** Returns a question about the nearest valid name, unless that is far off. */
  public static Optional<String> hint(String name, Collection<String> valid) {
    return Optional.of(valid)
        .filter(some -> !some.isEmpty())
        .map(some -> nearest(name, some))
        .filter(
            near -> distance(name, near) <= Math.max(2, Math.max(name.length(), near.length()) / 2))
        .map(near -> "did you mean " + Words.quote(near) + "?");
  }

  /** Returns a name without its case and its separators. */
  public static String loose(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_,\\s]", "");
  }

  /**
   * Returns what is the same for names that differ only in case, spaces, markup or a final stop.
   */
  public static String folded(String name) {
    boolean plain = true;
    for (int k = 0; k < name.length(); k++) {
      plain &= name.charAt(k) < 0x7f && Character.isLetterOrDigit(name.charAt(k));
    }
    return plain
        ? name.toLowerCase(Locale.ROOT)
        : NOISE
            .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
            .replaceAll("");
  }

  /**
   * Tells whether one slip inside a word of four letters or more parts two names. Names of a series
   * differ in their numbers, or at a word's end.
   */
  public static boolean areOneSlipApart(String one, String other) {
    if (Math.abs(one.length() - other.length()) > 1 || one.equals(other)) {
      return false;
    }
    int at = StringUtils.indexOfDifference(one, other);
    String longer = one.length() < other.length() ? other : one;
    return at > 0
        && WORD.matcher(longer)
            .results()
            .anyMatch(
                word ->
                    word.start() < at && at < word.end() - (one.length() == other.length() ? 1 : 0))
        && distance(one, other) == 1;
  }

  public static String nearest(String name, Collection<String> valid) {
    return Collections.min(valid, Comparator.comparingInt(other -> distance(name, other)));
  }

  /** Returns the number of characters to add, drop, change or swap, whatever their case. */
  public static int distance(String typed, String valid) {
    String a = typed.substring(0, Math.min(typed.length(), LONGEST)).toLowerCase(Locale.ROOT);
    String b = valid.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
