package org.keycell.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.report.ReportTable.Entry;

/**
 * Writes a table for {@code \input}, in as many pieces as an article's page needs. It takes the
 * package booktabs and no other.
 */
final class LatexTable {
  // Widths are those of a digit in \footnotesize, 4.25 pt. An article's line has 345 pt.
  private static final double POINTS = 4.25;
  private static final double LINE = 80;
  private static final double GAP = 6 / POINTS;
  private static final double WIDEST_CELL = 30;
  private static final int LONGEST_HEADING_WORD = 14;
  private static final int MOST_LINES = 44;

  /** LaTeX holds only so many floats that wait for a page. */
  private static final int MOST_WAITING = 10;

  private final List<ReportTable.Heading> heads;
  private final List<List<Entry>> body;
  private final double[] widths;

  /** A cell that is wider is broken into lines. */
  private final double widest;

  private final List<List<String>> headings = new ArrayList<>();

  private LatexTable(ReportTable table) {
    heads = table.reported();
    body = table.rows();
    widths = new double[table.headings().size()];
    for (int column = 0; column < widths.length; column++) {
      for (List<Entry> row : body) {
        widths[column] = Math.max(widths[column], width(row.get(column)));
      }
    }
    // One wide column may have the room that the others leave.
    double room =
        LINE
            - 4
            - DoubleStream.of(widths)
                .filter(width -> width <= WIDEST_CELL)
                .map(width -> Math.max(width, 8) + GAP)
                .sum();
    widest =
        DoubleStream.of(widths).filter(width -> width > WIDEST_CELL).count() == 1
            ? Math.max(WIDEST_CELL, room)
            : WIDEST_CELL;
    for (int column = 0; column < widths.length; column++) {
      widths[column] = Math.min(widths[column], widest);
      List<String> lines = wrap(table.headings().get(column), widths[column]);
      headings.add(lines);
      widths[column] =
          Math.max(widths[column], lines.stream().mapToDouble(Latex::width).max().orElse(0));
    }
  }

  /** The first piece has the label {@code tab:NAME}, and the next {@code tab:NAME-2}. */
  static String of(String name, String caption, ReportTable table) {
    LatexTable layout = new LatexTable(table);
    StringBuilder text = new StringBuilder();
    int piece = 0;
    for (List<Integer> columns : layout.columnGroups()) {
      for (List<List<Entry>> rows : layout.rowGroups(columns)) {
        text.append(piece > 0 && piece % MOST_WAITING == 0 ? "\\clearpage\n" : "")
            .append(
                "\\begin{table}[htbp]\n"
                    + "\\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}\n"
                    + "\\caption{")
            .append(piece == 0 ? Latex.prose(caption) : "Table~\\ref{tab:" + name + "}, continued.")
            .append(
                "}\n\\label{tab:"
                    + name
                    + (piece == 0 ? "" : "-" + (piece + 1))
                    + "}\n\\smallskip\n")
            .append(layout.tabular(columns, rows))
            .append("\\end{table}\n");
        piece++;
      }
    }
    return text.toString();
  }

  private static double width(Entry entry) {
    // A minus sign is wider than the hyphen that stands for it.
    return Latex.width(entry.signed()) * (entry.mark() == ReportTable.Mark.BEST ? 1.16 : 1)
        + (entry.text().startsWith("-") ? 1 : 0);
  }

  /** Breaks a heading into lines that are no wider than its column, or than its own widest word. */
  private static List<String> wrap(String heading, double column) {
    List<String> words =
        Stream.of(heading.split("(?<= )"))
            .flatMap(
                word ->
                    Latex.width(word) > WIDEST_CELL
                        ? Latex.pieces(word, 2).stream()
                        : word.length() > LONGEST_HEADING_WORD
                            ? Latex.pieces(word, LONGEST_HEADING_WORD).stream()
                            : Stream.of(word))
            .toList();
    double room =
        Math.max(
            Latex.width(heading) > WIDEST_CELL ? WIDEST_CELL / 2 : column,
            words.stream().map(String::strip).mapToDouble(Latex::width).max().orElse(0));
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : words) {
      if (!line.isEmpty() && Latex.width((line + word).strip()) > room) {
        lines.add(line.strip());
        line = "";
      }
      line = line.concat(word);
    }
    lines.add(line.strip());
    return lines;
  }

  /** Each group starts with the columns that name the rows. */
  private List<List<Integer>> columnGroups() {
    int fewest = columnGroups(widths.length).size();
    return IntStream.rangeClosed(1, widths.length)
        .mapToObj(this::columnGroups)
        .filter(groups -> groups.size() == fewest)
        .findFirst()
        .orElseThrow();
  }

  private List<List<Integer>> columnGroups(int mostColumns) {
    List<List<Integer>> groups = new ArrayList<>();
    double used = LINE;
    List<Integer> keys =
        IntStream.range(0, widths.length)
            .takeWhile(column -> heads.get(column).key())
            .boxed()
            .toList();
    for (int column = keys.size(); column < widths.length; column++) {
      double needed = GAP + widths[column];
      for (int next = column + 1; next < widths.length && heads.get(next).joined(); next++) {
        needed += GAP + widths[next];
      }
      if (!heads.get(column).joined()
          && (used + needed > LINE || groups.get(groups.size() - 1).size() > mostColumns)) {
        groups.add(new ArrayList<>(keys));
        used = keys.stream().mapToDouble(key -> GAP + widths[key]).sum() - GAP;
      }
      groups.get(groups.size() - 1).add(column);
      used += GAP + widths[column];
    }
    return groups;
  }

  private List<List<List<Entry>>> rowGroups(List<Integer> columns) {
    List<List<List<Entry>>> groups = new ArrayList<>(List.of(new ArrayList<>()));
    int head = columns.stream().mapToInt(column -> headings.get(column).size()).max().orElse(1);
    int used = head;
    for (List<Entry> row : body) {
      int lines =
          columns.stream()
              .mapToInt(
                  column ->
                      width(row.get(column)) <= widest
                          ? 1
                          : (int) Math.ceil(1.4 * width(row.get(column)) / widest))
              .max()
              .orElse(1);
      if (used + lines > MOST_LINES && used > head) {
        groups.add(new ArrayList<>());
        used = head;
      }
      groups.get(groups.size() - 1).add(row);
      used += lines;
    }
    return groups;
  }

  private String tabular(List<Integer> columns, List<List<Entry>> rows) {
    StringBuilder text =
        new StringBuilder(
            columns.stream()
                .map(this::alignment)
                .collect(joining("", "\\begin{tabular}{@{}", "@{}}\n\\toprule\n")));
    text.append(columns.stream().map(this::heading).collect(joining(" & ")))
        .append(" \\\\\n\\midrule\n");
    for (List<Entry> row : rows) {
      text.append(columns.stream().map(column -> cell(row.get(column))).collect(joining(" & ")))
          .append(" \\\\\n");
    }
    return text.append("\\bottomrule\n\\end{tabular}\n").toString();
  }

  private String alignment(int column) {
    return heads.get(column).key()
            || body.stream().anyMatch(row -> row.get(column).text().matches("(?s).*\\p{L}.*"))
        ? "l"
        : "r";
  }

  private String heading(int column) {
    List<String> lines = headings.get(column);
    return lines.size() == 1
        ? Latex.escape(lines.get(0))
        : lines.stream()
            .map(Latex::escape)
            .collect(
                joining(
                    "\\\\",
                    "\\begin{tabular}[b]{@{}" + alignment(column) + "@{}}",
                    "\\end{tabular}"));
  }

  private String cell(Entry entry) {
    if (width(entry) > widest) {
      return "\\parbox[t]{"
          + (int) (widest * POINTS)
          + "pt}{\\raggedright "
          + Latex.prose(entry.signed())
          + "\\strut}";
    }
    String text =
        entry.value() instanceof Number && entry.text().startsWith("-")
            ? "$-$" + Latex.escape(entry.text().substring(1))
            : Latex.escape(entry.text());
    return switch (entry.mark()) {
      case NONE -> text;
      case BEST -> "\\textbf{" + text + "}";
      case DIFFERS -> text + "$^*$";
      case BY_TIES -> text + "$^\\S$";
      case PLUGIN -> text + "$^\\dagger$";
      case GAPS -> text + "$^\\ddagger$";
    };
  }
}
