package org.keycell.internal.store;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.methods.Search;
import org.keycell.internal.methods.Variants;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.Request;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;

/**
 * A study as the manifest has it. These records and their texts are the stored format, so no
 * component is renamed or removed, and each one that is added may be missing.
 */
public record StudyRecord(
    String name,
    long seed,
    List<String> methods,
    String pivot,
    int shuffles,
    List<SuiteRecord> suites,
    @Nullable List<String> plugins,
    @Nullable BigDecimal timeLimit,
    int repeats,
    @Nullable String focus,
    @Nullable List<String> best,
    @Nullable Map<String, String> tuned,
    @Nullable List<String> ablated,
    @Nullable Map<String, Search> searches,
    @Nullable Map<String, String> labels,
    @Nullable Map<String, String> latexLabels,
    @Nullable List<String> rivals,
    boolean features) {

  /**
   * A suite.
   *
   * @param lanes the tables of lanes, which releases up to 0.3.0 kept apart from the options
   * @param read the options by their keys. Those releases nested some, and had entries that are no
   *     options
   */
  record SuiteRecord(
      String name,
      List<String> files,
      @Nullable Map<String, Object> lanes,
      Map<String, Object> read,
      Map<String, Long> scenarios,
      Map<String, BigDecimal> publishedArpd,
      @Nullable String role,
      @Nullable Long seed) {
    private static final String ZONE = "time_zone";

    static SuiteRecord of(Suite suite) {
      Map<String, Object> read = new LinkedHashMap<>();
      Request request =
          suite.read().request().without(Option.STRICT, Option.MAX_REJECTS, Option.MAX_INFEASIBLE);
      (request.has(Option.MAXIMIZE) ? request.without(Option.OBJECTIVE) : request)
          .given()
          .forEach(
              (option, values) ->
                  read.put(
                      option.key(),
                      values.isEmpty()
                          ? true
                          : option.shape == Option.Shape.WORD ? values.get(0) : values));
      read.put(ZONE, suite.read().zone().getId());
      return new SuiteRecord(
          suite.name(),
          suite.files(),
          null,
          read,
          suite.scenarios(),
          suite.publishedArpd(),
          suite.training() ? "train" : "test",
          suite.seed());
    }

    Suite suite() {
      Map<String, Object> keyed = new HashMap<>(read);
      for (Object group :
          Arrays.asList(read.get("pointers"), read.get("networks"), read.get("plans"), lanes)) {
        if (group instanceof Map<?, ?> nested) {
          nested.forEach(
              (key, value) ->
                  keyed.put(key.equals("routes") ? Option.LANES.key() : key.toString(), value));
        }
      }
      keyed.keySet().retainAll(Stream.of(Option.values()).map(Option::key).toList());
      ReadOptions options =
          new ReadOptions(
              Request.of(FrontEnd.COMMAND_LINE).with(keyed),
              ReadOptions.Purpose.HEURISTICS,
              ZoneId.of(Objects.toString(read.get(ZONE), "Z")));
      return new Suite(name, files, options, scenarios, publishedArpd, "train".equals(role), seed);
    }
  }

  public static StudyRecord of(Study study) {
    return new StudyRecord(
        study.name(),
        study.seed(),
        study.methods(),
        study.pivot(),
        study.shuffles(),
        study.suites().stream().map(SuiteRecord::of).toList(),
        study.plugins(),
        study.timeLimit(),
        study.repeats(),
        study.focus(),
        List.copyOf(study.variants().best()),
        study.variants().tuned(),
        List.copyOf(study.variants().ablated()),
        study.variants().searches(),
        study.labels(),
        study.latexLabels(),
        study.rivals(),
        study.features());
  }

  /** Returns the study, with defaults for what an earlier release did not store. */
  public Study toStudy() {
    return new Study(
        name,
        seed,
        new Variants(
            methods,
            new LinkedHashSet<>(Objects.requireNonNullElse(best, List.of())),
            Objects.requireNonNullElse(tuned, Map.of()),
            new LinkedHashSet<>(Objects.requireNonNullElse(ablated, List.of())),
            Objects.requireNonNullElse(searches, Map.of())),
        pivot,
        shuffles,
        suites.stream().map(SuiteRecord::suite).toList(),
        plugins,
        timeLimit,
        Math.max(1, repeats),
        focus,
        Objects.requireNonNullElse(labels, Map.of()),
        Objects.requireNonNullElse(latexLabels, Map.of()),
        Objects.requireNonNullElse(rivals, List.of()),
        features);
  }
}
