package org.keycell.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.keycell.internal.print.TerminalSummary;
import org.keycell.internal.schema.Ablation;
import org.keycell.internal.schema.Choice;
import org.keycell.internal.schema.PublishedRow;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.RowReader;
import org.keycell.solver.Method;

/** Studies that choose among the variants of a method. */
class TuningTest {
  /** On a table of 4 rows the best side is 1, and on one of 5 rows it is -1. */
  private static final String MINE =
      """
      def plan(costs, supply, demand, side, idle=0):
          open("CALLS", "a").write(".")
          sign = side if len(supply) == 4 else -side
          amounts = [[0] * len(demand) for _ in supply]
          for _, i, j in sorted((sign * c, i, j) for i, row in enumerate(costs) for j, c in enumerate(row)):
              amounts[i][j] = min(supply[i], demand[j])
              supply[i] -= amounts[i][j]
              demand[j] -= amounts[i][j]
          return amounts
      """;

  private static final String STUDY =
      """
      plugins: mine.py
      methods: [mine(side=[%s], idle=[0,1]), vam]
      suites:
        - {name: test, generate: {size: %s, replicates: %s}}
        - {name: train, role: train, generate: {size: 4, replicates: 10}}
      """;

  @TempDir Path folder;
  private final Commands commands = InProcessRunner.commands(new Configuration());

  @BeforeEach
  void writePlugin() throws IOException {
    Files.writeString(
        folder.resolve("mine.py"), MINE.replace("CALLS", folder.resolve("calls").toString()));
  }

  private Results study(String out, String yaml) throws IOException {
    return commands.study(
        InProcessRunner.study(Files.writeString(folder.resolve("study.yaml"), yaml).toString()),
        InProcessRunner.output(folder.resolve(out).toString()));
  }

  private static <T extends Record> List<T> rows(Results results, Table<T> table)
      throws IOException {
    return RowReader.first(results.folder(), table, Integer.MAX_VALUE, row -> true);
  }

  private static String terminal(Results results) throws IOException {
    StringWriter text = new StringWriter();
    TerminalSummary.print(results, new PrintWriter(text));
    return text.toString().replaceAll("\\s+", " ");
  }

  @Test
  void noInstanceOfATestSuiteAffectsTheChoice() throws IOException {
    for (int size : new int[] {4, 5}) {
      Results results = study("out" + size, STUDY.formatted("-1,1", size, 200));
      assertThat(rows(results, Tables.CHOICES))
          .containsExactlyInAnyOrder(
              new Choice("test", "mine", "mine(idle=0,side=1)", "train"),
              new Choice("train", "mine", "mine(idle=0,side=1)", "train"));
      assertThat(rows(results, Tables.RUNS))
          .filteredOn(run -> run.suite().equals("test"))
          .extracting(Run::method)
          .containsOnly(
              "mine(idle=0,side=1)", "mine(idle=1,side=1)", "mine(idle=0,side=-1)", "vam");
      assertThat(rows(results, Tables.ABLATION))
          .extracting(
              Ablation::suite,
              Ablation::parameter,
              Ablation::value,
              row -> Math.signum(row.difference()))
          .containsExactlyInAnyOrder(
              tuple("test", "idle", "1", 0.0), tuple("test", "side", "-1", size == 4 ? 1.0 : -1.0));
      assertThat(terminal(results))
          .contains(
              "mine(idle=0,side=1) was chosen from 4 variants on the suite train, and on no other.",
              "mine(idle=0,side=1) is 2nd of 2",
              "flatter it");
      assertThat(results.manifest().isPartial()).isFalse();
    }
    // Had the larger suite had a say, the choice would have been the other.
    Results open = study("open", STUDY.formatted("-1,1", 5, 200).replace("role: train", "seed: 2"));
    assertThat(rows(open, Tables.CHOICES)).isEmpty();
    assertThat(terminal(open))
        .contains("the best of them is flattered", "mine(idle=0,side=-1) is joint 2nd of 5");
    assertThat(folder.resolve("open/report.html"))
        .content(UTF_8)
        .contains(
            "mine(idle&#61;0,side&#61;-1) has the lowest ARPD of 4 variants on test and train. No"
                + " suite is held out");
  }

  @Test
  void oneMoreValueComputesOnlyWhatIsNewAndEndsAsAFreshStudyWould() throws IOException {
    study("out", STUDY.formatted("-1,0", 4, 7));
    assertThat(folder.resolve("calls")).hasSize(4 * 10 + 3 * 7);
    Results more = study("out", STUDY.formatted("-1,0,1", 4, 7));
    assertThat(folder.resolve("calls")).hasSize(6 * 10 + 5 * 7);
    study("out", STUDY.formatted("-1,0,1,2", 4, 7));
    assertThat(folder.resolve("calls")).hasSize(8 * 10 + 6 * 7);
    assertThat(rows(more, Tables.RUNS))
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields(
            "heuristicNs", "modiNs", "heuristicBytes")
        .containsExactlyInAnyOrderElementsOf(
            rows(study("fresh", STUDY.formatted("-1,0,1,2", 4, 7)), Tables.RUNS));
    assertThat(folder.resolve("out/tables/tuning-mine-effects.csv"))
        .content(UTF_8)
        .containsPattern("\nidle,0,[\\d.]+,0,0,0\nside,1,[\\d.]+,0,[1-9]");
    assertThat(folder.resolve("out/tables/tuning-mine-by-idle-and-side-figure.tex"))
        .isNotEmptyFile();
  }

  @Test
  void suitesThatShareInstancesAreWarnedOfAndATrainingSuiteSharesNone() throws IOException {
    Results results =
        study(
            "out",
            """
            methods: [vam]
            suites:
              - {name: a, generate: &same {size: 9, replicates: 2}}
              - {name: b, generate: *same}
              - {name: c, generate: *same, seed: 2}
              - {name: d, generate: *same, role: train}
              - {name: e, generate: *same, role: train}
            """);
    assertThat(rows(results, Tables.WARNINGS))
        .singleElement()
        .extracting(Warning::text)
        .asString()
        .startsWith("suite 'b': it is no check on the suite 'a'");
    assertThat(rows(results, Tables.RUNS).stream().map(Run::optimalCost).distinct()).hasSize(8);
    assertThatThrownBy(
            () ->
                study(
                    "out",
                    "{methods: vam, suites: [{name: a, role: train, seed: 3, generate: {size: 9,"
                        + " replicates: 2}}]}"))
        .hasMessageContainingAll("the role of 'a' was test", "the seed of 'a' was 1");
  }

  @Test
  void eachSuiteRanksAMethodByItsBestPolicy() throws IOException {
    Results results =
        study(
            "out",
            """
            methods: [asm@best, lcm@best, priced(sweeps=[1,9])@best]
            suites:
              - {name: surplus, generate: {size: 9, imbalance: 2, replicates: 40}}
              - {name: even, role: train, generate: {size: 9, replicates: 9}}
            """);
    assertThat(rows(results, Tables.CHOICES))
        .containsExactlyInAnyOrder(
            new Choice("surplus", "asm", "asm", "surplus"),
            new Choice("surplus", "lcm", "lcm@last", "surplus"),
            new Choice("surplus", "priced", "priced(sweeps=9)", "even"),
            new Choice("even", "asm", "asm", "even"),
            new Choice("even", "lcm", "lcm", "even"),
            new Choice("even", "priced", "priced(sweeps=9)", "even"));
    assertThat(rows(results, Tables.SUMMARY))
        .filteredOn(row -> row.scenario() == null && row.suite().equals("surplus"))
        .hasSize(12)
        .filteredOn(row -> row.meanRank() != null)
        .extracting(Summary::method)
        .containsExactlyInAnyOrder("asm", "lcm@last", "priced(sweeps=9)");
    assertThat(terminal(results))
        .contains("Each other method has the dummy policy that is best")
        .doesNotContain("can decide the ranking");
    String location = results.folder().location();
    // As the focus it is met as in training, which had no surplus to choose a policy on.
    assertThat(terminal(commands.report(location, "lcm", List.of())))
        .contains("lcm is 3rd of 3, starting 162.77%");
    assertThat(terminal(commands.report(location, "asm@last", List.of())))
        .contains("asm@last is 4th of 4");
  }

  @Test
  void aFocusHasThePoliciesOfItsTrainingForSurplusesAndForShortages() throws IOException {
    String yaml =
        "{methods: [%s, vam@best], focus: mdm, labels: {mdm: RM}, suites: [{name: train,"
            + " role: train, generate: &g {size: 7, imbalance: [0.5, 2], replicates: 200}}, {name:"
            + " test, generate: *g}]}";
    Results results = study("out", yaml.formatted("mdm@best"));
    String variant =
        rows(results, Tables.CHOICES).stream()
            .filter(row -> row.suite().equals("test") && row.method().equals("mdm"))
            .findFirst()
            .orElseThrow()
            .variant();
    assertThat(variant).matches("mdm@\\w+/\\w+");
    assertThat(terminal(results)).contains(variant.replace("mdm", "RM") + " is ");
    Function<Results, List<Double>> arpds =
        some ->
            some.suites().get(1).scenarios().values().stream()
                .flatMap(List::stream)
                .filter(row -> row.method().equals(variant))
                .map(Summary::arpd)
                .toList();
    assertThat(arpds.apply(study("again", yaml.formatted(variant))))
        .hasSize(2)
        .isEqualTo(arpds.apply(results));
  }

  @Test
  void ofManyVariantsSideBySideOnlyTheBestAreCompared() throws IOException {
    String values = IntStream.rangeClosed(1, 30).mapToObj(String::valueOf).collect(joining(","));
    Results results =
        study(
            "out",
            "{methods: [vam, priced(sweeps=[%1$s],rounds=[1,2])], suites: [{name: s, generate: {size: 5, replicates: 4}}]}"
                .formatted(values));
    assertThat(results.manifest().rowCounts())
        .containsEntry("summary", 2 * 61L)
        .containsEntry("comparisons", 4 * 21 * 20 / 2L);
    assertThat(terminal(results)).contains("only the best 20");
  }

  @Test
  void aMethodIsLeftOutAndARivalIsNamed() throws IOException {
    Results results =
        study(
            "out",
            "{methods: [all, -priced, -kcm], focus: lcm, rivals: nwc, latex_labels: {lcm:"
                + " '$L_\\alpha$'}, labels: {lcm: L_a}, suites: [{name: s, generate: {size: [5, 6],"
                + " replicates: 9}}]}");
    assertThat(results.manifest().study().methods())
        .hasSize(Method.builtIn().size() - 2)
        .doesNotContain("priced", "kcm");
    assertThat(terminal(results)).contains("Against nwc, L_a is ahead in 2");
    assertThat(folder.resolve("out/tables/paper-rivals.tex"))
        .content(UTF_8)
        .contains("{$L_\\alpha$} against", "s & nwc & ");
    assertThat(terminal(commands.report(results.folder().location(), null, List.of("all,-nwc"))))
        .doesNotContain("nwc");
    assertThatThrownBy(
            () -> study("none", "{methods: [vam, -kcm], suites: [{name: s, generate: {size: 5}}]}"))
        .hasMessageContaining("'-kcm' leaves out a method that is not there");
  }

  @Test
  void aPrintedCostIsCheckedUnderAnyPolicyWhereTotalsAreEqual() throws IOException {
    Files.writeString(
        folder.resolve("in.jsonl"),
        """
        {"id": "even", "costs": [[1, 2], [3, 5]], "supply": [1, 1], "demand": [1, 1], "published": {"vam": 5}}
        {"id": "odd", "costs": [[1, 2], [3, 5]], "supply": [9, 1], "demand": [1, 1], "published": {"vam": 3}}
        """);
    assertThat(
            rows(
                study("out", "{methods: vam@last, suites: [{name: s, files: in.jsonl}]}"),
                Tables.PUBLISHED))
        .extracting(PublishedRow::instanceId, PublishedRow::method, PublishedRow::agrees)
        .containsExactly(tuple("even", "vam@last", true));
  }

  @Test
  void theVariantsOfAJavaMethodShareNoStaticField() throws IOException {
    Files.writeString(
        folder.resolve("Ends.java"),
        """
        public class Ends implements org.keycell.heuristic.Heuristic {
          static boolean dear;
          public String name() { return "ends"; }
          public void configure(java.util.Map<String, String> given) { dear = given.get("dear").equals("true"); }
          public void fill(org.keycell.heuristic.Tableau t) {
            while (t.hasOpenCells()) {
              int row = t.openRows()[0];
              t.ship(row, dear ? t.dearestInRow(row) : t.cheapestInRow(row));
            }
          }
        }
        """);
    Map<String, Double> costs =
        rows(
                study(
                    "out",
                    "{plugins: Ends.java, methods: [ends(dear=[false,true]), row-min], suites:"
                        + " [{name: s, generate: {size: 6, replicates: 5}}]}"),
                Tables.RUNS)
            .stream()
            .collect(
                Collectors.groupingBy(Run::method, Collectors.summingDouble(Run::initialCost)));
    assertThat(costs.get("ends(dear=false)"))
        .isEqualTo(costs.get("row-min"))
        .isLessThan(costs.get("ends(dear=true)"));
  }
}
