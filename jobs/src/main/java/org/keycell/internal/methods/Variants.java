package org.keycell.internal.methods;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.start.Space;
import org.keycell.internal.text.Words;

/**
 * The methods of a study, and those among which it chooses. An <i>entrant</i> is what a verdict
 * ranks: a name such as {@code asm@best}, or {@code mine} for a tuned {@code mine(alpha=[0,1])},
 * that stands for one variant in each suite. With nothing to choose, it is the variant's own name.
 *
 * @param names every variant, as the tables have it
 * @param best the rules that run under every policy, and are ranked by their best
 * @param tuned for each method whose parameters are chosen, the rule that was; empty until then
 * @param ablated the rules that differ from a chosen one in one parameter, and run wherever it does
 * @param searches by method. Until one has finished, two variants stand in for its finalists
 */
@SuppressWarnings("serial") // Its collections are the JDK's.
public record Variants(
    List<String> names,
    Set<String> best,
    Map<String, String> tuned,
    Set<String> ablated,
    Map<String, Search> searches)
    implements Serializable {
  public static final int MOST = 30_000;

  /** Returns methods of which each stands for itself. */
  public static Variants of(List<String> names) {
    return of(names, List.of());
  }

  public static Variants of(List<String> names, Collection<String> best) {
    return new Variants(names, new LinkedHashSet<>(best), Map.of(), Set.of(), Map.of());
  }

  /**
   * Returns these variants with a search as it now stands, and the finalists of one that has
   * finished.
   */
  public Variants with(String method, Search search) {
    Map<String, Search> all = new TreeMap<>(searches);
    all.put(method, search);
    if (!search.finished()) {
      return new Variants(names, best, tuned, ablated, all);
    }
    List<String> finalists = search.finalists();
    Set<String> atBest = new LinkedHashSet<>(best);
    if (atBest.removeIf(rule -> MethodNames.base(rule).equals(method))) {
      atBest.addAll(finalists);
    }
    return new Variants(
        names.stream()
            .flatMap(
                name ->
                    MethodNames.base(name).equals(method)
                        ? finalists.stream().flatMap(rule -> policies(rule).stream())
                        : Stream.of(name))
            .distinct()
            .toList(),
        atBest,
        tuned,
        ablated,
        all);
  }

  /** Returns a rule under each policy that its method has in the study. */
  public List<String> policies(String rule) {
    MethodName name = MethodNames.parse(rule);
    return names.stream()
        .map(MethodNames::parse)
        .filter(other -> other.base().equals(name.base()))
        .map(other -> other.with(Map.of()).toString())
        .distinct()
        .map(bare -> rule + bare.substring(name.base().length()))
        .toList();
  }

  /**
   * Returns the training suites on which a variant won its race, unless it is the one that was
   * chosen on all.
   */
  public List<String> wonBy(String variant) {
    MethodName name = MethodNames.parse(variant);
    Search search = searches.get(name.base());
    return search == null || name.rule().equals(tuned.get(name.base()))
        ? List.of()
        : search.winners().entrySet().stream()
            .filter(
                race ->
                    !race.getKey().equals(Search.OVERALL) && race.getValue().equals(name.rule()))
            .map(Map.Entry::getKey)
            .toList();
  }

  /** Returns the number of variants that a tuned method was chosen from. */
  public int candidates(String method) {
    Search search = searches.get(method);
    return search != null ? search.drawn() : requireNonNull(grids().get(method)).size();
  }

  /**
   * Returns the variants of each method that has several sets of parameters, by its bare name and
   * then by rule.
   */
  public Map<String, Map<String, List<String>>> grids() {
    Map<String, Map<String, List<String>>> grids = new LinkedHashMap<>();
    for (String name : names) {
      MethodName parts = MethodNames.parse(name);
      grids
          .computeIfAbsent(parts.base(), base -> new LinkedHashMap<>())
          .computeIfAbsent(parts.rule(), rule -> new ArrayList<>())
          .add(name);
    }
    grids.values().removeIf(rules -> rules.size() == 1);
    return grids;
  }

  /** Returns these variants with a rule, or an empty text, chosen from each grid. */
  public Variants tunedBy(Function<Map<String, List<String>>, String> choice) {
    Map<String, String> rules = new TreeMap<>();
    Set<String> near = new LinkedHashSet<>();
    grids()
        .forEach(
            (base, grid) -> {
              String chosen = choice.apply(grid);
              rules.put(base, chosen);
              grid.keySet().stream()
                  .filter(rule -> !chosen.isEmpty() && changes(chosen, rule).size() == 1)
                  .collect(
                      Collectors.groupingBy(
                          rule -> changes(chosen, rule), LinkedHashMap::new, Collectors.toList()))
                  .values()
                  .forEach(others -> Space.spread(others).forEach(near::add));
            });
    return new Variants(names, best, rules, near, searches);
  }

  /** Returns the parameters in which two rules of one method differ. */
  public static List<String> changes(String rule, String other) {
    MethodName name = MethodNames.parse(rule);
    Map<String, String> own = name.settings();
    Map<String, String> others = MethodNames.parse(other).settings();
    List<String> keys =
        Stream.concat(own.keySet().stream(), others.keySet().stream())
            .distinct()
            .filter(key -> !Objects.equals(own.get(key), others.get(key)))
            .toList();
    // One change may leave other parameters without effect, and the name without them.
    for (String key : keys) {
      Map<String, String> changed = new HashMap<>(own);
      changed.compute(key, (same, value) -> others.get(key));
      if (name.with(changed).rule().equals(MethodNames.rule(other))) {
        return List.of(key);
      }
    }
    return keys;
  }

  private boolean isChosen(String name) {
    return MethodNames.rule(name)
            .equals(tuned.getOrDefault(MethodNames.base(name), MethodNames.rule(name)))
        || !wonBy(name).isEmpty();
  }

  /** Returns those that run outside the training suites. */
  public Variants kept() {
    return tuned.isEmpty()
        ? this
        : new Variants(
            names.stream()
                .filter(name -> isChosen(name) || ablated.contains(MethodNames.rule(name)))
                .toList(),
            best,
            tuned,
            ablated,
            searches);
  }

  /** Tells whether some method has several variants. */
  public boolean hasChoices() {
    return names.stream().map(MethodNames::base).distinct().count() < names.size();
  }

  /** Returns the entrant that a variant may stand for. */
  public String entrant(String variant) {
    MethodName name = MethodNames.parse(variant);
    MethodName open = best.contains(name.rule()) ? name.atBest() : name;
    return (tuned.containsKey(name.base()) && wonBy(variant).isEmpty() ? open.with(Map.of()) : open)
        .toString();
  }

  /**
   * Returns each entrant with the variants that may stand for it, now that parameters are chosen.
   */
  public Map<String, List<String>> entrants() {
    return names.stream()
        .filter(this::isChosen)
        .collect(Collectors.groupingBy(this::entrant, LinkedHashMap::new, Collectors.toList()));
  }

  /**
   * Returns the entrants that some typed names stand for, and the variants that those name which
   * stand for none.
   */
  public List<String> among(List<String> typed) {
    List<String> entrants = List.copyOf(entrants().keySet());
    Set<String> found = new HashSet<>();
    List<MethodName> all = MethodNames.parseAll(typed);
    for (MethodName name : all.stream().filter(each -> !MethodNames.isLeftOut(each)).toList()) {
      List<String> matches = MethodNames.matches(entrants, name);
      matches = matches.isEmpty() ? MethodNames.matches(names, name) : matches;
      if (matches.isEmpty()) {
        throw new RefusalException(
            "the study has no method "
                + Words.quote(name.toString())
                + "; name one of "
                + String.join(", ", entrants));
      }
      found.addAll(matches);
    }
    return MethodNames.without(found.isEmpty() ? entrants : inOrder(found), all);
  }

  /** Returns some entrants, and then some variants, in the order of the study. */
  public List<String> inOrder(Collection<String> some) {
    return Stream.concat(entrants().keySet().stream(), names.stream())
        .distinct()
        .filter(Set.copyOf(some)::contains)
        .toList();
  }

  /** Likewise for a name that has to stand for variants of one method. */
  public List<String> ofOneMethod(String typed) {
    List<String> found = among(List.of(typed));
    if (found.stream().map(MethodNames::base).distinct().count() > 1) {
      throw new RefusalException(
          Words.quote(typed) + " stands for " + String.join(", ", found) + "; name one of them");
    }
    return found;
  }

  /**
   * Returns the one entrant or variant that a typed name stands for, whatever is chosen, and in any
   * case.
   */
  public String exactlyOne(String typed) {
    List<String> entrants = names.stream().map(this::entrant).distinct().toList();
    MethodName name = MethodNames.parse(typed);
    List<String> found =
        Stream.of(
                MethodNames.matches(entrants, name),
                names.stream().filter(name.toString()::equalsIgnoreCase).toList(),
                MethodNames.matches(names, name))
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (found.size() != 1) {
      throw new RefusalException(
          found.isEmpty()
              ? "the study has no method "
                  + Words.quote(typed)
                  + "; name one of "
                  + String.join(", ", entrants)
              : Words.quote(typed)
                  + " stands for "
                  + String.join(", ", found)
                  + "; name one of them");
    }
    return found.get(0);
  }

  /** Returns the entries of a map by method that are about these variants. */
  public <T> Map<String, T> only(Map<String, T> byMethod) {
    Map<String, T> some = new LinkedHashMap<>(byMethod);
    some.keySet().retainAll(new HashSet<>(names));
    return some;
  }
}
