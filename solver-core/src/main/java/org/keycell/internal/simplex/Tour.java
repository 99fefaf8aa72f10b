package org.keycell.internal.simplex;

import static org.keycell.internal.dense.TourKernel.stretch;

import org.keycell.internal.dense.Potentials;
import org.keycell.internal.dense.TourKernel;
import org.keycell.internal.exact.Plan;

/**
 * The basis of a table of small numbers, as a walk around its tree from the root and back (an Euler
 * tour). The walk crosses each cell twice, once to its row and once to its column, and only the
 * times of those steps are kept.
 *
 * <p>A cell lies on a loop if just one of its steps falls between the entering row and column, and
 * a pivot only moves three stretches of the walk. So it is a few passes over all cells in 16 bits,
 * with no path to follow and no branch to mispredict. The cell that leaves is the one that {@link
 * Loop} would choose.
 */
final class Tour implements Basis {
  /** With more lines, the passes take longer than following a {@link Tree}. */
  static final int MOST_LINES = 1024;

  private final Potentials potentials;
  private final TourKernel kernel;
  private final int rows;

  /** The length of each part of {@link #walk}. */
  private final int width;

  /** Laid out as {@link TourKernel} says. */
  private final short[] walk;

  /** Of each cell: its row in the high half, and its column in the low half. */
  private final int[] ends;

  /** Takes a tree that has its parents and flows, and its lines with parents first. */
  Tour(
      int rows,
      int[] parent,
      long[] flow,
      int[] parentsFirst,
      Potentials potentials,
      TourKernel kernel) {
    this.potentials = potentials;
    this.kernel = kernel;
    this.rows = rows;
    int lines = parent.length;
    width = kernel.width(lines);
    walk = new short[5 * width];
    ends = new int[lines];
    // For now, ends holds the steps below each line, and walk its time after its parent's.
    for (int k = lines - 1; k > 0; k--) {
      int line = parentsFirst[k];
      walk[line] = (short) (ends[parent[line]] + 1);
      ends[parent[line]] += ends[line] + 2;
    }
    for (int k = 1; k < lines; k++) {
      int line = parentsFirst[k];
      walk[line] += walk[parent[line]];
      enter(line, line, parent[line], walk[line] - 1, walk[line] + ends[line], flow[line]);
    }
  }

  /** Fills the place of a cell, which the walk takes down from a parent and later up again. */
  private void enter(int cell, int child, int parent, int down, int up, long amount) {
    int toChild = width << (rows - 1 - child >>> 31);
    walk[toChild + cell] = (short) down;
    walk[3 * width - toChild + cell] = (short) up;
    walk[3 * width + cell] = (short) amount;
    ends[cell] = Math.min(child, parent) << 16 | Math.max(child, parent);
  }

  @Override
  public long pivot(Pricing entering) {
    int row = entering.row;
    int column = entering.column;
    int moved = kernel.traceLoop(walk, width, walk[row], walk[column]);
    int leaving = kernel.pushAround(walk, width, moved);
    int toRow = walk[width + leaving];
    int toColumn = walk[2 * width + leaving];
    int down = Math.min(toRow, toColumn);
    int up = Math.max(toRow, toColumn);

    // One end of the entering cell lies below the leaving one, and becomes the top of that part.
    int columnBelow = toColumn - toRow >> 31;
    int child = row + (column - row & columnBelow);
    int parent = row + column - child;
    int turn = walk[child];
    int target = walk[parent];
    potentials.shiftAllWithin(
        walk, down + 1, up - down, (entering.reducedCost ^ columnBelow) - columnBelow);

    // That part is turned to begin at its new top, and changes places with what lies between it and
    // its new parent.
    int later = up - target >> 31;
    int length = up - down + 1;
    int start = target - (length & later);
    kernel.move(
        walk,
        width,
        stretch(down + 1, turn, start + up - down - turn),
        stretch(turn, up + 1, start + 1 - turn),
        stretch(Math.min(target, up + 1), Math.max(target, down + 1), (length ^ later) - later));
    enter(leaving, child, parent, start, start + up - down, moved);
    return moved;
  }

  @Override
  public Plan plan() {
    Plan plan = new Plan(ends.length);
    for (int cell = 1; cell < ends.length; cell++) {
      if (walk[3 * width + cell] > 0) {
        plan.add(ends[cell] >>> 16, (ends[cell] & 0xffff) - rows, walk[3 * width + cell]);
      }
    }
    return plan;
  }
}
