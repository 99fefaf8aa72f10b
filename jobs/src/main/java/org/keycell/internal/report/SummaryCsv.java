package org.keycell.internal.report;

import java.io.IOException;
import java.util.List;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.store.Committer;
import org.keycell.internal.text.CsvOut;

/** Writes the {@code summary} table once more, as CSV. */
public final class SummaryCsv {
  private static final String FILE = "summary.csv";

  private SummaryCsv() {}

  public static void write(Committer committer, List<Summary> rows) throws IOException {
    try (CsvOut csv = new CsvOut(committer.folder().create(committer.staging() + "/" + FILE))) {
      csv.row(Tables.SUMMARY.columns());
      for (Summary row : rows) {
        csv.row(Tables.SUMMARY.values(row));
      }
    }
    committer.publish(FILE);
  }
}
