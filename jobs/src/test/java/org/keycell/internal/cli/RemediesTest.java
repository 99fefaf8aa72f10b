package org.keycell.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Collected;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.formats.FormatDetector;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.intake.Intake;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.plugins.PluginFile;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Reject;
import org.keycell.internal.study.StudyFile;
import org.keycell.internal.study.Suite;
import org.keycell.solver.Solver;

/**
 * Follows each remedy as it is printed. The DataFrame API, SQL and Python follow the same cases in
 * their own tests.
 */
class RemediesTest {
  private static final Pattern FLAGS = Pattern.compile("(?:give|as in) (--.*?)(?=; |\n)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
  private static final Pattern KEY = Pattern.compile("(?:give|as in) (\\w+): (.*?)(?=; |\n)");

  @TempDir Path folder;

  record Case(
      Fault.Kind kind,
      String text,
      String charset,
      Map<String, String> options,
      List<Integer> optima,
      boolean lanes,
      boolean pipeline) {
    Path write(Path folder) throws IOException {
      return Files.writeString(
          folder.resolve("input"), text, Charset.forName(Objects.toString(charset, "UTF-8")));
    }

    Map<String, String> options(Path file) {
      Map<String, String> given = new TreeMap<>(options == null ? Map.of() : options);
      given.replaceAll((key, value) -> value.replace("@", file.toString()));
      return given;
    }
  }

  static List<Case> cases() throws IOException {
    return new ObjectMapper()
        .readerFor(Case.class)
        .<Case>readValues(new File("src/test/resources/remedies.jsonl"))
        .readAll();
  }

  /** Returns the faults and the optima of a suite. */
  private static Collected read(List<String> files, ReadOptions options) throws IOException {
    Collected found = new Collected(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    new Intake(
            new Intake.Receiver() {
              @Override
              public void add(Origin origin, Instance instance) {
                found.instances().add(instance);
              }

              @Override
              public void reject(Reject reject) {
                found.rejects().add(reject.reason() + "\n");
              }
            },
            options.request())
        .read(Path.of(""), files, InputStream.nullInputStream(), options);
    return found;
  }

  @Test
  void everyKindThatHasAnOptionHasACaseOfThatKind() throws IOException {
    for (Case each : cases()) {
      Path file = each.write(folder);
      if (!each.options(file).containsKey("lanes")) {
        List<Fault.Kind> kinds = new ArrayList<>();
        FormatDetector.read(
            ByteSource.of(Files.readAllBytes(file), "input"),
            Map.of(),
            ReadOptions.of(
                Request.of(FrontEnd.COMMAND_LINE).with(each.options(file)),
                ReadOptions.Purpose.PIPELINE),
            new InstanceSink() {
              @Override
              public void instance(Instance instance, String position) {}

              @Override
              public void reject(Fault fault) {
                kinds.add(fault.kind());
              }

              @Override
              public void warn(String message) {}
            });
        assertThat(kinds).as(each.text()).containsExactly(each.kind());
      }
    }
    assertThat(cases())
        .extracting(Case::kind)
        .containsAll(
            EnumSet.complementOf(
                EnumSet.of(Fault.Kind.USAGE, Fault.Kind.MALFORMED, Fault.Kind.DAMAGED)));
  }

  static Stream<Case> ofEveryCommand() throws IOException {
    return cases().stream().filter(each -> !each.pipeline());
  }

  private static Invocation solve(Path file, Map<String, String> options) {
    return Invocation.of(
        Stream.concat(
                Stream.of("solve", "--json", file.toString())
                    .limit(options.containsKey("lanes") ? 2 : 3),
                options.entrySet().stream()
                    .map(
                        option ->
                            "--"
                                + option.getKey().replace('_', '-')
                                + (option.getValue().isEmpty() ? "" : "=" + option.getValue())))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @MethodSource("ofEveryCommand")
  void onTheCommandLine(Case each) throws IOException {
    Path file = each.write(folder);
    Invocation refused = solve(file, each.options(file));
    assertThat(refused.status()).isEqualTo(2);
    List<Integer> optima = new ArrayList<>();
    for (MatchResult remedy :
        FLAGS.matcher(refused.err().replaceAll("(?m)^warning.*", "")).results().toList()) {
      List<String> words =
          WORD.matcher(remedy.group(1))
              .results()
              .map(word -> word.group(word.group(1) == null ? 2 : 1))
              .toList();
      Map<String, String> options = each.options(file);
      options.put(
          words.get(0).substring(2).replace('-', '_'), words.size() > 1 ? words.get(1) : "");
      Invocation run = solve(file, options);
      assertThat(run.status()).as("%s: %s", remedy.group(1), run.err()).isZero();
      optima.add(run.jsonLines().get(0).get("optimal_cost").asInt());
    }
    assertThat(optima).as(refused.err()).isEqualTo(each.optima());
  }

  private static Collected study(Path file, Map<String, String> keys) throws IOException {
    String suite =
        keys.entrySet().stream()
            .map(
                key ->
                    key.getKey()
                        + ": "
                        + (key.getKey().equals("lanes") ? "{routes: %s}" : "%s")
                            .formatted(key.getValue()))
            .collect(
                joining(
                    "\n    ",
                    "suites:\n  - name: s\n    ",
                    keys.containsKey("lanes") ? "" : "\n    files: " + file));
    Suite read =
        StudyFile.read(
                ByteSource.of(suite.getBytes(UTF_8), "study"),
                List.of(),
                new Methods(),
                Request.of(FrontEnd.STUDY),
                PluginFile::local)
            .suites()
            .get(0);
    return read(read.files(), read.read());
  }

  @ParameterizedTest
  @MethodSource("ofEveryCommand")
  void inAStudyFile(Case each) throws IOException {
    Path file = each.write(folder);
    String refusal = study(file, each.options(file)).rejects().get(0);
    List<Integer> optima = new ArrayList<>();
    for (MatchResult remedy : KEY.matcher(refusal).results().toList()) {
      Map<String, String> keys = each.options(file);
      keys.put(remedy.group(1), remedy.group(2));
      Collected found = study(file, keys);
      assertThat(found.rejects()).as(remedy.group()).isEmpty();
      optima.add(
          new Solver()
              .solve(found.instances().get(0).problem())
              .optimalCost()
              .orElseThrow()
              .intValue());
    }
    assertThat(refusal).doesNotContain("--");
    assertThat(optima).as(refusal).isNotEmpty().isSubsetOf(each.optima());
  }
}
