package org.keycell.internal.input.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.RowSource;
import org.keycell.internal.input.TextLines;

/** The lines of benchmark text, as words. They can be gone through more than once. */
public interface WordLines {
  /** Goes through the lines. A blank one has no words. */
  void scan(RowSource.Visitor visitor) throws IOException;

  /** Returns these lines with only two words in the first. */
  default WordLines withoutThird() {
    return visitor -> {
      long[] first = {0};
      scan(
          (line, words) -> {
            first[0] = first[0] == 0 && !words.isEmpty() ? line : first[0];
            visitor.visit(
                line, line == first[0] ? words.subList(0, Math.min(2, words.size())) : words);
          });
    };
  }

  /** Splits a file at white space. */
  static WordLines spaced(ByteSource source) {
    return visitor -> {
      try (TextLines lines = new TextLines(source)) {
        for (String line = lines.next(); line != null; line = lines.next()) {
          visitor.visit(
              lines.number(),
              TextLines.words(line.indexOf('#') < 0 ? line : line.substring(0, line.indexOf('#'))));
        }
      }
    };
  }

  /** Takes the cells of a table. Empty ones that end a row are padding. */
  static WordLines separated(RowSource table) {
    return visitor -> table.scan((line, row) -> visitor.visit(line, words(row)));
  }

  /**
   * Tells whether the first numbers of a text are one or two whole ones on a line, or a size on a
   * line that holds everything.
   */
  static boolean startsWithSizes(List<String> head) {
    List<String> lines = head.stream().filter(TextLines::startsWithNumber).limit(2).toList();
    return !lines.isEmpty()
        && lines
            .get(0)
            .matches(lines.size() == 1 ? "\\s*\\d+(\\s.*)?" : "\\s*\\d+(\\s+\\d+)?\\s*(#.*)?");
  }

  /**
   * Tells whether the first row of a table that starts with a number has just one or two whole
   * ones.
   */
  static boolean startsWithSizes(RowSource table) throws IOException {
    return table.first(1, row -> words(row).stream().anyMatch(Cells::isNumber)).stream()
        .map(WordLines::words)
        .anyMatch(words -> words.size() <= 2 && words.stream().allMatch(Notation::isDigits));
  }

  private static List<String> words(List<String> row) {
    List<String> words = new ArrayList<>();
    for (String cell : row) {
      if (cell.startsWith("#")) {
        break;
      }
      words.addAll(
          Notation.isDigits(Cells.show(cell))
              ? List.of(Cells.show(cell))
              : cell.isEmpty() || Cells.isNumber(cell) ? List.of(cell) : TextLines.words(cell));
    }
    while (!words.isEmpty() && words.get(words.size() - 1).isEmpty()) {
      words.remove(words.size() - 1);
    }
    return words;
  }
}
