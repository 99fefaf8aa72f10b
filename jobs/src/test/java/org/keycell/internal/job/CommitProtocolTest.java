package org.keycell.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.request.Budget;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Request;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.study.Suite;

/**
 * Whichever call of the file system fails, the same command then gives the tables of a clean run.
 */
class CommitProtocolTest {
  private static final Path FIXTURE = StoredFolder.FORMAT_1;

  private final Commands commands = InProcessRunner.commands(FaultyFileSystem.conf());
  @TempDir Path folder;

  private interface Command {
    void run(String out) throws IOException;
  }

  /** After a crash no further call gets through, not even one that cleans up. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFirstRun(boolean crashes) throws IOException {
    Suite suite =
        new Suite(
            "optimize",
            List.of(FIXTURE.resolve("instances.jsonl").toString()),
            ReadOptions.DEFAULTS,
            Map.of(),
            Map.of());
    failEachCall(
        Files.createDirectory(folder.resolve("empty")),
        crashes,
        out -> commands.optimize(suite, InProcessRunner.output(out)));
  }

  /**
   * Until the manifest speaks of the new plan the old one is whole, and from then on the new one
   * is.
   */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anOverwriteLeavesOneOfTheTwoPlans(boolean crashes) throws IOException {
    Path input = folder.resolve("day.json");
    Suite suite =
        new Suite("optimize", List.of(input.toString()), ReadOptions.DEFAULTS, Map.of(), Map.of());
    String instance = "{\"costs\": [[%d]], \"supply\": [1], \"demand\": [1]}";
    Files.writeString(input, instance.formatted(1));
    StoredFolder old = new StoredFolder(folder.resolve("old"));
    commands.optimize(suite, InProcessRunner.output(old.root().toString()));
    Files.writeString(old.root().resolve("notes.txt"), "mine");
    Files.writeString(input, instance.formatted(22));
    Set<String> left = new HashSet<>();
    failEachCall(
        old.root(),
        crashes,
        out ->
            commands.optimize(
                suite, new OutputOptions(out, true, null, new Budget(0, null), false)),
        out -> {
          Folder stored = new Folder(out.root().toString(), FaultyFileSystem.conf());
          Manifest manifest = Committer.inspect(stored).orElseThrow();
          boolean isOld = manifest.inputs().get(0).bytes() < Files.size(input);
          left.add(isOld ? "old" : "new");
          assertThat(Committer.committed(stored, manifest)).hasSize(1);
          if (isOld) {
            assertThat(out.tables()).isEqualTo(old.tables());
          }
          if (Files.exists(out.root().resolve("_SUCCESS"))) {
            assertThat(manifest.status()).isEqualTo(Manifest.COMPLETE);
          }
        });
    assertThat(left).containsExactlyInAnyOrder("old", "new");
  }

  @Test
  void anUpgradeOfTheFirstReleasesOutput() throws IOException {
    failEachCall(FIXTURE.resolve("output"), true, UpgradeTest::upgrade);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStudyThatGainsAMethodAndInstances(boolean crashes) throws IOException {
    StudySource more =
        new StudySource(
            FIXTURE.resolve("study.yaml").toString(),
            List.of("methods=kcm,vam,mdm", "suites.made.generate.replicates=5"),
            null,
            new Methods(),
            Request.of(FrontEnd.STUDY),
            List.of());
    failEachCall(
        FIXTURE.resolve("output"),
        crashes,
        out -> commands.study(more, InProcessRunner.output(out)));
  }

  private interface Check {
    void afterFault(StoredFolder out) throws IOException;
  }

  private void failEachCall(Path start, boolean crashes, Command command) throws IOException {
    failEachCall(start, crashes, command, out -> {});
  }

  private void failEachCall(Path start, boolean crashes, Command command, Check check)
      throws IOException {
    FaultyFileSystem disk = FaultyFileSystem.get();
    disk.failBetween(0, 0);
    StoredFolder clean = new StoredFolder(folder.resolve("clean")).copyOf(start);
    command.run("faulty:" + clean.root());
    String expected = clean.content();
    long faults = 0;
    for (boolean failed = true; failed; ) {
      StoredFolder out = new StoredFolder(folder.resolve("out" + ++faults)).copyOf(start);
      disk.failBetween(faults, crashes ? Long.MAX_VALUE : faults);
      try {
        command.run("faulty:" + out.root());
        assertThat(out.content())
            .as("a run that ends well though call %s failed", faults)
            .isEqualTo(expected);
      } catch (IOException | RuntimeException e) {
        assertThat(e).hasStackTraceContaining(" fails");
      }
      failed = disk.hasFailed();
      disk.failBetween(0, 0);
      check.afterFault(out);
      // A lease lapses with its process, and this process lives on.
      disk.delete(new org.apache.hadoop.fs.Path("faulty:" + out.root() + "/_work/claims"), true);
      command.run("faulty:" + out.root());
      assertThat(out.content()).as("after call %s failed", faults).isEqualTo(expected);
    }
    assertThat(faults).isGreaterThan(50);
  }
}
