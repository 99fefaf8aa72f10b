package org.keycell.internal.start;

import org.keycell.heuristic.DummyPolicy;

/**
 * A heuristic, with what users are told about it.
 *
 * @param revision changes whenever the rule can give another plan, so that stored runs are redone
 */
public record Rule(
    String name, DummyPolicy defaultPolicy, String revision, String description, Start start) {}
