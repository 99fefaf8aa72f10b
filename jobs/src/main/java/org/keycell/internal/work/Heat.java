package org.keycell.internal.work;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.exact.Draws;
import org.keycell.internal.exact.Rpd;
import org.keycell.internal.grouping.InstanceGroups;
import org.keycell.internal.methods.MethodNames;
import org.keycell.internal.methods.Methods;
import org.keycell.internal.schedule.TaskSpec;
import org.keycell.internal.stats.Scorecard;
import org.keycell.internal.store.Folder;
import org.keycell.internal.task.TaskRunner;
import org.keycell.solver.Method;
import org.keycell.solver.Problem;
import org.keycell.solver.Solver;
import org.keycell.solver.SolverException;

/**
 * One round of a race on one task's instances. It runs the starts alone, and keeps only the sums of
 * their RPDs.
 *
 * @param entries the variants that run on each suite
 * @param share that of each suite's instances which the round has. Each share holds the smaller
 *     ones
 */
@SuppressWarnings("serial") // Its collections are the JDK's.
public record Heat(PartTask instances, Map<String, List<String>> entries, Map<String, Double> share)
    implements Serializable {
  public Scorecard run(TaskSpec task, @Nullable InstanceGroups bucket, TaskRunner.Task running)
      throws IOException {
    Scorecard scores = new Scorecard();
    Solver solver = new Solver();
    LongRuns longRuns =
        new LongRuns(
            new Folder(instances.folder(), running.conf()),
            instances.staging(),
            task.id(),
            running.killed());
    try (Methods known = instances.methods().open(longRuns)) {
      Map<String, Method> methods = new HashMap<>();
      instances.feed(
          task,
          bucket,
          running,
          (origin, instance) -> {
            running.throwIfKilled();
            double place = (Draws.hash(instances.study().seed(), instance.id()) >>> 11) * 0x1p-53;
            if (place < requireNonNull(share.get(origin.suite()))) {
              longRuns.begin(instance.id());
              score(
                  solver,
                  origin.suite(),
                  instance.problem(),
                  name -> methods.computeIfAbsent(name, known::named),
                  scores);
            }
          });
    }
    instances.instances().add(task.instances());
    instances.work().add((long) (task.work() * PartTask.WORK_UNITS));
    return scores;
  }

  private void score(
      Solver solver,
      String suite,
      Problem problem,
      Function<String, Method> methods,
      Scorecard scores) {
    int side = problem.totalSupply().compareTo(problem.totalDemand());
    Optional<BigDecimal> optimum = attempt(() -> solver.solve(problem).optimalCost());
    // Where totals are equal, a rule's policies give one plan.
    Map<String, Optional<BigDecimal>> starts = new HashMap<>();
    for (String variant :
        optimum.isEmpty() ? List.<String>of() : requireNonNull(entries.get(suite))) {
      starts
          .computeIfAbsent(
              side == 0 ? MethodNames.rule(variant) : variant,
              key -> attempt(() -> solver.initialCost(problem, methods.apply(variant))))
          .ifPresent(
              start ->
                  Rpd.of(start, optimum.orElseThrow())
                      .ifPresent(rpd -> scores.add(suite, side, variant, rpd)));
    }
  }

  private static Optional<BigDecimal> attempt(Supplier<Optional<BigDecimal>> cost) {
    try {
      return cost.get();
    } catch (SolverException e) {
      return Optional.empty();
    }
  }
}
