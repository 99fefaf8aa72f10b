package org.keycell.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.intake.Intake;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.plugins.PluginFile;
import org.keycell.internal.request.Budget;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Reject;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.StudyFile;
import org.keycell.internal.study.Suite;
import org.keycell.solver.Problem;

/** {@code keycell.read} and {@code keycell.generate}, which send their instances one by one. */
final class InstanceCalls implements Intake.Receiver {
  private static final String STUDY = "generate";

  private final Call call;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> rejects = new ArrayList<>();

  InstanceCalls(Call call) {
    this.call = call;
  }

  void read() throws IOException {
    ReadOptions options = ReadOptions.of(call.request(), ReadOptions.Purpose.HEURISTICS);
    Intake intake = new Intake(this, options.request());
    intake.read(
        Path.of(call.head().path("folder").asText()),
        call.texts("files"),
        InputStream.nullInputStream(),
        options);
    if (intake.instances() == 0) {
      throw new RefusalException(rejects.get(0));
    }
    List<Option.Value> needed = Budget.of(options.request()).needed(rejects.size(), 0);
    if (!needed.isEmpty()) {
      throw new RefusalException(rejects.get(0))
          .or("to read the other instances, give {}", needed.get(0));
    }
    call.send(
        "done", Map.of("warnings", Stream.concat(warnings.stream(), rejects.stream()).toList()));
  }

  @Override
  public void add(Origin origin, Instance instance) throws IOException {
    ArrayInstances.send(instance, Origin.FILES, call);
  }

  @Override
  public void reject(Reject reject) {
    rejects.add(reject.message());
  }

  @Override
  public void warn(Warning warning) {
    warnings.add(warning.text());
  }

  /** Takes a study of one suite, so that the instances are those that a study would have. */
  void generate(String json) throws IOException {
    Study study;
    try {
      study =
          StudyFile.read(
              ByteSource.of(json.getBytes(UTF_8), STUDY),
              List.of(),
              new Methods(),
              Request.of(FrontEnd.PYTHON),
              PluginFile::local);
    } catch (RefusalException e) {
      // The caller wrote no file, so its lines mean nothing.
      throw new RefusalException(
          new Fault(e.fault().kind(), "", e.fault().cause(), e.fault().remedies()));
    }
    Suite suite = study.suites().get(0);
    call.send(
        "progress",
        Map.of(
            "done", 0, "of", suite.scenarios().values().stream().mapToLong(count -> count).sum()));
    for (Map.Entry<String, Long> scenario : suite.scenarios().entrySet()) {
      LongFunction<Problem> problems =
          Scenario.parse(scenario.getKey()).instances(study.seed(), suite.read().ofGenerated());
      for (long replicate = 1; replicate <= scenario.getValue(); replicate++) {
        ArrayInstances.send(
            Instance.generated(scenario.getKey(), replicate, problems.apply(replicate)),
            scenario.getKey(),
            call);
      }
    }
    call.send("done", Map.of("warnings", warnings));
  }
}
