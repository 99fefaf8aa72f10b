package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnNames;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.NotationVote;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.input.TypedCells;
import org.keycell.internal.input.TypedColumn;
import org.keycell.internal.input.TypedRows;
import org.keycell.internal.request.Fault;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;

/**
 * Reads the rows of a table of lanes, many at a time, and cuts them into a block for each problem.
 */
public final class LanePacker {
  static final int LONGEST_CELL = 10_000;
  private static final int ROWS_AT_ONCE = 1 << 20;
  private static final int ROWS_IN_CACHE = 1 << 15;
  private static final int PROBLEMS_AT_ONCE = 1 << 17;
  private static final int CHARACTERS_AT_ONCE = 8 << 20;

  /** An input's place among the others, and the columns that its folders add. */
  public record Member(int place, String name, Map<String, String> partition)
      implements Serializable {
    private Member in(ZoneId zone) {
      Map<String, String> values = new LinkedHashMap<>(partition);
      values.replaceAll((column, value) -> TypedCells.ofFolder(value, zone));
      return new Member(place, name, values);
    }
  }

  /** A column as the rows or the folders give it. */
  private final class Field {
    final TypedColumn type;
    final int target;

    /** Its place among the columns that are read; below 0 for one of the folders. */
    final int slot;

    final boolean plain;

    Field(int column, int target) {
      type = header.columns().get(column);
      this.target = target;
      slot = header.read().indexOf(column);
      plain =
          format.isTyped()
              && type.type() != TypedColumn.Type.BINARY
              && type.type() != TypedColumn.Type.STRUCT;
    }

    @Nullable String text() {
      return slot < 0 ? member.partition().get(type.name()) : source.text(slot);
    }

    String name() {
      String text = text();
      return text == null
          ? ""
          : plain ? text : format.isTyped() ? type.show(text) : LaneKeys.loose(Cells.show(text));
    }

    /** Returns a text from which the value can be had back. */
    @Nullable String value() {
      String text = text();
      if (text == null || (text.isEmpty() && (slot < 0 || !format.isTyped()))) {
        return null;
      }
      return type.type() == TypedColumn.Type.BINARY ? text : name();
    }

    String cell() {
      return slot >= 0 && format.isTyped()
          ? source.cell(slot, type)
          : slot >= 0 ? requireNonNull(text()) : Cells.clean(name());
    }
  }

  private final LaneHeader header;
  private final TypedRows source;
  private final RowFormat format;
  private final @Nullable Notation notation;
  private final Function<String, Member> members;
  private final int[] usedSlots;
  private final List<ColumnWatch> watches;
  private final Field[] terms;
  private final Field[] names;
  private final Field[] numbers;
  private final Field[] kept;
  private final @Nullable Field[] keyFields;
  private final @Nullable Field objective;
  private final @Nullable Field open;
  private final Map<String, Boolean> opens = new HashMap<>();

  private final LaneRows rows;
  private final boolean isNameless;
  private final Map<List<@Nullable String>, Integer> problems = new LinkedHashMap<>();
  private final BitSet showPoint = new BitSet();
  private final @Nullable String[] key;
  private int[] problemOf = new int[64];
  private int problem = -1;
  private Member member = new Member(-1, "", Map.of());
  private @Nullable String file;
  private long filePlace;
  private boolean ended;

  /**
   * Takes the {@link LaneHeader#read} columns.
   *
   * @param notation that of the table's text, if it is known
   * @param members gives the input for a {@link TypedRows#file}
   */
  public LanePacker(
      LaneHeader header,
      TypedRows source,
      RowFormat format,
      @Nullable Notation notation,
      ZoneId zone,
      Function<String, Member> members) {
    this.header = header;
    this.source = source;
    this.format = format;
    this.notation = notation;
    this.members = members.andThen(found -> found.in(zone));
    usedSlots = header.used().stream().mapToInt(header.read()::indexOf).toArray();
    watches = header.watched().stream().map(this::watch).toList();
    terms =
        header.terms().stream()
            .map(term -> new Field(term.column(), term.role().ordinal()))
            .toArray(Field[]::new);
    names = fields(ColumnRole.NAMES);
    isNameless = names.length == 0;
    numbers = fields(ColumnRole.NUMBERS);
    kept = new Field[header.kept().size()];
    Arrays.setAll(kept, k -> new Field(header.kept().get(k), LaneRows.FIRST_KEPT + k));
    keyFields = header.key().stream().map(this::field).toArray(Field[]::new);
    objective = field(header.objective());
    open = Stream.of(fields(List.of(ColumnRole.OPEN))).findFirst().orElse(null);
    key = new String[keyFields.length];
    rows = new LaneRows(kept.length, problemOf.length);
  }

  private Field[] fields(List<ColumnRole> roles) {
    return roles.stream()
        .filter(header.roles()::containsKey)
        .map(role -> new Field(header.column(role), role.ordinal()))
        .toArray(Field[]::new);
  }

  private @Nullable Field field(int column) {
    return column == LaneHeader.NONE ? null : new Field(column, LaneHeader.NONE);
  }

  /** Returns the name of the input that is being read. */
  public String name() {
    return member.name();
  }

  /** Returns the blocks of the next rows; none after the last. */
  public List<LaneBlock> next() throws IOException {
    rows.clear();
    problems.clear();
    showPoint.clear();
    problem = -1;
    watches.forEach(ColumnWatch::clear);
    while (!ended && !isFull()) {
      ended = !source.next();
      if (!ended && !isBlank()) {
        addRow();
      }
    }
    int[] starts = new int[problems.size() + 1];
    int[] order = CountingSort.byKey(CountingSort.identity(rows.size()), problemOf, starts);
    LaneBlock.Writer writer = new LaneBlock.Writer(rows);
    List<LaneBlock> blocks = new ArrayList<>();
    problems.forEach(
        (parts, index) ->
            blocks.add(
                writer.write(
                    header.table(),
                    showPoint.get(index) ? Notation.POINT : notation,
                    parts,
                    watches.stream().flatMap(watch -> watch.seen(index)).toList(),
                    order,
                    starts[index],
                    starts[index + 1])));
    return blocks;
  }

  /** Many rows are needed only to make long blocks of scattered problems, or of many names. */
  private boolean isFull() {
    return rows.size() >= ROWS_AT_ONCE
        || problems.size() >= PROBLEMS_AT_ONCE
        || rows.characters() >= CHARACTERS_AT_ONCE
        || (rows.size() >= ROWS_IN_CACHE && rows.size() >= 32L * (problems.size() + rows.texts()));
  }

  private ColumnWatch watch(int column) {
    Field field = new Field(column, LaneHeader.NONE);
    return new ColumnWatch(
        field.type.name(),
        field.slot < 0,
        () -> field.slot < 0 ? Double.NaN : source.number(field.slot),
        field::text,
        field::cell);
  }

  private boolean hasCost(int row) {
    long cell = rows.isLane(row) ? rows.column(ColumnRole.COST)[row] : LaneRows.EMPTY;
    return LaneRows.isNumber(cell) || !Cells.isForbidden(rows.written(cell));
  }

  private boolean isBlank() {
    for (int slot : usedSlots) {
      if (!Double.isNaN(source.number(slot))
          || !Objects.toString(source.text(slot), "").isBlank()) {
        return false;
      }
    }
    return true;
  }

  private void addRow() {
    if (!source.file().equals(file)) {
      file = source.file();
      member = members.apply(file);
      filePlace = RowPlace.of(member.place(), format);
    }
    int row = rows.add(1);
    rows.places()[row] = filePlace + source.line();
    for (Field field : names) {
      rows.column(field.target)[row] = textCell(field.name());
    }
    if (isNameless) {
      // A point with no name goes by its row, or where rows have no order by its numbers.
      rows.column(header.table().needed.get(0))[row] =
          textCell(
              source.line() > 0
                  ? format.position(source.line())
                      + (member.place() > 1 ? " of " + member.name() : "")
                  : Stream.of(numbers)
                      .filter(field -> field.target >= ColumnRole.X.ordinal())
                      .map(Field::name)
                      .collect(Collectors.joining(" ")));
    }
    boolean closed = open != null && rows.hasBothEnds(row) && !isOpen(open, row);
    if (open != null) {
      rows.column(open.target)[row] = closed ? LaneRows.EMPTY : LaneRows.ABSENT;
    }
    findProblem(row);
    for (Field field : numbers) {
      double number = field.slot < 0 ? Double.NaN : source.number(field.slot);
      rows.column(field.target)[row] =
          Double.isNaN(number) ? parsed(field.cell()) : LaneRows.cellOf(number);
    }
    for (Field field : kept) {
      String value = field.value();
      rows.column(field.target)[row] = value == null ? LaneRows.ABSENT : rows.cellOf(value);
    }
    if (header.table() == TableRole.ALL && rows.column(ColumnRole.COST)[row] == LaneRows.EMPTY) {
      rows.unjoin(row);
    } else if (terms.length > 0 && !closed) {
      addTerms(row);
    }
    for (int k = 0; k < watches.size(); k++) {
      watches.get(k).see(problem, !closed && hasCost(row));
    }
    if (objective != null) {
      requireLeastCost(objective.cell(), row);
    }
  }

  /** A lane with no cost stays without one. A place that only passes goods on need have no cost. */
  private void addTerms(int row) {
    Stream.of(terms)
        .filter(term -> term.target != ColumnRole.COST.ordinal())
        .forEach(term -> rows.column(term.target)[row] = LaneRows.cellOf(0));
    for (int k = 0; k < terms.length; k++) {
      String base = rows.written(rows.column(terms[k].target)[row]);
      String cell = terms[k].cell();
      if (!Cells.isForbidden(base) && !(cell.isEmpty() && header.table() == TableRole.NODES)) {
        BigDecimal term = number(cell, row, "the " + Words.quote(terms[k].type.name()));
        BigDecimal sum =
            number(base, row, "the cost")
                .add(header.terms().get(k).subtracted() ? term.negate() : term);
        rows.column(terms[k].target)[row] = parsed(Notation.TYPED + sum.toPlainString());
      }
    }
  }

  private BigDecimal number(String cell, int row, String what) {
    NotationVote vote = new NotationVote(notation);
    vote.see(cell, format.usual(), () -> rows.position(row));
    return Cells.number(cell, vote.settle(), () -> rows.position(row), what, "");
  }

  /** Under a name such as {@code closed}, an empty cell is a no. */
  private boolean isOpen(Field field, int row) {
    return opens.computeIfAbsent(
        Cells.show(field.cell()),
        cell -> {
          boolean yesCloses = ColumnNames.saysClosed(field.type.name());
          Boolean said = ColumnNames.saysOpen(yesCloses && cell.isEmpty() ? "no" : cell, yesCloses);
          if (said == null) {
            throw new BadInputException(
                    rows.position(row),
                    "%s is %s; write yes or no"
                        .formatted(
                            Words.quote(field.type.name()),
                            cell.isEmpty() ? "empty" : Words.quote(cell)))
                .or(
                    "if it does not say which lanes are open, give {}",
                    Option.IGNORE.is(field.type.name()));
          }
          return said;
        });
  }

  private long textCell(String text) {
    if (text.length() > LONGEST_CELL) {
      throw new BadInputException(
          source.line() == 0 ? "a row" : format.position(source.line()),
          "a cell is past the limit of " + Words.whole(LONGEST_CELL) + " characters");
    }
    return rows.cellOf(text);
  }

  /** Text becomes a number here only if no other cell can change its reading. */
  private long parsed(String cell) {
    boolean typed = !cell.isEmpty() && cell.charAt(0) == Notation.TYPED;
    double number =
        (typed || notation == null ? Notation.POINT : notation)
            .parsePlain(cell, typed ? 1 : 0, cell.length());
    int point = typed || notation != null ? -1 : cell.indexOf('.');
    // Three digits after a point may be thousands.
    if (Double.isNaN(number) || (point >= 0 && point == cell.length() - 4)) {
      return textCell(cell);
    }
    if (point >= 0) {
      showPoint.set(problem);
    }
    return LaneRows.cellOf(number);
  }

  private void findProblem(int row) {
    for (int k = 0; k < key.length; k++) {
      Field field = keyFields[k];
      String part =
          field == null
              ? null
              : k < key.length - 1 ? Objects.toString(field.value(), "") : field.name();
      if (field != null && part != null && !part.equals(key[k])) {
        if (Cells.clean(part).isEmpty()) {
          throw new BadInputException(
              rows.position(row),
              "this row has no %s, so any instance may be lacking it"
                  .formatted(
                      k < key.length - 1
                          ? Words.quote(field.type.name())
                          : ColumnRole.INSTANCE_ID));
        }
        key[k] = part;
        problem = -1;
      }
    }
    if (problem < 0) {
      Integer known = problems.get(Arrays.asList(key));
      problem = known == null ? problems.size() : known;
      if (known == null) {
        problems.put(Arrays.asList(key.clone()), problem);
      }
    }
    if (row == problemOf.length) {
      problemOf = Arrays.copyOf(problemOf, 2 * row);
    }
    problemOf[row] = problem;
  }

  private void requireLeastCost(String said, int row) {
    if (said.regionMatches(true, 0, "max", 0, 3) || said.equalsIgnoreCase("time")) {
      throw new BadInputException(
              Fault.Kind.OBJECTIVE, rows.position(row), "the objective is " + Words.quote(said))
          .or(
              "give {}, which holds for every problem of the table",
              said.equalsIgnoreCase("time") ? Option.OBJECTIVE.is("time") : Option.MAXIMIZE.is());
    }
  }
}
