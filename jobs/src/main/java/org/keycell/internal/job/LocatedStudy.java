package org.keycell.internal.job;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.keycell.internal.generate.Family;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.intake.Disk;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.intake.Listing;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.FileSystems;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.StudyFile;
import org.keycell.internal.study.Suite;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.text.Terminal;
import org.keycell.solver.PivotRule;

/**
 * A study that has been found and read, with the files of its suites.
 *
 * @param warnings those that finding the files gave
 * @param arguments the words that named the study
 */
public record LocatedStudy(
    Study study,
    List<InputFile> files,
    List<Warning> warnings,
    List<String> arguments,
    Methods methods) {
  /**
   * The revision of each pivot rule. That of {@code dantzig} stays, as its counts are a promise.
   */
  private static final Map<PivotRule, String> PIVOT_REVISIONS =
      Map.of(PivotRule.DANTZIG, "1", PivotRule.FAST, "1");

  static LocatedStudy of(
      Study study,
      List<String> arguments,
      Methods methods,
      Path base,
      TaskRunner runner,
      Terminal terminal)
      throws IOException {
    List<Warning> warnings = new ArrayList<>();
    Consumer<Warning> tell = warning -> terminal.warn(warning.text());
    List<InputFile> files = new ArrayList<>();
    for (Suite suite : study.suites()) {
      files.addAll(
          new Listing(runner.disk(), base.toString(), suite.name(), tell.andThen(warnings::add))
              .files(suite.files(), suite.read()));
    }
    return new LocatedStudy(study.in(runner.zone()), files, warnings, arguments, methods);
  }

  LocatedStudy with(Study other) {
    return new LocatedStudy(other, files, warnings, arguments, methods);
  }

  Manifest.Revisions revisions() throws IOException {
    Map<String, String> byMethod = new LinkedHashMap<>();
    for (String name : study.methods()) {
      byMethod.put(name, methods.revision(name));
    }
    Map<String, String> generators = new TreeMap<>();
    Stream.of(Family.values()).forEach(family -> generators.put(family.key(), Family.REVISION));
    return new Manifest.Revisions(
        byMethod,
        generators,
        Map.of(study.pivot(), requireNonNull(PIVOT_REVISIONS.get(study.pivotRule()))),
        study.repeats());
  }

  public static LocatedStudy load(StudySource options, TaskRunner runner, Terminal terminal)
      throws IOException {
    Configuration conf = runner.conf();
    Path path =
        locate(options.file(), runner)
            .orElseThrow(
                () -> new RefusalException(options.file() + ": there is no such study file"));
    Disk.Entry entry = requireNonNull(runner.disk().find(path.toString()));
    if (entry.isFolder()) {
      throw new RefusalException(options.file() + " is a folder; name a study file");
    }
    ByteSource source = InputFile.of("", options.file(), entry, Map.of()).whole(runner.disk());

    Path base =
        options.base() == null ? path.getParent() : FileSystems.qualify(options.base(), conf);
    Map<Path, String> folders = new LinkedHashMap<>();
    folders.put(path.getParent(), options.file().substring(0, options.file().lastIndexOf('/') + 1));
    folders.putIfAbsent(base, options.base() + "/");
    Study study =
        StudyFile.read(
            source,
            options.overrides(),
            options.methods(),
            options.read(),
            new PluginFinder(runner, folders));
    return of(study, options.words(), options.methods(), base, runner, terminal);
  }

  /**
   * A name without a scheme is a local file, or one sent with {@code --files}, or one on the
   * default file system.
   */
  static Optional<Path> locate(String name, TaskRunner runner) throws IOException {
    List<String> candidates = new ArrayList<>();
    if (FileSystems.parse(name).toUri().getScheme() == null) {
      candidates.add("file:" + new File(name).getAbsolutePath());
      for (String sent : runner.sentFiles()) {
        URI uri = URI.create(sent);
        if (name.equals(uri.getFragment()) || uri.getPath().endsWith("/" + name)) {
          candidates.add(new Path(uri.getScheme(), uri.getAuthority(), uri.getPath()).toString());
        }
      }
    }
    candidates.add(name);
    for (String candidate : candidates) {
      Path path = FileSystems.qualify(candidate, runner.conf());
      FileSystem disk = FileSystems.of(path, runner.conf());
      if (disk.exists(path)) {
        return Optional.of(path);
      }
    }
    return Optional.empty();
  }
}
