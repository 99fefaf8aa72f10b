package org.keycell.internal.input.lanes;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.ByteSource;
import org.keycell.internal.input.Document;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TextLines;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Places;
import org.keycell.internal.request.InputFormat;
import org.keycell.internal.text.Words;

/**
 * Reads a DIMACS minimum-cost flow or assignment problem. One that is bipartite, with bounds that
 * cannot bind, is a transportation problem.
 */
public final class DimacsReader {
  /** The nodes of an assignment that no arc names still count, and so are held. */
  private static final long MOST_LONE_NODES = 1_000_000;

  private final ByteSource source;
  private final ReadOptions options;

  /** The nodes that are named, in order, with what each sends out. */
  private final SortedMap<Long, BigDecimal> balances = new TreeMap<>();

  private final Set<Long> tails = new HashSet<>();
  private final Set<Long> heads = new HashSet<>();
  private String position = "";
  private long nodes = -1;
  private long arcsLeft;
  private int arcs;
  private boolean assignment;

  private DimacsReader(ByteSource source, ReadOptions options) {
    this.source = source;
    this.options = options;
  }

  public static boolean accepts(Document document, ReadOptions options) {
    return document.isText()
        && (options.format() == InputFormat.DIMACS
            || (options.leavesFormOpen()
                && document.head().stream()
                    .filter(line -> !line.matches("(?i)\\s*c(\\s.*)?"))
                    .findFirst()
                    .map(line -> line.matches("(?i)\\s*p\\s+[a-z]+\\s+\\d+\\s+\\d+\\s*"))
                    .orElse(true)));
  }

  public static Instance read(ByteSource source, ReadOptions options) throws IOException {
    return new DimacsReader(source, options).read();
  }

  private Instance read() throws IOException {
    scan(this::survey);
    if (nodes < 0 || arcsLeft != 0) {
      throw new BadInputException(
          position,
          nodes < 0
              ? "there is no line 'p min NODES ARCS'"
              : "the arcs are not as many as the p line says; the file may have been cut short");
    }
    for (long node = 1; assignment && node <= nodes; node++) {
      balances.putIfAbsent(node, BigDecimal.ONE.negate());
    }
    tails.forEach(node -> balances.putIfAbsent(node, BigDecimal.ZERO));
    heads.forEach(node -> balances.putIfAbsent(node, BigDecimal.ZERO));
    balances
        .keySet()
        .removeIf(
            node -> balance(node).signum() == 0 && !tails.contains(node) && !heads.contains(node));
    List<Long> sources = balances.keySet().stream().filter(node -> side(node) > 0).toList();
    List<Long> destinations = balances.keySet().stream().filter(node -> side(node) < 0).toList();
    Places places =
        new Places(
            sources.stream().map(String::valueOf).toList(),
            sources.stream().map(this::balance).toList(),
            destinations.stream().map(String::valueOf).toList(),
            destinations.stream().map(node -> balance(node).negate()).toList(),
            true);
    balances.keySet().stream()
        .filter(node -> side(node) == 0)
        .forEach(node -> places.add(String.valueOf(node)));
    List<String> positions = new ArrayList<>();
    LaneList lanes = new LaneList(places, arcs, positions::get, Instance.NOTHING_KEPT);
    scan(
        words -> {
          if (words.get(0).equalsIgnoreCase("a")) {
            setArc(words, lanes, positions.size());
            positions.add(position);
          }
        });
    return new Routes(lanes, CountingSort.identity(arcs), options, BadInputException.WHOLE_FILE)
        .instance(source.name(), "DIMACS");
  }

  /** Returns 1 for a source, -1 for a destination and 0 for a hub. */
  private int side(long node) {
    int sign = balance(node).signum();
    return sign != 0 ? sign : Boolean.compare(tails.contains(node), heads.contains(node));
  }

  /**
   * A negative capacity is none, as in LEMON. Nor is one that an arc from a pure source to a pure
   * destination cannot reach.
   */
  private void setArc(List<String> words, LaneList lanes, int lane) {
    long from = node(words.get(1));
    long to = node(words.get(2));
    if (assignment && balance(from).compareTo(balance(to)) <= 0) {
      throw new BadInputException(
          position, "an arc of an assignment goes from a node with an n line to one without");
    }
    BigDecimal minimum = number(words.get(3));
    BigDecimal capacity = number(words.get(4));
    if (minimum.signum() < 0) {
      throw new BadInputException(
          position,
          "the lower bound is "
              + minimum
              + "; give 0 or more, and an arc back for flow the other way");
    }
    boolean idle =
        capacity.signum() < 0
            || (minimum.signum() == 0
                && !heads.contains(from)
                && !tails.contains(to)
                && capacity.compareTo(balance(from).min(balance(to).negate())) >= 0);
    lanes.from[lane] = lanes.places.start(String.valueOf(from));
    lanes.to[lane] = lanes.places.end(String.valueOf(to));
    lanes.cost.set(lane, number(words.get(5)));
    lanes.minimum.set(lane, minimum.signum() == 0 ? null : minimum);
    lanes.capacity.set(lane, idle ? null : capacity);
  }

  private void survey(List<String> words) {
    String kind = words.get(0).toLowerCase(Locale.ROOT) + words.size();
    if (kind.equals("p4") && nodes < 0 && words.get(1).matches("(?i)min|asn")) {
      assignment = words.get(1).equalsIgnoreCase("asn");
      nodes = number(words.get(2)).longValue();
      arcsLeft = number(words.get(3)).longValue();
      if (arcsLeft > options.mostLanes()) {
        throw options.tooManyLanes(position);
      }
      if (assignment && nodes > 2 * arcsLeft + MOST_LONE_NODES) {
        throw new BadInputException(
            position, "there are far more nodes than the arcs can reach; correct the two numbers");
      }
    } else if (kind.equals("n3") && nodes >= 0) {
      if (balances.put(node(words.get(1)), number(words.get(2))) != null) {
        throw new BadInputException(
            position, "node " + words.get(1) + " is given twice; keep one line");
      }
      if (balances.size() > 2 * options.mostLanes()) {
        throw options.tooManyLanes(position);
      }
    } else if (kind.equals("a6") && nodes >= 0) {
      if (--arcsLeft >= 0) {
        arcs++;
        tails.add(node(words.get(1)));
        heads.add(node(words.get(2)));
      }
    } else {
      throw new BadInputException(
          position,
          "keycell reads one line 'p min NODES ARCS', and then 'n NODE SUPPLY' and 'a FROM TO LOW"
              + " CAPACITY COST'; or 'p asn NODES ARCS', and then 'n NODE' and 'a FROM TO COST'");
    }
  }

  private void scan(Consumer<List<String>> visitor) throws IOException {
    try (TextLines lines = new TextLines(source)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        List<String> words = TextLines.words(line);
        position = lines.position();
        if (!words.isEmpty() && !words.get(0).regionMatches(true, 0, "c", 0, 1)) {
          visitor.accept(assignment ? asFlow(words) : words);
        }
      }
    }
  }

  /** Returns a line of an assignment as a flow problem has it. */
  private static List<String> asFlow(List<String> words) {
    return switch (words.get(0).toLowerCase(Locale.ROOT) + words.size()) {
      case "n2" -> List.of("n", words.get(1), "1");
      case "a4" -> List.of("a", words.get(1), words.get(2), "0", "1", words.get(3));
      default -> words.subList(0, 1);
    };
  }

  private BigDecimal balance(long node) {
    return balances.getOrDefault(node, BigDecimal.ZERO);
  }

  private long node(String word) {
    if (!Notation.isDigits(word) || Long.parseLong(word) < 1 || Long.parseLong(word) > nodes) {
      throw new BadInputException(
          position, "the node is " + Words.quote(word) + "; give a number from 1 to " + nodes);
    }
    return Long.parseLong(word);
  }

  private BigDecimal number(String word) {
    BigDecimal number = word.contains(",") ? null : Notation.POINT.parse(word);
    if (number == null) {
      throw new BadInputException(position, Words.quote(word) + " is not a number");
    }
    return number;
  }
}
