package org.keycell.internal.input.lanes;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.Titles;

/** A column with no role, and what its values count as in each problem. */
final class ColumnWatch {
  private static final int MOST_WORDS = 1000;
  private static final int MOST_TOKENS = 3;

  private final String name;
  private final boolean literal;
  private final boolean isRemark;
  private final DoubleSupplier asNumber;
  private final Supplier<@Nullable String> asText;
  private final Supplier<String> asCell;

  /** Those of each problem, as many as it takes to show that they differ. */
  private final Map<Integer, Set<String>> tokens = new HashMap<>();

  /**
   * The token of each text so far. A column with very many that are all words has no more to show.
   */
  private final Map<String, String> known = new HashMap<>();

  private boolean onlyWords = true;
  private int lastProblem = -1;
  private double lastNumber;
  private @Nullable String lastText;

  /** Takes three ways to get the present row's value, from the cheapest on. */
  ColumnWatch(
      String name,
      boolean ofFolder,
      DoubleSupplier asNumber,
      Supplier<@Nullable String> asText,
      Supplier<String> asCell) {
    this.name = name;
    literal = ofFolder || ColumnNames.isState(name);
    isRemark = !ofFolder && ColumnNames.isRemark(name);
    this.asNumber = asNumber;
    this.asText = asText;
    this.asCell = asCell;
  }

  /** A remark counts only on a lane that is open, and only if it closes it. */
  void see(int problem, boolean isOpen) {
    if (isRemark ? !isOpen : onlyWords && known.size() >= MOST_WORDS) {
      return;
    }
    double number = asNumber.getAsDouble();
    String text = Double.isNaN(number) ? Objects.toString(asText.get(), "") : null;
    if (problem != lastProblem
        || (text == null ? lastText != null || number != lastNumber : !text.equals(lastText))) {
      Set<String> own = tokens.computeIfAbsent(problem, first -> new TreeSet<>());
      if (own.size() < MOST_TOKENS) {
        if (known.size() >= MOST_WORDS) {
          known.clear();
        }
        String token =
            known.computeIfAbsent(
                asCell.get(),
                cell ->
                    !isRemark
                        ? UnusedColumns.token(cell, literal)
                        : Titles.closesLane(cell) ? cell : UnusedColumns.WORDS);
        onlyWords &= token.isEmpty() || token.equals(UnusedColumns.WORDS);
        own.add(token);
      }
    }
    lastProblem = problem;
    lastNumber = number;
    lastText = text;
  }

  /** Returns the column's name and a token in turn. */
  Stream<String> seen(int problem) {
    return tokens.getOrDefault(problem, Set.of()).stream().flatMap(token -> Stream.of(name, token));
  }

  void clear() {
    tokens.clear();
    lastProblem = -1;
  }
}
