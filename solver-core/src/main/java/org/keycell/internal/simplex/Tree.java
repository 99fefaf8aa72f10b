package org.keycell.internal.simplex;

/**
 * A basis, as a spanning tree over the lines. Each line but the root stands for the cell that joins
 * it to its parent. The lines are also kept in preorder, so that a subtree is one stretch of an
 * array: it is tested, shifted and moved without following pointers.
 */
final class Tree {
  /** The first row. */
  static final int ROOT = 0;

  final int rows;
  final int lines;
  final int[] parent;
  final long[] flow;
  final int[] size;
  final int[] order;
  final int[] position;

  Tree(int rows, int columns) {
    this.rows = rows;
    lines = rows + columns;
    parent = new int[lines];
    flow = new long[lines];
    size = new int[lines];
    order = new int[lines];
    position = new int[lines];
  }

  /** Derives sizes and the preorder from the parents, given the lines with parents first. */
  void layOut(int[] parentsFirst) {
    for (int k = lines - 1; k > 0; k--) {
      int line = parentsFirst[k];
      // For now, the distance from the parent: the parent itself, and the siblings seen so far.
      position[line] = size[parent[line]] + 1;
      size[line]++;
      size[parent[line]] += size[line];
    }
    size[ROOT]++;
    for (int k = 1; k < lines; k++) {
      int line = parentsFirst[k];
      position[line] += position[parent[line]];
      order[position[line]] = line;
    }
  }

  /** Tells whether {@code line} lies in the subtree of {@code top}. */
  boolean holds(int top, int line) {
    return Integer.compareUnsigned(position[line] - position[top], size[top]) < 0;
  }

  /**
   * Moves the stretch of the preorder that began at {@code from}, now in {@code block}, under a
   * line.
   */
  void move(int from, int[] block, int count, int newParent) {
    int target = position[newParent] + 1;
    int first;
    int last;
    if (target <= from) {
      System.arraycopy(order, target, order, target + count, from - target);
      System.arraycopy(block, 0, order, target, count);
      first = target;
      last = from + count;
    } else {
      System.arraycopy(order, from + count, order, from, target - from - count);
      System.arraycopy(block, 0, order, target - count, count);
      first = from;
      last = target;
    }
    for (int k = first; k < last; k++) {
      position[order[k]] = k;
    }
  }
}
