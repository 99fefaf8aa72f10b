package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.reference.Instance;
import org.keycell.reference.Instances;
import org.keycell.reference.NaiveRules;

class HeuristicsTest {
  private final Solver solver = new Solver();

  @Provide
  Arbitrary<Instance> mixed() {
    return Instances.mixed();
  }

  @Provide
  Arbitrary<Instance> ordered() {
    return Instances.ordered();
  }

  @Provide
  Arbitrary<Instance> about32() {
    return Instances.withLinesOfAbout32();
  }

  @Provide
  Arbitrary<Instance> tiny() {
    return Instances.upTo(7);
  }

  @Property(seed = "1", tries = 400)
  void aStartIsTheOneThatTheLiteralRuleGives(@ForAll("tiny") Instance instance) {
    for (DummyPolicy policy : DummyPolicy.values()) {
      checkStarts(instance, policy, NaiveRules.names());
    }
  }

  @Property(seed = "3", tries = 200)
  void soItIsOnLinesLongerThanAnyVector(
      @ForAll("mixed") Instance instance, @ForAll DummyPolicy policy) {
    checkStarts(instance, policy, NaiveRules.names());
  }

  @Property(seed = "4", tries = 100)
  void soItIsWhereALineFillsAMaskOfRanks(
      @ForAll("about32") Instance instance, @ForAll DummyPolicy policy) {
    checkStarts(instance, policy, NaiveRules.names());
  }

  @Test
  void theRepairingMethodsSayThatTheyTakeADummyRow() {
    Problem.Builder table = Problem.builder(1, 1).cost(0, 0, 1).supply(2);

    assertThat(Method.builtIn())
        .filteredOn(method -> method.policyOn(table.demand(3).build()) != method.policy())
        .extracting(Method::name)
        .containsExactly("jhm", "bce");
    assertThat(Method.named("ssm@last").policyOn(table.demand(3).build()))
        .isEqualTo(DummyPolicy.ZERO);
    assertThat(Method.named("jhm").policyOn(table.demand(1).build())).isEqualTo(DummyPolicy.LAST);
  }

  @Test
  void everyMethodButPricedHasALiteralRule() {
    assertThat(Method.builtIn())
        .filteredOn(method -> !method.name().equals("priced"))
        .extracting(Method::name)
        .containsExactlyInAnyOrderElementsOf(NaiveRules.names());
  }

  @Tag("slow")
  @Property(seed = "2", tries = 5)
  void sortingALineThatIsScannedOftenChangesNoStart(
      @ForAll("ordered") Instance instance, @ForAll DummyPolicy policy) {
    checkStarts(instance, policy, List.of("kcm", "vam", "mdm", "jhm"));
  }

  private void checkStarts(Instance instance, DummyPolicy policy, Collection<String> names) {
    Problem problem = instance.problem();
    for (String name : names) {
      Method method = Method.named(name).with(policy);
      assertThat(solver.solve(problem, method, PivotRule.FAST).initialShipments())
          .as(method.name())
          .isEqualTo(NaiveRules.start(instance, name, policy));
    }
  }
}
