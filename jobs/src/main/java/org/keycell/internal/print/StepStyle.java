package org.keycell.internal.print;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.keycell.internal.text.TextTable;
import org.keycell.internal.text.Words;

/** How the steps of a run are set out. */
public interface StepStyle {
  /**
   * A cell of a tableau.
   *
   * @param basic whether the text is the amount that the cell ships
   * @param sign its place in a loop: a plus, a minus or a space; empty outside MODI
   * @param cost what a unit costs there, where the text is something else
   */
  record Cell(String text, boolean basic, String sign, String cost) {
    static Cell of(String text) {
      return new Cell(text, false, "", "");
    }
  }

  /** Takes a line, with a line break at either end where it needs room. */
  void line(String text);

  /** Takes a step with its number, which is 0 if the order means nothing. */
  void step(int number, String text, List<String> reasons);

  /** Takes the rows of a tableau, with its names and margins. */
  void tableau(List<List<Cell>> rows);

  /** Returns the layout for a terminal. */
  static StepStyle text(PrintWriter out) {
    return new StepStyle() {
      @Override
      public void line(String text) {
        out.println(text);
      }

      @Override
      public void step(int number, String text, List<String> reasons) {
        out.println(String.format(Locale.ROOT, number > 0 ? "%2d. %s" : "  - %2$s", number, text));
        reasons.forEach(reason -> out.println("      " + Words.printable(reason)));
      }

      @Override
      public void tableau(List<List<Cell>> rows) {
        TextTable table = new TextTable(1);
        rows.forEach(
            row ->
                table.add(
                    row.stream()
                        .map(
                            cell ->
                                (cell.basic() ? "[" + cell.text() + "]" : cell.text())
                                    + cell.sign())
                        .toList()));
        out.println();
        table.print(out);
        out.println();
      }
    };
  }
}
