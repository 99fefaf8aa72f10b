package org.keycell.internal.intake;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.formats.TableParts;
import org.keycell.internal.input.lanes.LaneAssembler;
import org.keycell.internal.input.lanes.LaneTable;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.schema.Reject;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.text.Words;

/**
 * Takes what the readers find, and hands on instances, rejects and warnings with the words of one
 * front end.
 */
public final class Intake implements InstanceSink {
  /** Takes what has been read. */
  public interface Receiver {
    void add(Origin origin, Instance instance) throws IOException;

    default void reject(Reject reject) throws IOException {}

    /** Follows a reject that is all of a problem with an id of its own. */
    default void lose(Origin origin, String id, String error) throws IOException {}

    default void warn(Warning warning) {}
  }

  private final Receiver receiver;
  private final Request request;
  private final Set<String> ids = new HashSet<>();
  private Predicate<Instance> isRepeat = instance -> !ids.add(instance.id());
  private String suite = "";
  private String file = "";
  private @Nullable String id;
  private long instances;
  private long rejects;

  public Intake(Receiver receiver, Request request) {
    this.receiver = receiver;
    this.request = request;
  }

  /**
   * Goes on to a file that has been scanned. Of its instances some, counted from 0, have the id of
   * an earlier one.
   */
  public Intake from(String nextSuite, String nextFile, Set<Long> repeats) {
    long[] read = {0};
    isRepeat = instance -> repeats.contains(read[0]++);
    return from(nextSuite, nextFile);
  }

  public Intake from(String nextSuite, String nextFile) {
    suite = nextSuite;
    file = nextFile;
    id = null;
    return this;
  }

  /** Reads, without Spark, what a user names. Relative paths start from a folder. */
  public void read(Path folder, List<String> named, InputStream standardInput, ReadOptions options)
      throws IOException {
    boolean remote =
        Stream.concat(
                options.inputs(named).stream().map(ReadOptions.Input::path),
                options.pointers().stream())
            .anyMatch(name -> name.matches("(?s)[a-zA-Z][-+.\\w]+:/.*"));
    try (LocalDisk local = new LocalDisk(standardInput)) {
      Disk disk = remote ? HadoopDisk.withDefaults() : local;
      read(
          new Listing(disk, folder.toAbsolutePath().toString(), "", this::warn)
              .files(named, options),
          disk,
          group -> true,
          options);
    }
    if (instances + rejects == 0) {
      throw new RefusalException("no instance could be read: the files are empty");
    }
  }

  /** Reads the files of a suite in this process. Of lanes, only the wanted groups are held. */
  public void read(List<InputFile> files, Disk disk, Predicate<String> wanted, ReadOptions options)
      throws IOException {
    if (files.isEmpty()
        || !TableParts.areOneTable(
            files.stream().map(each -> each.whole(disk)).toList(), true, options)) {
      for (InputFile each : files) {
        each.read(disk, options, from(each.suite(), each.name()));
      }
      return;
    }
    List<LaneTable> tables = new ArrayList<>();
    try {
      for (InputFile each : files) {
        tables.add(each.lanes(disk, tables.size(), options));
      }
      from(files.get(0).suite(), files.get(0).name())
          .attempt(
              BadInputException.WHOLE_FILE,
              () -> LaneAssembler.read(tables, wanted, options, this));
    } finally {
      for (LaneTable table : tables) {
        table.close();
      }
    }
  }

  public void add(Origin origin, Instance instance) throws IOException {
    receiver.add(origin, instance);
    instances++;
  }

  @Override
  public void about(@Nullable String known) {
    id = known;
  }

  @Override
  public void instance(Instance instance, String position) throws IOException {
    if (isRepeat.test(instance)) {
      reject(
          new BadInputException(
                  position,
                  "an earlier instance has the id "
                      + Words.quote(instance.id())
                      + " too; give each its own")
              .fault(),
          instance.id());
    } else {
      add(Origin.ofFile(suite, file), instance);
    }
  }

  @Override
  public void reject(Fault fault) throws IOException {
    reject(fault, id);
    if (id != null) {
      receiver.lose(Origin.ofFile(suite, file), id, fault.message(request.frontEnd()));
    }
  }

  private void reject(Fault fault, @Nullable String whose) throws IOException {
    receiver.reject(Reject.of(suite, file, fault, request.frontEnd(), whose));
    rejects++;
  }

  @Override
  public void warn(String message) {
    warn(new Warning(suite, file, message, id));
  }

  public void warn(Warning warning) {
    Warning.refuseAny(request.has(Option.STRICT) ? List.of(warning) : List.of());
    receiver.warn(warning);
  }

  public long instances() {
    return instances;
  }

  public long rejects() {
    return rejects;
  }
}
