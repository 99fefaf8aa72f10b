package org.keycell.internal.input.blocks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.CellRange;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.tableau.Sheet;
import org.keycell.internal.input.tableau.Totals;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;
import org.keycell.solver.InvalidProblemException;
import org.keycell.solver.Problem;

/**
 * Reads the blocks of some sheets as one problem where their captions say how, and weighs other
 * readings against them.
 */
public final class LabelledBlocks {
  private static final int MOST_TRIED = 60;
  private static final Pattern FACTOR = Pattern.compile("(?i)\\b(per|factor|rate)\\b");

  private final List<BlockFinder.Found> found;

  public LabelledBlocks(List<Sheet> sheets) {
    found = sheets.stream().flatMap(sheet -> BlockFinder.find(sheet).stream()).toList();
  }

  /**
   * Tells whether some of the first lines of a text start with a label of supply, and some with one
   * of demand.
   */
  public static boolean hasCaptions(List<String> head) {
    return head.stream()
            .map(line -> Caption.of(line.replaceFirst("[:=\\d].*", "")))
            .filter(Objects::nonNull)
            .filter(Caption::isAmounts)
            .distinct()
            .count()
        == 2;
  }

  private List<BlockFinder.Found> captioned(Predicate<@Nullable Caption> test) {
    return found.stream().filter(each -> test.test(each.caption())).toList();
  }

  /**
   * Returns the problem, if the captions and the sizes leave just one. Costs that touch their
   * amounts are a tableau, and not read here.
   */
  public Optional<Instance> read(
      String id, String form, ReadOptions options, Consumer<String> warnings) {
    List<BlockFinder.Found> costs =
        captioned(caption -> caption == Caption.COSTS || caption == Caption.PROFITS);
    List<List<BlockFinder.Found>> choices =
        choices(costs, captioned(Caption.SUPPLY::equals), captioned(Caption.DEMAND::equals));
    if (choices.isEmpty() && found.size() == 3) {
      choices =
          choices(
              captioned(Objects::isNull),
              captioned(Caption.SUPPLY::equals),
              captioned(Caption.DEMAND::equals));
    }
    if (choices.isEmpty()
        || !choices.get(0).get(0).standsAlone()
        || choices.stream()
                .map(choice -> choice.stream().map(each -> each.block().cells()).toList())
                .limit(choices.size() == 1 ? 0 : Long.MAX_VALUE)
                .distinct()
                .count()
            > 1) {
      return Optional.empty();
    }
    List<BlockFinder.Found> chosen = choices.get(0);
    refuseFixedCosts();
    ThreeBlocks blocks = blocks(chosen);
    Instance instance = blocks.read(id, form, options);
    blocks.requireData(instance.problem(), options);
    List<BlockFinder.Found> others =
        found.stream()
            .filter(each -> !chosen.contains(each) && !repeats(each.block(), blocks))
            .toList();
    refuseAny(
        others.stream().filter(each -> !isHarmless(each.block(), instance.problem())), options);
    if (!others.isEmpty()) {
      warnings.accept(options.harmless("range", ranges(others.stream())));
    }
    return Optional.of(instance);
  }

  /** Tells whether a block only says again what the sizes or the amounts are. */
  private static boolean repeats(Block block, ThreeBlocks used) {
    List<String> sizes =
        Stream.of(used.supply(), used.demand())
            .map(amounts -> String.valueOf(amounts.size()))
            .toList();
    return (block.size() <= 2 && block.cells().stream().map(Cells::show).allMatch(sizes::contains))
        || used.all().stream()
            .anyMatch(own -> own.size() == block.size() && own.cells().equals(block.cells()));
  }

  /** A lone number, a plan and the totals of one are harmless, unless their heading says more. */
  private static boolean isHarmless(Block block, Problem problem) {
    BigDecimal total = Totals.sum(block.cells().stream());
    return !Caption.speaksOfBounds(block.heading())
        && (block.size() == 1
            ? !FACTOR.matcher(block.heading()).find()
            : block.isLine()
                ? total.signum() == 0
                    || Totals.isTotal(total, problem.totalSupply().min(problem.totalDemand()))
                : block.isPlanOf(problem));
  }

  private static List<String> ranges(Stream<BlockFinder.Found> some) {
    return some.map(each -> each.block().range().toString()).toList();
  }

  private static void refuseAny(Stream<BlockFinder.Found> doubtful, ReadOptions options) {
    List<String> ranges = ranges(doubtful);
    if (!ranges.isEmpty()) {
      throw options
          .unused(
              BadInputException.WHOLE_FILE,
              "the numbers in "
                  + Words.printable(Words.list(ranges, 5))
                  + " may change the problem, but are not used",
              ranges)
          .or("if they bound the routes or add to the costs, give the problem as lanes");
    }
  }

  public void refuseFixedCosts() {
    for (BlockFinder.Found fixed : captioned(Caption.FIXED_COSTS::equals)) {
      throw new BadInputException(
          fixed.block().position(),
          "these are fixed costs, as in a facility-location or fixed-charge problem, which keycell"
              + " does not solve");
    }
  }

  private static ThreeBlocks blocks(List<BlockFinder.Found> choice) {
    return ThreeBlocks.of(choice.get(0).block(), choice.get(1).block(), choice.get(2).block());
  }

  private static List<List<BlockFinder.Found>> choices(
      List<BlockFinder.Found> costs,
      List<BlockFinder.Found> supplies,
      List<BlockFinder.Found> demands) {
    List<List<BlockFinder.Found>> choices = new ArrayList<>();
    for (BlockFinder.Found matrix : costs) {
      for (BlockFinder.Found supply : supplies) {
        for (BlockFinder.Found demand : demands) {
          List<BlockFinder.Found> choice = List.of(matrix, supply, demand);
          if (matrix != supply && matrix != demand && supply != demand && blocks(choice).fit()) {
            choices.add(choice);
          }
        }
      }
    }
    return choices;
  }

  /** Returns each stretch of numbers that touch, the captioned ones first. */
  public List<Block> boxes() {
    return found.stream()
        .sorted(Comparator.comparing(each -> each.caption() != Caption.COSTS))
        .map(BlockFinder.Found::box)
        .distinct()
        .toList();
  }

  /** Tells whether a stretch of numbers has labels of both supply and demand. */
  public boolean labelsBothAmounts(Block box) {
    return captioned(caption -> caption != null && caption.isAmounts()).stream()
            .filter(each -> each.box().equals(box))
            .map(BlockFinder.Found::caption)
            .distinct()
            .count()
        == 2;
  }

  /** Refuses amounts that the user points to, where the captions say that they are elsewhere. */
  void requireLabelsAgree(ThreeBlocks used) {
    for (BlockFinder.Found each : captioned(caption -> caption != null && caption.isAmounts())) {
      boolean isSupply = each.caption() == Caption.SUPPLY;
      Block own = isSupply ? used.supply() : used.demand();
      Block other = isSupply ? used.demand() : used.supply();
      CellRange range = each.block().range();
      if (!range.overlaps(own.range())
          && ((other.sheet() == each.block().sheet() && range.overlaps(other.range()))
              || isRival(each, own))) {
        throw new BadInputException(
                Fault.Kind.PLAN,
                own.position(),
                "%s is labelled as %s, but %s is given for that"
                    .formatted(
                        Words.printable(range.toString()),
                        isSupply ? "supply" : "demand",
                        Words.printable(own.range().toString())))
            .or(
                "to go by the label, give {}",
                (isSupply ? Option.SUPPLY : Option.DEMAND).is(range.toString()))
            .or("to take the ranges as they are given, give {}", InputFormat.BLOCKS.option());
      }
    }
  }

  /**
   * Refuses the blocks outside some ranges that may belong to their problem: fixed costs, and
   * others of the costs' shape that are no plan and no tableau of their own.
   */
  public void requireNoRival(Problem problem, List<CellRange> used, ReadOptions options) {
    refuseAny(
        found.stream()
            .filter(each -> used.stream().noneMatch(each.block().range()::overlaps))
            .filter(
                each ->
                    each.caption() == Caption.FIXED_COSTS
                        || (!each.block().isLine()
                            && hasShape(each.block(), problem)
                            && (Caption.speaksOfBounds(each.block().heading())
                                || !(each.block().isPlanOf(problem)
                                    || labelsBothAmounts(each.box()))))),
        options);
  }

  /**
   * Returns the only blocks that fit, if captions or equal totals confirm their amounts, and their
   * costs are no plan.
   */
  public Optional<ThreeBlocks> propose(ReadOptions options) {
    Function<Caption, List<BlockFinder.Found>> lines =
        caption ->
            found.stream()
                .filter(
                    each ->
                        each.block().asLine().isLine()
                            && each.block().firstSum().isEmpty()
                            && (captioned(caption::equals).isEmpty()
                                ? each.caption() == null && each.block().size() > 1
                                : each.caption() == caption))
                .toList();
    List<List<BlockFinder.Found>> fitting =
        choices(
            captioned(
                caption ->
                    caption == null || caption == Caption.COSTS || caption == Caption.PROFITS),
            lines.apply(Caption.SUPPLY),
            lines.apply(Caption.DEMAND));
    List<ThreeBlocks> read = new ArrayList<>();
    boolean confirmed = true;
    for (List<BlockFinder.Found> parts :
        fitting.size() > MOST_TRIED ? List.<List<BlockFinder.Found>>of() : fitting) {
      try {
        Instance instance = blocks(parts).read("", "", options);
        if (!parts.get(0).block().isPlanOf(instance.problem())) {
          read.add(blocks(parts));
          confirmed &=
              instance.isBalanced()
                  || parts.stream().skip(1).allMatch(each -> each.caption() != null);
        }
      } catch (BadInputException | InvalidProblemException e) {
        continue;
      }
    }
    return confirmed && read.size() == 1 ? Optional.of(read.get(0)) : Optional.empty();
  }

  /** Tells whether labelled amounts differ from as many that are given, and have no such label. */
  private boolean isRival(BlockFinder.Found labelled, Block given) {
    return labelled.block().sheet() == given.sheet()
        && labelled.block().size() == given.size()
        && !labelled.block().cells().equals(given.cells())
        && captioned(caption -> caption == labelled.caption()).stream()
            .noneMatch(each -> each.block().range().overlaps(given.range()));
  }

  private static boolean hasShape(Block block, Problem problem) {
    return block.size() == (long) problem.sources() * problem.destinations()
        && (block.height() == problem.sources() || block.width() == problem.sources());
  }
}
