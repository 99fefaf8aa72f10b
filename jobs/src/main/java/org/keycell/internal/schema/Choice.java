package org.keycell.internal.schema;

import java.io.Serializable;

/**
 * The variant by which a suite ranks a method.
 *
 * @param chosenOn the training suites, parted by commas, if the variant was chosen there; else the
 *     suite itself
 */
public record Choice(String suite, String method, String variant, String chosenOn)
    implements Serializable {}
