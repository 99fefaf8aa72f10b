package org.keycell.internal.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.schema.PublishedRow;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.stats.Standing;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.RowReader;
import org.keycell.internal.text.Words;

/** How many of a suite's printed figures the computed ones agree with. */
public final class Agreement {
  /** By suite, measure and method, which is empty for an optimum. */
  private final Map<List<String>, Count> counts = new HashMap<>();

  private static final class Count {
    long printed;
    long agreeing;
    long reordered;
    long reached;
  }

  /** Counts the {@code published} table of a folder. */
  public Agreement(Folder folder) throws IOException {
    RowReader.scan(
        folder,
        Tables.PUBLISHED,
        row -> {
          Count count =
              counts.computeIfAbsent(
                  List.of(row.suite(), row.measure(), Objects.toString(row.method(), "")),
                  key -> new Count());
          count.printed++;
          count.reordered += row.someOrderAgrees() != null ? 1 : 0;
          count.reached += Boolean.TRUE.equals(row.someOrderAgrees()) ? 1 : 0;
          count.agreeing += row.agrees() ? 1 : 0;
          return true;
        });
  }

  private long sum(
      String suite, String measure, List<String> methods, ToLongFunction<Count> figure) {
    return methods.stream()
        .map(method -> counts.get(List.of(suite, measure, method)))
        .filter(Objects::nonNull)
        .mapToLong(figure)
        .sum();
  }

  /** Returns {@code 3 of 12}, or nothing if no such figure is printed for these methods. */
  Optional<String> of(String suite, String measure, List<String> methods) {
    long printed = sum(suite, measure, methods, count -> count.printed);
    return printed == 0
        ? Optional.empty()
        : Optional.of(
            Words.whole(sum(suite, measure, methods, count -> count.agreeing))
                + " of "
                + Words.whole(printed));
  }

  /** Returns what there is to say about the figures of the methods that a suite shows. */
  public List<String> sentences(SuiteResults results) {
    String suite = results.suite().name();
    List<String> shown =
        Stream.concat(Stream.of(""), results.standings().stream().map(Standing::method)).toList();
    String parts =
        Stream.of(
                List.of(PrintedFigures.OPTIMUM, "optima"),
                List.of(PublishedRow.COST, "start costs"),
                List.of(PublishedRow.PIVOTS, "pivot counts"),
                List.of(PublishedRow.ARPD, "ARPDs"))
            .flatMap(
                measure ->
                    of(suite, measure.get(0), shown)
                        .map(count -> count + " " + measure.get(1))
                        .stream())
            .collect(joining(", "));
    List<String> sentences =
        new ArrayList<>(
            parts.isEmpty() ? List.of() : List.of("Printed figures that agree: " + parts + "."));
    long reordered = sum(suite, PublishedRow.COST, shown, count -> count.reordered);
    long reached = sum(suite, PublishedRow.COST, shown, count -> count.reached);
    if (reordered > 0) {
      sentences.add(
          "Of the %s that the rules do not give, another order of ties gave %s in %s."
              .formatted(
                  Words.count(reordered, "start cost"),
                  reached == 0 ? "none" : Words.whole(reached),
                  Words.count(results.study.shuffles(), "shuffle")));
    }
    return sentences;
  }
}
