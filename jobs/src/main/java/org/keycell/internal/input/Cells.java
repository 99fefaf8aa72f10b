package org.keycell.internal.input;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;
import org.keycell.solver.Problem;

/** What the text of one cell can stand for. */
public final class Cells {

  /** Joins cells that are held as one text. No cell has it. */
  public static final char SEPARATOR = '\u001f';

  /** Stands for a formula of a workbook that no program has worked out. */
  public static final String UNCALCULATED = "a formula that was never calculated";

  public static final String MERGED =
      "this cost is part of a merged cell; unmerge it, and give each route its own cost";

  private static final Pattern FORBIDDEN = Pattern.compile("(?i)[mx.∞×—–-]|[-+]?inf(inity)?|-∞");
  private static final Pattern INFINITE = Pattern.compile("(?i)∞|\\+?inf(inity)?|unlimited");
  private static final Pattern NO_BOUND = Pattern.compile(INFINITE + "|none|null|nan|n/?a");
  private static final Pattern PADDING = Pattern.compile("^[\\s\\p{Z}\\x00]+|[\\s\\p{Z}\\x00]+$");

  private Cells() {}

  /** Trims a cell, and takes out the characters that the readers keep for themselves. */
  public static String clean(String cell) {
    if (Notation.isDigits(cell)) {
      return cell;
    }
    String inner = cell.replace(Notation.TYPED, ' ').replace(SEPARATOR, ' ').strip();
    boolean plain =
        inner.isEmpty()
            || (Character.isLetterOrDigit(inner.charAt(0))
                && Character.isLetterOrDigit(inner.charAt(inner.length() - 1)));
    return plain || inner.length() > 1000 ? inner : PADDING.matcher(inner).replaceAll("");
  }

  public static boolean isNumber(String cell) {
    return !Double.isNaN(Notation.POINT.parsePlain(cell, 0, cell.length()))
        || Notation.POINT.parse(cell) != null
        || Notation.COMMA.parse(cell) != null;
  }

  /** Tells whether a cell marks a forbidden route, as an empty one does too. */
  public static boolean isForbidden(String cell) {
    return cell.isEmpty()
        || (!Character.isDigit(cell.charAt(0)) && FORBIDDEN.matcher(cell).matches());
  }

  /** Tells whether a cell holds a number, or a formula in place of one. */
  public static boolean isValue(String cell) {
    return isNumber(cell) || cell.equals(UNCALCULATED);
  }

  public static boolean isText(String cell) {
    return !isForbidden(cell) && !isNumber(cell);
  }

  /** Returns a cell as it was written. */
  public static String show(String cell) {
    return !cell.isEmpty() && cell.charAt(0) == Notation.TYPED ? cell.substring(1) : cell;
  }

  /** Returns a cost or a profit, or null for a forbidden route. */
  public static @Nullable BigDecimal cost(
      String cell, Notation notation, boolean isProfit, Supplier<String> position) {
    if (!isProfit && isMinusInfinity(cell)) {
      throw endlessGain(position.get());
    }
    return isForbidden(cell)
        ? null
        : number(cell, notation, position, "the cost", ", or M for a forbidden route");
  }

  public static BadInputException endlessGain(String place) {
    return new BadInputException(
            Fault.Kind.OBJECTIVE,
            place,
            "the cost is minus infinity, which forbids a route only among profits")
        .or("if these are profits, give {}", Option.MAXIMIZE.is());
  }

  public static boolean isMinusInfinity(String cell) {
    return cell.length() > 1 && cell.charAt(0) == '-' && isForbidden(cell);
  }

  public static void setCost(
      Problem.Builder problem, int row, int column, @Nullable BigDecimal cost) {
    if (cost == null) {
      problem.forbid(row, column);
    } else {
      problem.cost(row, column, cost);
    }
  }

  public static BigDecimal amount(
      String cell, Notation notation, Supplier<String> position, String what) {
    BigDecimal amount = number(cell, notation, position, what, "");
    if (amount.signum() < 0) {
      throw new BadInputException(
          position.get(), what + " is " + show(cell) + "; amounts must be 0 or more");
    }
    return amount;
  }

  /**
   * Returns a bound on what a lane carries, or null if its cell is missing, empty or says that
   * there is none.
   */
  public static @Nullable BigDecimal bound(
      @Nullable String cell, Notation notation, Supplier<String> position, String what) {
    return cell == null
            || cell.isEmpty()
            || (!Notation.isDigits(cell)
                && NO_BOUND.matcher(show(cell)).matches()
                && !(what.equals("the minimum") && INFINITE.matcher(show(cell)).matches()))
        ? null
        : amount(cell, notation, position, what);
  }

  /**
   * Returns the number in a cell, or refuses it.
   *
   * @param alternative ends the remedy, after "give a number"
   */
  public static BigDecimal number(
      String cell, Notation notation, Supplier<String> position, String what, String alternative) {
    BigDecimal number = notation.parse(cell);
    if (number != null) {
      return number;
    }
    if (cell.equals(UNCALCULATED)) {
      throw uncalculated(position.get(), what);
    }
    String cause = what + " is " + (cell.isEmpty() ? "missing" : quote(cell));
    if (cell.length() > Numbers.LONGEST) {
      cause += ", past the limit of " + Numbers.LONGEST + " characters";
    } else if (isNumber(cell)) {
      cause += ", which is no number with a decimal " + notation.name().toLowerCase(Locale.ROOT);
    } else if (!isForbidden(cell) && Notation.withoutCurrency(cell).matches("[-—–]+")) {
      cause += ", which accountants write for 0 and others for no route";
    }
    throw new BadInputException(position.get(), cause + "; give a number" + alternative);
  }

  public static BadInputException uncalculated(String place, String what) {
    return new BadInputException(
        place,
        what
            + " is "
            + UNCALCULATED
            + "; open the workbook in a spreadsheet program, recalculate it and save it");
  }

  /** Quotes a cell that should be a number. */
  public static String quote(String cell) {
    return (cell.matches("\\d{4}-\\d\\d-\\d\\d.*") ? "a date, " : "") + Words.quote(show(cell));
  }
}
