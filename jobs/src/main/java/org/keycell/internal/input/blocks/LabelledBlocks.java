package org.keycell.internal.input.blocks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
import org.keycell.internal.input.blocks.BlockFinder.Found;
import org.keycell.internal.input.sheet.Block;
import org.keycell.internal.input.sheet.Caption;
import org.keycell.internal.input.sheet.Sheet;
import org.keycell.internal.input.sheet.Totals;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.Fault.Kind;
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

  private final List<Found> found;

  /** Three that fit together, as they were found and as they are read. */
  private record Choice(Found costs, Found supply, Found demand, ThreeBlocks blocks) {}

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
        .toList()
        .containsAll(List.of(Caption.SUPPLY, Caption.DEMAND));
  }

  private List<Found> where(Predicate<Found> test) {
    return found.stream().filter(test).toList();
  }

  private List<Found> captioned(@Nullable Caption caption) {
    return where(each -> each.caption() == caption);
  }

  /**
   * Returns the problem, if the captions and the sizes leave just one. Costs that touch their
   * amounts are a tableau, and not read here.
   */
  public Optional<Instance> read(
      String id, String form, ReadOptions options, Consumer<String> warnings) {
    List<Choice> choices = choices(where(Found::isCosts), this::captioned);
    if (choices.isEmpty() && found.size() == 3) {
      choices = choices(captioned(null), this::captioned);
    }
    if (choices.isEmpty()
        || !choices.get(0).costs.standsAlone()
        || (choices.size() > 1
            && choices.stream().map(each -> each.blocks.cells()).distinct().count() > 1)) {
      return Optional.empty();
    }
    Choice chosen = choices.get(0);
    refuseFixedCosts();
    Instance instance = chosen.blocks.read(id, form, options);
    chosen.blocks.requireData(instance.problem(), options);
    List<Found> used = List.of(chosen.costs, chosen.supply, chosen.demand);
    Predicate<Found> unused = each -> !used.contains(each) && !repeats(each.block(), chosen.blocks);
    refuseAny(unused.and(each -> !isHarmless(each.block(), instance.problem())), options);
    if (found.stream().anyMatch(unused)) {
      warnings.accept(options.harmless("range", ranges(unused)));
    }
    return Optional.of(instance);
  }

  /** Tells whether a block only says again what the sizes or the amounts are. */
  private static boolean repeats(Block block, ThreeBlocks used) {
    List<String> sizes =
        List.of(String.valueOf(used.supply().size()), String.valueOf(used.demand().size()));
    return (block.size() <= 2 && block.cells().stream().map(Cells::show).allMatch(sizes::contains))
        || used.all().stream()
            .anyMatch(own -> own.size() == block.size() && own.cells().equals(block.cells()));
  }

  /** A lone number, a plan and the totals of one are harmless, unless their heading says more. */
  private static boolean isHarmless(Block block, Problem problem) {
    if (Caption.speaksOfBounds(block.heading())) {
      return false;
    }
    if (!block.isLine()) {
      return Totals.isPlan(block, problem);
    }
    BigDecimal total = Totals.sum(block.cells().stream());
    BigDecimal shipped = problem.totalSupply().min(problem.totalDemand());
    return block.size() == 1
        ? !FACTOR.matcher(block.heading()).find()
        : total.signum() == 0 || Totals.isTotal(total, shipped);
  }

  private List<String> ranges(Predicate<Found> test) {
    return where(test).stream().map(each -> each.range().toString()).toList();
  }

  private void refuseAny(Predicate<Found> doubtful, ReadOptions options) {
    List<String> ranges = ranges(doubtful);
    if (!ranges.isEmpty()) {
      String cause =
          "the numbers in %s may change the problem, but are not used"
              .formatted(Words.printable(Words.list(ranges, 5)));
      throw options
          .unused(BadInputException.WHOLE_FILE, cause, ranges)
          .or("if they bound the routes or add to the costs, give the problem as lanes");
    }
  }

  public void refuseFixedCosts() {
    for (Found fixed : captioned(Caption.FIXED_COSTS)) {
      throw new BadInputException(
          fixed.block().position(),
          "these are fixed costs, as in a facility-location or fixed-charge problem, which keycell"
              + " does not solve");
    }
  }

  private static List<Choice> choices(
      List<Found> matrices, Function<Caption, List<Found>> amounts) {
    List<Choice> choices = new ArrayList<>();
    List<Found> supplies = amounts.apply(Caption.SUPPLY);
    List<Found> demands = amounts.apply(Caption.DEMAND);
    for (Found costs : matrices) {
      for (Found supply : supplies) {
        for (Found demand : demands) {
          ThreeBlocks blocks = ThreeBlocks.of(costs.block(), supply.block(), demand.block());
          if (costs != supply && costs != demand && supply != demand && blocks.fit()) {
            choices.add(new Choice(costs, supply, demand, blocks));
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
        .map(Found::box)
        .distinct()
        .toList();
  }

  /** Tells whether a stretch of numbers has labels of both supply and demand. */
  public boolean labelsBothAmounts(Block box) {
    return Stream.of(Caption.SUPPLY, Caption.DEMAND)
        .allMatch(label -> captioned(label).stream().anyMatch(each -> each.box().equals(box)));
  }

  /** Refuses amounts that the user points to, where the captions say that they are elsewhere. */
  void requireLabelsAgree(ThreeBlocks used) {
    for (Found each : where(Found::isAmounts)) {
      boolean isSupply = each.caption() == Caption.SUPPLY;
      Block own = isSupply ? used.supply() : used.demand();
      Block other = isSupply ? used.demand() : used.supply();
      CellRange range = each.range();
      boolean isOther = other.sheet() == each.block().sheet() && range.overlaps(other.range());
      if (!range.overlaps(own.range()) && (isOther || isRival(each, own))) {
        String cause =
            range
                + " is labelled as "
                + each.caption()
                + ", but "
                + own.range()
                + " is given for that";
        Option option = isSupply ? Option.SUPPLY : Option.DEMAND;
        throw new BadInputException(Kind.PLAN, own.position(), Words.printable(cause))
            .or("to go by the label, give {}", option.is(range.toString()))
            .or("to take the ranges as they are given, give {}", InputFormat.BLOCKS.option());
      }
    }
  }

  /** Tells whether labelled amounts differ from as many that are given, and have no such label. */
  private boolean isRival(Found labelled, Block given) {
    return labelled.block().sheet() == given.sheet()
        && labelled.block().size() == given.size()
        && !labelled.block().cells().equals(given.cells())
        && captioned(labelled.caption()).stream()
            .map(Found::range)
            .noneMatch(given.range()::overlaps);
  }

  /** Refuses the blocks outside some ranges that may belong to their problem. */
  public void requireNoRival(Problem problem, List<CellRange> used, ReadOptions options) {
    refuseAny(
        each -> used.stream().noneMatch(each.range()::overlaps) && mayBelong(each, problem),
        options);
  }

  /**
   * Fixed costs may, and others of the costs' shape that are no plan and no tableau of their own.
   */
  private boolean mayBelong(Found other, Problem problem) {
    Block block = other.block();
    boolean hasShape =
        !block.isLine()
            && block.size() == (long) problem.sources() * problem.destinations()
            && (block.height() == problem.sources() || block.width() == problem.sources());
    return other.caption() == Caption.FIXED_COSTS
        || (hasShape
            && (Caption.speaksOfBounds(block.heading())
                || !(Totals.isPlan(block, problem) || labelsBothAmounts(other.box()))));
  }

  /**
   * Returns the only blocks that fit, if captions or equal totals confirm their amounts, and their
   * costs are no plan.
   */
  public Optional<ThreeBlocks> propose(ReadOptions options) {
    List<Choice> fitting =
        choices(where(each -> each.caption() == null || each.isCosts()), this::candidates);
    List<ThreeBlocks> read = new ArrayList<>();
    boolean confirmed = fitting.size() <= MOST_TRIED;
    for (int k = 0; confirmed && k < fitting.size(); k++) {
      Choice choice = fitting.get(k);
      try {
        Instance instance = choice.blocks.read("", "", options);
        if (!Totals.isPlan(choice.costs.block(), instance.problem())) {
          read.add(choice.blocks);
          confirmed =
              instance.isBalanced() || (choice.supply.isAmounts() && choice.demand.isAmounts());
        }
      } catch (BadInputException | InvalidProblemException e) {
        continue;
      }
    }
    return confirmed && read.size() == 1 ? Optional.of(read.get(0)) : Optional.empty();
  }

  /** Returns the lists with a caption or, if there is no such caption, those with none. */
  private List<Found> candidates(Caption caption) {
    boolean isBare = captioned(caption).isEmpty();
    return captioned(isBare ? null : caption).stream()
        .filter(each -> each.block().asLine().isLine() && each.block().firstSum().isEmpty())
        .filter(each -> !isBare || each.block().size() > 1)
        .toList();
  }
}
