package org.keycell.internal.job;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.report.Failures;
import org.keycell.internal.request.Budget;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Reject;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.RowReader;
import org.keycell.internal.study.Suite;
import org.keycell.internal.text.Terminal;

/** keycell deletes only what it wrote, and says what a scheduler has to know. */
class OwnershipTest {
  private static final Path RELEASE = StoredFolder.FORMAT_1.resolveSibling("release-0.2.0");

  private final StringWriter err = new StringWriter();
  private final Commands commands =
      new Commands(
          new InProcessRunner(new Configuration()),
          new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), false));

  @TempDir Path folder;

  private Path write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    return Files.writeString(folder.resolve(file), text);
  }

  private OutputOptions overwriting(String out) {
    return new OutputOptions(
        folder.resolve(out).toString(), true, null, new Budget(0, null), false);
  }

  private StudySource study(String suite) throws IOException {
    return InProcessRunner.study(
        write("study.yaml", "suites: [{name: " + suite + ", generate: {size: 3}}]").toString());
  }

  private static Suite suite(Path input) {
    return new Suite(
        "optimize", List.of(input.toString()), ReadOptions.DEFAULTS, Map.of(), Map.of());
  }

  private Set<String> files(String out) throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve(out))) {
      return all.filter(Files::isRegularFile)
          .map(file -> folder.resolve(out).relativize(file).toString())
          .collect(Collectors.toSet());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void otherPeoplesFilesOutliveEveryCommand(boolean ofEarlierRelease) throws IOException {
    if (ofEarlierRelease) {
      new StoredFolder(folder.resolve("out")).copyOf(RELEASE.resolve("study"));
    } else {
      write("out/README", "mine");
      commands.study(study("made"), overwriting("out"));
    }
    List<String> mine =
        List.of(
            "README",
            "tables/1-introduction.tex",
            "tables/1-made-notes.tex",
            "tables/all.fdb_latexmk",
            "tables/all.pdf",
            "prices.csv",
            "reduced_costs/mine.txt",
            "runs/_notes",
            "_work/run-1/mine");
    for (String file : mine) {
      write("out/" + file, "mine");
    }
    write("out/_SUCCESS", "");
    commands.report(folder.resolve("out").toString(), null, List.of());
    commands.study(study("other"), overwriting("out"));
    assertThat(files("out"))
        .contains("tables/1-other-summary.tex")
        .doesNotContain("tables/1-made-summary.tex");
    assertThat(err.toString()).doesNotContain("not keycell's");

    commands.optimize(suite(Path.of("../data/examples/plants.csv")), overwriting("out"));
    assertThat(err.toString()).contains("prices.csv is not keycell's");
    for (String file : mine) {
      assertThat(folder.resolve("out").resolve(file)).hasContent("mine");
    }
    assertThat(
            files("out").stream()
                .filter(
                    file ->
                        !mine.contains(file)
                            && !file.matches("(instances|shipments|prices|rejects|warnings)/.*")))
        .containsExactlyInAnyOrder("manifest.json", "_SUCCESS", "shipments.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "runs/part-00000-0123456789ab.parquet",
        "summary/_mine.parquet",
        "runs/day=1/a.parquet"
      })
  void aFileThatWouldBeReadAsPartOfATableIsRefused(String file) throws IOException {
    commands.study(study("s"), overwriting("out"));
    Path mine = write("out/" + file, "mine");
    assertThatThrownBy(() -> commands.study(study("s"), overwriting("out")))
        .hasMessageContaining("read as part of that table");
    assertThatThrownBy(() -> commands.report(folder.resolve("out").toString(), null, List.of()))
        .hasMessageContaining("not keycell's");
    assertThat(mine).hasContent("mine");
  }

  @Test
  void aReportOnAnUnfinishedCopyChangesNothing() throws IOException {
    commands.study(study("s"), overwriting("out"));
    StoredFolder out = new StoredFolder(folder.resolve("out"));
    String whole = out.content();
    Path file = folder.resolve("out/instances").toFile().listFiles()[0].toPath();
    Files.move(file, folder.resolve("late"));
    assertThatThrownBy(() -> commands.report(out.root().toString(), null, List.of()))
        .hasMessageContaining(file + " is missing");
    Files.move(folder.resolve("late"), file);
    assertThat(out.content()).isEqualTo(whole);
  }

  @Test
  void whatIsLeftOfAPartStaysUntilItHasBeenMadeAgain() throws IOException {
    commands.study(study("s"), overwriting("out"));
    Path runs = folder.resolve("out/runs").toFile().listFiles()[0].toPath();
    Files.delete(folder.resolve("out/instances").toFile().listFiles()[0].toPath());
    Folder out = new Folder(folder.resolve("out").toString(), new Configuration());
    try (Committer cutOff = new Committer(out, note -> {})) {
      cutOff.resume(Committer.inspect(out).orElseThrow());
    }
    assertThatThrownBy(() -> commands.report(out.location(), null, List.of()))
        .hasMessageContaining("run the study");
    assertThat(runs).exists();
    commands.study(study("s"), InProcessRunner.output(out.location()));
    assertThat(runs.getParent().toFile().list())
        .hasSize(1)
        .doesNotContain(runs.getFileName().toString());
  }

  @Test
  void aLinkToNothingAmongThePartsIsRefused() throws IOException {
    write("lanes/a.csv", "from,to,cost,supply,demand\nA,X,9,5,5\n");
    Files.createSymbolicLink(folder.resolve("lanes/b.csv"), folder.resolve("gone.csv"));
    for (String input : List.of("lanes", "lanes/*.csv")) {
      assertThatThrownBy(() -> commands.optimize(suite(folder.resolve(input)), overwriting("out")))
          .hasMessageContaining("b.csv is a link to a file that is not there");
    }
  }

  @Test
  void inputInsideTheOutputIsRefusedThroughALinkToo() throws IOException {
    commands.generate(study("s"), GenerateWorkload.PARQUET, overwriting("g"));
    Set<String> before = files("g");
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("g"));
    for (String out : List.of("g", "link")) {
      assertThatThrownBy(() -> commands.optimize(suite(folder.resolve("g")), overwriting(out)))
          .hasMessageContaining("lies inside the output");
    }
    assertThat(files("g")).isEqualTo(before);
    assertThatThrownBy(() -> InProcessRunner.output("table:plans"))
        .hasMessageContaining("no table of the catalog");
  }

  @Test
  void aLeaseFromAnotherContainerOfThisHostIsNotTakenForDead() throws Exception {
    Folder out = new Folder(folder.toString(), new Configuration());
    Path claims = folder.resolve("_work/claims");
    String own;
    try (Committer first = new Committer(out, note -> {})) {
      assertThat(first.folder()).isSameAs(out);
      own = claims.toFile().list()[0];
    }
    String dead = ",4194000,1,abc";
    Path other = write("_work/claims/" + own.replaceFirst("~.*", "~0") + dead, "");
    assertThatThrownBy(
            () ->
                new Committer(
                    out, note -> other.toFile().setLastModified(System.currentTimeMillis() + 2000)))
        .hasMessageContaining("in use by process 4194000");
    Files.move(other, claims.resolve(own.replaceFirst(",.*", dead)));
    new Committer(out, note -> {}).close();
    assertThat(claims).isEmptyDirectory();
  }

  @Test
  void infeasibleProblemsHaveTheirOwnBudgetAndEverythingIsCounted() throws IOException {
    String rows =
        IntStream.range(0, 206)
                .mapToObj(k -> "p%d,A,X,1,5,5,3,new\n".formatted(k))
                .collect(joining())
            + "bad,A,X,one,5,5,\n";
    Suite suite =
        suite(write("lanes.csv", "instance_id,from,to,cost,supply,demand,capacity,note\n" + rows));
    Suite networks =
        new Suite(
            "optimize",
            suite.files(),
            ReadOptions.of(Request.of(FrontEnd.COMMAND_LINE), ReadOptions.Purpose.PIPELINE),
            Map.of(),
            Map.of());
    Map<Budget, Boolean> accepts =
        Map.of(
            new Budget(207, null),
            true,
            new Budget(206, null),
            false,
            new Budget(0, 300L),
            false,
            new Budget(1, 206L),
            true,
            new Budget(300, 205L),
            false);
    for (Budget budget : accepts.keySet()) {
      Results results =
          commands.optimize(
              networks,
              new OutputOptions(folder.resolve("out").toString(), false, null, budget, false));
      Manifest manifest = results.manifest();
      assertThat(manifest.status().equals(Manifest.COMPLETE))
          .isEqualTo(accepts.get(budget))
          .isEqualTo(Files.exists(folder.resolve("out/_SUCCESS")));
      assertThat(manifest.counts())
          .isEqualTo(
              Map.of(
                  "optimal", 0L, "infeasible", 206L, "failed", 0L, "rejected", 1L, "warnings", 1L));
      assertThat(Instant.parse(manifest.started())).isBefore(Instant.parse(manifest.finished()));
      assertThat(RowReader.first(results.folder(), Tables.REJECTS, 9, row -> true))
          .map(Reject::instanceId)
          .containsExactly("bad");
      assertThat(Failures.warnings(results.folder()))
          .map(Warning::message)
          .singleElement()
          .asString()
          .contains("'note'");
    }
  }
}
