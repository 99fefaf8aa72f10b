package org.keycell.internal.input;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.text.Spelling;
import org.keycell.internal.text.Words;

/** What the name of a column says about it. */
public final class ColumnNames {

  /** Words that say, even in a title, that numbers are gains. */
  static final String GAINS =
      "profits?|revenues?|earnings|payoffs?|margin|contribution|gewinne?|deckungsbeitrag|beneficios?|bénéfices?|lucros?";

  private static final String SUFFIX = ")(s|id|name|code)?";
  private static final String QUANTITY = "(flow|amount|quantity|qty|shipment|units)?";
  private static final String CURRENCY =
      "eur|euros?|usd|gbp|chf|inr|jpy|cny|cad|aud|dollars?|cents?";
  private static final String CLOSED =
      "closed|inactive|disabled|blocked|forbidden|suspended|discontinued|deleted|embargo(ed)?";

  private static final String OPEN = "open|active|enabled|allowed";

  /** The usual names of each role, as {@link #key}s. The surer ones come first. */
  private static final Map<ColumnRole, List<Pattern>> USUAL =
      withAxes(
          Map.of(
              ColumnRole.INSTANCE_ID, patterns("instanceid|instance|problemid"),
              ColumnRole.SOURCE,
                  patterns(
                      "(source|src|(ship)?from|origin|von|quelle|orige[nm]|origine" + SUFFIX,
                      "(plant|factory|supplier|warehouse|depot|werk" + SUFFIX),
              ColumnRole.DESTINATION,
                  patterns(
                      "(destination|dest|dst|(ship)?to|sink|target|nach|ziel|destino|destinazione"
                          + SUFFIX,
                      "(customer|market|store|cliente?|retailer|kunde" + SUFFIX),
              ColumnRole.COST,
                  patterns(
                      "(unit|shipping|transport)?(costs?|profits?)(perunit)?",
                      withUnit("costs?|profits?")),
              ColumnRole.SUPPLY,
                  patterns(
                      "supply|supplies|availab(le|ility)" + QUANTITY, "(source|plant)capacity"),
              ColumnRole.DEMAND, patterns("demands?|requirements?|required" + QUANTITY),
              ColumnRole.CAPACITY,
                  patterns(
                      "(lane|route|arc|link)?(capacity|cap)|max(imum)?"
                          + QUANTITY
                          + "|upper(bound|limit)?|ub"),
              ColumnRole.MINIMUM, patterns("min(imum)?" + QUANTITY + "|lower(bound|limit)?|lb"),
              ColumnRole.CARRIER,
                  patterns(
                      "carrier(id|name|code)?|haul(i)?er|forwarder",
                      "(transport|shipping)?mode|vehicle|service"),
              ColumnRole.OPEN,
                  patterns("(lane|route)?(is)?(" + OPEN + "|" + CLOSED + ")(flag|yn)?")));

  private static final Pattern WHOLE_COST =
      Pattern.compile(withUnit("costs?|freight|tariffs?|kosten|co[uû]ts?|cost[oei]s?|custos?"));
  private static final Pattern NOT_IN_KEY = Pattern.compile("\\s*[(\\[].*|[-_?\\s]");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern CHARGE =
      Pattern.compile(
          ".*costs?|cost.*|.*kosten|custos?|co[uû]ts?|freight|tariffs?|tolls?|fees?|(sur)?charges?|handling|discounts?|rebates?|tax|duty|.*zuschlag|maut");
  private static final Pattern GAIN = Pattern.compile(GAINS + "|margins|gains?|benefits?|income");
  private static final Pattern MONEY =
      Pattern.compile(CHARGE + "|" + GAIN + "|prices?|rates?|" + CURRENCY);
  private static final Pattern START =
      Pattern.compile("(from|start|tail|orig(in)?|source|src)(node)?");
  private static final Pattern END =
      Pattern.compile("(to|end|head|dest|destination|target|dst)(node)?");
  private static final Pattern LENGTH =
      Pattern.compile("dist|distan(ce|cia|z)|entfernung|km|miles?");
  private static final Pattern TIME = Pattern.compile("times?|duration|hours|minutes|days");
  private static final Pattern AMOUNT =
      Pattern.compile(
          "capacit(y|[eéà])|capacidade?|kapazit(ä|ae?)t|amounts?|quantity|qty|units|stock|inventory|volume|tons|tonnes|pallets|cases|output|production|orders|sales|menge");
  private static final Pattern UPPER =
      Pattern.compile(
          ".*(capacit(y|ies|[eéà])|capacidade?|kapazit(ä|ae?)t|limits?)|cap|(upper)?bounds?|upper|ub|max(imum)?(load|volume|weight|"
              + QUANTITY
              + ")");
  private static final Pattern LOWER =
      Pattern.compile(
          "lower(bound|limit)?|moq|min(imum)?(load|volume|weight|order|" + QUANTITY + ")");
  private static final Pattern REMARK_ON_SIGNS =
      Pattern.compile("(?is)[(\\[].*([+−<>]|-(?!\\p{L})|neg|pos|minus|plus|suppl|demand)");
  private static final Pattern FIXED = Pattern.compile("fixed(costs?|charges?)?");
  private static final Pattern UNIT =
      Pattern.compile(
          "(cost|price|rate)?(currency|ccy|w(ä|ae)hrung|devise|moneda|[vw]aluta|unit|uom|unitofmeasure|basis|per)(code|id|name)?");
  private static final Pattern LABEL =
      Pattern.compile(
          "[uog]{0,2}id|no|nr|num|number|code|key|zip|zipcode|postcode|postal|plz|name|type|reason|notes?|comments?|remarks?|description|label|uom|currency|cent(er|re)|date|timestamp|ts|at|by|version|revision|hash|checksum|ref|reference|sku|phone|text|account");
  private static final Pattern MEASURE =
      Pattern.compile(
          TIME
              + "|transit|travel|lead|driv(e|ing)|eta|wait|delay|temp|temperature|speed|shelf|life|age|credit|height|width|length|utili[sz]ation|percent|pct|ratio|score|level|iter(ations?)?");

  /** Words for where, when and how well, and for what a pipeline notes about its rows. */
  private static final Pattern DESCRIPTION =
      Pattern.compile(
          MEASURE
              + "|"
              + LENGTH
              + "|mileage|lat|latitude|lon|long|lng|longitude|[xyz]|altitude|elevation|co|emissions?|rating|reliability|population|day|dt|week|month|quarter|year|period|created|updated|modified|loaded|ingested|valid|effective|batch|run|etl|job|schema|seq|sequence|row|line|index|idx|region|zone|geo|coord(inate)?s?|location|position|meta(data)?|audit|tags");

  private static final Pattern OF_AMOUNTS =
      Pattern.compile("(t)(?:ons?|onnes?)?|(kg|g|lb|pallet|case|gal|l)(?:lon|itre|iter)?s?");

  private ColumnNames() {}

  private static Map<ColumnRole, List<Pattern>> withAxes(Map<ColumnRole, List<Pattern>> others) {
    Map<ColumnRole, List<Pattern>> all = new EnumMap<>(others);
    Map.of(
            ColumnRole.X,
            "x|easting",
            ColumnRole.Y,
            "y|northing",
            ColumnRole.Z,
            "z",
            ColumnRole.LATITUDE,
            "lat|latitude|breite(ngrad)?|latitud",
            ColumnRole.LONGITUDE,
            "lon|lng|long|longitude|l(ä|ae)nge(ngrad)?|longitud")
        .forEach(
            (role, names) ->
                all.put(
                    role,
                    patterns(
                        "(coord|pos|geo|point|location|site|plant|store|customer)?("
                            + names
                            + ")(coord(inate)?|pos|deg|dd|k?m)?")));
    return all;
  }

  private static List<Pattern> patterns(String... names) {
    return Stream.of(names).map(Pattern::compile).toList();
  }

  private static String withUnit(String money) {
    return "(unit|shipping|transport|freight|lane)*("
        + money
        + ")((in)?("
        + CURRENCY
        + ")|per(unit|item|piece|case|pallet|ton|tonne|t|kg|load|truck))*";
  }

  /** Returns a name without its case, its separators and any remark in brackets. */
  public static String key(String name) {
    return NOT_IN_KEY.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  private static List<String> words(String name) {
    return BETWEEN_WORDS
        .splitAsStream(name)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static boolean hasWord(String name, Pattern words) {
    return words(name).stream().anyMatch(words.asMatchPredicate());
  }

  /**
   * Tells whether a name is a usual one for a role, and has no remark that says otherwise. The
   * first rank is the surest.
   */
  public static boolean isUsual(String name, ColumnRole role, int rank) {
    List<Pattern> names = USUAL.getOrDefault(role, List.of());
    return rank < names.size()
        && names.get(rank).matcher(key(name)).matches()
        && !(role == ColumnRole.CAPACITY && hasWord(name, LOWER))
        && !(role == ColumnRole.MINIMUM && name.matches("(?is).*[(\\[].*max.*"))
        && !(role == ColumnRole.COST && isFixedCharge(name));
  }

  public static boolean isUsual(String name, ColumnRole role) {
    return isUsual(name, role, 0) || isUsual(name, role, 1);
  }

  /** Tells whether two names speak of where a lane starts and where it ends. */
  public static boolean areEnds(String first, String second) {
    return hasWord(first, START)
        && hasWord(second, END)
        && !first.matches("(?is).*(date|time|valid|effective|lat|lon|system).*");
  }

  /**
   * Tells whether a name says that positive numbers are amounts of one kind. A remark about signs
   * may say the opposite, unless it is a plus.
   */
  public static boolean isSigned(String name, ColumnRole role) {
    return isUsual(name.replaceFirst("(?i)^net", ""), role, 0)
        && (name.matches("(?is)[^(\\[]*[(\\[](\\+|positive)[)\\]].*")
            || !REMARK_ON_SIGNS.matcher(name).find());
  }

  /**
   * Tells whether a name speaks of amounts of one kind, or in a table of that kind of any amounts.
   */
  public static boolean isAmount(String name, ColumnRole role, boolean ownTable) {
    Pattern own =
        Pattern.compile(
            role == ColumnRole.SUPPLY
                ? "supply|stock|angebot|offre|of+erta|disponibilit[àé]"
                : "demand[sae]?|domanda|bedarf|nachfrage");
    return (hasWord(name, own) || (ownTable && hasWord(name, AMOUNT)))
        && !isLowerBound(name)
        && !isMoney(name)
        && !isHarmless(name);
  }

  public static boolean isPlace(String name) {
    return key(name).matches("(name|node|vertex|place|location|site|city|zone" + SUFFIX);
  }

  /**
   * Tells whether a name stands for all that a unit costs on a lane, where a toll or a rate may be
   * a part.
   */
  public static boolean isWholeCost(String name) {
    return WHOLE_COST.matcher(key(name)).matches();
  }

  /**
   * Tells whether a name leaves no doubt that its column is the cost, or the profit. NetworkX calls
   * that a weight.
   */
  public static boolean meansCost(String name) {
    return isUsual(name, ColumnRole.COST)
        || isWholeCost(name)
        || words(name).stream().anyMatch(ColumnNames::isWholeCost)
        || isGain(name)
        || key(name).equals("weight");
  }

  public static boolean isMoney(String name) {
    return hasWord(name, MONEY) && !isLabel(name);
  }

  /** Tells whether a name speaks of money that is paid, as a rate or a price need not be. */
  public static boolean isCharge(String name) {
    return hasWord(name, CHARGE) && !isLabel(name);
  }

  public static boolean isGain(String name) {
    return hasWord(name, GAIN) || key(name).contains("profit");
  }

  public static boolean mayBeCost(String name) {
    return isMoney(name) || hasWord(name, LENGTH);
  }

  /** Tells whether a column identifies or describes something, and so holds no amounts. */
  public static boolean isLabel(String name) {
    // The last word decides: "number of trucks" counts, and "truck number" identifies.

    List<String> words = words(name.replaceFirst("\\s*[(\\[].*", ""));
    return !words.isEmpty() && LABEL.matcher(words.get(words.size() - 1)).matches()
        || name.matches("(?is)id(\\P{L}.*)?|#");
  }

  /**
   * Tells whether a column says what a thing is, where or when, and nothing of its amounts or
   * costs.
   */
  public static boolean isHarmless(String name) {
    List<String> words = words(name.replaceFirst("\\s*[(\\[].*", ""));

    return !isState(name)
        && (isLabel(name)
            || (!words.isEmpty()
                && !isMoney(name)
                && !isLowerBound(name)
                && !isUpperBound(name)
                && !hasWord(name, AMOUNT)
                && !words.contains("per")
                && (hasWord(name, MEASURE)
                    || Stream.of(words.get(0), words.get(words.size() - 1))
                        .anyMatch(DESCRIPTION.asMatchPredicate()))));
  }

  public static boolean isFixedCharge(String name) {
    return hasWord(name, FIXED) && hasWord(name, MONEY);
  }

  public static boolean isLowerBound(String name) {
    return hasWord(name, LOWER) && mayBeAmount(name);
  }

  public static boolean isUpperBound(String name) {
    return hasWord(name, UPPER) && mayBeAmount(name);
  }

  private static boolean mayBeAmount(String name) {
    return !isLabel(name) && !mayBeCost(name) && !hasWord(name, MEASURE);
  }

  /** Tells whether a name is more than what programs give a column that has none. */
  public static boolean hasWords(String name) {
    return !key(name).matches("(c|col|column|field|f|v|x|unnamed:)?\\P{L}*");
  }

  public static boolean isTime(String name) {
    return key(name).matches("(travel|transit|lead|shipping|delivery)?(" + TIME + ")");
  }

  /** Tells whether any two values of a column part its rows, as two currencies or two states do. */
  public static boolean isState(String name) {
    String key = key(name);
    return UNIT.matcher(key).matches()
        || key.matches(".*(currency|status)|(" + CLOSED + ")(at|on|since|date)?");
  }

  public static boolean isRemark(String name) {
    return isLabel(name) && key(name).matches(".*(notes?|comments?|remarks?)");
  }

  public static boolean isPerLength(String name) {
    return words(name).contains("per") && hasWord(name, LENGTH);
  }

  /** Refuses names of amounts that speak of two units. */
  public static void requireOneUnit(List<String> names, String place) {
    Map<String, String> byUnit = new LinkedHashMap<>();
    for (String name : names) {
      words(name).stream()
          .map(OF_AMOUNTS::matcher)
          .filter(Matcher::matches)
          .findFirst()
          .ifPresent(
              unit ->
                  byUnit.putIfAbsent(unit.group(unit.group(1) == null ? 2 : 1), Words.quote(name)));
    }
    if (names.stream()
            .filter(name -> !name.isEmpty())
            .map(name -> name.matches("(?is).*\\b(000s?|thousands?|millions?)\\b.*"))
            .distinct()
            .count()
        > 1) {
      names.forEach(name -> byUnit.put(name, Words.quote(name)));
    }
    if (byUnit.size() > 1) {
      throw new BadInputException(
          place,
          Words.list(byUnit.values().stream().distinct().toList(), 4)
              + " are in different units; convert them to one");
    }
  }

  /** Tells whether a word, in a header or in a cell, says that a lane is closed. */
  public static boolean saysClosed(String word) {
    return key(word).matches(".*(" + CLOSED + ").*");
  }

  /** Returns what a cell says of a lane: whether it is open, or null if the cell is no switch. */
  public static @Nullable Boolean saysOpen(String cell, boolean yesCloses) {
    String word = cell.strip().toLowerCase(Locale.ROOT);
    if (word.matches(OPEN + "|" + CLOSED)) {
      return !saysClosed(word);
    }
    boolean yes = word.matches("y|yes|t|true|on|1(\\.0*)?|[x✓]|ja?|oui|s[ií]|sim|tak|wahr|vrai");
    return yes || word.matches("n|no|f|false|off|0(\\.0*)?|nein|nee|non|não|nie|falsch|faux")
        ? yes != yesCloses
        : null;
  }

  /**
   * Returns the columns that the user may mean by a name: those that have it exactly, or else those
   * that differ least. A remark in brackets counts if the user gave one.
   */
  public static List<Integer> meant(String typed, List<String> names) {
    String loose = Spelling.loose(typed);
    return Stream.<Predicate<String>>of(
            typed::equals,
            name -> Spelling.loose(name).equals(loose),
            name -> key(name).equals(loose))
        .map(
            test ->
                IntStream.range(0, names.size())
                    .filter(k -> test.test(names.get(k)))
                    .boxed()
                    .toList())
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
