package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.text.Words;

/** Writes charts as figures for {@code \input}. They take the package pgfplots. */
final class Pgfplots {
  private static final int MOST_ROWS = 45;
  private static final int MOST_TICKS = 12;
  private static final List<String> MARKS =
      List.of("*", "square*", "triangle*", "diamond*", "o", "square", "triangle", "diamond", "x");
  private static final List<String> DASHES =
      List.of("solid", "densely dashed", "densely dotted", "dashdotted");

  private static final String CELL =
      "\\fill[cyan!%s] %s rectangle %s node[midway,black,font=\\tiny] {%s};\n";
  private static final String LEGEND_BELOW =
      "legend columns=3,legend style={draw=none,font=\\tiny,inner sep=0pt,";

  private final Figure figure;
  private final Figure.Axes axes;
  private final boolean isPanel;
  private final List<String> options = new ArrayList<>();
  private final StringBuilder plots = new StringBuilder();

  private Pgfplots(Figure figure, boolean isPanel) {
    this.figure = figure;
    axes = figure.axes();
    this.isPanel = isPanel;
  }

  static boolean draws(Figure figure) {
    return !EnumSet.of(Figure.Kind.BOXES, Figure.Kind.LUCK, Figure.Kind.MATRIX)
        .contains(figure.kind());
  }

  static String figure(String name, String caption, Figure figure) {
    return floating(name, caption, new Pgfplots(figure, false).picture(""));
  }

  /** Returns a figure of several charts by their titles, two abreast. */
  static String panels(String name, String caption, Map<String, Figure> panels) {
    StringBuilder body = new StringBuilder();
    int count = 0;
    for (Map.Entry<String, Figure> panel : panels.entrySet()) {
      body.append("\\begin{minipage}[t]{0.49\\linewidth}\\centering\\vspace{0pt}\n")
          .append(new Pgfplots(panel.getValue(), true).picture(panel.getKey()))
          .append("\\end{minipage}")
          .append(++count % 2 == 0 || count == panels.size() ? "\\par\\smallskip\n" : "\\hfill\n");
    }
    return floating(name, caption, body.toString());
  }

  private static String floating(String name, String caption, String body) {
    return """
    \\begin{figure}[htbp]
    \\centering
    %s\\caption{%s}
    \\label{fig:%s}
    \\end{figure}
    """
        .formatted(body, Latex.prose(caption), name);
  }

  /** The picture shrinks to the line if long names make it wider. */
  private String picture(String title) {
    switch (figure.kind()) {
      case BARS, RANKS -> byRow();
      case LINES -> lines();
      case PROFILE -> profile();
      case SCATTER -> scatter();
      default -> heat();
    }
    return """
    \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%%
    \\begin{tikzpicture}
    \\begin{axis}[font=\\%s,scale only axis,width=0.66\\linewidth,axis lines*=left,
      scaled ticks=false,log ticks with fixed point,tick label style={/pgf/number format/fixed},
      title style={yshift=-5pt},title={%s},xlabel={%s},ylabel={%s},
      %s]
    %s\\end{axis}
    \\end{tikzpicture}}
    """
        .formatted(
            isPanel ? "scriptsize" : "footnotesize",
            Latex.escape(title),
            Latex.escape(axes.x()),
            Latex.escape(axes.y()),
            String.join(",", options),
            plots);
  }

  private void plot(String style, String points, String after) {
    plots
        .append("\\addplot[")
        .append(style)
        .append(",forget plot] coordinates {")
        .append(points)
        .append("}")
        .append(after)
        .append(";\n");
  }

  private void rowNames(List<Figure.Row> rows, int pointsEach) {
    options.add(
        "height=%spt,y dir=reverse,ymin=-0.7,ymax=%s,ytick={0,...,%s},yticklabels={%s},ytick style={draw=none}"
            .formatted(
                14 + pointsEach * rows.size(),
                number(rows.size() - 0.3),
                Math.max(1, rows.size() - 1),
                labels(rows.stream().map(Figure.Row::label))));
  }

  private void byRow() {
    List<Figure.Row> all = figure.rows();
    List<Figure.Row> rows =
        IntStream.range(0, all.size())
            .filter(k -> k < MOST_ROWS || all.get(k).look().focus())
            .mapToObj(all::get)
            .toList();
    rowNames(rows, isPanel ? 8 : 9);
    boolean ranks = figure.kind() == Figure.Kind.RANKS;
    double least = 0;
    double most = 0;
    for (int k = 0; k < rows.size(); k++) {
      List<@Nullable Double> values = rows.get(k).values();
      double value = requireNonNull(values.get(0));
      double low = ranks ? value : Objects.requireNonNullElse(values.get(1), value);
      double high = ranks ? value : Objects.requireNonNullElse(values.get(2), value);
      String colour = colour(rows.get(k));
      plot(
          ranks
              ? "only marks,mark size=1.8pt,color=" + colour
              : "xbar,bar shift=0pt,bar width=6pt,draw=none,fill=" + colour,
          point(value, k),
          "");
      // The figure stands to the right of the bar, also of one that points left.
      plot("black", point(low, k) + " " + point(high, k), "");
      plot(
          "draw=none",
          point(Math.max(0, high), k),
          " node[right,text=black,font=\\scriptsize] {"
              + Words.fixed(value, 2).replace("-", "$-$")
              + "}");
      least = Math.min(least, low);
      most = Math.max(most, high);
    }
    double width = Math.max(most - least, 1e-9);
    for (int k = 0; k < axes.spans().size() && axes.spans().get(k).get(1) < MOST_ROWS; k++) {
      double x = -width * 0.025 * (1 + k % 4);
      plot(
          "black,line width=1.4pt,line cap=round",
          point(x, axes.spans().get(k).get(0)) + " " + point(x, axes.spans().get(k).get(1)),
          "");
    }
    options.add(
        "xmin=%s,xmax=%s"
            .formatted(
                number(ranks ? -width * 0.125 : least),
                number(most + width * (isPanel ? 0.28 : 0.18))));
  }

  private static String style(Figure.Row row) {
    return row.look().strong()
        ? "color="
            + colour(row)
            + ",thick,mark size=1.6pt,mark="
            + MARKS.get(row.look().mark() % MARKS.size())
        : "black!20,mark=*,mark size=0.6pt";
  }

  /** Draws the faded rows first, and names the others in a legend. */
  private void eachRow(
      Function<Figure.Row, String> style, Function<Figure.Row, List<String>> stretches) {
    for (boolean strong : new boolean[] {false, true}) {
      figure.rows().stream()
          .filter(row -> row.look().strong() == strong)
          .forEach(
              row -> {
                stretches.apply(row).forEach(points -> plot(style.apply(row), points, ""));
                plots.append(
                    strong
                        ? "\\addlegendimage{"
                            + style.apply(row)
                            + "}\\addlegendentry{"
                            + Latex.escape(row.label())
                            + "}\n"
                        : "");
              });
    }
    options.add(
        isPanel
            ? LEGEND_BELOW
                + "at={(0.4,0)},anchor=north,yshift=-24pt},"
                + "height=62pt,legend image post style={xscale=0.6}"
            : "height=160pt,legend pos=outer north east,legend style={draw=none}");
    options.add("legend cell align=left");
  }

  /** Gives an axis a logarithmic scale if its values span a wide range. */
  private void scale(String axis, Stream<@Nullable Double> values) {
    DoubleSummaryStatistics range =
        values
            .filter(Objects::nonNull)
            .mapToDouble(value -> requireNonNull(value))
            .summaryStatistics();
    if (range.getCount() == 0) {
      options.add(axis + "min=0," + axis + "max=1");
    } else if (range.getMin() > 0 && range.getMax() > 16 * range.getMin()) {
      options.add(axis + "mode=log");
    }
  }

  private void ticks(String style) {
    int every = (axes.ticks().size() - 1) / MOST_TICKS + 1;
    List<Integer> shown =
        IntStream.range(0, axes.ticks().size()).filter(k -> k % every == 0).boxed().toList();
    options.add(
        "xmin=-0.5,xmax=%s,xtick={%s},xticklabels={%s},xticklabel style={%s}"
            .formatted(
                number(axes.ticks().size() - 0.5),
                shown.stream().map(String::valueOf).collect(joining(",")),
                labels(shown.stream().map(axes.ticks()::get)),
                style));
  }

  /** Joins the neighbours of each span, and leaves the other points alone. */
  private void lines() {
    eachRow(
        Pgfplots::style,
        row -> {
          List<String> stretches = new ArrayList<>();
          for (int k = 0; k < row.values().size(); k++) {
            Double value = row.values().get(k);
            int tick = k;
            if (value != null) {
              boolean goesOn =
                  axes.spans().stream().anyMatch(span -> span.get(0) < tick && tick <= span.get(1))
                      && row.values().get(k - 1) != null;
              stretches.add(
                  (goesOn ? stretches.remove(stretches.size() - 1) + " " : "") + point(k, value));
            }
          }
          return stretches;
        });
    ticks("rotate=30,anchor=north east");
    scale("y", figure.rows().stream().flatMap(row -> row.values().stream()));
  }

  private void profile() {
    eachRow(
        row ->
            row.look().strong()
                ? "color="
                    + colour(row)
                    + ",thick,"
                    + DASHES.get(row.look().mark() % DASHES.size())
                    + ",const plot"
                : "black!20,const plot",
        row ->
            List.of(
                IntStream.range(0, axes.places().size())
                    .mapToObj(k -> point(axes.places().get(k), requireNonNull(row.values().get(k))))
                    .collect(joining(" "))));
    double last = axes.places().get(axes.places().size() - 1);
    options.add(
        "xmin=1,xmax="
            + number(last)
            + ",ymin=0,ymax=102"
            + (last > 4 ? ",xmode=log,log basis x=2" : ""));
  }

  private void scatter() {
    eachRow(
        row -> style(row) + ",only marks",
        row ->
            List.of(
                point(requireNonNull(row.values().get(0)), requireNonNull(row.values().get(1)))));
    for (int k = 0; k < axes.places().size(); k++) {
      String at = number(axes.places().get(k));
      options.add(
          "enlarge x limits=0.1,extra x ticks={%s},extra x tick labels={%s},extra x tick style={grid=major,grid style={black,dashed},ticklabel pos=top}"
              .formatted(at, labels(Stream.of(axes.ticks().get(k)))));
      plot(
          "draw=none",
          point(axes.places().get(k), requireNonNull(figure.rows().get(0).values().get(1))),
          "");
    }
    scale(
        "x",
        Stream.<@Nullable Double>concat(
            axes.places().stream(), figure.rows().stream().map(row -> row.values().get(0))));
    scale("y", figure.rows().stream().map(row -> row.values().get(1)));
  }

  /**
   * A cell's shade goes by its place among the values, so that one far off does not wash out the
   * rest.
   */
  private void heat() {
    rowNames(figure.rows(), Math.min(12, 400 / figure.rows().size() + 1));
    ticks("");
    List<Double> order =
        figure.rows().stream()
            .flatMap(row -> row.values().stream())
            .filter(Objects::nonNull)
            .map(Objects::requireNonNull)
            .sorted()
            .toList();
    for (int y = 0; y < figure.rows().size(); y++) {
      Figure.Row row = figure.rows().get(y);
      for (int x = 0; x < row.values().size(); x++) {
        Double value = row.values().get(x);
        if (value != null) {
          plots.append(
              CELL.formatted(
                  70 - 70 * Collections.binarySearch(order, value) / order.size(),
                  point(x - 0.5, y - 0.5),
                  point(x + 0.5, y + 0.5),
                  row.values().size() > MOST_TICKS ? "" : row.texts().get(x)));
        }
      }
    }
    plot("draw=none", point(0, 0), "");
  }

  private static String point(double x, double y) {
    return "(" + number(x) + "," + number(y) + ")";
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  private static String labels(Stream<String> texts) {
    return texts.map(text -> "{" + Latex.escape(text) + "}").collect(joining(","));
  }

  private static String colour(Figure.Row row) {
    int rgb = Integer.decode(row.look().colour());
    return "{rgb,255:red,"
        + (rgb >> 16)
        + ";green,"
        + (rgb >> 8 & 255)
        + ";blue,"
        + (rgb & 255)
        + "}";
  }
}
