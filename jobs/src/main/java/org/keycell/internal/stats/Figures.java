package org.keycell.internal.stats;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.instance.Origin;
import org.keycell.internal.schema.Ablation;
import org.keycell.internal.schema.Comparison;
import org.keycell.internal.schema.Friedman;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.schema.Table;
import org.keycell.internal.schema.Tables;
import org.keycell.internal.schema.Worst;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;

/** The statistics of a group. Only a whole suite has the last three. */
@SuppressWarnings("serial") // Its lists are the JDK's.
public record Figures(
    Group group,
    List<Summary> summary,
    List<Comparison> comparisons,
    List<Friedman> friedman,
    List<Worst> worst,
    List<Ablation> ablation,
    InstanceSample sample)
    implements Serializable {
  /** The figures of single instances that a report gets, for all suites together. */
  private static final long SAMPLED = 2_000_000;

  /** Returns what a finished tally shows. */
  public static Figures of(Tally tally, Map<String, Field> fields) {
    Field field = requireNonNull(fields.get(tally.group().suite()));
    List<String> names = tally.group().isShared() ? field.ranked : field.columns;
    boolean whole = tally.group().scenario() == null;
    return new Figures(
        tally.group(),
        tally.summary(names),
        Stream.of(Measure.values())
            .flatMap(measure -> tally.comparisons(measure, names).stream())
            .toList(),
        Stream.of(Measure.values()).map(tally::friedman).toList(),
        whole ? tally.worst() : List.of(),
        whole ? tally.ablation(field) : List.of(),
        whole
            ? tally.sample(
                names,
                field.view.methods().stream().map(field::variant).toList(),
                SAMPLED / fields.size())
            : InstanceSample.NONE);
  }

  /** Returns some figures with only their summary. */
  public static Figures of(Group group, List<Summary> summary) {
    return new Figures(
        group, summary, List.of(), List.of(), List.of(), List.of(), InstanceSample.NONE);
  }

  /** Returns these figures, and if they are those of a suite of one scenario, the same for that. */
  public Stream<Figures> withTwin(Collection<Group> fillingSuites) {
    return Stream.concat(
        Stream.of(this),
        fillingSuites.stream()
            .filter(twin -> twin.wholeSuite().equals(group))
            .map(
                twin ->
                    new Figures(
                        twin,
                        as(twin, Tables.SUMMARY, summary),
                        as(twin, Tables.COMPARISONS, comparisons),
                        as(twin, Tables.FRIEDMAN, friedman),
                        List.of(),
                        List.of(),
                        InstanceSample.NONE)));
  }

  private static <T extends Record> List<T> as(Group twin, Table<T> table, List<T> rows) {
    return rows.stream()
        .map(
            row -> {
              @Nullable Object[] values = table.values(row).toArray();
              values[table.columns().indexOf("scenario")] = twin.scenario();
              return table.row(values);
            })
        .toList();
  }

  /** Returns some figures as the study file has them, each suite before its scenarios. */
  public static List<Figures> inOrder(Collection<Figures> all, Study study) {
    Map<Group, Integer> places = new HashMap<>();
    for (Suite suite : study.suites()) {
      Stream.concat(Stream.of(null, Origin.FILES), suite.scenarios().keySet().stream())
          .forEach(scenario -> places.put(new Group(suite.name(), scenario), places.size()));
    }
    return all.stream()
        .sorted(Comparator.comparing(figures -> places.getOrDefault(figures.group, places.size())))
        .toList();
  }
}
