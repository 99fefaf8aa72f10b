package org.keycell.internal.methods;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.text.Words;

/**
 * The methods of a study, and those among which it chooses. An <i>entrant</i> is what a verdict
 * ranks: a name such as {@code asm@best}, or {@code mine} for a tuned {@code mine(alpha=[0,1])},
 * that stands for one variant in each suite. With nothing to choose, it is the variant's own name.
 *
 * @param names every variant, as the tables have it
 * @param best the rules that run under every policy, and are ranked by their best
 * @param tuned for each method whose parameters are chosen, the rule that was; empty until then
 */
@SuppressWarnings("serial") // Its collections are the JDK's.
public record Variants(List<String> names, List<String> best, Map<String, String> tuned)
    implements Serializable {
  /** Returns methods of which each stands for itself. */
  public static Variants of(List<String> names) {
    return new Variants(names, List.of(), Map.of());
  }

  /**
   * Returns the variants of each method that has several sets of parameters, by its bare name and
   * then by rule.
   */
  public Map<String, Map<String, List<String>>> grids() {
    Map<String, Map<String, List<String>>> grids = new LinkedHashMap<>();
    for (String name : names) {
      MethodName parts = MethodName.parse(name);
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
    grids().forEach((base, grid) -> rules.put(base, choice.apply(grid)));
    return new Variants(names, best, rules);
  }

  /** Returns those that run outside the training suites. */
  public Variants kept() {
    return tuned.isEmpty()
        ? this
        : new Variants(
            names.stream()
                .filter(
                    name ->
                        MethodNames.rule(name)
                            .equals(
                                tuned.getOrDefault(MethodNames.base(name), MethodNames.rule(name))))
                .toList(),
            best,
            tuned);
  }

  public boolean hasChoices() {
    return !best.isEmpty() || !tuned.isEmpty();
  }

  /** Returns the entrant that a variant may stand for. */
  public String entrant(String variant) {
    MethodName name = MethodName.parse(variant);
    MethodName open = best.contains(name.rule()) ? name.atBest() : name;
    return (tuned.containsKey(name.base()) ? open.with(Map.of()) : open).toString();
  }

  /**
   * Returns each entrant with the variants that may stand for it, now that parameters are chosen.
   */
  public Map<String, List<String>> entrants() {
    return kept().names.stream()
        .collect(Collectors.groupingBy(this::entrant, LinkedHashMap::new, Collectors.toList()));
  }

  /**
   * Returns the entrants that some typed names stand for, and the variants that those name which
   * stand for none.
   */
  public List<String> among(List<String> typed) {
    List<String> entrants = List.copyOf(entrants().keySet());
    Set<String> found = new HashSet<>();
    for (MethodName name : MethodNames.parseAll(typed)) {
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
    return inOrder(found);
  }

  /** Returns some entrants, and then some variants, in the order of the study. */
  public List<String> inOrder(Collection<String> some) {
    return Stream.concat(entrants().keySet().stream(), names.stream())
        .distinct()
        .filter(some::contains)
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
