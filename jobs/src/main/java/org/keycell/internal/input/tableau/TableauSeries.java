package org.keycell.internal.input.tableau;

import java.util.ArrayList;
import java.util.List;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.sheet.Caption;
import org.keycell.internal.input.sheet.Sheet;

/**
 * Several tableaus in one text, each from a header with a label of amounts down to a row with the
 * other label.
 */
public final class TableauSeries {
  private TableauSeries() {}

  /**
   * Returns the tableaus; none unless there are several, and only titles and notes stand between
   * them.
   */
  public static List<Sheet> of(Sheet text) {
    List<Sheet> parts = new ArrayList<>();
    int header = Frame.NONE;
    Caption opening = null;
    for (int row = 0; row < text.height(); row++) {
      List<String> cells = text.filled(row);
      Caption first = Caption.ofLabel(cells.get(0));
      Caption last = Caption.ofLabel(cells.get(cells.size() - 1));
      long numbers = cells.stream().filter(Cells::isNumber).count();
      if (last != null && cells.size() > 2 && (opening == null || row == header + 1)) {
        header = row;
        opening = last;
      } else if (opening != null && first != null && first != opening && numbers > 0) {
        parts.add(new Sheet(text, header, row + 1));
        opening = null;
      } else if (opening == null && numbers > 2 && 2 * numbers >= cells.size()) {
        return List.of();
      }
    }
    return opening == null && parts.size() > 1 ? parts : List.of();
  }
}
