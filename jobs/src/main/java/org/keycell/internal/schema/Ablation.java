package org.keycell.internal.schema;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The chosen variant of a method with one parameter changed, on a held-out suite.
 *
 * @param difference its mean RPD less the chosen variant's, on the instances where both have one
 */
public record Ablation(
    String suite,
    String method,
    String parameter,
    String value,
    @Nullable Double arpd,
    @Nullable Double difference,
    @Nullable Double differenceLow,
    @Nullable Double differenceHigh)
    implements Serializable {}
