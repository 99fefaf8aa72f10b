package org.keycell.internal.grouping;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.FileKind;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.lanes.LaneHeader;
import org.keycell.internal.input.lanes.LaneTable;
import org.keycell.internal.intake.Disk;
import org.keycell.internal.intake.HadoopDisk;
import org.keycell.internal.intake.InputFile;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.store.FileSystems;
import org.keycell.internal.store.Manifest;

/**
 * What a first look at a file of a grouped table shows.
 *
 * @param header null for an empty part, and for an ORC file, which Spark reads
 * @param orcSchema empty for any other file. Spark would take the schema of one file for all.
 * @param groups the rows that a Parquet or ORC file states, by the byte at which they start
 */
public record TableFile(
    Manifest.Input input,
    @Nullable LaneHeader header,
    String orcSchema,
    SortedMap<Long, Long> groups,
    List<String> warnings)
    implements Serializable {
  /** Spark passes over a file with a hidden name, and Hadoop fails on a colon. */
  private static final Pattern NOT_FOR_SPARK = Pattern.compile("(?s).*(:.*|/[_.][^/]*)");

  public static TableFile of(InputFile file, ReadOptions options, Configuration conf)
      throws IOException {
    Disk disk = new HadoopDisk(conf);
    Manifest.Input input =
        new Manifest.Input(
            file.suite(), file.name(), file.bytes(), file.digest(disk, 0, file.bytes()));
    if (FileKind.of(file.whole(disk)) == FileKind.ORC) {
      return ofOrc(file, input, conf);
    }
    try (LaneTable table = file.lanes(disk, 0, options)) {
      return new TableFile(input, table.header(), "", table.groups(), table.warnings());
    }
  }

  private static TableFile ofOrc(InputFile file, Manifest.Input input, Configuration conf)
      throws IOException {
    if (NOT_FOR_SPARK.matcher(path(file)).matches()) {
      throw new RefusalException(
          file.name()
              + ": Spark reads no ORC file whose name starts with _ or whose path has a colon;"
              + " rename it");
    }
    Path path = new Path(file.location());
    try (Reader orc =
        OrcFile.createReader(
            path, OrcFile.readerOptions(conf).filesystem(FileSystems.of(path, conf)))) {
      return new TableFile(
          input,
          null,
          orc.getSchema().toString(),
          new TreeMap<>(Map.of(0L, orc.getNumberOfRows())),
          List.of());
    } catch (IOException | RuntimeException e) {
      refuseIfDamaged(path, e, conf);
      throw e;
    }
  }

  /**
   * A library fails alike on a damaged file and on a passing fault. It is damage if the failure was
   * none of the network or the disk, and all of the file's bytes can be read.
   */
  public static void refuseIfDamaged(Path file, Throwable failure, Configuration conf) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Error
          || cause instanceof InterruptedIOException
          || cause
              .getClass()
              .getName()
              .matches(
                  "java\\.net\\..*|java\\.nio\\.channels\\..*|.*\\.(hdfs|s3a|ipc|azurebfs|gcs)\\..*|.*Schema.*")) {
        return;
      }
    }
    try (InputStream in = FileSystems.of(file, conf).open(file)) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      return;
    }
    String format =
        file.getName().contains("orc")
            ? "ORC"
            : file.getName().contains("parquet") ? "Parquet" : "table's";
    throw BadInputException.damaged(format).in(FileSystems.show(file));
  }

  public long rows() {
    return groups.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Returns a file's path as {@link TypedRows#file} has it. */
  public static String path(InputFile file) {
    return new Path(file.location()).toUri().getPath();
  }
}
