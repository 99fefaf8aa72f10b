package org.keycell.internal.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.job.Commands;
import org.keycell.internal.job.GenerateWorkload;
import org.keycell.internal.job.InstanceLookup;
import org.keycell.internal.job.LocatedStudy;
import org.keycell.internal.job.OutputOptions;
import org.keycell.internal.job.Results;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.plugins.PluginFile;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.spark.SparkRunner;
import org.keycell.internal.study.StudyFile;
import org.keycell.internal.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description = "Write a study's instances, or print one of them.",
    footer = {
      "%nExamples:",
      "  keycell generate conf/random.yaml --out out/instances --format jsonl",
      "  keycell generate conf/random.yaml --id uniform,size=5x5/7 | keycell solve -"
    })
final class GenerateCommand extends Subcommand {
  @Mixin private final StudyOptions source = new StudyOptions();
  @Mixin private final FolderOptions target = new FolderOptions();

  @Option(names = "--format", paramLabel = "FORM", description = "parquet (the default) or jsonl.")
  private GenerateWorkload format = GenerateWorkload.PARQUET;

  @Option(
      names = "--id",
      paramLabel = "ID",
      description = "Print this instance as JSON, without Spark, and write nothing.")
  private @Nullable String id;

  @Option(names = "--suite", paramLabel = "NAME", description = "Look for --id in this suite only.")
  private @Nullable String suite;

  @Mixin private final PluginOptions plugins = new PluginOptions();
  @Mixin private final SparkOptions spark = new SparkOptions();

  GenerateCommand() {
    super(org.keycell.internal.request.Option.ofLimits());
  }

  @Override
  public Integer call() throws IOException {
    frontEnd = FrontEnd.STUDY;
    Methods methods = new Methods().lenient();
    if (id != null) {
      if (target.out != null) {
        throw new RefusalException(
            "--id prints an instance, so it does not go with --out; redirect the output instead");
      }
      terminal().out().println(find(id, methods));
      return Exit.DONE;
    }
    OutputOptions out = target.output(spark.runId, request());
    try (SparkRunner runner = spark.runner("generate", terminal())) {
      Results results =
          new Commands(runner, terminal())
              .generate(source.source(methods, request(), plugins), format, out);
      String table = Tables.GENERATED.name();
      terminal()
          .out()
          .println(
              Words.count(results.manifest().rows(table), "instance")
                  + " in "
                  + (results.isSetAside() ? results.folder() : out.folder())
                  + "/"
                  + table);
      return FolderOptions.conclude(results, out.budget(), terminal());
    }
  }

  private String find(String wanted, Methods methods) throws IOException {
    InstanceLookup lookup = new InstanceLookup(wanted, suite);
    if (new File(source.file).isFile() && new File(source.file).length() < StudyFile.MOST_BYTES) {
      // The usual case needs no class of Spark or Hadoop, and so answers at once.
      Optional<String> generated =
          lookup.generated(
              StudyFile.read(
                  ByteSource.of(Files.readAllBytes(Path.of(source.file)), source.file),
                  source.overrides,
                  methods,
                  request(),
                  PluginFile::local));
      if (generated.isPresent()) {
        return generated.get();
      }
    }
    try (SparkRunner unstarted = spark.runner("generate", terminal())) {
      LocatedStudy located =
          LocatedStudy.load(source.source(methods, request(), plugins), unstarted, terminal());
      Optional<String> generated = lookup.generated(located.study());
      return generated.isPresent()
          ? generated.get()
          : lookup.read(located.study(), located.files(), unstarted.disk());
    }
  }
}
