package org.keycell.internal.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Provenance;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Worst;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.View;
import org.keycell.internal.text.Words;

/** Fills the report's template, which escapes every text. */
final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final int MOST_LISTED = 200;
  private static final int MOST_ROWS_UNFOLDED = 12;

  private final Manifest manifest;
  private final List<String> failures;
  private final View view;
  private final Map<String, List<String>> warnings = new LinkedHashMap<>();
  private final List<ReportTable> overview;
  private final Set<String> chosen = new LinkedHashSet<>();
  private boolean timed;
  private final List<Map<String, Object>> suites = new ArrayList<>();
  private final List<Map<String, Object>> sections = new ArrayList<>();
  private final List<Map<String, Object>> charts = new ArrayList<>();

  Page(Manifest manifest, View view, List<String> failures, List<ReportTable> overview) {
    this.overview = overview;
    this.view = view;
    this.manifest = manifest;
    this.failures = failures;
  }

  /** Adds a section, and returns what the template has of it. */
  Map<String, Object> add(Section section) {
    return add(section, List.of());
  }

  private Map<String, Object> add(Section section, List<String> focus) {
    List<Map<String, Object>> figures = new ArrayList<>();
    for (Figure figure : section.figures()) {
      figures.add(
          Map.of(
              "index",
              charts.size(),
              "title",
              figure.title(),
              "note",
              figure.note(),
              "wide",
              figure.kind() == Figure.Kind.MATRIX && figure.rows().size() > 6));
      charts.add(
          Map.of(
              "file",
              section.stem() + figure.name(),
              "kind",
              figure.kind().name().toLowerCase(Locale.ROOT),
              "axes",
              figure.axes(),
              "rows",
              figure.rows()));
    }
    Map<String, Object> model = new HashMap<>();
    model.put("anchor", section.stem().replaceFirst("^(\\d+)-.*", "suite-$1"));
    model.put("name", section.title());
    model.put("answer", section.sentences());
    model.put("charts", figures);
    model.put("tables", section.tables().stream().map(table -> table(table, focus)).toList());
    sections.add(model);
    return model;
  }

  void add(Section section, SuiteResults results, Collection<String> notes) {
    // Suites mostly differ only in the order of the names, so the first one's words serve for all.
    for (String warning : results.say("warnings")) {
      warnings
          .computeIfAbsent(
              warning.substring(0, warning.indexOf(' ')),
              opening -> new ArrayList<>(List.of(warning)))
          .add(results.suite().name());
    }
    List<Map<String, String>> worst =
        results.standings().stream()
            .flatMap(
                method ->
                    results.worst().stream()
                        .filter(
                            row -> results.field.variants(method.method()).contains(row.method()))
                        .sorted(Worst.WORST_FIRST))
            .map(
                row ->
                    Map.of(
                        "method",
                        results.label(row.method()),
                        "rpd",
                        Words.fixed(row.rpd(), 2),
                        "command",
                        command(row)))
            .toList();
    timed = results.isTimed();
    chosen.addAll(results.suite().training() ? List.of() : results.say("choices"));
    Map<String, Object> model = add(section, results.focus().stream().toList());
    model.put(
        "size",
        Words.count(
            results.instances(), results.suite().training() ? "training instance" : "instance"));
    model.put("headline", String.join(" ", results.say("place", "basis")));
    model.put("notes", List.copyOf(notes));
    model.put("worst", worst);
    model.put("hasWorst", !worst.isEmpty());
    model.put("sampled", results.methods().stream().anyMatch(Summary::sampled));
    suites.add(model);
  }

  private static Map<String, Object> table(ReportTable reportTable, List<String> focus) {
    List<Map<String, Object>> rows =
        reportTable.rows().stream()
            .map(
                row ->
                    Map.<String, Object>of(
                        "focus",
                        focus.contains(String.valueOf(row.get(0).value())),
                        "cells",
                        row.stream()
                            .map(
                                cell ->
                                    Map.of(
                                        "text",
                                        cell.text(),
                                        "mark",
                                        cell.mark() == ReportTable.Mark.NONE
                                            ? List.of()
                                            : List.of(cell.mark().name().toLowerCase(Locale.ROOT))))
                            .toList()))
            .toList();
    return Map.of(
        "caption",
        reportTable.caption(),
        "headings",
        reportTable.headings(),
        "rows",
        rows,
        "legend",
        reportTable.legend(),
        "open",
        rows.size() <= MOST_ROWS_UNFOLDED || !reportTable.name().matches(".*-by-.*|policies"));
  }

  private String command(Worst row) {
    return Words.shell(
            Stream.of(
                    List.of("keycell", "generate"),
                    manifest.arguments(),
                    List.of("--suite=" + row.suite(), "--id=" + row.instanceId()))
                .flatMap(List::stream))
        + " | "
        + Words.shell(
            Stream.of(
                    Stream.of("keycell", "solve", "-"),
                    MethodNames.isPrinted(row.method())
                        ? Stream.<String>empty()
                        : Stream.of("--method", row.method()),
                    plugins(row.method()))
                .flatMap(words -> words));
  }

  /**
   * Any plug-in may be one that another needs. The flag {@code --jars} takes every kind, and runs
   * only what is named.
   */
  private Stream<String> plugins(String method) {
    boolean builtIn = !MethodNames.isPlugin(method);
    List<String> files =
        builtIn ? List.of() : Objects.requireNonNullElse(manifest.study().plugins(), List.of());
    return files.stream().map(file -> (files.size() == 1 ? "--plugin=" : "--jars=") + file);
  }

  String render() throws IOException {
    Study study = manifest.study().toStudy();
    int entrants = study.variants().entrants().size();
    Map<String, Object> model = new HashMap<>();
    model.put("title", study.name());
    model.put(
        "scope",
        (view.methods().size() < entrants ? view.methods().size() + " of " : "")
            + Words.count(Math.max(entrants, view.methods().size()), "method")
            + " on "
            + Words.count(manifest.rows(Tables.INSTANCES.name()), "instance"));
    model.put("partial", manifest.isPartial());
    model.put("planned", Words.whole(manifest.plannedInstances()));
    model.put("suites", suites);
    model.put("sections", sections);
    model.put(
        "warnings",
        warnings.values().stream()
            .map(
                texts ->
                    Words.list(texts.subList(1, texts.size()), MOST_ROWS_UNFOLDED)
                        + ": "
                        + texts.get(0))
            .toList());
    model.put("chosen", chosen);
    model.put("overview", overview.stream().map(table -> table(table, view.focus())).toList());
    model.put("caution", Provenance.caution(view.methods()).orElse(""));
    model.put("untimed", !timed);
    model.put("setbackTotals", Failures.totals(manifest));
    model.put("setbacks", failures);
    model.put(
        "again",
        Words.shell(
            Stream.of(List.of("keycell", "study"), manifest.arguments(), List.of("--out", "again"))
                .flatMap(List::stream)));
    model.put("facts", facts(study));
    // With no < in it, no text can end the script that holds it.
    model.put("data", new ObjectMapper().writeValueAsString(charts).replace("<", "\\u003c"));
    model.put("echarts", Templates.resource(ECHARTS));
    model.put("script", Templates.resource("report.js"));
    model.put("style", Templates.resource("report.css"));
    return Templates.fill("report.html", model);
  }

  private List<String> facts(Study study) {
    List<String> facts = new ArrayList<>();
    facts.add(
        "Seed "
            + study.seed()
            + ", pivot rule "
            + study.pivot()
            + (study.shuffles() > 0 ? ", " + Words.count(study.shuffles(), "shuffle") : "")
            + (study.repeats() > 1 ? ", " + Words.count(study.repeats(), "repeat") : "")
            + "; methods "
            + Words.list(study.methods(), MOST_LISTED));
    facts.add(
        manifest.versions().entrySet().stream()
            .map(version -> version.getKey() + " " + version.getValue())
            .collect(joining(", ")));
    Stream.concat(
            study.suites().stream()
                .flatMap(
                    suite ->
                        suite.scenarios().entrySet().stream()
                            .map(
                                each ->
                                    suite.name()
                                        + ": "
                                        + each.getKey()
                                        + " × "
                                        + Words.whole(each.getValue()))),
            manifest.inputs().stream()
                .map(
                    input ->
                        input.suite()
                            + ": "
                            + input.file()
                            + ", fingerprint "
                            + input.fingerprint().substring(0, 16)))
        .limit(MOST_LISTED)
        .forEach(facts::add);
    return facts;
  }
}
