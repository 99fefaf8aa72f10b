package org.keycell.internal.input.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Doubles;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.NotationVote;
import org.keycell.internal.input.Numbers;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;
import org.keycell.solver.Objective;
import org.keycell.solver.Problem;

/**
 * Reads the keys of one object into an instance, whose id is empty if it has none. The tokens are
 * those of JSON text, or of a typed row.
 */
final class JsonInstance {
  static final List<String> KEYS =
      List.of(
          "id",
          "costs",
          "supply",
          "demand",
          "sources",
          "destinations",
          "objective",
          "published",
          "published_pivots",
          "citation",
          "note");

  /** Keys that say the objective in other words. */
  static final Pattern SENSE =
      Pattern.compile("is_?(max|min).*|(max|min)imi[sz](e|ation)|sense|direction|goal");

  private static final Pattern CHANGES_THE_PROBLEM =
      Pattern.compile(
          "profits?|supplies|.*(capacit|forbid|prohibit|bounds?$|penalt|constraint).*|caps|budget");
  private static final Pattern OF_RESULTS =
      Pattern.compile(
          ".*(solution|plan|allocation|result|optim|total|best|meta|param|generat|coord|point|position|tags).*");
  private static final int MOST_UNUSED = 20;

  /** Other names of the lists. */
  private static final Map<String, Pattern> ALIASES =
      Map.of(
          "costs",
              Pattern.compile(
                  "cost|(cost|costs)_?matrix|(unit|shipping|transport|transportation)_?costs?"),
          "supply", Pattern.compile("supplies|supply_?(vector|amounts)"),
          "demand", Pattern.compile("demands|demand_?(vector|amounts)"),
          "sources",
              Pattern.compile(
                  "(row|source|origin|supply|supplier)_?(labels|names)|origins|suppliers"),
          "destinations",
              Pattern.compile(
                  "(col|column|destination|dest|demand|customer)_?(labels|names)|customers"));

  final JsonParser parser;
  final ReadOptions options;
  private final Supplier<String> position;
  private final Set<String> unused;

  /** How each key was typed, in the order of the object. */
  private final Map<String, String> seen = new LinkedHashMap<>();

  private final JsonCosts costs = new JsonCosts();
  private final JsonSide sources = new JsonSide("supply", "sources");
  private final JsonSide destinations = new JsonSide("demand", "destinations");
  private final Map<String, BigDecimal> printedCosts = new LinkedHashMap<>();
  private final Map<String, BigDecimal> printedPivots = new LinkedHashMap<>();

  private final NotationVote currencies = new NotationVote(null);
  private String id = "";

  private @Nullable String note;
  private @Nullable String doubtful;
  private boolean commaSeen;
  private @Nullable Objective objective;

  /** Takes what names the parser's place, and what gains the harmless keys that are not used. */
  JsonInstance(
      JsonParser parser, Supplier<String> position, ReadOptions options, Set<String> unused) {
    this.parser = parser;
    this.position = position;
    this.options = options;
    this.unused = unused;
    objective = options.objective();
  }

  /** Tells a sink whose fault it is, if there is one. */
  Instance read(InstanceSink sink) throws IOException {
    try {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String typed = parser.currentName().strip();
        String place = position.get();
        parser.nextToken();
        readKey(typed, typed.toLowerCase(Locale.ROOT), place);
        parser.skipChildren();
      }
      return build();
    } catch (JsonProcessingException e) {
      throw bad(JsonReader.reason(e));
    } catch (BadInputException e) {
      List<String> aliases =
          Stream.of("sources", "destinations")
              .filter(key -> !seen.getOrDefault(key, key).equalsIgnoreCase(key))
              .map(seen::get)
              .toList();
      throw aliases.isEmpty() || !e.is(Fault.Kind.MALFORMED)
          ? e
          : e.or("if no names are meant, give {}", options.adding(Option.IGNORE, aliases));
    } finally {
      sink.about(id.isEmpty() ? null : id);
    }
  }

  private void readKey(String typed, String key, String place) throws IOException {
    if (options.ignores(typed)) {
      return;
    }
    String meant =
        KEYS.contains(key)
            ? key
            : ALIASES.entrySet().stream()
                .filter(
                    alias ->
                        parser.currentToken().isStructStart()
                            && alias.getValue().matcher(key).matches())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    String before = meant.isEmpty() ? null : seen.putIfAbsent(meant, typed);
    if (before != null) {
      throw before.equalsIgnoreCase(typed)
          ? new BadInputException(place, "the key '" + key + "' is given twice; keep one")
          : options.unused(
              place,
              Words.quote(before) + " and " + Words.quote(typed) + " both give the " + meant,
              List.of(key.equals(meant) ? before : typed));
    }
    switch (parser.currentToken() == JsonToken.VALUE_NULL && !meant.isEmpty()
        ? "citation"
        : meant) {
      case "id" -> id = text(key).strip();
      case "costs" -> costs.read(this);
      case "supply" -> sources.readAmounts(this);
      case "demand" -> destinations.readAmounts(this);
      case "sources" -> sources.readNames(this);
      case "destinations" -> destinations.readNames(this);
      case "objective" -> readObjective(key);
      case "published" -> readFigures(key, printedCosts);
      case "published_pivots" -> readFigures(key, printedPivots);
      case "note" -> note = text(key);
      case "" -> readOther(typed, key, place);
      default -> {}
    }
  }

  private void readOther(String typed, String key, String place) throws IOException {
    if (SENSE.matcher(key).matches()
        || (parser.currentToken() == JsonToken.VALUE_STRING
            && key.matches(".*(type|mode|kind|problem)")
            && parser.getText().matches("(?i)maximi[sz].*|max|profit"))) {
      readObjective(key);
      return;
    }
    boolean holdsNumbers = false;
    for (int depth = parser.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
      JsonToken token = parser.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      holdsNumbers |= token.isNumeric() || token.isBoolean();
    }
    requireHarmless("key", typed, holdsNumbers, place, options);
    if (unused.size() < MOST_UNUSED) {
      unused.add(typed);
    }
  }

  /**
   * Refuses a key or a column that is not used, where its name or its list of numbers may change
   * the problem.
   */
  static void requireHarmless(
      String kind, String name, boolean isList, String place, ReadOptions options) {
    String key = name.toLowerCase(Locale.ROOT);
    String nearest = Spelling.nearest(key, KEYS.subList(1, 7));
    boolean misspelt = Spelling.distance(key, nearest) <= (nearest.length() > 7 ? 2 : 1);
    if (misspelt
        || CHANGES_THE_PROBLEM.matcher(key).matches()
        || ColumnNames.isUpperBound(name)
        || ColumnNames.isLowerBound(name)
        || ColumnNames.saysClosed(name)
        || (!OF_RESULTS.matcher(key).matches()
            && (isList ? !ColumnNames.isHarmless(name) : ColumnNames.isCharge(name)))) {
      throw options.unused(
          place,
          "the "
              + kind
              + " "
              + Words.quote(name)
              + (misspelt
                  ? " is not known (did you mean '" + nearest + "'?)"
                  : " is not known, and may change the problem. An instance has costs (null for a"
                      + " forbidden route), supply, demand and an objective, so rename it if it"
                      + " is one of those"),
          List.of(name));
    }
  }

  /** A number under {@code objective} is a stored result, and says nothing about the problem. */
  private void readObjective(String key) throws IOException {
    String word = text(key).strip().toLowerCase(Locale.ROOT);
    if (key.equals("objective") && Cells.isNumber(word)) {
      return;
    }
    boolean isSwitch = key.matches("(is_?)?(max|min).*") && word.matches("true|false|yes|no|1|0");
    Objective said =
        isSwitch
            ? (word.matches("true|yes|1") == key.contains("max") ? Objective.MAX : Objective.MIN)
            : word.matches("max(imi[sz](e|ation)|imum)?|profits?")
                ? Objective.MAX
                : word.matches("min(imi[sz](e|ation)|imum)?|costs?")
                    ? Objective.MIN
                    : word.equals("time") ? Objective.TIME : null;
    if (said == null) {
      throw bad(
          key
              + " is "
              + Words.quote(word)
              + "; write \"objective\" as \"min\", \"max\" or \"time\"");
    }
    if (objective != null && objective != said) {
      throw bad(
          key + " says " + said + ", but the objective is given as " + objective + "; drop one");
    }
    objective = said;
  }

  private void readFigures(String key, Map<String, BigDecimal> figures) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw bad(key + " has to be an object, such as {\"vam\": 2}");
    }
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String method = parser.currentName().strip().toLowerCase(Locale.ROOT);
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        BigDecimal figure = decimal(() -> Words.quote(method) + " in " + key, "");
        if (!Double.isFinite(figure.doubleValue()) || figures.put(method, figure) != null) {
          throw bad(key + " needs one finite figure for " + Words.quote(method));
        }
      }
    }
  }

  /** Adds the number that the parser is at to some others. */
  void add(Numbers numbers, Supplier<String> what, String alternative) throws IOException {
    double plain =
        parser.currentToken() == JsonToken.VALUE_NUMBER_INT
                && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER
            ? Doubles.of(parser.getLongValue(), 0)
            : parser.currentToken() == JsonToken.VALUE_NUMBER_FLOAT
                    && parser.getNumberValueDeferred() instanceof Double typed
                ? typed
                : Double.NaN;
    if (Double.isFinite(plain)) {
      numbers.set(numbers.count(), plain);
    } else {
      numbers.set(numbers.count(), decimal(what, alternative));
    }
  }

  private BigDecimal decimal(Supplier<String> what, String alternative) throws IOException {
    String text = parser.getText().strip();
    if (text.length() > Numbers.LONGEST) {
      throw bad(what.get() + " is past the limit of " + Numbers.LONGEST + " characters");
    }
    if (parser.currentToken() == JsonToken.VALUE_STRING && Cells.isNumber(text)) {
      return numberInText(text, what);
    }
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw bad(what.get() + " is " + Cells.quote(text) + "; give a number" + alternative);
    }
  }

  /**
   * JSON is read in one pass, so a number with two readings cannot wait for others to settle it.
   */
  private BigDecimal numberInText(String text, Supplier<String> what) {

    currencies.seeCurrency(text, position);
    Notation given = options.decimal();

    BigDecimal point = given == Notation.COMMA ? null : Notation.POINT.parse(text);
    BigDecimal comma = given == Notation.POINT ? null : Notation.COMMA.parse(text);
    commaSeen |= point == null;
    if (point != null && comma != null && point.compareTo(comma) != 0) {
      doubtful = text;
    }
    if (doubtful != null && (commaSeen || doubtful.contains(","))) {
      throw NotationVote.ambiguity(position.get(), doubtful);
    }
    if (point == null && comma == null) {
      throw bad(
          what.get()
              + " is "
              + Words.quote(text)
              + ", which does not fit the decimal sign that is given");
    }
    return point != null ? point : requireNonNull(comma);
  }

  String text(String what) throws IOException {
    if (!parser.currentToken().isScalarValue() || parser.currentToken() == JsonToken.VALUE_NULL) {
      throw bad(what + " has to be a text");
    }
    return parser.getText();
  }

  void requireNested(String what) throws IOException {
    if (!parser.currentToken().isStructStart()) {
      throw bad(
          what + " is " + Words.quote(String.valueOf(parser.getText())) + "; give a list in [ ]");
    }
  }

  /**
   * Adds the key that the parser is at, if it is at one, to some names, and moves on to its value.
   */
  void takeKey(Collection<String> names, String whose) throws IOException {
    if (parser.currentToken() == JsonToken.FIELD_NAME) {
      addName(parser.currentName(), names, whose);
      parser.nextToken();
    }
  }

  void addName(String name, Collection<String> names, String whose) {
    if (!names.add(name.strip())) {
      throw bad(whose + " has the name " + Words.quote(name) + " twice; give each its own");
    }
  }

  private Instance build() {
    for (String key : List.of("costs", "supply", "demand")) {
      if (!seen.containsKey(key)) {
        throw new BadInputException(
            BadInputException.WHOLE_FILE,
            "the key '" + key + "' is missing; an instance needs costs, supply and demand");
      }
    }
    List<String> rowKeys = List.copyOf(costs.rowKeys);
    List<String> columnKeys = List.copyOf(costs.columnKeys.keySet());
    boolean turned = !sources.has(rowKeys) && destinations.has(rowKeys);
    JsonSide ofRows = turned ? destinations : sources;
    JsonSide ofColumns = turned ? sources : destinations;
    if (ofColumns.names().isEmpty() && !costs.isRegular()) {
      throw new BadInputException(
          BadInputException.WHOLE_FILE,
          "the rows of costs differ in their names, so a list of amounts has no order to follow;"
              + " key the amounts by name too");
    }
    int[] rows = ofRows.places(rowKeys, costs.rows, "row");
    int[] columns = ofColumns.places(columnKeys, costs.columns, "column");
    if (options.format() != InputFormat.JSON) {
      boolean sorted = JsonSide.ascend(List.copyOf(seen.values()), Comparator.naturalOrder());
      ofRows.requireOrder(rowKeys, "row", sorted);
      ofColumns.requireOrder(columnKeys, "column", sorted);
    }
    Objective aim = Objects.requireNonNullElse(objective, Objective.MIN);
    Problem.Builder problem =
        options
            .builder(sources.count(), destinations.count(), BadInputException.WHOLE_FILE)
            .objective(aim)
            .supply(sources.amounts())
            .demand(destinations.amounts());
    for (int cell = 0;
        rowKeys.size() + columnKeys.size() > 0 && cell < sources.count() * destinations.count();
        cell++) {
      problem.forbid(cell / destinations.count(), cell % destinations.count());
    }
    costs.fill(problem, aim, rows, columns, turned);
    return new Instance(
        id,
        problem.build(),
        sources.names().isEmpty() ? turned ? columnKeys : rowKeys : sources.names(),
        destinations.names().isEmpty() ? columnKeys : destinations.names(),
        new PrintedFigures(printedCosts, printedPivots, note),
        "JSON");
  }

  BadInputException bad(String reason) {
    return new BadInputException(position(), reason);
  }

  String position() {
    return position.get();
  }
}
