package org.keycell.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 1, -1, 1234567, Long.MIN_VALUE})
  void theSequenceIsTheSplitMix64OfTheJdk(long seed) {
    assertThat(LongStream.generate(new Draws(seed)::next).limit(100).toArray())
        .isEqualTo(LongStream.generate(new SplittableRandom(seed)::nextLong).limit(100).toArray());
  }

  /** The widest range here rejects a quarter of all draws. */
  @ParameterizedTest
  @CsvSource({"5, 5", "1, 6", "-1000000000000, 1000000000000", "0, 4611686018427387904"})
  void aBoundedDrawIsTheHighWordOfAProductWithTheBiasedOnesRejected(long low, long high) {
    BigInteger words = BigInteger.ONE.shiftLeft(Long.SIZE);
    BigInteger count = BigInteger.valueOf(high - low + 1);
    long[] expected =
        LongStream.generate(new Draws(9)::next)
            .mapToObj(bits -> BigInteger.valueOf(bits).mod(words).multiply(count))
            .filter(product -> product.mod(words).compareTo(words.mod(count)) >= 0)
            .mapToLong(product -> low + product.divide(words).longValueExact())
            .limit(200)
            .toArray();
    Draws draws = new Draws(9);
    assertThat(LongStream.generate(() -> draws.between(low, high)).limit(200).toArray())
        .isEqualTo(expected);
  }
}
