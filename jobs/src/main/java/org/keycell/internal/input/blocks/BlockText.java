package org.keycell.internal.input.blocks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.RowSource;
import org.keycell.internal.input.Rows;
import org.keycell.internal.input.TextLines;
import org.keycell.internal.input.sheet.Caption;

/**
 * Text that people or programs wrote, as rows in which each caption has one of its own. Brackets,
 * colons and comment signs are dropped.
 */
public record BlockText(ByteSource source, RowFormat rowFormat) implements RowSource {
  private static final Pattern COMMENT = Pattern.compile("\\s*(?:#+|//|%|/\\*)(.*)");
  private static final Pattern NAMED =
      Pattern.compile("([^:=\\[{]{1,200})(?:\\[[^]]*])*\\s*[:=]+(.*)");
  private static final Pattern NEXT_ROW = Pattern.compile("[]})]\\s*,?\\s*[\\[{(]|;(?=.*\\d)");
  private static final Pattern BRACKETS = Pattern.compile("(np|numpy)\\.\\w+\\(|[\\[\\]{}]\\)?");

  @Override
  public String position(long line, int column) {
    return rowFormat.position(line);
  }

  @Override
  public Rows open() throws IOException {
    return TextLines.rows(source, this::split);
  }

  private List<List<String>> split(String line) {
    Matcher comment = COMMENT.matcher(line);
    if (comment.matches()) {
      return List.of(List.of(Cells.clean("# " + comment.group(1))));
    }
    List<List<String>> rows = new ArrayList<>();
    String rest = line.replaceFirst("\\s(#|//).*", "");
    String name = "";
    Matcher named = NAMED.matcher(rest);
    if (named.matches()) {
      name = Cells.clean(named.group(1));
      rest = named.group(2);
    }
    boolean bracketed = rest.chars().anyMatch(c -> "[]{}".indexOf(c) >= 0);
    for (String piece : bracketed ? NEXT_ROW.split(rest) : new String[] {rest}) {
      List<String> cells =
          new ArrayList<>(
              bracketed
                  ? words(BRACKETS.matcher(piece).replaceAll(" ").replaceAll("[,;]", " "))
                  : cells(piece));
      if (!name.isEmpty()) {
        cells.add(0, name);
      }
      Caption caption =
          cells.isEmpty() || (name.isEmpty() && cells.stream().noneMatch(Cells::isNumber))
              ? null
              : Caption.of(cells.get(0));
      if (caption != null
          && (!name.isEmpty() || Caption.isLabel(cells.get(0)) || !caption.isAmounts())) {
        rows.add(List.of(cells.remove(0)));
      }
      rows.add(cells);
      if (caption != null && caption.isAmounts() && cells.stream().anyMatch(Cells::isNumber)) {
        rows.add(List.of(":"));
      }
      name = "";
    }
    return rows;
  }

  private List<String> cells(String text) {
    if (rowFormat != RowFormat.SPACES && text.indexOf(rowFormat.separator) >= 0) {
      String separator = Pattern.quote(String.valueOf(rowFormat.separator));
      return Stream.of(
              text.split(
                  text.indexOf('"') < 0
                      ? separator
                      : separator + "(?=[^\"]*+(?:\"[^\"]*+\"[^\"]*+)*+$)",
                  -1))
          .map(cell -> Cells.clean(cell.strip().replace("\"", "")))
          .toList();
    }
    return words(text.replaceAll(";|,(\\s|$)", " "));
  }

  /** Splits at white space, and makes one name of the words before the first number. */
  private static List<String> words(String text) {
    List<String> cells = TextLines.quotedWords(text).stream().map(Cells::clean).toList();
    int name = 0;
    while (name < cells.size() && Cells.isText(cells.get(name))) {
      name++;
    }
    return name < 2 || cells.stream().noneMatch(Cells::isNumber)
        ? cells
        : TextLines.joinFirst(cells, name);
  }
}
