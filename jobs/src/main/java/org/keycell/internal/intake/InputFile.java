package org.keycell.internal.intake;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.formats.FormatDetector;
import org.keycell.internal.input.lanes.LaneTable;
import org.keycell.internal.request.RefusalException;

/**
 * A file of a suite, as it was when it was listed, or a table that only Spark can list.
 *
 * @param name what the tables call it: its path as the study gives it
 * @param role what it holds, if it holds lanes
 * @param range the cells that hold that, if it shares the file with the lanes
 * @param partition the columns that its folders add
 * @param managed the kind of table; null for a file
 * @param companions the files that hold its amounts, by the names that the user gave them
 */
public record InputFile(
    String suite,
    String name,
    String location,
    long bytes,
    long modified,
    TableRole role,
    @Nullable String range,
    Map<String, String> partition,
    @Nullable ManagedTable managed,
    Map<String, InputFile> companions)
    implements Serializable {
  /**
   * Where a large file is cut. The ledger records the cuts, so this is part of the output format.
   */
  public static final long SPLIT_BYTES = 4 << 20;

  private static final Pattern HADOOP_CODEC =
      Pattern.compile("(?s).*\\.(csv|json|jsonl|txt|tsv)\\.(bz2|deflate|snappy|lz4)");

  public static InputFile of(
      String suite, String name, Disk.Entry file, Map<String, String> partition) {
    return new InputFile(
        suite,
        name,
        file.location(),
        file.bytes(),
        file.modified(),
        TableRole.ALL,
        null,
        partition,
        null,
        Map.of());
  }

  public static InputFile of(String suite, String name, String location, ManagedTable kind) {
    return new InputFile(
        suite, name, location, 0, 0, TableRole.ALL, null, Map.of(), kind, Map.of());
  }

  /** Returns the content of a file, unpacked if Spark has packed it with one of Hadoop's codecs. */
  public ByteSource whole(Disk disk) {
    if (managed != null) {
      throw new RefusalException(
          name + " is " + managed.noun + ", which only Spark reads; give it to optimize or study");
    }
    ByteSource stored = stretch(disk, 0, bytes);
    return HADOOP_CODEC.matcher(location).matches()
        ? stored.unpacked("packed", HadoopDisk.codec(location))
        : stored;
  }

  /** Hands the instances of the whole file to a sink. */
  public void read(Disk disk, ReadOptions options, InstanceSink sink) throws IOException {
    Map<String, ByteSource> others = new HashMap<>();
    companions.forEach((given, file) -> others.put(given, file.whole(disk)));
    FormatDetector.read(whole(disk), others, options, sink);
  }

  /** Opens the file as a table of lanes, or of their amounts. */
  public LaneTable lanes(Disk disk, int place, ReadOptions options) throws IOException {
    return LaneTable.open(whole(disk), place, role, options.at(range));
  }

  /** Returns the SHA-256 of the bytes from one position up to another. */
  public String digest(Disk disk, long from, long to) throws IOException {
    try (InputStream in = stretch(disk, from, to).open()) {
      return DigestUtils.sha256Hex(new BufferedInputStream(in, 1 << 16));
    }
  }

  public InputFile as(TableRole other, @Nullable String cells) {
    return new InputFile(
        suite, name, location, bytes, modified, other, cells, partition, managed, companions);
  }

  InputFile with(Map<String, InputFile> others) {
    return new InputFile(
        suite, name, location, bytes, modified, role, range, partition, managed, others);
  }

  /** Returns the bytes from one position up to another. */
  public ByteSource stretch(Disk disk, long from, long to) {
    return new ByteSource(
        name,
        at ->
            BoundedInputStream.builder()
                .setInputStream(disk.open(location, from + at))
                .setMaxCount(Math.max(0, to - from - at))
                .get(),
        to - from,
        partition,
        null);
  }

  /**
   * Returns the first position in a range at which a line starts with a brace, or the end of the
   * range.
   */
  public long recordStart(Disk disk, long from, long to) throws IOException {
    if (from == 0 || from >= to) {
      return Math.min(from, to);
    }
    try (InputStream in = stretch(disk, from - 1, to).open()) {
      byte[] block = new byte[1 << 16];
      byte before = 0;
      long at = from - 1;
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        for (int k = 0; k < count; before = block[k++]) {
          if (block[k] == '{' && before == '\n') {
            return at + k;
          }
        }
        at += count;
      }
      return to;
    }
  }

  /**
   * Throws if the file is no longer as it was listed, so that no rows rest on two versions of it.
   */
  public void requireUnchanged(Disk disk) throws IOException {
    for (InputFile companion : companions.values()) {
      companion.requireUnchanged(disk);
    }
    Disk.Entry now = disk.find(location);
    long time = now == null ? 0 : now.modified();
    // Some stores give milliseconds in a listing, and whole seconds for one file.
    boolean rounded =
        Math.abs(time - modified) < 1000 && (time % 1000 == 0 || modified % 1000 == 0);
    if (now == null || now.bytes() != bytes || (time != modified && !rounded)) {
      throw new IOException(name + " changed while it was being read");
    }
  }
}
