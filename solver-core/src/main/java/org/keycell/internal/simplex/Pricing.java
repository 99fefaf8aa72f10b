package org.keycell.internal.simplex;

/** A rule for choosing the cell that enters the basis. The choice is left in the fields. */
abstract class Pricing {
  int row;
  int column;
  long reducedCost;

  /** Chooses a cell with a negative reduced cost, and tells whether there is one. */
  abstract boolean find();

  /** Hears that the potentials of a subtree have shifted against those of the other lines. */
  void moved(int subtree) {}
}
