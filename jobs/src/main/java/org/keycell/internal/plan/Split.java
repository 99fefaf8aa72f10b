package org.keycell.internal.plan;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.Offset;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.Readers;
import org.keycell.internal.input.Source;

/**
 * A file, or about four megabytes of a large JSON Lines file, to be looked at before any solving.
 *
 * @param index the split's place among those of all files; of two instances with one id, the
 *     earlier counts
 * @param number the split's place in its file, or {@link #WHOLE}
 */
public record Split(int index, InputFile file, int number) implements Serializable {
  private static final int WHOLE = -1;

  /**
   * What a split holds.
   *
   * @param from its first byte
   * @param to the byte after its last
   * @param length its lines and records
   * @param digest the SHA-256 of its bytes
   * @param firstReject null if all of it could be read
   */
  public record Findings(
      Split split,
      long from,
      long to,
      Offset length,
      long instances,
      long rejects,
      @Nullable String firstReject,
      double work,
      String digest,
      List<String> warnings)
      implements Serializable {}

  /** Cuts the files that can be cut. */
  public static List<Split> of(List<InputFile> files, Configuration conf) throws IOException {
    List<Split> splits = new ArrayList<>();
    for (InputFile file : files) {
      if (file.bytes() > InputFile.SPLIT_BYTES && Readers.isSplittable(file.whole(conf))) {
        for (int number = 0; number * InputFile.SPLIT_BYTES < file.bytes(); number++) {
          splits.add(new Split(splits.size(), file, number));
        }
      } else {
        splits.add(new Split(splits.size(), file, WHOLE));
      }
    }
    return splits;
  }

  boolean isWhole() {
    return number == WHOLE;
  }

  /** Reads the split through, and hands over the id of each instance in order. */
  public Findings survey(ReadOptions options, Configuration conf, Consumer<String> ids)
      throws IOException {
    long from = isWhole() ? 0 : file.recordStart(conf, number * InputFile.SPLIT_BYTES);
    long to =
        isWhole() ? file.bytes() : file.recordStart(conf, (number + 1) * InputFile.SPLIT_BYTES);
    Source bytes = file.stretch(conf, from, to);
    Counter counter = new Counter(file, ids);
    Offset length = Offset.START;
    if (isWhole()) {
      Readers.read(file.whole(conf), options, counter);
    } else {
      // The records before this split are not counted yet. Its first byte stands in for their
      // number, and keeps default ids apart.
      length = Readers.readStretch(bytes, new Offset(0, from), options, counter);
    }
    // The line numbers of a later split are not known yet, so its rejects are only counted.
    return new Findings(
        this,
        from,
        to,
        length,
        counter.instances,
        counter.rejects,
        number <= 0 ? counter.firstReject : null,
        counter.work,
        Survey.digest(bytes),
        counter.warnings);
  }
}
