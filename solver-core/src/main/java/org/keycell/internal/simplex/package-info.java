/** MODI, the transportation simplex. Not part of the public API. */
package org.keycell.internal.simplex;
