/**
 * The public API: build a {@link org.keycell.solver.Problem}, hand it to a {@link
 * org.keycell.solver.Solver}, and read the certified {@link org.keycell.solver.Solution}.
 */
package org.keycell.solver;
