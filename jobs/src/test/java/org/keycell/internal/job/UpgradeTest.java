package org.keycell.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.ParquetSchema;
import org.keycell.internal.store.RowReader;

/** The first release's output, as a later one with more columns finds it. */
class UpgradeTest {
  @TempDir Path folder;

  private record LaterReject(
      String suite, @Nullable Long added, String file, String position, String reason) {}

  private record LaterInstance(
      String suite,
      String scenario,
      String instanceId,
      Map<String, String> parameters,
      @Nullable Long replicate,
      @Nullable String file,
      int m,
      int n,
      double totalSupply,
      double totalDemand,
      String objective,
      int forbiddenRoutes,
      String status,
      @Nullable Double optimalCost,
      @Nullable String optimalCostText,
      boolean exact,
      @Nullable String error,
      @Nullable String added) {}

  private static List<Table<?>> laterTables() {
    return List.of(Tables.INSTANCES.as(LaterInstance.class), Tables.REJECTS.as(LaterReject.class));
  }

  static void upgrade(String location) throws IOException {
    Folder out = new Folder(location, FaultyFileSystem.conf());
    try (Committer committer = new Committer(out, note -> {})) {
      committer.resume(Committer.inspect(out).orElseThrow());
      UpgradeJob.run(
          new InProcessRunner(FaultyFileSystem.conf()), committer, UpgradeTest::laterTables);
    }
  }

  private StoredFolder old() throws IOException {
    return new StoredFolder(folder.resolve("out")).copyOf(StoredFolder.FORMAT_1.resolve("output"));
  }

  @Test
  void oldValuesAreKeptAndNewColumnsAreNull() throws IOException {
    StoredFolder out = old();
    Map<String, List<String>> before = out.tables();
    upgrade(out.root().toString());

    Map<String, List<String>> after = out.tables();
    for (Table<?> table : laterTables()) {
      assertThat(after.get(table.name()).remove(ParquetSchema.of(table).toString())).isTrue();
      before.get(table.name()).removeIf(line -> line.startsWith("message "));
    }
    assertThat(after).isEqualTo(before);
    assertThat(out.manifest().at("/columns/rejects/added").asText()).isEqualTo("int64");
    assertThat(
            RowReader.first(
                new Folder(out.root().toString(), new Configuration()),
                Tables.REJECTS.as(LaterReject.class),
                9,
                row -> true))
        .singleElement()
        .matches(row -> row.added() == null && row.file().equals("instances.jsonl"));
  }

  @Test
  void aFolderWithColumnsOfALaterReleaseIsRefused() throws IOException {
    String out = old().root().toString();
    upgrade(out);
    Commands commands = InProcessRunner.commands(new Configuration());
    assertThatThrownBy(() -> commands.report(out, null, List.of()))
        .isInstanceOf(RefusalException.class)
        .hasMessageContaining("columns in instances");
    assertThatThrownBy(
            () ->
                commands.study(
                    InProcessRunner.study(StoredFolder.FORMAT_1.resolve("study.yaml").toString()),
                    InProcessRunner.output(out)))
        .hasMessageContaining("Upgrade keycell");
  }
}
