package org.keycell.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.job.StudySource;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.request.Request;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that name a study file, and change what it says. */
public final class StudyOptions {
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

  StudySource source(Methods methods, Request read, PluginOptions plugins) {
    return new StudySource(file, overrides, base, methods, read, plugins.words());
  }
}
