package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.internal.dense.Kernel;
import org.keycell.internal.generate.Scenario;
import org.keycell.reference.Instance;
import org.keycell.reference.Instances;

class KernelsTest {
  @Provide
  Arbitrary<Instance> instances() {
    return Instances.upTo(50);
  }

  @Test
  void theVectorKernelIsChosenWhereItsModuleIsOn() {
    assertThat(Kernel.best().shorts()).isNotNull();
    assertThat(Kernel.forLines(Kernel.FEW_LINES).shorts()).isNotNull();
    assertThat(Kernel.forLines(Kernel.FEW_LINES - 1)).isSameAs(Kernel.plain());
  }

  @Property(seed = "3", tries = 200)
  void vectorAndPlainLoopsGiveTheSamePlansPivotsAndPrices(@ForAll("instances") Instance instance) {
    Problem problem = instance.problem();
    Solver vector = new Solver(Kernel.best());
    Solver plain = new Solver(Kernel.plain());
    for (Method method : Method.builtIn()) {
      for (PivotRule rule : PivotRule.values()) {
        assertThat(outcome(vector.solve(problem, method, rule)))
            .as("%s, %s", method, rule)
            .isEqualTo(outcome(plain.solve(problem, method, rule)));
      }
    }
  }

  /** Only the vector kernel keeps these bases as tours, up to the limits on lines and amounts. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "uniform,size=33x32",
        "uniform,size=70x58,cost_max=3,amount_max=2",
        "assignment,size=96",
        "euclidean,size=512",
        "uniform,size=1x80",
        "uniform,size=900x3",
        "uniform,size=60,cost_min=-8191,cost_max=8191",
        "euclidean,size=3x90,span=5700",
        "uniform,size=40,amount_max=30000",
        "uniform,size=40,amount_max=40000",
        "uniform,size=50,amount_max=9000,imbalance=3",
        "uniform,size=50,cost_max=9,forbidden=0.5,imbalance=0.5"
      })
  void aTourMakesTheSamePivotsAsATree(String scenario) {
    for (int replicate = 1; replicate <= 3; replicate++) {
      Problem problem = Scenario.parse(scenario).instances(5).apply(replicate);
      for (PivotRule rule : PivotRule.values()) {
        assertThat(outcome(new Solver(Kernel.best()).solve(problem, Method.named("nwc"), rule)))
            .isEqualTo(
                outcome(new Solver(Kernel.plain()).solve(problem, Method.named("nwc"), rule)));
      }
    }
  }

  private static List<Object> outcome(Solution solution) {
    return List.of(
        solution.initialShipments(),
        solution.shipments(),
        solution.pivots(),
        solution.degeneratePivots(),
        solution.sourcePrices(),
        solution.destinationPrices(),
        solution.bottleneck());
  }
}
