package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.report.ReportTable.Entry;
import org.keycell.internal.schema.PublishedRow;
import org.keycell.internal.schema.Run;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.stats.Standing;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.store.Part;
import org.keycell.internal.store.RowReader;

/**
 * Cost, RPD and pivots instance by instance, with printed figures beside them, as papers have it
 * for a small suite.
 */
final class InstanceTables {
  static final int MOST_INSTANCES = 60;

  private static final Comparator<String> NATURAL =
      Comparator.comparing((String id) -> id.replaceAll("\\d+$", ""))
          .thenComparingInt(String::length)
          .thenComparing(id -> id);

  private final SuiteResults results;
  private final List<String> methods;
  private final Map<String, Integer> sides = new HashMap<>();
  private final SortedMap<String, Map<String, Run>> runs = new TreeMap<>(NATURAL);
  private final Map<List<String>, PublishedRow> printed = new HashMap<>();
  private final SortedMap<String, String> notes = new TreeMap<>(NATURAL);

  InstanceTables(Folder folder, Manifest manifest, SuiteResults results) throws IOException {
    this.results = results;
    String suite = results.suite().name();
    methods =
        results.standings().stream()
            .map(Standing::method)
            .sorted(
                Comparator.comparing(results::isHeldBack)
                    .thenComparing(
                        method ->
                            manifest.study().methods().indexOf(results.field.variant(method, 0))))
            .toList();
    results.sample().members().forEach(member -> sides.put(member.id(), member.side()));
    Map<String, String> stamps = manifest.revisions().stamps();
    for (Part part : manifest.parts()) {
      if (part.ranges().stream().anyMatch(range -> range.suite().equals(suite))) {
        for (Run run :
            RowReader.of(
                folder,
                part,
                Tables.RUNS,
                Integer.MAX_VALUE,
                row ->
                    row.suite().equals(suite)
                        && Objects.equals(
                            stamps.get(row.method()), part.methods().get(row.method())))) {
          runs.computeIfAbsent(run.instanceId(), id -> new HashMap<>()).put(run.method(), run);
        }
        RowReader.of(
                folder, part, Tables.PUBLISHED, Integer.MAX_VALUE, row -> row.suite().equals(suite))
            .forEach(this::keep);
      }
    }
  }

  private void keep(PublishedRow figure) {
    String id = requireNonNull(figure.instanceId());
    printed.put(List.of(figure.measure(), Objects.toString(figure.method(), ""), id), figure);
    if (figure.note() != null) {
      notes.put(id, id + ": " + figure.note());
    }
  }

  Collection<String> notes() {
    return notes.values();
  }

  List<ReportTable> reportTables(boolean withPivots) {
    return List.of(
            reportTable(
                PublishedRow.COST,
                "Start cost by instance",
                run ->
                    run.initialCost() == null && run.heuristicNs() != null
                        ? Entry.text("forbidden")
                        : Entry.plain(run.initialCost())),
            reportTable("rpd", "RPD by instance", run -> Entry.fixed(run.rpd(), 2)),
            reportTable(
                PublishedRow.PIVOTS,
                "Pivots by instance, with 0 for an optimal start",
                run ->
                    Entry.count(
                        Boolean.TRUE.equals(run.startsOptimal()) ? Long.valueOf(0) : run.pivots())))
        .subList(0, withPivots ? 3 : 2);
  }

  private ReportTable reportTable(String measure, String caption, Function<Run, Entry> value) {
    Columns<String> columns = new Columns<>();
    columns.put("Instance", Entry::text);
    if (measure.equals(PublishedRow.COST)) {
      columns.put(
          "Optimum",
          id ->
              Entry.plain(
                  runsOn(id).values().stream()
                      .map(Run::optimalCost)
                      .filter(Objects::nonNull)
                      .findFirst()
                      .orElse(null)));
      addPrinted(columns, "Optimum", PrintedFigures.OPTIMUM, "");
    }
    for (String method : methods) {
      columns.put(
          results.label(method),
          id ->
              Optional.ofNullable(
                      runsOn(id).get(results.field.variant(method, sides.getOrDefault(id, 0))))
                  .map(value)
                  .orElse(Entry.plain(null)));
      addPrinted(columns, results.label(method), measure, method);
      if (measure.equals("rpd")
          && runs.keySet().stream().anyMatch(id -> printedRpd(id, method).value() != null)) {
        columns.put(results.label(method) + " from printed", id -> printedRpd(id, method));
      }
    }
    return columns.table(measure, caption, List.copyOf(runs.keySet()));
  }

  private Map<String, Run> runsOn(String id) {
    return requireNonNull(runs.get(id));
  }

  private void addPrinted(Columns<String> columns, String heading, String measure, String method) {
    if (runs.keySet().stream().anyMatch(id -> printed.containsKey(List.of(measure, method, id)))) {
      columns.put(
          heading + " printed",
          id ->
              Optional.ofNullable(printed.get(List.of(measure, method, id)))
                  .map(figure -> Entry.plain(figure.published()).against(figure))
                  .orElse(Entry.plain(null)));
    }
  }

  /** The RPD that the printed start cost and the printed optimum make. */
  private Entry printedRpd(String id, String method) {
    PublishedRow start = printed.get(List.of(PublishedRow.COST, method, id));
    PublishedRow optimum = printed.get(List.of(PrintedFigures.OPTIMUM, "", id));
    if (start == null || optimum == null || optimum.published() == 0) {
      return Entry.plain(null);
    }
    return Entry.fixed(
            Math.abs(100 * (start.published() - optimum.published()) / optimum.published()), 2)
        .against(start.agrees() ? optimum : start);
  }
}
