package org.keycell.internal.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Gives each method one look for all the charts in which it stands out. The colours are those of
 * Okabe and Ito, and of Paul Tol. So many cannot all differ for every reader, so marks differ too.
 */
final class Palette {
  static final Look FOCUS = new Look("#d55e00", 0, true, true);
  static final Look FADED = new Look("#b8bfc6", 0, false, false);
  private static final List<String> COLOURS =
      List.of(
          "#0072b2 #009e73 #cc79a7 #56b4e9 #000000 #e69f00 #332288 #999933 #882255 #44aa99 #117733 #aa4499 #cc6677 #777777 #664400 #6699cc"
              .split(" "));

  private final Map<String, Integer> numbers = new HashMap<>();

  /**
   * How a row of a chart is drawn.
   *
   * @param mark counts the symbols and dashes
   */
  record Look(String colour, int mark, boolean strong, boolean focus) {}

  static Look numbered(int number) {
    return new Look(COLOURS.get(number % COLOURS.size()), number + 1, true, false);
  }

  Look of(SuiteResults results, String method) {
    return results.focus().equals(Optional.of(method))
        ? FOCUS
        : results.prominent().contains(method)
            ? numbered(
                numbers.computeIfAbsent(results.field.entrant(method), entrant -> numbers.size()))
            : FADED;
  }
}
