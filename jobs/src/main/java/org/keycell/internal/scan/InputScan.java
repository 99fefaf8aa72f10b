package org.keycell.internal.scan;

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
 */
public record InputScan(
    List<WorkItem> items,
    List<Manifest.Input> inputs,
    long rejects,
    List<String> firstRejects,
    List<Warning> warnings)
    implements Serializable {

  public static InputScan sum(List<InputScan> scans) {
    return new InputScan(
        all(scans, InputScan::items),
        all(scans, InputScan::inputs),
        scans.stream().mapToLong(InputScan::rejects).sum(),
        all(scans, InputScan::firstRejects),
        all(scans, InputScan::warnings));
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
    List<InputScan> scans = new ArrayList<>();
    List<Manifest.Input> inputs = new ArrayList<>();
    files.forEach(
        (file, splits) -> {
          TextPosition start = TextPosition.START;
          for (FileSplit.Contents found : splits) {
            Set<Long> repeated = repeats.getOrDefault(found.split().index(), Set.of());
            scans.add(
                found
                    .found()
                    .scan(
                        file,
                        found.split().from(),
                        found.split().to(),
                        new WorkItem.Stretch(found.split(), start, repeated)));
            start = start.plus(found.length());
          }
          inputs.add(
              new Manifest.Input(file.suite(), file.name(), file.bytes(), fingerprint(splits)));
        });
    InputScan all = sum(scans);
    return new InputScan(
        all.items,
        inputs,
        all.rejects,
        all.firstRejects.stream().sorted().toList(),
        all.warnings.stream().distinct().sorted(Comparator.comparing(Warning::text)).toList());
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
        items,
        inputs,
        rejects,
        firstRejects,
        Stream.concat(more.stream(), warnings.stream()).toList());
  }

  /** Returns the number of instances, read and generated. */
  public long instances(Study study) {
    return study.suites().stream().mapToLong(this::instances).sum();
  }

  public long instances(Suite suite) {
    return items.stream()
            .map(WorkItem::range)
            .filter(range -> range.suite().equals(suite.name()))
            .mapToLong(InstanceRange::instances)
            .sum()
        + suite.scenarios().values().stream().mapToLong(Long::longValue).sum();
  }
}
