package org.keycell.internal.scan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.keycell.internal.request.Option;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.text.Words;

/** Finds suites that hold the same instances, so that one cannot confirm the other. */
public final class Overlaps {
  private Overlaps() {}

  /**
   * Returns a warning for each suite that repeats a generated scenario, or a file's bytes, of a
   * training suite or an earlier one.
   */
  public static List<Warning> of(Study study, List<Manifest.Input> inputs) {
    Map<String, List<Manifest.Input>> files =
        inputs.stream().collect(Collectors.groupingBy(Manifest.Input::suite));
    Map<List<Object>, String> owners = new HashMap<>();
    List<Warning> warnings = new ArrayList<>();
    for (Suite suite :
        study.suites().stream().sorted(Comparator.comparing(each -> !each.training())).toList()) {
      List<Manifest.Input> own = files.getOrDefault(suite.name(), List.of());
      Map<List<Object>, String> contents = new LinkedHashMap<>();
      suite
          .scenarios()
          .keySet()
          .forEach(
              name ->
                  contents.put(
                      List.of(name, study.seedOf(suite), suite.read().ofGenerated()),
                      "the generated instances of "
                          + name
                          + ". Give one of them another seed, or the role train"));
      // Lanes make their instances only together.
      for (List<Manifest.Input> some :
          !suite.read().hasLanes() ? own.stream().map(List::of).toList() : List.of(own)) {
        contents.put(
            List.of(
                some.stream().map(Manifest.Input::fingerprint).toList(),
                suite.read().without(Option.LANES, Option.SUPPLY, Option.DEMAND)),
            "the instances of " + some.get(0).file());
      }
      contents.keySet().stream()
          .filter(owners::containsKey)
          .findFirst()
          .ifPresent(
              shared ->
                  warnings.add(
                      new Warning(
                          suite.name(),
                          "suite " + Words.quote(suite.name()),
                          "it is no check on the suite %s, since both have %s"
                              .formatted(
                                  Words.quote(requireNonNull(owners.get(shared))),
                                  contents.get(shared)))));
      contents.keySet().forEach(content -> owners.putIfAbsent(content, suite.name()));
    }
    return warnings;
  }
}
