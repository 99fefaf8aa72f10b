package org.keycell.internal.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.report.ReportTable.Entry;
import org.keycell.internal.report.ReportTable.Mark;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.stats.Standing;
import org.keycell.internal.text.Words;

/** What the dummy policies of a suite's methods mean for its ranking. */
public final class Policies {
  private static final int MOST_NAMED = 4;

  private Policies() {}

  /** Adds the values that {@code verdict.txt} has about policies. */
  static void describe(SuiteResults results, Map<String, Object> values) {
    Map<String, Map<String, Summary>> rules = byRule(results);
    List<Summary> rows = rows(results);
    Function<Predicate<String>, List<String>> those =
        test -> rows.stream().map(Summary::method).filter(test).map(results::label).toList();
    List<Summary> given =
        rows.stream()
            .filter(
                row ->
                    !results.isAtBest(row.method())
                        && !MethodNames.base(row.method()).equals("priced"))
            .filter(
                row ->
                    requireNonNull(rules.get(MethodNames.rule(row.method()))).size()
                            < DummyPolicy.values().length
                        || (!results.focus().equals(Optional.of(row.method()))
                            && those
                                    .apply(
                                        other ->
                                            MethodNames.rule(other)
                                                .equals(MethodNames.rule(row.method())))
                                    .size()
                                == 1))
            .toList();
    boolean rivalled =
        !given.isEmpty()
            && results.standings().stream()
                    .map(each -> MethodNames.base(each.method()))
                    .distinct()
                    .count()
                > 1;
    // Built-in methods under their own policies are the literature as it stands.
    boolean usual =
        results.focus().isEmpty()
            && given.stream().allMatch(row -> MethodNames.parse(row.method()).policy() == null)
            && rules.values().stream().allMatch(runs -> runs.size() == 1);
    values.put(usual ? "usualPolicies" : "unfair", rivalled);
    values.put(
        "given",
        given.stream()
            .collect(
                Collectors.groupingBy(
                    Policies::asked,
                    TreeMap::new,
                    Collectors.mapping(row -> results.label(row.method()), Collectors.toList())))
            .entrySet()
            .stream()
            .map(policy -> policy.getKey() + " for " + Words.list(policy.getValue(), MOST_NAMED))
            .collect(joining("; ")));
    List<String> trained =
        those.apply(method -> results.isAtBest(method) && results.field.isTrained(method));
    List<String> best =
        those.apply(method -> results.isAtBest(method) && !results.field.isTrained(method));
    values.putAll(
        Map.of(
            "trained",
            Words.list(trained, MOST_NAMED),
            "atBest",
            Words.list(best, MOST_NAMED),
            "oneAtBest",
            best.size() == 1,
            "allAtBest",
            best.size() > 1 && best.size() + trained.size() == rows.size()));
    values.put(
        "exceptions",
        Words.list(
            those.apply(
                method ->
                    isPlain(method)
                        && !asked(results.standing(method).own())
                            .equals(results.standing(method).own().dummyPolicy())),
            Integer.MAX_VALUE));
  }

  private static boolean isPlain(String method) {
    return MethodNames.parse(method).shortage() == null;
  }

  /** Returns ARPD by rule and policy, if some rule ran under several. */
  public static Optional<ReportTable> table(SuiteResults results) {
    Map<String, Map<String, Summary>> rules = byRule(results);
    if (rules.values().stream().allMatch(runs -> runs.size() == 1)) {
      return Optional.empty();
    }
    Columns<Map.Entry<String, Map<String, Summary>>> columns = new Columns<>();
    columns.put("Method", "ARPD by policy", rule -> Entry.text(rule.getKey()));
    for (DummyPolicy each : DummyPolicy.values()) {
      String policy = each.toString();
      if (rules.values().stream().anyMatch(runs -> runs.containsKey(policy))) {
        columns.put(
            policy,
            policy,
            rule ->
                Optional.ofNullable(rule.getValue().get(policy))
                    .map(
                        row ->
                            Entry.fixed(row.arpd(), 2)
                                .marked(results.gaps(row) > 0, Mark.GAPS)
                                .marked(results.isAtBest(row.method()), Mark.BEST))
                    .orElse(Entry.plain(null)));
      }
    }
    return Optional.of(
        columns.table("policies", "ARPD by dummy policy", List.copyOf(rules.entrySet())));
  }

  /** Returns all that ran of the rules that are shown, by rule and policy. */
  private static Map<String, Map<String, Summary>> byRule(SuiteResults results) {
    Map<String, Map<String, Summary>> rules = new LinkedHashMap<>();
    rows(results)
        .forEach(row -> rules.putIfAbsent(MethodNames.rule(row.method()), new HashMap<>()));
    for (Summary row : results.methods()) {
      Map<String, Summary> runs = rules.get(MethodNames.rule(row.method()));
      if (runs != null && row.dummyPolicy() != null && isPlain(row.method())) {
        runs.put(asked(row), row);
      }
    }
    return rules;
  }

  private static List<Summary> rows(SuiteResults results) {
    return results.standings().stream()
        .map(Standing::own)
        .filter(row -> row.dummyPolicy() != null)
        .toList();
  }

  /** Returns the policy that a row's method was given, or its two. */
  static String asked(Summary row) {
    return !isPlain(row.method())
        ? row.method().substring(MethodNames.rule(row.method()).length() + 1)
        : MethodNames.policy(row.method())
            .map(DummyPolicy::toString)
            .orElseGet(() -> Objects.toString(row.dummyPolicy(), "-"));
  }
}
