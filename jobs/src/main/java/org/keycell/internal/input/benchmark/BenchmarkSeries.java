package org.keycell.internal.input.benchmark;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.PackedRow;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.request.InputFormat;

/**
 * Benchmark text with several instances, or with the known optimum after one. The sizes, the
 * optimum and a count of the instances each have a line of their own. A first pass finds where the
 * instances lie, and a second holds one at a time.
 */
public final class BenchmarkSeries {
  private static final Pattern OPTIMUM =
      Pattern.compile("(?i).*(opt|best|objective|solution|(total|min\\w*) cost|z\\*?\\s*[=:]).*");

  private final WordLines lines;
  private final ReadOptions options;

  /** 1 for assignment problems, else 2. */
  private final int sizeCount;

  private final Deque<Piece> pieces = new ArrayDeque<>();
  private @Nullable BigDecimal stated;

  /** How many numbers the last piece still needs. */
  private long left;

  private boolean broken;

  /** The lines of one instance. */
  private static final class Piece {
    final long first;
    final long size;
    long last;
    @Nullable BigDecimal optimum;

    Piece(long first, long size) {
      this.first = first;
      this.size = size;
    }
  }

  private BenchmarkSeries(WordLines lines, int sizeCount, ReadOptions options) {
    this.lines = lines;
    this.sizeCount = sizeCount;
    this.options = options;
  }

  /** Returns the series, if the sizes account for every number. */
  public static Optional<BenchmarkSeries> of(WordLines lines, ReadOptions options)
      throws IOException {
    for (int sizeCount = 2; sizeCount > 0; sizeCount--) {
      BenchmarkSeries series = new BenchmarkSeries(lines, sizeCount, options);
      if ((options.leavesFormOpen()
              || (sizeCount == 1) == (options.format() == InputFormat.ASSIGNMENT))
          && series.cut()) {
        return Optional.of(series);
      }
    }
    return Optional.empty();
  }

  private boolean cut() throws IOException {
    lines.scan(
        (line, words) -> {
          if (left > 0 && !words.isEmpty()) {
            left -= words.size();
            pieces.getLast().last = line;
          } else if (left == 0 && !words.isEmpty() && !broken) {
            between(line, words);
          }
        });
    if (sizeCount == 1 && pieces.size() > 1 && pieces.getLast().last == 0) {
      // What looked like a further size has no costs after it.
      optimum(BigDecimal.valueOf(pieces.removeLast().size));
      left = 0;
    }
    return !broken
        && left == 0
        && !pieces.isEmpty()
        && (stated == null
            ? pieces.size() > 1 || pieces.getLast().optimum != null
            : stated.compareTo(BigDecimal.valueOf(pieces.size())) == 0);
  }

  private void between(long line, List<String> words) {
    String last = words.get(words.size() - 1);
    Notation usual = last.matches("\\d+,\\d\\d?") ? Notation.COMMA : Notation.POINT;
    BigDecimal number = Objects.requireNonNullElse(options.decimal(), usual).parse(last);
    if (Cells.isText(words.get(0))) {
      if (!pieces.isEmpty()
          && number != null
          && OPTIMUM.matcher(String.join(" ", words)).matches()) {
        optimum(number);
      }
      broken |= 2 * words.stream().filter(Cells::isNumber).count() > words.size();
    } else if (words.size() == sizeCount
        && words.stream().allMatch(word -> word.matches("0*[1-9]\\d{0,8}"))) {
      long m = Long.parseLong(words.get(0));
      long n = Long.parseLong(last);
      left = m * n + (sizeCount == 1 ? 0 : m + n);
      pieces.add(new Piece(line, m));
    } else if (words.size() == 1 && number != null && !pieces.isEmpty()) {
      optimum(number);
    } else {
      broken = words.size() > 1 || number == null || stated != null;
      stated = number;
    }
  }

  private void optimum(BigDecimal number) {
    broken |= pieces.getLast().optimum != null;
    pieces.getLast().optimum = number;
  }

  public void read(String id, InstanceSink sink) throws IOException {
    int count = pieces.size();
    Map<Long, List<String>> held = new LinkedHashMap<>();
    lines.scan(
        (line, words) -> {
          if (!pieces.isEmpty() && line >= pieces.getFirst().first) {
            held.put(line, PackedRow.of(words));
          }
          if (!pieces.isEmpty() && line == pieces.getFirst().last) {
            Piece piece = pieces.removeFirst();
            String own = count == 1 ? id : id + "#" + (count - pieces.size());
            String position = "line " + piece.first;
            sink.attempt(position, () -> sink.instance(read(held, own, piece.optimum), position));
            held.clear();
          }
        });
  }

  /** Without evidence, a last number may be one too many rather than the optimum. */
  private Instance read(Map<Long, List<String>> held, String id, @Nullable BigDecimal optimum) {
    WordLines piece =
        visitor -> {
          for (Map.Entry<Long, List<String>> line : held.entrySet()) {
            visitor.visit(line.getKey(), line.getValue());
          }
        };
    Instance instance = BenchmarkReader.read(piece, id, options, optimum != null);
    if (optimum == null) {
      return instance;
    }
    PrintedFigures printed =
        new PrintedFigures(Map.of(PrintedFigures.OPTIMUM, optimum), Map.of(), null);
    return new Instance(id, instance.problem(), List.of(), List.of(), printed, instance.form());
  }
}
