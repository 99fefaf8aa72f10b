package org.keycell.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycell.heuristic.DummyPolicy;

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
    "mdm, mdm, LAST"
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
  @ValueSource(strings = {"", "vogel", "VAM", "vam@", "vam@min", "@max", "vam@max@max"})
  void anUnknownNameIsRefusedWithTheChoices(String name) {
    assertThatThrownBy(() -> Method.named(name))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("'" + name + "'", "kcm", "@last");
  }
}
