package org.keycell.internal.input.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.NotationVote;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.text.Words;
import org.keycell.solver.Problem;

/**
 * The numbers of one instance of benchmark text. They are counted in a first pass, so a false size
 * allocates nothing.
 */
final class BenchmarkNumbers {
  final NotationVote vote;
  final long[] sizes = new long[2];

  private final WordLines lines;
  private final ReadOptions options;
  private final long maxCells;
  private final BitSet lineEnds = new BitSet();
  private final BitSet paragraphEnds = new BitSet();
  private long line = 1;
  private int count;
  private long skipped;
  private String last = "";

  private interface Visitor {
    void visit(int index, String word);
  }

  BenchmarkNumbers(WordLines lines, ReadOptions options) {
    this.lines = lines;
    this.options = options;
    maxCells = options.maxCells();
    vote = new NotationVote(options.decimal());
    scan(this::survey);
  }

  int count() {
    return count;
  }

  String position() {
    return "line " + line;
  }

  String last() {
    return last;
  }

  boolean hasSizeAlone() {
    return lineEnds.get(1);
  }

  private void survey(int index, String word) {
    if (index < 2 && word.matches("0*[1-9]\\d{0,17}")) {
      sizes[index] = Long.parseLong(word);
    } else if (index == 0) {
      throw new BadInputException(
          position(), "the size is " + Words.quote(word) + "; give a whole number from 1");
    }
    // A size alone on its line may be that of an assignment problem, and the next number a cost.
    double cells =
        index == 0
            ? sizes[0]
            : sizes[0] * (double) (hasSizeAlone() ? Math.min(sizes[0], sizes[1]) : sizes[1]);
    if (cells > maxCells || index > Math.min(2 * maxCells + 4, Integer.MAX_VALUE - 2)) {
      throw options.tooLarge(position(), "a table of " + Words.whole(sizes[0]) + " rows");
    }
    if (Cells.isText(word)) {
      Cells.cost(word, Notation.POINT, true, this::position);
    }
    vote.see(word, Notation.POINT, this::position);
    last = word;
  }

  /**
   * Goes through the numbers. Lines of words before the first and after the last are a title and
   * notes.
   */
  private void scan(Visitor visitor) {
    count = 0;
    skipped = 0;
    try {
      lines.scan(
          (number, words) -> {
            if (words.isEmpty()) {
              paragraphEnds.set(count);
            } else if (Cells.isText(words.get(0))
                && (count == 0
                    || 2 * words.stream().filter(Cells::isNumber).count() < words.size())) {
              skipped = count == 0 || skipped > 0 ? skipped : number;
            } else if (skipped > 0) {
              throw new BadInputException(
                  "line " + skipped,
                  "text stands between the numbers; remove it, or start it with #");
            } else {
              line = number;
              words.forEach(word -> visitor.visit(count++, word));
              lineEnds.set(count);
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean endLines(IntStream counts) {
    return counts.allMatch(lineEnds::get);
  }

  boolean fitsSections(BenchmarkLayout layout) {
    return endLines(layout.sectionEnds());
  }

  boolean fitsRows(BenchmarkLayout layout) {
    return fitsSections(layout) && endLines(layout.rowEnds());
  }

  /** Tells whether each row and each list of amounts has one line. */
  boolean fitsExactly(BenchmarkLayout layout) {
    int sizeCount = layout.order().equals(BenchmarkLayout.ASSIGNMENT) ? 1 : 2;
    return fitsRows(layout)
        && lineEnds.get(sizeCount + 1, count + 1).cardinality() == layout.lines();
  }

  boolean fitsParagraphs(BenchmarkLayout layout) {
    return paragraphEnds.stream().anyMatch(end -> end > 2 && end < count)
        && paragraphEnds.stream()
            .allMatch(end -> end <= 2 || layout.sectionEnds().anyMatch(at -> at == end));
  }

  Instance build(String id, BenchmarkLayout layout, Notation notation) {
    int m = layout.m();
    int n = layout.n();
    Problem.Builder problem = options.builder(m, n, "line 1");
    BigDecimal[] amounts = new BigDecimal[m + n];
    Arrays.fill(amounts, BigDecimal.ONE);
    IntUnaryOperator places = layout.places();
    boolean profits = options.maximize();
    scan(
        (index, word) -> {
          int place = places.applyAsInt(index);
          if (place >= m + n) {
            int cell = place - m - n;
            Cells.setCost(
                problem, cell / n, cell % n, Cells.cost(word, notation, profits, this::position));
          } else if (place >= 0) {
            amounts[place] =
                Cells.amount(
                    word,
                    notation,
                    this::position,
                    place < m ? "supply " + (place + 1) : "demand " + (place - m + 1));
          }
        });
    problem.supply(Arrays.copyOf(amounts, m)).demand(Arrays.copyOfRange(amounts, m, m + n));
    return Instance.of(
        id,
        problem.build(),
        layout.order().equals(BenchmarkLayout.ASSIGNMENT)
            ? "OR-Library assignment"
            : "benchmark text, " + layout);
  }
}
