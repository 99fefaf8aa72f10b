package org.keycell.internal.stats;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Variants;
import org.keycell.internal.schema.Choice;
import org.keycell.internal.schema.Summary;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.study.View;

/**
 * Who is ranked in a suite, and by which variants. A <i>column</i> is a variant, or a rule with one
 * policy for surpluses and another for shortages.
 */
@SuppressWarnings("serial") // Its collections are the JDK's.
public final class Field implements Serializable {
  /** Of a method's sets of parameters that stand side by side, so many are ranked and compared. */
  public static final int MOST_SIDE_BY_SIDE = 20;

  /** A ranking should rest on at least this share of the instances. */
  private static final double LEAST_SHARED = 0.1;

  /** A column of an ablation, and the chosen one that it is set against. */
  record Change(String column, String chosen, String parameter) implements Serializable {}

  public final String suite;

  /** The view, without the entrants that are too many. */
  public final View view;

  public final List<Choice> choices = new ArrayList<>();

  /** Those that the stored ranks and tests are about. */
  public final List<String> contestants = new ArrayList<>();

  /** The contestants, then the others that the tables have, and last any that only the view has. */
  final List<String> columns;

  private final int stored;
  final List<Change> ablation = new ArrayList<>();
  final List<String> shown;
  final List<String> ranked;

  /** Whether the view's ranking is the stored one. */
  final boolean isAsStored;

  /**
   * For each column with two policies, the variants that it has for a surplus and for a shortage.
   */
  private final Map<String, List<String>> mixed = new HashMap<>();

  private final Map<String, String> byEntrant = new HashMap<>();
  private final Set<String> trained = new HashSet<>();

  /**
   * Returns the field of each suite. An empty scorecard stands for a study with no choices and no
   * gaps.
   */
  public static Map<String, Field> bySuite(Study study, View asked, Scorecard scores) {
    Map<String, List<String>> all = study.variants().entrants();
    List<String> focus = shortlist(asked.focus(), all, study, scores);
    View view =
        new View(
            focus,
            study
                .variants()
                .inOrder(
                    Stream.concat(
                            focus.stream(), shortlist(asked.methods(), all, study, scores).stream())
                        .toList()),
            asked.labels());
    List<String> entrants = shortlist(List.copyOf(all.keySet()), all, study, scores);
    Map<String, Field> fields = new LinkedHashMap<>();
    study
        .suites()
        .forEach(
            suite -> fields.put(suite.name(), new Field(study, suite, view, entrants, scores)));
    return fields;
  }

  private static List<String> shortlist(
      List<String> names, Map<String, List<String>> entrants, Study study, Scorecard scores) {
    Map<String, Map<String, List<String>>> byMethod = new HashMap<>();
    names.forEach(
        name ->
            byMethod
                .computeIfAbsent(MethodNames.base(name), base -> new LinkedHashMap<>())
                .put(name, entrants.getOrDefault(name, List.of(name))));
    List<String> suites = study.suites().stream().map(Suite::name).toList();
    Set<String> best =
        byMethod.values().stream()
            .flatMap(own -> scores.inOrder(suites, own).stream().limit(MOST_SIDE_BY_SIDE))
            .collect(Collectors.toSet());
    return names.stream().filter(best::contains).toList();
  }

  private Field(Study study, Suite of, View view, List<String> entrants, Scorecard scores) {
    suite = of.name();
    this.view = view;
    Variants variants = study.variants();
    Map<String, List<String>> all = variants.entrants();
    List<String> training = study.training();
    List<String> own = View.of(study).focus().stream().map(MethodNames::base).limit(1).toList();
    for (String entrant : entrants) {
      String base = MethodNames.base(entrant);
      List<String> policies = requireNonNull(all.get(entrant));
      boolean isTrained =
          !training.isEmpty() && (variants.tuned().containsKey(base) || own.contains(base));
      String column =
          isTrained ? asTrained(policies, training, scores) : scores.best(suite, policies);
      contestants.add(column);
      if (policies.size() > 1 || variants.tuned().containsKey(base)) {
        List<String> won = variants.wonBy(column);
        choices.add(
            new Choice(
                suite,
                base,
                column,
                isTrained ? String.join(",", won.isEmpty() ? training : won) : suite));
      }
      if (isTrained) {
        trained.add(entrant);
      }
    }
    List<String> run = study.on(suite).methods();
    variants.ablated().stream().filter(rule -> !of.training()).forEach(rule -> ablate(rule, run));
    Set<String> known = new LinkedHashSet<>(contestants);
    ablation.forEach(change -> known.add(change.column()));
    known.addAll(run);
    stored = known.size();
    for (String entrant : view.methods()) {
      List<String> policies = all.getOrDefault(entrant, List.of(entrant));
      if (!training.isEmpty() && view.focus().contains(entrant)) {
        trained.add(entrant);
      }
      byEntrant.put(
          entrant,
          trained.contains(entrant)
              ? asTrained(policies, training, scores)
              : scores.best(suite, policies));
    }
    byEntrant.values().stream().filter(mixed::containsKey).forEach(known::add);
    columns = List.copyOf(known);
    shown =
        shown(
            known,
            !scores.has(suite, InstanceRuns.SURPLUS) && !scores.has(suite, InstanceRuns.SHORTAGE));
    ranked = ranked(scores, variants.names());
    isAsStored =
        Set.copyOf(ranked).equals(Set.copyOf(contestants))
            && ranked.stream()
                .allMatch(column -> scores.isWhole(suite, side -> variant(column, side)));
  }

  /** Returns the policies that were best in training, for the sides that this suite has. */
  private String asTrained(List<String> policies, List<String> training, Scorecard scores) {
    List<String> best =
        Stream.of(InstanceRuns.SURPLUS, InstanceRuns.SHORTAGE)
            .filter(side -> scores.has(suite, side))
            .map(side -> scores.best(training, side, policies))
            .distinct()
            .toList();
    if (best.size() < 2) {
      return best.isEmpty() ? scores.best(suite, policies) : best.get(0);
    }
    // A name leaves out the default policy, which is then the one that no other has.
    Set<DummyPolicy> usual = EnumSet.allOf(DummyPolicy.class);
    policies.forEach(variant -> usual.remove(MethodNames.parse(variant).policy()));
    String column =
        best.stream()
            .map(
                variant ->
                    Objects.requireNonNullElse(
                            MethodNames.parse(variant).policy(), usual.iterator().next())
                        .toString())
            .collect(joining("/", MethodNames.rule(best.get(0)) + "@", ""));
    mixed.put(column, best);
    return column;
  }

  private void ablate(String rule, List<String> run) {
    UnaryOperator<String> changed =
        name -> MethodNames.parse(name).with(MethodNames.parse(rule).parameters()).toString();
    contestants.stream()
        .filter(column -> MethodNames.base(column).equals(MethodNames.base(rule)))
        .findFirst()
        .ifPresent(
            chosen -> {
              List<String> variants = variants(chosen).stream().map(changed).toList();
              if (run.containsAll(variants)) {
                ablation.add(
                    new Change(
                        changed.apply(chosen), chosen, Variants.changes(chosen, rule).get(0)));
                if (variants.size() > 1) {
                  mixed.put(changed.apply(chosen), variants);
                }
              }
            });
  }

  /** Where totals are equal, a rule is shown once, however many policies it has. */
  private List<String> shown(Set<String> present, boolean balanced) {
    Map<String, String> some = new LinkedHashMap<>();
    List<String> focus = view.focus().stream().map(this::variant).toList();
    view.methods().stream()
        .map(this::variant)
        .filter(present::contains)
        .forEach(
            column ->
                some.merge(
                    balanced ? MethodNames.rule(column) : column,
                    column,
                    (first, twin) ->
                        focus.contains(twin) && !focus.contains(first) ? twin : first));
    return List.copyOf(some.values());
  }

  /** Those with the most gaps are left out for as long as too few instances would be shared. */
  private List<String> ranked(Scorecard scores, List<String> names) {
    List<Map.Entry<Scorecard.Pattern, Long>> patterns = scores.patterns(suite);
    Map<String, Integer> places = new HashMap<>();
    names.forEach(name -> places.put(name, places.size()));
    ToLongFunction<List<String>> shared =
        some ->
            patterns.stream()
                .filter(
                    each ->
                        some.stream()
                            .allMatch(
                                column ->
                                    each.getKey()
                                        .rated()
                                        .get(
                                            requireNonNull(
                                                places.get(
                                                    variant(column, each.getKey().side()))))))
                .mapToLong(Map.Entry::getValue)
                .sum();
    Map<String, Long> rated =
        shown.stream()
            .collect(
                Collectors.toMap(column -> column, column -> shared.applyAsLong(List.of(column))));
    List<String> field = new ArrayList<>(shown);
    for (long fewest :
        new TreeSet<>(rated.values())
            .headSet(rated.values().stream().mapToLong(count -> count).max().orElse(0))) {
      if (shared.applyAsLong(field) < LEAST_SHARED * shared.applyAsLong(List.of())) {
        field.removeIf(column -> requireNonNull(rated.get(column)) == fewest);
      }
    }
    return field;
  }

  /** Returns the column that stands for an entrant of the view, and any other name as it is. */
  public String variant(String entrant) {
    return byEntrant.getOrDefault(entrant, entrant);
  }

  /** Returns the variant whose run a column has on an instance of some side. */
  public String variant(String column, int side) {
    List<String> both = mixed.get(column);
    return both == null ? column : both.get(side == InstanceRuns.SHORTAGE ? 1 : 0);
  }

  public List<String> variants(String column) {
    return mixed.getOrDefault(column, List.of(column));
  }

  /** Returns the entrant that a column stands for, or else the column itself. */
  public String entrant(String column) {
    return view.methods().stream()
        .filter(entrant -> variant(entrant).equals(column))
        .findFirst()
        .orElse(column);
  }

  /** Tells whether a column's policy was chosen on the training suites. */
  public boolean isTrained(String column) {
    return trained.contains(entrant(column));
  }

  /** Returns the rows that some figures of this suite add to the table {@code summary}. */
  public List<Summary> stored(Figures figures) {
    return figures.group().isShared() ? List.of() : figures.summary().subList(0, stored);
  }
}
