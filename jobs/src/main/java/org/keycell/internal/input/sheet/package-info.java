/** Cells in memory, and the blocks of numbers among them. Not part of the public API. */
package org.keycell.internal.input.sheet;
