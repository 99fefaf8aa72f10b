package org.keycell.solver;

import java.util.List;

/**
 * Why a problem is infeasible: lines that have to be met in full, and all their allowed partners,
 * which together cannot cover them. Where supply is at least demand, the destinations need more
 * than the sources have. Otherwise the sources have more than the destinations can take.
 *
 * @param sources indices from 0, ascending
 * @param destinations indices from 0, ascending
 */
public record Bottleneck(List<Integer> sources, List<Integer> destinations) {
  /** Copies the lists. */
  public Bottleneck {
    sources = List.copyOf(sources);
    destinations = List.copyOf(destinations);
  }
}
