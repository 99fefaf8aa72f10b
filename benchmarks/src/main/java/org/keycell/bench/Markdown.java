package org.keycell.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Prints tables a row at a time, as the figures come in. */
final class Markdown {
  private Markdown() {}

  static void table(String title, String... headings) {
    System.out.println("\n## " + title + "\n");
    row(headings);
    System.out.println("|" + "---|".repeat(headings.length));
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static String time(double nanos) {
    int unit = Math.max(1, Math.min(3, (int) Math.log10(nanos) / 3));
    return digits(nanos / Math.pow(1000, unit), 3) + List.of(" µs", " ms", " s").get(unit - 1);
  }

  static String ratio(double ratio) {
    return digits(ratio, ratio < 100 ? 2 : 3) + "×";
  }

  private static String digits(double value, int count) {
    return new BigDecimal(value, new MathContext(count)).toPlainString();
  }
}
