package org.keycell.internal.job;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.Features;
import org.keycell.internal.schema.PublishedRow;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.stats.Dependence;
import org.keycell.internal.store.RowReader;

/** The figures of a results section, each against a separate computation from the stored runs. */
class ResultsTest {
  private static final String STUDY =
      """
      methods: [kcm, vam, lcm]
      focus: kcm
      labels: {kcm: "K<b>&_M"}
      features: %s
      suites:
        - name: s
          generate: [{size: [3, 30], cost_max: [5, 500], replicates: 25}, {family: euclidean, size: [3, 30], replicates: 25}]
      """;

  @TempDir Path folder;
  private final Commands commands = InProcessRunner.commands(new Configuration());

  private Results study(String yaml) throws IOException {
    return commands.study(
        InProcessRunner.study(Files.writeString(folder.resolve("study.yaml"), yaml).toString()),
        InProcessRunner.output(folder.resolve("out").toString()));
  }

  private Results studyOf(String keys, String instances) throws IOException {
    Files.writeString(folder.resolve("in.jsonl"), instances);
    return study("{" + keys + ", suites: [{name: s, files: in.jsonl}]}");
  }

  private static <T extends Record> List<T> rows(Results results, Table<T> table)
      throws IOException {
    return RowReader.first(results.folder(), table, Integer.MAX_VALUE, row -> true);
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve("out").resolve(file));
  }

  private double cell(String table, String row, int column) throws IOException {
    return Double.parseDouble(
        read("tables/" + table + ".csv")
            .replace("\"", "")
            .lines()
            .filter(line -> line.startsWith(row + ","))
            .findFirst()
            .orElseThrow()
            .split(",", -1)[column]);
  }

  @Test
  void aScenarioHasTheSameFiguresAloneInItsSuiteAsBesideAnother() throws IOException {
    Results results =
        study(
            """
            suites:
              - {name: alone, generate: {size: 4, replicates: 30}}
              - {name: beside, generate: {size: [4, 5], replicates: 30}}
            """);

    for (Table<?> table : List.of(Tables.SUMMARY, Tables.COMPARISONS, Tables.FRIEDMAN)) {
      assertThat(figures(results, table, "alone", "uniform,size=4x4"))
          .isNotEmpty()
          .isEqualTo(figures(results, table, "beside", "uniform,size=4x4"))
          .isEqualTo(figures(results, table, "alone", null));
    }
  }

  /** Returns the rows of a group, without its name and without what was timed or weighed. */
  private static <T extends Record> List<List<Object>> figures(
      Results results, Table<T> table, String suite, String scenario) throws IOException {
    return rows(results, table).stream()
        .filter(row -> table.values(row).subList(0, 2).equals(Arrays.asList(suite, scenario)))
        .map(
            row ->
                IntStream.range(2, table.columns().size())
                    .filter(k -> !table.columns().get(k).matches(".*_(ns|bytes).*"))
                    .mapToObj(k -> table.value(row, k))
                    .toList())
        .toList();
  }

  @Test
  void aStoredStudyGainsFeaturesAndTheyExplainTheGap() throws IOException {
    List<Run> runs = rows(study(STUDY.formatted(false)), Tables.RUNS);
    Results results = study(STUDY.formatted(true));
    assertThat(rows(results, Tables.RUNS)).containsExactlyInAnyOrderElementsOf(runs);
    assertThat(rows(results, Tables.FEATURES)).hasSize(150);
    assertThat(read("tables/instance-space.csv").lines())
        .hasSize(151)
        .first()
        .asString()
        .startsWith("instances,source,feature_cells,")
        .endsWith(",algo_K_b__M,algo_vam,algo_lcm");

    assertPaperAndReport(results);

    // As one scenario, the same instances have a feature that stands for their size.
    commands.generate(
        InProcessRunner.study(folder.resolve("study.yaml").toString()),
        GenerateWorkload.JSONL,
        InProcessRunner.output(folder.resolve("all").toString()));
    commands.study(
        InProcessRunner.study(
            Files.writeString(
                    folder.resolve("pooled.yaml"),
                    "{methods: [kcm, vam], focus: kcm, features: true, suites: [{name: s, files:"
                        + " all}]}")
                .toString()),
        InProcessRunner.output(folder.resolve("out/pooled").toString()));
    assertThat(read("pooled/tables/paper-findings.tex")).contains("The feature ");
    assertThat(read("pooled/tables/paper.tex")).contains("{paper-features-figure}");
  }

  @Test
  void theVirtualBestAndTheProfilesFollowFromTheRuns() throws IOException {
    List<Run> runs = rows(study(STUDY.formatted(false)), Tables.RUNS);
    Map<String, Map<String, Run>> byInstance =
        runs.stream()
            .collect(
                Collectors.groupingBy(Run::instanceId, Collectors.toMap(Run::method, run -> run)));
    ToDoubleBiFunction<Map<String, Run>, String> leastRpd =
        (on, but) ->
            on.values().stream()
                .filter(run -> !run.method().equals(but))
                .mapToDouble(Run::rpd)
                .min()
                .orElseThrow();
    assertThat(cell("1-s-virtual-best", "All methods", 1))
        .isCloseTo(
            byInstance.values().stream()
                .mapToDouble(on -> leastRpd.applyAsDouble(on, ""))
                .average()
                .orElseThrow(),
            within(1e-9));
    assertThat(cell("1-s-virtual-best", "All but K<b>&_M", 1))
        .isCloseTo(
            byInstance.values().stream()
                .mapToDouble(on -> leastRpd.applyAsDouble(on, "kcm"))
                .average()
                .orElseThrow(),
            within(1e-9));
    assertThat(cell("1-s-cost-profile-by-ratio", "kcm", 5))
        .isCloseTo(
            byInstance.values().stream()
                    .filter(
                        on ->
                            on.values().stream()
                                .allMatch(
                                    run ->
                                        4 * on.get("kcm").initialCost() <= 5 * run.initialCost()))
                    .count()
                / 1.5,
            within(1e-9));
    assertThat(cell("1-s-pivots-profile-by-ratio", "lcm", 4))
        .isCloseTo(
            byInstance.values().stream()
                    .filter(
                        on ->
                            on.values().stream()
                                .allMatch(
                                    run -> on.get("lcm").pivots() + 1 <= 2 * (run.pivots() + 1)))
                    .count()
                / 1.5,
            within(1e-9));
  }

  private void assertPaperAndReport(Results results) throws IOException {
    assertThat(read("report.html"))
        .contains(
            "within scenarios better than chance",
            "K&lt;b&gt;&amp;_M needs significantly more pivots than vam",
            "over the 2 comparisons with",
            "\"spans\":[[0,1],[2,3]]")
        .doesNotContain("K<b>");
    assertThat(rows(results, Tables.COMPARISONS))
        .filteredOn(row -> row.scenario() == null)
        .extracting(Comparison::holmFamily)
        .containsOnly("all 3 pairs with a p-value");
    assertThat(read("tables/paper.tex"))
        .containsSubsequence(
            "{setup}",
            "{paper-arpd}",
            "{paper-rivals}",
            "{paper-ranks-figure}",
            "{paper-profiles-figure}");
    assertThat(read("tables/paper-arpd.tex")).contains("K\\textless{}b\\textgreater{}\\&\\_M");
  }

  /** The expected values are worked out by hand. */
  @Test
  void theFeaturesAndTheNormalizedGapAreAsDefined() throws IOException {
    Results results =
        studyOf(
            "methods: nwc, features: true",
            """
            {"id": "a", "costs": [[4, 1, 1], [2, 3, 7]], "supply": [2, 6], "demand": [2, 1, 1]}
            {"id": "shifted", "costs": [[504.5, 501.5, 501.5], [502.5, 503.5, 507.5]], "supply": [2, 6], "demand": [2, 1, 1]}
            {"id": "profit", "objective": "max", "costs": [[-4, -1, -1], [-2, -3, -7]], "supply": [0.2, 0.6], "demand": [0.2, 0.1, 0.1]}
            {"id": "flat", "costs": [[5, 5], [5, 5]], "supply": [1, 1], "demand": [1, 1]}
            {"id": "forbidden", "costs": [[1, null], [3, 4]], "supply": [1, 1], "demand": [1, 1]}
            """);
    // The start costs 18, the optimum 6, and the even plan (2 * 10 + 6 * 14) / 8 = 13.
    assertThat(rows(results, Tables.RUNS))
        .extracting(Run::normalizedGap)
        .containsExactly(1200.0 / 7, 1200.0 / 7, 1200.0 / 7, null, null);
    assertThat(rows(results, Tables.SUMMARY).get(0).normalizedGapMean()).isEqualTo(1200.0 / 7);
    double variance = 26.0 / 6;
    assertThat(rows(results, Tables.FEATURES).get(0).values())
        .containsExactly(
            new double[] {
              6,
              2.0 / 3,
              2,
              0,
              Math.sqrt(variance) / 3,
              8 / Math.pow(variance, 1.5),
              1.0 / 6,
              1 / variance,
              2.0 / 3 / variance,
              0,
              0.5,
              Math.sqrt(2) / 4,
              1
            },
            within(1e-12));
    assertThat(rows(results, Tables.FEATURES).get(3))
        .extracting(Features::costSpread, Features::rowEffect, Features::contention)
        .containsExactly(0.0, null, 0.5);
  }

  @Test
  void aFeatureExplainsWhatItsBandsDoBeyondChance() {
    Dependence found =
        Dependence.of(
            "f",
            IntStream.range(0, 12).mapToDouble(k -> k < 7 ? 0 : k).toArray(),
            new double[] {1, 2, 3, 1, 2, 3, 2, 6, 8, 7, 6, 8});
    assertThat(found.bands())
        .extracting(Dependence.Band::from, Dependence.Band::to, Dependence.Band::mean)
        .containsExactly(tuple(0.0, 0.0, 2.0), tuple(7.0, 11.0, 7.0));
    // The squares within the bands add up to 8, and those between them to 25 * 7 * 5 / 12.
    assertThat(found.explained()).isCloseTo((875.0 / 12 - 0.8) / (875.0 / 12 + 8.8), within(1e-12));
  }

  @Test
  void aPapersOwnMethodIsRankedByItsPrintedCosts() throws IOException {
    String table = "{\"costs\": [[1, 2], [3, 9]], \"supply\": [1, 1], \"demand\": [1, 1], ";
    Results results =
        studyOf(
            "methods: [nwc, printed:New], shuffles: 2",
            table
                + "\"id\": \"a\", \"published\": {\"new\": 6, \"other\": 5}, \"published_pivots\":"
                + " {\"new\": 1}}\n"
                + table
                + "\"id\": \"b\", \"published\": {\"new\": 4}}\n"
                + table
                + "\"id\": \"c\"}\n");
    assertThat(rows(results, Tables.RUNS))
        .filteredOn(run -> run.method().equals("printed:new"))
        .extracting(Run::status, Run::rpd, Run::pivots)
        .containsExactly(
            tuple("optimal", 20.0, 1L), tuple("failed", null, null), tuple("missing", null, null));
    assertThat(rows(results, Tables.WARNINGS))
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("'printed:other'");
    assertThat(read("report.html"))
        .contains(
            "better than the optimum, on 1 of 3",
            "printed:new has no printed cost on 1 of 3",
            "printed:new is 2nd of 2",
            "better than the optimum 5");
  }

  @Test
  void aPrintedCostThatAnotherOrderOfTiesGivesIsToldFromOneThatNoneDoes() throws IOException {
    String table =
        "{\"costs\": [[1, 1], [1, 9]], \"supply\": [1, 1], \"demand\": [1, 1], \"published\":"
            + " {\"nwc\": 10, \"lcm\": ";
    Results results =
        studyOf(
            "methods: [lcm, nwc], shuffles: 20",
            table + "2}}\n" + table + "3}}\n" + table + "10}}\n");
    assertThat(rows(results, Tables.PUBLISHED))
        .filteredOn(row -> row.method().equals("lcm"))
        .extracting(PublishedRow::someOrderAgrees)
        .containsExactly(true, false, null);
    assertThat(read("report.html"))
        .contains(
            "4 of 6 start costs",
            "Of the 2 start costs that the rules do not give, another order of ties gave 1");
    commands.report(results.folder().location(), null, List.of("nwc"));
    assertThat(read("report.html"))
        .contains("3 of 3 start costs")
        .doesNotContain("another order of ties gave");
  }

  /** Taken between two rounded RPDs, these differences of a third are not all the same double. */
  @Test
  void equalDifferencesShareTheirRank() throws IOException {
    int[][] printed = {{4, 3}, {7, 6}, {13, 14}, {9, 3}, {12, 3}, {20, 19}, {31, 30}};
    Results results =
        studyOf(
            "methods: [printed:a, printed:b]",
            Stream.of(printed)
                .map(
                    costs ->
                        "{\"costs\": [[3]], \"supply\": [1], \"demand\": [1], \"published\": {\"a\": %s, \"b\": %s}}\n"
                            .formatted(costs[0], costs[1]))
                .collect(joining()));
    // Five differences share the rank 3, and one of them is negative: 6 of the 128 signings are as
    // low.
    assertThat(rows(results, Tables.COMPARISONS))
        .filteredOn(row -> row.measure().equals("rpd"))
        .extracting(Comparison::pValue)
        .containsOnly(2 * 6.0 / 128);
  }

  @Test
  void winsTiesAndLossesStayInOnePiece() throws IOException {
    study(
        "{methods: [kcm, vam], focus: kcm, labels: {kcm: A long name for the first one, vam: And a"
            + " long name for the second}, suites: [{name: s, generate: {size: 9, replicates:"
            + " 30}}]}");
    assertThat(read("tables/1-s-comparisons.tex")).contains("continued", "Wins & Ties & Losses");
  }

  @Tag("slow")
  @Test
  void aPluginIsTimedBesideAPlainVogelAndAutoBesideAll() throws IOException {
    Files.writeString(
        folder.resolve("heavy.py"),
        """
        def plan(costs, supply, demand):
            ballast = bytearray(3_000_000)
            return [[min(supply[0], need) for need in demand]]
        """);
    Results results =
        study(
            "{plugins: heavy.py, methods: [nwc, heavy], repeats: 3, suites: [{name: s, generate:"
                + " {size: 1x4, replicates: 5}}]}");
    assertThat(rows(results, Tables.RUNS))
        .allSatisfy(
            run -> {
              assertThat(run.autoNs()).isPositive();
              assertThat(run.vogelNs() != null).isEqualTo(run.method().equals("heavy"));
            })
        .filteredOn(run -> run.method().equals("heavy"))
        .allSatisfy(run -> assertThat(run.heuristicBytes()).isBetween(3_000_000L, 3_100_000L));
    assertThat(read("report.html"))
        .contains("Times a plain Vogel in its language", "the cost of simply solving");
  }
}
