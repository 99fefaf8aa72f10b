package org.keycell.internal.input.rows;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.RowSource;
import org.keycell.internal.request.Fault;

/** The sheets of an XLSX file, streamed. Formulas give their cached values. */
public final class Workbook implements Closeable {
  private static final long LARGEST_UNPACKED = 1L << 30;

  /** The shared texts are the one part that is held in memory whole. */
  private static final long LARGEST_TEXTS = 100 << 20;

  private final Path copy;
  private @Nullable ReadableWorkbook book;
  private @Nullable ZipFile zip;

  Workbook() throws IOException {
    copy = Files.createTempFile("keycell-", ".xlsx");
  }

  /** Opens a workbook through a local copy, since a ZIP file is read from its end. */
  List<RowSource> sheets(ByteSource source) throws IOException {
    try (InputStream in = source.open()) {
      FileUtils.copyToFile(in, copy.toFile());
    }
    return guarded(
        () -> {
          boolean uncalculated;
          try (ZipFile original = new ZipFile(copy.toFile())) {
            requireUnpacksWithinLimit(original);
            uncalculated = new WorkbookParts(original).asksToBeCalculated();
          }
          WorkbookRepairs.apply(copy, !uncalculated);
          zip = new ZipFile(copy.toFile());
          WorkbookParts parts = new WorkbookParts(zip);
          book = new ReadableWorkbook(copy.toFile(), new ReadingOptions(parts.hasStyles(), true));
          // Where an open file can be deleted, not even a crash leaves the copy behind.
          copy.toFile().delete();

          return book.getSheets()
              .<RowSource>map(sheet -> new WorkbookSheet(sheet, parts, uncalculated))
              .toList();
        });
  }

  /**
   * The sizes that an archive states can be false, so it is unpacked into nothing unless they
   * already decide.
   */
  private static void requireUnpacksWithinLimit(ZipFile archive) throws IOException {
    long left = LARGEST_UNPACKED;
    for (ZipEntry entry : Collections.list(archive.entries())) {
      long limit =
          entry.getName().matches("(?i).*(sharedStrings|styles).*")
              ? Math.min(left, LARGEST_TEXTS)
              : left;
      try (InputStream in = archive.getInputStream(entry)) {
        long size = entry.getSize() > limit ? entry.getSize() : IOUtils.skip(in, limit + 1);
        if (size > limit) {
          throw new BadInputException(
              Fault.Kind.LIMIT,
              BadInputException.WHOLE_FILE,
              "the workbook unpacks past the limit of 1 GiB, or its texts past 100 MiB; save the"
                  + " table as CSV");
        }
        left -= size;
      }
    }
  }

  /** Tells a fault of the disk, which is worth another try, from one of the file. */
  static <T extends @Nullable Object> T guarded(Callable<T> step) throws IOException {
    try {
      return step.call();
    } catch (BadInputException e) {
      throw e;
    } catch (Exception e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof FileNotFoundException
            || cause instanceof FileSystemException
            || cause instanceof ClosedChannelException
            || cause instanceof InterruptedIOException) {
          throw new IOException("cannot read the temporary copy of a workbook: " + cause, e);
        }
      }
      throw new BadInputException(
          Fault.Kind.DAMAGED,
          BadInputException.WHOLE_FILE,
          "this is not an XLSX workbook, or it is damaged; save it again as .xlsx or CSV");
    }
  }

  @Override
  public void close() throws IOException {
    try {
      IOUtils.close(zip, book);
    } finally {
      Files.deleteIfExists(copy);
    }
  }
}
