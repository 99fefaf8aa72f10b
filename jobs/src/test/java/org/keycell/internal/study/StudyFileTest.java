package org.keycell.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycell.internal.input.Collected;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.plugins.PluginFile;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;

class StudyFileTest {
  private static final String SMALL = "suites:\n  - name: a\n    generate:\n      size: 3x4\n";

  private static Study read(String text, String... overrides) throws IOException {
    return StudyFile.read(
        Collected.source("conf/trial.yaml", text.getBytes(UTF_8)),
        List.of(overrides),
        new Methods(),
        Request.of(FrontEnd.STUDY),
        PluginFile::local);
  }

  @Test
  void whatIsLeftOutTakesItsDefault() throws IOException {
    Suite suite =
        new Suite(
            "a",
            List.of(),
            ReadOptions.of(Request.of(FrontEnd.STUDY), ReadOptions.Purpose.HEURISTICS),
            Map.of("uniform,size=3x4", 1L),
            Map.of());
    assertThat(read(SMALL))
        .isEqualTo(
            new Study("trial", 1, List.of("kcm", "vam", "mdm"), "dantzig", 0, List.of(suite)));
  }

  @Test
  void jsonReadsAsYamlDoes() throws IOException {
    assertThat(read("{\n\t\"suites\": [{\"name\": \"a\", \"generate\": {\"size\": \"3x4\"}}]}"))
        .isEqualTo(read(SMALL));
  }

  @Test
  void listsAreCrossed() throws IOException {
    Study study =
        read(
            SMALL.replace("3x4", "[2x2, 3x4]") + "      imbalance: [1, 1.50]\n      replicates: 7");
    assertThat(study.suites().get(0).scenarios())
        .isEqualTo(
            Map.of(
                "uniform,size=2x2",
                7L,
                "uniform,size=3x4",
                7L,
                "uniform,imbalance=1.5,size=2x2",
                7L,
                "uniform,imbalance=1.5,size=3x4",
                7L));
  }

  @Test
  void aMethodRunsOnceHoweverItIsNamed() throws IOException {
    assertThat(read(SMALL + "methods: [VAM, vam@zero, vam@max]").methods())
        .containsExactly("vam", "vam@max");
  }

  @Test
  void overridesReachSuitesByNameOrNumber() throws IOException {
    Study study =
        read(
            SMALL,
            "seed=010",
            "methods=mdm,kcm",
            "suites.a.generate.replicates=5",
            "suites.0.generate.size=[2x2]");
    assertThat(study.seed()).isEqualTo(10);
    assertThat(study.methods()).containsExactly("mdm", "kcm");
    assertThat(study.suites().get(0).scenarios()).isEqualTo(Map.of("uniform,size=2x2", 5L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          sead: 2                  | did you mean 'seed'
          colour: 2                | 'colour'. Valid: name
          methods: [vma]           | did you mean 'vam'
          methods: [vam@lst]       | did you mean 'last'
          pivot: danzig            | did you mean 'dantzig'
          `    file: a`            | did you mean 'files'
          `      replicate: 2`     | did you mean 'replicates'
          `      family: unifrom`  | did you mean 'uniform'
          `      replicates: 0`    | whole number from 1
          `      imbalance: -1`    | imbalance is '-1'
          `      size: 2x2`        | given twice
          `    published_arpd: {kmc: 1}` | did you mean 'kcm'
          `  - {name: a, files: f}` | two suites
          `  - name: b`            | has no instances
          `  - {name: b, generate: {size: 9000x9000}}` | --max-cells
          `  - {name: b, generate: {size: [2x2, 2X2]}}` | twice
          `  - {name: b, generate: {replicates: 2}}` | size
          seed: 1.5                | whole number
          methods: []              | empty list
          name: a: b               | not valid YAML
          """)
  void aMistakeNamesItsLineAndTheRemedy(String line, String remedy) {
    assertThatThrownBy(() -> read(SMALL + line))
        .isInstanceOf(RefusalException.class)
        .hasMessageStartingWith("conf/trial.yaml, line 5: ")
        .hasMessageContaining(remedy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "seed|KEY=VALUE",
        "sead=2|mean 'seed'",
        "suite.a.name=b|mean 'suites'",
        "seed=x|give a number",
        "suites.a=1|has no keys"
      })
  void aMistakeInAnOverrideNamesTheOverride(String override, String remedy) {
    assertThatThrownBy(() -> read(SMALL, override))
        .isInstanceOf(RefusalException.class)
        .hasMessageStartingWith("--set " + override)
        .hasMessageContaining(remedy);
  }

  @Test
  void aLongFileIsReadToItsEnd() throws IOException {
    assertThat(read(SMALL + "# a remark\n".repeat(10_000) + "seed: 7").seed()).isEqualTo(7);
  }

  @Test
  void tooManyScenariosAreRefused() {
    String values = IntStream.rangeClosed(1, 400).boxed().toList().toString();
    assertThatThrownBy(
            () ->
                read(
                    SMALL,
                    "suites.a.generate.cost_max=" + values,
                    "suites.a.generate.amount_max=" + values))
        .hasMessageContaining("100,000 scenarios");
  }

  @Test
  void theShippedStudiesAreValid() throws IOException {
    try (Stream<Path> listing = Files.list(Path.of("../conf"))) {
      assertThat(listing.filter(file -> file.toString().endsWith(".yaml")))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(read(Files.readString(file)).suites()).isNotEmpty());
    }
  }
}
