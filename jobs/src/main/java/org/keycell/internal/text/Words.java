package org.keycell.internal.text;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers and names as they appear in sentences, the same in every locale. */
public final class Words {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]");
  private static final int LONGEST_QUOTE = 60;

  private Words() {}

  /** Returns {@code 1 run} or {@code 1,200 runs}. */
  public static String count(long count, String noun) {
    return whole(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String whole(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Returns a number with the given decimal places, or a dash for none. */
  public static String fixed(@Nullable Double number, int places) {
    return number == null ? "-" : String.format(Locale.ROOT, "%." + places + "f", number);
  }

  /** Returns a share from 0 to 1 as a percentage, or a dash for none. */
  public static String percent(@Nullable Double share) {
    return share == null ? "-" : fixed(100 * share, 1) + "%";
  }

  /** Returns a span of time to the nearest second or minute. */
  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return whole + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole / 60 % 60 + " min";
  }

  /** Quotes a user's text, cut short if it is long. */
  public static String quote(String text) {
    return "'"
        + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** Replaces the characters that a terminal would obey rather than show. */
  public static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /** Returns a command that a shell takes word for word. */
  public static String shell(Stream<String> words) {
    return words
        .map(word -> word.matches("[-\\w@=+:,./]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(joining(" "));
  }

  /** Returns {@code a, b and c}, or {@code a, b and 3 more} past the given number of items. */
  public static String list(List<String> items, int most) {
    if (items.size() > most) {
      return String.join(", ", items.subList(0, most - 1))
          + " and "
          + whole(items.size() - most + 1L)
          + " more";
    }
    int last = items.size() - 1;
    return last <= 0
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** Returns {@code 1st}, {@code 12th} or {@code 23rd}. */
  public static String ordinal(int number) {
    int last = number % 100 / 10 == 1 ? 0 : number % 10;
    return number + (last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
  }
}
