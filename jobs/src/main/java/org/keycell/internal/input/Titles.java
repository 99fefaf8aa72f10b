package org.keycell.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;

/** Weighs the words around a table against the way in which it is read. */
public final class Titles {
  private static final Pattern PROFITS =
      Pattern.compile(
          "(?iU)\\b(?<!(non|for)[- ])(" + ColumnNames.GAINS + "|maximi[sz]\\w*)\\b|利润|利益");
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

  public static BadInputException profits(String place, String cause) {
    return new BadInputException(Fault.Kind.OBJECTIVE, place, cause)
        .or("for the largest profit, give {}", Option.MAXIMIZE.is())
        .or("for the least cost, give {}", Option.OBJECTIVE.is("min"));
  }
}
