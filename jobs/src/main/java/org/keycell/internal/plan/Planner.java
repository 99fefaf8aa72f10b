package org.keycell.internal.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.keycell.internal.store.Part;
import org.keycell.internal.store.Slice;
import org.keycell.internal.study.Study;
import org.keycell.internal.study.Suite;
import org.keycell.internal.text.Refusal;

/**
 * Cuts the work that a folder still lacks into tasks. Tasks are cut by estimated work, dearest
 * instances first, and get shorter towards the end, so that all cores finish together.
 */
public final class Planner {
  /** Each task writes files, so shorter ones would cost more than they balance. */
  private static final double SHORTEST_SECONDS = 0.25;

  /** Bounds what a crash loses. */
  private static final double LONGEST_SECONDS = 10;

  /** Bounds the ledger and the number of files; tasks get longer instead. */
  private static final int MOST_TASKS = 20_000;

  /** The share of a run that its heuristic takes, which is all that a shuffle repeats. */
  private static final double START_SHARE = 0.4;

  private final Map<String, String> methods;
  private final int shuffles;
  private final int cores;
  private final double runsPerInstance;
  private final List<Assignment> tasks = new ArrayList<>();
  private final List<Piece> open = new ArrayList<>();
  private int nextId;
  private double openWork;
  private double remaining;
  private double longest;

  private Planner(Map<String, String> methods, int shuffles, int cores) {
    this.shuffles = shuffles;
    this.methods = methods;
    this.cores = cores;
    runsPerInstance = Math.max(1, methods.size()) * (1 + START_SHARE * shuffles);
  }

  /**
   * Returns the tasks that complete a study, longest first.
   *
   * @param methods the revision of each method to run
   * @param done the parts that are committed
   */
  public static List<Assignment> plan(
      Study study, Survey survey, Map<String, String> methods, List<Part> done, int cores) {
    Planner planner = new Planner(methods, study.shuffles(), cores);
    Map<Slice, Piece> unread = new LinkedHashMap<>();
    survey.pieces().forEach(piece -> unread.put(piece.slice(), piece));
    Map<List<String>, List<Slice>> generated = new HashMap<>();
    for (Part part : done) {
      List<Piece> pieces = new ArrayList<>();
      for (Slice slice : part.slices()) {
        pieces.add(slice.file() == null ? Piece.generated(slice) : takeFrom(unread, slice));
        generated
            .computeIfAbsent(List.of(slice.suite(), slice.scenario()), key -> new ArrayList<>())
            .add(slice);
      }
      planner.amend(part, pieces);
    }
    List<Piece> missing = new ArrayList<>(unread.values());
    for (Suite suite : study.suites()) {
      suite
          .scenarios()
          .forEach(
              (scenario, replicates) ->
                  missing.addAll(
                      gaps(
                          Slice.ofReplicates(suite.name(), scenario, 1, replicates + 1),
                          generated.getOrDefault(List.of(suite.name(), scenario), List.of()))));
    }
    planner.cut(missing);
    planner.tasks.sort(Comparator.comparingDouble(Assignment::work).reversed());
    return planner.tasks;
  }

  private static Piece takeFrom(Map<Slice, Piece> unread, Slice slice) {
    Piece piece = unread.remove(slice);
    if (piece == null) {
      throw new Refusal(
          slice.file()
              + " now reads as other instances than those stored. Choose another folder, or start"
              + " again with --overwrite");
    }
    return piece;
  }

  private static List<Piece> gaps(Slice wanted, List<Slice> done) {
    List<Piece> gaps = new ArrayList<>();
    long from = wanted.from();
    Slice end = Slice.ofReplicates(wanted.suite(), wanted.scenario(), wanted.to(), wanted.to());
    for (Slice slice :
        Stream.concat(done.stream().sorted(Comparator.comparingLong(Slice::from)), Stream.of(end))
            .toList()) {
      if (from < slice.from()) {
        gaps.add(
            Piece.generated(
                Slice.ofReplicates(wanted.suite(), wanted.scenario(), from, slice.from())));
      }
      from = slice.to();
    }
    return gaps;
  }

  private void amend(Part part, List<Piece> pieces) {
    nextId = Math.max(nextId, part.id() + 1);
    long stale =
        methods.entrySet().stream()
            .filter(method -> !method.getValue().equals(part.methods().get(method.getKey())))
            .count();
    if (stale > 0 || part.failed() > 0 || part.shuffles() != shuffles) {
      double runs =
          Math.max(1, stale)
              + START_SHARE * shuffles * (part.shuffles() == shuffles ? stale : methods.size());
      tasks.add(
          new Assignment(
              part.id(), pieces, part, runs * pieces.stream().mapToDouble(Piece::work).sum()));
    }
  }

  private void cut(List<Piece> pieces) {
    pieces.sort(
        Comparator.comparingDouble(
            piece -> -piece.work() / Math.max(1, piece.slice().instances())));
    remaining = runsPerInstance * pieces.stream().mapToDouble(Piece::work).sum();
    longest = Math.max(LONGEST_SECONDS, remaining / MOST_TASKS);
    for (Piece piece : pieces) {
      Slice slice = piece.slice();
      if (piece.isBucket()) {
        tasks.add(new Assignment(nextId++, List.of(piece), null, piece.work() * runsPerInstance));
        continue;
      }
      if (piece.stretch() != null) {
        add(piece);
        continue;
      }
      double each = piece.work() / slice.instances();
      for (long from = slice.from(); from < slice.to(); ) {
        long fits = Math.max(1, (long) Math.ceil((target() - openWork) / (each * runsPerInstance)));
        long count = Math.min(slice.to() - from, fits);
        add(
            new Piece(
                Slice.ofReplicates(slice.suite(), slice.scenario(), from, from + count),
                each * count,
                null));
        from += count;
      }
    }
    closeTask();
  }

  private double target() {
    return Math.max(SHORTEST_SECONDS, Math.min(longest, remaining / (2.0 * cores)));
  }

  private void add(Piece piece) {
    open.add(piece);
    openWork += piece.work() * runsPerInstance;
    if (openWork >= target()) {
      closeTask();
    }
  }

  private void closeTask() {
    if (!open.isEmpty()) {
      tasks.add(new Assignment(nextId++, List.copyOf(open), null, openWork));
      remaining -= openWork;
      openWork = 0;
      open.clear();
    }
  }
}
