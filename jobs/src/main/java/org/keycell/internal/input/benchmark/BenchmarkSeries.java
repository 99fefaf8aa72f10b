package org.keycell.internal.input.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.request.InputFormat;

/**
 * Benchmark text with several instances, or with the known optimum after one. The sizes, the
 * optimum and a count of the instances each have a line of their own. At most two instances are
 * held at a time.
 *
 * @param sizeCount 1 for assignment problems, else 2
 */
public record BenchmarkSeries(WordLines lines, int sizeCount, int instances) {
  private static final Pattern OPTIMUM =
      Pattern.compile("(?i).*(opt|best|objective|solution|(total|min\\w*) cost|z\\*?\\s*[=:]).*");

  /** Returns the series, if the sizes account for every number. */
  public static Optional<BenchmarkSeries> of(WordLines lines, ReadOptions options)
      throws IOException {
    for (int sizeCount = 2; sizeCount > 0; sizeCount--) {
      Cutter cutter = new Cutter(sizeCount, options, null);
      boolean allowed =
          options.leavesFormOpen()
              || (sizeCount == 1) == (options.format() == InputFormat.ASSIGNMENT);
      if (allowed && cutter.cut(lines) && (cutter.count > 1 || cutter.hasMore)) {
        return Optional.of(new BenchmarkSeries(lines, sizeCount, cutter.count));
      }
    }
    return Optional.empty();
  }

  public void read(String id, ReadOptions options, InstanceSink sink) throws IOException {
    new Cutter(
            sizeCount,
            options,
            piece -> {
              try {
                String position = "line " + piece.lines.firstKey();
                sink.attempt(
                    position,
                    () ->
                        sink.instance(
                            read(piece, instances == 1 ? id : id + "#" + piece.number, options),
                            position));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            })
        .cut(lines);
  }

  /** Without evidence, a last number may be one too many rather than the optimum. */
  private static Instance read(Piece piece, String id, ReadOptions options) {
    Instance instance = BenchmarkReader.read(piece, id, options, piece.optimum != null);
    return piece.optimum == null
        ? instance
        : new Instance(
            id,
            instance.problem(),
            List.of(),
            List.of(),
            new PrintedFigures(Map.of(PrintedFigures.OPTIMUM, piece.optimum), Map.of(), null),
            instance.form());
  }

  private static final class Piece implements WordLines {
    final int number;
    final SortedMap<Long, String> lines = new TreeMap<>();
    @Nullable BigDecimal optimum;

    Piece(int number) {
      this.number = number;
    }

    @Override
    public void scan(Visitor visitor) {
      lines.forEach(
          (line, text) ->
              visitor.visit(
                  line,
                  text.isEmpty()
                      ? List.of()
                      : List.of(text.split(String.valueOf(Cells.SEPARATOR), -1))));
    }
  }

  private static final class Cutter implements WordLines.Visitor {
    private final int sizeCount;
    private final ReadOptions options;
    private final @Nullable Consumer<Piece> taker;
    private @Nullable Piece piece;
    private @Nullable Piece previous;
    private @Nullable BigDecimal stated;
    private long size;
    private long left;
    private long needed;
    private int count;
    private boolean hasMore;
    private boolean broken;

    Cutter(int sizeCount, ReadOptions options, @Nullable Consumer<Piece> taker) {
      this.sizeCount = sizeCount;
      this.options = options;
      this.taker = taker;
    }

    boolean cut(WordLines lines) throws IOException {
      lines.scan(this);
      if (sizeCount == 1 && left > 0 && left == needed && previous != null) {
        // What looked like a further size has no costs after it.
        piece = previous;
        previous = null;
        optimum(BigDecimal.valueOf(size));
        count--;
        left = 0;
      }
      hand(previous);
      hand(piece);
      return !broken
          && left == 0
          && count > 0
          && (stated == null || stated.compareTo(BigDecimal.valueOf(count)) == 0);
    }

    private void hand(@Nullable Piece whole) {
      if (whole != null && taker != null) {
        taker.accept(whole);
      }
    }

    @Override
    public void visit(long line, List<String> words) {
      if (left > 0) {
        left -= words.size();
        broken |= left < 0;
        keep(line, words);
      } else if (!words.isEmpty() && !broken) {
        between(line, words);
      }
    }

    private void between(long line, List<String> words) {
      String last = words.get(words.size() - 1);
      BigDecimal number =
          Objects.requireNonNullElse(
                  options.decimal(), last.matches("\\d+,\\d\\d?") ? Notation.COMMA : Notation.POINT)
              .parse(last);
      if (Cells.isText(words.get(0))) {
        if (piece != null && number != null && OPTIMUM.matcher(String.join(" ", words)).matches()) {
          optimum(number);
        }
        broken |= 2 * words.stream().filter(Cells::isNumber).count() > words.size();
      } else if (words.size() == sizeCount
          && words.stream().allMatch(word -> word.matches("0*[1-9]\\d{0,8}"))) {
        hand(previous);
        previous = piece;
        size = Long.parseLong(words.get(0));
        long n = Long.parseLong(last);
        needed = size * n + (sizeCount == 1 ? 0 : size + n);
        left = needed;
        piece = new Piece(++count);
        keep(line, words);
      } else if (words.size() == 1 && number != null && piece != null) {
        optimum(number);
      } else if (words.size() == 1 && number != null && stated == null) {
        stated = number;
        hasMore = true;
      } else {
        broken = true;
      }
    }

    private void optimum(BigDecimal number) {
      broken |= requireNonNull(piece).optimum != null;
      requireNonNull(piece).optimum = number;
      hasMore = true;
    }

    private void keep(long line, List<String> words) {
      if (taker != null) {
        requireNonNull(piece).lines.put(line, String.join(String.valueOf(Cells.SEPARATOR), words));
      }
    }
  }
}
