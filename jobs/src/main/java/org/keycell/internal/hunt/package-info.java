/** The search for small counter-examples. Not part of the public API. */
package org.keycell.internal.hunt;
