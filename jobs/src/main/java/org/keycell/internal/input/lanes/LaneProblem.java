package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.Cells;
import org.keycell.internal.input.ColumnRole;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.Notation;
import org.keycell.internal.input.NotationVote;
import org.keycell.internal.input.Numbers;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.RowFormat;
import org.keycell.internal.input.TableRole;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Places;
import org.keycell.internal.request.Option;
import org.keycell.internal.text.Words;
import org.keycell.solver.InvalidProblemException;

/** Puts the rows of one instance together. */
final class LaneProblem {
  private static final int UNSEEN = -2;

  private final List<LaneBlock> blocks;
  private final LaneRows rows;
  private final List<String> files;
  private final ReadOptions options;
  private final Map<TableRole, LaneHeader> headers;

  /** Takes the blocks in order. */
  LaneProblem(List<LaneBlock> blocks, LaneAssembler assembler) {
    this.blocks = blocks;
    files = assembler.files();
    options = assembler.options();
    headers = assembler.headers();
    rows = new LaneRows(options.keep().size(), blocks.stream().mapToInt(block -> block.size).sum());
    blocks.forEach(block -> block.addTo(rows));
  }

  boolean sharesLane(LaneProblem other) {
    return !Collections.disjoint(ends(), other.ends());
  }

  private Set<List<@Nullable String>> ends() {
    return IntStream.of(laneRows())
        .mapToObj(
            row ->
                Arrays.asList(
                    rows.name(ColumnRole.SOURCE, row), rows.name(ColumnRole.DESTINATION, row)))
        .collect(Collectors.toSet());
  }

  /**
   * Hands the instance, or why there is none, to a sink. A doubt about a column is one about the
   * whole table, and is thrown.
   *
   * @param id empty for the one instance of tables without ids
   * @param mayBePart whether its rows may belong to another id that differs only by padding
   */
  void read(String id, boolean mayBePart, InstanceSink sink) throws IOException {
    requireHarmlessColumns();
    String whose = id.isEmpty() ? "" : "instance " + Words.quote(id) + ": ";
    Instance instance;
    try {
      if (mayBePart) {
        throw refusal(
            0,
            "another id differs only by padding or in how an accent is stored; spell them alike, or"
                + " further apart");
      }
      PaddedNames.join(rows, options.transship());
      instance = vote().read(notation -> build(id.isEmpty() ? files.get(0) : id, notation));
    } catch (BadInputException e) {
      sink.reject(e.after(whose).fault());
      return;
    } catch (InvalidProblemException e) {
      sink.reject(refusal(0, whose + e.getMessage()).fault());
      return;
    }
    sink.instance(instance, position(0));
  }

  private void requireHarmlessColumns() {
    Map<TableRole, Map<String, Set<String>>> seen = new EnumMap<>(TableRole.class);
    Map<TableRole, String> places = new EnumMap<>(TableRole.class);
    for (LaneBlock block : blocks) {
      for (int k = 0; k < block.watched.size(); k += 2) {
        places.putIfAbsent(
            block.table,
            block.file() == 0 ? "its columns" : "the columns of " + files.get(block.file()));
        seen.computeIfAbsent(block.table, table -> new LinkedHashMap<>())
            .computeIfAbsent(block.watched.get(k), name -> new HashSet<>())
            .add(block.watched.get(k + 1));
      }
    }
    seen.forEach(
        (table, columns) ->
            new UnusedColumns(table, options, Set.of())
                .requireHarmless(
                    requireNonNull(headers.get(table)),
                    columns,
                    requireNonNull(places.get(table))));
  }

  /**
   * Weighs the numbers that are still text. Files that are saved in different ways say nothing of
   * one another, so each kind is then read by its own vote.
   */
  private NotationVote vote() {
    Map<RowFormat, NotationVote> votes = new EnumMap<>(RowFormat.class);
    Function<RowFormat, NotationVote> voteOf =
        format -> votes.computeIfAbsent(format, none -> new NotationVote(options.decimal()));
    NotationVote ofAll = new NotationVote(options.decimal());
    BitSet seen = new BitSet();
    eachText(
        (cells, row) -> {
          RowFormat format = RowPlace.format(rows.places()[row]);
          int key = format.ordinal() * rows.texts() + (int) cells[row];
          if (!seen.get(key)) {
            seen.set(key);
            ofAll.seeCurrency(text(cells[row]), () -> position(row));
            voteOf.apply(format).see(text(cells[row]), format.usual(), () -> position(row));
          }
        });
    for (LaneBlock block : blocks) {
      if (block.notation != null) {
        voteOf.apply(block.format()).see(block.notation);
      }
    }
    if (votes.size() < 2) {
      return votes.values().stream().findFirst().orElse(ofAll);
    }
    eachText(
        (cells, row) -> {
          BigDecimal number =
              voteOf.apply(RowPlace.format(rows.places()[row])).settle().parse(text(cells[row]));
          cells[row] =
              number == null ? cells[row] : rows.cellOf(Notation.TYPED + number.toString());
        });
    return ofAll;
  }

  private void eachText(ObjIntConsumer<long[]> action) {
    for (ColumnRole role : ColumnRole.NUMBERS) {
      long[] cells = rows.has(role) ? rows.column(role) : new long[0];
      for (int row = nextText(cells, 0); row < cells.length; row = nextText(cells, row + 1)) {
        action.accept(cells, row);
      }
    }
  }

  private static int nextText(long[] cells, int from) {
    int row = from;
    while (row < cells.length && (cells[row] == LaneRows.ABSENT || LaneRows.isNumber(cells[row]))) {
      row++;
    }
    return row;
  }

  private Instance build(String id, Notation notation) {
    int[] rowOf = laneRows();
    LaneAmounts amounts = new LaneAmounts(rows, rowOf, options, notation, this::position, headers);
    Places places = amounts.places();
    if (options.distance() != null) {
      return PointRows.instance(id, rows, places, options, notation, this::position);
    }
    LaneList lanes =
        new LaneList(
            places, rowOf.length, lane -> position(rowOf[lane]), lane -> kept(rowOf[lane]));
    int known = findEnds(lanes.from, rowOf, ColumnRole.SOURCE, places::start);
    int knownEnds = findEnds(lanes.to, rowOf, ColumnRole.DESTINATION, places::end);
    if (knownEnds < known) {
      throw amounts.unknown(ColumnRole.DESTINATION, rowOf[knownEnds]);
    }
    if (known < rowOf.length) {
      throw amounts.unknown(ColumnRole.SOURCE, rowOf[known]);
    }
    setCosts(lanes.cost, rowOf, notation);
    addCostsOfPlaces(lanes, ColumnRole.SUPPLY_COST, lanes.from, notation);
    addCostsOfPlaces(lanes, ColumnRole.DEMAND_COST, lanes.to, notation);
    setBounds(lanes.minimum, rowOf, ColumnRole.MINIMUM, notation);
    setBounds(lanes.capacity, rowOf, ColumnRole.CAPACITY, notation);
    if (headers.containsKey(TableRole.CIRCULATION)
        && IntStream.range(0, rowOf.length).noneMatch(lane -> moves(lanes, lane))) {
      throw refusal(
              0,
              "the table has no supply or demand, and no minimum or gain makes anything go round")
          .or("give the amounts with {}", Option.LANES.is(), Option.NODES.is())
          .or("or with {}", Option.LANES.is(), Option.SUPPLY.is(), Option.DEMAND.is());
    }
    for (int lane = 0; rows.has(ColumnRole.CARRIER) && lane < rowOf.length; lane++) {
      String carrier = Objects.toString(rows.name(ColumnRole.CARRIER, rowOf[lane]), "");
      lanes.carriers[lane] = carrier.isBlank() ? null : carrier;
    }
    List<String> unused =
        headers.values().stream()
            .filter(header -> header.table().hasLanes())
            .flatMap(header -> header.unused().stream())
            .toList();
    int[] meant =
        new Repeats(lanes, unused, options)
            .drop(lane -> isClosed(rowOf[lane]), amounts.isByName(0));
    return new Routes(lanes, meant, options, position(0))
        .instance(id, RowPlace.format(rows.places()[0]).label + " lanes");
  }

  private boolean moves(LaneList lanes, int lane) {
    return lanes.minimum.has(lane)
        || (lanes.cost.has(lane)
            && lanes.cost.decimal(lane).signum() == (options.maximize() ? 1 : -1));
  }

  private int[] laneRows() {
    int[] rowOf = new int[rows.size()];
    long[] costs = rows.column(ColumnRole.COST);
    int count = 0;
    for (int row = 0; row < rowOf.length; row++) {
      if (costs[row] != LaneRows.ABSENT) {
        rowOf[count++] = row;
      }
    }
    return Arrays.copyOf(rowOf, count);
  }

  /** Returns how many lanes come before the first whose place is unknown. */
  private int findEnds(int[] ends, int[] rowOf, ColumnRole side, ToIntFunction<String> places) {
    long[] names = rows.column(side);
    int[] placeOf = new int[rows.texts()];
    Arrays.fill(placeOf, UNSEEN);
    for (int lane = 0; lane < rowOf.length; lane++) {
      int name = (int) names[rowOf[lane]];
      if (placeOf[name] == UNSEEN) {
        placeOf[name] = places.applyAsInt(text(name));
        if (placeOf[name] == Places.UNKNOWN) {
          return lane;
        }
      }
      ends[lane] = placeOf[name];
    }
    return rowOf.length;
  }

  private boolean isClosed(int row) {
    return rows.has(ColumnRole.OPEN) && rows.column(ColumnRole.OPEN)[row] == LaneRows.EMPTY;
  }

  /**
   * A person leaves a cost out to close a lane, as in a tableau. A program more likely has lost it.
   */
  private void setCosts(Numbers column, int[] rowOf, Notation notation) {
    long[] cells = rows.column(ColumnRole.COST);
    for (int lane = 0; lane < rowOf.length; lane++) {
      int row = rowOf[lane];
      if (isClosed(row)) {
        column.set(lane, Double.NaN);
      } else if (LaneRows.isNumber(cells[row])) {
        column.set(lane, Double.longBitsToDouble(cells[row]));
      } else if (cells[row] == LaneRows.EMPTY
          && !options.allowsMissing(ColumnRole.COST)
          && options.isUnattended(RowPlace.format(rows.places()[row]).isTyped())) {
        throw LaneAmounts.missing(position(row), "this lane has no cost", ColumnRole.COST, options);
      } else {
        column.set(
            lane, Cells.cost(text(cells[row]), notation, options.maximize(), () -> position(row)));
      }
    }
  }

  /** Adds what the place at one end of each lane charges for a unit. */
  private void addCostsOfPlaces(LaneList lanes, ColumnRole role, int[] ends, Notation notation) {
    Map<Integer, BigDecimal> costs = new HashMap<>();
    for (int row = 0; rows.has(role) && row < rows.size(); row++) {
      if (rows.column(role)[row] != LaneRows.ABSENT) {
        String name =
            requireNonNull(
                rows.name(
                    role == ColumnRole.SUPPLY_COST ? ColumnRole.SOURCE : ColumnRole.DESTINATION,
                    row));
        costs.put(
            role == ColumnRole.SUPPLY_COST ? lanes.places.start(name) : lanes.places.end(name),
            notation.parse(rows.written(rows.column(role)[row])));
      }
    }
    for (int lane = 0; !costs.isEmpty() && lane < ends.length; lane++) {
      lanes.cost.set(
          lane,
          lanes.cost.has(lane)
              ? lanes.cost.decimal(lane).add(costs.getOrDefault(ends[lane], BigDecimal.ZERO))
              : null);
    }
  }

  /** Many programs write -1 for no bound, and it can mean nothing else. */
  private void setBounds(Numbers column, int[] rowOf, ColumnRole role, Notation notation) {
    long[] cells = rows.has(role) ? rows.column(role) : new long[0];
    for (int lane = 0; rows.has(role) && lane < rowOf.length; lane++) {
      int row = rowOf[lane];
      double number = Double.longBitsToDouble(cells[row]);
      if (number > 0) {
        column.set(lane, number);
      } else if (number != -1 && cells[row] != LaneRows.ABSENT && cells[row] != LaneRows.EMPTY) {
        BigDecimal bound =
            Cells.bound(rows.written(cells[row]), notation, () -> position(row), "the " + role);
        column.set(
            lane,
            role == ColumnRole.MINIMUM && bound != null && bound.signum() == 0 ? null : bound);
      }
    }
  }

  private List<@Nullable String> kept(int row) {
    List<@Nullable String> values = new ArrayList<>();
    for (int column = LaneRows.FIRST_KEPT; column < rows.width(); column++) {
      values.add(rows.name(column, row));
    }
    return values;
  }

  private String text(long cell) {
    return requireNonNull(rows.text((int) cell));
  }

  private BadInputException refusal(int row, String reason) {
    return new BadInputException(position(row), reason);
  }

  private String position(int row) {
    int file = RowPlace.file(rows.places()[row]);
    return rows.position(row) + (file == 0 ? "" : " of " + files.get(file));
  }
}
