package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.schema.PublishedRow;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.stats.Standing;
import org.keycell.internal.text.TextTable;
import org.keycell.internal.text.Words;

/**
 * A table for readers, which goes into the report, CSV, LaTeX and the terminal alike. Its first
 * column names the rows.
 *
 * @param name the end of its files' names
 */
public record ReportTable(
    String name, String caption, List<Heading> columns, List<List<Entry>> cells) {
  /**
   * A column's names. Where one is null, the column is left out.
   *
   * @param brief the one in the terminal
   * @param joined whether it stays with the column before it when the table is cut
   * @param key whether each piece has it
   */
  record Heading(@Nullable String full, @Nullable String brief, boolean joined, boolean key) {}

  /** A sign after a cell's text. */
  enum Mark {
    NONE("", ""),
    DIFFERS("*", "A star marks a printed figure that differs from the computed one."),
    BY_TIES("§", "§ marks one that differs, but that another order of ties gives."),
    PLUGIN(
        "†",
        "† marks a plug-in, whose times do not compare with those of the tuned built-in methods."),
    GAPS("‡", "‡ marks a method that has no value on some of these instances."),
    BEST("", "");

    final String sign;
    final String meaning;

    Mark(String sign, String meaning) {
      this.sign = sign;
      this.meaning = meaning;
    }
  }

  /**
   * A cell.
   *
   * @param value what goes into CSV
   */
  record Entry(@Nullable Object value, String text, Mark mark) {
    static Entry text(String text) {
      return new Entry(text, text, Mark.NONE);
    }

    static Entry count(@Nullable Long count) {
      return new Entry(count, count == null ? "-" : Words.whole(count), Mark.NONE);
    }

    static Entry fixed(@Nullable Double number, int places) {
      return new Entry(number, Words.fixed(number, places), Mark.NONE);
    }

    static Entry plain(@Nullable Double number) {
      return new Entry(
          number,
          number == null ? "-" : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString(),
          Mark.NONE);
    }

    static Entry interval(@Nullable Double low, @Nullable Double high) {
      return text(low == null ? "-" : Words.fixed(low, 2) + " to " + Words.fixed(high, 2));
    }

    static Entry percent(@Nullable Double share) {
      return fixed(share == null ? null : 100 * share, 1);
    }

    static Entry probability(@Nullable Double p) {
      return new Entry(p, p != null && p < 0.001 ? "<0.001" : Words.fixed(p, 3), Mark.NONE);
    }

    /** Returns the ARPD that a method is ranked by. */
    static Entry arpd(@Nullable Standing standing) {
      return standing == null
          ? plain(null)
          : fixed(standing.figure(Summary::arpd), 2).marked(standing.gaps() > 0, Mark.GAPS);
    }

    /** Returns a method's label, with its name for CSV. */
    static Entry method(SuiteResults results, String method) {
      return new Entry(method, results.label(method), Mark.NONE);
    }

    /** Likewise in a table of times. */
    static Entry timed(SuiteResults results, String method) {
      return method(results, method).marked(MethodNames.isPlugin(method), Mark.PLUGIN);
    }

    /** Returns this entry with a mark, if a condition holds and it has none yet. */
    Entry marked(boolean condition, Mark other) {
      return condition && mark == Mark.NONE ? new Entry(value, text, other) : this;
    }

    Entry against(PublishedRow figure) {
      return marked(Boolean.TRUE.equals(figure.someOrderAgrees()), Mark.BY_TIES)
          .marked(!figure.agrees(), Mark.DIFFERS);
    }

    String signed() {
      return text + mark.sign;
    }
  }

  /** Returns the columns that the report has. */
  List<Heading> reported() {
    return columns.stream().filter(heading -> heading.full() != null).toList();
  }

  List<String> headings() {
    return reported().stream().map(heading -> requireNonNull(heading.full())).toList();
  }

  /** Returns the cells of those columns. */
  List<List<Entry>> rows() {
    return cells.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .filter(k -> columns.get(k).full() != null)
                    .mapToObj(row::get)
                    .toList())
        .toList();
  }

  /** Returns what the signs in the table mean. */
  String legend() {
    return rows().stream()
        .flatMap(List::stream)
        .map(Entry::mark)
        .distinct()
        .sorted()
        .map(mark -> mark.meaning)
        .filter(meaning -> !meaning.isEmpty())
        .collect(joining(" "));
  }

  /** Returns the table for the terminal. A percentage has its sign in the cell there. */
  public TextTable text() {
    int[] shown =
        IntStream.range(0, columns.size()).filter(k -> columns.get(k).brief() != null).toArray();
    TextTable table =
        new TextTable(1)
            .add(
                IntStream.of(shown).mapToObj(k -> requireNonNull(columns.get(k).brief())).toList());
    for (List<Entry> row : cells) {
      table.add(
          IntStream.of(shown)
              .mapToObj(
                  k ->
                      row.get(k).text()
                          + (row.get(k).value() != null
                                  && String.valueOf(columns.get(k).full()).endsWith(" %")
                              ? "%"
                              : ""))
              .toList());
    }
    return table;
  }
}
