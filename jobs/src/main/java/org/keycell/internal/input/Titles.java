package org.keycell.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;

/** Weighs the words around a table against the way in which it is read. */
public final class Titles {
  private static final Pattern PROFITS =
      Pattern.compile(
          "(?iU)\\b(?<!(non|for)[- ])(" + ColumnNames.GAINS + "|maximi[sz]\\w*)\\b|利润|利益");
  private static final Pattern CLOSING =
      Pattern.compile(
          "(?i)\\b(closed|blocked|forbidden|prohibited|suspended|unavailable|impossible|can"
              + " ?not|can['’]t|no route|do not use|not"
              + " (allowed|permitted|possible|available))\\b");
  private static final Pattern OF_LANE =
      Pattern.compile(
          "(?is)\\W*((th(is|e) )?(lane|route) (is |temporarily )*CLOSING.*|(temporarily )?CLOSING\\s*([-–,;.:!(].*|(until|since) .*)?)"
              .replace("CLOSING", CLOSING.pattern()));
  private static final int ROWS = 50;
  private static final int TITLE_ROWS = 3;
  private static final int NAME = 200;

  private Titles() {}

  /**
   * Returns the words at the top of a document. Past its first rows, a wide table has words only in
   * its names.
   */
  public static String of(Document document) throws IOException {
    List<String> texts = new ArrayList<>();
    for (String line : document.head()) {
      texts.add(texts.size() < TITLE_ROWS || line.length() < NAME ? line : line.substring(0, NAME));
    }
    for (List<String> row : document.rows().first(document.isText() ? 0 : ROWS, row -> true)) {
      row.stream().filter(Cells::isText).forEach(texts::add);
    }
    return document.rows().sheet() + "\n" + String.join("\n", texts);
  }

  /** Refuses words that speak of profits, unless the user has given the objective. */
  public static void requireCosts(String words, ReadOptions options) {
    Matcher profits = PROFITS.matcher(words);
    if (options.objective() == null && profits.find()) {
      throw profits(BadInputException.WHOLE_FILE, "the file says " + Words.quote(profits.group()));
    }
  }

  /** Tells whether a remark closes its lane, and not a gate or an entrance. */
  public static boolean closesLane(String remark) {
    return OF_LANE.matcher(remark).matches();
  }

  /**
   * Refuses a line of words that closes a route by the names of its ends, while the table has it
   * open.
   */
  public static void requireOpen(String words, Instance table) {
    for (String note : words.lines().filter(CLOSING.asPredicate()).toList()) {
      Predicate<String> named =
          name ->
              note.contains(name)
                  && Pattern.compile("(?U)(?<!\\w)" + Pattern.quote(name) + "(?!\\w)")
                      .matcher(note)
                      .find();
      int[] rows =
          IntStream.range(0, table.rows()).filter(row -> named.test(table.source(row))).toArray();
      int[] columns =
          IntStream.range(0, table.columns())
              .filter(column -> named.test(table.destination(column)))
              .toArray();
      if (rows.length > 0
          && columns.length > 0
          && IntStream.of(rows)
              .allMatch(
                  row ->
                      IntStream.of(columns)
                          .allMatch(column -> table.problem().cost(row, column).isPresent()))) {
        throw new BadInputException(
            BadInputException.WHOLE_FILE,
            "the file says "
                + Words.quote(note.strip())
                + ", but that route has a cost; write M for it, or remove the note");
      }
    }
  }

  public static BadInputException profits(String place, String cause) {
    return new BadInputException(Fault.Kind.OBJECTIVE, place, cause)
        .or("for the largest profit, give {}", Option.MAXIMIZE.is())
        .or("for the least cost, give {}", Option.OBJECTIVE.is("min"));
  }
}
