package org.keycell.internal.request;

import java.io.Serializable;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;

/**
 * The one table of options that every front end fills. Two spellings of one thing become one value
 * as they are entered, and a default has no entry.
 */
public record Request(FrontEnd frontEnd, Map<Option, List<String>> given) implements Serializable {
  public static final long DEFAULT_MAX_CELLS = 50_000_000;

  public static Request of(FrontEnd frontEnd) {
    return new Request(frontEnd, Map.of());
  }

  public Request from(FrontEnd other) {
    return new Request(other, given);
  }

  public boolean has(Option option) {
    return given.containsKey(option);
  }

  public List<String> all(Option option) {
    return given.getOrDefault(option, List.of());
  }

  public @Nullable String one(Option option) {
    return has(option) ? all(option).get(0) : null;
  }

  public long count(Option option, long otherwise) {
    return has(option) ? Long.parseLong(all(option).get(0)) : otherwise;
  }

  /**
   * Returns this request with options by their keys, as JSON has them: a switch is true or false,
   * and the columns are a map. Null is the same as no entry.
   */
  public Request with(Map<String, ?> keyed) {
    List<String> keys = Stream.of(Option.values()).map(Option::key).toList();
    for (String key : keyed.keySet()) {
      if (!keys.contains(key)) {
        throw new RefusalException(Spelling.unknown("option", key, keys));
      }
    }
    Request next = this;
    for (Option option : Option.values()) {
      Object value = keyed.get(option.key());
      next = value == null ? next : next.with(option.is(texts(value).toList()));
    }
    if (keyed.get("maximize") != null
        && texts(keyed.get("maximize")).anyMatch("true"::equals)
        && !"max".equals(next.one(Option.OBJECTIVE))) {
      throw conflict(Option.MAXIMIZE, Option.OBJECTIVE);
    }
    return next;
  }

  private static Stream<String> texts(Object value) {
    if (value instanceof Map<?, ?> pairs) {
      return pairs.entrySet().stream()
          .flatMap(pair -> texts(pair.getValue()).map(name -> pair.getKey() + "=" + name));
    }
    return value instanceof Collection<?> items
        ? items.stream().map(String::valueOf)
        : Stream.of(value.toString());
  }

  /** Returns this request with an option set anew. Columns are set role by role. */
  public Request with(Option.Value value) {
    Option option = value.option();
    List<String> values = checked(option, value.values());
    String word = String.join(",", values);
    if (option == Option.FORMAT && word.startsWith("costs-")) {
      return without(option)
          .with(
              Option.ORDER.is(
                  word.endsWith("last") ? "supply,demand,costs" : "costs,supply,demand"));
    }
    if (option == Option.BY
        && values.stream().anyMatch("instance_id"::equalsIgnoreCase)
        && !columns().containsKey("instance_id")) {
      return with(Option.COLUMNS.is("instance_id=instance_id"))
          .with(
              option.is(
                  values.stream().filter(name -> !name.equalsIgnoreCase("instance_id")).toList()));
    }
    boolean off =
        option.shape == Option.Shape.SWITCH
            ? word.equals("false")
            : values.isEmpty()
                || (option == Option.FORMAT && word.equals("auto"))
                || (option == Option.MAX_CELLS && word.equals(String.valueOf(DEFAULT_MAX_CELLS)));
    if (off) {
      return option == Option.COLUMNS
          ? this
          : option == Option.MAXIMIZE && has(option)
              ? without(option, Option.OBJECTIVE)
              : without(option);
    }
    Map<Option, List<String>> next = new EnumMap<>(Option.class);
    next.putAll(given);
    next.put(
        option,
        option.shape == Option.Shape.SWITCH
            ? List.of()
            : option.shape == Option.Shape.WORD ? List.of(word) : values);
    switch (option) {
      case MAXIMIZE -> next.put(Option.OBJECTIVE, List.of("max"));
      case OBJECTIVE -> next.remove(Option.MAXIMIZE);
      case NODES -> next.put(Option.TRANSSHIP, List.of());
      case COLUMNS -> {
        Map<String, List<String>> columns = columns();
        columns.putAll(byRole(values));
        next.put(option, texts(columns).toList());
      }
      default -> {}
    }
    return new Request(frontEnd, next);
  }

  private static List<String> checked(Option option, List<String> typed) {
    List<String> choices =
        option.shape == Option.Shape.SWITCH ? List.of("true", "false") : option.choices;
    List<String> values =
        choices.isEmpty() && option != Option.ORDER
            ? typed
            : typed.stream()
                .flatMap(
                    value ->
                        Stream.of(value.equals(",") ? new String[] {"comma"} : value.split(",")))
                .map(
                    value ->
                        value
                            .strip()
                            .toLowerCase(Locale.ROOT)
                            .replace('_', '-')
                            .replaceAll("^(dot|\\.)$", "point"))
                .toList();
    for (String value : values) {
      if (!choices.isEmpty()
          && (!choices.contains(value)
              || (values.size() > 1 && option.shape != Option.Shape.LIST))) {
        throw new RefusalException(
            Spelling.unknown(option.key(), String.join(",", values), choices));
      }
      if (option.shape == Option.Shape.PAIRS && value.indexOf('=') < 1) {
        throw new RefusalException(Words.quote(value) + " is no role with its column")
            .or("write it as in {}", option.is("cost=Tariff"));
      }
      long least = option == Option.MAX_CELLS ? 1 : 0;
      long most = option == Option.MAX_CELLS ? Integer.MAX_VALUE : Long.MAX_VALUE;
      if (option.shape == Option.Shape.COUNT
          && !(value.matches("\\d{1,18}")
              && Long.parseLong(value) >= least
              && Long.parseLong(value) <= most)) {
        throw new RefusalException(Words.quote(value) + " is out of range")
            .or(
                "{} takes " + (least == 0 ? "0 or more" : "a number from 1 to " + most),
                option.is());
      }
    }
    return values;
  }

  public Request without(Option... options) {
    Map<Option, List<String>> next = new EnumMap<>(Option.class);
    next.putAll(given);
    List.of(options).forEach(next::remove);
    return new Request(frontEnd, next);
  }

  /** Returns the names of the columns by their role, in which a table may come first. */
  public Map<String, List<String>> columns() {
    return byRole(all(Option.COLUMNS));
  }

  static Map<String, List<String>> byRole(List<String> pairs) {
    return pairs.stream()
        .map(pair -> pair.split("=", 2))
        .collect(
            Collectors.groupingBy(
                pair -> pair[0].strip(),
                TreeMap::new,
                Collectors.mapping(pair -> pair[1], Collectors.toList())));
  }

  /** Refuses this request if it has an option together with any of some others. */
  public void requireApart(Option option, Option... others) {
    for (Option other : others) {
      if (has(option) && has(other)) {
        throw conflict(option, other);
      }
    }
  }

  private static RefusalException conflict(Option one, Option other) {
    return new RefusalException("two options contradict each other")
        .or("drop one of {}", one.is(), other.is());
  }
}
