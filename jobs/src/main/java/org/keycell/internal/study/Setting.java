package org.keycell.internal.study;

import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.request.RefusalException;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * A value in a study file that knows where it stands: a text, a list, or keys with values. Texts
 * stay as they were typed, so YAML's own ideas of {@code 010}, {@code 0x10} and {@code no} play no
 * part.
 */
final class Setting {
  private static final int DEEPEST = 32;
  private static final int MOST_VALUES = 1_000_000;

  /** A list in a method's name, whose brackets and commas YAML would take for its own. */
  private static final Pattern PARAMETER_LIST =
      Pattern.compile("(?<=[(,] ?\\w{1,40} ?= ?)\\[[-+.\\w ,]{0,10000}](?=[^()\\n]{0,10000}\\))");

  private static final String SIGNS = "[,]";
  private static final String MASKS = "\ue000\ue001\ue002";

  private final String name;
  private final String place;
  private @Nullable String text;
  private @Nullable List<Setting> items;
  private @Nullable Map<String, Setting> keys;

  private Setting(String name, String place) {
    this.name = name;
    this.place = place;
  }

  /** Parses YAML or JSON. The function names a line, counted from 1, in messages. */
  static Setting parse(String name, String yaml, IntFunction<String> place) {
    LoaderOptions options = new LoaderOptions();
    options.setNestingDepthLimit(DEEPEST);
    options.setMergeOnCompose(true);
    try {
      // JSON may be indented with tabs, and YAML may not.
      String text =
          PARAMETER_LIST
              .matcher(yaml.strip().startsWith("{") ? yaml.replace('\t', ' ') : yaml)
              .replaceAll(list -> swap(list.group(), SIGNS, MASKS));
      Node root = new Yaml(options).compose(new StringReader(text));
      if (root == null) {
        throw new RefusalException(place.apply(1) + ": " + name + " is empty");
      }
      return of(name, root, root, place, 0, new AtomicInteger());
    } catch (MarkedYAMLException e) {
      throw new RefusalException(
          place.apply(e.getProblemMark().getLine() + 1)
              + ": this is not valid YAML: "
              + Words.printable(e.getProblem()));
    } catch (YAMLException e) {
      throw new RefusalException(place.apply(1) + ": this is not valid YAML: " + e.getMessage());
    }
  }

  private static String swap(String text, String from, String to) {
    return text.replace(from.charAt(0), to.charAt(0))
        .replace(from.charAt(1), to.charAt(1))
        .replace(from.charAt(2), to.charAt(2));
  }

  private static Setting of(
      String name, Node at, Node node, IntFunction<String> place, int depth, AtomicInteger count) {
    Setting setting = new Setting(name, place.apply(at.getStartMark().getLine() + 1));
    if (depth > DEEPEST || count.incrementAndGet() > MOST_VALUES) {
      throw setting.refuse(
          "aliases unfold past the limit of " + DEEPEST + " levels or a million values");
    }
    if (node instanceof ScalarNode scalar) {
      setting.text = swap(scalar.getValue().strip(), MASKS, SIGNS);
    } else if (node instanceof SequenceNode list) {
      setting.items =
          new ArrayList<>(
              list.getValue().stream()
                  .map(item -> of(name, item, item, place, depth + 1, count))
                  .toList());
    } else if (node instanceof MappingNode map) {
      Map<String, Setting> keys = new LinkedHashMap<>();
      for (NodeTuple entry : map.getValue()) {
        Node keyNode = entry.getKeyNode();
        String key =
            of("a key", keyNode, keyNode, place, depth + 1, count).text().toLowerCase(Locale.ROOT);
        Setting value = of(key, keyNode, entry.getValueNode(), place, depth + 1, count);
        if (keys.put(key, value) != null) {
          throw value.refuse("the key " + Words.quote(key) + " is given twice; keep one");
        }
      }
      setting.keys = keys;
    }
    return setting;
  }

  /**
   * Applies {@code KEY=VALUE}, where the key is a path of keys, and of names or numbers from 0 in
   * lists.
   */
  void override(String assignment) {
    String where = "--set " + Words.printable(assignment);
    String[] sides = assignment.split("=", 2);
    if (sides.length < 2) {
      throw new RefusalException(where + ": write KEY=VALUE, as in seed=2");
    }
    String[] path = sides[0].strip().split("\\.", -1);
    Setting parent = this;
    for (int k = 0; k < path.length - 1; k++) {
      parent = parent.step(path[k], where);
    }
    String key = path[path.length - 1].toLowerCase(Locale.ROOT);
    if (parent.keys == null) {
      throw new RefusalException(where + ": " + parent.name + " has no keys; set it as a whole");
    }
    parent.keys.put(key, parse(key, sides[1], line -> where));
  }

  private Setting step(String key, String where) {
    Map<String, Setting> choices = new LinkedHashMap<>(keys == null ? Map.of() : keys);
    for (int k = 0; items != null && k < items.size(); k++) {
      Setting item = items.get(k);
      if (item.keys != null) {
        item.get("name").ifPresent(itemName -> choices.put(itemName.text(), item));
      }
      choices.putIfAbsent(String.valueOf(k), item);
    }
    Setting next = choices.get(key);
    if (next == null) {
      throw new RefusalException(
          where
              + ": "
              + (choices.isEmpty()
                  ? name + " has no keys"
                  : Spelling.unknown("key", key, choices.keySet())));
    }
    return next;
  }

  Map<String, Setting> keys() {
    if (keys == null) {
      throw refuse(name + " has to be keys with values, such as 'name: example'");
    }
    return keys;
  }

  /** Refuses any key but the given ones. */
  void allow(List<String> valid) {
    keys()
        .forEach(
            (key, value) -> {
              if (!valid.contains(key)) {
                throw value.refuse(Spelling.unknown("key", key, valid));
              }
            });
  }

  Optional<Setting> get(String key) {
    return Optional.ofNullable(keys().get(key));
  }

  Setting need(String key) {
    return get(key).orElseThrow(() -> refuse("the key '" + key + "' is missing"));
  }

  /** Returns the items of a list, or a single value as a list of one. */
  List<Setting> items() {
    if (items != null && items.isEmpty()) {
      throw refuse(name + " is an empty list; give at least one value");
    }
    return items == null ? List.of(this) : items;
  }

  /** Returns the text, the list of texts, or the keys with such values. */
  Object plain() {
    Map<String, Object> named = new LinkedHashMap<>();
    if (keys != null) {
      keys.forEach((key, value) -> named.put(key, value.plain()));
    }
    return keys != null ? named : items().stream().map(Setting::text).toList();
  }

  String text() {
    if (text == null || text.isEmpty()) {
      throw refuse(name + " needs a single value");
    }
    return text;
  }

  String oneOf(List<String> valid) {
    String value = text().toLowerCase(Locale.ROOT);
    if (!valid.contains(value)) {
      throw refuse(Spelling.unknown(name, value, valid));
    }
    return value;
  }

  long whole(long low, long high) {
    BigDecimal value = decimal();
    if (value.stripTrailingZeros().scale() > 0
        || value.compareTo(BigDecimal.valueOf(low)) < 0
        || value.compareTo(BigDecimal.valueOf(high)) > 0) {
      throw refuse(
          name
              + " is "
              + Words.quote(text())
              + "; give a whole number from "
              + low
              + " to "
              + high);
    }
    return value.longValueExact();
  }

  BigDecimal decimal() {
    String digits = text().replace("_", "");
    if (!digits.matches("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,2})?")) {
      throw refuse(name + " is " + Words.quote(text()) + "; give a number");
    }
    return new BigDecimal(digits);
  }

  /** Returns what a parser makes of the text. */
  <T> T as(Function<String, T> parser) {
    String value = text();
    return check(() -> parser.apply(value));
  }

  /** Returns what a step gives, and puts this place before any complaint that it makes. */
  <T> T check(Supplier<T> step) {
    try {
      return step.get();
    } catch (RefusalException e) {
      throw e.in(place);
    } catch (IllegalArgumentException e) {
      throw refuse(String.valueOf(e.getMessage()));
    }
  }

  String place() {
    return place;
  }

  RefusalException refuse(String reason) {
    return new RefusalException(reason).in(place);
  }
}
