package org.keycell.internal.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.Numbers;
import org.keycell.internal.text.Words;
import org.keycell.solver.Objective;
import org.keycell.solver.Problem;

/**
 * The costs of an instance, until its amounts are known. The rows, and the cells of each, are a
 * list or are keyed by name. A route that a keyed row leaves out is forbidden.
 */
final class JsonCosts {
  final Set<String> rowKeys = new LinkedHashSet<>();
  final Map<String, Integer> columnKeys = new LinkedHashMap<>();
  int rows;
  int columns;

  private final Numbers cells = new Numbers(0);

  /** The columns of the cells of each keyed row. */
  private final List<int[]> keyedRows = new ArrayList<>();

  private @Nullable BadInputException endlessGain;

  void read(JsonInstance in) throws IOException {
    in.requireNested("costs");
    long most = in.options.maxCells();
    while (!in.parser.nextToken().isStructEnd()) {
      in.takeKey(rowKeys, "costs");
      String row = "row " + ++rows + " of costs";
      in.requireNested(row);
      boolean keyed = in.parser.currentToken() == JsonToken.START_OBJECT;
      if (rows > 1 && keyed == keyedRows.isEmpty()) {
        throw in.bad("some rows of costs are lists, and others are keyed by name; write all alike");
      }
      Set<String> own = new LinkedHashSet<>();
      int count = 0;
      while (!in.parser.nextToken().isStructEnd()) {
        if (cells.count() >= most) {
          throw in.options.tooLarge(in.position(), "the table");
        }
        in.takeKey(own, row);
        readCell(in, ++count);
      }
      if (keyed) {
        keyedRows.add(
            own.stream()
                .mapToInt(name -> columnKeys.computeIfAbsent(name, first -> columnKeys.size()))
                .toArray());
      } else if (rows > 1 && count != columns) {
        throw in.bad(
            "row "
                + rows
                + " has "
                + Words.count(count, "cost")
                + " where row 1 has "
                + columns
                + "; write null for a forbidden route");
      }
      columns = keyed ? columnKeys.size() : count;
    }
  }

  private void readCell(JsonInstance in, int column) throws IOException {
    JsonParser parser = in.parser;
    boolean isNull = parser.currentToken() == JsonToken.VALUE_NULL;
    if (isNull
        || ((parser.currentToken() == JsonToken.VALUE_STRING || parser.isNaN())
            && Cells.isForbidden(parser.getText().strip()))) {
      cells.set(cells.count(), Double.NaN);
      if (!isNull && endlessGain == null && Cells.isMinusInfinity(parser.getText().strip())) {
        endlessGain = Cells.endlessGain(in.position());
      }
    } else {
      in.add(
          cells,
          () -> "the cost in row " + rows + ", column " + column,
          ", or null for a forbidden route");
    }
  }

  /**
   * Tells whether every row has the same columns in the same order, so that a list can follow that
   * order.
   */
  boolean isRegular() {
    return keyedRows.stream().allMatch(row -> Arrays.equals(row, keyedRows.get(0)));
  }

  /**
   * Sets the costs.
   *
   * @param rowPlaces the source of each row, or its destination if the table is turned
   */
  void fill(
      Problem.Builder problem,
      Objective objective,
      int[] rowPlaces,
      int[] columnPlaces,
      boolean turned) {
    if (endlessGain != null && objective != Objective.MAX) {
      throw endlessGain;
    }
    for (int row = 0, cell = 0; row < rows; row++) {
      int[] own = keyedRows.isEmpty() ? null : keyedRows.get(row);
      for (int k = 0; k < (own == null ? columns : own.length); k++) {
        int place = columnPlaces[own == null ? k : own[k]];
        cells.give(
            cell++, problem, turned ? place : rowPlaces[row], turned ? rowPlaces[row] : place);
      }
    }
  }
}
