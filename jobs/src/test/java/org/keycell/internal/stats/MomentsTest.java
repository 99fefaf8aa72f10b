package org.keycell.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MomentsTest {
  @Property(tries = 200, seed = "1")
  void aSumIsExactHoweverItIsCutAndMerged(@ForAll long seed) {
    Random random = new Random(seed);
    List<ExactSum> parts = Stream.generate(ExactSum::new).limit(5).toList();
    BigDecimal expected = BigDecimal.ZERO;
    for (int k = 0; k < 30; k++) {
      double value = Math.scalb(random.nextDouble() - 0.5, random.nextInt(2100) - 1080);
      parts.get(random.nextInt(parts.size())).add(value);
      expected = expected.add(new BigDecimal(value));
    }
    ExactSum total = new ExactSum();
    parts.forEach(total::merge);
    assertThat(total.value()).isEqualByComparingTo(expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, -0.1, 4294967295.0, Double.MIN_VALUE})
  void aSumOfVeryManyValuesDoesNotOverflow(double value) {
    ExactSum sum = new ExactSum();
    sum.add(value);
    for (int k = 0; k < 100; k++) {
      ExactSum copy = new ExactSum();
      copy.merge(sum);
      sum.merge(copy);
    }
    assertThat(sum.value()).isEqualByComparingTo(new BigDecimal(Math.scalb(value, 100)));
  }

  private static Moments of(double... values) {
    Moments moments = new Moments();
    Arrays.stream(values).forEach(moments::add);
    return moments;
  }

  @Test
  void theSpreadSuffersNoCancellation() {
    assertThat(of(0.1, 0.1, 0.1).deviation()).isZero();
    assertThat(of(1e15 + 1, 1e15 + 2, 1e15 + 3).deviation()).isEqualTo(1);
  }

  @Test
  void tooFewValuesGiveNoFigure() {
    assertThat(of().mean()).isNull();
    assertThat(of(3).interval(new HashMap<>())).isEqualTo(new Moments.Interval(null, null));
  }
}
