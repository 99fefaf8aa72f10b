/** The network simplex on arcs with bounds. */
@NullMarked
package org.keycell.internal.points;

import org.jspecify.annotations.NullMarked;
