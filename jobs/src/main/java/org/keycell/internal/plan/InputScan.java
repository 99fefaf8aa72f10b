package org.keycell.internal.plan;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.keycell.internal.input.TextPosition;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.InstanceRange;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;

/**
 * What a study's files hold, found before any solving.
 *
 * @param rejects the records that cannot be used
 * @param firstRejects the first of them in each file, as messages
 * @param unlisted the warnings that were only counted
 */
public record InputScan(
    List<PlannedRange> ranges,
    List<Manifest.Input> inputs,
    long rejects,
    List<String> firstRejects,
    List<Warning> warnings,
    long unlisted)
    implements Serializable {

  /** Returns a survey of one bucket of the lanes that start in a file. */
  public static InputScan ofBucket(InputFile file, int bucket, int buckets, InstanceCounter found) {
    PlannedRange range =
        new PlannedRange(
            new InstanceRange(
                file.suite(), Origin.FILES, file.name(), bucket, buckets, found.instances),
            found.work,
            found.rejects,
            null);
    return new InputScan(
        List.of(range),
        List.of(),
        found.rejects,
        Stream.ofNullable(found.firstReject).toList(),
        found.warnings(),
        found.unlisted);
  }

  public static InputScan sum(List<InputScan> scans) {
    return new InputScan(
        all(scans, InputScan::ranges),
        all(scans, InputScan::inputs),
        scans.stream().mapToLong(InputScan::rejects).sum(),
        all(scans, InputScan::firstRejects),
        all(scans, InputScan::warnings),
        scans.stream().mapToLong(InputScan::unlisted).sum());
  }

  private static <T> List<T> all(List<InputScan> scans, Function<InputScan, List<T>> part) {
    return scans.stream().flatMap(scan -> part.apply(scan).stream()).toList();
  }

  /**
   * Puts together the findings of all splits.
   *
   * @param repeats for the index of a split, those of its instances whose id an earlier one has
   */
  public static InputScan of(List<FileSplit.Contents> contents, Map<Integer, Set<Long>> repeats) {
    Map<InputFile, List<FileSplit.Contents>> files = new LinkedHashMap<>();
    contents.stream()
        .sorted(Comparator.comparingInt(found -> found.split().index()))
        .forEach(
            found ->
                files.computeIfAbsent(found.split().file(), file -> new ArrayList<>()).add(found));
    List<PlannedRange> ranges = new ArrayList<>();
    List<Manifest.Input> inputs = new ArrayList<>();
    files.forEach(
        (file, splits) -> {
          TextPosition start = TextPosition.START;
          for (FileSplit.Contents found : splits) {
            Set<Long> repeated = repeats.getOrDefault(found.split().index(), Set.of());
            InstanceRange slice =
                new InstanceRange(
                    file.suite(),
                    Origin.FILES,
                    file.name(),
                    found.split().from(),
                    found.split().to(),
                    found.instances() - repeated.size());
            if (found.split().kind() == FileSplit.Kind.WHOLE || slice.from() < slice.to()) {
              ranges.add(
                  new PlannedRange(
                      slice,
                      found.work(),
                      found.rejects() + repeated.size(),
                      new PlannedRange.Stretch(found.split(), start, repeated)));
            }
            start = start.plus(found.length());
          }
          inputs.add(
              new Manifest.Input(file.suite(), file.name(), file.bytes(), fingerprint(splits)));
        });
    return new InputScan(
        ranges,
        inputs,
        contents.stream().mapToLong(FileSplit.Contents::rejects).sum()
            + repeats.values().stream().mapToLong(Set::size).sum(),
        contents.stream()
            .flatMap(found -> Stream.ofNullable(found.firstReject()))
            .sorted()
            .toList(),
        contents.stream()
            .flatMap(found -> found.warnings().stream())
            .distinct()
            .sorted(Comparator.comparing(Warning::text))
            .toList(),
        contents.stream().mapToLong(FileSplit.Contents::unlisted).sum());
  }

  /** The SHA-256 of a file, or for JSON Lines that are cut, that of the digests of its splits. */
  private static String fingerprint(List<FileSplit.Contents> splits) {
    String digests = splits.stream().map(FileSplit.Contents::digest).collect(joining());
    return splits.get(0).split().kind() != FileSplit.Kind.JSON_LINES
        ? digests
        : DigestUtils.sha256Hex(digests);
  }

  /** Returns this scan with further warnings before its own. */
  public InputScan warning(List<Warning> more) {
    return new InputScan(
        ranges,
        inputs,
        rejects,
        firstRejects,
        Stream.concat(more.stream(), warnings.stream()).toList(),
        unlisted);
  }

  /** Returns the number of instances, read and generated. */
  public long instances(Study study) {
    return study.suites().stream().mapToLong(this::instances).sum();
  }

  public long instances(Suite suite) {
    return ranges.stream()
            .map(PlannedRange::slice)
            .filter(slice -> slice.suite().equals(suite.name()))
            .mapToLong(InstanceRange::instances)
            .sum()
        + suite.scenarios().values().stream().mapToLong(Long::longValue).sum();
  }
}
