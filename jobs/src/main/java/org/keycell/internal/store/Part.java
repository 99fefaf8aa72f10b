package org.keycell.internal.store;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What one task committed: a file in each table that it had rows for. Every row about an instance
 * is in one part, and in the order of the slices.
 *
 * @param token tells this attempt's files from those of any other attempt at the same part
 * @param methods the revision of each method that was run
 * @param files by table
 * @param failed the runs that failed, which the next command tries again
 */
public record Part(
    int id,
    String token,
    List<Slice> slices,
    Map<String, String> methods,
    Map<String, Size> files,
    long infeasible,
    long failed)
    implements Serializable {

  /** The size of a file. */
  public record Size(long rows, long bytes) implements Serializable {}

  static String stem(int id, String token) {
    return String.format(Locale.ROOT, "part-%05d-%s", id, token);
  }

  /** Returns the name of this part's file in a table. */
  public String file(String table) {
    return table + "/" + stem(id, token) + ".parquet";
  }

  public long rows(String table) {
    Size size = files.get(table);
    return size == null ? 0 : size.rows();
  }
}
