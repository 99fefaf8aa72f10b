package org.keycell.internal.print;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.report.Latex;
import org.keycell.internal.schema.Run;
import org.keycell.internal.solve.Attempt;
import org.keycell.internal.solve.Optimizer;
import org.keycell.solver.Method;

/** Prints each run as a worked example, in a LaTeX document. */
public final class LatexSteps implements Printer, StepStyle {
  private static final String TABLEAU =
      """
      \\begin{center}\\footnotesize\\setlength{\\fboxsep}{1.5pt}\\def\\arraystretch{1.5}
      \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%%
      \\begin{tabular}{l|%sr}
      %s
      \\end{tabular}}
      \\end{center}
      """;

  private final PrintWriter out;
  private boolean begun;

  public LatexSteps(PrintWriter out) {
    this.out = out;
  }

  @Override
  public Steps steps(Instance instance, Method method) {
    out.print(begun ? "" : Latex.OPENING + "\\sloppy\\parindent0pt\n");
    begun = true;
    out.println("\\section*{" + Latex.prose(instance.id() + ", from " + method) + "}");
    return new StepPrinter(instance, this);
  }

  @Override
  public void line(String text) {
    out.println(
        (text.startsWith("\n") ? "\\medskip\n" : "")
            + Latex.prose(text.replace("[amount]", "their amount in a box"))
            + "\n");
  }

  @Override
  public void step(int number, String text, List<String> reasons) {
    out.println(
        "\\smallskip\\hangindent1.5em "
            + (number > 0 ? number + ".~" : "")
            + Latex.prose(text)
            + ".");
    reasons.forEach(reason -> out.println("\\\\{\\footnotesize " + Latex.prose(reason) + "}"));
    out.println();
  }

  @Override
  public void tableau(List<List<Cell>> rows) {
    out.print(
        TABLEAU.formatted(
            "r|".repeat(rows.get(0).size() - 2),
            rows.stream()
                .map(row -> row.stream().map(LatexSteps::cell).collect(joining(" & ")))
                .collect(joining(" \\\\ \\hline\n"))));
  }

  /** The cost stands small at the left, as in a textbook. */
  private static String cell(Cell cell) {
    String text = signed(cell.text());
    return (cell.cost().isEmpty() ? "" : "\\textsuperscript{" + signed(cell.cost()) + "}\\hfill~")
        + (cell.sign().equals("+")
            ? "$\\oplus$\\,"
            : cell.sign().equals("-") ? "$\\ominus$\\," : "")
        + (cell.basic() ? "\\fbox{" + text + "}" : text);
  }

  private static String signed(String text) {
    return text.matches("[-+.\\dM]+") ? text.replace("-", "$-$") : Latex.escape(text);
  }

  @Override
  public void print(Optimizer.Outcome outcome) {
    for (Run run : outcome.attempts().stream().map(Attempt::run).toList()) {
      line(
          "\n"
              + run.method()
              + (run.error() != null
                  ? " failed: " + run.error()
                  : " starts "
                      + cost(run.initialCost(), "on a forbidden route", "at ")
                      + ". "
                      + cost(run.optimalCost(), "There is no plan", "The optimum is ")
                      + "."));
    }
  }

  private static String cost(@Nullable Double cost, String ifNone, String before) {
    return cost == null
        ? ifNone
        : before + Doubles.decimal(cost).stripTrailingZeros().toPlainString();
  }

  @Override
  public void end() {
    out.print(begun ? Latex.CLOSING : "");
    out.flush();
  }
}
