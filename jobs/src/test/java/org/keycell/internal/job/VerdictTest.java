package org.keycell.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.print.TerminalSummary;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.stats.Standing;
import org.keycell.internal.store.RowReader;

/** Studies on which a report could mislead. */
class VerdictTest {
  private static final String FAILS_WHEN_LARGE =
      """
      def plan(costs, supply, demand):
          if len(supply) > 5:
              raise ValueError("too large")
          amounts = [[0] * len(demand) for _ in supply]
          for _, i, j in sorted((c, i, j) for i, row in enumerate(costs) for j, c in enumerate(row)):
              amounts[i][j] = min(supply[i], demand[j])
              supply[i] -= amounts[i][j]
              demand[j] -= amounts[i][j]
          return amounts
      """;

  @TempDir Path folder;
  private final Commands commands = InProcessRunner.commands(new Configuration());

  private Results study(String yaml) throws IOException {
    return commands.study(
        InProcessRunner.study(Files.writeString(folder.resolve("study.yaml"), yaml).toString()),
        InProcessRunner.output(folder.resolve("out").toString()));
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve("out").resolve(file)).replace("&#61;", "=");
  }

  private static String terminal(Results results) throws IOException {
    StringWriter text = new StringWriter();
    TerminalSummary.print(results, new PrintWriter(text));
    return text.toString().replaceAll("\\s+", " ");
  }

  private static <T extends Record> List<T> rows(Results results, Table<T> table)
      throws IOException {
    return RowReader.first(results.folder(), table, Integer.MAX_VALUE, row -> true);
  }

  private static List<String> order(Results results) {
    return results.suites().get(0).standings().stream().map(Standing::method).toList();
  }

  @Test
  void aMethodThatFailsOnTheLargeInstancesNeverLeads() throws IOException {
    Files.writeString(folder.resolve("mine.py"), FAILS_WHEN_LARGE);
    Results results =
        study(
            "{methods: [nwc], plugins: mine.py, suites: [{name: s, generate: {size: [4, 12],"
                + " replicates: 20}}]}");

    assertThat(order(results)).containsExactly("nwc", "mine");
    double onSmall =
        rows(results, Tables.RUNS).stream()
            .filter(run -> run.method().equals("nwc") && run.m() == 4)
            .mapToDouble(Run::rpd)
            .average()
            .orElseThrow();
    assertThat(results.suites().get(0).standings().get(0).figure(Summary::arpd))
        .isCloseTo(onSmall, within(1e-9));
    assertThat(rows(results, Tables.SUMMARY))
        .filteredOn(row -> row.scenario() == null && row.method().equals("nwc"))
        .singleElement()
        .satisfies(row -> assertThat(row.sharedArpd()).isCloseTo(onSmall, within(1e-9)));
    String failure = "mine failed on 20 of 40 instances (20 of 20 in uniform,size=12x12).";
    assertThat(read("report.html")).contains("<p>" + failure, "mine is 2nd of 2");
    assertThat(terminal(results)).contains("scenarios " + failure);
    assertThat(read("tables/1-s-summary.tex"))
        .containsSubsequence("20 shared instances", "\nnwc & ", "\nmine & ", "\\ddagger");
    assertThat(read("tables/1-s-arpd-by-size.tex")).containsSubsequence("\nnwc & ", "\nmine & ");
  }

  @Test
  void aMethodGainsNothingByStartingOnForbiddenRoutes() throws IOException {
    Files.writeString(
        folder.resolve("in.jsonl"),
        """
        {"costs": [[1, 2], [2, null]], "supply": [1, 1], "demand": [1, 1]}
        {"costs": [[3, 0, 5], [0, 1, 9], [9, 4, 9]], "supply": [1, 1, 1], "demand": [1, 1, 1]}
        """);
    Results results = study("{methods: [lcm, vam], suites: [{name: s, files: in.jsonl}]}");

    assertThat(order(results)).containsExactly("vam", "lcm");
    assertThat(read("report.html"))
        .contains("<p>lcm started on a forbidden route on 1 of 2 instances.", "vam leads")
        .doesNotContain("in fact ahead");
  }

  @Test
  void policiesThatWereNotChosenAreWarnedOfFirst() throws IOException {
    Results results =
        study(
            "{methods: [kcm, lcm, lcm@last], suites: [{name: s, generate: {size: 6, imbalance: 2,"
                + " replicates: 9}}, {name: even, generate: {size: 6, replicates: 9}}]}");

    String warning = "the dummy policy can decide the ranking";
    assertThat(terminal(results))
        .containsOnlyOnce(warning)
        .contains("zero for lcm.", "ARPD by policy zero last");
    assertThat(read("report.html")).containsSubsequence(">s: ", warning, "class=\"answer\"");
    assertThat(read("tables/1-s-policies.csv").lines())
        .first()
        .asString()
        .endsWith("Method,zero,last");
    assertThat(read("tables/overview.csv").lines()).hasSize(4);
    assertThat(results.suites().get(1).standings()).hasSize(2);

    assertThat(terminal(commands.report(results.folder().location(), null, List.of("all@last"))))
        .contains("it is last for lcm@last and kcm. To meet each at its best");
    assertThat(read("report.html")).contains("2 of 3 methods");
  }

  @Test
  void theUsualPoliciesAreARemarkAndNoWarning() throws IOException {
    study(
        "{methods: [kcm, vam], suites: [{name: s, generate: {size: 6, imbalance: 2, replicates:"
            + " 9}}]}");
    assertThat(read("report.html"))
        .contains("each method has its usual dummy policy")
        .doesNotContain("<p class=\"partial\">");
  }

  @Test
  void aBalancedInstanceIsSolvedOnceForAllPolicies() throws IOException {
    study("{methods: [vam], shuffles: 2, suites: [{name: s, generate: {size: 6, replicates: 3}}]}");
    Results results =
        study(
            "{methods: [all@last, all@zero], shuffles: 2, suites: [{name: s, generate: {size: 6,"
                + " replicates: 3}}]}");

    Map<String, Set<List<Object>>> byRule =
        rows(results, Tables.RUNS).stream()
            .collect(
                Collectors.groupingBy(
                    run -> MethodNames.rule(run.method()),
                    Collectors.mapping(
                        run ->
                            List.<Object>of(
                                run.instanceId(),
                                run.initialCost(),
                                run.heuristicNs(),
                                run.modiNs()),
                        Collectors.toSet())));
    assertThat(byRule).hasSize(35).allSatisfy((rule, runs) -> assertThat(runs).hasSize(3));
    assertThat(results.manifest().rowCounts())
        .containsEntry("runs", 210L)
        .containsEntry("shuffles", 210L);
  }

  @Test
  void anIntervalNeverStartsBelowZero() throws IOException {
    Results results =
        study("{methods: [vam], suites: [{name: s, generate: {size: 8, replicates: 2}}]}");

    assertThat(rows(results, Tables.SUMMARY))
        .allSatisfy(
            row -> {
              assertThat(row.arpdHigh()).isGreaterThan(2 * row.arpd());
              assertThat(row.arpdLow()).isZero();
            });
  }

  @Test
  void theFocusHasItsOwnFamilyOfTests() throws IOException {
    Results results =
        study(
            "{methods: [kcm, vam, nwc, lcm], suites: [{name: s, generate: {size: [8, 12],"
                + " replicates: 30}}]}");
    List<Run> runs = rows(results, Tables.RUNS);
    double least =
        rows(results, Tables.COMPARISONS).stream()
            .filter(
                row ->
                    row.scenario() == null
                        && row.measure().equals("rpd")
                        && List.of(row.methodA(), row.methodB()).contains("kcm"))
            .mapToDouble(Comparison::pValue)
            .min()
            .orElseThrow();

    assertThat(terminal(commands.report(results.folder().location(), "KCM", List.of())))
        .contains(
            "kcm is 2nd of 4",
            "kcm beats nwc by",
            "kcm loses to vam by",
            "furthest behind in uniform");
    assertThat(read("tables/1-s-comparisons.tex"))
        .contains("Each method against kcm", "\\label{tab:1-s-comparisons}");
    assertThat(
            read("tables/1-s-comparisons.csv")
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.replace("\"", "").split(",", -1)[8]))
                .min()
                .orElseThrow())
        .isCloseTo(3 * least, withinPercentage(1e-6));
    assertThat(rows(results, Tables.RUNS)).isEqualTo(runs);
    assertThatThrownBy(() -> commands.report(results.folder().location(), "mdm", List.of()))
        .hasMessageContaining("no method 'mdm'; name one of kcm, vam");
  }

  @Test
  void anOblongSizeIsNotJoinedToTheSquares() throws IOException {
    study(
        "{methods: [vam], suites: [{name: s, generate: {size: [4x4, 6x6, 3x15, 8x8], replicates:"
            + " 2}}]}");

    assertThat(read("report.html"))
        .contains("[\"4x4\",\"6x6\",\"8x8\",\"3x15\"]", "\"spans\":[[0,2]]");
    assertThat(read("tables/1-s-arpd-by-size-figure.tex"))
        .containsPattern("\\{\\(0,\\S+ \\(1,\\S+ \\(2,\\S+\\};")
        .containsPattern("\\{\\(3,\\S+\\};");
  }

  @Test
  void timesAreShownOnlyWhenTheyWereRepeated() throws IOException {
    String yaml =
        "{methods: [nwc], repeats: %d, suites: [{name: s, generate: {size: 4, replicates: 3}}]}";
    List<Run> once = rows(study(yaml.formatted(1)), Tables.RUNS);
    assertThat(read("report.html"))
        .contains("repeats: 7")
        .doesNotContain("time to the optimum</b>", "Median time");

    Results results = study(yaml.formatted(3));
    assertThat(read("report.html")).contains("Median time").doesNotContain("repeats: 7");
    assertThat(rows(results, Tables.RUNS))
        .isNotEqualTo(once)
        .allSatisfy(run -> assertThat(run.heuristicBytes()).isPositive())
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields(
            "heuristicNs", "modiNs", "heuristicBytes", "autoNs")
        .isEqualTo(once);
    assertThatThrownBy(() -> study(yaml.formatted(1)))
        .hasMessageContaining("the number of repeats was 3");
  }
}
