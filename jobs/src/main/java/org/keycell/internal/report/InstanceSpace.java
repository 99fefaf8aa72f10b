package org.keycell.internal.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.schema.Features;
import org.keycell.internal.stats.InstanceSample;
import org.keycell.internal.stats.Measure;
import org.keycell.internal.study.View;
import org.keycell.internal.text.CsvOut;

/** Writes the samples' features and RPDs as the table that Instance Space Analysis reads. */
final class InstanceSpace {
  static final String FILE = "instance-space.csv";

  private InstanceSpace() {}

  static byte[] csv(List<SuiteResults> suites, View view) throws IOException {
    // Its tools take a column's name for that of a variable.
    Set<String> headings = new LinkedHashSet<>(List.of("instances", "source"));
    Features.names().forEach(name -> headings.add("feature_" + name));
    for (String method : view.methods()) {
      String heading = "algo_" + view.label(method).replaceAll("\\W+", "_").replaceAll("^_|_$", "");
      headings.add(headings.contains(heading) ? heading + "_" + headings.size() : heading);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvOut csv = new CsvOut(bytes)) {
      csv.row(List.copyOf(headings));
      for (SuiteResults suite : suites) {
        InstanceSample sample = suite.sample();
        double[] none = sample.of(Measure.RPD, "");
        List<double[]> columns =
            Stream.concat(
                    Features.names().stream()
                        .map(name -> sample.features().getOrDefault(name, none)),
                    view.methods().stream()
                        .map(method -> sample.of(Measure.RPD, suite.field.variant(method))))
                .toList();
        for (int k = 0; k < none.length; k++) {
          List<@Nullable Object> row =
              new ArrayList<>(
                  List.of(
                      suite.suite().name() + "/" + sample.members().get(k).id(),
                      suite.suite().name()));
          for (double[] column : columns) {
            row.add(Double.isNaN(column[k]) ? null : column[k]);
          }
          csv.row(row);
        }
      }
    }
    return bytes.toByteArray();
  }
}
