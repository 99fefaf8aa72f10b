package org.keycell.solver;

import org.jspecify.annotations.Nullable;
import org.keycell.internal.network.Graph;

/**
 * Shows that the optimum of rounded costs is that of the given ones too, as it nearly always is for
 * random floats. The routes that cost just their two prices form a tree, so every loop has another
 * route, and each of those is dearer by more than all the rounding round a loop.
 */
final class ClearBasis {
  private ClearBasis() {}

  /**
   * Returns the prices of the given costs as doubles, to be minimised and rows first, or null if
   * the basis is not clear. They are measured from a line, or from the dummy.
   */
  static double @Nullable [] prices(Problem problem, long[] u, long[] v, int anchor) {
    int m = u.length;
    int n = v.length;
    int nodes = m + n + Math.abs(problem.surplus);
    long margin = nodes * problem.table.slack();
    int[] tight = new int[nodes];
    int count = problem.table.toScale() ? 0 : nodes;
    for (int row = 0; row < m && count < nodes; row++) {
      for (int column = next(problem, row, 0, u[row] + margin, v);
          column < n && count < nodes;
          column = next(problem, row, column + 1, u[row] + margin, v)) {
        long cost = problem.costs.at(row, column);
        if (cost != problem.forbiddenCost) {
          tight[count] = row * n + column;
          count = cost == u[row] + v[column] ? count + 1 : nodes;
        }
      }
    }
    long[] larger = problem.surplus > 0 ? u : problem.surplus < 0 ? v : new long[0];
    for (int line = 0; line < larger.length && count < nodes; line++) {
      if (larger[line] >= -margin) {
        tight[count] = m * n + line;
        count = larger[line] == 0 ? count + 1 : nodes;
      }
    }
    return count == nodes - 1 ? along(problem, tight, anchor) : null;
  }

  private static int next(Problem problem, int row, int from, long limit, long[] v) {
    int column = from;
    while (column < v.length && problem.costs.at(row, column) - v[column] > limit) {
      column++;
    }
    return column;
  }

  /** Takes the leaves off the tree one by one, and prices them in the opposite order. */
  private static double @Nullable [] along(Problem problem, int[] tight, int anchor) {
    Graph routes = problem.routes();
    int nodes = tight.length;
    int[] degree = new int[nodes];
    // Each is the XOR over a node's arcs, which for a leaf is its only one.
    int[] arcOf = new int[nodes];
    int[] other = new int[nodes];
    for (int k = 0; k < nodes - 1; k++) {
      int tail = routes.tail(tight[k]);
      int head = routes.head(tight[k]);
      degree[tail]++;
      degree[head]++;
      arcOf[tail] ^= tight[k];
      arcOf[head] ^= tight[k];
      other[tail] ^= head;
      other[head] ^= tail;
    }
    int[] order = new int[nodes];
    int taken = 0;
    for (int node = 0; node < nodes; node++) {
      for (int leaf = node; degree[leaf] == 1 && leaf != anchor; leaf = other[leaf]) {
        order[taken++] = leaf;
        degree[leaf] = 0;
        degree[other[leaf]]--;
        arcOf[other[leaf]] ^= arcOf[leaf];
        other[other[leaf]] ^= leaf;
      }
    }
    double[] prices = new double[nodes];
    int cells = problem.sources() * problem.destinations();
    for (int k = taken - 1; k >= 0; k--) {
      int arc = arcOf[order[k]];
      prices[order[k]] = (arc < cells ? problem.roughCost(arc) : 0) - prices[other[order[k]]];
    }
    return taken == nodes - 1 ? prices : null;
  }
}
