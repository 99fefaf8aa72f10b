package org.keycell.internal.schema;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.instance.PrintedFigures;
import org.keycell.internal.start.Catalogue;
import org.keycell.internal.start.MethodName;
import org.keycell.solver.Objective;
import org.keycell.solver.PivotRule;

/**
 * A printed figure beside the computed one.
 *
 * @param instanceId null for the ARPD of a suite
 * @param method null for an optimum
 * @param measure {@code optimum}, {@code cost}, {@code pivots} or {@code arpd}
 * @param someOrderAgrees for a cost that does not agree, whether one of the study's shuffles gave
 *     it
 */
public record PublishedRow(
    String suite,
    @Nullable String instanceId,
    @Nullable String method,
    String measure,
    double published,
    @Nullable Double computed,
    boolean agrees,
    @Nullable String note,
    @Nullable Boolean someOrderAgrees) {

  public static final String COST = "cost";
  public static final String PIVOTS = "pivots";
  public static final String ARPD = "arpd";

  /**
   * Tells whether another order of the lines gives the method of a run some cost, or null if none
   * is tried.
   */
  public interface Orders {
    @Nullable Boolean reach(int run, BigDecimal cost);
  }

  /** Compares what is printed about an instance with its optimum and with the runs on it. */
  public static List<PublishedRow> of(
      PrintedFigures printed, InstanceRow instance, List<Run> runs, Orders orders) {
    if (printed.costs().isEmpty() && printed.pivots().isEmpty()) {
      return List.of();
    }
    List<PublishedRow> rows = new ArrayList<>();
    BigDecimal optimum =
        instance.optimalCostText() == null ? null : new BigDecimal(instance.optimalCostText());
    BigDecimal figure = printed.costs().get(PrintedFigures.OPTIMUM);
    if (figure != null) {
      rows.add(of(printed, instance, null, PrintedFigures.OPTIMUM, figure, optimum));
    }
    for (Run run : runs) {
      figure = figure(printed.costs(), instance, run);
      if (figure != null) {
        BigDecimal start = null;
        if (optimum != null && run.gapText() != null) {
          BigDecimal gap = new BigDecimal(run.gapText());
          start = "max".equals(instance.objective()) ? optimum.subtract(gap) : optimum.add(gap);
        }
        PublishedRow row = of(printed, instance, run.method(), COST, figure, start);
        rows.add(
            row.agrees
                ? row
                : new PublishedRow(
                    row.suite,
                    row.instanceId,
                    row.method,
                    COST,
                    row.published,
                    row.computed,
                    false,
                    row.note,
                    orders.reach(runs.indexOf(run), figure)));
      }
      figure = figure(printed.pivots(), instance, run);
      if (figure != null
          && !Objective.TIME.toString().equals(instance.objective())
          && run.pivotRule().equals(PivotRule.DANTZIG.toString())) {
        // Papers print 0 for an optimal start, even where a degenerate basis needs pivots to prove
        // it.
        Long pivots = Boolean.TRUE.equals(run.startsOptimal()) ? Long.valueOf(0) : run.pivots();
        rows.add(
            of(
                printed,
                instance,
                run.method(),
                PIVOTS,
                figure,
                pivots == null ? null : BigDecimal.valueOf(pivots)));
      }
    }
    return rows;
  }

  /** Where totals are equal, a figure that is printed for a rule holds under every policy. */
  private static @Nullable BigDecimal figure(
      Map<String, BigDecimal> figures, InstanceRow instance, Run run) {
    MethodName name = MethodName.parse(run.method());
    String usual =
        Catalogue.find(run.method())
            .map(entry -> entry.rule().defaultPolicy().toString())
            .orElse(run.dummyPolicy());
    Stream<String> keys = Stream.of(run.method(), run.method() + "@" + usual);
    if (Objects.equals(instance.totalSupply(), instance.totalDemand())) {
      keys =
          Stream.concat(
              keys,
              Stream.concat(
                  Stream.of(name.rule()),
                  Stream.of(DummyPolicy.values()).map(policy -> name.under(policy).toString())));
    }
    return keys.map(figures::get).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private static PublishedRow of(
      PrintedFigures printed,
      InstanceRow instance,
      @Nullable String method,
      String measure,
      BigDecimal figure,
      @Nullable BigDecimal computed) {
    return new PublishedRow(
        instance.suite(),
        instance.instanceId(),
        method,
        measure,
        figure.doubleValue(),
        computed == null ? null : computed.doubleValue(),
        computed != null && computed.compareTo(figure) == 0,
        printed.note(),
        null);
  }

  /** Compares the ARPD of a suite with a printed one, to the places that were printed. */
  public static PublishedRow ofArpd(Summary suite, BigDecimal figure) {
    Double arpd = suite.arpd();
    boolean agrees =
        arpd != null
            && BigDecimal.valueOf(arpd)
                    .setScale(figure.scale(), RoundingMode.HALF_UP)
                    .compareTo(figure)
                == 0;
    return new PublishedRow(
        suite.suite(), null, suite.method(), ARPD, figure.doubleValue(), arpd, agrees, null, null);
  }
}
