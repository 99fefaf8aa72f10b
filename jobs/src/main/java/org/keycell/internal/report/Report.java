package org.keycell.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.Output;
import org.keycell.internal.text.CsvOut;

/** Writes {@code report.html} and {@code tables/} from a study's published tables. */
public final class Report {
  public static final String FILE = "report.html";

  private static final String TABLES = "tables";
  private static final int MOST_SETBACKS = 20;

  private Report() {}

  public static void write(Output output) throws IOException {
    Manifest manifest = output.manifest();
    Folder folder = output.folder();
    Agreement agreement = new Agreement(folder);
    Page page = new Page(manifest, Setbacks.of(folder, manifest, MOST_SETBACKS));
    Map<String, byte[]> files = new LinkedHashMap<>();
    List<String> inputs = new ArrayList<>();
    int number = 0;
    for (Findings findings : Findings.of(folder, manifest.study())) {
      String suite = findings.suite().name();
      List<Exhibit> exhibits = new ArrayList<>(List.of(Exhibits.summary(findings)));
      Exhibits.comparisons(findings).ifPresent(exhibits::add);
      Collection<String> notes = List.of();
      if (findings.instances() > 0 && findings.instances() <= InstanceTables.MOST_INSTANCES) {
        InstanceTables tables = new InstanceTables(folder, manifest, suite);
        exhibits.addAll(tables.exhibits());
        notes = tables.notes();
      }
      page.add(
          findings,
          Stream.concat(Answer.of(findings).stream(), agreement.sentence(suite).stream()).toList(),
          exhibits,
          notes);
      String slug = suite.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
      String stem = ++number + "-" + slug.substring(0, Math.min(40, slug.length())) + "-";
      for (Exhibit exhibit : exhibits) {
        String name = (stem + exhibit.name()).replaceAll("-+", "-");
        files.put(name + ".csv", csv(exhibit));
        files.put(
            name + ".tex",
            Latex.table(suite + (manifest.isPartial() ? " (partial)" : ""), exhibit)
                .getBytes(UTF_8));
        inputs.add(name);
      }
    }
    files.put("all.tex", Latex.document(inputs).getBytes(UTF_8));
    output.replaceFolder(TABLES, files);
    folder.write(output.staging() + "/" + FILE, page.render().getBytes(UTF_8));
    output.publish(FILE);
  }

  private static byte[] csv(Exhibit exhibit) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvOut csv = new CsvOut(bytes)) {
      csv.row(exhibit.headings());
      for (List<Exhibit.Entry> row : exhibit.rows()) {
        csv.row(row.stream().map(Exhibit.Entry::value).toList());
      }
    }
    return bytes.toByteArray();
  }
}
