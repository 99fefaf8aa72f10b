package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Other people's files, with the answers that are published for them. */
@EnabledIfSystemProperty(named = "keycell.corpus", matches = ".+")
class CorpusIT {
  private final Path corpus = Path.of(System.getProperty("keycell.corpus"));

  @Test
  void aStudyOfTheImageBenchmarksGivesTheirOptimaOnTheVectorPath(@TempDir Path folder)
      throws IOException {
    List<String> expected = new ArrayList<>();
    for (String line : Files.readAllLines(corpus.resolve("index.jsonl"))) {
      JsonNode entry = new ObjectMapper().readTree(line);
      if (entry.get("file").asText().matches("plain/(mnist|Circle).*")) {
        expected.add(entry.get("file").asText() + " " + entry.get("optimum").asText());
      }
    }
    Path study =
        Keycell.write(
            folder.resolve("study.yaml"),
            "suites: [{name: s, files: [plain/mnist_*, plain/Circle*]}]");
    Tables out = new Tables(folder.resolve("out"));
    Keycell.run("study", study, "--base", corpus, "--out", out.folder()).expect(0);
    assertThat(out.query("select distinct instance_id, optimal_cost::bigint from $runs"))
        .hasSize(6)
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(out.manifest().at("/versions/kernel").asText()).isEqualTo("vector");
  }
}
