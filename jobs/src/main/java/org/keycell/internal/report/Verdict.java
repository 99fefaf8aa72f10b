package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.start.Recipe;
import org.keycell.internal.stats.Field;
import org.keycell.internal.stats.Measure;
import org.keycell.internal.stats.Standing;
import org.keycell.internal.study.Study;
import org.keycell.internal.text.Words;

/**
 * The values that {@code verdict.txt} makes a suite's sentences of. They are about the focus, or
 * else the leader.
 */
final class Verdict {
  private static final int MOST_NAMED = 5;
  private static final int MOST_WITH_SCENARIOS = 3;

  final Map<String, Object> values = new HashMap<>();
  private final SuiteResults results;
  private final List<Summary> ranked;

  Verdict(SuiteResults results) {
    this.results = results;
    ranked = results.ranked();
    values.put("instances", Words.count(results.instances(), "instance"));
    values.put("shared", Words.count(results.sharedInstances(), "instance"));
    values.put("anyRanked", !ranked.isEmpty());
    values.put("several", ranked.size() > 1);
    values.put(
        "infeasible",
        results.infeasible() == 0 ? "" : Words.count(results.infeasible(), "instance"));
    gaps();
    choices();
    Policies.describe(results, values);
    if (!ranked.isEmpty()) {
      place(results.subject());
    }
  }

  private String named(Stream<String> methods) {
    return Words.list(methods.map(results::label).toList(), MOST_NAMED + 1);
  }

  private void gaps() {
    ToLongFunction<Summary> lacking = row -> results.instances() - row.instances();
    List<Map<String, Object>> lacks =
        Stream.of(
                lack("wrong", row -> MethodNames.isPrinted(row.method()) ? row.failed() : 0),
                lack("failed", row -> MethodNames.isPrinted(row.method()) ? 0 : row.failed()),
                lack("forbidden", Summary::forbiddenStarts),
                lack("undefined", Summary::rpdUndefined),
                lack(
                    "unprinted",
                    row -> MethodNames.isPrinted(row.method()) ? lacking.applyAsLong(row) : 0),
                lack(
                    "unrun",
                    row -> MethodNames.isPrinted(row.method()) ? 0 : lacking.applyAsLong(row)))
            .filter(lack -> !"".equals(lack.get("all")))
            .toList();
    values.put("lacks", lacks);
    values.put("anyLack", !lacks.isEmpty());
    values.put("anyHeld", ranked.stream().anyMatch(row -> results.isHeldBack(row.method())));
    values.put("leaderMisses", results.standings().stream().allMatch(each -> each.gaps() > 0));
    values.put(
        "unranked",
        named(
            results.standings().stream()
                .filter(each -> each.shared() == null)
                .map(Standing::method)));
  }

  private static List<Summary> having(Stream<Summary> rows, ToLongFunction<Summary> count) {
    return rows.filter(row -> count.applyAsLong(row) > 0)
        .sorted(Comparator.comparingLong(count).reversed())
        .toList();
  }

  private Map<String, Object> lack(String kind, ToLongFunction<Summary> count) {
    List<Summary> rows = having(results.standings().stream().map(Standing::own), count);
    return Map.of(
        kind,
        true,
        "few",
        rows.size() <= MOST_WITH_SCENARIOS,
        "all",
        Words.list(
            rows.stream()
                .map(
                    row ->
                        results.label(row.method()) + " on " + Words.whole(count.applyAsLong(row)))
                .toList(),
            MOST_NAMED + 1),
        "each",
        rows.stream()
            .limit(MOST_WITH_SCENARIOS)
            .map(
                row ->
                    Map.of(
                        "name",
                        results.label(row.method()),
                        "count",
                        Words.whole(count.applyAsLong(row)),
                        "where",
                        row.instances() < results.instances() || results.scenarios().size() < 2
                            ? ""
                            : where(row.method(), count)))
            .toList());
  }

  private String where(String method, ToLongFunction<Summary> count) {
    List<Summary> rows =
        having(
            results.scenarios().values().stream()
                .flatMap(List::stream)
                .filter(row -> row.method().equals(method)),
            count);
    return rows.stream()
            .limit(2)
            .map(
                row ->
                    Words.whole(count.applyAsLong(row))
                        + " of "
                        + Words.whole(row.instances())
                        + " in "
                        + row.scenario())
            .collect(joining("; "))
        + (rows.size() > 2
            ? "; the rest in " + Words.count(rows.size() - 2L, "more scenario")
            : "");
  }

  private void choices() {
    Study study = results.study;
    List<String> rules =
        results.standings().stream()
            .map(each -> MethodNames.rule(each.method()))
            .distinct()
            .toList();
    Map<String, Map<String, List<String>>> grids = study.variants().grids();
    values.put(
        "absent",
        results.view.methods().stream()
            .map(results.field::variant)
            .filter(variant -> results.instances() > 0 && results.row(variant).isEmpty())
            .toList());
    values.put(
        "training",
        (study.training().size() == 1 ? "the suite " : "the suites ")
            + Words.list(study.training(), MOST_NAMED));
    values.put("isTraining", results.suite().training());
    values.put(
        "isStudy",
        !results.suite().scenarios().isEmpty()
            || !results.suite().files().isEmpty()
            || results.suite().read().hasLanes());
    values.put(
        "tuned",
        study.variants().tuned().entrySet().stream()
            .filter(tuned -> rules.contains(tuned.getValue()))
            .map(
                tuned ->
                    Map.of(
                        "rule",
                        tuned.getValue(),
                        "name",
                        tuned.getKey(),
                        "variants",
                        Words.count(study.variants().candidates(tuned.getKey()), "variant"),
                        "raced",
                        Optional.ofNullable(study.variants().searches().get(tuned.getKey()))
                            .map(
                                search ->
                                    String.join(" and ", search.spaces()).replaceAll("@[^ ]*", ""))
                            .orElse(""),
                        "steps",
                        Recipe.sentences(MethodNames.parse(tuned.getValue())).orElse("")))
            .toList());
    List<String> bases = rules.stream().map(MethodNames::base).toList();
    List<String> sideBySide =
        bases.stream()
            .distinct()
            .filter(base -> study.training().isEmpty() && Collections.frequency(bases, base) > 1)
            .toList();
    values.put("sideBySide", Words.list(sideBySide, MOST_NAMED));
    values.put(
        "shortlisted",
        sideBySide.stream()
                .anyMatch(base -> requireNonNull(grids.get(base)).size() > Field.MOST_SIDE_BY_SIDE)
            ? String.valueOf(Field.MOST_SIDE_BY_SIDE)
            : "");
    values.put("overlaps", results.overlaps);
  }

  private void place(String subject) {
    Summary own = results.standing(subject).shared();
    String base = MethodNames.base(subject);
    boolean isOnly =
        results.others(subject).stream().map(MethodNames::base).noneMatch(base::equals);
    values.put("hasFocus", results.focus().isPresent() && results.standings().size() > 1);
    values.put("subject", results.label(subject));
    // Once it has been named in full, its bare name will do.
    values.put(
        "name", isOnly && results.label(subject).equals(subject) ? base : results.label(subject));
    values.put("leader", results.label(ranked.get(0).method()));
    values.put("leaderArpd", Words.fixed(ranked.get(0).arpd(), 2));
    if (own == null) {
      return;
    }
    int place = results.place(subject);
    List<String> level =
        ranked.stream()
            .map(Summary::method)
            .filter(method -> results.place(method) == place)
            .toList();
    values.putAll(
        Map.of(
            "leads",
            place == 1,
            "joint",
            level.size() > 1,
            "leaders",
            named(level.stream()),
            "ordinal",
            Words.ordinal(place),
            "field",
            ranked.size(),
            "arpd",
            Words.fixed(own.arpd(), 2),
            "interval",
            own.arpdLow() == null
                ? ""
                : ReportTable.Entry.interval(own.arpdLow(), own.arpdHigh()).text(),
            "misses",
            results.standing(subject).gaps() > 0,
            "passesCloser",
            ranked.stream()
                .anyMatch(
                    row ->
                        results.place(row.method()) > place
                            && requireNonNull(row.arpd()) < requireNonNull(own.arpd()))));
    rivals(
        subject,
        ranked.stream().map(Summary::method).filter(other -> !other.equals(subject)).toList());
    if (results.scenarios().size() > 1 && ranked.size() > 1) {
      scenarios(subject);
    }
  }

  private void rivals(String subject, List<String> others) {
    values.put(
        "beats",
        margins(
            Measure.RPD,
            subject,
            others.stream().filter(other -> results.beats(Measure.RPD, subject, other)),
            MOST_NAMED));
    values.put(
        "loses",
        margins(
            Measure.RPD,
            subject,
            others.stream().filter(other -> results.beats(Measure.RPD, other, subject)),
            Integer.MAX_VALUE));
    values.put(
        "unclear",
        named(
            others.stream()
                .filter(
                    other ->
                        !results.beats(Measure.RPD, subject, other)
                            && !results.beats(Measure.RPD, other, subject))));
    values.put(
        "quicker",
        margins(
            Measure.PIVOTS,
            subject,
            others.stream()
                .filter(other -> results.beats(Measure.PIVOTS, other, subject))
                .sorted(
                    Comparator.comparing(
                        other ->
                            requireNonNull(
                                results.compare(Measure.PIVOTS, other, subject).difference()))),
            MOST_NAMED));
    long slower =
        others.stream().filter(other -> results.beats(Measure.PIVOTS, subject, other)).count();
    values.put(
        "slower",
        slower == 0
            ? ""
            : slower == others.size()
                ? "any rival"
                : slower + " of its " + others.size() + " rivals");
  }

  private String margins(Measure measure, String subject, Stream<String> others, int most) {
    List<String> each = new ArrayList<>();
    others.forEach(
        other ->
            each.add(
                results.label(other)
                    + " by "
                    + Words.fixed(
                        Math.abs(
                            requireNonNull(results.compare(measure, subject, other).difference())),
                        2)
                    + (!each.isEmpty() ? "" : measure == Measure.RPD ? " points" : " on average")));
    return Words.list(each, most);
  }

  /** In a scenario, only the methods with the most RPDs contend. */
  private void scenarios(String subject) {
    int led = 0;
    double furthest = 0;
    for (Map.Entry<String, List<Summary>> scenario : results.scenarios().entrySet()) {
      long most = scenario.getValue().stream().mapToLong(Summary::rated).max().orElse(0);
      List<Summary> order =
          scenario.getValue().stream()
              .filter(row -> row.rated() == most && most > 0)
              .sorted(Comparator.comparing(row -> requireNonNull(row.arpd())))
              .toList();
      double behind =
          order.stream()
              .filter(row -> row.method().equals(subject))
              .mapToDouble(row -> requireNonNull(row.arpd()) - requireNonNull(order.get(0).arpd()))
              .findFirst()
              .orElse(Double.NaN);
      led += behind == 0 ? 1 : 0;
      if (behind > furthest) {
        furthest = behind;
        values.put(
            "worst",
            Map.of(
                "scenario",
                scenario.getKey(),
                "rival",
                results.label(order.get(0).method()),
                "points",
                Words.fixed(behind, 2)));
      }
    }
    values.put("led", Words.whole(led));
    values.put("scenarios", Words.count(results.scenarios().size(), "scenario"));
  }
}
