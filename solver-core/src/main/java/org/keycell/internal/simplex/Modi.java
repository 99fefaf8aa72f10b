package org.keycell.internal.simplex;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.keycell.internal.dense.Costs;
import org.keycell.internal.dense.Grid;
import org.keycell.internal.dense.Potentials;
import org.keycell.internal.dense.Steps;
import org.keycell.internal.exact.Plan;

/**
 * The transportation simplex on a balanced table, from a given plan to an optimal one.
 *
 * <p>The basis is a strongly feasible spanning tree (Cunningham, 1976), so the method cannot cycle
 * and has no limit on its iterations. A pivot takes O(m + n) besides the search for a cell.
 */
public final class Modi {
  /** Without scans in 16 bits, a pass over the whole table pays only up to so many cells. */
  private static final int FEW_CELLS = 150;

  private final FirstBasis first;
  private final int rows;
  private final int lines;
  private final Potentials potentials;
  private final @Nullable Steps steps;
  private Plan plan;
  private long pivots;
  private long degeneratePivots;

  /** Completes a feasible plan without loops to a basis. */
  public Modi(Costs costs, Plan start, @Nullable Steps steps) {
    this.steps = steps;
    potentials = new Potentials(costs);
    first = new FirstBasis(costs, start, potentials, steps);
    rows = costs.grid().rows();
    lines = rows + costs.grid().columns();
    plan = start;
  }

  /**
   * As the constructor, but where costs are too large for scans in 16 bits, most of the way is
   * first gone on their leading bits.
   */
  public static Modi nearOptimum(Costs costs, Plan start) {
    Grid grid = costs.grid();
    int lines = grid.rows() + grid.columns();
    // A very degenerate plan, such as an assignment, does not tell its basis.
    if (grid.fitsShorts() || lines <= SmallBasis.MOST_LINES || 4L * start.size() < 3L * lines) {
      return new Modi(costs, start, null);
    }
    Modi coarse = new Modi(new Costs(grid.coarse(), costs.kernel()), start, null);
    coarse.optimizeFast();
    Modi fine = new Modi(costs, coarse.plan, null);
    fine.pivots = coarse.pivots;
    fine.degeneratePivots = coarse.degeneratePivots;
    return fine;
  }

  /** Pivots on the most negative reduced cost until there is none. */
  public void optimizeByDantzig() {
    int cells = rows * (lines - rows);
    if (potentials.costs().shortKernel() == null
        ? cells <= FEW_CELLS
        : cells <= FullPricing.MOST_CELLS) {
      optimize(new FullPricing(potentials));
    } else {
      optimize(Modi::dantzig);
    }
  }

  /** Both find the same cell as {@link FullPricing}. */
  private static Pricing dantzig(Tree tree, Potentials potentials) {
    return tree.lines - tree.rows < ShortlistPricing.fewestColumns(potentials.costs())
        ? new DantzigPricing(tree, potentials)
        : new ShortlistPricing(tree, potentials);
  }

  /** Pivots on whatever is quick to find until no reduced cost is negative. */
  public void optimizeFast() {
    optimize(new BlockPricing(potentials));
  }

  /** Pivots by a rule that needs no tree. */
  private void optimize(Pricing entering) {
    Basis basis = steps == null ? first.asCompact() : null;
    if (basis == null) {
      optimize((tree, prices) -> entering);
      return;
    }
    for (; entering.find(); pivots++) {
      degeneratePivots += basis.pivot(entering) == 0 ? 1 : 0;
    }
    plan = basis.plan();
  }

  void optimize(BiFunction<Tree, Potentials, Pricing> rule) {
    Tree tree = first.asTree();
    Pricing entering = rule.apply(tree, potentials);
    Loop loop = new Loop(tree, potentials.costs().kernel());
    while (entering.find()) {
      loop.trace(entering.row, entering.column);
      long moved = loop.findLeavingCell();
      show(tree, loop, moved);
      updatePotentials(tree, loop.cutOff(), entering.reducedCost);
      loop.push(moved);
      entering.moved(loop.exchange(moved));
      pivots++;
      degeneratePivots += moved == 0 ? 1 : 0;
    }
    show(tree, null, 0);
    plan = cellsWithAtLeast(tree, 1);
  }

  /** Shows the basis, with the loop of its pivot unless it is the last, if anyone watches. */
  private void show(Tree tree, @Nullable Loop loop, long moved) {
    if (steps != null) {
      steps.iteration(
          new Steps.Iteration(
              cellsWithAtLeast(tree, 0),
              potentials(Tree.ROOT),
              loop == null ? new int[0] : loop.lines(),
              loop == null ? 0 : loop.leavingPlace(),
              moved));
    }
  }

  /** Makes the entering cell's reduced cost 0, by shifting one side of it against the other. */
  private void updatePotentials(Tree tree, int subtree, long reducedCost) {
    long delta = subtree < tree.rows ? reducedCost : -reducedCost;
    int from = tree.position.of(subtree);
    int to = from + tree.size[subtree];
    if (tree.position.shift(potentials, from, to - from, delta)) {
      return;
    }
    // Line by line, the side with fewer lines is quicker.
    if (2 * (to - from) <= tree.lines) {
      potentials.shift(tree.order, from, to, delta);
    } else {
      potentials.shift(tree.order, 0, from, -delta);
      potentials.shift(tree.order, to, tree.lines, -delta);
    }
  }

  public long pivots() {
    return pivots;
  }

  public long degeneratePivots() {
    return degeneratePivots;
  }

  /** Returns the cells of the basis that ship something. */
  public Plan plan() {
    return plan;
  }

  private static Plan cellsWithAtLeast(Tree tree, long amount) {
    Plan plan = new Plan(tree.lines);
    for (int line = Tree.ROOT + 1; line < tree.lines; line++) {
      if (tree.flow[line] >= amount) {
        int parent = tree.parent[line];
        plan.add(Math.min(line, parent), Math.max(line, parent) - tree.rows, tree.flow[line]);
      }
    }
    return plan;
  }

  /** Returns u for the rows and then v for the columns, shifted so that {@code anchor} has 0. */
  public long[] potentials(int anchor) {
    long shift = anchor < rows ? potentials.get(anchor) : -potentials.get(anchor);
    long[] shifted = new long[lines];
    for (int line = 0; line < shifted.length; line++) {
      shifted[line] = potentials.unwrap(potentials.get(line) + (line < rows ? -shift : shift));
    }
    return shifted;
  }
}
