package org.keycell.internal.input.formats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.CellRange;
import org.keycell.internal.input.Document;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.RowSource;
import org.keycell.internal.input.TextLines;
import org.keycell.internal.input.Titles;
import org.keycell.internal.input.benchmark.BenchmarkReader;
import org.keycell.internal.input.benchmark.BenchmarkSeries;
import org.keycell.internal.input.benchmark.WordLines;
import org.keycell.internal.input.blocks.BlockText;
import org.keycell.internal.input.blocks.LabelledBlocks;
import org.keycell.internal.input.blocks.PointedBlocks;
import org.keycell.internal.input.rows.TextTableFile;
import org.keycell.internal.input.sheet.Block;
import org.keycell.internal.input.sheet.Sheet;
import org.keycell.internal.input.tableau.TableauReader;
import org.keycell.internal.input.tableau.TableauSeries;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.Fault.Kind;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;
import org.keycell.solver.InvalidProblemException;

/**
 * Tries the ways to read costs that stand as a matrix: a tableau, benchmark text or labelled
 * blocks.
 */
final class MatrixReadings {
  private static final int MOST_LINES_UNDER_TWO_DEMANDS = 100;
  private static final Pattern TURNED =
      Pattern.compile(
          "(?i)\\brows?\\s*(are|is|=|:)\\s*(the |a )?(destination|customer|market|demand)s?\\b");

  private final Document document;
  private final ReadOptions options;
  private final InstanceSink sink;
  private final String words;

  /** Whether the first line is two whole numbers with a comma or the like between them. */
  private final boolean hasSeparatedSizes;

  /** Why the likeliest reading failed: the first, unless a later one outranks it. */
  private @Nullable BadInputException fault;

  private @Nullable BadInputException latest;

  /** Whether the numbers have the shape of a tableau, whatever is in doubt. */
  private boolean fitsTableau;

  private interface Reading {
    Instance run() throws IOException;
  }

  MatrixReadings(Document document, ReadOptions options, InstanceSink sink) throws IOException {
    this.document = document;
    this.options = options;
    this.sink = sink;
    words = Titles.of(document);
    hasSeparatedSizes = startsWith("[\\s\"]*\\d+\"?\\s*[,;|][\\s\"]*\\d+[,;|\\s\"]*");
  }

  void read() throws IOException {
    if (!options.request().columns().isEmpty() && options.leavesFormOpen()) {
      throw new BadInputException(
              Kind.LAYOUT,
              BadInputException.WHOLE_FILE,
              "columns are named, but no header shows this to be lanes")
          .or("if it holds lanes, give {}", InputFormat.LANES.option())
          .or("if not, drop {}", Option.COLUMNS.is());
    }
    if (!asTold()) {
      String cause = "no captions show the costs, the supplies and the demands";
      throw Advice.on(
          fault == null ? new BadInputException(BadInputException.WHOLE_FILE, cause) : fault,
          document,
          options);
    }
  }

  private boolean asTold() throws IOException {
    if (options.order() != null) {
      return asSpacedText() || asSeparatedText(false) || asSizesAndMore();
    }
    return switch (options.format()) {
      case ASSIGNMENT -> asAssignment();
      case BLOCKS -> asBlocks();
      default -> options.leavesFormOpen() ? onEvidence() : take(tableau());
    };
  }

  private boolean asAssignment() throws IOException {
    if (options.range() == null
        && document.head().stream()
            .filter(TextLines::startsWithNumber)
            .findFirst()
            .filter(line -> line.matches("\\s*\\d+\\s*(#.*)?"))
            .isPresent()) {
      return asSpacedText() || asSeparatedText(false);
    }
    if (options.range() == null
        && (asSpacedText()
            || (WordLines.startsWithSizes(document.rows()) && asSeparatedText(true)))) {
      return true;
    }
    return take(attempt(() -> PointedBlocks.assignment(document, options), e -> true));
  }

  private boolean onEvidence() throws IOException {
    List<String> head = document.head();
    boolean spaced = WordLines.startsWithSizes(head) && !hasSeparatedSizes;
    if (spaced && ((LabelledBlocks.hasCaptions(head) && asBlocks()) || asSpacedText())) {
      return true;
    }
    // Two numbers on the first line may also be two demands. But so may the sizes of a file that is
    // cut short.
    boolean mayBeTableau =
        !spaced
            || (head.size() <= MOST_LINES_UNDER_TWO_DEMANDS && startsWith("\\s*\\d+\\s+\\d+\\s*"));
    Instance tableau = mayBeTableau ? tableau() : null;
    boolean separated = hasSeparatedSizes || WordLines.startsWithSizes(document.rows());
    if (tableau != null
        && (tableau.isBalanced()
            || (spaced
                ? startsWith("(\t| {2}).*")
                : !separated || !tableau.destinations().isEmpty()))) {
      return take(tableau);
    }
    if (fitsTableau && (tableau != null || spaced) && !failed(Kind.ORDER)) {
      fault =
          Objects.requireNonNullElse(
                  fault,
                  new BadInputException(Kind.LAYOUT, "line 1", "these two numbers may be sizes")
                      .or("if they are, give {}", Option.ORDER.is("supply,demand,costs")))
              .or("if the first line is part of a tableau, give {}", InputFormat.TABLEAU.option())
              .or("if it is a list of amounts, point to the blocks with {}", Block.pointers());
    }
    return (separated && asSeparatedText(fitsTableau))
        || (!failed(Kind.ORDER) && (asSeries() || asBlocks() || asSizesAndMore()));
  }

  private boolean failed(Kind kind) {
    return fault != null && fault.is(kind);
  }

  /** Each tableau is an instance, but for those that show the plan of the one before. */
  private boolean asSeries() throws IOException {
    List<Sheet> parts =
        !document.isText() || failed(Kind.LIMIT)
            ? List.of()
            : TableauSeries.of(new Sheet(document.rows(), options));
    int[] count = {0};
    for (Sheet part : parts) {
      String position = "line " + part.line(0);
      sink.attempt(
          position,
          () -> {
            try {
              take(TableauReader.read(part, document.id() + "#" + ++count[0], options), position);
            } catch (BadInputException e) {
              if (part == parts.get(0) || !e.is(Kind.PLAN)) {
                throw e;
              }
              count[0]--;
              sink.warn(
                  "the table at "
                      + position
                      + " is skipped, since it adds up to its amounts as a plan does");
            }
          });
    }
    return !parts.isEmpty();
  }

  /** A third number after the sizes, such as a seed, is passed over if the others then fit. */
  private boolean asSizesAndMore() throws IOException {
    if (!startsWith("\\s*\\d+[\\s,;]+\\d+[\\s,;]+[\\d.]+[\\s,;]*")) {
      return false;
    }
    WordLines lines = WordLines.separated(document.rows()).withoutThird();
    Instance instance =
        attempt(
            () -> BenchmarkReader.read(lines, document.id(), options, true),
            e -> e.is(Kind.ORDER) && !failed(Kind.LAYOUT));
    if (instance != null) {
      sink.warn("the third number of the first line, after the sizes, is not used");
    }
    return take(instance);
  }

  private @Nullable Instance tableau() throws IOException {
    Instance instance =
        attempt(
            () -> TableauReader.read(new Sheet(document.rows(), options), document.id(), options),
            e -> false);
    fitsTableau = instance != null || requireNonNull(latest).is(Kind.LAYOUT);
    return instance;
  }

  private boolean startsWith(String line) {
    return document.isText() && document.head().get(0).matches(line);
  }

  private boolean asSpacedText() throws IOException {
    return document.isText()
        && !hasSeparatedSizes
        && asBenchmark(WordLines.spaced(document.source()), false, e -> false);
  }

  private boolean asSeparatedText(boolean needsEvidence) throws IOException {
    RowSource rows = document.rows();
    if (rows.rowFormat() == RowFormat.SPACES) {
      if (!hasSeparatedSizes) {
        return false;
      }

      // Most lines hold one number, and so do not show the separator.
      rows = new TextTableFile(document.source(), document.head().subList(0, 1));
    }
    return asBenchmark(
        WordLines.separated(rows),
        needsEvidence,
        e -> hasSeparatedSizes && (!needsEvidence || e.is(Kind.ORDER)));
  }

  private boolean asBenchmark(
      WordLines lines, boolean needsEvidence, Predicate<BadInputException> outranks)
      throws IOException {
    Instance instance =
        attempt(() -> BenchmarkReader.read(lines, document.id(), options, needsEvidence), outranks);
    Optional<BenchmarkSeries> series =
        instance == null ? BenchmarkSeries.of(lines, options) : Optional.empty();
    if (series.isPresent()) {
      Titles.requireCosts(words, options);
      series.get().read(document.id(), sink);
    }
    return series.isPresent() || take(instance);
  }

  private boolean asBlocks() throws IOException {
    if (failed(Kind.LIMIT) && !LabelledBlocks.hasCaptions(document.head())) {
      return false;
    }
    RowSource rows = document.rows();
    List<RowSource> views = new ArrayList<>(List.of(rows));
    if (document.isText()) {
      views.add(0, new BlockText(document.source(), rows.rowFormat()));
      // Where most lines hold one amount, the commas of the others do not show as separators.
      if (rows.rowFormat() == RowFormat.SPACES
          && document.head().stream().anyMatch(line -> line.contains(","))) {
        views.add(new BlockText(document.source(), RowFormat.COMMAS));
      }
    }
    for (RowSource view : views) {
      if (take(
          new LabelledBlocks(List.of(new Sheet(view, options)))
              .read(document.id(), "labelled blocks", options, sink::warn)
              .orElse(null))) {
        return true;
      }
    }
    return false;
  }

  /** A doubt about what the numbers mean holds for every reading, and ends the search. */
  private @Nullable Instance attempt(Reading reading, Predicate<BadInputException> outranks)
      throws IOException {
    try {
      return reading.run();
    } catch (BadInputException e) {
      if (e.is(Kind.PLAN, Kind.OBJECTIVE, Kind.DAMAGED, Kind.ENCODING)) {
        throw e;
      }
      latest = e;
    } catch (InvalidProblemException e) {
      latest = new BadInputException(BadInputException.WHOLE_FILE, String.valueOf(e.getMessage()));
    }
    fault = fault == null || outranks.test(latest) ? latest : fault;
    return null;
  }

  private boolean take(@Nullable Instance instance) throws IOException {
    if (instance != null) {
      take(instance, document.isText() ? "line 1" : document.rows().position(1, 1));
    }
    return instance != null;
  }

  /** Hands over an instance, unless the rest of the document speaks against it. */
  private void take(Instance instance, String position) throws IOException {
    Titles.requireCosts(words, options);
    Titles.requireOpen(words, instance);
    Matcher turned = TURNED.matcher(words);
    if (instance.rows() == instance.columns()
        && !instance.form().contains(Instance.TURNED)
        && turned.find()) {
      throw new BadInputException(
          position,
          "the file says "
              + Words.quote(turned.group())
              + ", but nothing else shows that; name the rows and the amounts alike, or turn the"
              + " table");
    }
    if (options.range() != null) {
      Sheet whole = new Sheet(document.rows(), options.without(Option.RANGE, Option.MAX_CELLS));
      CellRange used = CellRange.parse(options.range()).on(whole.name());
      new LabelledBlocks(List.of(whole)).requireNoRival(instance.problem(), List.of(used), options);
    }
    sink.instance(instance, position);
  }
}
