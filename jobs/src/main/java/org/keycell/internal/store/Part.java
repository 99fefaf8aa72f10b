package org.keycell.internal.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.schema.Tables;

/**
 * What one task committed: a file in each table that it had rows for. Every row about an instance
 * is in one part, and in the order of the ranges.
 *
 * @param methods the revision of each method that was run
 * @param files by table
 * @param failed the runs that failed, which the next command tries again
 * @param upgraded whether its rows have gained columns, which the next study fills in
 * @param shipped the sum of that column of {@code instances}; null in a part of an earlier release
 * @param unrated the runs on feasible instances that have no RPD; likewise
 */
public record Part(
    int id,
    @JsonProperty("slices") List<InstanceRange> ranges,
    Map<String, String> methods,
    int shuffles,
    Map<String, File> files,
    long infeasible,
    long failed,
    boolean upgraded,
    @Nullable BigDecimal shipped,
    @Nullable BigDecimal unmet,
    @Nullable Long unrated)
    implements Serializable {

  /** A file in a table's folder. Its name tells this attempt at the part from any other. */
  public record File(String name, long rows, long bytes) implements Serializable {
    static File at(String path, long rows, long bytes) {
      return new File(path.substring(path.lastIndexOf('/') + 1), rows, bytes);
    }
  }

  /** Returns the path of this part's file in a table in which it has one. */
  public String file(String table) {
    return table + "/" + requireNonNull(files.get(table)).name();
  }

  /** Returns one of its suites. All of them run the same methods. */
  public String firstSuite() {
    return ranges.get(0).suite();
  }

  /** Returns this part with other files. */
  Part with(Map<String, File> others, boolean areUpgraded) {
    return new Part(
        id,
        ranges,
        methods,
        shuffles,
        others,
        infeasible,
        failed,
        areUpgraded,
        shipped,
        unmet,
        unrated);
  }

  public boolean lacksFeatures() {
    return rows(Tables.FEATURES.name()) < rows(Tables.INSTANCES.name());
  }

  public long rows(String table) {
    File file = files.get(table);
    return file == null ? 0 : file.rows();
  }
}
