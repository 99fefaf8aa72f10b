package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.generate.Scenario;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.start.Space;
import org.keycell.reference.Instance;
import org.keycell.reference.Instances;
import org.keycell.reference.NaiveRecipe;

class RuleFamilyTest {
  private final Solver solver = new Solver();

  @Provide
  Arbitrary<Instance> mixed() {
    return Instances.mixed();
  }

  private List<Shipment> start(Problem problem, Method method) {
    return solver.solve(problem, method, PivotRule.FAST).initialShipments();
  }

  @Property(seed = "1", tries = 300)
  void methodsOfTheCatalogueArePointsInIt(
      @ForAll("mixed") Instance instance, @ForAll DummyPolicy policy) {
    Problem problem = instance.problem();
    Map.of(
            "vam",
            "rule",
            "lcm",
            "rule(penalty=none)",
            "edm",
            "rule(penalty=range)",
            "russell",
            "rule(prices=max,penalty=none)",
            "marginal",
            "rule(prices=next,cheapness=1)")
        .forEach(
            (name, rule) ->
                assertThat(start(problem, Method.named(rule).with(policy)))
                    .as(name)
                    .isEqualTo(start(problem, Method.named(name).with(policy))));
  }

  @Test
  void eachMemberGivesThePlanOfItsLiteralRule() {
    List<MethodName> members = Space.parse("rule(*)").draw(1500, 1);
    List<String> scenarios =
        List.of(
            "uniform,size=7x9",
            "uniform,cost_max=4,amount_max=3,size=8",
            "euclidean,imbalance=1.4,size=3x12",
            "uniform,imbalance=0.6,size=9x6");
    for (int k = 0; k < members.size(); k++) {
      Problem problem = Scenario.parse(scenarios.get(k % 4)).instances(1).apply(k + 1);
      assertThat(start(problem, Method.named(members.get(k).toString())))
          .as("%s on table %s", members.get(k), k)
          .isEqualTo(NaiveRecipe.start(problem, members.get(k).settings()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rule(prices=none,strength=0.5,order=rows-first)|rule",
        "rule(penalty=none,weight=amount,cheapness=1)|rule(penalty=none)",
        "rule(prices=min,strength=1.0,power=0.5)|rule(prices=min)"
      })
  void variantsThatMustGiveTheSamePlanHaveOneName(String typed, String name) {
    assertThat(Method.named(typed).name()).isEqualTo(name);
  }

  /**
   * The same total came from Java 17 and 25, each interpreted and compiled. A change to it needs a
   * new revision.
   */
  @Test
  void itsPlansArePinned() {
    Problem problem =
        Scenario.parse("euclidean,forbidden=0.05,imbalance=1.1,size=12x15").instances(9).apply(1);
    assertThat(
            Space.parse("rule(*,strength=0.25..1,power=0.25..1)").draw(300, 1).stream()
                .mapToLong(
                    name ->
                        solver
                            .initialCost(problem, Method.named(name.toString()))
                            .map(BigDecimal::longValueExact)
                            .orElse(0L))
                .sum())
        .isEqualTo(53_817_125);
  }

  @Test
  void aDrawHasNoRuleTwiceAndStaysInItsSpace() {
    Space space =
        Space.parse(
            "rule(prices=[none,min],strength=[0.25,0.5],penalty=[none,gap],weight=amount,power=0.5)");
    assertThat(space.draw(100, 1))
        .hasSize(6)
        .allSatisfy(variant -> assertThat(space.all()).containsAll(space.around(variant)));
    assertThat(Space.parse("rule(*)").draw(4000, 1)).hasSize(4000).doesNotHaveDuplicates();
    assertThat(Space.parse("m(a=0..2,k=[1..3])").values().values())
        .extracting(List::size, list -> list.get(list.size() - 1))
        .containsExactly(tuple(201, "2.0"), tuple(3, "3"));
  }

  @Test
  void marginalStartsOnAForbiddenRouteLessOftenThanVogel() {
    for (String scenario :
        List.of("uniform,forbidden=0.3,size=20", "uniform,forbidden=0.8,size=10")) {
      ToLongFunction<String> barred =
          name ->
              LongStream.rangeClosed(1, 200)
                  .mapToObj(Scenario.parse(scenario).instances(2))
                  .filter(problem -> solver.initialCost(problem, Method.named(name)).isEmpty())
                  .count();
      assertThat(barred.applyAsLong("marginal")).isLessThan(barred.applyAsLong("vam"));
    }
  }
}
