package org.keycell.internal.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.solver.Problem;
import org.keycell.solver.Solver;

/**
 * Follows each command that keycell suggests, on sheets as people lay them out for a spreadsheet's
 * solver.
 */
class SuggestionsTest {
  private static final Pattern COMMAND = Pattern.compile("give (--(costs|range) .*?)(?=; |\n)");

  /** Blocks at random places of a grid, as texts and numbers. */
  private static final class Model {
    final Random random;
    final Map<List<Integer>, Object> cells = new HashMap<>();
    final Map<List<Integer>, String> formulas = new HashMap<>();
    final List<Integer> slots = new ArrayList<>(IntStream.range(0, 9).boxed().toList());
    final BigDecimal optimum;

    Model(long seed) {
      random = new Random(new SplittableRandom(seed).nextLong());
      Collections.shuffle(slots, random);
      int m = random.nextInt(2, 5);
      int n = random.nextInt(2, 5);
      long[][] costs = matrix(m, n, 1, 40);
      long[] supply = random.longs(m, 30, 90).toArray();
      long[] demand = random.longs(n, 5, 15).toArray();
      demand[0] +=
          random.nextBoolean() ? LongStream.of(supply).sum() - LongStream.of(demand).sum() : 0;
      Problem problem = Problem.builder(m, n).costs(costs).supply(supply).demand(demand).build();
      optimum = new Solver().solve(problem).optimalCost().orElseThrow();
      long[][] plan = new long[m][n];
      new Solver()
          .solve(problem)
          .shipments()
          .forEach(each -> plan[each.source()][each.destination()] = each.amount().longValue());

      if (random.nextInt(5) == 0) {
        putTableau(costs, supply, demand);
      } else {
        put(costs, oneOf("Unit cost", "Outbound", ""), "S", "D");
        put(column(supply), oneOf("Capacity", "Supply", "Output", ""), "S", "");
        put(column(demand), oneOf("Demand", "Requirement", "Sales", ""), "D", "");
      }
      if (random.nextInt(4) > 0) {
        put(
            random.nextInt(4) == 0 ? new long[m][n] : plan,
            oneOf("Shipments", "Outbound", ""),
            "S",
            "D");
      }
      if (random.nextInt(3) == 0) {
        put(matrix(m, n, random.nextInt(2), 30), oneOf("Agreed", "Last year", ""), "S", "D");
      }
      if (random.nextInt(3) == 0) {
        put(matrix(random.nextInt(1, 5), random.nextInt(1, 3), 1, 99), oneOf("Notes", ""), "N", "");
      }
    }

    private String oneOf(String... words) {
      return words[random.nextInt(words.length)];
    }

    private long[][] matrix(int m, int n, int least, int bound) {
      return Stream.generate(() -> random.longs(n, least, bound).toArray())
          .limit(m)
          .toArray(long[][]::new);
    }

    private static long[][] column(long[] values) {
      return LongStream.of(values).mapToObj(value -> new long[] {value}).toArray(long[][]::new);
    }

    /** Returns the first row and column of the block's numbers. */
    private int[] putPlain(long[][] block, String caption, String rowName, String columnName) {
      int slot = slots.remove(0);
      int top = slot / 3 * 10 + 2;
      int left = slot % 3 * 8 + 1;
      cells.put(
          columnName.isEmpty() ? List.of(top - 1, left) : List.of(top - 2, left - 1), caption);
      for (int i = 0; i < block.length; i++) {
        cells.put(List.of(top + i, left - 1), rowName + (i + 1));
        for (int j = 0; j < block[i].length; j++) {
          cells.put(List.of(top + i, left + j), block[i][j]);
          cells.putIfAbsent(
              List.of(top - 1, left + j), columnName.isEmpty() ? "" : columnName + (j + 1));
        }
      }
      return new int[] {top, left};
    }

    private void putTableau(long[][] costs, long[] supply, long[] demand) {
      int[] at = putPlain(costs, "", "S", "D");
      cells.put(List.of(at[0] - 1, at[1] + demand.length), oneOf("Supply", "Output"));
      cells.put(List.of(at[0] + supply.length, at[1] - 1), oneOf("Demand", "Sales"));
      IntStream.range(0, supply.length)
          .forEach(i -> cells.put(List.of(at[0] + i, at[1] + demand.length), supply[i]));
      IntStream.range(0, demand.length)
          .forEach(j -> cells.put(List.of(at[0] + supply.length, at[1] + j), demand[j]));
    }

    private void put(long[][] block, String caption, String rowName, String columnName) {
      int[] at = putPlain(block, caption, rowName, columnName);
      int m = block.length;
      int n = block[0].length;
      if (random.nextBoolean()) {
        return;
      }
      String label = oneOf("Total", "");
      cells.put(List.of(at[0] + m, at[1] - 1), label);
      for (int j = 0; j < n; j++) {
        int column = j;
        putSum(at[0] + m, at[1] + j, Stream.of(block).mapToLong(row -> row[column]).sum());
      }
      for (int i = 0; n > 1 && i < m; i++) {
        cells.put(List.of(at[0] - 1, at[1] + n), label);
        putSum(at[0] + i, at[1] + n, LongStream.of(block[i]).sum());
      }
    }

    private void putSum(int row, int column, long sum) {
      cells.put(List.of(row, column), sum);
      formulas.put(List.of(row, column), "<f>SUM(A1:A2)</f>");
    }

    private Stream<String> rows(String separator, BiFunction<List<Integer>, Object, String> cell) {
      return IntStream.range(0, 30)
          .mapToObj(
              row ->
                  IntStream.range(0, 24)
                      .mapToObj(column -> List.of(row, column))
                      .map(at -> cell.apply(at, cells.getOrDefault(at, "")))
                      .collect(joining(separator)));
    }

    Path writeCsv(Path file) throws IOException {
      return Files.write(file, rows(",", (at, value) -> value.toString()).toList());
    }

    /**
     * Puts the sheet into a workbook by hand, since the library that tests write with saves no
     * value for a formula.
     */
    Path writeWorkbook(Path file) throws IOException {
      try (OutputStream out = Files.newOutputStream(file);
          org.dhatim.fastexcel.Workbook book =
              new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
        book.newWorksheet("Model").value(0, 0, 1);
      }
      try (java.nio.file.FileSystem archive = java.nio.file.FileSystems.newFileSystem(file)) {
        Files.writeString(
            archive.getPath("xl/worksheets/sheet1.xml"),
            rows(
                    "",
                    (at, value) ->
                        value instanceof Long
                            ? "<c>" + formulas.getOrDefault(at, "") + "<v>" + value + "</v></c>"
                            : "<c t=\"inlineStr\"><is><t>" + value + "</t></is></c>")
                .collect(
                    joining(
                        "</row><row>",
                        "<worksheet><sheetData><row>",
                        "</row></sheetData></worksheet>")));
      }
      return file;
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noReadingAndNoSuggestedRangeIsWrong(boolean workbook, @TempDir Path folder)
      throws IOException {
    int followed = 0;
    for (int seed = 0; seed < Integer.getInteger("keycell.sheets", 150); seed++) {
      Model model = new Model(seed);
      Path file =
          workbook
              ? model.writeWorkbook(folder.resolve("model.xlsx"))
              : model.writeCsv(folder.resolve("model.csv"));
      Invocation first = Invocation.of("solve", file.toString());
      List<Invocation> runs = new ArrayList<>(List.of(first));
      for (MatchResult command : COMMAND.matcher(first.err()).results().toList()) {
        Invocation next =
            Invocation.of(("solve " + file + " " + command.group(1).replace("'", "")).split(" "));
        // Another block of the costs' shape has to be named as well.
        Matcher unused = Pattern.compile("give (--ignore [^;]*)").matcher(next.err());
        runs.add(
            next.status() != 0 && unused.find()
                ? Invocation.of(
                    ("solve " + file + " " + command.group(1) + " " + unused.group(1))
                        .replace("'", "")
                        .split(" "))
                : next);
        assertThat(runs.get(runs.size() - 1).status()).as(command.group() + next.err()).isZero();
        followed++;
      }
      for (Invocation run : runs) {
        if (run.status() == 0) {
          assertThat(run.out())
              .as(
                  "seed %s: %s%n%s",
                  seed, first.err(), Files.readString(model.writeCsv(folder.resolve("shown.csv"))))
              .endsWith("Optimal cost: " + model.optimum + "\n");
        }
      }
    }
    assertThat(followed).isGreaterThan(20);
  }
}
