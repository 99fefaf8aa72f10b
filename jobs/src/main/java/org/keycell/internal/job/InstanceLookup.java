package org.keycell.internal.job;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.json.JsonWriter;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.intake.Disk;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.intake.Intake;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;

/**
 * Finds one instance of a study by its id, in one suite or in any where that is null, and gives it
 * as JSON.
 */
public record InstanceLookup(String id, @Nullable String suite) {
  private static final Pattern GENERATED = Pattern.compile("(.*)/([1-9]\\d{0,17})");

  public Optional<String> generated(Study study) throws IOException {
    Matcher parts = GENERATED.matcher(id);
    if (!parts.matches()) {
      return Optional.empty();
    }
    long replicate = Long.parseLong(parts.group(2));
    Map<List<Object>, Suite> owners = new HashMap<>();
    suites(study)
        .filter(each -> each.scenarios().getOrDefault(parts.group(1), 0L) >= replicate)
        .forEach(each -> owners.put(List.of(study.seedOf(each), each.read().ofGenerated()), each));
    if (owners.isEmpty()) {
      return Optional.empty();
    }
    if (owners.size() > 1) {
      throw new RefusalException(
          "several suites have an instance "
              + Words.quote(id)
              + ", under different objectives, seeds or roles; choose one with --suite");
    }
    Suite owner = owners.values().iterator().next();
    return Optional.of(
        JsonWriter.line(
            Instance.of(
                id,
                Scenario.parse(parts.group(1))
                    .instances(study.seedOf(owner), owner.read().ofGenerated())
                    .apply(replicate),
                "generated")));
  }

  public String read(Study study, List<InputFile> files, Disk disk) throws IOException {
    Map<String, String> bySuite = new LinkedHashMap<>();
    for (Suite owner : suites(study).toList()) {
      List<InputFile> own =
          files.stream().filter(file -> file.suite().equals(owner.name())).toList();
      new Intake(
              (origin, instance) -> {
                if (instance.id().equals(id)) {
                  bySuite.put(owner.name(), JsonWriter.line(instance));
                }
              },
              owner.read().request())
          .read(own, disk, group -> group.isEmpty() || group.equals(Cells.clean(id)), owner.read());
    }
    if (Set.copyOf(bySuite.values()).size() > 1) {
      throw new RefusalException(
          "the suites "
              + String.join(", ", bySuite.keySet())
              + " each have an instance "
              + Words.quote(id)
              + "; choose one with --suite");
    }
    return bySuite.values().stream().findFirst().orElseThrow(() -> unknown(study));
  }

  private RefusalException unknown(Study study) {
    Map<String, Long> scenarios = new LinkedHashMap<>();
    suites(study)
        .forEach(
            each ->
                each.scenarios().forEach((name, count) -> scenarios.merge(name, count, Math::max)));
    String nearest =
        scenarios.isEmpty()
            ? ""
            : Spelling.nearest(id.replaceAll("/\\d*$", ""), scenarios.keySet());
    return new RefusalException(
        "the study has no instance "
            + Words.quote(id)
            + (nearest.isEmpty()
                ? ""
                : "; the nearest ids run from " + nearest + "/1 to /" + scenarios.get(nearest)));
  }

  private Stream<Suite> suites(Study study) {
    if (suite != null && study.suite(suite).isEmpty()) {
      throw new RefusalException(
          Spelling.unknown("suite", suite, study.suites().stream().map(Suite::name).toList()));
    }
    return study.suites().stream().filter(each -> suite == null || each.name().equals(suite));
  }
}
