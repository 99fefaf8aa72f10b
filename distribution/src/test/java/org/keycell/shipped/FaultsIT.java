package org.keycell.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Inputs on which an earlier release failed. Each line of the index is a command, and what must
 * come of it.
 */
class FaultsIT {
  private static final Path FAULTS = Path.of("src/test/resources/faults").toAbsolutePath();
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path scratch;

  static List<String> lines() throws IOException {
    return Files.readAllLines(FAULTS.resolve("index.jsonl"));
  }

  @ParameterizedTest
  @MethodSource("lines")
  void aCommandGivesWhatItsLineSays(String line) throws IOException {
    JsonNode entry = JSON.readTree(line);
    Path folder = FAULTS.resolve(entry.get("folder").asText());
    List<String> words =
        Pattern.compile("'[^']*'|\\S+")
            .matcher(entry.get("run").asText())
            .results()
            .map(word -> word.group().replace("'", ""))
            .map(
                word ->
                    word.contains("*") || Files.exists(folder.resolve(word))
                        ? folder + "/" + word
                        : word)
            .toList();
    boolean solves = words.get(0).equals("solve");
    Keycell.Result result =
        Keycell.run(words, solves ? List.of("--json") : List.of("--out", scratch));

    if (entry.has("fails")) {
      assertThat(result.status()).isIn(2, 3);
      assertThat(result.err()).contains(entry.get("fails").asText());
      assertThat(scratch.resolve("_SUCCESS")).doesNotExist();
      return;
    }
    if (entry.has("refuse")) {
      assertThat(result.expect(2).err()).containsIgnoringCase(entry.get("refuse").asText());
      return;
    }
    result.expect(0);
    List<Double> optima = new ArrayList<>();
    for (String row :
        solves
            ? result.out().lines().toList()
            : new Tables(scratch)
                .query("select json_object('optimal_cost', optimal_cost) from $instances")) {
      optima.add(JSON.readTree(row).get("optimal_cost").asDouble());
    }
    if (entry.has("optima")) {
      assertThat(optima)
          .usingElementComparator(
              (a, b) -> Math.abs(a - b) <= 1e-15 * Math.abs(b) ? 0 : a.compareTo(b))
          .containsExactlyInAnyOrder(JSON.treeToValue(entry.get("optima"), Double[].class));
    } else {
      assertThat(optima).hasSize(entry.path("instances").asInt(1));
    }
    List<String> warnings =
        result.err().lines().filter(each -> each.startsWith("warning: ")).toList();
    assertThat(warnings).hasSize(entry.path("warnings").size());
    for (int k = 0; k < warnings.size(); k++) {
      assertThat(warnings.get(k)).contains(entry.get("warnings").get(k).asText());
    }
  }
}
