package org.keycell.internal.input.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.CellRange;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Document;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.blocks.LabelledBlocks;
import org.keycell.internal.input.blocks.PointedBlocks;
import org.keycell.internal.input.blocks.ThreeBlocks;
import org.keycell.internal.input.sheet.Block;
import org.keycell.internal.input.sheet.Caption;
import org.keycell.internal.input.sheet.Sheet;
import org.keycell.internal.input.tableau.TableauReader;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;
import org.keycell.solver.InvalidProblemException;

/** Tells the user what a matrix that could not be read seems to be, and where its blocks are. */
final class Advice {
  /** Larger text is not held in memory for the sake of a message. */
  private static final long LARGEST = 10 << 20;

  private static final int MOST_LISTED = 8;

  /** What a line of each modelling language may start with. */
  private static final List<Map.Entry<String, String>> LANGUAGES =
      List.of(
          Map.entry("a LINGO model", "(?i)\\s*end(sets|data)\\b"),
          Map.entry("an OPL model", "\\s*(dvar\\s|subject to\\s*\\{|\\{\\w+}\\s+\\w+\\s*=)"),
          Map.entry("an OPL model", "\\s*\\w+\\s*=\\s*(#\\[|\\{\\s*\"[^\"]*\"[\\s,\"])"),
          Map.entry(
              "a GAMS model", "(?i)\\s*(\\$(title|ontext)|sets?\\s*$|sets?\\s+\\w+[^/\\n]*/)"),
          Map.entry(
              "a GAMS model", "(?i)\\s*(table|parameters?)\\s+\\w+\\s*\\(\\w+(,\\s*\\w+)?\\)"),
          Map.entry("an LP or MPS file", "(?i)(subject to|s\\.t\\.|ROWS)\\s*$"));

  private final Document document;
  private final ReadOptions options;
  private final Sheet sheet;
  private final LabelledBlocks blocks;
  private final List<Block> boxes;

  private Advice(Document document, ReadOptions options) throws IOException {
    this.document = document;
    this.options = options;
    sheet = new Sheet(document.rows(), options.without(Option.RANGE));
    blocks = new LabelledBlocks(List.of(sheet));
    boxes = blocks.boxes();
  }

  /** Returns a fault with what else the document shows, or a better one. */
  static BadInputException on(BadInputException fault, Document document, ReadOptions options)
      throws IOException {
    String head = String.join("\n", document.head());
    for (Map.Entry<String, String> language : LANGUAGES) {
      if (Pattern.compile("(?m)^" + language.getValue()).matcher(head).find()) {
        return new BadInputException(
            BadInputException.WHOLE_FILE,
            "this is "
                + language.getKey()
                + ", which keycell does not run; write its costs, supplies and demands in a form"
                + " that docs/inputs.md shows");
      }
    }

    if (fault.is(Fault.Kind.ORDER)
        || (document.isText() ? document.source().size() > LARGEST : fault.is(Fault.Kind.LIMIT))) {
      return fault;
    }
    try {
      new Advice(document, options).addTo(fault);
      return fault;
    } catch (BadInputException e) {
      return e.is(Fault.Kind.LIMIT) ? fault : e;
    }
  }

  private void addTo(BadInputException fault) throws IOException {
    blocks.refuseFixedCosts();
    List<String> first = sheet.height() == 0 ? List.of() : sheet.row(0);
    if (options.leavesFormOpen()
        && first.size() == 5
        && !first.contains("")
        && IntStream.range(0, 5).allMatch(k -> Cells.isNumber(first.get(k)) == k >= 2)) {
      fault.or("if these are lanes with no header, give {}", InputFormat.LANES.option());
    } else if (boxes.size() > 1) {
      pointToBlocks(fault);
    } else if (!fault.is(Fault.Kind.LAYOUT) && isMatrix()) {
      TableauReader.orOnlyCosts(fault);
    }
  }

  private void pointToBlocks(BadInputException fault) throws IOException {
    List<Option.Value> tableaus = new ArrayList<>();
    for (Block box : boxes) {
      asTableau(box).ifPresent(tableaus::add);
    }
    if (tableaus.size() == 1) {
      fault.or("to read only the tableau, give {}", tableaus.get(0));
      return;
    }
    // Blocks that one stray cell parts are one table with a slip, which is better mended.
    List<CellRange> ranges = boxes.stream().map(Block::range).toList();
    if (ranges.stream()
            .filter(range -> ranges.stream().filter(other -> touch(range, other)).count() == 1)
            .count()
        < 2) {
      return;
    }
    Optional<ThreeBlocks> proposed =
        tableaus.isEmpty() ? blocks.propose(options) : Optional.empty();
    if (proposed.isPresent()) {
      String drop = options.leavesFormOpen() ? "" : "name no range or format, and ";
      fault.or(
          "to read the blocks that fit together, " + drop + "give {}", proposed.get().pointers());
      return;
    }
    String listed = Words.list(ranges.stream().map(CellRange::toString).toList(), MOST_LISTED);
    fault.or(
        "there are numbers in "
            + Words.printable(listed)
            + ". If costs, supplies and demands are among them, point to them with {}",
        Block.pointers());
    fault.or("or to a whole tableau with {}", Option.RANGE.is());
    if (options.transship()) {
      fault.or(
          "a network is read from a list of lanes, with {}", Option.LANES.is(), Option.NODES.is());
    }
  }

  private static boolean touch(CellRange a, CellRange b) {
    return a.overlaps(new CellRange(b.sheet(), b.top(), b.left() - 1, b.bottom(), b.right() + 1));
  }

  /**
   * Returns the range that reads a box with its names. Among other blocks, equal totals or a
   * missing corner alone may be chance.
   */
  private Optional<Option.Value> asTableau(Block box) throws IOException {
    CellRange numbers = box.range();
    long top = Math.max(1, numbers.top() - (box.columnNames().isEmpty() ? 0 : 1));
    int left = numbers.left() - (box.rowNames().isEmpty() ? 0 : 1);
    Option.Value range =
        Option.RANGE.is(
            new CellRange(numbers.sheet(), top, left, numbers.bottom(), numbers.right())
                .toString());
    ReadOptions tried = options.without(Option.FORMAT).with(range);
    boolean lacksCorner =
        sheet.at(box.top(), box.left()).isEmpty() || sheet.at(box.bottom(), box.right()).isEmpty();
    try {
      boolean balances =
          TableauReader.read(new Sheet(document.rows(), tried), "", tried).isBalanced();
      return Optional.of(range)
          .filter(it -> blocks.labelsBothAmounts(box) || (lacksCorner && balances));
    } catch (BadInputException | InvalidProblemException e) {
      return Optional.empty();
    }
  }

  private boolean isMatrix() throws IOException {
    if (boxes.isEmpty() || boxes.get(0).isLine() || options.format() != InputFormat.AUTO) {
      return false;
    }
    try {
      PointedBlocks.assignment(
          document, options.with(Option.RANGE.is(boxes.get(0).range().toString())));
      return IntStream.range(0, sheet.height())
          .mapToObj(sheet::row)
          .flatMap(List::stream)
          .noneMatch(Caption::isLabel);
    } catch (BadInputException | InvalidProblemException e) {
      return false;
    }
  }
}
