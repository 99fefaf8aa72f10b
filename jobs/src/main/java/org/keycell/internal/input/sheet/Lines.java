package org.keycell.internal.input.sheet;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.keycell.internal.input.Cells;

/**
 * Some rows of a sheet, or some columns, so that what holds for both is written once.
 *
 * @param places where each line has its cells: the columns of a row, or the rows of a column
 */
public record Lines(Sheet sheet, boolean areRows, List<Integer> lines, List<Integer> places) {
  private static final Pattern TOTAL =
      Pattern.compile("(?iU)\\b((sub)?totals?|totale?|sum|summe|somme|gesamt)\\b|[Σ∑]");

  public int first() {
    return lines.get(0);
  }

  public int last() {
    return lines.get(lines.size() - 1);
  }

  public String noun() {
    return areRows ? "row" : "column";
  }

  public String at(int line, int place) {
    return areRows ? sheet.at(line, place) : sheet.at(place, line);
  }

  public String position(int line, int place) {
    return areRows ? sheet.position(line, place) : sheet.position(place, line);
  }

  /** Returns the cells of any one line. */
  public Stream<String> along(int line) {
    return places.stream().map(place -> at(line, place));
  }

  /** Returns the cell that each line has at a place. */
  public Stream<String> across(int place) {
    return lines.stream().map(line -> at(line, place));
  }

  List<BigDecimal> sums() {
    return lines.stream().map(line -> Totals.sum(along(line))).toList();
  }

  /**
   * Tells whether the last line holds the sums of the others, and something says that this is no
   * chance.
   */
  public boolean endInTotal() {
    int last = last();
    Lines others = new Lines(sheet, areRows, lines.subList(0, lines.size() - 1), places);
    List<Integer> filled = places.stream().filter(place -> !at(last, place).isEmpty()).toList();
    boolean marked =
        TOTAL.matcher(name(last)).find()
            || (name(last).isEmpty()
                && others.lines.stream().noneMatch(line -> name(line).isEmpty()))
            || filled.stream()
                .allMatch(place -> areRows ? sheet.isSum(last, place) : sheet.isSum(place, last));
    return marked
        && others.lines.size() > 1
        && along(last).anyMatch(cell -> Totals.value(cell).signum() != 0)
        && filled.stream()
            .allMatch(
                place ->
                    Totals.isTotal(
                        Totals.value(at(last, place)), Totals.sum(others.across(place))));
  }

  private String name(int line) {
    return Stream.of(at(line, places.get(0) - 1), at(line, places.get(0) - 2))
        .filter(cell -> !cell.isEmpty() && !Cells.isNumber(cell))
        .findFirst()
        .orElse("");
  }
}
