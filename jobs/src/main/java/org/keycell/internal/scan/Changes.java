package org.keycell.internal.scan;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.request.Option;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.request.Request;
import org.keycell.internal.store.Folder;
import org.keycell.internal.store.Manifest;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.text.Words;

/** Finds what keeps a command from adding to the rows that a folder already has. */
public final class Changes {
  private static final int MOST_SHOWN = 10;

  private final List<String> found = new ArrayList<>();

  /** Options that cannot change a stored row. */
  private final Set<Option> free =
      EnumSet.of(
          Option.MAXIMIZE,
          Option.MEET_DEMAND,
          Option.STRICT,
          Option.MAX_REJECTS,
          Option.MAX_INFEASIBLE);

  private Changes() {}

  /** Refuses a study that changes or drops something of the stored one. Additions are welcome. */
  public static void requireSameOrMore(
      Manifest stored, String command, Study study, Folder folder) {
    Changes changes = new Changes();
    Study before = stored.study().toStudy();
    if (Objects.toString(stored.versions().get("keycell")).matches("0\\.[123]\\..*")) {
      // These ask for what those releases did unasked.
      changes.free.addAll(List.of(Option.IGNORE, Option.ALLOW_MISSING, Option.NO_TRANSSHIP));
    }
    // A plan that does not say what is unmet cannot vouch for demand.
    if (stored.unmet() == null && study.suites().get(0).read().request().has(Option.MEET_DEMAND)) {
      changes.free.remove(Option.MEET_DEMAND);
    }
    changes.compare("the command", stored.command(), command);
    if (changes.found.isEmpty()) {
      changes.compare("the seed", before.seed(), study.seed());
      changes.compare("the pivot rule", before.pivot(), study.pivot());
      if (study.shuffles() < before.shuffles()) {
        changes.compare("the number of shuffles", before.shuffles(), study.shuffles());
      }
      if (before.features()) {
        changes.compare("the key features", true, study.features());
      }
      if (study.repeats() < before.repeats()) {
        changes.compare("the number of repeats", before.repeats(), study.repeats());
      }
      before.methods().stream()
          .filter(Predicate.not(Set.copyOf(study.methods())::contains))
          // A search that is run again may have other finalists.
          .filter(
              method ->
                  !(before.variants().searches().containsKey(MethodNames.base(method))
                      && study.variants().searches().containsKey(MethodNames.base(method))))
          .forEach(method -> changes.gone("the method " + method));
      for (Suite suite : before.suites()) {
        study
            .suite(suite.name())
            .ifPresentOrElse(
                now -> {
                  changes.compare(suite, now);
                  if (before.seed() == study.seed()) {
                    changes.compare(
                        "the seed of " + Words.quote(suite.name()),
                        before.givenSeed(suite.name()),
                        study.givenSeed(suite.name()));
                  }
                },
                () -> changes.gone("the suite " + Words.quote(suite.name())));
      }
    }
    changes.refuseAny(folder);
  }

  /** Refuses input files that have changed or gone. */
  public static void requireSameInputs(
      Manifest stored, List<Manifest.Input> inputs, Set<String> groupedSuites, Folder folder) {
    Changes changes = new Changes();
    Map<List<String>, Manifest.Input> present = new HashMap<>();
    inputs.forEach(input -> present.put(List.of(input.suite(), input.file()), input));
    // One file may hold several tables.
    for (Manifest.Input before : new LinkedHashSet<>(stored.inputs())) {
      Manifest.Input now = present.remove(List.of(before.suite(), before.file()));
      if (now == null) {
        changes.gone("the file " + before.file());
      } else if (!now.equals(before)) {
        changes.found.add(before.file() + " has changed");
      }
    }
    Study study = stored.study().toStudy();
    for (Manifest.Input added : present.values()) {
      if (study.suite(added.suite()).isPresent() && groupedSuites.contains(added.suite())) {
        changes.found.add(
            "the file " + added.file() + " is new, and may add lanes to any instance");
      }
    }
    changes.refuseAny(folder);
  }

  private void compare(Suite before, Suite now) {
    compare(
        "the role of " + Words.quote(before.name()),
        before.training() ? "train" : "test",
        now.training() ? "train" : "test");
    if (!before.scenarios().isEmpty()) {
      compare(
          "the objective of " + Words.quote(before.name()),
          before.read().ofGenerated(),
          now.read().ofGenerated());
    }
    if (!before.files().isEmpty()
        || before.scenarios().isEmpty()
        || !before.read().pointers().isEmpty()) {
      String whose = before.name().equals("optimize") ? "" : " of " + Words.quote(before.name());
      Stream.of(Option.values())
          .filter(option -> !free.contains(option))
          .forEach(
              option ->
                  compare(
                      (whose.isEmpty() ? option.flag() : option.key()) + whose,
                      value(before, option),
                      value(now, option)));
    }
    before
        .scenarios()
        .forEach(
            (scenario, replicates) -> {
              Long wanted = now.scenarios().get(scenario);
              if (wanted == null) {
                gone("the scenario " + scenario);
              } else if (wanted < replicates) {
                found.add(
                    scenario
                        + " had "
                        + Words.count(replicates, "replicate")
                        + ", and now has fewer");
              }
            });
  }

  private void compare(String what, Object before, Object now) {
    if (!before.equals(now)) {
      found.add(what + " was " + before + ", and is now " + now);
    }
  }

  private static String value(Suite suite, Option option) {
    Request request = suite.read().request();
    return !request.has(option)
        ? "not given"
        : request.all(option).isEmpty()
            ? "given"
            : Words.quote(String.join(",", request.all(option)));
  }

  private void gone(String what) {
    found.add(what + " is no longer in the study");
  }

  private void refuseAny(Folder folder) {
    if (!found.isEmpty()) {
      throw new RefusalException(
          folder
              + " holds results that this run cannot add to:\n"
              + found.stream()
                  .limit(MOST_SHOWN)
                  .map(change -> "  " + Words.printable(change) + "\n")
                  .collect(joining())
              + (found.size() > MOST_SHOWN
                  ? "  and " + (found.size() - MOST_SHOWN) + " more\n"
                  : "")
              + "Undo the change, choose another folder, or replace the results with --overwrite");
    }
  }
}
