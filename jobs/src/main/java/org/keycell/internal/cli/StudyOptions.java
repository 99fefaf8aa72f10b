package org.keycell.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that name a study file, and change what it says. */
final class StudyOptions {
  @Parameters(
      paramLabel = "FILE",
      description = "The study file, in YAML or JSON: a path or a URI.")
  String file = "";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Override a key of the study, as in seed=2 or suites.0.generate.replicates=10. May be"
              + " repeated.")
  List<String> overrides = new ArrayList<>();

  @Option(
      names = "--base",
      paramLabel = "URI",
      description = "Where relative inputs lie (default: beside the study file).")
  @Nullable String base;

  /** Returns these options as they could be typed again. */
  List<String> words() {
    return Stream.of(
            Stream.of(file),
            overrides.stream().map(override -> "--set=" + override),
            Stream.ofNullable(base).map(uri -> "--base=" + uri))
        .flatMap(words -> words)
        .toList();
  }
}
