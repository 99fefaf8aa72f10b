package org.keycell.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.keycell.internal.input.Offset;
import org.keycell.internal.input.Source;
import org.keycell.internal.rows.Origin;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.Slice;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;

/**
 * What a study's files hold, found before any solving.
 *
 * @param rejects the records that cannot be used
 * @param firstRejects the first of them in each file, as messages
 */
public record Survey(
    List<Piece> pieces,
    List<Manifest.Input> inputs,
    long rejects,
    List<String> firstRejects,
    List<String> warnings)
    implements Serializable {

  /** Returns a survey of files whose instances are counted elsewhere. */
  public static Survey ofFiles(List<Manifest.Input> inputs) {
    return new Survey(List.of(), inputs, 0, List.of(), List.of());
  }

  /** Returns a survey of one bucket of the lanes that start in a file. */
  public static Survey ofBucket(InputFile file, int bucket, int buckets, Counter found) {
    Piece piece =
        new Piece(
            new Slice(file.suite(), Origin.FILES, file.name(), bucket, buckets, found.instances),
            found.work,
            null);
    return new Survey(
        List.of(piece),
        List.of(),
        found.rejects,
        Stream.ofNullable(found.firstReject).toList(),
        found.warnings);
  }

  public Survey plus(Survey other) {
    return new Survey(
        both(pieces, other.pieces),
        both(inputs, other.inputs),
        rejects + other.rejects,
        both(firstRejects, other.firstRejects),
        both(warnings, other.warnings));
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  static String digest(Source bytes) throws IOException {
    try (DigestInputStream in = new DigestInputStream(bytes.open(), sha256())) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    }
  }

  /**
   * Puts together the findings of all splits.
   *
   * @param repeats for the index of a split, those of its instances whose id an earlier one has
   */
  public static Survey of(List<Split.Findings> findings, Map<Integer, Set<Long>> repeats) {
    Map<InputFile, List<Split.Findings>> files = new LinkedHashMap<>();
    findings.stream()
        .sorted(Comparator.comparingInt(found -> found.split().index()))
        .forEach(
            found ->
                files.computeIfAbsent(found.split().file(), file -> new ArrayList<>()).add(found));
    List<Piece> pieces = new ArrayList<>();
    List<Manifest.Input> inputs = new ArrayList<>();
    files.forEach(
        (file, splits) -> {
          Offset start = Offset.START;
          for (Split.Findings found : splits) {
            Set<Long> repeated = repeats.getOrDefault(found.split().index(), Set.of());
            Slice slice =
                new Slice(
                    file.suite(),
                    Origin.FILES,
                    file.name(),
                    found.from(),
                    found.to(),
                    found.instances() - repeated.size());
            if (found.split().isWhole() || found.from() < found.to()) {
              pieces.add(
                  new Piece(
                      slice,
                      found.work(),
                      new Piece.Stretch(file, found.split().isWhole() ? null : start, repeated)));
            }
            start = start.plus(found.length());
          }
          inputs.add(
              new Manifest.Input(file.suite(), file.name(), file.bytes(), fingerprint(splits)));
        });
    return new Survey(
        pieces,
        inputs,
        findings.stream().mapToLong(Split.Findings::rejects).sum()
            + repeats.values().stream().mapToLong(Set::size).sum(),
        findings.stream()
            .flatMap(found -> Stream.ofNullable(found.firstReject()))
            .sorted()
            .toList(),
        findings.stream().flatMap(found -> found.warnings().stream()).distinct().sorted().toList());
  }

  /** The SHA-256 of a file, or for one that is cut, that of the digests of its splits. */
  private static String fingerprint(List<Split.Findings> splits) {
    String digests = splits.stream().map(Split.Findings::digest).collect(joining());
    return splits.size() == 1
        ? digests
        : HexFormat.of().formatHex(sha256().digest(digests.getBytes(UTF_8)));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the number of instances, read and generated. */
  public long instances(Study study) {
    return study.suites().stream().mapToLong(this::instances).sum();
  }

  public long instances(Suite suite) {
    return pieces.stream()
            .map(Piece::slice)
            .filter(slice -> slice.suite().equals(suite.name()))
            .mapToLong(Slice::instances)
            .sum()
        + suite.scenarios().values().stream().mapToLong(Long::longValue).sum();
  }
}
