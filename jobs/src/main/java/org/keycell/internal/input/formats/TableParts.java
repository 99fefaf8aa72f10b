package org.keycell.internal.input.formats;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Document;
import org.keycell.internal.input.FileKind;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.json.InstanceColumns;
import org.keycell.internal.input.json.JsonReader;
import org.keycell.internal.input.lanes.LaneTable;
import org.keycell.internal.input.rows.OpenFile;
import org.keycell.internal.input.rows.ParquetFile;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;

/**
 * Finds out whether files that were named one by one, or by their folder, are one table of lanes.
 */
public final class TableParts {
  /** From so many rows, one Parquet file is worth grouping on all cores. */
  private static final long LARGE = 1_000_000;

  private TableParts() {}

  /**
   * Tells whether the rows of all files have to be grouped together. Refuses the parts of a table
   * that come with other files.
   *
   * @param mayGroup false where a folder holds them as they were read one by one
   */
  public static boolean areOneTable(List<ByteSource> files, boolean mayGroup, ReadOptions options)
      throws IOException {
    if (options.hasLanes() || !options.pointers().isEmpty()) {
      return options.hasLanes();
    }
    if (!options.by().isEmpty() || (files.size() == 1 && !options.keep().isEmpty())) {
      return true;
    }
    if (files.size() == 1) {
      return mayGroup
          && FileKind.of(files.get(0)) == FileKind.PARQUET
          && holdLanes(files, LARGE, options);
    }
    Map<String, List<ByteSource>> tables =
        files.stream()
            .filter(ByteSource::isPart)
            .collect(
                Collectors.groupingBy(
                    file -> file.name().replaceAll("(?<=^|/)[^/=]+=[^/]*/|[^/]*$", ""),
                    TreeMap::new,
                    Collectors.toList()));
    for (Map.Entry<String, List<ByteSource>> table : tables.entrySet()) {
      if (mayGroup && table.getValue().size() > 1 && holdLanes(table.getValue(), 0, options)) {
        if (table.getValue().size() < files.size()) {
          throw new RefusalException("this folder holds one table of lanes in several files")
              .or("give it by itself, with {}", Option.LANES.is())
              .in(table.getKey());
        }
        return true;
      }
    }
    if (!options.keep().isEmpty()) {
      throw new RefusalException("columns are kept of one table of lanes only")
          .or("if these files are parts of one, give their folder with {}", Option.LANES.is());
    }
    return false;
  }

  /**
   * Looks at the first of some files that is not empty. If it is Parquet, it needs so many rows.
   */
  private static boolean holdLanes(List<ByteSource> parts, long rows, ReadOptions options)
      throws IOException {
    for (ByteSource part : parts) {
      try (OpenFile file = new OpenFile(part, options)) {
        ParquetFile parquet = file.parquet();
        if (parquet != null) {
          return !InstanceColumns.holdInstances(parquet.columns()) && parquet.rowCount() >= rows;
        }
        for (Document document : file.documents()) {
          return !JsonReader.accepts(document, options) && LaneTable.accepts(document, options);
        }
      } catch (BadInputException e) {
        // The file is reported when it is read. Another part may still show what the table is.
        continue;
      }
    }
    return false;
  }
}
