package org.keycell.internal.input.blocks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TextLines;
import org.keycell.internal.text.Words;

/** The parameters of AMPL or MathProg data. Sets only repeat the names, and are passed over. */
final class AmplData {
  private static final Pattern TOKEN =
      Pattern.compile(
          "#.*|/\\*|\\*/|'[^']*'|\"[^\"]*\"|:=|[:;\\[\\](){}]|(?:(?!/\\*|\\*/)[^\\s:;\\[\\](){},#'\"])+");

  /** A parameter with no index, one or two. A missing index is empty. */
  static final class Parameter {
    final String name;
    final long line;
    final Map<String, Map<String, String>> values = new LinkedHashMap<>();
    String fallback = "";
    int indices;

    Parameter(String name, long line) {
      this.name = name;
      this.line = line;
    }

    void put(String row, String column, String value) {
      indices = column.isEmpty() ? (row.isEmpty() ? 0 : 1) : 2;
      if (values
              .computeIfAbsent(row, key -> new LinkedHashMap<>())
              .put(column, value.equals(".") ? fallback : value)
          != null) {
        throw new BadInputException(
            "line " + line,
            "the parameter "
                + Words.quote(name)
                + " has two values for "
                + Words.quote((row + " " + column).strip()));
      }
    }
  }

  final List<Parameter> parameters = new ArrayList<>();
  boolean hasModel;
  boolean maximizes;

  /** The defaults that the model gives its parameters. */
  private final Map<String, String> defaults = new HashMap<>();

  private long line;

  AmplData(ByteSource source, ReadOptions options) throws IOException {
    List<String> statement = new ArrayList<>();
    boolean inComment = false;
    try (TextLines lines = new TextLines(source)) {
      for (String text = lines.next(); text != null; text = lines.next()) {
        for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
          String token = tokens.group();
          if (inComment || token.equals("/*")) {
            inComment = !token.contains("*/");
          } else if (token.equals(";")) {
            take(statement);
            statement.clear();
          } else if (!token.startsWith("#")) {
            line = statement.isEmpty() ? lines.number() : line;
            statement.add(
                Cells.clean(
                    token.matches("['\"].*") ? token.substring(1, token.length() - 1) : token));
          }
        }
        if (statement.size() > 3 * options.maxCells() + 1000) {
          throw options.tooLarge(lines.position(), "the parameter");
        }
      }
    }
    take(statement);
  }

  private void take(List<String> words) {
    if (words.isEmpty() || words.get(0).matches("set|data|end")) {
      return;
    }
    int start = words.indexOf(":=");
    if (!words.get(0).equals("param") || start < 0 || words.contains("{")) {
      takeModel(words);
      return;
    }
    List<String> head = new ArrayList<>(words.subList(1, start));
    int at = head.indexOf("default");
    String fallback = at < 0 || at + 1 == head.size() ? null : head.remove(at + 1);
    head.remove("default");
    if (head.isEmpty()) {
      throw unclear();
    }
    boolean several = head.get(0).equals(":");
    List<Parameter> named =
        (several ? head.subList(head.lastIndexOf(":") + 1, head.size()) : head.subList(0, 1))
            .stream().map(name -> new Parameter(name, line)).toList();
    named.forEach(
        parameter ->
            parameter.fallback =
                fallback == null ? defaults.getOrDefault(parameter.name, "") : fallback);
    parameters.addAll(named);
    if (!several && words.contains(":")) {
      table(named.get(0), words);
    } else {
      list(named, words.subList(start + 1, words.size()));
    }
  }

  private void takeModel(List<String> words) {
    hasModel |= !words.get(0).equals("param");
    maximizes |= words.get(0).equals("maximize");
    if (words.get(0).equals("let")) {
      throw new BadInputException(
          "line " + line,
          "keycell runs no AMPL command, and this one changes the data; write its result into the"
              + " data");
    }
    int at = words.indexOf("default");
    if (words.get(0).equals("param") && at > 0 && at + 1 < words.size()) {
      defaults.put(words.get(1), words.get(at + 1));
    }
  }

  /** Reads {@code : X Y := A 1 2 B 3 4}, which may go on with further columns. */
  private void table(Parameter parameter, List<String> words) {
    boolean turned = words.subList(0, words.indexOf(":")).contains("tr");
    if (words.contains("[") && Collections.frequency(words, "*") != 2
        || Collections.frequency(words, "[") > 1) {
      throw unclear();
    }
    for (int from = words.indexOf(":"); from < words.size(); ) {
      int start = indexOf(words, ":=", from);
      int end = indexOf(words, ":", start);
      List<String> columns = words.subList(from + 1, start);
      if (start == words.size() || (end - start - 1) % (columns.size() + 1) != 0) {
        throw new BadInputException(
            "line " + line,
            "a row of the parameter "
                + Words.quote(parameter.name)
                + " has too few or too many values; write . for a forbidden route");
      }
      for (int row = start + 1; row < end; row += columns.size() + 1) {
        for (int k = 0; k < columns.size(); k++) {
          parameter.put(
              turned ? columns.get(k) : words.get(row),
              turned ? words.get(row) : columns.get(k),
              words.get(row + 1 + k));
        }
      }
      from = end;
    }
  }

  private static int indexOf(List<String> words, String word, int from) {
    int at = words.subList(from, words.size()).indexOf(word);
    return at < 0 ? words.size() : from + at;
  }

  /**
   * Reads entries that each have their indices and then a value for every parameter. {@code [A,*]}
   * fixes an index.
   */
  private void list(List<Parameter> named, List<String> words) {
    List<String> plain = new ArrayList<>();
    List<String> slice = List.of();
    for (int k = 0; k < words.size(); ) {
      if (words.get(k).equals("[")) {
        slice = words.subList(k + 1, indexOf(words, "]", k));
        k += slice.size() + 2;
      } else {
        for (String index : slice) {
          plain.add(index.equals("*") && k < words.size() ? words.get(k++) : index);
        }
        int end = Math.min(words.size(), k + named.size());
        plain.addAll(words.subList(k, end));
        k = Math.max(end, k + (named.isEmpty() ? 1 : 0));
      }
    }
    for (int indices = plain.size() == 1 ? 0 : 1; indices <= 2; indices++) {
      if (splits(plain, indices, named.size())) {
        for (int k = 0; k < plain.size(); k += indices + named.size()) {
          for (int each = 0; each < named.size(); each++) {
            named
                .get(each)
                .put(
                    indices > 0 ? plain.get(k) : "",
                    indices > 1 ? plain.get(k + 1) : "",
                    plain.get(k + indices + each));
          }
        }
        return;
      }
    }
    throw unclear();
  }

  private static boolean splits(List<String> words, int indices, int values) {
    int width = indices + values;
    Set<List<String>> keys = new HashSet<>();
    return width > 0
        && words.size() % width == 0
        && IntStream.range(0, words.size() / width)
            .allMatch(
                entry ->
                    keys.add(words.subList(entry * width, entry * width + indices))
                        && (indices == 0
                            || words.subList(entry * width + indices, (entry + 1) * width).stream()
                                .noneMatch(Cells::isText)));
  }

  private BadInputException unclear() {
    return new BadInputException(
        "line " + line,
        "this AMPL parameter is not a list of numbers with one index or two, each given once;"
            + " keycell reads only supplies, demands and costs");
  }
}
