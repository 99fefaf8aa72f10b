package org.keycell.solver;

import java.math.BigDecimal;

/**
 * An amount sent along a route.
 *
 * @param source the source, counted from 0
 * @param destination the destination, counted from 0
 * @param amount what is sent, which is more than 0
 */
public record Shipment(int source, int destination, BigDecimal amount) {}
