package org.keycell.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycell.internal.schema.Warning;
import org.keycell.internal.store.Committer;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.View;
import org.keycell.internal.text.CsvOut;
import org.keycell.internal.text.Words;

/** Writes {@code report.html} and {@code tables/} from a study's results. */
public final class Report {
  public static final String FILE = "report.html";

  private static final String TABLES = "tables";
  private static final int MOST_FAILURES = 20;
  private static final int LONGEST_SLUG = 40;

  private final Manifest manifest;
  private final Folder folder;
  private final Agreement agreement;
  private final Study study;
  private final Map<String, byte[]> files = new LinkedHashMap<>();
  private final List<String> inputs = new ArrayList<>();

  private Report(Committer committer) throws IOException {
    manifest = committer.manifest();
    folder = committer.folder();
    agreement = new Agreement(folder);
    study = manifest.study().toStudy();
  }

  /** Takes the suites twice: with the labels for people, and with those for LaTeX. */
  public static void write(
      Committer committer, List<SuiteResults> suites, List<SuiteResults> inLatex)
      throws IOException {
    Report report = new Report(committer);
    Page page = report.add(suites);
    if (!inLatex.equals(suites)) {
      Report latex = new Report(committer);
      latex.add(inLatex);
      latex.files.keySet().removeIf(name -> !name.endsWith(".tex"));
      report.files.putAll(latex.files);
    }
    committer.replaceFolder(TABLES, report.files);
    committer.folder().write(committer.staging() + "/" + FILE, page.render().getBytes(UTF_8));
    committer.publish(FILE);
  }

  private Page add(List<SuiteResults> suites) throws IOException {
    View view = suites.get(0).view;
    Palette palette = new Palette();
    Optional<ReportTable> overview = Overview.table(suites, view);
    Page page =
        new Page(
            manifest,
            view,
            setbacks(),
            overview.stream()
                .flatMap(
                    table ->
                        Stream.concat(Stream.of(table), Overview.policies(suites, view).stream()))
                .toList());
    addLatex("setup", Setup.text(manifest, suites));
    if (overview.isPresent()) {
      addTable(
          "overview",
          "Overview: " + overview.get().caption() + ". " + cautions(suites),
          overview.get());
    }
    List<String> tuned = new ArrayList<>();
    for (Tuning tuning : Tuning.of(suites, view)) {
      Section section =
          new Section(
              "tuning-" + slug(tuning.method()) + "-",
              "The parameters of " + tuning.method(),
              cautions(suites),
              tuning.sentences(),
              tuning.figures(),
              tuning.tables());
      page.add(section);
      addFiles(section);
      section.tables().stream().limit(2).forEach(table -> tuned.add(section.stem() + table.name()));
    }
    for (int k = 0; k < suites.size(); k++) {
      String slug = slug(suites.get(k).suite().name());
      add(
          suites.get(k),
          ((k + 1) + "-" + slug.substring(0, Math.min(LONGEST_SLUG, slug.length())) + "-")
              .replaceAll("-+", "-"),
          page,
          palette);
    }
    String references = Setup.references(view);
    files.put("references.bib", references.getBytes(UTF_8));
    files.put(
        "all.tex", Latex.document(inputs, "\\clearpage", !references.isEmpty()).getBytes(UTF_8));
    inputs.clear();
    addPaper(new Paper(suites, view, palette), Overview.heldOut(suites));
    files.put(
        "paper.tex",
        Latex.document(
                Stream.of(List.of("setup"), inputs, tuned).flatMap(List::stream).toList(),
                "",
                !references.isEmpty())
            .getBytes(UTF_8));
    if (study.features()) {
      files.put(InstanceSpace.FILE, InstanceSpace.csv(suites, view));
    }
    return page;
  }

  private List<String> setbacks() throws IOException {
    List<String> failures = new ArrayList<>(Failures.of(folder, manifest, MOST_FAILURES));
    List<Warning> warnings = Failures.warnings(folder);
    warnings.stream()
        .limit(MOST_FAILURES)
        .forEach(warning -> failures.add("warning: " + warning.text()));
    if (warnings.size() > MOST_FAILURES) {
      failures.add("The table warnings has " + Words.whole(warnings.size()) + " warnings.");
    }
    return failures;
  }

  static String slug(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
  }

  /** Returns what a caption about some suites has to warn of. */
  static String cautions(List<SuiteResults> suites) {
    return String.join(
        " ", suites.stream().flatMap(suite -> suite.say("cautions").stream()).distinct().toList());
  }

  private void add(SuiteResults results, String stem, Page page, Palette palette)
      throws IOException {
    List<ReportTable> tables = new ArrayList<>(List.of(SuiteTables.summary(results, agreement)));
    Stream.of(
            SuiteTables.comparisons(results),
            Policies.table(results),
            SuiteTables.times(results),
            SuiteTables.shuffles(results))
        .flatMap(Optional::stream)
        .forEach(tables::add);
    List<Trend> trends = Trend.of(results);
    trends.forEach(trend -> tables.add(trend.table()));
    Collection<String> notes = List.of();
    if (results.instances() > 0 && results.instances() <= InstanceTables.MOST_INSTANCES) {
      InstanceTables byInstance = new InstanceTables(folder, manifest, results);
      tables.addAll(byInstance.reportTables(results.hasPivots()));
      notes = byInstance.notes();
    }
    List<String> sentences =
        new ArrayList<>(
            results.say("gaps", "place", "findings", "remarks", "choices", "conditions"));
    sentences.addAll(agreement.sentences(results));
    List<Figure> figures = new Charts(results, palette).all(trends);
    for (Profile profile : Profile.of(results)) {
      figures.add(profile.figure(palette));
      tables.add(profile.table());
    }
    Reasons.of(results)
        .ifPresent(
            reasons -> {
              sentences.addAll(reasons.sentences(true));
              figures.addAll(reasons.figures());
              tables.add(reasons.virtualBest());
            });
    Section section =
        new Section(
            stem, results.suite().name(), cautions(List.of(results)), sentences, figures, tables);
    page.add(section, results, notes);
    addFiles(section);
  }

  private void addPaper(Paper paper, List<SuiteResults> suites) throws IOException {
    String caution = (manifest.isPartial() ? "These results are partial. " : "") + cautions(suites);
    addLatex(
        "paper-findings",
        paper.findings().stream()
            .map(text -> Latex.paragraph(List.of(Latex.prose(text))))
            .collect(joining()));
    for (ReportTable table : paper.tables()) {
      addTable("paper-" + table.name(), table.caption() + ". " + caution, table);
    }
    paper.figures(caution).forEach(this::addLatex);
  }

  private void addFiles(Section section) throws IOException {
    String title = section.title() + (manifest.isPartial() ? " (partial)" : "") + ": ";
    for (ReportTable table : section.tables()) {
      addTable(
          section.stem() + table.name(), title + table.caption() + ". " + section.caution(), table);
    }
    for (Figure figure : section.figures()) {
      String name = section.stem() + figure.name();
      if (Pgfplots.draws(figure)) {
        boolean faded =
            !figure.axes().y().isEmpty()
                && figure.rows().stream().anyMatch(row -> !row.look().strong());
        addLatex(
            name + "-figure",
            Pgfplots.figure(
                name,
                title
                    + figure.title()
                    + ". "
                    + figure.note()
                    + (faded ? " The other methods are grey. " : " ")
                    + section.caution(),
                figure));
      }
    }
  }

  private void addTable(String name, String caption, ReportTable table) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvOut csv = new CsvOut(bytes)) {
      csv.row(table.headings());
      for (List<ReportTable.Entry> row : table.rows()) {
        csv.row(row.stream().map(ReportTable.Entry::value).toList());
      }
    }
    files.put(name + ".csv", bytes.toByteArray());
    addLatex(name, LatexTable.of(name, caption + " " + table.legend(), table));
  }

  private void addLatex(String name, String text) {
    files.put(name + ".tex", Latex.unmarked(text, study).getBytes(UTF_8));
    inputs.add(name);
  }
}
