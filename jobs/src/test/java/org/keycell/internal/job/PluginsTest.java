package org.keycell.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycell.internal.cli.Invocation;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.plugins.PluginFile;
import org.keycell.internal.plugins.Supervisor;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Status;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.RowReader;
import org.keycell.solver.Solver;

/** Methods from outside, in real processes. */
@Tag("slow")
class PluginsTest {
  private static final String PYTHON =
      """
      import os, sys
      def plan(costs, supply, demand, %s):
          %s
          amounts = [[0.0] * len(demand) for _ in supply]
          for i, row in enumerate(amounts):
              for j in range(len(row)):
                  row[j] += min(supply[i], demand[j])
                  supply[i] -= row[j]
                  demand[j] -= row[j]
          return amounts
      """;
  private static final String JAVA =
      """
      import java.util.*;
      import org.keycell.heuristic.*;
      class Mine implements Heuristic {
        Map<String, String> given = Map.of();
        public String name() { return "mine"; }
        public void configure(Map<String, String> parameters) { given = parameters; }
        public void fill(Tableau t) {
          %s
          while (t.hasOpenCells()) t.ship(t.openRows()[0], t.openColumns()[0]);
        }
      }
      """;

  @TempDir Path folder;

  private Path write(String file, String text) throws IOException {
    return Files.writeString(folder.resolve(file), text);
  }

  private void plugin(String file, String line) throws IOException {
    write(file, file.endsWith(".py") ? PYTHON.formatted("", line) : JAVA.formatted(line));
  }

  private List<Run> study(String keys, String generate) throws IOException {
    Path file = write("study.yaml", keys + "\nsuites: [{name: s, generate: {" + generate + "}}]");
    Results results =
        InProcessRunner.commands(new Configuration())
            .study(
                InProcessRunner.study(file.toString()),
                InProcessRunner.output(folder.resolve("out").toString()));
    return RowReader.first(results.folder(), Tables.RUNS, 1000, run -> true);
  }

  @AfterEach
  void noProcessIsLeft() {
    assertThat(
            ProcessHandle.current()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains("keycell-plugin")))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mine.py|if len(supply) == 4: sys.exit(0)|ended its process, with SystemExit: 0 at"
            + " mine.py:3",
        "mine.py|if len(supply) == 4: os._exit(7)|with status 7",
        "mine.py|if len(supply) == 4: os.abort()|crashed with signal 6",
        "mine.py|if len(supply) == 4: bytearray(1 << 60)|ran out of memory",
        "mine.py|while len(supply) == 4: pass|time limit of 0.5 s",
        "mine.py|print('hello', 1 / (len(supply) - 4))|ZeroDivisionError: division by zero at"
            + " mine.py:3",
        "mine.py|if len(supply) == 4: return None|4 rows of 4 amounts",
        "mine.py|if len(supply) == 4: supply[0] = 0.5|0.5 in row 0 (S1), column 0 (D1)",
        "mine.py|if len(supply) == 4: return [demand] * 4|infeasible",
        "Mine.java|if (t.rows() == 4) System.exit(0);|with status 0",
        "Mine.java|if (t.rows() == 4) given = Map.of(\"\", \"\" + new long[1 << 30][1 << 30]);|ran"
            + " out of memory",
        "Mine.java|while (t.rows() == 4) {}|time limit of 0.5 s",
        "Mine.java|System.out.println(1 / (t.rows() - 4));|/ by zero at Mine.java:8"
      })
  void aFaultFailsOneRunAndNoOther(String file, String line, String cause) throws IOException {
    plugin(file, line);
    List<Run> runs =
        study(
            "methods: nwc\ntime_limit: "
                + (cause.contains("time") ? 0.5 : 60)
                + "\nplugins: "
                + file,
            "size: [3, 4]");
    assertThat(runs)
        .hasSize(4)
        .filteredOn(run -> run.error() != null)
        .singleElement()
        .satisfies(
            run ->
                assertThat(run.method() + " " + run.m() + " " + run.status() + " " + run.error())
                    .startsWith("mine 4 failed")
                    .contains(cause));
    assertThat(runs.stream().filter(run -> run.m() == 3).map(Run::initialCost).distinct())
        .hasSize(1);
  }

  @Test
  void afterThreeDeathsOnlySmallerTablesAreTried() throws IOException {
    plugin("mine.py", "if len(supply) > 4: os._exit(1)");
    List<Run> runs = study("methods: mine\nplugins: mine.py", "size: [3, 9], replicates: 10");
    assertThat(
            runs.stream()
                .collect(
                    Collectors.groupingBy(
                        run -> String.valueOf(run.error()).substring(0, 4), Collectors.counting())))
        .isEqualTo(Map.of("the ", 3L, "not ", 7L, "null", 10L));
  }

  @Test
  void parametersReachTheMethodAndNameItsRows() throws IOException {
    write(
        "other.py",
        PYTHON.formatted("a=0, b=None", "assert repr((a, b)) in ['(100.0, 0.5)', '(0, True)']"));
    plugin("Mine.java", "if (!given.equals(Map.of(\"k\", \"Two\"))) throw new Error();");
    assertThat(
            study(
                "plugins: [other.py, Mine.java]\n"
                    + "shuffles: 2\n"
                    + "methods: [Other(b=.50, a=1e2)@last, other(b=True), mine(k=Two)]",
                "size: 3x4, imbalance: 2"))
        .map(run -> run.method() + " " + run.status())
        .containsExactly(
            "other(a=100.0,b=0.5)@last optimal", "other(b=true) optimal", "mine(k=Two) optimal");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mine.py|import not_a_module|mine|no module 'not_a_module', which mine.py:3 imports",
        "mine.py|x = = 1|mine|SyntaxError: invalid syntax at mine.py:3",
        "mine.py|pass|mine(alpha=1)|'alpha'",
        "mine.py|pass|vam(alpha=1)|takes no parameters",
        "Mine.java|int x = ;|mine|Mine.java:8: error"
      })
  void whatCannotWorkIsRefusedBeforeAnythingIsWritten(
      String file, String line, String method, String cause) throws IOException {
    plugin(file, line);
    Path study =
        write(
            "study.yaml",
            "{plugins: "
                + file
                + ", methods: '"
                + method
                + "', suites: [{name: s, generate: {size: 3}}]}");
    Invocation run =
        Invocation.of("study", study.toString(), "--out", folder.resolve("out").toString());
    assertThat(run.err()).contains(cause);
    assertThat(run.status()).isEqualTo(2);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aChangeToAnyFileThatAMethodUsesMakesItsRowsAgain() throws IOException {
    plugin("Mine.java", "Library.check();");
    write(
        "other.py",
        PYTHON.formatted(
            "", "import helper; assert helper.OK and open('data.txt').read() == 'fine'"));
    String keys = "methods: nwc\nplugins: [Mine.java, other.py, classes, data.txt]";
    List<List<String>> failed = new ArrayList<>();
    for (String broken : List.of("none", "library", "none", "helper", "none", "data")) {
      Path library =
          Files.writeString(
              Files.createDirectories(folder.resolve("library")).resolve("Library.java"),
              "public class Library { public static void check() { if ("
                  + broken.equals("library")
                  + ") throw new Error(); } }");
      ToolProvider.getSystemJavaCompiler()
          .run(
              null,
              null,
              null,
              "-proc:none",
              "-d",
              folder.resolve("classes").toString(),
              library.toString());
      write("helper.py", "OK = " + (broken.equals("helper") ? 0 : 1));
      write("data.txt", broken.equals("data") ? "bad" : "fine");
      failed.add(
          study(keys, "size: 3").stream()
              .filter(run -> run.error() != null)
              .map(Run::method)
              .toList());
    }
    assertThat(failed).hasToString("[[], [mine], [], [other], [], [other]]");
  }

  @Test
  void aCancelledRunIsNoFailureOfTheMethod() throws IOException {
    plugin("mine.py", "open(" + "'" + folder.resolve("begun") + "', 'w'); sum(range(10 ** 18))");
    Supervisor cancelling =
        new Supervisor() {
          @Override
          public boolean isCancelled() {
            return Files.exists(folder.resolve("begun"));
          }
        };
    try (Methods methods =
        new Methods()
            .add(PluginFile.local(folder.resolve("mine.py").toString()), true)
            .under(cancelling)) {
      assertThatThrownBy(
              () ->
                  new Solver()
                      .initialCost(
                          Scenario.parse("uniform,size=3").instances(1).apply(1),
                          methods.named("mine")))
          .hasCauseInstanceOf(InterruptedIOException.class);
    }
  }

  @Test
  void aPythonMethodGivesReasons() throws IOException {
    Path file = write("mine.py", PYTHON.formatted("because", "because(0, 0, 'it is the corner')"));
    assertThat(
            Invocation.of(
                    "solve", "../data/examples/plants.json", "--steps", "--plugin", file.toString())
                .out())
        .contains("it is the corner", "  - Ship")
        .doesNotContain("1. Ship");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mine.py|supply[1] += 5|row 1 (Derby) ships 40 of a supply of 35|Derby +0 +15 +25 +0 +0"
            + " +35",
        "mine.py|demand[2] = 0|column 2 (Ely) gets 0 for a demand of 30|demand +25 +30 +30 +20 +15",
        "mine.py|(lambda: {}[7])()|KeyError: 7 at mine.py:3|File .mine.py., line 3, in plan",
        "Mine.java|t.ship(0, 0); t.ship(0, 0);|column 0 (York) has no open cell|at"
            + " Mine.fill.Mine.java:8"
      })
  void aWrongPlanIsShownWithItsLinesByName(String file, String line, String cause, String evidence)
      throws IOException {
    plugin(file, line);
    assertThat(
            Invocation.of(
                    "solve",
                    "../data/examples/plants.json",
                    "--plugin",
                    folder.resolve(file).toString())
                .out())
        .contains(cause)
        .containsPattern(evidence);
  }

  @Test
  void huntCallsACrashAFailure() throws IOException {
    plugin("mine.py", "1 / 0");
    assertThat(
            Invocation.of("hunt", "mine", "--plugin", folder.resolve("mine.py").toString()).out())
        .startsWith("mine fails on these costs")
        .contains("Traceback")
        .doesNotContain("misses");
  }

  @Test
  void modulesThatAreImportedByNameOrOnlyInACallAreFound() throws IOException {
    write("first.py", "def check():\n    from second.inner import OK\n    return OK");
    Files.createDirectory(folder.resolve("second"));
    write("second/inner.py", "import importlib\nOK = importlib.import_module('third').OK");
    write("third.py", "OK = True");
    write(
        "mine.py",
        "helper = __import__('fir' + 'st')\n" + PYTHON.formatted("", "assert helper.check()"));
    assertThat(study("methods: mine\nplugins: mine.py", "size: 3"))
        .map(Run::status)
        .containsExactly("optimal");
  }

  @Test
  void aRunThatLosesItsLeaseOnTheWayPublishesNothing() throws IOException {
    plugin(
        "mine.py",
        "import shutil; shutil.rmtree('" + folder.resolve("out/_work/claims") + "', True)");
    assertThatThrownBy(() -> study("plugins: mine.py", "size: 3"))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("another run has taken over");
    assertThat(folder.resolve("out/runs")).doesNotExist();
    assertThat(folder.resolve("out/_SUCCESS")).doesNotExist();

    plugin("mine.py", "pass");
    assertThat(study("plugins: mine.py", "size: 3"))
        .extracting(Run::status)
        .containsOnly(Status.OPTIMAL)
        .hasSize(4);
  }
}
