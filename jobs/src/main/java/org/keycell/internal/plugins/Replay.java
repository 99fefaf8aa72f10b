package org.keycell.internal.plugins;

import java.math.BigInteger;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.keycell.heuristic.Tableau;
import org.keycell.internal.exact.Total;
import org.keycell.internal.start.PluginStart;
import org.keycell.internal.text.Words;

/** Ships on a table what a method's process has planned. */
final class Replay {
  private static final int MOST_MISFITS = 4;

  private final Wire.Message reply;
  private final Tableau table;
  private final int m;
  private final int n;

  /** The supplies and then the demands, before anything is shipped. */
  private final long[] amounts;

  Replay(Wire.Message reply, Tableau table) {
    this.reply = reply;
    this.table = table;
    m = table.rows();
    n = table.columns();
    amounts = new long[m + n];
    Arrays.setAll(amounts, line -> line < m ? table.supply(line) : table.demand(line - m));
  }

  void ship(List<String> reasons) {
    LongBuffer numbers = reply.body().asLongBuffer();
    if (reply.kind().equals("steps")) {
      shipments(numbers, reasons);
      return;
    }
    // Cells with a reason come first, in the order of their reasons, and the others row by row.
    BitSet shipped = new BitSet();
    for (String reason : reasons) {
      int cell = number(reason);
      table.because(() -> text(reason));
      ship(cell / n, cell % n, shipped.get(cell) ? 0 : numbers.get(cell));
      shipped.set(cell);
    }
    for (int cell = 0; cell < numbers.limit(); cell++) {
      if (numbers.get(cell) != 0 && !shipped.get(cell)) {
        ship(cell / n, cell % n, numbers.get(cell));
      }
    }
    if (table.hasOpenCells()) {
      throw misfit();
    }
  }

  private void shipments(LongBuffer triples, List<String> reasons) {
    int told = 0;
    for (int shipment = 0; triples.hasRemaining(); shipment++) {
      for (; told < reasons.size() && number(reasons.get(told)) == shipment; told++) {
        String reason = reasons.get(told);
        table.because(() -> text(reason));
      }
      ship((int) triples.get(), (int) triples.get(), triples.get());
    }
  }

  private static int number(String reason) {
    return Integer.parseInt(reason.substring(0, reason.indexOf(' ')));
  }

  private static String text(String reason) {
    return reason.substring(reason.indexOf(' ') + 1);
  }

  private void ship(int row, int column, long amount) {
    if (amount < 0) {
      throw infeasible("it ships " + amount + " in row " + row + ", column " + column);
    }
    if (amount > table.supply(row) || amount > table.demand(column)) {
      throw misfit();
    }
    if (amount > 0) {
      table.ship(row, column, amount);
    }
  }

  /**
   * Names the lines that get too much, and those that get too little on a side that has to be met.
   */
  private PluginStart.FailureException misfit() {
    long[][] plan = plan();
    int surplus =
        Total.of(Arrays.copyOf(amounts, m))
            .compareTo(Total.of(Arrays.copyOfRange(amounts, m, m + n)));
    List<String> misfits = new ArrayList<>();
    for (int line = 0; line < m + n; line++) {
      int column = line - m;
      BigInteger sum =
          (line < m
                  ? LongStream.of(plan[line]).limit(n)
                  : Stream.of(plan).limit(m).mapToLong(row -> row[column]))
              .mapToObj(BigInteger::valueOf)
              .reduce(BigInteger.ZERO, BigInteger::add);
      int excess = sum.compareTo(BigInteger.valueOf(amounts[line]));
      if (excess > 0 || (excess < 0 && (line < m ? surplus <= 0 : surplus >= 0))) {
        misfits.add(
            (line < m
                    ? "row %d ships %s of a supply of %s"
                    : "column %d gets %s for a demand of %s")
                .replace("%d", String.valueOf(line < m ? line : column))
                .formatted(sum, amounts[line]));
      }
    }
    return infeasible(Words.list(misfits, MOST_MISFITS));
  }

  private static PluginStart.FailureException infeasible(String cause) {
    return new PluginStart.FailureException("the plan is infeasible: " + cause, null);
  }

  EvidenceException evidence() {
    return new EvidenceException("", plan());
  }

  private long[][] plan() {
    long[][] plan = new long[m + 1][n + 1];
    LongBuffer numbers = reply.body().asLongBuffer();
    for (int row = 0; row < m; row++) {
      if (reply.kind().equals("matrix")) {
        numbers.get(plan[row], 0, n);
      }
      plan[row][n] = amounts[row];
    }
    while (numbers.hasRemaining()) {
      plan[(int) numbers.get()][(int) numbers.get()] += numbers.get();
    }
    System.arraycopy(amounts, m, plan[m], 0, n);
    return plan;
  }
}
