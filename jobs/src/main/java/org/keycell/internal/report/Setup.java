package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Provenance;
import org.keycell.internal.report.ReportTable.Entry;
import org.keycell.internal.start.Catalogue;
import org.keycell.internal.start.Reference;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.study.View;
import org.keycell.internal.text.Words;
import org.keycell.solver.Objective;
import org.keycell.solver.PivotRule;

/**
 * Writes what a paper says of its experiment: text and tables in LaTeX, and the references that it
 * cites.
 */
final class Setup {
  private static final int MOST_LISTED = 8;

  private Setup() {}

  static String text(Manifest manifest, List<SuiteResults> suites) {
    Study study = suites.get(0).study;
    View view = suites.get(0).view;
    Optional<ReportTable> policies = Overview.policies(Overview.heldOut(suites), view);

    Map<String, Object> values =
        new HashMap<>(
            Map.of(
                "several",
                view.methods().size() > 1,
                "methods",
                Words.list(
                    view.methods().stream().map(method -> cited(view, method)).toList(),
                    Integer.MAX_VALUE),
                "caution",
                Provenance.caution(view.methods()).orElse(""),
                "partial",
                manifest.isPartial(),
                "policies",
                policies.isPresent(),
                "pivots",
                suites.stream().anyMatch(SuiteResults::hasPivots),
                "dantzig",
                study.pivotRule() == PivotRule.DANTZIG,
                "repeats",
                suites.get(0).isTimed() ? Words.count(study.repeats(), "repeat") : "",
                "versions",
                manifest.versions(),
                "remarks",
                remarks(suites)));
    for (String key : List.of("tuned", "training", "atBest", "given")) {
      suites.stream()
          .map(suite -> suite.verdict().get(key))
          .filter(value -> !"".equals(value))
          .findFirst()
          .ifPresent(value -> values.put(key, value));
    }
    values.put(
        "trained",
        Words.list(
            view.methods().stream()
                .filter(
                    method ->
                        MethodNames.parse(method).best()
                            && suites.stream()
                                .anyMatch(
                                    suite ->
                                        !suite.isBalanced()
                                            && suite.field.isTrained(suite.field.variant(method))))
                .map(view::label)
                .toList(),
            MOST_LISTED));
    values.put(
        "labels",
        view.methods().stream()
            .map(
                method ->
                    Map.of(
                        "label",
                        view.label(method),
                        "name",
                        study
                            .variants()
                            .tuned()
                            .getOrDefault(
                                method.replaceFirst("@.*", ""), method.replace("@best", ""))))
            .filter(each -> !requireNonNull(each.get("label")).equalsIgnoreCase(each.get("name")))
            .toList());
    return String.join("\n", Templates.lines("setup.tex", values))
        + "\n"
        + Stream.concat(Stream.of(suites(suites)), policies.stream().map(Setup::compact))
            .map(table -> LatexTable.of("setup-" + table.name(), table.caption() + ".", table))
            .collect(joining());
  }

  /** Returns each remark once, with the suites that it is about. */
  private static List<Map<String, String>> remarks(List<SuiteResults> suites) {
    Map<String, Set<String>> remarks = new LinkedHashMap<>();
    for (SuiteResults suite : suites) {
      Stream.concat(
              suite.overlaps.stream().map(sentence -> sentence.replaceFirst("\\. Give .*", ".")),
              suite.say("gaps", "remarks").stream())
          .reduce((a, b) -> a + " " + b)
          .ifPresent(
              text ->
                  remarks
                      .computeIfAbsent(text, none -> new LinkedHashSet<>())
                      .add(suite.suite().name()));
    }
    return remarks.entrySet().stream()
        .map(
            remark ->
                Map.of(
                    "text",
                    remark.getKey(),
                    "suites",
                    Words.list(List.copyOf(remark.getValue()), MOST_LISTED)))
        .toList();
  }

  /** Puts the methods that have the same policies in one row. */
  private static ReportTable compact(ReportTable policies) {
    Map<List<Entry>, List<String>> alike =
        policies.cells().stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.subList(1, row.size()),
                    LinkedHashMap::new,
                    Collectors.mapping(row -> row.get(0).text(), Collectors.toList())));
    return new ReportTable(
        policies.name(),
        policies.caption(),
        policies.columns(),
        alike.entrySet().stream()
            .map(
                row ->
                    Stream.concat(
                            Stream.of(Entry.text(String.join("; ", row.getValue()))),
                            row.getKey().stream())
                        .toList())
            .toList());
  }

  private static ReportTable suites(List<SuiteResults> suites) {
    Columns<SuiteResults> columns = new Columns<>();
    columns.put("Suite", suite -> Entry.text(suite.suite().name()));
    columns.put("Role", suite -> Entry.text(suite.suite().training() ? "train" : "test"));
    columns.put("Instances", suite -> Entry.count(suite.instances()));
    columns.put("Design", suite -> Entry.text(design(suite.suite(), suite.study)));
    return columns.table("suites", "The suites of instances", suites);
  }

  private static String design(Suite suite, Study study) {
    Map<String, Set<String>> values = new LinkedHashMap<>();
    for (String name : suite.scenarios().keySet()) {
      Scenario scenario = Scenario.parse(name);
      values.computeIfAbsent("family", key -> new LinkedHashSet<>()).add(scenario.family().key());
      scenario
          .parameters()
          .forEach(
              (key, value) -> values.computeIfAbsent(key, k -> new LinkedHashSet<>()).add(value));
      values.put("seed", Set.of(String.valueOf(study.givenSeed(suite.name()))));
    }
    Objective objective = suite.read().ofGenerated();
    return Stream.concat(
            Stream.of(
                suite.files().isEmpty() && !values.isEmpty() ? "" : "read from files",
                objective == Objective.MIN
                    ? ""
                    : objective == Objective.MAX
                        ? "profits are maximised"
                        : "the longest time is minimised"),
            values.entrySet().stream()
                .map(
                    each ->
                        each.getKey()
                            + " "
                            + Words.list(List.copyOf(each.getValue()), MOST_LISTED)))
        .filter(part -> !part.isEmpty())
        .collect(joining("; "));
  }

  private static String cited(View view, String method) {
    return Latex.prose(view.label(method))
        + reference(method)
            .map(
                reference ->
                    (reference == Reference.SINKHORN
                            ? " (keycell's own, after~\\cite{%s})"
                            : "~\\cite{%s}")
                        .formatted(reference.key()))
            .orElse("");
  }

  private static Optional<Reference> reference(String method) {
    return Catalogue.find(method).map(Catalogue.Entry::reference);
  }

  static String references(View view) {
    return view.methods().stream()
        .flatMap(method -> reference(method).stream())
        .distinct()
        .map(Setup::entry)
        .collect(joining("\n"));
  }

  private static String entry(Reference reference) {
    Map<String, String> fields = reference.fields();
    String type =
        !fields.containsKey("title")
            ? "misc"
            : fields.containsKey("journal")
                ? "article"
                : fields.containsKey("booktitle")
                    ? "inproceedings"
                    : fields.containsKey("publisher") ? "book" : "misc";
    return fields.entrySet().stream()
        .map(
            field ->
                "  "
                    + field.getKey()
                    + " = {"
                    + switch (field.getKey()) {
                      case "pages", "doi" -> field.getValue();
                      // The braces keep its capitals.
                      case "title" -> "{" + Latex.escape(field.getValue()) + "}";
                      default -> Latex.escape(field.getValue());
                    }
                    + "}")
        .collect(joining(",\n", "@" + type + "{" + reference.key() + ",\n", "\n}\n"));
  }
}
