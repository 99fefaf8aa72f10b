package org.keycell.internal.input;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;

/** Finds out from a table's numbers whether they have a decimal point or a decimal comma. */
public final class NotationVote {
  private final @Nullable Notation given;
  private final Map<Notation, String> evidence = new EnumMap<>(Notation.class);

  private final Map<String, String> currencies = new LinkedHashMap<>();
  private @Nullable String doubtful;

  private String doubtfulPosition = "";

  /** Takes the notation that the user gave, if any. */
  public NotationVote(@Nullable Notation given) {
    this.given = given;
  }

  /**
   * Looks at a cell.
   *
   * @param usual what {@code 1.250} means in this kind of file unless other numbers say otherwise;
   *     null if that is open
   */
  public void see(String cell, @Nullable Notation usual, Supplier<String> position) {
    seeCurrency(cell, position);
    if (given != null
        || (cell.indexOf('.') < 0 && cell.indexOf(',') < 0)
        || cell.charAt(0) == Notation.TYPED) {
      return;
    }
    boolean point = Notation.POINT.parse(cell) != null;
    if (point != (Notation.COMMA.parse(cell) != null)) {
      evidence.computeIfAbsent(
          point ? Notation.POINT : Notation.COMMA,
          notation -> Words.quote(cell) + " (" + position.get() + ")");
    } else if (point && doubtful == null && (usual == null || cell.indexOf(',') >= 0)) {
      doubtful = cell;
      doubtfulPosition = position.get();
    }
  }

  /** Refuses a number in another currency than one before. */
  public void seeCurrency(String cell, Supplier<String> position) {

    String currency = Notation.currency(cell);

    if (!currency.isEmpty()
        && Cells.isNumber(cell)
        && currencies.putIfAbsent(currency, Words.quote(cell)) == null
        && currencies.size() > 1) {
      throw new BadInputException(
          position.get(),
          String.join(" and ", currencies.values())
              + " are in different currencies; convert them to one");
    }
  }

  /** Takes what the other numbers of a file have shown. */
  public void see(Notation known) {
    evidence.putIfAbsent(known, known == Notation.POINT ? "one number" : "another");
  }

  /** Returns the notation that the numbers so far show, if they show just one. */
  public @Nullable Notation shown() {
    return evidence.size() == 1 ? evidence.keySet().iterator().next() : null;
  }

  /**
   * Returns the table's notation. Where the numbers leave that open, totals that balance in one
   * only decide.
   */
  public Notation settle(Function<Notation, Instance> reading) {
    if (given == null && evidence.size() > 1) {
      throw new BadInputException(
          BadInputException.WHOLE_FILE,
          evidence.get(Notation.POINT)
              + " has a decimal point, but "
              + evidence.get(Notation.COMMA)
              + " a decimal comma; write all alike");
    }
    List<Notation> balanced =
        given != null || shown() != null || doubtful == null
            ? List.of()
            : Stream.of(Notation.values()).filter(each -> balances(reading, each)).toList();
    return balanced.size() == 1 ? balanced.get(0) : settle();
  }

  /** A fault may come of the notation itself, so it has to wait until that is settled. */
  private static boolean balances(Function<Notation, Instance> reading, Notation notation) {
    try {
      return reading.apply(notation).isBalanced();
    } catch (BadInputException e) {
      return false;
    }
  }

  /** Returns the notation of numbers that have no totals to show it. */
  public Notation settle() {
    if (given == null && shown() == null && doubtful != null) {
      throw ambiguity(doubtfulPosition, doubtful);
    }
    return given != null ? given : Objects.requireNonNullElse(shown(), Notation.POINT);
  }

  /** Reads a table in its notation. */
  public Instance read(Function<Notation, Instance> reading) {
    return reading.apply(settle(reading));
  }

  public static BadInputException ambiguity(String place, String cell) {
    return new BadInputException(
            Fault.Kind.DECIMAL, place, Words.quote(cell) + " can be two numbers")
        .or("for " + Notation.POINT.parse(cell) + ", give {}", Option.DECIMAL.is("point"))
        .or("for " + Notation.COMMA.parse(cell) + ", give {}", Option.DECIMAL.is("comma"));
  }
}
