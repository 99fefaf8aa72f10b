package org.keycell.internal.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.keycell.internal.schema.Tables;

/**
 * Works out what releases up to 0.2.0 wrote into a folder, of which they kept no record. A file
 * counts only if that folder's command gives just that name.
 */
final class EarlierFiles {
  private static final Pattern TABLE_FILE =
      Pattern.compile("(part-\\d{5,}-\\p{XDigit}{12}|all-\\d{5}|empty)\\.(parquet|jsonl)");
  private static final String OF_SUITE =
      "((summary|comparisons|policies|times|cost|pivots|rpd|TREND)\\.(tex|csv)|(arpd|TREND)-figure\\.tex)"
          .replace(
              "TREND",
              "(arpd|pivots|(total-)?time)-by-(size|family|cost-min|cost-max|amount-max|imbalance|forbidden|span|clusters)");
  private static final long MOST_CSV_ROWS = (1 << 20) - 1;
  private static final int LONGEST_SLUG = 40;

  private EarlierFiles() {}

  /** Returns the files beside those of the parts. */
  static Set<String> files(Folder folder, Manifest manifest) throws IOException {
    Set<String> files = new TreeSet<>();
    for (String table : Tables.names()) {
      folder.list(table).keySet().stream()
          .filter(TABLE_FILE.asMatchPredicate())
          .forEach(file -> files.add(table + "/" + file));
    }
    files.removeAll(manifest.partFiles());
    List<String> beside = new ArrayList<>();
    if (manifest.command().equals("study")) {
      beside.addAll(List.of("summary.csv", "report.html"));
      Predicate<String> forPapers = forPapers(manifest.study());
      folder.list("tables").keySet().stream()
          .filter(forPapers)
          .forEach(file -> beside.add("tables/" + file));
    } else if (manifest.command().equals("optimize")
        && Math.max(manifest.rows("shipments"), manifest.rows("prices")) <= MOST_CSV_ROWS) {
      beside.addAll(List.of("shipments.csv", "prices.csv"));
    }
    for (String file : beside) {
      folder.status(file).filter(FileStatus::isFile).ifPresent(found -> files.add(file));
    }
    return files;
  }

  private static Predicate<String> forPapers(StudyRecord study) {
    List<String> stems = new ArrayList<>();
    for (StudyRecord.SuiteRecord suite : study.suites()) {
      String slug = suite.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
      stems.add(
          (stems.size() + 1 + "-" + slug.substring(0, Math.min(LONGEST_SLUG, slug.length())) + "-")
              .replaceAll("-+", "-"));
    }
    return Pattern.compile(
            "(all|setup|overview)\\.tex|overview\\.csv|references\\.bib|("
                + String.join("|", stems)
                + ")"
                + OF_SUITE)
        .asMatchPredicate();
  }
}
