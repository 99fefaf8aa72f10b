package org.keycell.internal.request;

import java.io.Serializable;

/**
 * How to solve a problem that has been read.
 *
 * @param transship whether each name is one place, which may pass goods on
 * @param partial whether to ship as much as can be, where not all can be served
 * @param meetDemand whether a problem with more demand than supply is infeasible
 * @param sensitivity whether reduced costs are wanted
 */
public record SolveOptions(
    boolean transship, boolean partial, boolean meetDemand, boolean sensitivity)
    implements Serializable {
  public static SolveOptions of(Request request) {
    return new SolveOptions(
        request.has(Option.TRANSSHIP),
        request.has(Option.PARTIAL),
        request.has(Option.MEET_DEMAND),
        request.has(Option.SENSITIVITY));
  }
}
