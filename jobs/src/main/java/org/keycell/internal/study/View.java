package org.keycell.internal.study;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Variants;

/**
 * What a report is about. It changes no stored table.
 *
 * @param focus the entrants of one method, of which each suite takes the best; empty for no focus
 * @param methods the entrants that are shown, in the study's order, and any variant that was asked
 *     for by name
 */
@SuppressWarnings("serial") // Its collections are the JDK's.
public record View(List<String> focus, List<String> methods, Map<String, String> labels)
    implements Serializable {
  /** Returns the view that a study has by itself. */
  public static View of(Study study) {
    return of(study, null, List.of());
  }

  /**
   * Returns the view that some typed names ask for, or refuses them. With no methods, all are
   * shown.
   */
  public static View of(Study study, @Nullable String focus, List<String> methods) {
    Variants all = study.variants();
    List<String> shown =
        methods.isEmpty() ? List.copyOf(all.entrants().keySet()) : all.among(methods);
    if (focus != null) {
      List<String> chosen =
          all.ofOneMethod(
              study.allLabels().entrySet().stream()
                  .filter(label -> label.getValue().equals(focus) && focus.contains(" "))
                  .map(Map.Entry::getKey)
                  .findFirst()
                  .orElse(focus));
      return new View(
          chosen,
          all.inOrder(Stream.concat(shown.stream(), chosen.stream()).toList()),
          study.allLabels());
    }
    List<String> own =
        study.focus() == null
            ? List.of()
            : all.ofOneMethod(study.focus()).stream().filter(Set.copyOf(shown)::contains).toList();
    List<String> chosen = shown.stream().filter(entrant -> all.wonBy(entrant).isEmpty()).toList();
    List<String> searched =
        chosen.stream()
            .filter(entrant -> all.searches().containsKey(MethodNames.base(entrant)))
            .toList();
    return new View(
        !own.isEmpty() ? own : searched.size() == 1 ? searched : MethodNames.ofOnlyOutsider(chosen),
        shown,
        study.allLabels());
  }

  /** Returns an entrant's name for people. */
  public String label(String entrant) {
    return labels.getOrDefault(entrant, entrant.replace("@best", ""));
  }

  public View labelled(Map<String, String> others) {
    return new View(focus, methods, others);
  }
}
