/** What a starting heuristic is, and what it sees. */
package org.keycell.heuristic;
