package org.keycell.internal.input.blocks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.CellRange;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Document;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowSource;
import org.keycell.internal.input.Titles;
import org.keycell.internal.input.rows.OpenFile;
import org.keycell.internal.input.sheet.Block;
import org.keycell.internal.input.sheet.Caption;
import org.keycell.internal.input.sheet.Sheet;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;

/** Reads the blocks that the user points to, and bare matrices as assignment problems. */
public final class PointedBlocks {
  private PointedBlocks() {}

  /** Reads the ranges of a file. Each other pointer has its file among the companions. */
  public static void read(
      ByteSource input, Map<String, ByteSource> companions, ReadOptions options, InstanceSink sink)
      throws IOException {
    Set<String> warnings = new LinkedHashSet<>();
    String costs = options.pointers().get(0);
    // A range that names no sheet lies on that of the costs.
    String home = CellRange.isRange(costs) ? CellRange.parse(costs).sheet() : null;
    try (OpenFile file = new OpenFile(input, options)) {
      Document first = file.table(home, warnings::add);
      List<Block> blocks = new ArrayList<>();
      Map<RowSource, Sheet> loaded = new LinkedHashMap<>();
      for (String part : options.pointers()) {
        if (CellRange.isRange(part)) {
          CellRange range = CellRange.parse(part);
          RowSource rows =
              (range.sheet() == null ? first : file.table(range.sheet(), warnings::add)).rows();
          if (!loaded.containsKey(rows)) {
            loaded.put(rows, new Sheet(rows, options));
          }
          blocks.add(
              Block.in(
                  requireNonNull(loaded.get(rows)), range, "the range " + Words.printable(part)));
        } else {
          blocks.add(
              blocks.isEmpty()
                  ? whole(first, options)
                  : companion(requireNonNull(companions.get(part)), options, warnings));
        }
      }
      ThreeBlocks three = ThreeBlocks.of(blocks.get(0), blocks.get(1), blocks.get(2));
      Instance instance = three.read(input.name(), "three blocks", options);
      three.requireData(instance.problem(), options);
      LabelledBlocks around = new LabelledBlocks(List.copyOf(loaded.values()));
      if (options.format() != InputFormat.BLOCKS) {
        around.requireLabelsAgree(three);
      }
      around.requireNoRival(
          instance.problem(), three.all().stream().map(Block::range).toList(), options);
      String words = Titles.of(first);
      Titles.requireCosts(words, options);
      Titles.requireOpen(words, instance);
      warnings.forEach(sink::warn);
      sink.instance(instance, blocks.get(0).position());
    }
  }

  private static Block companion(ByteSource source, ReadOptions options, Set<String> warnings)
      throws IOException {
    try (OpenFile file = new OpenFile(source, options)) {
      Block block =
          whole(file.table(null, warning -> warnings.add(source.name() + ": " + warning)), options);
      block.sheet().mention(source.name());
      return block;
    } catch (BadInputException e) {
      throw e.after("in " + source.name() + ", ");
    }
  }

  private static Block whole(Document document, ReadOptions options) throws IOException {
    RowSource rows =
        document.isText() && options.range() == null
            ? new BlockText(document.source(), document.rows().rowFormat())
            : document.rows();
    return Block.in(
        new Sheet(rows, options),
        CellRange.parse(null),
        options.range() == null ? "the file" : "the range");
  }

  /** Reads a matrix of costs in which every amount is 1. */
  public static Instance assignment(Document document, ReadOptions options) throws IOException {
    Block all = underSizes(whole(document, options));
    // Only a corner that is no number shows that the first row and column are names.

    Block costs =
        Cells.isNumber(all.sheet().at(all.top(), all.left()))
                || all.withNumberedNames().size() != (all.height() - 1L) * (all.width() - 1L)
            ? all
            : all.withNumberedNames();

    if (options.range() == null) {
      requireOnlyCosts(all, costs);
    }
    Block.Amounts ones =
        new Block.Amounts(
            Collections.nCopies(costs.height(), BigDecimal.ONE),
            Collections.nCopies(costs.width(), BigDecimal.ONE),
            false);
    return Block.vote(List.of(costs), options)
        .read(
            notation ->
                costs.instance(document.id(), "assignment matrix", ones, notation, options));
  }

  private static void requireOnlyCosts(Block all, Block costs) {
    if (Stream.of(costs.rowNames(), costs.columnNames())
        .flatMap(List::stream)
        .anyMatch(Caption::isLabel)) {
      throw new BadInputException(
              costs.position(),
              "a line is labelled as supply or demand, but an assignment has only costs")
          .or("drop {}", InputFormat.ASSIGNMENT.option());
    }
    boolean header =
        costs.columnNames().isEmpty() && !costs.rowNames().isEmpty() && mayBeHeader(costs);
    if (header
        || (costs.equals(all)
            && !all.withNumberedNames().equals(all)
            && Math.min(all.height(), all.width()) > 2)) {
      Block inner =
          header
              ? costs.at(costs.rows().subList(1, costs.height()), costs.columns())
              : all.withNumberedNames();
      throw new BadInputException(
              Fault.Kind.LAYOUT, costs.position(), "the first row or column counts up, as names do")
          .or("if it holds names, give {}", Option.RANGE.is(inner.range().toString()))
          .or("if it holds costs, give {}", Option.RANGE.is(costs.range().toString()));
    }
  }

  /** Drops a first line that gives the sizes of the matrix under it. */
  private static Block underSizes(Block all) {
    List<String> first = all.sheet().filled(all.top()).stream().map(Cells::show).toList();
    if (first.size() != 2 || all.height() < 3 || !first.stream().allMatch(Notation::isDigits)) {
      return all;
    }
    CellRange below =
        new CellRange(null, all.range().top() + 1, 1, Long.MAX_VALUE, Integer.MAX_VALUE);
    Block rest = Block.in(all.sheet(), below, "the file");
    return first.equals(List.of(String.valueOf(rest.height()), String.valueOf(rest.width())))
        ? rest
        : all;
  }

  /** Tells whether the first row rises as ids do, and either steps by 1 or leaves a square. */
  private static boolean mayBeHeader(Block costs) {
    List<String> first = costs.byRow().along(costs.top()).map(Cells::show).toList();
    if (costs.isLine() || !first.stream().allMatch(cell -> cell.matches("\\d{1,18}"))) {
      return false;
    }
    LongSummaryStatistics steps =
        IntStream.range(1, first.size())
            .mapToLong(k -> Long.parseLong(first.get(k)) - Long.parseLong(first.get(k - 1)))
            .summaryStatistics();
    return steps.getMin() > 0 && (steps.getMax() == 1 || costs.height() == costs.width() + 1);
  }
}
