package org.keycell.internal.input.tableau;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.TextLines;
import org.keycell.internal.input.sheet.Caption;
import org.keycell.internal.input.sheet.Sheet;

/**
 * Puts back the cells that text files leave out, so that every column of a sheet is one column of
 * its table.
 */
final class Alignment {
  private static final int WIDEST_HEADER = 10_000;

  private Alignment() {}

  static void mend(Sheet sheet) {
    int[] body = IntStream.range(0, sheet.height()).filter(sheet::hasNumber).toArray();
    if (body.length < 2 || !sheet.isText()) {
      return;
    }
    boolean spaced = sheet.rowFormat() == RowFormat.SPACES;
    if (spaced) {
      body = joinNames(sheet, joinNumberedNames(sheet, body));
    }
    if (body.length < 2) {
      return;
    }
    int width = IntStream.of(body).map(row -> sheet.width(row)).max().orElse(0);
    int first = body[0];
    boolean named = !Cells.isNumber(sheet.at(body[1], 0));
    boolean startsWithNumber = Cells.isNumber(sheet.at(first, 0));
    if (sheet.width(first) == width - 1
        && (sheet.width(body[body.length - 1]) == width
            || (startsWithNumber && Caption.isLabel(sheet.at(first, width - 2))))) {
      // Amounts that come first, or names that are numbers, with no corner before them.
      sheet.insert(first, startsWithNumber ? 0 : 1);
    }
    List<String> header = first == 0 ? List.of() : sheet.row(first - 1);
    if (!header.isEmpty() && header.size() < width && !header.get(0).isEmpty() && named) {
      boolean labelled =
          Caption.isLabel(header.get(header.size() - 1))
              || (spaced && Caption.isLabel(header.get(0)));
      if (labelled ? header.size() == width - 1 : spaced && header.size() == width - 2) {
        sheet.insert(first - 1, 0);
      }
    } else if (spaced && header.size() > width) {
      sheet.replace(first - 1, List.of(String.join(" ", header)));
    }
  }

  /**
   * Makes one cell of a name of several words, and of a sentence. Returns the rows that still have
   * numbers.
   */
  private static int[] joinNames(Sheet sheet, int[] body) {
    boolean named =
        2 * IntStream.of(body).filter(row -> Cells.isText(sheet.at(row, 0))).count() > body.length;
    for (int row : body) {
      List<String> words = sheet.row(row);
      int name = 0;
      while (Cells.isText(words.get(name))
          || (named && name == 0 && words.get(0).matches("\\p{L}"))) {
        name++;
      }
      boolean atEdge = row == body[0] || row == body[body.length - 1];
      String last = words.get(words.size() - 1);
      boolean isTitle =
          row == body[0]
              && words.stream().filter(Cells::isNumber).count() == 1
              && body.length > 2
              && body[1] > row + 1
              && Caption.of(words.get(0)) == null;
      if (atEdge
          && name > 0
          && (isTitle
              || words.size() - name < name
              || (Cells.isText(last) && !Caption.isLabel(last) && name > 1))) {
        sheet.replace(row, List.of(String.join(" ", words)));
      } else if (name > 1) {
        sheet.replace(row, TextLines.joinFirst(words, name));
      } else if (name == 0 && named && !Caption.isLabel(last)) {
        sheet.insert(row, 0);
      }
    }
    return IntStream.of(body).filter(sheet::hasNumber).toArray();
  }

  /**
   * A word that several rows start with, or that a header repeats, has its number joined to it, as
   * in {@code Plant 2}.
   */
  private static int[] joinNumberedNames(Sheet sheet, int[] body) {
    Map<String, Long> starts =
        IntStream.of(body)
            .mapToObj(row -> sheet.at(row, 0))
            .collect(Collectors.groupingBy(word -> word, Collectors.counting()));
    for (int row : body) {
      List<String> words = new ArrayList<>(sheet.row(row));
      // A title with a number may come before the header.
      int end = row <= body[1] && words.size() <= WIDEST_HEADER ? WIDEST_HEADER : 1;
      for (int k = 0; k + 1 < words.size() && k < end; k++) {
        String word = words.get(k);
        if (Notation.isDigits(words.get(k + 1))
            && word.matches("\\p{L}+")
            && Cells.isText(word)
            && ((k == 0 && starts.getOrDefault(word, 0L) > 1)
                || Collections.frequency(sheet.row(row), word) > 1)) {
          words.set(k, word + " " + words.remove(k + 1));
        }
      }
      sheet.replace(row, words);
    }
    return IntStream.of(body).filter(sheet::hasNumber).toArray();
  }
}
