package org.keycell.internal.job;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.intake.Disk;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.scan.FileSplit;
import org.keycell.internal.scan.InputScan;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.study.Study;
import org.keycell.internal.task.Serialization;
import org.keycell.internal.task.TaskRunner;
import org.keycell.internal.text.Words;
import org.keycell.solver.Method;

/**
 * Reads every input file once before any solving, to count, weigh and fingerprint it, and to find
 * repeated ids.
 */
@SuppressWarnings("serial") // Spark ships tasks as serializable lambdas.
final class ScanJob {
  private static final long BYTES_A_TASK = 32 << 20;
  private static final String CONTENTS = "findings ";

  /** An id is known by 128 bits of hash, and followed by its split and its place there. */
  private static final int ID_BYTES = 16 + 4 + 8;

  private record Batch(List<FileSplit> splits) implements Serializable {}

  private record IdHash(long high, long low) {}

  private record Place(int split, long instance) implements Serializable {}

  private record Result(List<FileSplit.Contents> contents, List<Place> repeats)
      implements Serializable {}

  private ScanJob() {}

  /** Of two instances with one id, the one in the earlier of the files counts. */
  static InputScan run(TaskRunner runner, Study study, List<FileSplit> splits) {
    if (splits.isEmpty()) {
      return InputScan.of(List.of(), Map.of());
    }

    int buckets =
        (int)
            (splits.stream().mapToLong(split -> split.to() - split.from()).sum() / BYTES_A_TASK
                + 1);
    int tasks = Math.min(splits.size(), Math.max(buckets, 2 * runner.cores()));
    List<Batch> batches = Stream.generate(() -> new Batch(new ArrayList<>())).limit(tasks).toList();
    splits.forEach(split -> batches.get(split.index() % tasks).splits().add(split));
    Study outline = study.outline();

    List<FileSplit.Contents> contents = new ArrayList<>();
    Map<Integer, Set<Long>> repeats = new HashMap<>();
    for (Result result :
        runner
            .emit(batches, (batch, running) -> read(batch, outline, buckets, running.disk()))
            .groupInto(buckets)
            .reduce((rows, running) -> gather(rows))) {
      contents.addAll(result.contents());
      result
          .repeats()
          .forEach(
              place ->
                  repeats
                      .computeIfAbsent(place.split(), split -> new HashSet<>())
                      .add(place.instance()));
    }
    return InputScan.of(contents, repeats).warning(unusedFigures(study, contents));
  }

  /** Only a study that compares methods has a use for printed costs. */
  private static List<Warning> unusedFigures(Study study, List<FileSplit.Contents> contents) {
    if (study.methods().stream().allMatch("auto"::equals)) {
      return List.of();
    }
    Set<String> used = new HashSet<>(List.of(PrintedFigures.OPTIMUM));
    Method.builtIn().forEach(method -> used.add(method.name()));
    study
        .methods()
        .forEach(
            method ->
                used.add(
                    MethodNames.isPrinted(method)
                        ? MethodNames.printedAs(method)
                        : MethodNames.base(method)));
    return contents.stream()
        .flatMap(
            found ->
                found.found().printed.stream()
                    .filter(
                        name ->
                            !used.contains(name)
                                && !used.contains(name.replaceFirst("(?s)[(@].*", "")))
                    .map(
                        name ->
                            new Warning(
                                found.split().file().suite(),
                                found.split().file().name(),
                                "the costs printed for %s are not used, as no method has that name; to rank them, add %s to methods"
                                    .formatted(Words.quote(name), Words.quote("printed:" + name)))))
        .distinct()
        .sorted(Comparator.comparing(Warning::text))
        .toList();
  }

  private static Iterator<TaskRunner.Keyed> read(Batch batch, Study study, int buckets, Disk disk)
      throws IOException {
    List<TaskRunner.Keyed> rows = new ArrayList<>();
    Map<Integer, ByteArrayOutputStream> ids = new HashMap<>();
    for (FileSplit split : batch.splits()) {
      String suite = split.file().suite();
      AtomicLong count = new AtomicLong();
      Consumer<String> record =
          id -> {
            long high = Draws.hash(Draws.hash(1, suite), id);
            ByteBuffer entry =
                ByteBuffer.allocate(ID_BYTES)
                    .putLong(high)
                    .putLong(Draws.hash(Draws.hash(2, suite), id));
            ids.computeIfAbsent(Math.floorMod(high, buckets), bucket -> new ByteArrayOutputStream())
                .writeBytes(entry.putInt(split.index()).putLong(count.getAndIncrement()).array());
          };
      rows.add(
          new TaskRunner.Keyed(
              CONTENTS + split.index(),
              Serialization.of(split.scan(study.suite(suite).orElseThrow().read(), disk, record))));
    }
    ids.forEach(
        (bucket, bytes) -> rows.add(new TaskRunner.Keyed("ids " + bucket, bytes.toByteArray())));
    return rows.iterator();
  }

  private static Result gather(Iterator<TaskRunner.Keyed> rows) {
    Result result = new Result(new ArrayList<>(), new ArrayList<>());
    Comparator<Place> order =
        Comparator.comparingInt(Place::split).thenComparingLong(Place::instance);
    Map<IdHash, Place> earliest = new HashMap<>();
    rows.forEachRemaining(
        row -> {
          if (row.key().startsWith(CONTENTS)) {
            result.contents().add(Serialization.read(row.value()));
            return;
          }
          for (ByteBuffer ids = ByteBuffer.wrap(row.value()); ids.hasRemaining(); ) {
            earliest.merge(
                new IdHash(ids.getLong(), ids.getLong()),
                new Place(ids.getInt(), ids.getLong()),
                (a, b) -> {
                  result.repeats().add(order.compare(a, b) < 0 ? b : a);
                  return order.compare(a, b) < 0 ? a : b;
                });
          }
        });
    return result;
  }
}
