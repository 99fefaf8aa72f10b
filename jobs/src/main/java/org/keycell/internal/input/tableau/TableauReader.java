package org.keycell.internal.input.tableau;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.sheet.Block;
import org.keycell.internal.input.sheet.Caption;
import org.keycell.internal.input.sheet.Lines;
import org.keycell.internal.input.sheet.Sheet;
import org.keycell.internal.input.sheet.Totals;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.Fault.Kind;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;
import org.keycell.solver.Problem;

/** Reads a table of costs with the supplies and demands in its margins. */
public final class TableauReader {
  private final Frame frame;
  private final Sheet sheet;
  private final Block table;
  private final ReadOptions options;

  private TableauReader(Frame frame, ReadOptions options) {
    this.frame = frame;
    this.options = options;
    sheet = frame.sheet;
    table = frame.table;
  }

  public static Instance read(Sheet sheet, String id, ReadOptions options) {
    Alignment.mend(sheet);
    return new TableauReader(new Frame(sheet), options).read(id);
  }

  private Instance read(String id) {
    if ((table.height() - 1L) * (table.width() - 1L) > options.maxCells()) {
      throw options.tooLarge(BadInputException.WHOLE_FILE, "the table");
    }
    if (options.format() == InputFormat.AUTO && frame.rows.label == null) {
      requireOneColumnOfNames();
    }
    TableauLayout layout =
        layout(Block.vote(List.of(table), options).settle(each -> build(layout(each), id)));
    requireNoTotal(table.at(layout.costs().rows(), table.columns()).byRow(), layout.costs().left());
    requireNoTotal(
        table.at(table.rows(), layout.costs().columns()).byColumn(), layout.costs().top());
    Instance instance = build(layout, id);
    if (options.format() == InputFormat.AUTO) {
      if (frame.rows.label == null && frame.columns.label == null) {
        requireEvidence(instance.problem(), layout);
      }
      Totals.requireData(
          instance.problem(),
          List.of(layout.costs(), layout.ofRows(), layout.ofColumns()),
          layout.format().option());
    }
    return instance;
  }

  private TableauLayout layout(Notation notation) {
    return LayoutChooser.choose(frame, notation, options.format());
  }

  /** Two names in every row, that of the amounts included, are the ends of a lane. */
  private void requireOneColumnOfNames() {
    Predicate<String> isName = cell -> !cell.isEmpty() && !Cells.isNumber(cell);
    List<Integer> names =
        Block.span(0, table.right()).stream()
            .filter(column -> table.byRow().across(column).allMatch(isName))
            .filter(column -> !table.columns().contains(column))
            .toList();
    if (names.size() > 1) {
      throw new BadInputException(
              Kind.LAYOUT,
              sheet.position(table.top(), names.get(1)),
              "each row has two names, as a list of lanes has and a tableau has not")
          .or(
              "give such a list and its amounts with {}",
              Option.LANES.is(),
              Option.SUPPLY.is(),
              Option.DEMAND.is())
          .or("or with {}", Option.LANES.is(), Option.NODES.is())
          .or("if it is a tableau, give {}", InputFormat.TABLEAU.option());
    }
  }

  private static void requireNoTotal(Lines costs, int place) {
    if (costs.endInTotal()) {
      throw new BadInputException(
          costs.position(costs.last(), place),
          "this %s is the total of those before it, and no source or destination; remove it"
              .formatted(costs.noun()));
    }
  }

  /** Refuses a table with no labels that neither its totals nor its corner show to be a tableau. */
  private void requireEvidence(Problem problem, TableauLayout layout) {
    for (int row = 0; !sheet.isText() && row < sheet.height(); row++) {
      int column = sheet.row(row).indexOf(Cells.UNCALCULATED);
      if (column >= 0) {
        throw Cells.uncalculated(sheet.position(row, column), "this");
      }
    }
    // Where every line has a name and none says amounts, a corner that equals a total is as likely
    // chance.
    boolean allNamed =
        !names(table.byRow(), frame.nameColumns()).isEmpty()
            && !names(table.byColumn(), frame.headerRows()).isEmpty();
    if (layout.hasCountsForAmounts()
        || (allNamed && !layout.balances() && !layout.showsByCorner())
        || !(layout.addsUp() || layout.showsByCorner())) {
      String totals =
          " (supply %s, demand %s)"
              .formatted(
                  problem.totalSupply().toPlainString(), problem.totalDemand().toPlainString());
      throw orOnlyCosts(
          new BadInputException(
                  Kind.LAYOUT,
                  BadInputException.WHOLE_FILE,
                  "nothing shows that this table has supplies and demands")
              .or(
                  "to read it with the " + layout.describe() + totals + ", give {}",
                  layout.format().option()));
    }
  }

  /** Adds the remedies for a matrix that has no amounts. */
  public static BadInputException orOnlyCosts(BadInputException fault) {
    return fault
        .or("if it holds only costs, point to the amounts with {}", Block.pointers())
        .or("to make every amount 1, give {}", InputFormat.ASSIGNMENT.option());
  }

  private Instance build(TableauLayout layout, String id) {
    Block bare = layout.costs();
    Block costs =
        bare.named(
            names(bare.byRow(), frame.nameColumns()), names(bare.byColumn(), frame.headerRows()));
    requireNoNameAfter(costs);
    List<List<BigDecimal>> sides = layout.amounts();
    requirePlaces(bare.byRow(), frame.nameColumns(), sides.get(0));
    requirePlaces(bare.byColumn(), frame.headerRows(), sides.get(1));
    requireNoNameBefore(table.byRow());
    requireNoNameBefore(table.byColumn());
    boolean turned = frame.columns.label == Caption.DEMAND || frame.rows.label == Caption.SUPPLY;
    Block.Amounts amounts =
        new Block.Amounts(sides.get(turned ? 1 : 0), sides.get(turned ? 0 : 1), turned);
    String form = sheet.rowFormat().label + " tableau, " + layout.describe();
    return costs.instance(id, form, amounts, layout.notation(), options);
  }

  /** Refuses a line that is no place of its own: a charge with no amount, or a copy of another. */
  private static void requirePlaces(
      Lines lines, List<Integer> namePlaces, List<BigDecimal> amounts) {
    for (int place : namePlaces.stream().limit(1).toList()) {
      Map<String, Integer> seen = new HashMap<>();
      for (int k = 0; k < amounts.size(); k++) {
        int line = lines.lines().get(k);
        String name = lines.at(line, place);
        Integer other = Cells.isText(name) ? seen.putIfAbsent(name, line) : null;
        if (other != null && lines.along(other).toList().equals(lines.along(line).toList())) {
          throw new BadInputException(
              lines.position(line, place),
              Words.quote(name)
                  + " is given twice; remove one "
                  + lines.noun()
                  + ", or name them apart");
        }
        if (amounts.get(k).signum() == 0 && ColumnNames.isCharge(name)) {
          throw new BadInputException(
              lines.position(line, place),
              Words.quote(name)
                  + " looks like a charge, and no place; add it to the costs, or remove the "
                  + lines.noun());
        }
      }
    }
  }

  /** Between the names and the first numbers, a name is a line whose numbers are missing. */
  private static void requireNoNameBefore(Lines lines) {
    int line = lines.first() - 1;
    int place = lines.places().get(0) - 1;
    if (!lines.at(line, place).isEmpty()
        && lines.along(line).allMatch(Cells::isForbidden)
        && lines.along(line - 1).filter(Cells::isText).count() > 1) {
      throw noAmount(lines, line, place, "remove it");
    }
  }

  /** So is one past the last line of costs. */
  private void requireNoNameAfter(Block costs) {
    int below = costs.bottom() + 1;
    if (!costs.rowNames().isEmpty()
        && costs.bottom() == table.bottom()
        && below < sheet.height()
        && !sheet.followsGap(below)) {
      int column = frame.nameColumns().get(0);
      String name = sheet.at(below, column);
      if (name.matches("[^:.]{1,12}")
          || costs.rowNames().get(0).replaceAll("\\d", "").equals(name.replaceAll("\\d", ""))) {
        throw noAmount(table.byRow(), below, column, "leave an empty line before a note");
      }
    }
    int beyond = costs.right() + 1;
    if (!costs.columnNames().isEmpty() && costs.right() == table.right()) {
      int header = frame.headerRows().get(0);
      if (!sheet.at(header, beyond).isEmpty()
          && table.byRow().across(beyond).allMatch(String::isEmpty)) {
        throw noAmount(table.byColumn(), beyond, header, "remove it");
      }
    }
  }

  private static BadInputException noAmount(Lines lines, int line, int place, String remedy) {
    return new BadInputException(
        lines.position(line, place),
        "this " + lines.noun() + " has a name but no amount; fill it in, or " + remedy);
  }

  /** Returns the names at the first of some places where each line has its own; else none. */
  private static List<String> names(Lines lines, List<Integer> places) {
    return places.stream()
        .map(place -> lines.across(place).map(Cells::show).toList())
        .filter(names -> !names.contains("") && Set.copyOf(names).size() == names.size())
        .findFirst()
        .orElse(List.of());
  }
}
