package org.keycell.internal.input.rows;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.RowSource;
import org.keycell.internal.input.Rows;
import org.keycell.internal.input.TextLines;

/** A table in a text file, whose separator is told from its first lines. */
public final class TextTableFile implements RowSource {

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final Pattern SPACED_DIGITS = Pattern.compile("\\d\\s+\\d");

  private static final List<RowFormat> SEPARATED =
      List.of(RowFormat.SEMICOLONS, RowFormat.BARS, RowFormat.TABS, RowFormat.COMMAS);

  private final ByteSource source;
  private final List<String> head;
  private @Nullable RowFormat format;

  public TextTableFile(ByteSource source, List<String> head) {
    this.source = source;
    this.head = head;
  }

  /** Finding the separator takes work, which only some forms need. */
  @Override
  public RowFormat rowFormat() {
    format = format == null ? separator() : format;
    return format;
  }

  private RowFormat separator() {
    List<String> lines =
        head.stream()
            .filter(line -> line.chars().anyMatch(Character::isDigit))
            .map(line -> line.indexOf('"') < 0 ? line : QUOTED.matcher(line).replaceAll("0"))
            .toList();
    for (RowFormat rowFormat : SEPARATED) {
      if (!head.isEmpty() && head.get(0).equalsIgnoreCase("sep=" + rowFormat.separator)) {
        return rowFormat;
      }
    }
    for (RowFormat rowFormat : SEPARATED) {
      List<String> marked =
          lines.stream().filter(line -> line.indexOf(rowFormat.separator) >= 0).toList();
      if (!marked.isEmpty()
          && 2 * marked.size() >= lines.size()
          && !isBetterSplitAtSpaces(marked, rowFormat)) {
        return rowFormat;
      }
    }
    return RowFormat.SPACES;
  }

  /**
   * Commas may be decimal ones, and tabs mere white space. Then splitting at them leaves numbers
   * joined by spaces.
   */
  private static boolean isBetterSplitAtSpaces(List<String> lines, RowFormat rowFormat) {
    Function<String, Stream<String>> cells =
        line ->
            Stream.of(line.split(Pattern.quote(String.valueOf(rowFormat.separator))))
                .map(Cells::clean);
    return lines.stream()
            .filter(
                line ->
                    line.indexOf(' ') >= 0
                        || (rowFormat != RowFormat.TABS && line.indexOf('\t') >= 0))
            .flatMap(cells)
            .anyMatch(cell -> !Cells.isNumber(cell) && SPACED_DIGITS.matcher(cell).find())
        && lines.stream()
                .flatMap(line -> TextLines.words(line).stream())
                .filter(Cells::isNumber)
                .count()
            > lines.stream().flatMap(cells).filter(Cells::isNumber).count();
  }

  @Override
  public Rows open() throws IOException {
    return rowFormat() == RowFormat.SPACES
        ? TextLines.rows(source, line -> List.of(TextLines.quotedWords(line)))
        : new SeparatedRows(source, rowFormat().separator);
  }
}
