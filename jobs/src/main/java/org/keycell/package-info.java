/**
 * The entry point. The public API is in {@code org.keycell.solver} and {@code
 * org.keycell.heuristic}.
 */
package org.keycell;
