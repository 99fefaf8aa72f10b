package org.keycell.internal.stats;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.schema.Summary;

/**
 * A method's place in a suite.
 *
 * @param own its figures on all the instances where it has them
 * @param shared its figures on those that all ranked methods share; null if it is not ranked
 * @param gaps the feasible instances on which it has no RPD
 */
public record Standing(Summary own, @Nullable Summary shared, long gaps) {
  public String method() {
    return own.method();
  }

  /** Returns a figure on the shared instances, or null for a method that is not ranked. */
  public @Nullable Double figure(Function<Summary, @Nullable Double> figure) {
    return shared == null ? null : figure.apply(shared);
  }
}
