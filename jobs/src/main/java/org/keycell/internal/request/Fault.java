package org.keycell.internal.request;

import static java.util.stream.Collectors.joining;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Why something is refused, and what would settle it. Only a front end makes a sentence of it.
 *
 * @param place such as {@code line 3}; empty for a fault that lies in no file
 */
public record Fault(Kind kind, String place, String cause, List<Remedy> remedies)
    implements Serializable {
  /** What is at fault. All kinds from {@link #LIMIT} on have an option that settles them. */
  public enum Kind {
    /** The command, or the study file. */
    USAGE,
    /** Content that has to be mended in the file. */
    MALFORMED,
    /**
     * Bytes that arrived, and make no sense. Unlike a fault of the disk, they are not worth another
     * try.
     */
    DAMAGED,
    LIMIT,
    ENCODING,
    DECIMAL,
    /** Which form a file has, or where a tableau has its amounts. */
    LAYOUT,
    /** The order of benchmark text. */
    ORDER,
    /** Whether numbers are data, or a plan and its totals. */
    PLAN,
    /** Whether numbers are costs, profits or times. */
    OBJECTIVE,
    /** Which column has a role. */
    COLUMN,
    /** A column, a key, a sheet or a block that is not used, and may change the problem. */
    UNUSED,
    /** Whether rows for one lane are parallel lanes, or several problems. */
    REPEAT,
    /** Whether goods pass through a place. */
    HUB,
    /** A cost or an amount that is not there. */
    MISSING
  }

  /**
   * One thing to do about a fault.
   *
   * @param words a clause, in which the last {@code {}} stands for the options
   */
  public record Remedy(String words, List<Option.Value> options) implements Serializable {
    private String spelled(FrontEnd frontEnd) {
      int at = words.lastIndexOf("{}");
      return options.isEmpty()
          ? words
          : words.substring(0, at) + frontEnd.spell(options) + words.substring(at + 2);
    }
  }

  /** Returns the remedies that a front end has the options for. */
  public List<Remedy> remedies(FrontEnd frontEnd) {
    return remedies.stream()
        .filter(
            remedy ->
                kind == Kind.USAGE
                    || remedy.options.stream()
                        .allMatch(each -> frontEnd.options.contains(each.option())))
        .toList();
  }

  /** Returns the cause and the remedies. */
  public String reason(FrontEnd frontEnd) {
    return Stream.concat(
            Stream.of(cause), remedies(frontEnd).stream().map(remedy -> remedy.spelled(frontEnd)))
        .collect(joining("; "));
  }

  public String message(FrontEnd frontEnd) {
    return (place.isEmpty() ? "" : place + ": ") + reason(frontEnd);
  }
}
