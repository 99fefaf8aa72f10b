package org.keycell.internal.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioTest {
  @Test
  void theNameHoldsTheSortedParametersThatDifferFromTheirDefaults() {
    Scenario scenario =
        new Scenario(
            Family.UNIFORM,
            Map.of(
                Parameter.SIZE,
                " 10 X 20",
                Parameter.IMBALANCE,
                "1.50",
                Parameter.COST_MAX,
                "1e3",
                Parameter.AMOUNT_MAX,
                "50.0"));
    assertThat(scenario.name()).isEqualTo("uniform,amount_max=50,imbalance=1.5,size=10x20");
    assertThat(scenario.parameters())
        .containsExactly(
            entry("amount_max", "50"),
            entry("cost_max", "1000"),
            entry("cost_min", "1"),
            entry("forbidden", "0"),
            entry("imbalance", "1.5"),
            entry("size", "10x20"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uniform,size=1x1",
        "uniform,imbalance=0.001,size=30x60",
        "uniform,amount_max=1000000000000,cost_max=0,cost_min=-5,size=2x3"
      })
  void aNameReadsBackAsItsScenario(String name) {
    assertThat(Scenario.parse(name).name()).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "uniform | needs a size",
        "uniform,size=0x3 | as in 10x20",
        "uniform,size=3x3x3 | as in 10x20",
        "uniform,size=9999999999 | as in 10x20",
        "uniform,size=3,cost_max=1.5 | give a whole number",
        "uniform,size=3,cost_max=many | give a whole number",
        "uniform,size=3,cost_max=1e999999999 | to 1000000000000",
        "uniform,size=3,amount_max=0 | from 1 to",
        "uniform,size=3,imbalance=0 | from 0.001 to 1000",
        "uniform,size=3,cost_min=7,cost_max=6 | cost_min is 7, above cost_max",
        "uniform,size=2x2000000,cost_max=1e12 | lower cost_max",
        "uniform,size=5000,amount_max=1e12,imbalance=1000 | lower amount_max"
      })
  void valuesThatCannotBeUsedAreRefusedWithARemedy(String name, String words) {
    assertThatThrownBy(() -> Scenario.parse(name))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
  }
}
