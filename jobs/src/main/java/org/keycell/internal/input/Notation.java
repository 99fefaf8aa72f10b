package org.keycell.internal.input;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Doubles;

/**
 * The two ways to write decimals. Each allows the other's sign, spaces or apostrophes between
 * thousands.
 */
public enum Notation {
  POINT("\\.", ","),
  COMMA(",", "\\.");

  /** Starts a cell that a workbook or Parquet stores as a number, and that so has one reading. */
  public static final char TYPED = '\u001e';

  private static final Pattern CURRENCY =
      Pattern.compile("\\s*(?:(?:R|US|A|C)?\\p{Sc}|\\b(?:EUR|USD|GBP|CHF|INR)\\b|^Rs\\.?)\\s*");

  private final Pattern pattern;

  Notation(String decimal, String group) {
    String whole =
        "\\d+|[1-9]\\d{0,2}(?:(?:G\\d{3})+|(?:G\\d\\d)+G\\d{3}|(?:[ '’]\\d{3})+)"
            .replace("G", group);
    pattern =
        Pattern.compile(
            "([-+]?)(?="
                + decimal
                + "?\\d)("
                + whole
                + ")?(?:"
                + decimal
                + (group.equals(",") ? "(\\d*)" : "(\\d+)")
                + ")?([eE][-+]?\\d{1,4})?");
  }

  /** Returns the number in a cell, or null if it holds none in this notation. */
  public @Nullable BigDecimal parse(String cell) {
    if (cell.isEmpty() || cell.length() > Numbers.LONGEST) {
      return null;
    }
    if (isDigits(cell)) {
      return BigDecimal.valueOf(Long.parseLong(cell));
    }
    if (cell.charAt(0) == TYPED) {
      return POINT.parse(cell.substring(1));
    }
    Matcher parts = pattern.matcher(cell);
    if (!parts.matches() && (isBare(cell) || !parts.reset(withoutCurrency(cell)).matches())) {
      return null;
    }
    String whole = Objects.toString(parts.group(2), "0");
    return new BigDecimal(
        parts.group(1)
            + (isDigits(whole) ? whole : whole.replaceAll("\\D", ""))
            + "."
            + Objects.toString(parts.group(3), "")
            + Objects.toString(parts.group(4), ""));
  }

  /**
   * Returns the number in a stretch of only a sign, digits and this notation's mark, if it has at
   * most 15 digits; otherwise NaN.
   */
  public double parsePlain(String cell, int from, int end) {
    char mark = this == POINT ? '.' : ',';
    int start = from < end && cell.charAt(from) == '-' ? from + 1 : from;
    long digits = 0;
    int places = 0;
    for (int k = start; k < end; k++) {
      char c = cell.charAt(k);
      if (c >= '0' && c <= '9' && k - start < 18) {
        digits = 10 * digits + c - '0';
      } else if (c == mark && places == 0 && k > start && k < end - 1) {
        places = end - 1 - k;
      } else {
        return Double.NaN;
      }
    }
    return start == end ? Double.NaN : Doubles.of(start > from ? -digits : digits, places);
  }

  /** Returns the currency of a number, by its sign where it has one; empty for none. */
  static String currency(String cell) {

    if (isBare(cell)) {
      return "";
    }
    Matcher found = CURRENCY.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC));

    String written = found.find() ? found.group().strip() : "";
    return Map.of("EUR", "€", "USD", "$", "US$", "$", "GBP", "£", "INR", "₹", "Rs", "₹", "Rs.", "₹")
        .getOrDefault(written, written);
  }

  /**
   * Tells quickly of most cells that they have no currency, whose code is "Rs" or has two capitals
   * in a row.
   */
  private static boolean isBare(String cell) {
    char before = 0;
    for (int k = 0; k < cell.length(); before = cell.charAt(k++)) {
      char c = cell.charAt(k);
      if (c > '~'
          || c == '$'
          || (before >= 'A' && before <= 'Z' && (c == 's' || (c >= 'A' && c <= 'Z')))) {
        return false;
      }
    }
    return cell.equals(cell.strip());
  }

  static String withoutCurrency(String cell) {

    return CURRENCY
        .matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-'))
        .replaceFirst("")
        .strip();
  }

  /** Tells whether a cell is a whole number that a {@code long} holds, and no more. */
  public static boolean isDigits(String cell) {
    for (int k = 0; k < cell.length(); k++) {
      if (cell.charAt(k) < '0' || cell.charAt(k) > '9') {
        return false;
      }
    }
    return !cell.isEmpty() && cell.length() <= 18;
  }
}
