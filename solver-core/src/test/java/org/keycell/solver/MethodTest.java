package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.heuristic.DummyPolicy;
import org.keycell.internal.start.MethodName;
import org.keycell.internal.start.Space;

class MethodTest {
  @Test
  void everyMethodIsFoundByItsOwnName() {
    List<Method> methods = Tables.allMethods();
    assertThat(methods)
        .extracting(Method::name)
        .doesNotHaveDuplicates()
        .contains("kcm", "vam", "mdm");
    for (Method method : methods) {
      assertThat(Method.named(method.name())).isEqualTo(method).hasSameHashCodeAs(method);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "kcm, kcm, LAST",
    "kcm@last, kcm, LAST",
    "kcm@zero, kcm@zero, ZERO",
    "vam@zero, vam, ZERO",
    "vam@max, vam@max, MAX",
    "mdm, mdm, LAST",
    "VAM @Last, vam@last, LAST",
    "Priced( sweeps=05 )@max, priced(sweeps=5)@max, MAX"
  })
  void aNameShowsThePolicyUnlessItIsTheDefault(String given, String name, DummyPolicy policy) {
    assertThat(Method.named(given)).hasToString(name);
    assertThat(Method.named(given).policy()).isEqualTo(policy);
  }

  @Test
  void methodsDifferByRuleAndByPolicy() {
    assertThat(Method.named("kcm"))
        .isNotEqualTo(Method.named("mdm"))
        .isNotEqualTo(Method.named("kcm@max"));
  }

  @Test
  void autoHasANameButIsNotOneOfTheMethodsToCompare() {
    assertThat(Method.named("auto")).isEqualTo(Method.AUTO).isNotIn(Method.builtIn());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "vogel", "@max", "vam@best"})
  void anUnknownNameIsRefusedWithTheChoices(String name) {
    assertThatThrownBy(() -> Method.named(name))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("'" + name + "'", "kcm", "@last");
  }

  @ParameterizedTest
  @CsvSource({
    "vam@, @last",
    "vam@min, @last",
    "vam@max@max, @last",
    "vam(a=1), takes no parameters",
    "priced(sweep=1), it takes sweeps",
    "priced(sweeps=0), from 1 to 10000",
    "priced(rounds=1.5), whole number",
    "priced(overshoot=2), from 1.0 to 1.95",
    "'priced(sweeps=[1,2])', stands for 2 variants",
    "priced(sweeps=[]), KEY=VALUE"
  })
  void aBadPolicyOrParameterIsRefused(String name, String said) {
    assertThatThrownBy(() -> Method.named(name))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(said);
  }

  @Test
  void listsOfParametersAreCrossed() {
    assertThat(Space.parse("Mine(b=[ .50, 1 ], a=[x,'y'])@BEST").all())
        .extracting(MethodName::toString)
        .containsExactly(
            "mine(a=x,b=0.5)@best",
            "mine(a=y,b=0.5)@best",
            "mine(a=x,b=1)@best",
            "mine(a=y,b=1)@best");
  }

  @Test
  void aMissingPivotRuleIsRefused() {
    Problem problem = Tables.table("1", "1", "1").build();
    assertThatThrownBy(() -> new Solver().solve(problem, Method.named("vam"), null))
        .isInstanceOf(NullPointerException.class)
        .hasMessage("the pivot rule");
  }
}
