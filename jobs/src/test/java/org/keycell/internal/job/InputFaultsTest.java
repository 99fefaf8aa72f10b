package org.keycell.internal.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.internal.cli.Invocation;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.intake.HadoopDisk;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.report.Failures;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.ShipmentRow;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.RowReader;
import org.keycell.internal.study.Suite;

/** Input that is awkward, or a disk that fails as it is read. */
class InputFaultsTest {
  private static final String RECORD = "{\"costs\": [[%d]], \"supply\": [1], \"demand\": [1]%s}\n";

  private final Commands commands = InProcessRunner.commands(FaultyFileSystem.conf());
  @TempDir Path folder;

  private Results optimize(String out, List<String> files, String lanes) throws IOException {
    return commands.optimize(
        new Suite(
            "optimize",
            files,
            lanes == null
                ? ReadOptions.DEFAULTS
                : ReadOptions.DEFAULTS.with(Option.LANES.is(lanes)),
            Map.of(),
            Map.of()),
        InProcessRunner.output(folder.resolve(out).toString()));
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"plants.parquet", "plants.xlsx", "plants.gz"})
  void aPassingFaultIsNeverTakenForDamage(String name) throws IOException {
    Path examples = Path.of("../data/examples");
    Path file =
        Files.write(
            folder.resolve(name),
            name.endsWith("gz")
                ? gzip(Files.readString(examples.resolve("plants.csv")))
                : Files.readAllBytes(examples.resolve(name)));
    FaultyFileSystem disk = FaultyFileSystem.get();
    long call = 0;
    do {
      disk.failBetween(++call, call);
      try {
        assertThat(optimize("out" + call, List.of("faulty:" + file), null).manifest().rowCounts())
            .containsEntry("instances", 1L)
            .containsEntry("rejects", 0L);
      } catch (IOException | UncheckedIOException e) {
        assertThat(e).hasMessageContaining("call " + call + " fails");
      }
    } while (disk.hasFailed());
    assertThat(call).isGreaterThan(5);
  }

  @Test
  void everyMemberOfAGzipFileIsReadAndOneThatIsCutOffIsReported() throws IOException {
    Path file =
        Files.write(
            folder.resolve("lanes.csv.gz"), gzip("from,to,cost,supply,demand\nP,X,1,2,1\n"));
    byte[] second = gzip("P,Y,2,2,1\n");
    Files.write(file, Arrays.copyOf(second, 5), StandardOpenOption.APPEND);
    String lanes = file.toString();
    assertThatThrownBy(() -> optimize("out", List.of(), lanes))
        .isInstanceOf(RefusalException.class)
        .hasMessageContaining("lanes.csv.gz, whole file: this gzip file is damaged or cut short");

    Files.write(file, Arrays.copyOfRange(second, 5, second.length), StandardOpenOption.APPEND);
    assertThat(optimize("out", List.of(), lanes).manifest().rows("shipments")).isEqualTo(2);
  }

  @Test
  void aLongRecordIsReadByOneSplitAndNamedAsSolveNamesIt() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("long.jsonl"),
            RECORD.formatted(1, " ".repeat(13 << 20)) + RECORD.formatted(2, ""));
    Results results = optimize("out", List.of(file.toString()), null);
    assertThat(RowReader.first(results.folder(), Tables.SHIPMENTS, 9, row -> true))
        .map(ShipmentRow::instanceId)
        .containsExactlyInAnyOrderElementsOf(
            Invocation.of("solve", "--json", file.toString()).jsonLines().stream()
                .map(run -> run.get("instance_id").asText())
                .toList())
        .contains(file + "#1");
  }

  @Test
  void theCallsOfTheFileSystemGrowInStepWithTheFilesOfLanes() throws IOException {
    FaultyFileSystem disk = FaultyFileSystem.get();
    List<Long> calls = new ArrayList<>();
    for (int files : List.of(10, 40)) {
      Path table = Files.createDirectory(folder.resolve("table" + files));
      for (int k = 0; k < files; k++) {
        // Its size makes a bucket of every fourth file.
        Files.writeString(
            table.resolve(k + ".csv"),
            "instance_id,from,to,cost,supply,demand,note\n"
                + (k + ",P,X,1.5,1,1," + "x".repeat(9000) + "\n").repeat(120));
      }
      disk.failBetween(0, 0);
      optimize("out" + files, List.of(), "faulty:" + table);
      calls.add(disk.calls());
    }
    assertThat(calls.get(1)).isLessThanOrEqualTo(4 * calls.get(0));
  }

  @Test
  void aTimeThatTheStoreRoundsToSecondsIsNoChange() throws IOException {
    Path file =
        Files.setLastModifiedTime(
            Files.writeString(folder.resolve("a"), "1"), FileTime.fromMillis(7000));
    LongFunction<InputFile> listedAt =
        time ->
            new InputFile(
                "s", "a", file.toString(), 1, time, TableRole.ALL, null, Map.of(), null, Map.of());
    listedAt.apply(7999).requireUnchanged(new HadoopDisk(new Configuration()));
    assertThatThrownBy(
            () -> listedAt.apply(8001).requireUnchanged(new HadoopDisk(new Configuration())))
        .hasMessageContaining("a changed");
  }

  @Test
  void aGlobPassesOverNamesWithAColonAndMarkers() throws IOException {
    for (String name : List.of("run 10:30.json", "a.json", "_SUCCESS")) {
      Files.writeString(folder.resolve(name), name.startsWith("_") ? "" : RECORD.formatted(1, ""));
    }
    for (String glob :
        List.of("/*", "/{a,run*}.json", "/../" + folder.getFileName() + "*/*.json")) {
      Invocation run = Invocation.of("solve", "--json", folder + glob);
      assertThat(run.jsonLines()).as(run.err()).hasSize(2);
      assertThat(run.status()).isZero();
    }
    assertThat(Invocation.of("solve", folder + "/[a").err()).contains("not a valid glob");
  }

  @Test
  void aReportThatIsCutOffIsFinishedByTheNext() throws IOException {
    StoredFolder out =
        new StoredFolder(folder.resolve("out")).copyOf(StoredFolder.FORMAT_1.resolve("output"));
    JsonNode status = out.manifest().get("status");
    FaultyFileSystem disk = FaultyFileSystem.get();
    disk.failBetween(0, 0);
    commands.report(
        "faulty:" + new StoredFolder(folder.resolve("whole")).copyOf(out.root()).root(),
        null,
        List.of());
    long midway = disk.calls() / 2;
    disk.failBetween(midway, midway);
    assertThatThrownBy(() -> commands.report("faulty:" + out.root(), null, List.of()))
        .hasStackTraceContaining("call " + midway + " fails");
    assertThat(out.manifest().get("status").asText()).isEqualTo("running");
    commands.report("faulty:" + out.root(), null, List.of());
    assertThat(out.manifest().get("status")).isEqualTo(status);
  }

  @Test
  void warningsAreKeptAndAChangedFileOfAmountsIsNoticed() throws IOException {
    Files.writeString(folder.resolve("costs.txt"), "1 2\n3 1\n");
    Files.writeString(folder.resolve("day.json"), RECORD.formatted(1, ", \"seed\": 7"));
    Files.writeString(folder.resolve("amounts.txt"), "4 4\n");
    Path file =
        Files.writeString(
            folder.resolve("study.yaml"),
            "suites: [{name: s, costs: costs.txt, supply: amounts.txt, demand: amounts.txt}, {name:"
                + " t, files: day.json}]");
    StudySource study =
        new StudySource(
            file.toString(), List.of(), null, new Methods(), Request.of(FrontEnd.STUDY), List.of());
    OutputOptions out = InProcessRunner.output(folder.resolve("out").toString());
    commands.study(study, out);
    commands.study(study, out);
    Results results = commands.report(out.folder(), null, List.of());
    assertThat(results.manifest().rowCounts())
        .containsEntry("warnings", 1L)
        .containsEntry("runs", 6L);
    assertThat(Failures.warnings(results.folder()))
        .singleElement()
        .extracting(Warning::text)
        .asString()
        .startsWith("day.json: the key 'seed' is not used");
    assertThat(folder.resolve("out/report.html")).content(UTF_8).contains("is not used");

    Files.writeString(folder.resolve("amounts.txt"), "4 5\n");
    assertThatThrownBy(() -> commands.study(study, out)).hasMessageContaining("has changed");
  }
}
