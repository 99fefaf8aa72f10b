package org.keycell.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Search;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.RowReader;
import org.keycell.internal.task.TaskRunner;

class SearchTest {
  private static final String RULES =
      """
      search: 60
      methods: [rule(*)@best, vam]
      suites:
        - {name: even, role: train, generate: {size: 6, replicates: %s}}
        - {name: far, role: train, generate: {family: euclidean, size: 6, imbalance: 1.2, replicates: 40}}
        - {name: test, generate: {size: 8, replicates: 30}}
      """;

  /** It is least cost at alpha = 1.3, and goes astray in proportion to its distance from that. */
  private static final String MINE =
      """

      def plan(costs, supply, demand, alpha=0.0, k=1):
          assert isinstance(k, int)
          with open("DIR/calls", "a") as calls:
              calls.write(".")

          amounts = [[0] * len(demand) for _ in supply]
          for _, i, j in sorted((c * (1 - 2 * abs(alpha - 1.3) * ((i + j) % 2)), i, j) for i, row in enumerate(costs) for j, c in enumerate(row)):
              amounts[i][j] = min(supply[i], demand[j])
              supply[i] -= amounts[i][j]
              demand[j] -= amounts[i][j]
          return amounts
      """;

  @TempDir Path folder;
  private final Commands commands = InProcessRunner.commands(new Configuration());

  private Results study(String out, String yaml) throws IOException {
    return commands.study(
        InProcessRunner.study(Files.writeString(folder.resolve("study.yaml"), yaml).toString()),
        InProcessRunner.output(folder.resolve(out).toString()));
  }

  private static <T extends Record> List<T> rows(Results results, Table<T> table)
      throws IOException {
    return RowReader.first(results.folder(), table, Integer.MAX_VALUE, row -> true);
  }

  private static String essence(Run run) {
    return run.suite() + run.instanceId() + run.method() + run.rpd();
  }

  private static Map<String, Search> searches(Results results) {
    return results.manifest().study().toStudy().variants().searches();
  }

  @Test
  void theWinnerIsBetterThanAllAroundItAndIsReportedInWords() throws IOException {
    Results results = study("out", RULES.formatted(70));
    Search search = searches(results).get("rule");
    String winner = search.winners().get(Search.OVERALL);
    Map<String, Double> training = new HashMap<>();
    rows(results, Tables.RUNS).stream()
        .filter(run -> !run.suite().equals("test"))
        .collect(Collectors.groupingBy(Run::method, Collectors.summingDouble(Run::rpd)))
        .forEach((variant, sum) -> training.merge(MethodNames.rule(variant), sum, Math::min));

    assertThat(search.drawn()).isEqualTo(60);
    assertThat(search.winners()).containsOnlyKeys(Search.OVERALL, "even", "far");
    assertThat(training)
        .hasSizeBetween(15, 35)
        .allSatisfy(
            (rule, sum) -> assertThat(sum).isGreaterThanOrEqualTo(training.get(winner) - 1e-9));
    assertThat(training.get(winner)).isLessThan(training.get("vam") / 2);
    assertThat(rows(results, Tables.ABLATION))
        .hasSize(search.around(winner).size() - 1)
        .allSatisfy(
            row ->
                assertThat(row.value())
                    .isNotEqualTo("default")
                    .isNotEqualTo(MethodNames.parse(winner).settings().get(row.parameter())));
    assertThat(results.suites().get(2).focus()).contains(winner);
    assertThat(folder.resolve("out/report.html"))
        .content(UTF_8)
        .contains(
            "won a race of 60 variants", "give every open line a price", "in training and in test");

    // More training instances, and the folder ends as a fresh one does.
    Results more = study("out", RULES.formatted(140));
    Results fresh = study("fresh", RULES.formatted(140));
    assertThat(searches(more)).isEqualTo(searches(fresh)).isNotEqualTo(searches(results));
    assertThat(rows(more, Tables.RUNS))
        .extracting(SearchTest::essence)
        .containsExactlyInAnyOrderElementsOf(
            rows(fresh, Tables.RUNS).stream().map(SearchTest::essence).toList());
    assertThat(more.manifest().isPartial()).isFalse();
  }

  @Test
  void aPluginIsSearchedOverARangeAndAFinishedRaceIsNotRunAgain() throws IOException {
    Files.writeString(folder.resolve("mine.py"), MINE.replace("DIR", folder.toString()));
    String yaml =
        "{plugins: mine.py, search: 60, methods: [mine(alpha=0..2,k=[1..3])], suites: [{name: s,"
            + " role: train, generate: {size: 5, replicates: 128}}]}";
    Results results = study("out", yaml);
    long calls = Files.size(folder.resolve("calls"));

    assertThat(
            Double.valueOf(
                MethodNames.parse(searches(results).get("mine").winners().get(Search.OVERALL))
                    .parameters()
                    .get("alpha")))
        .isBetween(1.1, 1.5);
    assertThat(calls).isLessThan(60 * 128);
    assertThat(searches(study("out", yaml))).isEqualTo(searches(results));
    assertThat(folder.resolve("calls")).hasSize(calls);
  }

  @Test
  void aRaceThatIsCutOffGoesOnFromItsLastRoundOnAnyNumberOfCores() throws IOException {
    Results whole = study("whole", RULES.formatted(70));
    AtomicLong jobs = new AtomicLong();
    TaskRunner dying =
        (TaskRunner)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {TaskRunner.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("counter") && jobs.incrementAndGet() > 4) {
                    throw new IllegalStateException("cut off");
                  }
                  return method.getName().equals("cores")
                      ? 7
                      : method.invoke(commands.runner(), arguments);
                });
    assertThatThrownBy(
            () ->
                new Commands(dying, commands.terminal())
                    .study(
                        InProcessRunner.study(folder.resolve("study.yaml").toString()),
                        InProcessRunner.output(folder.resolve("out").toString())))
        .hasMessage("cut off");

    Search stored =
        Committer.inspect(new Folder(folder.resolve("out").toString(), new Configuration()))
            .orElseThrow()
            .study()
            .searches()
            .get("rule");
    assertThat(stored.round()).isEqualTo(2);
    assertThat(stored.leaders().get(Search.OVERALL)).hasSize(8);
    assertThat(searches(study("out", RULES.formatted(70)))).isEqualTo(searches(whole));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "methods: [rule(*)]|train|search: 1000",
        "methods: [rule(strength=0.5..1)]|train|has a range",
        "methods: [rule(*)], search: 9|test|role: train",
        "methods: [vam], search: 9|train|nothing to draw from",
        "methods: [vam(*)], search: 9|train|only rule and priced",
        "methods: [rule(prices=min,strength=0.5..3)], search: 9|train|from 0.25 to 1",
        "methods: [rule(prices=min,strength=1..0.5)], search: 9|train|lower end first"
      })
  void aMistakeIsRefusedWithItsRemedy(String keys, String role, String remedy) {
    assertThatThrownBy(
            () ->
                study(
                    "out",
                    "{%s, suites: [{name: s, role: %s, generate: {size: 3}}]}"
                        .formatted(keys, role)))
        .isInstanceOf(RefusalException.class)
        .hasMessageContainingAll("line 1", remedy);
  }
}
