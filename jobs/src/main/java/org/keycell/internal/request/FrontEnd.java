package org.keycell.internal.request;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.keycell.internal.text.Words;

/** A way to call keycell: the options that it has, and how it spells them. */
public enum FrontEnd {
  COMMAND_LINE(EnumSet.allOf(Option.class)),
  /** The keys of a suite. */
  STUDY(without(EnumSet.range(Option.FORMAT, Option.NO_TRANSSHIP), Option.NODES)),
  /** {@code keycell.read}. */
  PYTHON(without(EnumSet.allOf(Option.class), Option.NODES, Option.TRANSSHIP, Option.PARTIAL)),
  /** {@code keycell.solve}. */
  ARRAYS(
      EnumSet.of(
          Option.MAXIMIZE,
          Option.OBJECTIVE,
          Option.PARTIAL,
          Option.MEET_DEMAND,
          Option.SENSITIVITY)),
  /** Also {@code keycell.optimize}. */
  PYSPARK(without(EnumSet.range(Option.LANES, Option.MAX_INFEASIBLE), Option.DISTANCE)),
  JAVA(PYSPARK.options),
  SQL(
      without(
          EnumSet.range(Option.DECIMAL, Option.MEET_DEMAND),
          Option.MAX_CELLS,
          Option.BY,
          Option.KEEP));

  public final Set<Option> options;

  FrontEnd(Set<Option> options) {
    this.options = Collections.unmodifiableSet(options);
  }

  private static Set<Option> without(Set<Option> options, Option... lacking) {
    List.of(lacking).forEach(options::remove);
    return options;
  }

  /** Returns some options that are given together, as the user would write them. */
  public String spell(List<Option.Value> given) {
    if (this == JAVA && given.stream().anyMatch(each -> each.option() == Option.LANES)) {
      return given.size() == 2
          ? "Lanes.ofNetwork(lanes, nodes)"
          : "Lanes.of(routes, supply, demand)";
    }
    List<String> words = given.stream().map(this::spell).toList();
    return Words.printable(
        this == COMMAND_LINE && !given.get(0).values().isEmpty()
            ? String.join(" ", words)
            : Words.list(words, Integer.MAX_VALUE));
  }

  public String spell(Option.Value given) {
    Option option = given.option();
    List<String> values = given.values();
    String key = option.key();
    if (this == STUDY && !options.contains(option)) {
      return COMMAND_LINE.spell(given);
    }
    if (values.isEmpty() && option.shape != Option.Shape.SWITCH) {
      return this == COMMAND_LINE ? option.flag() : this == JAVA ? method(option) + "()" : key;
    }
    return switch (this) {
      case COMMAND_LINE -> Words.shell(Stream.concat(Stream.of(option.flag()), flagValue(given)));
      case STUDY -> key + ": " + literal(given, "true");
      case PYTHON, ARRAYS, PYSPARK -> key + "=" + literal(given, "True");
      case JAVA -> call(given);
      case SQL -> field(given);
    };
  }

  /** A list is split at commas, and a column is found without those in its name. */
  private static Stream<String> flagValue(Option.Value given) {
    boolean splits = given.option().shape != Option.Shape.WORD;
    return given.values().stream()
        .map(value -> splits ? value.replace(',', ' ') : value)
        .reduce((a, b) -> a + "," + b)
        .stream();
  }

  /** Returns a value as YAML and Python both write it. */
  private static String literal(Option.Value given, String yes) {
    List<String> values = given.values();
    return switch (given.option().shape) {
      case SWITCH -> yes;
      case COUNT -> values.get(0);
      case WORD -> quoted(values);
      case LIST -> "[" + quoted(values) + "]";
      case PAIRS ->
          each(
                  values,
                  ", ",
                  (role, names) ->
                      quoted(List.of(role))
                          + (names.size() == 1 ? ": %s" : ": [%s]").formatted(quoted(names)))
              .transform(pairs -> "{" + pairs + "}");
    };
  }

  private static String call(Option.Value given) {
    List<String> values = given.values();
    return switch (given.option()) {
      case OBJECTIVE ->
          Map.of("min", "minimize()", "max", "maximize()")
              .getOrDefault(values.get(0), "leastTime()");
      case COLUMNS ->
          each(values, ".", (role, names) -> "column(\"" + role + "\", " + quoted(names) + ")");
      default ->
          method(given.option())
              + "("
              + (given.option().shape == Option.Shape.COUNT ? values.get(0) : quoted(values))
              + ")";
    };
  }

  private static String method(Option option) {
    return option == Option.COLUMNS
        ? "column"
        : Pattern.compile("_(.)")
            .matcher(option.key())
            .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }

  /** In SQL the query itself names the columns, and an option is a constant field. */
  private static String field(Option.Value given) {
    List<String> values = given.values();
    return switch (given.option()) {
      case IGNORE -> "a struct without " + fields(values, ", ");
      case COLUMNS ->
          each(
              values,
              ", ",
              (role, names) ->
                  role.equals("instance_id")
                      ? "GROUP BY " + fields(names, ", ")
                      : fields(names, " + ") + " AS " + role);

      default ->
          (values.isEmpty() ? "true" : "'" + String.join(",", values) + "'")
              + " AS "
              + given.option().key();
    };
  }

  private static String fields(List<String> names, String between) {
    return names.stream()
        .map(name -> name.matches("[a-zA-Z_]\\w*") ? name : "`" + name.replace("`", "``") + "`")
        .collect(joining(between));
  }

  private static String each(
      List<String> pairs, String between, BiFunction<String, List<String>, String> words) {
    return Request.byRole(pairs).entrySet().stream()
        .map(role -> words.apply(role.getKey(), role.getValue()))
        .collect(joining(between));
  }

  private static String quoted(List<String> texts) {
    return texts.stream()
        .map(text -> '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
        .collect(joining(", "));
  }
}
