package org.keycell.internal.schema;

import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.instance.Infeasibility;
import org.keycell.internal.instance.Instance;
import org.keycell.internal.instance.Origin;
import org.keycell.solver.Bottleneck;
import org.keycell.solver.Solution;

/**
 * An instance and its optimum. Of a rejected one, only the origin and the error are known.
 *
 * @param error why the instance has no optimum
 * @param shipped the demand that is met, which is none without a plan
 */
public record InstanceRow(
    String suite,
    String scenario,
    String instanceId,
    Map<String, String> parameters,
    @Nullable Long replicate,
    @Nullable String file,
    @Nullable Integer m,
    @Nullable Integer n,
    @Nullable Double totalSupply,
    @Nullable Double totalDemand,
    @Nullable String objective,
    @Nullable Integer forbiddenRoutes,
    String status,
    @Nullable Double optimalCost,
    @Nullable String optimalCostText,
    @Nullable Boolean exact,
    @Nullable String error,
    @Nullable Double shipped,
    @Nullable Double unmet) {

  public static InstanceRow rejected(Origin origin, String id, String error) {
    return new InstanceRow(
        origin.suite(),
        origin.scenario(),
        id,
        origin.parameters(),
        null,
        origin.file(),
        null,
        null,
        null,
        null,
        null,
        null,
        Status.REJECTED,
        null,
        null,
        null,
        error,
        null,
        null);
  }

  public static InstanceRow of(Origin origin, Instance instance, Solution solution) {
    Bottleneck bottleneck = solution.bottleneck().orElse(null);
    return bottleneck == null
        ? of(origin, instance, Status.OPTIMAL, solution.optimalCost().orElseThrow(), null)
        : of(
            origin, instance, Status.INFEASIBLE, null, Infeasibility.explain(instance, bottleneck));
  }

  public static InstanceRow failed(Origin origin, Instance instance, RuntimeException cause) {
    return of(origin, instance, Status.FAILED, null, cause.getMessage());
  }

  /** Takes a table, whose smaller side is met in full. */
  public static InstanceRow of(
      Origin origin,
      Instance instance,
      String status,
      @Nullable BigDecimal optimum,
      @Nullable String error) {
    return of(
        origin,
        instance,
        status,
        optimum,
        error,
        instance
            .totalDemand()
            .subtract(
                optimum == null
                    ? BigDecimal.ZERO
                    : instance.totalDemand().min(instance.totalSupply())));
  }

  public static InstanceRow of(
      Origin origin,
      Instance instance,
      String status,
      @Nullable BigDecimal optimum,
      @Nullable String error,
      BigDecimal unmet) {

    return new InstanceRow(
        origin.suite(),
        origin.scenario(),
        instance.id(),
        origin.parameters(),
        origin.replicate(),
        origin.file(),
        instance.rows(),
        instance.columns(),
        instance.totalSupply().doubleValue(),
        instance.totalDemand().doubleValue(),
        instance.objective().toString(),
        (int) Math.min(Integer.MAX_VALUE, instance.forbiddenRoutes()),
        status,
        optimum == null ? null : optimum.doubleValue(),
        optimum == null ? null : optimum.toPlainString(),
        instance.isExact(),
        error,
        instance.totalDemand().subtract(unmet).doubleValue(),
        unmet.doubleValue());
  }
}
