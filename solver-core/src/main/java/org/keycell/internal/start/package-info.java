/** The built-in starting heuristics and the bookkeeping they share. Not part of the public API. */
package org.keycell.internal.start;
