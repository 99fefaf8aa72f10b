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
import org.keycell.internal.instance.Instance;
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
  private static final List<Map.Entry<String, Pattern>> LANGUAGES =
      List.of(
          Map.entry("a LINGO model", Pattern.compile("(?im)^\\s*end(sets|data)\\b")),
          Map.entry(
              "an OPL model",
              Pattern.compile(
                  "(?m)^\\s*(dvar\\s|subject"
                      + " to\\s*\\{|\\{\\w+}\\s+\\w+\\s*=|\\w+\\s*=\\s*(#\\[|\\{\\s*\"[^\"]*\"[\\s,\"]))")),
          Map.entry(
              "a GAMS model",
              Pattern.compile(
                  "(?im)^\\s*(\\$(title|ontext)|sets?\\s*$|sets?\\s+\\w+[^/\\n"
                      + "]*/|(table|parameters?)\\s+\\w+\\s*\\(\\w+(,\\s*\\w+)?\\))")),
          Map.entry("an LP or MPS file", Pattern.compile("(?im)^(subject to|s\\.t\\.|ROWS)\\s*$")));

  private Advice() {}

  /** Returns a fault with what else the document shows, or a better one. */
  static BadInputException on(BadInputException fault, Document document, ReadOptions options)
      throws IOException {
    String head = String.join("\n", document.head());
    for (Map.Entry<String, Pattern> language : LANGUAGES) {
      if (language.getValue().matcher(head).find()) {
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
      Sheet sheet = new Sheet(document.rows(), options.without(Option.RANGE));
      LabelledBlocks blocks = new LabelledBlocks(List.of(sheet));
      blocks.refuseFixedCosts();
      advise(fault, sheet, blocks, document, options);
      return fault;
    } catch (BadInputException e) {
      return e.is(Fault.Kind.LIMIT) ? fault : e;
    }
  }

  private static void advise(
      BadInputException fault,
      Sheet sheet,
      LabelledBlocks blocks,
      Document document,
      ReadOptions options)
      throws IOException {
    List<Block> boxes = blocks.boxes();
    List<String> first = sheet.height() == 0 ? List.of() : sheet.row(0);
    if (options.leavesFormOpen()
        && first.size() == 5
        && !first.contains("")
        && IntStream.range(0, 5).allMatch(k -> Cells.isNumber(first.get(k)) == k >= 2)) {
      fault.or("if these are lanes with no header, give {}", InputFormat.LANES.option());
      return;
    }
    if (boxes.size() == 1
        && options.format() == InputFormat.AUTO
        && !fault.is(Fault.Kind.LAYOUT)
        && isMatrix(boxes.get(0), document, options)) {
      TableauReader.orOnlyCosts(fault);
      return;
    }
    List<String> tableaus = new ArrayList<>();
    for (Block box : boxes.size() > 1 ? boxes : List.<Block>of()) {
      CellRange numbers = box.range();
      String range =
          new CellRange(
                  numbers.sheet(),
                  Math.max(1, numbers.top() - (box.columnNames().isEmpty() ? 0 : 1)),
                  numbers.left() - (box.rowNames().isEmpty() ? 0 : 1),
                  numbers.bottom(),
                  numbers.right())
              .toString();
      if (isTableau(
          blocks, box, document, options.without(Option.FORMAT).with(Option.RANGE.is(range)))) {
        tableaus.add(range);
      }
    }
    // Blocks that one stray cell parts are one table with a slip, which is better mended.
    boolean apart =
        boxes.stream()
                .filter(
                    box ->
                        boxes.stream()
                            .noneMatch(other -> other != box && touch(box.range(), other.range())))
                .count()
            > 1;
    Optional<ThreeBlocks> proposed =
        apart && tableaus.isEmpty() ? blocks.propose(options) : Optional.empty();
    if (tableaus.size() == 1) {
      fault.or("to read only the tableau, give {}", Option.RANGE.is(tableaus.get(0)));
    } else if (proposed.isPresent()) {
      fault.or(
          "to read the blocks that fit together, "
              + (options.leavesFormOpen() ? "" : "name no range or format, and ")
              + "give {}",
          proposed.get().pointers());
    } else if (apart) {
      fault
          .or(
              "there are numbers in "
                  + Words.printable(
                      Words.list(
                          boxes.stream().map(box -> box.range().toString()).toList(), MOST_LISTED))
                  + ". If costs, supplies and demands are among them, point to them with {}",
              Block.pointers())
          .or("or to a whole tableau with {}", Option.RANGE.is());
      if (options.transship()) {
        fault.or(
            "a network is read from a list of lanes, with {}",
            Option.LANES.is(),
            Option.NODES.is());
      }
    }
  }

  private static boolean touch(CellRange a, CellRange b) {
    return a.overlaps(b)
        || (a.top() <= b.bottom()
            && b.top() <= a.bottom()
            && a.left() <= b.right() + 1
            && b.left() <= a.right() + 1);
  }

  /** Among other blocks, equal totals or a missing corner alone may be chance. */
  private static boolean isTableau(
      LabelledBlocks blocks, Block box, Document document, ReadOptions tried) throws IOException {
    try {
      Instance instance = TableauReader.read(new Sheet(document.rows(), tried), "", tried);
      boolean lacksCorner =
          box.sheet().at(box.top(), box.left()).isEmpty()
              || box.sheet().at(box.bottom(), box.right()).isEmpty();
      return blocks.labelsBothAmounts(box) || (lacksCorner && instance.isBalanced());
    } catch (BadInputException | InvalidProblemException e) {
      return false;
    }
  }

  private static boolean isMatrix(Block box, Document document, ReadOptions options)
      throws IOException {
    try {
      PointedBlocks.assignment(document, options.with(Option.RANGE.is(box.range().toString())));
      return !box.isLine()
          && IntStream.range(0, box.sheet().height())
              .mapToObj(box.sheet()::row)
              .flatMap(List::stream)
              .noneMatch(Caption::isLabel);
    } catch (BadInputException | InvalidProblemException e) {
      return false;
    }
  }
}
