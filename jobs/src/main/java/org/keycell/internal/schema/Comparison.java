package org.keycell.internal.schema;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Two methods on the instances where both have a value. Wins are those of the first, whose value is
 * lower.
 *
 * @param leftOut the instances where one of them has none
 * @param sampled whether the test is made on a sample; counts and differences never are
 * @param holmFamily the tests that {@code pHolm} is corrected over, in words
 */
public record Comparison(
    String suite,
    @Nullable String scenario,
    String measure,
    String methodA,
    String methodB,
    long wins,
    long ties,
    long losses,
    long leftOut,
    @Nullable Double difference,
    @Nullable Double differenceLow,
    @Nullable Double differenceHigh,
    @Nullable Double pValue,
    @Nullable Double pHolm,
    boolean sampled,
    @Nullable String holmFamily)
    implements Serializable {

  /** Returns the same comparison from the second method's side. */
  public Comparison turned() {
    return new Comparison(
        suite,
        scenario,
        measure,
        methodB,
        methodA,
        losses,
        ties,
        wins,
        leftOut,
        negated(difference),
        negated(differenceHigh),
        negated(differenceLow),
        pValue,
        pHolm,
        sampled,
        holmFamily);
  }

  /** Returns this comparison as a member of another family of tests. */
  public Comparison withHolm(@Nullable Double adjusted) {
    return new Comparison(
        suite,
        scenario,
        measure,
        methodA,
        methodB,
        wins,
        ties,
        losses,
        leftOut,
        difference,
        differenceLow,
        differenceHigh,
        pValue,
        adjusted,
        sampled,
        null);
  }

  private static @Nullable Double negated(@Nullable Double value) {
    return value == null ? null : 0 - value;
  }
}
