package org.keycell.internal.input.lanes;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.input.BadInputException;
import org.keycell.internal.input.InstanceSink;
import org.keycell.internal.input.ReadOptions;
import org.keycell.internal.input.TableRole;

/**
 * Makes instances of blocks, for every command and for the DataFrame API.
 *
 * @param files the names of the inputs, by their places
 * @param headers one of each kind of table, for messages
 */
public record LaneAssembler(
    List<String> files,
    Map<TableRole, LaneHeader> headers,
    ReadOptions options,
    SharedBlocks shared)
    implements Serializable {
  /** Past so many rows, a table is counted to its end before more of it is held. */
  private static final long HELD_UNCHECKED = 500_000;

  public LaneAssembler(
      List<String> files,
      Collection<LaneHeader> headers,
      ReadOptions options,
      SharedBlocks shared) {
    this(
        files,
        headers.stream()
            .collect(Collectors.toMap(LaneHeader::table, header -> header, (first, next) -> first)),
        options,
        shared);
  }

  /**
   * Hands the problems of one {@link LaneBlock#group}, or why there are none, to a sink. Ids are
   * compared exactly, unless each table spells the id in one way and only their padding differs.
   */
  public void read(List<LaneBlock> group, InstanceSink sink) throws IOException {
    Map<List<@Nullable String>, List<LaneBlock>> problems = new LinkedHashMap<>();
    Map<TableRole, List<@Nullable String>> spellings = new EnumMap<>(TableRole.class);
    List<LaneBlock> blocks = group.stream().sorted(LaneBlock.IN_ORDER).toList();
    boolean one =
        blocks.stream()
            .allMatch(
                block ->
                    spellings.computeIfAbsent(block.table, table -> block.key).equals(block.key));
    blocks.forEach(
        block ->
            problems
                .computeIfAbsent((one ? blocks.get(0) : block).key, key -> new ArrayList<>())
                .add(block));
    List<List<@Nullable String>> keys =
        problems.keySet().stream().sorted(Comparator.comparing(LaneKeys::id)).toList();
    List<LaneProblem> read =
        keys.stream()
            .map(
                key ->
                    new LaneProblem(
                        Stream.concat(
                                requireNonNull(problems.get(key)).stream(), shared.of(key).stream())
                            .sorted(LaneBlock.IN_ORDER)
                            .toList(),
                        this))
            .toList();
    for (int k = 0; k < keys.size(); k++) {
      LaneProblem problem = read.get(k);
      String id = LaneKeys.id(keys.get(k));
      sink.about(id.isEmpty() ? files.get(0) : id);
      // Two problems that have no lane in common may be one, whose id is spelled in two ways.
      problem.read(
          id,
          read.size() > 1
              && read.stream().noneMatch(other -> other != problem && problem.sharesLane(other)),
          sink);
      sink.about(null);
    }
  }

  /**
   * Reads tables that fit in memory, closes them, and hands the instances of the wanted groups to a
   * sink.
   */
  public static void read(
      List<LaneTable> tables, Predicate<String> wanted, ReadOptions options, InstanceSink sink)
      throws IOException {
    List<String> files = tables.stream().map(LaneTable::name).toList();
    Map<Integer, LaneHeader> headers = new TreeMap<>();
    IntStream.range(0, tables.size())
        .forEach(place -> headers.compute(place, (at, none) -> tables.get(at).header()));
    Map<List<Object>, String> warnings = new LinkedHashMap<>();
    for (LaneTable table : tables) {
      // The parts of a table say the same, so the first speaks for all.
      table
          .warnings()
          .forEach(
              warning ->
                  warnings.putIfAbsent(
                      List.of(requireNonNull(table.header()).table(), warning),
                      (table.name().equals(files.get(0)) ? "" : "in " + table.name() + ", ")
                          + warning));
    }
    LaneKeys keys = LaneKeys.of(headers, files, options);
    SharedBlocks shared = new SharedBlocks();
    Map<String, List<LaneBlock>> groups = new LinkedHashMap<>();
    Coverage coverage = null;
    Predicate<LaneTable> shares =
        table -> Stream.ofNullable(table.header()).anyMatch(keys::isShared);
    for (LaneTable table :
        tables.stream().sorted(Comparator.comparing(shares.negate()::test)).toList()) {
      coverage = coverage == null && !shares.test(table) ? new Coverage(shared) : coverage;
      try (table) {

        long held = 0;
        for (List<LaneBlock> blocks = table.next(); !blocks.isEmpty(); blocks = table.next()) {
          long before = held;
          for (LaneBlock block : blocks) {
            if (coverage == null) {
              shared.add(block);
              continue;
            }
            coverage.see(block);
            if (wanted.test(block.group())) {
              groups.computeIfAbsent(block.group(), id -> new ArrayList<>()).add(block);
              held += block.size;
            }
          }
          if (before < HELD_UNCHECKED && held >= HELD_UNCHECKED) {
            table.requireWithinLimit();
          }
        }
      }
    }
    Stream.ofNullable(coverage)
        .flatMap(Coverage::lacking)
        .filter(block -> wanted.test(block.group()))
        .forEach(
            block -> groups.computeIfAbsent(block.group(), id -> new ArrayList<>()).add(block));
    warnings.values().forEach(sink::warn);

    if (groups.isEmpty() && !tables.isEmpty()) {
      sink.reject(
          new BadInputException(BadInputException.WHOLE_FILE, "the table has no rows").fault());
    }
    LaneAssembler assembler = new LaneAssembler(files, headers.values(), options, shared);
    for (List<LaneBlock> group : groups.values()) {
      assembler.read(group, sink);
    }
  }
}
