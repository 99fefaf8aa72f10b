package org.keycell.internal.start;

import org.keycell.heuristic.DummyPolicy;

/**
 * A heuristic, with what users are told about it.
 *
 * @param revision changes whenever the rule can give another plan, so that stored runs are redone
 */
public record Rule(
    String name, DummyPolicy defaultPolicy, String revision, String description, Start start) {
  /** Returns the rule with the parameters of a name, or refuses them. */
  public Rule with(MethodName variant) {
    if (variant.parameters().isEmpty()) {
      return this;
    }
    Knob.check(name, start.knobs(), variant.parameters());
    if (start instanceof Recipe) {
      Recipe recipe = Recipe.of(variant.parameters());
      return new Rule(variant.rule(), defaultPolicy, revision, recipe.sentences(), recipe);
    }
    return new Rule(
        variant.rule(), defaultPolicy, revision, description, Priced.of(variant.parameters()));
  }
}
