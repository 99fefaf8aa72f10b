package org.keycell.solver;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.keycell.heuristic.DummyPolicy;

/** Small problems, written on one line. */
final class Tables {
  private Tables() {}

  /** Reads costs such as {@code "1 2.5 / - 4"}, where a dash is a forbidden route, and amounts. */
  static Problem.Builder table(String costs, String supply, String demand) {
    String[] rows = costs.split(" / ");
    Problem.Builder builder =
        Problem.builder(rows.length, rows[0].split(" ").length)
            .supply(numbers(supply).toArray(BigDecimal[]::new))
            .demand(numbers(demand).toArray(BigDecimal[]::new));
    for (int row = 0; row < rows.length; row++) {
      String[] cells = rows[row].split(" ");
      for (int column = 0; column < cells.length; column++) {
        if (cells[column].equals("-")) {
          builder.forbid(row, column);
        } else {
          builder.cost(row, column, new BigDecimal(cells[column]));
        }
      }
    }
    return builder;
  }

  static List<BigDecimal> numbers(String text) {
    return Arrays.stream(text.split(" ")).map(BigDecimal::new).toList();
  }

  /** Returns every built-in heuristic under every policy. */
  static List<Method> allMethods() {
    return Method.builtIn().stream()
        .flatMap(method -> Arrays.stream(DummyPolicy.values()).map(method::with))
        .toList();
  }
}
