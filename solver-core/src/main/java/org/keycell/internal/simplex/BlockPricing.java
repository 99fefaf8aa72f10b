package org.keycell.internal.simplex;

import org.keycell.internal.table.Offsets;

/** Goes round the rows, and takes the best cell of the next few that have a negative one. */
final class BlockPricing extends Pricing {
  private final Offsets potentials;
  private final int rows;
  private final int block;
  private int next;

  BlockPricing(Tree tree, Offsets potentials) {
    this.potentials = potentials;
    rows = tree.rows;
    block = Math.max(1, (int) Math.sqrt(rows) / 3);
  }

  @Override
  boolean find() {
    reducedCost = 0;
    for (int seen = 0; seen < rows && (seen < block || reducedCost == 0); seen++) {
      long min = potentials.min(next, Offsets.ASCENDING);
      if (min < reducedCost) {
        reducedCost = min;
        row = next;
      }
      next = next + 1 == rows ? 0 : next + 1;
    }
    if (reducedCost == 0) {
      return false;
    }
    column = potentials.find(row, Offsets.ASCENDING, reducedCost);
    return true;
  }
}
